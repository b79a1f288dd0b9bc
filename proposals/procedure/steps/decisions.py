"""The Regulatory Authorities' decision, and the time at which it takes effect."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import date, datetime
from typing import Any

from dateutil.relativedelta import relativedelta
from django import forms
from django.core.exceptions import ValidationError

from foundation.accounts.models import User
from proposals.codes.amending import texts_in
from proposals.codes.fields import Day, Drafting, Moment, Prose
from proposals.codes.models import CodeVersion
from proposals.codes.working_days import add_working_days
from proposals.drafting.alterations import Alterations
from proposals.procedure.case import Case
from proposals.procedure.incorporation import conflicts, incorporate, obstacles, take_out
from proposals.procedure.models import Step
from proposals.procedure.steps.corrections import RECORD_PAST
from proposals.procedure.steps.dates import check_coming, check_past, moment_on
from proposals.procedure.transition import Done, StepForm
from proposals.register.models import SettingAside, Version
from proposals.register.states import State
from proposals.register.versions import add_version, fingerprint
from settlement import RuleBook
from settlement.calendar import day_of, format_day, format_time, midnight
from settlement.wording import counted, listed


def is_not_yet_in_force(case: Case) -> bool:
    return not case.proposal.is_effective


def is_not_in_the_code(case: Case) -> bool:
    return case.version is not None and case.code_version is None


def needs_reconciling(case: Case) -> bool:
    return bool(case.version and not case.code_version and obstacles_at_last(case.version, case))


def obstacles_at_last(version: Version, case: Case) -> list[str]:
    """Why a version could not take effect even after all that is set already."""
    latest = case.code.latest()
    return obstacles(version, max(case.now, latest.effective_at or case.now)) if latest else []


def earliest_effect(case: Case, approved_at: datetime) -> datetime:
    """An Urgent change need not wait the usual days."""
    usual = midnight(add_working_days(day_of(approved_at), case.code.effect_days))
    return approved_at if case.proposal.is_urgent else max(usual, approved_at)


def _check_effect(case: Case, effective_at: datetime, approved_at: datetime | None) -> None:
    if approved_at and effective_at < (earliest := earliest_effect(case, approved_at).replace(second=0, microsecond=0)):
        raise ValidationError({"effective_at": f"It cannot take effect before {format_time(earliest)}."})


def _backdating() -> forms.BooleanField:
    return forms.BooleanField(
        label="That time has passed, and the Code is to show the change as in force since then",
        help_text="Tick this only for a time before today.",
        required=False,
    )


def _check_backdating(case: Case, at: datetime, *, is_meant: bool) -> None:
    """A mistyped month must not change the Code's past."""
    if day_of(at) < case.today and not is_meant:
        raise ValidationError(
            {"is_backdated": f"{format_time(at)} has passed. Correct it, or confirm that it is meant."}
        )


def _take_effect(case: Case, version: Version, at: datetime, by: User) -> str:
    case.proposal.effective_at = at
    return f"from {format_time(at)}, in version {incorporate(version, at, by=by).number} of the Code"


class _Decision(StepForm):
    reasons = Prose("Reasons", rows=8)
    decided_on = Day("Date of the decision")

    def prepare(self) -> None:
        self.initial["decided_on"] = self.case.today

    def clean_decided_on(self) -> date:
        arrival = self.case.steps.filter(target=State.AWAITING_DECISION).exclude(source=State.AWAITING_DECISION).last()
        since = day_of(arrival.happened_at) if arrival and arrival.happened_at else self.proposal.received_on
        return check_past(self.cleaned_data["decided_on"], self.case, since=since)

    @property
    def decided_at(self) -> datetime:
        return moment_on(self.cleaned_data["decided_on"], self.case)

    def decide(self, summary: str, version: Version | None = None) -> Done:
        self.proposal.decision_due_on = None
        details = {"form_hash": fingerprint(version)} if version else {}
        records = {"version": version or self.case.version}
        return Done(summary, self.cleaned_data["reasons"], at=self.decided_at, records=records, details={**details})


class Redrafting(StepForm):
    """A step whose field `text` starts as the newest version's drafting. Its page shows that in the editor."""

    # The editor's own buttons send the form before it is finished.
    use_required_attribute = False

    @property
    def checked_against(self) -> CodeVersion | None:
        return self.code.latest()


