"""The page that looks for a case in which a claim fails."""

from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import render
from django.views.decorators.http import require_safe

from moddesk.trying.fields import ValueField, label_of
from moddesk.trying.forms import query_of
from moddesk.trying.showing import answer, inputs_of
from moddesk.trying.trials import Trial, trial_of
from settlement import SettlementError, limits
from settlement.language.symbols import Key
from settlement.trying.questions import Question, claims_of
from settlement.trying.search import Range, search, usual_range
from settlement.trying.sheets import Deadline, Sheet
from settlement.trying.values import write_value

_ENDS = ("from", "to")


class RangesForm(forms.Form):
    """The least and the most to try for each number. An end that is left empty is the usual one."""

    optional_fields = ()

    def __init__(self, question: Question, query: QueryDict) -> None:
        answers = query.copy()
        super().__init__(answers)
        self._numbers = question.numbers
        for variable in self._numbers:
            for end, usual in zip(_ENDS, usual_range(variable), strict=True):
                name = f"{end}.{variable.key}"
                self.fields[name] = ValueField("number", label=label_of(variable, end))
                answers[name] = query.get(name, "").strip() or write_value(usual)

    @property
    def rows(self) -> list[tuple[str, list[forms.BoundField]]]:
        return [(each.description, [self[f"{end}.{each.key}"] for end in _ENDS]) for each in self._numbers]

    def ranges(self) -> dict[Key, Range]:
        answers = self.cleaned_data
        ends = {each.key: (answers.get(f"from.{each.key}"), answers.get(f"to.{each.key}")) for each in self._numbers}
        return {key: (low, high) for key, (low, high) in ends.items() if low is not None and high is not None}

    def clean(self) -> None:
        for key, (low, high) in self.ranges().items():
            if high < low:
                self.add_error(f"to.{key}", "The range ends below where it starts. Swap its ends.")


@require_safe
def page(request: HttpRequest, key: str) -> HttpResponse:
    trial = trial_of(request, key)
    claims = {str(number): each.text for number, each in enumerate(claims_of(trial.drafting.rules), 1)}
    context: dict[str, Any] = {"trial": trial, "claims": list(claims.items())}
    number = request.GET.get("claim", "")
    if trial.drafting.can_run and number in claims:
        context |= {"number": number, "claim": claims[number]}
        try:
            question = Question(*trial.rules, int(number), typed=())
            form = RangesForm(question, request.GET)
            context |= {"form": form, "question": question}
            if form.is_valid():
                context |= _searched(trial, int(number), question, form.ranges())
        except SettlementError as error:
            context["obstacle"] = str(error)
    elif trial.drafting.can_run and number:
        context["obstacle"] = "This drafting has no such claim. Choose one from its list."
    return render(request, "trying/counterexample.html", context)


def _searched(trial: Trial, number: int, question: Question, ranges: dict[Key, Range]) -> dict[str, Any]:
    outcome = search(question, ranges, Deadline(limits.CALCULATOR_SECONDS))
    if not outcome.counterexample:
        return {
            "search": outcome,
            "units": max((each.units for each in outcome.sizes), default=0),
            "periods": max((each.periods for each in outcome.sizes), default=0),
            "rows": max((each.rows for each in outcome.sizes), default=0),
        }
    case, values = outcome.counterexample
    return {
        "search": outcome,
        "answer": answer(Sheet(case, values, Deadline(limits.CALCULATOR_SECONDS))),
        "size": case.size,
        "values": inputs_of(case, values),
        "case_query": trial.query(query_of(number, case, values)),
    }
