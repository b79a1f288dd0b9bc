"""Every role tries every transition from every state. What should succeed is written here apart from the tables."""

from contextlib import contextmanager

import pytest
from django.contrib.auth.models import AnonymousUser
from django.core.exceptions import PermissionDenied
from django.db import transaction

from foundation.accounts.models import User
from foundation.events.models import Event
from proposals.procedure.actions import NotOfferedError, correct, correctable, offers, perform
from proposals.procedure.case import Case
from proposals.procedure.outlook import deadlines, phases, what_is_next
from proposals.procedure.tables import COMMITTEE, WORKSHOP
from proposals.register.models import Proposal
from tests.support import CHECKOUT
from tests.support.lifecycle import COMMITTEE_STATES, WORKSHOP_STATES

# Proposer, Secretariat, Chair, Member, Regulator, and an Outsider who has only an account.
ALL = "PSCMRO"
OPEN = {"withdraw": ("PS", "withdrawn"), "correct-details": ("S", None)}
REVISABLE = OPEN | {"start-version": ("P", None)}
WAITING = REVISABLE | {"put-on-agenda": ("S", "on-agenda")}
EXTENSION = {"extend-report-deadline": ("R", None)}
CLOSED = {"raise-again": (ALL, None), "correct-details": ("S", None)}
OF_EITHER = {
    "draft": {"submit": ("P", "submitted")},
    "submitted": {"receive": ("S", "received"), "return": ("S", "returned"), "withdraw": ("PS", "withdrawn")},
    "returned": {"submit": ("P", "submitted"), "withdraw": ("PS", "withdrawn")},
    "awaiting-decision": {
        "approve": ("R", "approved"),
        "reject": ("R", "rejected"),
        "ask-for-further-work": ("R", "further-work"),
        "correct-details": ("S", None),
    },
    "approved": {"set-effective-time": ("R", None), "correct-details": ("S", None)},
    "rejected": CLOSED,
    "withdrawn": CLOSED,
    "not-known": CLOSED | {"record-past": ("S", None)},
}
VOTED = REVISABLE | EXTENSION | {"write-report": ("S", None)}
RESPONDING = {"respond": (ALL, None), "record-response": ("S", None)}
OF_A_COMMITTEE = OF_EITHER | {
    **dict.fromkeys(["received", "deferred", "further-work"], WAITING | EXTENSION),
    "on-agenda": {
        **(REVISABLE | EXTENSION),
        "open-vote": ("SC", "voting"),
        "defer": ("SC", "deferred"),
        "send-to-working-group": ("SC", "working-group"),
        "open-consultation": ("S", "consultation"),
        "take-off-agenda": ("S", "received"),
    },
    "working-group": {
        **(REVISABLE | EXTENSION),
        "report-from-working-group": ("S", "deferred"),
        "put-on-working-group-agenda": ("S", None),
    },
    "consultation": OPEN | EXTENSION | RESPONDING | {"extend-consultation": ("S", None)},
    "voting": OPEN | EXTENSION | {"abandon-vote": ("SC", "on-agenda")},
    "spurious": CLOSED | {"veto": ("R", "deferred")},
    "recommended": VOTED,
    "not-recommended": VOTED,
    "report-in-review": VOTED | {"review-report": ("CM", None)},
}
TIMETABLE = {"set-timetable": ("R", "timetabled")}
HOUSEKEEPING = REVISABLE | TIMETABLE | {"skip-consultation": ("R", "awaiting-decision")}
OF_A_WORKSHOP = OF_EITHER | {
    "received": WAITING,
    "deferred": WAITING,
    "further-work": WAITING | TIMETABLE,
    "on-agenda": {
        **REVISABLE,
        "record-workshop": ("S", "awaiting-timetable"),
        "defer": ("S", "deferred"),
        "take-off-agenda": ("S", "received"),
    },
    "awaiting-timetable": HOUSEKEEPING,
    "timetabled": HOUSEKEEPING | {"open-consultation": ("SR", "consultation")},
    "consultation": OPEN | RESPONDING | {"extend-consultation": ("SR", None)},
}
NAMES = sorted({each.name for each in (*COMMITTEE, *WORKSHOP)})
EVERY_STATE = [*(("tsc", each) for each in COMMITTEE_STATES), *(("cmc", each) for each in WORKSHOP_STATES)]
UNLIKE_THE_OFFER = {
    "correct-details": {"title": "Another title"},
    "extend-report-deadline": {"due_on": "2053-01-06"},
    "set-effective-time": {"effective_at": "2053-01-06 23:00"},
}