class Approve(_Decision, Redrafting):
    """Once it has an effective time, its paragraphs go into a new version of the Code."""

    when = forms.ChoiceField(label="It takes effect", initial="usual", widget=forms.RadioSelect)
    effective_at = Moment("The time, if you name one", required=False, help_text="In Irish time.")
    is_backdated = _backdating()
    text = Drafting(
        "Legal drafting",
        required=False,
        help_text="Leave it as it is, or alter it. Altered drafting is kept as a new version.",
    )

    def prepare(self) -> None:
        super().prepare()
        self.initial["text"] = self.case.version.text if self.case.version else ""
        wait = counted(self.code.effect_days, "Working Day")
        due = format_time(earliest_effect(self.case, self.case.now))
        usual = "On approval" if self.proposal.is_urgent else f"{wait} after approval: {due}, if you decide today"
        when = self.fields["when"]
        assert isinstance(when, forms.ChoiceField)
        when.choices = [
            ("usual", usual),
            ("named", "At a later time, named below"),
            ("later", "At a time to be set later"),
        ]

    @property
    def checked_against(self) -> CodeVersion | None:
        return (self.case.version and self.case.version.base) or super().checked_against

    def clean_text(self) -> str:
        text: str = self.cleaned_data["text"]
        if not text and self.data.get("text") is not None and self.initial["text"].strip():
            raise ValidationError("You have taken out all of the drafting. Put some back, or reject the proposal.")
        return text

    def defaults(self, given: Mapping[str, Any]) -> dict[str, Any]:
        return super().defaults(given) | ({"when": "named"} if given.get("effective_at") else {})

    def apply(self) -> Done:
        version, text, effective_at = self.case.version, self.cleaned_data["text"], self._effective_at()
        assert version
        summary = f"Approved version {version.number}"
        if text and Alterations(version, text):
            self._refuse_superseded(text, version)
            version = add_version(self.proposal, Version.Origin.ALTERED, like=version, text=text)
            summary += f", with altered drafting as version {version.number}"
        if not version.text.strip() and not self.proposal.is_past:
            raise ValidationError({"text": f"{version} has no legal drafting. Give some, or ask for further work."})
        if effective_at:
            _check_backdating(self.case, effective_at, is_meant=self.cleaned_data["is_backdated"])
            summary += f", to take effect {_take_effect(self.case, version, effective_at, self.by)}"
        return self.decide(summary, version)

    def _refuse_superseded(self, text: str, newest: Version) -> None:
        """A page that was opened before a reconciliation still holds the drafting that would overwrite the Code."""
        if any(each.text.strip() == text for each in self.proposal.versions.exclude(base=newest.base)):
            self.catch_up("text")
            raise ValidationError(
                f"That drafting has been replaced by {newest}, which is now shown below. Read it first."
            )

    def _effective_at(self) -> datetime | None:
        when, named = self.cleaned_data["when"], self.cleaned_data["effective_at"]
        if (when == "named") != bool(named):
            cure = "Clear this time, or choose to name one." if named else "Name the time, or choose another answer."
            raise ValidationError({"effective_at": cure})
        if named:
            _check_effect(self.case, named, self.decided_at)
        return earliest_effect(self.case, self.decided_at) if when == "usual" else named

    @classmethod
    def undo(cls, step: Step, case: Case, by: User) -> None:
        take_out(case.proposal, by=by, reason=f"The approval of {case.proposal} was entered by mistake.")
        if step.version and step.version.origin == Version.Origin.ALTERED:
            SettingAside.objects.create(version=step.version)


class Reject(_Decision):
    """This closes the proposal. Anyone may raise it again as a new one."""

    def apply(self) -> Done:
        return self.decide("Rejected it")


class AskForFurtherWork(_Decision):
    """The proposal goes back to be considered again. Say in your reasons what work is needed."""

    due_on = Day("The work is due on", required=False)

    def apply(self) -> Done:
        due_on = self.cleaned_data["due_on"]
        done = self.decide(f"Asked for further work{f', by {format_day(due_on)}' if due_on else ''}")
        if not self.code.has_committee:
            return replace(done, due_on=due_on)
        self.proposal.report_due_on = due_on or day_of(self.decided_at) + relativedelta(months=self.code.report_months)
        return done

    def clean_due_on(self) -> date | None:
        day = self.cleaned_data["due_on"]
        return check_coming(day, self.case) if day else None


