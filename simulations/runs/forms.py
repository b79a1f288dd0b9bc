from typing import Any, cast

from django import forms
from django.http import QueryDict

from foundation.accounts.models import Reader
from proposals.register.drafting import Drafting, draftings_of
from proposals.register.models import Proposal
from settlement.calendar import format_iso
from simulations.datasets.models import Dataset
from simulations.runs.covers import as_form_data, cover_forms_in
from simulations.runs.fields import DayField, NamesField, TimeField
from simulations.runs.models import Run
from simulations.runs.plan import Plan
from simulations.runs.terms import Terms

_CHOOSE = "Choose one of this proposal's versions or readings."
# A field for a constant is named with this, and then its input.
_CONSTANT = "constant:"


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
    participants = NamesField(help_text="One on each line, as the data names them.")
    units = NamesField(help_text="One on each line, of any kind.")
    allow_gaps = forms.BooleanField(
        required=False, help_text="Leave out of both totals any value that the data cannot give, and say how many."
    )
    from_day = DayField(label="First day to report", required=False)
    to_day = DayField(label="Last day to report", required=False)
    cut_start = TimeField(label="Drop data before", required=False)
    cut_end = TimeField(label="Drop data from", required=False)

    def __init__(self, data: Any = None, *, reader: Reader, proposal: Proposal, initial: dict[str, Any]) -> None:
        self._reader, self._proposal = reader, proposal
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

    @property
    def limits_units(self) -> bool:
        return any(self[name].value() for name in ("participants", "units"))

    @property
    def constants(self) -> dict[str, str]:
        given = {name: str(self.data[name]).strip() for name in self.data if name.startswith(_CONSTANT)}
        return {name.removeprefix(_CONSTANT): value for name, value in given.items() if value}

    def preview(self) -> "RunForm":
        """A form that is bound to what this one shows, and has none of the errors that starting a run added."""
        return RunForm(
            self.data if self.is_bound else self.initial, reader=self._reader, proposal=self._proposal, initial={}
        )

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
        given = dict(self.cleaned_data)
        subject = {name: given.pop(name) for name in ("drafting", "against", "datasets")}
        covers = {key: form.answers for key, form in cover_forms_in(self.data).items() if form.is_valid()}
        return Plan(**subject, terms=Terms(**given, constants=self.constants, covers=covers))


def choices_in(query: QueryDict) -> dict[str, Any]:
    """The form's values that a link may give."""
    return {"datasets": query.getlist("datasets")} | ({"drafting": query["drafting"]} if "drafting" in query else {})


def choices_of(run: Run) -> dict[str, Any]:
    """The form's values that would make a run again."""
    terms = run.terms
    return {
        "drafting": run.drafting.key,
        "against": run.against.key if run.against else "",
        "datasets": [str(dataset.pk) for dataset in run.datasets],
        "scenario": terms.scenario,
        "participants": "\n".join(terms.participants),
        "units": "\n".join(terms.units),
        "allow_gaps": terms.allow_gaps,
        "from_day": terms.from_day,
        "to_day": terms.to_day,
        "cut_start": format_iso(terms.cut_start) if terms.cut_start else "",
        "cut_end": format_iso(terms.cut_end) if terms.cut_end else "",
        **{_CONSTANT + name: value for name, value in terms.constants.items()},
        **as_form_data(terms.covers),
    }


def _likeliest(runnable: list[Drafting]) -> str:
    """The newest version's first reading, which holds what was meant, or else its own text."""
    newest = [drafting for drafting in runnable if drafting.version == runnable[0].version]
    return min(newest, key=lambda drafting: drafting.reading is None).key if newest else ""
