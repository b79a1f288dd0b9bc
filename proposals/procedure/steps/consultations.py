"""Consultations, their responses, and the timetable that leads to one."""

from datetime import date, datetime, timedelta
from typing import Any

from django import forms
from django.core.exceptions import ValidationError

from foundation.accounts.models import Organisation, User
from proposals.codes.fields import Day, Moment, Prose
from proposals.codes.working_days import add_working_days, count_working_days, is_working_day
from proposals.procedure.case import Case
from proposals.procedure.models import Consultation, Response, Step
from proposals.procedure.steps.dates import check_coming, close_of
from proposals.procedure.transition import Done, StepForm
from proposals.register.drafts import stored_attachment
from proposals.register.history import Audience
from proposals.register.states import State
from settlement.calendar import day_of, format_day, format_time
from settlement.wording import counted


def consultation_of(case: Case) -> Consultation:
    assert case.consultation
    return case.consultation


def is_before_the_close(case: Case) -> str | None:
    closes_at = consultation_of(case).closes_at
    return None if case.now < closes_at else f"It closed at {format_time(closes_at)}, and late responses are refused."


def is_after_the_close(case: Case) -> str | None:
    closes_at = consultation_of(case).closes_at
    return f"It is open until {format_time(closes_at)}." if case.now < closes_at else None


class SetTimetable(StepForm):
    """The consultation is then opened as a step of its own."""

    consult_on = Day("The consultation is to open on")
    decide_on = Day("The decision is due on")
    note = Prose("Remarks", required=False, rows=3)

    def prepare(self) -> None:
        usual = counted(_usual_days(self.case), "Working Day")
        self.fields["decide_on"].help_text = f"Allow for the consultation, which usually lasts {usual}."

    def clean_consult_on(self) -> date:
        return check_coming(self.cleaned_data["consult_on"], self.case)

    def apply(self) -> Done:
        consult_on, decide_on = self.cleaned_data["consult_on"], self.cleaned_data["decide_on"]
        if decide_on < (earliest := add_working_days(consult_on, _least_days(self.case))):
            raise ValidationError(
                {"decide_on": f"The consultation cannot close before {format_day(earliest)}. Allow for that."}
            )
        self.proposal.decision_due_on = decide_on
        summary = f"Set its timetable: consultation from {format_day(consult_on)}, decision by {format_day(decide_on)}"
        return Done(summary, self.cleaned_data["note"], due_on=consult_on)


class SkipConsultation(StepForm):
    """A housekeeping proposal may go straight to a decision."""

    reason = Prose("Why it is housekeeping")

    def apply(self) -> Done:
        return Done("Ruled it housekeeping, which needs no consultation", self.cleaned_data["reason"])


class OpenConsultation(StepForm):
    """It opens now, on the newest version, and closes at 17:00 on its last day."""

    paper = Prose("What respondents are asked", rows=8)
    closes_on = Day("It closes on")

    def prepare(self) -> None:
        least = counted(_least_days(self.case), "Working Day")
        self.initial["closes_on"] = add_working_days(self.case.today, _usual_days(self.case))
        self.fields["closes_on"].help_text = f"It must last at least {least}.{_on_the_decision(self.case)}"

    @property
    def explanation(self) -> str:
        planned = self.proposal.due_on if self.proposal.state == State.TIMETABLED else None
        if planned is None or planned == self.case.today:
            return super().explanation
        return f"{super().explanation} The Regulatory Authorities’ timetable has it open on {format_day(planned)}."

    def clean_closes_on(self) -> date:
        earliest = add_working_days(self.case.today, _least_days(self.case))
        return _check_closing(self.cleaned_data["closes_on"], earliest)

    def apply(self) -> Done:
        assert self.case.version
        closes_on = self.cleaned_data["closes_on"]
        consultation = self.case.version.consultations.create(
            paper=self.cleaned_data["paper"], opened_at=self.case.now, closes_at=close_of(closes_on)
        )
        length = counted(count_working_days(self.case.today, closes_on), "Working Day")
        summary = f"Opened a consultation of {length}, until {format_time(consultation.closes_at)}"
        summary += _leave_time_to_decide(self.case, closes_on)
        return Done(summary, consultation.paper, due_on=closes_on, records={"consultation": consultation})

    @classmethod
    def undo(cls, step: Step, case: Case, by: User) -> None:
        Consultation.objects.filter(steps=step).update(status=Consultation.Status.CALLED_OFF)