class SetEffectiveTime(StepForm):
    """Its paragraphs go into a new version of the Code, which is in force from that time."""

    must_be_chosen = ("effective_at",)

    effective_at = Moment("It takes effect at", help_text="In Irish time.")
    is_backdated = _backdating()
    reason = Prose("Reason", required=False, rows=3)

    def prepare(self) -> None:
        self.initial["effective_at"] = self.proposal.effective_at

    def apply(self) -> Done:
        at, version = self.cleaned_data["effective_at"], self.case.version
        assert version
        approval = self.case.steps.filter(target=State.APPROVED).exclude(source=State.APPROVED).last()
        _check_effect(self.case, at, approval.happened_at if approval else None)
        _check_backdating(self.case, at, is_meant=self.cleaned_data["is_backdated"])
        take_out(self.proposal, by=self.by, reason=f"{self.proposal} was given another effective time.")
        return Done(
            f"Set it to take effect {_take_effect(self.case, version, at, self.by)}", self.cleaned_data["reason"]
        )

    @classmethod
    def undo(cls, step: Step, case: Case, by: User) -> None:
        take_out(case.proposal, by=by, reason=f"The effective time of {case.proposal} was entered by mistake.")
        # An earlier time that was only recorded from the past never put it into the Code.
        was_in_code = case.steps.filter(target=State.APPROVED).exclude(transition=RECORD_PAST).exists()
        if step.version and case.proposal.effective_at and was_in_code:
            incorporate(step.version, case.proposal.effective_at, by=by)


class Incorporate(StepForm):
    """Its paragraphs go into the Code from its effective time. Do this only if the Code held here lacks them."""

    def apply(self) -> Done:
        assert self.case.version
        assert self.proposal.effective_at
        return Done(
            f"Incorporated it {_take_effect(self.case, self.case.version, self.proposal.effective_at, self.by)}"
        )

    @classmethod
    def undo(cls, step: Step, case: Case, by: User) -> None:
        take_out(case.proposal, by=by, reason=f"{case.proposal} was incorporated by mistake.")


class Reconcile(Redrafting):
    """Rewrite the drafting so that it keeps what other modifications have done. It is kept as a new version."""

    must_be_chosen = ("text",)

    text = Drafting("Reconciled drafting")
    code_version = forms.IntegerField(widget=forms.HiddenInput, required=False)
    replaces = forms.BooleanField(
        label="Where I have left a paragraph as it was drafted, it is meant to replace the Code’s", required=False
    )
    reason = Prose("What was done to reconcile it", rows=3)

    def prepare(self) -> None:
        assert self.case.version
        self.version, self.latest = self.case.version, self.code.latest()
        self.conflicts = conflicts(self.version, self.latest) if self.latest else []
        self.initial |= {"text": self.version.text, "code_version": self.latest.number if self.latest else None}

    def apply(self) -> Done:
        text = self.cleaned_data["text"]
        if self.cleaned_data["code_version"] not in (None, self.initial["code_version"]):
            self.catch_up("code_version")
            raise ValidationError("The Code has changed again since you began. Check the texts above, and save again.")
        texts = texts_in(RuleBook.parse(text))
        untouched = [each.number for each in self.conflicts if texts.get(each.number) == each.proposed]
        if untouched and not self.cleaned_data["replaces"]:
            problem = f"The drafting of {listed(untouched)} is as it was, so it would undo what has changed since."
            raise ValidationError({"text": f"{problem} Rewrite it, or confirm below that this is meant."})
        version = add_version(self.proposal, Version.Origin.RECONCILED, like=self.version, text=text, base=self.latest)
        if found := obstacles_at_last(version, self.case):
            raise ValidationError({"text": found})
        return Done(
            f"Reconciled it with the Code, as version {version.number}",
            self.cleaned_data["reason"],
            records={"version": version},
            details={"form_hash": fingerprint(version)},
        )

    @classmethod
    def undo(cls, step: Step, case: Case, by: User) -> None:
        assert step.version
        SettingAside.objects.create(version=step.version)
