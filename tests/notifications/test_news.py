from datetime import timedelta

import pytest
from django.core.exceptions import PermissionDenied
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone

from foundation.accounts.models import User
from foundation.directory.invitations import invite
from foundation.events.history import record
from moddesk.notifications.following import follow, unfollow
from moddesk.notifications.models import Follow, Letter
from moddesk.notifications.rounds import make_round, pass_over_history
from moddesk.site.demo.accounts import create_accounts
from moddesk.site.management.commands import demo
from proposals.codes.actions import add_code_version
from proposals.committee.action_items import assign_action
from proposals.committee.meetings import issue_agenda, schedule_meeting
from proposals.procedure.actions import correct
from proposals.register.discussion import add_comment
from proposals.register.history import events_visible_to
from proposals.register.states import State
from tests.notifications.post import deliver, path_in
from tests.support.threads import at_once

MEMBERS = {f"member{number}" for number in range(1, 8)}
REWORDED = "## A.2 Payment\n\nNobody is paid.\n"


def settled(lifecycle, state, **form):
    """A proposal in a state, with all the mail about it so far sent."""
    proposal = lifecycle.proposal(state, **form)
    pass_over_history(now=timezone.now())
    return proposal


def follow_paragraph(lifecycle, user, number):
    follow(by=user, thing=lifecycle.tsc.paragraphs.get(number=number))


def test_a_draft_is_news_to_nobody_and_its_submission_to_colleagues_and_the_secretariat(lifecycle, colleague, rival):
    follow_paragraph(lifecycle, rival, "A.2")
    proposal = lifecycle.draft()
    assert deliver() == {}

    lifecycle.do(proposal, "submit")
    mail = deliver()
    assert set(mail) == {"colleague", "secretariat"}
    assert "It is your turn. Receive it, or return it" in mail["secretariat"].body
    assert deliver() == {}


def test_a_paragraphs_followers_hear_of_a_proposal_from_its_receipt(lifecycle, rival, regulator):
    follow_paragraph(lifecycle, rival, "A.2")
    follow_paragraph(lifecycle, regulator, "A.1")
    proposal = settled(lifecycle, State.SUBMITTED)

    lifecycle.do(proposal, "receive")
    mail = deliver()
    assert set(mail) == {"proposer", "rival"}
    assert mail["rival"].subject.startswith("Mod_01_51 A price cap: Received")
    assert "It touches A.2, which you follow." in mail["rival"].body
    assert "http://127.0.0.1:8000/proposals/Mod_01_51/" in mail["rival"].body

    lifecycle.do(proposal, "withdraw", reason="It is not needed.")
    assert "> It is not needed." in deliver()["rival"].body


def test_a_follower_hears_only_of_what_happens_while_they_follow(lifecycle, rival, chair):
    proposal = settled(lifecycle, State.RECEIVED)
    add_comment(by=lifecycle.proposer, proposal=proposal, text="Before.")
    follow(by=rival, thing=proposal)
    assert deliver() == {}

    add_comment(by=chair, proposal=proposal, text="During.")
    assert set(deliver()) == {"proposer", "rival"}

    unfollow(by=rival, thing=proposal)
    add_comment(by=chair, proposal=proposal, text="After.")
    assert set(deliver()) == {"proposer"}


def test_nobody_is_told_of_an_event_that_they_may_not_read(lifecycle, regulator):
    proposal = settled(lifecycle, State.REPORT_IN_REVIEW)
    for user in (regulator, lifecycle.members[0]):
        follow(by=user, thing=proposal)

    lifecycle.do(proposal, "review-report", comments="For the Committee alone.")
    assert set(deliver()) == {"member1"}


def test_a_report_goes_to_the_committee_and_then_to_the_regulators(lifecycle):
    proposal = settled(lifecycle, State.RECOMMENDED)
    lifecycle.do(proposal, "write-report")
    lifecycle.do(proposal, "circulate-report")
    assert set(deliver()) == {"proposer", "chair", *MEMBERS}

    lifecycle.do(proposal, "review-report")
    lifecycle.do(proposal, "send-report")
    mail = deliver()
    assert set(mail) == {"proposer", "regulator"}
    assert "It is your turn. Approve it, reject it" in mail["regulator"].body