class ExtendConsultation(StepForm):
    """It then closes at 17:00 on the new day."""

    closes_on = Day("It now closes on")
    reason = Prose("Reason", rows=3)

    def prepare(self) -> None:
        self.fields["closes_on"].help_text = _on_the_decision(self.case).strip()

    def clean_closes_on(self) -> date:
        earliest = max(add_working_days(day_of(consultation_of(self.case).closes_at), 1), self.case.today)
        return _check_closing(self.cleaned_data["closes_on"], earliest)

    def apply(self) -> Done:
        consultation, closes_on = consultation_of(self.case), self.cleaned_data["closes_on"]
        consultation.closes_at = close_of(closes_on)
        consultation.save()
        summary = f"Extended the consultation until {format_time(consultation.closes_at)}"
        summary += _leave_time_to_decide(self.case, closes_on)
        return Done(summary, self.cleaned_data["reason"], due_on=closes_on, records={"consultation": consultation})

    @classmethod
    def undo(cls, step: Step, case: Case, by: User) -> None:
        assert case.proposal.due_on
        Consultation.objects.filter(steps=step).update(closes_at=close_of(case.proposal.due_on))


class Respond(StepForm):
    """You respond for your organisation. Responses are published once the consultation is closed."""

    position = forms.ChoiceField(choices=Response.Position, widget=forms.RadioSelect)
    text = Prose("Response", rows=10)
    file = forms.FileField(label="Attachment", required=False)
    is_confidential = forms.BooleanField(
        label="Keep it confidential",
        required=False,
        help_text="Only the Secretariat and the Regulatory Authorities will read it.",
    )

    def apply(self) -> Done:
        return self.keep(self.by.organisation.name, self.by.organisation, self.case.now)

    def keep(self, respondent: str, organisation: Organisation | None, at: datetime) -> Done:
        given: dict[str, Any] = {name: self.cleaned_data[name] for name in ("position", "text", "is_confidential")}
        if file := self.cleaned_data["file"]:
            given["attachment"] = stored_attachment(file.name, file.file)
            given["attachment"].save()
        consultation = consultation_of(self.case)
        response = consultation.responses.create(
            respondent=respondent, organisation=organisation, received_at=at, **given
        )
        return Done(
            f"Gave the response of {respondent} to the consultation",
            at=at,
            audience=Audience.SECRETARIAT,
            details={"response": str(response.pk)},
            onward=consultation,
        )


class RecordResponse(Respond):
    """For a response that came by post or email. It must have come before the close."""

    respondent = forms.CharField(max_length=200, help_text="The organisation or person who sent it.")
    received_at = Moment("It arrived at")
    field_order = ("respondent", "received_at")

    def clean_received_at(self) -> datetime:
        consultation = consultation_of(self.case)
        moment: datetime = self.cleaned_data["received_at"]
        if moment >= consultation.closes_at:
            raise ValidationError(
                f"It closed at {format_time(consultation.closes_at)}, and late responses are refused."
            )
        if not consultation.opened_at.replace(second=0, microsecond=0) <= moment <= self.case.now:
            raise ValidationError(
                f"Give a time between {format_time(consultation.opened_at)}, when it opened, and now."
            )
        return moment

    def apply(self) -> Done:
        respondent = self.cleaned_data["respondent"]
        organisation = Organisation.objects.filter(name__iexact=respondent).first()
        return self.keep(respondent, organisation, self.cleaned_data["received_at"])


class CloseConsultation(StepForm):
    """This publishes the responses that are not confidential. Record any that came by post or email first."""

    summary = Prose("Summary of the responses", required=False, rows=8)

    def apply(self) -> Done:
        consultation = consultation_of(self.case)
        consultation.status = Consultation.Status.CLOSED
        consultation.save()
        summary = f"Closed the consultation, with {counted(consultation.responses.count(), 'response')}"
        return Done(summary, self.cleaned_data["summary"], records={"consultation": consultation})

    @classmethod
    def undo(cls, step: Step, case: Case, by: User) -> None:
        Consultation.objects.filter(steps=step).update(status=Consultation.Status.OPEN)


def _leave_time_to_decide(case: Case, closes_on: date) -> str:
    """Moves a decision that would fall due before it could be made, and gives the words for that."""
    if case.proposal.decision_due_on is None or case.proposal.decision_due_on > closes_on:
        return ""
    case.proposal.decision_due_on = due_on = closes_on + timedelta(weeks=case.code.decision_weeks)
    return f", which moves the decision to {format_day(due_on)}"


def _on_the_decision(case: Case) -> str:
    """Warns of what `_leave_time_to_decide` would do, since the Secretariat may thus move the regulators' date."""
    if case.proposal.decision_due_on is None:
        return ""
    return (
        f" The decision is due on {format_day(case.proposal.decision_due_on)}. Closing then or later moves that to "
        f"{counted(case.code.decision_weeks, 'week')} after the close."
    )


def _usual_days(case: Case) -> int:
    usual = case.code.least_consultation_days if case.proposal.is_urgent else case.code.consultation_days
    return max(usual, _least_days(case))


def _least_days(case: Case) -> int:
    return case.code.urgent_consultation_days if case.proposal.is_urgent else case.code.least_consultation_days


def _check_closing(day: date, earliest: date) -> date:
    if day < earliest:
        raise ValidationError(f"That is too soon. Give {format_day(earliest)} or later.")
    if not is_working_day(day):
        raise ValidationError(f"That is no Working Day. The next is {format_day(add_working_days(day, 1))}.")
    return day
