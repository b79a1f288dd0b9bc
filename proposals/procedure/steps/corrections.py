"""Entering the past, and correcting the record. Nothing is erased."""

from datetime import date, timedelta
from typing import Any

from django import forms
from django.core.exceptions import ValidationError

from foundation.accounts.models import Organisation
from proposals.codes.fields import Day, Moment, Prose
from proposals.codes.models import Code
from proposals.procedure.case import Case
from proposals.procedure.steps.dates import check_past
from proposals.procedure.steps.intake import came_by_email, report_due_on
from proposals.procedure.transition import Done, StepForm
from proposals.register.history import NOT_KNOWN
from proposals.register.models import FormerReference, Proposal, Type
from proposals.register.states import State
from settlement.calendar import format_day, format_time, midnight

# The states that rest on no record of a meeting, a vote or a consultation, so that the past can be entered in them.
_BEFORE_THE_REPORT = (State.RECEIVED, State.DEFERRED, State.WORKING_GROUP, State.RECOMMENDED, State.NOT_RECOMMENDED)
_DECIDED = (
    State.AWAITING_DECISION,
    State.FURTHER_WORK,
    State.APPROVED,
    State.REJECTED,
    State.WITHDRAWN,
    State.NOT_KNOWN,
)
PAST_OF_A_COMMITTEE = (*_BEFORE_THE_REPORT, State.SPURIOUS, *_DECIDED)
PAST_OF_A_WORKSHOP = (State.RECEIVED, State.DEFERRED, State.AWAITING_TIMETABLE, State.TIMETABLED, *_DECIDED)

RECORD_PAST = "record-past"


def past_of(code: Code) -> tuple[State, ...]:
    return PAST_OF_A_COMMITTEE if code.has_committee else PAST_OF_A_WORKSHOP


def has_only_a_past(case: Case) -> bool:
    """No past step is recorded after one that was made here, so the last step tells."""
    return case.proposal.is_past and (case.last_step is None or case.last_step.transition == RECORD_PAST)


class RecordPast(StepForm):
    """Record something that happened before the proposal was entered here. This never changes the Code."""

    must_be_chosen = ("state",)

    state = forms.ChoiceField(label="Its status afterwards")
    happened_on = Day("It happened on", required=False, help_text="Leave it empty if the date is not known.")
    summary = forms.CharField(
        label="What happened", max_length=200, required=False, help_text="Such as “Discussed at Workshop 12”."
    )
    note = Prose("More about it", required=False, rows=3)
    effective_at = Moment("If it was approved, it takes effect at", required=False)
    took_effect = forms.BooleanField(label="It has taken effect, at a time that is not known", required=False)

    def prepare(self) -> None:
        field: Any = self.fields["state"]
        field.choices = [(state.value, state.label) for state in past_of(self.code)]
        self.initial |= {"state": self.proposal.state, "effective_at": self.proposal.effective_at}
        self.initial["took_effect"] = self.proposal.took_effect

    def clean_happened_on(self) -> date | None:
        day = self.cleaned_data["happened_on"]
        return check_past(day, self.case, since=self.proposal.received_on) if day else None

    def apply(self) -> Done:
        given, proposal = self.cleaned_data, self.proposal
        state, day, effective_at = State(given["state"]), given["happened_on"], given["effective_at"]
        if effective_at and state != State.APPROVED:
            raise ValidationError(
                {"effective_at": "Only an approved proposal takes effect. Clear this, or change the status."}
            )
        if effective_at and proposal.received_on and effective_at < midnight(proposal.received_on):
            raise ValidationError(
                {"effective_at": f"That is before it was received, on {format_day(proposal.received_on)}."}
            )
        proposal.effective_at = effective_at
        proposal.took_effect = given["took_effect"] and state == State.APPROVED and not effective_at
        proposal.report_due_on = report_due_on(proposal) if state in _BEFORE_THE_REPORT else None
        was_sent = day and state == State.AWAITING_DECISION and self.code.has_committee
        proposal.decision_due_on = day + timedelta(weeks=self.code.decision_weeks) if was_sent else None
        summary = (
            given["summary"] or f"{state.label}{f', effective {format_time(effective_at)}' if effective_at else ''}"
        )
        return Done(summary, given["note"], to=state, at=midnight(day) if day else NOT_KNOWN)


class CorrectDetails(StepForm):
    """This corrects the register’s entry. The history keeps what it said, and the versions stay as they were."""

    reference = forms.CharField(label="ID", max_length=30)
    title = forms.CharField(max_length=300)
    type = forms.ChoiceField(choices=[("", "Not known"), *Type.choices], required=False)
    proposer = forms.ModelChoiceField(Organisation.objects.order_by("name"), empty_label="Not known", required=False)
    received_on = Day("Date of receipt")
    reason = Prose("Reason for the correction", rows=3)

    def prepare(self) -> None:
        if self.proposal.is_past:
            self.fields["reference"].required = self.fields["received_on"].required = False
        elif came_by_email(self.case):
            self.fields["proposer"].required = True
        else:
            # Its proposer's organisation owns its submissions, and the contact details in them.
            del self.fields["proposer"]
        if has_only_a_past(self.case) and not self.proposal.versions.exclude(base=None).exists():
            self.fields["code"] = forms.ModelChoiceField(Code.objects.all(), label="Code", empty_label=None)
            self.order_fields(["reference", "code"])
        self.details = [name for name in self.fields if name != "reason"]
        self.initial |= {name: getattr(self.proposal, name) for name in self.details}

    def clean_received_on(self) -> date | None:
        day = self.cleaned_data["received_on"]
        return check_past(day, self.case) if day else None

    def apply(self) -> Done:
        proposal, changes = self.proposal, []
        if proposal.reference not in ("", self.cleaned_data["reference"]):
            FormerReference.objects.update_or_create(reference=proposal.reference, defaults={"proposal": proposal})
        follows_receipt = proposal.report_due_on is not None and proposal.report_due_on == report_due_on(proposal)
        for name in self.details:
            if (was := getattr(proposal, name)) != (now := self.cleaned_data[name]):
                label = self[name].label if name in ("reference", "code") else str(self[name].label).lower()
                changes.append(f"its {label} from {_in_words(was)} to {_in_words(now)}")
                setattr(proposal, name, now)
        if not changes:
            raise ValidationError("Nothing differs from the register. Change what is mistaken.")
        if proposal.code != self.code and proposal.state not in past_of(proposal.code):
            raise ValidationError({"code": f"That Code has no status “{proposal.status_label}”. Record another first."})
        if follows_receipt:
            proposal.report_due_on = report_due_on(proposal)
        proposal.clean_fields(exclude=[each.name for each in Proposal._meta.fields if each.name not in self.details])
        proposal.validate_constraints()
        return Done(f"Corrected {', and '.join(changes)}", self.cleaned_data["reason"])


def _in_words(value: object) -> str:
    return format_day(value) if isinstance(value, date) else f"“{value}”" if value else "not known"