def test_members_hear_of_an_agenda_and_an_owner_of_an_action(lifecycle, rival, secretariat):
    meeting = lifecycle.meeting(lifecycle.tsc)
    issue_agenda(by=secretariat, meeting=meeting)
    assert set(deliver()) == {"chair", *MEMBERS}

    lifecycle.go_to(meeting.starts_at)
    pass_over_history(now=timezone.now())
    assign_action(by=secretariat, meeting=meeting, text="Find the data.", owner=rival, due_on=meeting.day)
    [(mailbox, message)] = deliver().items()
    assert (mailbox, "> Find the data." in message.body) == ("rival", True)


def test_a_years_meetings_make_one_letter_and_past_ones_make_none(lifecycle, secretariat):
    def schedule(days):
        start = timezone.now() + timedelta(days=days)
        times = {"starts_at": start, "ends_at": start + timedelta(hours=2)}
        schedule_meeting(by=secretariat, code=lifecycle.tsc, title=f"Meeting {days}", **times)

    schedule(-60)
    assert deliver() == {}
    for days in range(60, 361, 60):
        schedule(days)
    assert deliver()["chair"].subject.endswith("(and 5 other items)")


def test_entering_the_past_tells_nobody(lifecycle, rival):
    follow_paragraph(lifecycle, rival, "A.2")
    proposal = lifecycle.past(proposer=lifecycle.proposer.organisation)
    lifecycle.do(proposal, "record-past", state=State.AWAITING_DECISION)
    assert deliver() == {}


def test_followers_hear_of_a_load_that_changes_their_paragraph_and_of_no_other(lifecycle, rival, chair, secretariat):
    for user, number in ((rival, "A.2"), (secretariat, "A.2"), (chair, "A.1")):
        follow_paragraph(lifecycle, user, number)
    add_code_version(by=secretariat, code=lifecycle.tsc, label="second", text=REWORDED, effective_at=timezone.now())

    [(mailbox, message)] = deliver().items()
    assert (mailbox, message.subject) == ("rival", "A.2 of the Test Trading Code: Changed by second")
    assert deliver() == {}


def test_a_change_that_is_set_for_later_is_told_once_when_it_takes_effect(lifecycle, rival):
    follow_paragraph(lifecycle, rival, "A.2")
    proposal = settled(lifecycle, State.AWAITING_DECISION)
    lifecycle.do(proposal, "approve", when="usual")
    assert "Changed by" not in deliver()["rival"].body

    lifecycle.go_to(proposal.effective_at)
    mail = deliver()
    assert {mailbox: message.subject for mailbox, message in mail.items()} == {
        "rival": "A.2 of the Test Trading Code: Changed by Mod_01_51 v1",
        "proposer": "Mod_01_51 A price cap: It has taken effect",
    }
    assert deliver() == {}

    correct(
        by=lifecycle.regulator, step=proposal.steps.last(), reason="It was another proposal.", changes_the_past=True
    )
    assert "The change made by Mod_01_51 v1 was called off" in deliver()["rival"].body


def test_a_version_that_is_made_again_is_not_news_again(lifecycle, rival, secretariat):
    follow_paragraph(lifecycle, rival, "A.2")
    now, load = timezone.now(), {"by": secretariat, "code": lifecycle.tsc}
    add_code_version(**load, label="second", text=REWORDED, effective_at=now)
    deliver()
    add_code_version(**load, label="earlier", text="## A.3 More\n\nWords.\n", effective_at=now - timedelta(days=1))
    assert deliver() == {}


def test_users_words_stay_out_of_the_headers(lifecycle):
    proposal = settled(lifecycle, State.RECEIVED)
    proposal.title = "Cap\r\nBcc: spy@tests.example\u2028=?utf-8?b?DQo=?="
    proposal.is_example = True
    proposal.save()
    add_comment(by=lifecycle.chair, proposal=proposal, text="A remark.")

    message = deliver()["proposer"]
    assert message.subject.startswith("[Example] Mod_01_51 Cap Bcc: spy@tests.example = ?utf-8")
    assert (message.recipients(), message.message()["Bcc"]) == ([lifecycle.proposer.email], None)


