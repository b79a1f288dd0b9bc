from datetime import timedelta

from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone

from moddesk.site import findings
from proposals.codes.actions import add_code, change_settings
from proposals.register.actions import enter_proposal, enter_version
from proposals.register.models import Proposal
from proposals.register.states import State
from simulations.evidence.choices import Audience
from simulations.runs.models import Run
from tests.proposals.register import CAP
from tests.simulations.conftest import base, dataset, intended, post_run, printed, proposal, run, run_on, upload
from tests.simulations.rivals import publish
from tests.steps.pages import words

__all__ = ["base", "dataset", "intended", "post_run", "printed", "proposal", "run", "run_on", "upload"]


def test_steps_and_a_meetings_actions_wait_in_one_list_by_due_date(visit, lifecycle, secretariat):
    today = timezone.now().date()
    meeting = lifecycle.meeting(lifecycle.tsc, in_days=-1)
    for text, days in (("Write to the RAs", 3), ("Book the room", -1)):
        meeting.actions.create(text=text, owner=secretariat, due_on=today + timedelta(days=days))
    lifecycle.meeting(lifecycle.tsc, in_days=14)  # Its cut-off is today, and its agenda is due in a week.
    lifecycle.proposal(State.SUBMITTED)
    lifecycle.proposal(State.RECEIVED)
    page = words(visit("/", secretariat))
    tasks = ["Book the room", "Receive it, or return it", "Write to the RAs", "Put it on an agenda"]
    assert sorted(tasks, key=page.index) == tasks
    assert "12 February 2051 Overdue" in page
    assert "13 February 2051 Overdue" not in page


def test_home_gives_the_next_meeting_that_is_going_ahead(visit, lifecycle, regulator):
    lifecycle.meeting(lifecycle.tsc, in_days=-7)
    cancelled = lifecycle.meeting(lifecycle.tsc, in_days=7)
    cancelled.cancelled_at = timezone.now()
    cancelled.save()
    lifecycle.meeting(lifecycle.tsc)
    page = visit("/", regulator)
    assert "The next meeting Meeting 3" in words(page)
    assert "Nothing waits for you" in page.text
    assert reverse("draft-new") in page.text


def test_a_draft_is_on_its_own_organisations_home_page_alone(visit, lifecycle, colleague, secretariat):
    lifecycle.draft(title="A secret plan")
    assert "A secret plan" in visit("/", colleague).text
    assert "A secret plan" not in visit("/", secretariat).text + visit("/").text


def test_a_new_site_tells_the_secretariat_alone_what_is_still_to_set_up(visit, secretariat, proposer):
    def tasks():
        return [each.task for each in visit("/", secretariat).context["gaps"]]

    assert tasks() == ["Add a Code"]
    add_code(by=secretariat, slug="own", name="New Code")
    assert tasks() == [
        "Load the text of the New Code",
        "Invite people, and make one the Chair",
        "Appoint the Committee of the New Code",
        "Schedule the meetings of the New Code",
        "Confirm the time limits of the New Code",
    ]
    assert "A quorum lacks 2 Generator seats, 2 Supplier seats" in visit("/", secretariat).text
    assert "Still to set up" not in visit("/", proposer).text


def test_what_has_been_set_up_leaves_the_list(visit, lifecycle, secretariat):
    code = lifecycle.tsc
    lifecycle.meeting(code, in_days=30)
    assert lifecycle.members
    change_settings(by=secretariat, code=code, confirmed_limits=list(code.time_limits()))
    assert [each.task for each in visit("/", secretariat).context["gaps"] if lifecycle.cmc.name not in each.task] == []


def test_only_visible_evidence_on_the_newest_version_is_shown(visit, run, proposer, secretariat):
    assert visit("/", proposer).context["entries"] == []
    evidence = publish(run, Audience.COMMITTEE)
    assert [each.finding.address for each in visit("/", proposer).context["entries"]] == [evidence.get_absolute_url()]
    assert visit("/").context["entries"] == []
    enter_version(by=secretariat, proposal=run.version.proposal, base=run.base, text=CAP)
    assert visit("/", proposer).context["entries"] == []


def test_real_proposals_are_shown_before_examples(
    client, visit, run, dataset, finish_jobs, proposer, secretariat, monkeypatch
):
    example = enter_proposal(by=secretariat, code=run.base.code, title="Made up", is_example=True)
    version = enter_version(by=secretariat, proposal=example, base=run.base, text=CAP)
    client.post(reverse("run-new", args=[example.key]), {"drafting": version.pk, "datasets": [dataset.pk]})
    finish_jobs()
    for each in Run.objects.all():
        publish(each)
    assert [each.version.proposal for each in visit("/", proposer).context["entries"]] == [
        run.version.proposal,
        example,
    ]
    monkeypatch.setattr(findings, "MOST_SHOWN", 1)
    assert [each.version.proposal for each in visit("/", proposer).context["entries"]] == [run.version.proposal]


def test_a_large_register_of_closed_proposals_adds_no_query(client, lifecycle, secretariat):
    def queries():
        with CaptureQueriesContext(connection) as captured:
            assert client.get("/").status_code == 200
        return len(captured)

    client.force_login(secretariat)
    before = queries()
    facts = {"code": lifecycle.tsc, "title": "Old", "state": State.REJECTED, "published_at": timezone.now()}
    Proposal.objects.bulk_create(Proposal(reference=f"Old_{number}", **facts) for number in range(2000))
    assert queries() == before
