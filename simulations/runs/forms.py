from contextlib import suppress
from dataclasses import replace
from typing import Any, cast

from django import forms
from django.core.exceptions import ValidationError
from django.http import QueryDict

from foundation.accounts.models import Reader
from proposals.codes.fields import Day, Moment
from proposals.codes.models import CodeVersion
from proposals.register.drafting import Drafting, draftings_of
from proposals.register.models import Proposal
from settlement import Rules
from settlement.calendar import day_of, format_day, format_iso
from simulations.datasets.models import Dataset
from simulations.runs.covers import as_form_data, cover_forms_in
from simulations.runs.draftings import draftings_under, own_draft
from simulations.runs.fields import NamesField
from simulations.runs.models import Run
from simulations.runs.plan import Plan
from simulations.runs.scenario_form import LinesField
from simulations.runs.terms import Terms
from simulations.scenarios.models import Scenario

ALONGSIDE = ("second", "third", "fourth")

_CHOOSE = "Choose one of this proposal's versions or readings."
# A field for a constant is named with this, and then its input.
_CONSTANT = "constant:"


class RunForm(forms.Form):
    drafting = forms.ChoiceField(label="Rules", error_messages=dict.fromkeys(["required", "invalid_choice"], _CHOOSE))
    against = forms.ChoiceField(label="Compare with", required=False, error_messages={"invalid_choice": _CHOOSE})
    code = forms.ChoiceField(
        label="Rest both sides on",
        required=False,
        help_text="Both sides have the same Code under them, so that no other modification is counted.",
    )
    second = forms.ChoiceField(label="Then apply", required=False)
    third = forms.ChoiceField(label="And then", required=False)
    fourth = forms.ChoiceField(label="And last", required=False)
    datasets = forms.ModelMultipleChoiceField(
        Dataset.objects.none(),
        label="Data",
        required=False,
        error_messages={"invalid_choice": "One of those datasets is no longer available. Choose again."},
    )
    scenario = LinesField()
    participants = NamesField(picks="participant", help_text="One on each line, as the data names them.")
    units = NamesField(picks="unit", help_text="One on each line, of any kind.")
    allow_gaps = forms.BooleanField(
        required=False, help_text="Leave out of both totals any value that the data cannot give, and say how many."
    )
    from_day = Day("First day to report", required=False)
    to_day = Day("Last day to report", required=False)
    cut_start = Moment("Drop data before", required=False)
    cut_end = Moment("Drop data from", required=False)

    def __init__(self, data: Any = None, *, reader: Reader, proposal: Proposal, initial: dict[str, Any]) -> None:
        self._reader, self._proposal = reader, proposal
        own = [*filter(None, [own_draft(proposal, reader)]), *draftings_of(proposal)]
        self.draftings = {drafting.key: drafting for drafting in own}
        runnable = [drafting for drafting in own if drafting.can_run]
        super().__init__(data, initial={"drafting": likeliest(runnable)} | initial)
        under_the_code = draftings_under(proposal.code, reader)
        self.rivals = {each.key: each for each in under_the_code if each.version.proposal != proposal}
        self.codes = {str(each.pk): each for each in proposal.code.timeline().reverse()}
        self.datasets_offered = Dataset.objects.visible_to(reader).ready().for_listing()
        rivals = [(key, str(drafting)) for key, drafting in self.rivals.items()]
        kin = [(drafting.key, drafting.name) for drafting in runnable if not drafting.is_draft]
        groups = [group for group in (("This proposal", kin), ("Another proposal", rivals)) if group[1]]
        choices: dict[str, list[Any]] = {
            "drafting": [(key, key) for key in self.draftings],
            "against": [("", "The Code"), *groups],
            "code": [("", "The Code that it was drafted against"), *((k, _dated(v)) for k, v in self.codes.items())],
            **{name: [("", "No other"), *rivals] for name in ALONGSIDE},
        }
        for name, offered in choices.items():
            cast(forms.ChoiceField, self.fields[name]).choices = offered
        cast("forms.ModelMultipleChoiceField[Dataset]", self.fields["datasets"]).queryset = self.datasets_offered

    @property
    def rules_offered(self) -> list[Rules]:
        """Those whose variables a scenario might set."""
        chosen = (self.rivals.get(self[name].value()) for name in ("against", *ALONGSIDE))
        return [rules for each in (*filter(None, chosen), *self.draftings.values()) for rules in each.sides]

    @property
    def has_company(self) -> bool:
        return any(self[name].value() for name in ALONGSIDE)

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
        return (self.draftings | self.rivals).get(self.cleaned_data["against"])

    def clean_datasets(self) -> list[Dataset]:
        return list(self.cleaned_data["datasets"].reverse())

    def clean(self) -> None:
        if not self.errors:
            try:
                self.plan().check()
            except ValidationError as error:
                self.refuse(error)

    def refuse(self, error: ValidationError) -> None:
        """Show a plan's faults beside the fields that made it."""
        for name, messages in error.update_error_dict({}).items():
            self.add_error(ALONGSIDE[0] if name == "alongside" else name, ValidationError(messages))

    def plan(self) -> Plan:
        given = dict(self.cleaned_data)
        subject = {name: given.pop(name) for name in ("drafting", "against", "datasets")}
        subject["alongside"] = [self.rivals[key] for key in map(given.pop, ALONGSIDE) if key]
        if code := given.pop("code"):
            subject["drafting"] = replace(subject["drafting"], base=self.codes[code])
        covers = {key: form.answers for key, form in cover_forms_in(self.data).items() if form.is_valid()}
        return Plan(**subject, terms=Terms(**given, constants=self.constants, covers=covers))


def choices_in(query: QueryDict, reader: Reader) -> dict[str, Any]:
    """The form's values that a link may give. `scenario` is a saved one's key."""
    choices: dict[str, Any] = {name: query[name] for name in ("drafting", "against", *ALONGSIDE) if name in query}
    with suppress(ValidationError, Scenario.DoesNotExist):
        choices["scenario"] = Scenario.objects.visible_to(reader).get(pk=query.get("scenario", "")).text
    return choices | {"datasets": query.getlist("datasets")}


def choices_of(run: Run) -> dict[str, Any]:
    """The form's values that would make a run again."""
    terms = run.terms
    return {
        "drafting": run.drafting.key,
        "against": run.against.key if run.against else "",
        "code": str(run.base_id) if run.is_rebased else "",
        **{name: each.key for name, each in zip(ALONGSIDE, run.alongside, strict=False)},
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


def _dated(code: CodeVersion) -> str:
    since = f"from {format_day(day_of(code.effective_at))}" if code.effective_at else "before records here begin"
    return f"The Code {since}: version {code.number} ({code.label})"


def likeliest(runnable: list[Drafting]) -> str:
    """The newest version's first reading, which holds what was meant, or else its own text, or else the draft."""
    runnable = [drafting for drafting in runnable if not drafting.is_draft] or runnable
    newest = [drafting for drafting in runnable if drafting.version == runnable[0].version]
    return min(newest, key=lambda drafting: drafting.reading is None).key if newest else ""