@contextmanager
def rolled_back():
    with transaction.atomic():
        yield
        transaction.set_rollback(True)


def fields_of(proposal):
    return Proposal.objects.filter(pk=proposal.pk).values().get()


@pytest.mark.once
@pytest.mark.parametrize(("code", "state"), EVERY_STATE)
def test_each_role_may_do_just_what_the_procedure_allows(lifecycle, rival, code, state):
    code = getattr(lifecycle, code)
    proposal = lifecycle.proposal(state, code)
    lifecycle.meeting(code)
    lifecycle.meeting(code, kind="working-group")
    rival.appointments.all().delete()
    people = (
        lifecycle.proposer,
        lifecycle.secretariat,
        lifecycle.chair,
        lifecycle.members[0],
        lifecycle.regulator,
        rival,
    )
    allowed = (OF_A_COMMITTEE if code.has_committee else OF_A_WORKSHOP)[state]
    before, events, steps = fields_of(proposal), Event.objects.count(), proposal.steps.count()

    for role, user in zip(ALL, people, strict=True):
        for name in NAMES:
            who, target = allowed.get(name, ("", None))
            if role not in who:
                with pytest.raises((PermissionDenied, NotOfferedError)):
                    perform(name, by=user, proposal=proposal)
                continue
            proposal = Proposal.objects.get(pk=proposal.pk)
            with rolled_back():
                lifecycle.do(proposal, name, user, **UNLIKE_THE_OFFER.get(name, {}))
                assert (name, proposal.state) == (name, target or state)
                assert Event.objects.count() > events
                if (step := correctable(Case(proposal, user))) and step.number > steps:
                    correct(by=user, step=step, reason="A slip")
                    assert fields_of(proposal) == before
        proposal = Proposal.objects.get(pk=proposal.pk)
        if Proposal.objects.visible_to(user).contains(proposal):
            ready = {each.transition.name for each in offers(Case(proposal, user)) if not each.unmet}
            assert ready == {name for name, (who, _) in allowed.items() if role in who}

    assert (fields_of(proposal), Event.objects.count()) == (before, events)
    assert offers(Case(proposal, AnonymousUser())) == []
    check_outlook(Case(proposal, lifecycle.secretariat))


def check_outlook(case):
    """An active proposal always says where it is, and what happens next."""
    is_active = case.proposal.state not in ("rejected", "withdrawn", "spurious", "not-known")

    assert bool(what_is_next(case)) == is_active
    assert [each.progress for each in phases(case)].count("current") == is_active
    assert is_active or deadlines(case) == []


def test_an_account_that_has_been_closed_may_do_nothing(lifecycle):
    proposal = lifecycle.proposal("submitted")
    User.objects.filter(pk=lifecycle.secretariat.pk).update(is_active=False)
    lifecycle.secretariat.refresh_from_db()

    with pytest.raises(PermissionDenied):
        perform("receive", by=lifecycle.secretariat, proposal=proposal)


def test_the_manual_names_every_step_and_no_other():
    rows = (CHECKOUT / "docs" / "procedure.md").read_text().split("## Correcting")[0].splitlines()
    steps = [row.split(" | ")[0][2:] for row in rows if row.startswith("| ") and not row.startswith("| Step")]

    assert {label for step in steps for label in step.split("; ")} == {each.label for each in (*COMMITTEE, *WORKSHOP)}
