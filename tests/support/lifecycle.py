"""Two made-up Codes, a Committee and a clock, with which a test can take a proposal to any state."""

from collections import defaultdict
from datetime import UTC, datetime, timedelta

import pytest
import time_machine
from django.contrib.auth.models import AnonymousUser
from django.utils import timezone

from foundation.accounts.models import Appointment, Organisation, Role, User
from proposals.codes.actions import add_code, add_code_version
from proposals.committee.models import Meeting, Seat, SeatKind, Term
from proposals.committee.voting import cast_ballot
from proposals.procedure.actions import perform
from proposals.procedure.case import Case
from proposals.procedure.tables import table_of
from proposals.register.actions import enter_proposal, enter_version
from proposals.register.drafts import save_draft, start_draft
from proposals.register.states import State
from tests.proposals.register import CAP, CODE
from tests.support.cast import unsaved_user

START = datetime(2051, 2, 13, 10, tzinfo=UTC)  # A Monday, by which the cast already hold their roles.
SEATS = [SeatKind.GENERATOR] * 2 + [SeatKind.SUPPLIER] * 2
SEATS += [SeatKind.MARKET_OPERATOR, SeatKind.SYSTEM_OPERATOR, SeatKind.REGULATOR]
FORM = {
    "title": "A price cap",
    "telephone": "01 555 0100",
    "email": "originator@tests.example",
    "sections": "A.2",
    "explanation": "It caps the price.",
    "text": CAP,
    "justification": "Prices are high.",
    "objectives": ["(a) Competition"],
    "implication": "They stay high.",
    "needs_working_group": False,
    "impacts": "None on systems.",
    "agrees_to_licence": True,
}


class Lifecycle:
    """`tsc` has a Committee, whose first four `members` vote, and `cmc` has workshops."""

    def __init__(self, clock, proposer, secretariat, chair, regulator):
        self.clock = clock
        self.proposer, self.secretariat, self.chair, self.regulator = proposer, secretariat, chair, regulator
        self.tsc = self._code("trading", "Test Trading Code")
        self.cmc = self._code("capacity", "Test Capacity Code", procedure="workshop", prefix="CMC")
        self.members = self._seat_members()

    def _code(self, slug, name, **settings):
        objectives = "(a) Competition\n(b) Transparency"
        code = add_code(by=self.secretariat, slug=slug, name=name, objectives=objectives, **settings)
        add_code_version(by=self.secretariat, code=code, label="first", text=CODE)
        return code

    def _seat_members(self):
        """With one query for each table, since most tests begin here."""
        rows = defaultdict(list)
        for number, kind in enumerate(SEATS, 1):
            organisation = Organisation(name=f"Test Participant {number}")
            user = unsaved_user(f"Member{number}", organisation)
            appointment = Appointment(user=user, role=Role.MEMBER)
            seat = Seat(code=self.tsc, kind=kind, number=SEATS[:number].count(kind))
            for row in (organisation, user, appointment, seat, Term(seat=seat, appointment=appointment)):
                rows[type(row)].append(row)
        for model, its_rows in rows.items():
            model.objects.bulk_create(its_rows)
        return rows[User]

    def go_to(self, moment):
        self.clock.move_to(moment)

    def meeting(self, code, *, in_days=28, kind=None):
        starts_at = timezone.now() + timedelta(days=in_days)
        return code.meetings.create(
            kind=kind or (Meeting.Kind.ORDINARY if code.has_committee else Meeting.Kind.WORKSHOP),
            title=f"Meeting {code.meetings.count() + 1}",
            starts_at=starts_at,
            ends_at=starts_at + timedelta(hours=2),
        )

    def draft(self, code=None, **form):
        draft = start_draft(by=self.proposer, code=code or self.tsc)
        return save_draft(by=self.proposer, draft=draft, revision=1, **FORM | form).proposal

    def past(self, code=None, *, text=CAP, **facts):
        code = code or self.tsc
        proposal = enter_proposal(by=self.secretariat, code=code, **{"title": "An old proposal"} | facts)
        enter_version(by=self.secretariat, proposal=proposal, base=code.timeline().first(), text=text)
        return proposal

    def do(self, proposal, name, by=None, **data):
        """Make a transition with what its form offers, and words in each field of prose, except as `data` says."""
        transition = table_of(proposal.code)[name]
        proposal.refresh_from_db()
        people = self.proposer, self.secretariat, self.regulator, self.chair
        by = by or next(each for each in people if Case(proposal, each).parties & transition.who)
        return perform(name, by=by, proposal=proposal, data=self.answers(proposal, name, by) | data)

    def answers(self, proposal, name, by):
        transition, case = table_of(proposal.code)[name], Case(proposal, by)
        if not transition.is_offered(case):
            return {}
        answers = {}
        for field in transition.form(case):
            if field.value() is not None:
                answers[field.name] = field.value()
            elif field.field.required:
                soon = (timezone.now() + timedelta(days=140 if field.name == "decide_on" else 70)).date()
                by_widget = {"date": soon.isoformat(), "datetime": timezone.now().isoformat()}
                choices = list(getattr(field.field, "choices", ()))
                answers[field.name] = choices[0][0] if choices else by_widget.get(field.widget_type, "Some words")
        return answers

    def vote(self, proposal, *choices):
        """The voting members' ballots, in order, in the vote that is open."""
        motion = Case(proposal, AnonymousUser()).motion
        for member, choice in zip(self.members, choices, strict=False):
            cast_ballot(by=member, presence=motion.presences.get(user=member), choice=choice)
        return motion

    def hold(self, proposal):
        """Put it on a new meeting's agenda, and go to that meeting, which everyone attends."""
        meeting = self.meeting(proposal.code)
        self.do(proposal, "put-on-agenda", meeting=meeting.pk)
        self.go_to(meeting.starts_at)
        meeting.attendees.set([*self.members, self.chair])
        return meeting

    def proposal(self, state, code=None, **form):
        """A new proposal, taken to a state by the shortest way."""
        code = code or self.tsc
        if state == State.NOT_KNOWN:
            return self.past(code)
        if state == State.DRAFT:
            return self.draft(code, **form)
        before, step = (_OF_A_COMMITTEE if code.has_committee else _OF_A_WORKSHOP)[state]
        proposal = self.proposal(before, code, **form)
        self.do(proposal, step) if isinstance(step, str) else step(self, proposal)
        assert proposal.state == state
        return proposal


