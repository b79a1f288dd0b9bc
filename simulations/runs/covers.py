"""Asking what a table of trades, acceptances or any other list covers, where its dataset does not say."""

from collections.abc import Mapping
from typing import Any

from django import forms

from foundation.accounts.models import User
from proposals.codes.fields import Day
from settlement.data.mapping import CHOICES
from simulations.runs.fields import NamesField
from simulations.runs.models import Run
from simulations.runs.plan import Question

_ANSWERS = ("covers", "covers_only", "covers_from", "covers_to")
_RUNS_RECALLED = 20


class CoverForm(forms.Form):
    """Its prefix is the question's key."""

    covers = forms.ChoiceField(
        label="For whom does it hold every row?", choices=CHOICES["covers"], widget=forms.RadioSelect
    )
    covers_only = NamesField(
        label="Which units or participants?",
        help_text="One on each line. Without any, those that its rows name. Include a unit that had no row.",
    )
    covers_from = Day("Complete from", required=False)
    covers_to = Day("Complete to", required=False)

    use_required_attribute = False

    def clean(self) -> None:
        first, last = map(self.cleaned_data.get, _ANSWERS[2:])
        if first and last and last < first:
            self.add_error("covers_to", "The last day that the table covers is before the first. Swap them.")

    @property
    def answers(self) -> dict[str, str]:
        names = "; ".join(self.cleaned_data["covers_only"]) if self.cleaned_data["covers"] == "own" else ""
        return {name: str(value) for name, value in (self.cleaned_data | {"covers_only": names}).items() if value}


def cover_forms_in(data: Mapping[str, Any]) -> dict[str, CoverForm]:
    """Those whose first question has been answered, by key."""
    keys = [name.removesuffix("-covers") for name in data if name.endswith("-covers") and data[name]]
    return {key: CoverForm(data, prefix=key) for key in keys}


def as_form_data(covers: Mapping[str, Mapping[str, str]]) -> dict[str, str]:
    return {f"{key}-{name}": value for key, answers in covers.items() for name, value in answers.items()}


def form_for(question: Question, data: Mapping[str, Any], user: User) -> CoverForm:
    """As it was answered. Or else as far as it was filled, over the organisation's last answer or the table's days."""
    if answered := cover_forms_in(data).get(question.key):
        return answered
    runs = Run.objects.filter(organisation=user.organisation, inputs__revision=question.revision)[:_RUNS_RECALLED]
    recalled = next(filter(None, (run.stored_terms.get("covers", {}).get(question.key) for run in runs)), None)
    days = dict(zip(_ANSWERS[2:], question.days or (), strict=False))
    typed = {name: value for name in _ANSWERS if (value := data.get(f"{question.key}-{name}"))}
    return CoverForm(prefix=question.key, initial=(recalled or days) | typed)
