"""Where a proposal is on its way, what happens next, who acts, and by when."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime

from django.db.models import Q, QuerySet
from django.urls import reverse
from django.utils import timezone

from foundation.accounts.models import User
from foundation.accounts.waiting import Waiting
from foundation.prepared import prepared
from proposals.committee.voting import Tally
from proposals.procedure.case import Case, Party, parties_of
from proposals.procedure.steps.corrections import has_only_a_past
from proposals.procedure.steps.decisions import needs_reconciling
from proposals.procedure.steps.intake import awaits_ruling
from proposals.procedure.steps.meetings import open_meetings, why_not_at
from proposals.procedure.steps.reports import report_is_reviewed
from proposals.procedure.tables import states_open_to, table_of
from proposals.register.models import Proposal, Type
from proposals.register.states import ENDED, Stage
from proposals.register.states import State as S  # noqa: N817
from settlement.calendar import day_of, format_day, format_time

_DRAFT = ("Draft", (S.DRAFT, S.RETURNED))
_RECEIPT = ("Receipt", (S.SUBMITTED,))
_DECISION = ("Decision", (S.AWAITING_DECISION, S.REJECTED))
_EFFECT = ("In force", (S.APPROVED,))
_AT_MEETINGS = (S.RECEIVED, S.ON_AGENDA, S.DEFERRED, S.FURTHER_WORK)
_OF_A_COMMITTEE = (
    *(_DRAFT, _RECEIPT),
    ("Committee", (*_AT_MEETINGS, S.WORKING_GROUP, S.CONSULTATION, S.VOTING, S.SPURIOUS)),
    ("Report", (S.RECOMMENDED, S.NOT_RECOMMENDED, S.REPORT_IN_REVIEW)),
    *(_DECISION, _EFFECT),
)
_OF_A_WORKSHOP = (
    *(_DRAFT, _RECEIPT),
    ("Workshop", _AT_MEETINGS),
    ("Consultation", (S.AWAITING_TIMETABLE, S.TIMETABLED, S.CONSULTATION)),
    *(_DECISION, _EFFECT),
)
_DUE_IN_STATE: dict[str, str] = {
    S.WORKING_GROUP: "The Working Group reports",
    S.CONSULTATION: "The consultation closes, at 17:00",
    S.REPORT_IN_REVIEW: "The Committee’s review ends",
    S.TIMETABLED: "The consultation opens",
}


@dataclass(frozen=True)
class Phase:
    """One part of the progress strip. `progress` is done, current, stopped, ahead or unknown."""

    name: str
    progress: str


@dataclass(frozen=True)
class Next:
    """Something that is expected of `who`, with the transition that does it. Nobody acts where only time must pass."""

    task: str
    who: Party
    transition: str = ""
    due_on: date | None = None


@dataclass(frozen=True)
class Deadline:
    """Calendars know it by its `kind`, which is permanent."""

    kind: str
    what: str
    day: date

    @property
    def is_a_duty(self) -> bool:
        """The others are days that come and go, and cannot be overdue."""
        return self.kind not in ("meeting", "effect", S.CONSULTATION, S.REPORT_IN_REVIEW)


def phases(case: Case) -> list[Phase]:
    proposal = case.proposal
    way = _OF_A_COMMITTEE if case.code.has_committee else _OF_A_WORKSHOP
    state = case.last_step.source if proposal.state == S.WITHDRAWN and case.last_step else proposal.state
    place = next((place for place, (_, states) in enumerate(way) if state in states), None)
    # Of a proposal that was handled elsewhere, only its receipt and its status are known.
    passed = ["done"] * 2 + ["unknown" if has_only_a_past(case) else "done"] * len(way)
    if place is None:
        return [Phase(name, "done" if each < 2 else "unknown") for each, (name, _) in enumerate(way)]
    here = "stopped" if proposal.state in ENDED else "done" if proposal.is_effective else "current"
    progress = [*passed[:place], here, *["ahead"] * len(way)]
    return [Phase(name, each) for (name, _), each in zip(way, progress, strict=False)]


def deadlines(case: Case) -> list[Deadline]:
    """Those that still bear on it, soonest first."""
    proposal = case.proposal
    if proposal.stage != Stage.ACTIVE:
        return []
    meeting = case.item.meeting if case.item else None
    found = [
        (proposal.state, _DUE_IN_STATE.get(proposal.state, "The further work is due"), proposal.due_on),
        ("meeting", f"{meeting} takes it", meeting.day if meeting else None),
        ("report", "The Final Recommendation Report is due", proposal.report_due_on),
        ("decision", "The Regulatory Authorities’ decision is due", proposal.decision_due_on),
        ("effect", "It takes effect", day_of(proposal.effective_at) if proposal.effective_at else None),
    ]
    return sorted((Deadline(kind, what, day) for kind, what, day in found if day), key=lambda deadline: deadline.day)


def what_is_next(case: Case) -> list[Next]:
    proposal, table = case.proposal, table_of(case.code)
    found = list(_by_state(case))
    if proposal.pending_id and proposal.state in table["receive-version"].sources:
        found.insert(0, Next("Receive its new version, or return it", Party.SECRETARIAT, "receive-version"))
    # One that was entered from the past, and has moved on, was ruled on elsewhere.
    is_ours = not proposal.is_past or proposal.state == S.RECEIVED
    if awaits_ruling(case) and is_ours and proposal.state in table["rule-on-urgency"].sources:
        found.insert(0, Next("Rule on whether it is Urgent", Party.REGULATOR, "rule-on-urgency"))
    if case.draft and case.version and proposal.state in table["submit-version"].sources:
        found.append(Next("Finish the new version, and submit it", Party.PROPOSER, "submit-version"))
    elif (
        (task := _asked_of_proposer(case))
        and not proposal.pending_id
        and proposal.state in table["submit-version"].sources
    ):
        found.insert(0, Next(task, Party.PROPOSER, "start-version", proposal.due_on))
    if not case.version and found and proposal.state in (S.ON_AGENDA, S.AWAITING_DECISION, S.APPROVED):
        found.insert(0, Next("Enter its text, as a version", Party.SECRETARIAT, "enter-version"))
    return found


def waiting_for(user: User) -> Iterator[Waiting]:
    for case in Case.each_of(_concerning(user, timezone.now()), user):
        proposal = case.proposal
        for each in what_is_next(case):
            if each.transition and each.who & case.parties and not _is_spared(each, case, user):
                is_drafting = case.draft and each.who == Party.PROPOSER
                url = reverse("draft", args=[proposal.key]) if is_drafting else f"{proposal.get_absolute_url()}#next"
                about = f"{proposal.reference or ('Example:' if proposal.is_example else '')} {proposal.title}".strip()
                yield Waiting(task=each.task, about=about, url=url, due_on=each.due_on)


@prepared
def _concerning(user: User, now: datetime) -> QuerySet[Proposal]:
    concerns_them = Q(state__in=states_open_to(parties_of(user))) | Q(proposer=user.organisation_id)
    active = Proposal.objects.visible_to(user).in_stage(Stage.ACTIVE, now=now).filter(concerns_them)
    return active.select_related("code", "proposer")


def _asked_of_proposer(case: Case) -> str | None:
    if case.proposal.state == S.FURTHER_WORK and (last := case.last_step) and last.transition != "receive-version":
        return "Do the further work, and submit a new version if it needs one"
    if case.proposal.type == Type.PROVISIONAL and case.version and not case.version.text.strip():
        return "Submit its legal drafting, as a new version"
    return None


def _is_spared(expected: Next, case: Case, user: User) -> bool:
    if expected.transition in ("open-vote", "defer", "record-workshop"):
        # The meeting's own list has it for the Secretariat.
        return Party.SECRETARIAT in case.parties
    if expected.transition == "review-report":
        return any(review.by == user for review in case.reviews)
    if expected.transition == "respond" and case.consultation:
        runs_it = case.parties & (Party.SECRETARIAT | Party.REGULATOR)
        return bool(runs_it) or case.consultation.pk in case.docket.answered
    return False


def _by_state(case: Case) -> Iterator[Next]:
    proposal, due_on, table = case.proposal, case.proposal.due_on, table_of(case.code)

    def step(name: str, task: str = "", *, due_on: date | None = None) -> Next:
        return Next(task or table[name].label, table[name].who, name, due_on)

    match proposal.state:
        case S.DRAFT:
            yield step("submit", "Finish the draft, and submit it")
        case S.RETURNED:
            yield step("submit", "Clarify it, and submit it again")
        case S.SUBMITTED:
            coming = (each for each in open_meetings(case) if each.starts_at > case.now)
            fitting = (each for each in coming if each.cut_off and each.cut_off >= case.today)
            yield step("receive", "Receive it, or return it", due_on=next((each.cut_off for each in fitting), None))
        case S.RECEIVED | S.DEFERRED | S.FURTHER_WORK:
            coming = (each for each in open_meetings(case) if each.starts_at > case.now)
            fitting = (each for each in coming if not why_not_at(each, case))
            yield step("put-on-agenda", due_on=next((each.agenda_due_on for each in fitting), None))
        case S.ON_AGENDA if case.item and not case.item.meeting.has_begun_by(case.now):
            meeting = case.item.meeting
            yield Next(f"{meeting} takes it on {format_day(meeting.day)}", Party(0))
        case S.ON_AGENDA if case.item:
            meeting = case.item.meeting
            has_drafting = case.version and case.version.text.strip()
            name = ("open-vote" if has_drafting else "defer") if case.code.has_committee else "record-workshop"
            yield step(name, f"Record what {meeting} does with it", due_on=meeting.day)
        case S.VOTING if case.motion:
            tally, day = Tally.among(case.docket.open_ballots[case.motion.pk]), case.motion.meeting.day
            if tally.is_tied and not tally.winner:
                yield Next("Give a casting vote, if the seats stay level", Party.CHAIR)
            yield Next("Vote", Party.MEMBER)
            yield step("declare-result", "Declare the result of the vote", due_on=day)
        case S.WORKING_GROUP:
            yield step("report-from-working-group", due_on=due_on)
        case S.CONSULTATION if case.consultation and case.consultation.takes_responses:
            yield step(
                "respond", f"Respond to the consultation by {format_time(case.consultation.closes_at)}", due_on=due_on
            )
        case S.CONSULTATION:
            yield step("close-consultation", due_on=due_on)
        case S.RECOMMENDED | S.NOT_RECOMMENDED:
            yield step("circulate-report" if case.report else "write-report", due_on=proposal.report_due_on)
        case S.REPORT_IN_REVIEW:
            if due_on and case.today <= due_on:
                yield step("review-report", due_on=due_on)
            if not report_is_reviewed(case):
                yield step("send-report", due_on=proposal.report_due_on)
        case S.AWAITING_TIMETABLE:
            yield step("set-timetable", "Set its timetable, or treat it as housekeeping")
        case S.TIMETABLED:
            yield step("open-consultation", due_on=due_on)
        case S.AWAITING_DECISION:
            yield step("approve", "Approve it, reject it, or ask for further work", due_on=proposal.decision_due_on)
        case S.APPROVED if proposal.effective_at and not proposal.is_effective:
            yield Next(f"It takes effect at {format_time(proposal.effective_at)}", Party(0))
        case S.APPROVED if not proposal.effective_at:
            yield step("set-effective-time")
    if proposal.state in table["reconcile"].sources and not proposal.is_past and needs_reconciling(case):
        yield step("reconcile", due_on=proposal.decision_due_on)