def _declare(*choices):
    def declare(lifecycle, proposal):
        lifecycle.vote(proposal, *choices)
        lifecycle.do(proposal, "declare-result")

    return declare


def _spurious(lifecycle, proposal):
    lifecycle.do(proposal, "open-vote", question="spurious", conditions="It is not about the Code.")
    _declare("for", "for")(lifecycle, proposal)


def _circulate(lifecycle, proposal):
    lifecycle.do(proposal, "write-report")
    lifecycle.do(proposal, "circulate-report")


def _send(lifecycle, proposal):
    lifecycle.do(proposal, "review-report")
    lifecycle.do(proposal, "send-report")


def _close(lifecycle, proposal):
    lifecycle.go_to(Case(proposal, AnonymousUser()).consultation.closes_at)
    lifecycle.do(proposal, "close-consultation")


# For each state, the one before it and the step between.
_OF_EITHER = {
    State.SUBMITTED: (State.DRAFT, "submit"),
    State.RETURNED: (State.SUBMITTED, "return"),
    State.RECEIVED: (State.SUBMITTED, "receive"),
    State.WITHDRAWN: (State.RECEIVED, "withdraw"),
    State.ON_AGENDA: (State.RECEIVED, Lifecycle.hold),
    State.DEFERRED: (State.ON_AGENDA, "defer"),
    State.APPROVED: (State.AWAITING_DECISION, lambda lifecycle, each: lifecycle.do(each, "approve", when="later")),
    State.REJECTED: (State.AWAITING_DECISION, "reject"),
    State.FURTHER_WORK: (State.AWAITING_DECISION, "ask-for-further-work"),
}
_OF_A_COMMITTEE = _OF_EITHER | {
    State.WORKING_GROUP: (State.ON_AGENDA, "send-to-working-group"),
    State.CONSULTATION: (State.ON_AGENDA, "open-consultation"),
    State.VOTING: (State.ON_AGENDA, "open-vote"),
    State.SPURIOUS: (State.ON_AGENDA, _spurious),
    State.RECOMMENDED: (State.VOTING, _declare("for", "for", "for", "against")),
    State.NOT_RECOMMENDED: (State.VOTING, _declare("against", "against")),
    State.REPORT_IN_REVIEW: (State.RECOMMENDED, _circulate),
    State.AWAITING_DECISION: (State.REPORT_IN_REVIEW, _send),
}
_OF_A_WORKSHOP = _OF_EITHER | {
    State.AWAITING_TIMETABLE: (State.ON_AGENDA, "record-workshop"),
    State.TIMETABLED: (State.AWAITING_TIMETABLE, "set-timetable"),
    State.CONSULTATION: (State.TIMETABLED, "open-consultation"),
    State.AWAITING_DECISION: (State.CONSULTATION, _close),
}
COMMITTEE_STATES = [State.DRAFT, *_OF_A_COMMITTEE, State.NOT_KNOWN]
WORKSHOP_STATES = [State.DRAFT, *_OF_A_WORKSHOP, State.NOT_KNOWN]


@pytest.fixture
def lifecycle(proposer, secretariat, chair, regulator):
    with time_machine.travel(START) as clock:
        yield Lifecycle(clock, proposer, secretariat, chair, regulator)
