from datetime import timedelta

from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone

from foundation.directory.invitations import invite
from moddesk.api.register.routes import _COLLECTIONS
from moddesk.notifications.following import follow
from proposals.codes.actions import add_code_version
from proposals.committee.action_items import assign_action
from proposals.committee.meetings import record_attendance
from proposals.register.actions import add_reading
from proposals.register.discussion import add_comment
from proposals.register.states import State
from tests.api.walk import ok, places
from tests.proposals.register import CAP, MISSPELT_CAP


def a_register_with_two_of_everything(lifecycle):
    """Gives what fills each list's address."""
    by, first = lifecycle.secretariat, lifecycle.proposal(State.RECEIVED)
    for step in ("start-version", "submit-version", "receive-version"):
        lifecycle.do(first, step)
    faulty = f'{MISSPELT_CAP}\n## A.9 More\n\n```formula\nX[γ]: MWh "X"\nX[γ] = Y[γ]\n```'
    second, third = (lifecycle.proposal(State.RECEIVED, text=faulty) for _ in range(2))
    meeting = lifecycle.hold(first)
    lifecycle.do(second, "put-on-agenda", meeting=meeting.pk)
    for number, proposal in enumerate((first, second)):
        lifecycle.do(proposal, "open-vote")
        motion = lifecycle.vote(proposal, "for", "for")
        for step in ("declare-result", "write-report", "circulate-report", "review-report", "send-report"):
            lifecycle.do(proposal, step)
        lifecycle.do(proposal, "ask-for-further-work")
        consulted = lifecycle.proposal(State.CONSULTATION, lifecycle.cmc)
        lifecycle.do(consulted, "respond")
        lifecycle.do(consulted, "respond")
        name, owner, due_on = f"Number {number}", lifecycle.members[number], timezone.localdate()
        add_reading(by=owner, version=first.version, name=name, departures="None.", text=CAP)
        add_comment(by=owner, proposal=first, text=name)
        assign_action(by=by, meeting=meeting, text=name, owner=owner, due_on=due_on, proposal=proposal)
        invite(by=by, email=f"{number}@tests.example", name=name, organisation=owner.organisation)
        follow(by=by, thing=proposal)
        text = f'## B.{number} Faulty\n\n```formula\nB{number}[γ]: MWh "B"\nB{number}[γ] = NONE[γ]\n```'
        past = timezone.now() - timedelta(minutes=1)
        add_code_version(by=by, code=lifecycle.tsc, label=name, text=text, effective_at=past)
    meeting.refresh_from_db()
    for observers in ("One", "Two"):
        record_attendance(by=by, meeting=meeting, attendees=[], observers=observers, reason="A slip.")
    consultation = consulted.version.consultations.get()
    parts = {"code": "trading", "proposal": first.key, "meeting": meeting.pk, "vote": motion.pk}
    return parts | {"consultation": consultation.pk}, third


def test_no_list_asks_more_of_the_database_for_more_rows_or_passes_over_a_misspelt_filter(api, lifecycle):
    parts, faulty = a_register_with_two_of_everything(lifecycle)
    caller = api(lifecycle.secretariat)

    def queries(url, size):
        with CaptureQueriesContext(connection) as made:
            page = ok(caller.get(url, {"page_size": size}))
        return len(page["results"]), len(made)

    for prefix, view, name in _COLLECTIONS:
        if hasattr(view, "list"):
            given = parts | ({"proposal": faulty.key} if name in ("finding", "redline") else {})
            url = reverse(f"api:{name}-list", kwargs={key: each for key, each in given.items() if f":{key}>" in prefix})
            assert places(caller.get(url, {"serach": "x"})) == (400, ["serach"]), url
            ok(caller.get(url))  # What never changes is read once, and kept.
            (_, few), (rows, many) = queries(url, 1), queries(url, 500)
            assert (rows > 1, many) == (True, few), url