def test_the_signed_link_turns_email_off_only_when_posted_and_the_account_turns_it_on(lifecycle, chair):
    proposal, stranger = settled(lifecycle, State.RECEIVED), Client(enforce_csrf_checks=True)

    def mail_about_a_comment():
        add_comment(by=chair, proposal=proposal, text="A remark.")
        return deliver()

    message = mail_about_a_comment()["proposer"]
    link = path_in(message.body, "unsubscribe")
    assert link in message.extra_headers["List-Unsubscribe"]
    assert stranger.post(link.replace(lifecycle.proposer.pk.hex, chair.pk.hex)).status_code == 404
    assert "Stop email" in stranger.get(link).text
    assert not User.objects.filter(wants_email=False).exists()

    assert "Email is off" in stranger.post(link).text
    assert mail_about_a_comment() == {}

    own = Client()
    own.force_login(lifecycle.proposer)
    own.post(reverse("account-email"), {"email": "on"})
    assert set(mail_about_a_comment()) == {"proposer"}


@pytest.mark.parametrize("change", [{"wants_email": False}, {"is_active": False}])
def test_a_letter_that_waits_is_dropped_if_it_is_no_longer_wanted(lifecycle, change):
    add_comment(by=lifecycle.chair, proposal=settled(lifecycle, State.RECEIVED), text="A remark.")
    make_round(now=timezone.now())
    User.objects.update(**change)
    assert (deliver(), Letter.objects.get().job.is_done) == ({}, True)


def test_an_event_that_cannot_be_put_into_words_holds_up_no_other(lifecycle, caplog):
    proposal = settled(lifecycle, State.RECEIVED)
    record("proposal.wordless", proposal, by=None, audience="everyone")
    add_comment(by=lifecycle.chair, proposal=proposal, text="A remark.")

    assert set(deliver()) == {"proposer"}
    assert "Nobody will be emailed about event" in caplog.text


@pytest.mark.django_db(transaction=True)
def test_workers_that_make_a_round_at_once_post_each_letter_once(lifecycle):
    add_comment(by=lifecycle.chair, proposal=settled(lifecycle, State.RECEIVED), text="A remark.")
    at_once(lambda: make_round(now=timezone.now()), threads=3)
    assert Letter.objects.count() == 1


def test_a_round_with_nothing_to_do_only_reads_three_times(lifecycle):
    lifecycle.proposal(State.CONSULTATION)
    deliver()
    with CaptureQueriesContext(connection) as queries:
        make_round(now=timezone.now())
    assert [query["sql"].split()[0] for query in queries] == ["SELECT"] * 3


def test_the_button_follows_and_stops_and_leaves_no_trace_in_the_history(lifecycle, client, rival):
    proposal, paragraph = lifecycle.proposal(State.RECEIVED), lifecycle.tsc.paragraphs.get(number="A.2")
    history = events_visible_to(rival).count()
    assert client.post(reverse("follow"), {"proposal": proposal.pk}).status_code == 403
    client.force_login(rival)

    assert client.post(reverse("follow"), {"proposal": proposal.pk, "next": "/codes/"}).url == "/codes/"
    for _ in range(2):
        assert client.post(reverse("follow"), {"paragraph": paragraph.pk, "next": "//a.example"}).url == "/account/"
    assert client.get(reverse("account")).text.count("Stop following") == 2
    assert events_visible_to(rival).count() == history

    client.post(reverse("follow"), {"proposal": proposal.pk, "stop": ""})
    assert Follow.objects.get().thing == paragraph


def test_what_cannot_be_seen_cannot_be_followed(lifecycle, client, rival):
    draft = lifecycle.draft()
    client.force_login(rival)
    for given in ({"proposal": draft.pk}, {"paragraph": "\0"}, {}):
        assert client.post(reverse("follow"), given).status_code == 404
    with pytest.raises(PermissionDenied):
        follow(by=rival, thing=draft)


def test_loading_the_demo_tells_nobody_and_what_follows_is_news(db, monkeypatch):
    def invite_someone(name):
        by = User.objects.get(name="Secretariat")
        invite(by=by, email=f"{name}@tests.example", name=name, organisation=by.organisation)

    def load_a_small_demo():
        create_accounts()
        invite_someone("during")

    monkeypatch.setattr(demo, "load_demo", load_a_small_demo)
    demo.Command().prepare()
    invite_someone("after")
    assert set(deliver()) == {"after"}
