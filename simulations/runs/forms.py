from datetime import date, datetime
from typing import Any, cast

from django import forms
from django.core.exceptions import ValidationError

from foundation.accounts.models import Reader
from proposals.register.drafting import Drafting, draftings_of
from proposals.register.models import Proposal
from settlement.calendar import TimeError, format_iso, parse_time
from simulations.datasets.models import Dataset
from simulations.runs.models import Run
from simulations.runs.plan import Plan

_CHOOSE = "Choose one of this proposal's versions or readings."


def _in_this_century(moment: date) -> None:
    if not 2000 <= moment.year <= 2099:
        raise ValidationError("Give a year from 2000 to 2099.")


class _DayField(forms.DateField):
    default_validators = [_in_this_century]  # noqa: RUF012
    input_formats = ("%Y-%m-%d",)
    widget = forms.DateInput({"type": "date"}, format="%Y-%m-%d")


class _TimeField(forms.Field):
    """A moment written as it is in data and formulas, so that the hour which comes twice can be named."""

    default_validators = [_in_this_century]  # noqa: RUF012
    widget = forms.TextInput({"placeholder": "2024-01-18 17:00"})

    def to_python(self, value: str | None) -> datetime | None:
        try:
            return parse_time(value) if value and value.strip() else None
        except TimeError as error:
            raise ValidationError(str(error)) from None


class RunForm(forms.Form):
    drafting = forms.ChoiceField(label="Rules", error_messages=dict.fromkeys(["required", "invalid_choice"], _CHOOSE))
    against = forms.ChoiceField(label="Compare with", required=False, error_messages={"invalid_choice": _CHOOSE})
    datasets = forms.ModelMultipleChoiceField(
        Dataset.objects.none(),
        label="Data",
        required=False,
        error_messages={"invalid_choice": "One of those datasets is no longer available. Choose again."},
    )
    scenario = forms.CharField(
        label="Scenario lines",
        required=False,
        max_length=50_000,
        # Blank lines at the top count in a message's line number.
        strip=False,
        help_text="Optional. Each line is a formula that changes or supplies a variable, on both sides.",
        widget=forms.Textarea({"rows": 4, "class": "code", "spellcheck": "false"}),
    )
    allow_gaps = forms.BooleanField(
        required=False, help_text="Leave out of both totals any value that the data cannot give, and say how many."
    )
    from_day = _DayField(label="First day to report", required=False)
    to_day = _DayField(label="Last day to report", required=False)
    cut_start = _TimeField(label="Drop data before", required=False)
    cut_end = _TimeField(label="Drop data from", required=False)

    def __init__(self, data: Any = None, *, reader: Reader, proposal: Proposal, initial: dict[str, Any]) -> None:
        self.draftings = {drafting.key: drafting for drafting in draftings_of(proposal)}
        runnable = [drafting for drafting in self.draftings.values() if drafting.can_run]
        super().__init__(data, initial={"drafting": _likeliest(runnable)} | initial)
        self.datasets_offered = Dataset.objects.visible_to(reader).ready().for_listing()
        cast(forms.ChoiceField, self.fields["drafting"]).choices = [(key, key) for key in self.draftings]
        cast(forms.ChoiceField, self.fields["against"]).choices = [
            ("", "The Code that it was drafted against"),
            *((drafting.key, drafting.name) for drafting in runnable),
        ]
        cast("forms.ModelMultipleChoiceField[Dataset]", self.fields["datasets"]).queryset = self.datasets_offered

    @property
    def limits_dates(self) -> bool:
        return any(self[name].value() for name in ("from_day", "to_day", "cut_start", "cut_end"))

    def clean_drafting(self) -> Drafting:
        return self.draftings[self.cleaned_data["drafting"]]

    def clean_against(self) -> Drafting | None:
        return self.draftings.get(self.cleaned_data["against"])

    def clean_datasets(self) -> list[Dataset]:
        return list(self.cleaned_data["datasets"].reverse())

    def clean_scenario(self) -> str:
        return str(self.cleaned_data["scenario"]).replace("\r\n", "\n").rstrip()

    def clean(self) -> None:
        if not self.errors:
            self.plan().check()

    def plan(self) -> Plan:
        return Plan(**self.cleaned_data)


def choices_of(run: Run) -> dict[str, Any]:
    """The form's values that would make a run again."""
    return {
        "drafting": run.drafting.key,
        "against": run.against.key if run.against else "",
        "datasets": [str(dataset.pk) for dataset in run.datasets],
        "scenario": run.scenario.text if run.scenario else "",
        "allow_gaps": run.allow_gaps,
        "from_day": run.from_day,
        "to_day": run.to_day,
        "cut_start": format_iso(run.cut_start) if run.cut_start else "",
        "cut_end": format_iso(run.cut_end) if run.cut_end else "",
    }


def _likeliest(runnable: list[Drafting]) -> str:
    """The newest version's first reading, which holds what was meant, or else its own text."""
    newest = [drafting for drafting in runnable if drafting.version == runnable[0].version]
    return min(newest, key=lambda drafting: drafting.reading is None).key if newest else ""
