"""Agendas, deferral, Working Groups and workshops."""

from dataclasses import replace
from datetime import date, datetime
from typing import Any, ClassVar

from django import forms
from django.core.exceptions import ValidationError

from foundation.accounts.models import User
from proposals.codes.fields import Day, Prose
from proposals.committee.models import AgendaItem, Meeting
from proposals.procedure.case import Case
from proposals.procedure.models import Step
from proposals.procedure.steps.dates import check_coming
from proposals.procedure.transition import Done, StepForm
from proposals.register.states import State
from settlement.calendar import format_day


def meeting_of(case: Case) -> Meeting:
    assert case.item
    return case.item.meeting


def at_the_meeting(case: Case) -> datetime:
    """What is recorded on a later day happened at the meeting."""
    meeting = meeting_of(case)
    return case.now if meeting.day == case.today else meeting.starts_at


def meeting_has_begun(case: Case) -> str | None:
    meeting = meeting_of(case)
    return None if meeting.has_begun_by(case.now) else f"{meeting} is not until {format_day(meeting.day)}."


def open_meetings(case: Case) -> list[Meeting]:
    """Those that could still take a proposal in its state, soonest first."""
    wanted = case.proposal.code_id, case.proposal.state == State.WORKING_GROUP
    taken = {each.meeting_id for each in case.items}
    fitting = (each for each in case.docket.open_meetings if (each.code_id, each.is_working_group) == wanted)
    return [each for each in fitting if each.pk not in taken]


def a_meeting_is_open(case: Case) -> str | None:
    reasons = [why_not_at(meeting, case) or "" for meeting in open_meetings(case)]
    if not all(reasons):
        return None
    return " ".join([*reasons[-1:], "No meeting that is scheduled can take it. Schedule one first."])


def why_not_at(meeting: Meeting, case: Case) -> str | None:
    proposal = case.proposal
    received_on, cut_off = proposal.received_on, meeting.cut_off
    taken = max((each for each in case.items if each.outcome), key=lambda each: each.meeting.starts_at, default=None)
    if meeting.is_emergency and not proposal.is_urgent:
        return f"{meeting} takes only proposals that the Regulatory Authorities have ruled Urgent."
    if taken and meeting.starts_at < taken.meeting.starts_at:
        return f"{meeting} is before {taken.meeting}, which has taken it already."
    if received_on and received_on > meeting.day:
        return f"{meeting} was before it was received."
    if received_on and cut_off and received_on > cut_off and not proposal.is_urgent:
        return (
            f"It was received on {format_day(received_on)}, after the cut-off of {format_day(cut_off)} for {meeting}."
        )
    return None


class _MeetingField(forms.ModelChoiceField[Meeting]):
    def label_from_instance(self, obj: Meeting) -> str:
        return f"{obj}, {format_day(obj.day)}"


class PutOnAgenda(StepForm):
    """A proposal that missed a meeting’s cut-off goes to the next, unless it has been ruled Urgent."""

    meeting = _MeetingField(Meeting.objects.none(), empty_label=None)

    def prepare(self) -> None:
        field: Any = self.fields["meeting"]
        meetings = open_meetings(self.case)
        field.queryset = self.code.meetings.filter(pk__in=[each.pk for each in meetings])
        fitting = [each for each in meetings if not why_not_at(each, self.case)]
        self.initial["meeting"] = next((each for each in fitting if each.day >= self.case.today), None)

    def clean_meeting(self) -> Meeting:
        meeting: Meeting = self.cleaned_data["meeting"]
        if reason := why_not_at(meeting, self.case):
            raise ValidationError(f"{reason} Choose another meeting.")
        return meeting

    def apply(self) -> Done:
        meeting = self.cleaned_data["meeting"]
        is_new = self.proposal.state == State.RECEIVED
        item = meeting.items.create(proposal=self.proposal, is_new=is_new, added_at=self.case.now)
        return Done(f"Put it on the agenda of {meeting}, {format_day(meeting.day)}", records={"item": item})

    @classmethod
    def undo(cls, step: Step, case: Case, by: User) -> None:
        AgendaItem.objects.filter(steps=step).update(is_removed=True)


class TakeOffAgenda(StepForm):
    """It waits for another meeting, as it did before."""

    reason = Prose("Reason", rows=3)

    def apply(self) -> Done:
        item = self.case.item
        assert item
        item.is_removed = True
        item.save()
        waiting = State(self.case.steps.filter(item=item).earliest("number").source)
        return Done(f"Took it off the agenda of {item.meeting}", self.cleaned_data["reason"], to=waiting)

    @classmethod
    def undo(cls, step: Step, case: Case, by: User) -> None:
        AgendaItem.objects.filter(steps=step).update(is_removed=False)


class _Outcome(StepForm):
    """What a meeting made of a proposal, in one field of prose."""

    summary: ClassVar[str]

    def apply(self) -> Done:
        summary = self.summary.format(meeting=meeting_of(self.case))
        return Done(summary, self.cleaned_data["note"], at=at_the_meeting(self.case))


class Defer(_Outcome):
    """It comes back at a later meeting, ahead of the new proposals."""

    summary = "Deferred at {meeting}"
    note = Prose("Why it was deferred")


class RecordWorkshop(_Outcome):
    """The Regulatory Authorities then set its timetable."""

    summary = "Discussed at {meeting}"
    note = Prose("What the workshop said", rows=8)


class SendToWorkingGroup(_Outcome):
    """The Working Group may hold meetings of its own, and then reports back."""

    summary = "Sent to a Working Group at {meeting}"
    note = Prose("Terms of reference")
    due_on = Day("Its report is due on")

    def clean_due_on(self) -> date:
        return check_coming(self.cleaned_data["due_on"], self.case)

    def apply(self) -> Done:
        return replace(super().apply(), due_on=self.cleaned_data["due_on"])


class ReportFromWorkingGroup(StepForm):
    """The proposal then waits for the Committee’s next meeting."""

    findings = Prose("What the Working Group found", rows=8)

    def apply(self) -> Done:
        return Done("Recorded the Working Group’s report", self.cleaned_data["findings"])
