"""What has happened to a proposal, as its pages tell it to one reader."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from typing import Any
from uuid import UUID

from django.db.models import QuerySet

from foundation.accounts.models import Reader
from foundation.events.models import Event
from foundation.prepared import prepared
from proposals.committee.models import Motion
from proposals.committee.voting import Tally
from proposals.procedure.actions import correctable
from proposals.procedure.case import Case
from proposals.procedure.models import Consultation, Report, Step
from proposals.register.history import Audience, events_visible_to
from proposals.register.models import Proposal, Version
from proposals.register.states import ENDED, State
from settlement.calendar import day_of, format_time, midnight

_AUDIENCES = {
    Audience.COMMITTEE: "Committee only",
    Audience.DECIDERS: "Committee and Regulatory Authorities only",
    Audience.SECRETARIAT: "Secretariat only",
    Audience.PARTIES: "Proposer and Secretariat only",
    Audience.PROPOSER: "Proposer only",
}


@dataclass(frozen=True)
class Entry:
    """A line of the history, with the `correction` that undid it, or the step that the reader may still undo."""

    event: Event
    correction: Event | None
    undoable: Step | None

    @property
    def happened(self) -> date | None:
        """A step that is entered on a later day has a day, and no hour."""
        moment = self.event.happened_at
        if self.event.details.get("is_undated"):
            return None
        return day_of(moment) if moment == midnight(day_of(moment)) else moment

    @property
    def was_entered_later(self) -> bool:
        return not self.happened or abs(self.event.recorded_at - self.event.happened_at) > timedelta(minutes=1)

    @property
    def audience(self) -> str:
        return _AUDIENCES.get(self.event.details["audience"], "")


@dataclass(frozen=True)
class Hearing:
    """A meeting, a vote, a consultation or a report."""

    at: datetime
    title: str
    url: str
    result: str
    conditions: str = ""


def history(case: Case) -> list[Entry]:
    """Newest first, in the order of entry, which is known even where the date is not."""
    events, last = _newest_events(case.reader, case.proposal.pk), correctable(case)
    corrections = {each.details["corrects"]: each for each in events if each.kind == "step.corrected"}
    undoable = {str(last.pk): last} if last else {}
    steps = {each.details.get("step") for each in events}
    return [
        Entry(each, corrections.get(each.details.get("step")), undoable.get(each.details.get("step")))
        for each in events
        if not (each.kind == "step.corrected" and each.details["corrects"] in steps)
    ]


def outcome(case: Case) -> Step | None:
    """The decision, or other ending, by which it stands as it does."""
    state = case.proposal.state
    if state not in (*ENDED, State.APPROVED, State.FURTHER_WORK):
        return None
    return next(iter(_last_step_into(case.proposal.pk, State(state))), None)


def reason_for_return(case: Case) -> str:
    """Why the Secretariat sent the form back, until its proposer moves on."""
    if not case.draft and case.proposal.state != State.RETURNED:
        return ""
    returns = ("proposal.return", "proposal.return-version")
    sequels = ("proposal.submit", "proposal.submit-version", "proposal.start-version", "proposal.withdraw")
    last = _events(case).filter(kind__in=(*returns, *sequels)).last()
    return str(last.details["note"]) if last and last.kind in returns else ""


def links(case: Case) -> dict[str, list[Proposal]]:
    proposal, visible = case.proposal, Proposal.objects.visible_to(case.reader)
    # Most have no links, which this finds in one query.
    if not proposal.raises_id and not _linked_to(proposal.pk):
        return {}
    found = {
        "It raises again": list(visible.filter(raised_by=proposal)),
        "Raised again as": list(visible.filter(raises=proposal)),
        "Related to": list(visible.filter(related=proposal)),
    }
    return {relation: proposals for relation, proposals in found.items() if proposals}


def versions(case: Case) -> Iterator[tuple[Version, date | None, Motion | None]]:
    """Each, newest first, with the day on which it was received or made, and the vote that it had."""
    votes = {each.version_id: each for each in case.motions if each.is_declared}
    for version in case.proposal.versions.select_related("setting_aside").reverse():
        day = version.received_on
        if version.origin in (Version.Origin.ALTERED, Version.Origin.RECONCILED):
            made = case.proposal.steps.filter(version=version).first()
            day = day_of(made.happened_at) if made and made.happened_at else None
        yield version, day, votes.get(version.pk)


def hearings(case: Case) -> list[Hearing]:
    return sorted([*_meetings(case), *_votes(case), *_consultations(case), *_reports(case)], key=lambda each: each.at)


def _events(case: Case) -> QuerySet[Event]:
    return events_visible_to(case.reader).filter(subject_id=case.proposal.pk)


def _meetings(case: Case) -> Iterator[Hearing]:
    for item in case.items:
        meeting = item.meeting
        yield Hearing(meeting.starts_at, str(meeting), meeting.get_absolute_url(), item.outcome or "On its agenda")


def _votes(case: Case) -> Iterator[Hearing]:
    for motion in case.motions:
        result = f"Motion: {motion.get_question_display().lower()}. {motion.get_result_display()}"
        # Ballots are published only when the result is declared.
        if motion.is_declared:
            tally = Tally.of(motion)
            result += f" {tally.manner}: {tally}"
        # A vote may be entered days after its meeting.
        at = motion.meeting.starts_at
        conditions = motion.conditions if motion.result == Motion.Result.CARRIED else ""
        yield Hearing(at, f"Vote on version {motion.version.number}", motion.get_absolute_url(), result, conditions)


def _consultations(case: Case) -> Iterator[Hearing]:
    for each in case.consultations:
        closing = f"{'Open until' if each.takes_responses else 'Closed at'} {format_time(each.closes_at)}"
        result = "Called off" if each.status == Consultation.Status.CALLED_OFF else closing
        yield Hearing(each.opened_at, f"Consultation on version {each.version.number}", each.get_absolute_url(), result)


def _reports(case: Case) -> Iterator[Hearing]:
    """The newest draft that the reader may see of the report on each vote."""
    drafts = _report_drafts(case.reader, case.proposal.pk)
    for report in {(each.version_id, each.motion_id): each for each in drafts}.values():
        sending = next(iter(_last_sending(case.proposal.pk, report.pk)), None)
        yield Hearing(
            (sending and sending.happened_at) or report.created_at,
            f"Final Recommendation Report on version {report.version.number}",
            report.get_absolute_url(),
            "Sent to the Regulatory Authorities" if sending else f"Draft {report.number}, not sent",
        )


@prepared
def _newest_events(reader: Reader, proposal: UUID) -> QuerySet[Event]:
    return events_visible_to(reader).filter(subject_id=proposal).select_related("actor").reverse()


@prepared
def _last_step_into(proposal: UUID, state: State) -> QuerySet[Step]:
    return Step.objects.live().filter(proposal=proposal, target=state).exclude(source=state).reverse()[:1]


@prepared
def _linked_to(proposal: UUID) -> QuerySet[Any, Any]:
    related = Proposal.related.through.objects.filter(from_proposal=proposal).values_list("to_proposal")
    return related.union(Proposal.objects.filter(raises=proposal).order_by().values_list("pk"))


@prepared
def _report_drafts(reader: Reader, proposal: UUID) -> QuerySet[Report]:
    return Report.objects.visible_to(reader).filter(version__proposal=proposal).select_related("version")


@prepared
def _last_sending(proposal: UUID, report: UUID) -> QuerySet[Step]:
    return Step.objects.live().filter(proposal=proposal, report=report, target=State.AWAITING_DECISION).reverse()[:1]
