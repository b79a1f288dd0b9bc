"""Trying a text with no dataset: the calculator, and the search for a case in which a claim fails."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from django.core.exceptions import ValidationError
from drf_spectacular.utils import OpenApiExample, extend_schema
from rest_framework import permissions, serializers
from rest_framework.request import Request
from rest_framework.response import Response

from moddesk.api.bodies import Body, Query, Reply
from moddesk.api.fields import texts
from moddesk.api.register.proposals.below import OfProposal
from moddesk.api.register.proposals.cases import CaseBody, read_cells, runnable, size_in, values_in
from moddesk.api.register.proposals.scrutiny import base_of
from moddesk.api.register.proposals.workings import CalculationSerializer, calculation
from proposals.register.drafting import Drafting, draftings_of
from settlement import SettlementError, limits
from settlement.language.symbols import Key
from settlement.trying.cases import Case, Size, usual_size
from settlement.trying.examples import Example
from settlement.trying.questions import Question, calculated, claims_of
from settlement.trying.search import Range, search, usual_range
from settlement.trying.sheets import Deadline, Sheet
from settlement.trying.values import write_value
from settlement.wording import listed

_ANYONE: list[Any] = [{"token": []}, {}]
_ENDS = "By input, such as PIMB[γ]. Each that is left out takes its usual range."
_WHICH = "A version’s number, a reading’s id, or `draft`. By default, the newest version or reading that can run."


class _Choice(Query):
    version = serializers.CharField(required=False, help_text=_WHICH)


class SubjectsSerializer(Reply):
    changed = texts("The variables whose formulas it changes.")
    claims = texts("Their words.")
    others = texts("The other variables that have formulas.")


class CalculationBody(CaseBody):
    version = serializers.CharField(required=False, help_text=_WHICH)
    typed = texts(
        "Variables that take values in place of their formulas, on both sides. By default, those in `values` or, "
        "with no values, the nearest that the proposal cannot move.",
        required=False,
    )


class SearchBody(Body):
    version = serializers.CharField(required=False, help_text=_WHICH)
    claim = serializers.CharField(max_length=1_000, help_text="Its words.")
    lowest = serializers.DictField(child=serializers.CharField(max_length=100), default=dict, help_text=_ENDS)
    highest = serializers.DictField(child=serializers.CharField(max_length=100), default=dict, help_text=_ENDS)


class SearchSerializer(Reply):
    counterexample = CalculationSerializer(allow_null=True, help_text="Null if none was found, which is not a proof.")
    tried = serializers.IntegerField(help_text="Small cases.")
    tested = serializers.IntegerField(help_text="Those that met the claim’s condition and gave it a value.")
    ran_out_of_time = serializers.BooleanField()
    tests_names = serializers.BooleanField(help_text="A formula tests a name with Key, and no unit here has one.")
    lowest = serializers.DictField(child=serializers.CharField(), help_text="Of each range that was searched.")
    highest = serializers.DictField(child=serializers.CharField())


_A_CASE = OpenApiExample("A high price", {"about": "CAP[γ]", "values": {"PIMB[γ]": "800"}}, request_only=True)
_A_SEARCH = OpenApiExample(
    "With negative prices", {"claim": "Nobody is paid less", "lowest": {"PIMB[γ]": "-500"}}, request_only=True
)


class Calculator(OfProposal):
    """Nothing is kept, so anyone who can read the text may ask."""

    permission_classes, pagination_class, filter_backends = (permissions.AllowAny,), None, ()

    @extend_schema(parameters=[_Choice], responses=SubjectsSerializer)
    def subjects(self, request: Request, proposal: str) -> Response:
        """What the calculator can work out."""
        _, drafting = self._text(self.given(_Choice))
        changed, others = ([str(each.key) for each in variables] for variables in calculated(*drafting.sides))
        return Response({"changed": changed, "claims": _claims(drafting), "others": others})

    @extend_schema(request=CalculationBody, responses=CalculationSerializer, examples=[_A_CASE], auth=_ANYONE)
    def calculate(self, request: Request, proposal: str) -> Response:
        """Work out a small case on both sides. With no `values`, its `inputs` say what to give."""
        given = self.given(CalculationBody)
        version, drafting = self._text(given)
        rough = Example.blank("", given["about"], is_claim=given["is_claim"], size=Size())
        typed = given.get("typed", replace(rough, values=given["values"]).given or None)
        question = _question(drafting, rough, typed, field="about")
        if unknown := set(given.get("typed", ())) - {str(each.key) for each in question.on_the_way}:
            offered = listed(str(each.key) for each in question.on_the_way) or "none"
            raise ValidationError({"typed": f"This case cannot type {listed(sorted(unknown))}. It can type {offered}."})
        case = Case(question, size_in(given, usual_size(question)))
        sheet = Sheet(case, values_in(given, case), Deadline(limits.CALCULATOR_SECONDS))
        return Response(CalculationSerializer(calculation(sheet, version=version)).data)

    @extend_schema(request=SearchBody, responses=SearchSerializer, examples=[_A_SEARCH], auth=_ANYONE)
    def look(self, request: Request, proposal: str) -> Response:
        """Try small made-up cases, round numbers first, until one breaks a claim."""
        given = self.given(SearchBody)
        version, drafting = self._text(given)
        question = _question(drafting, Example.blank("", given["claim"], is_claim=True, size=Size()), [], field="claim")
        ranges = _ranges(given, question)
        outcome = search(question, ranges, Deadline(limits.CALCULATOR_SECONDS))
        found = outcome.counterexample
        reply = vars(outcome) | {
            "counterexample": found
            and calculation(Sheet(*found, Deadline(limits.CALCULATOR_SECONDS)), version=version),
            "tests_names": question.tests_names,
            "lowest": {str(key): write_value(low) for key, (low, _) in ranges.items()},
            "highest": {str(key): write_value(high) for key, (_, high) in ranges.items()},
        }
        return Response(SearchSerializer(reply).data)

    def _text(self, asked: Mapping[str, Any]) -> tuple[str, Drafting]:
        runnable_keys = (each.key for each in draftings_of(self.proposal) if each.can_run)
        wording = self.wording(asked.get("version") or next(runnable_keys, None))
        base_of(wording)
        return wording.key, runnable(wording.drafting)


def _claims(drafting: Drafting) -> list[str]:
    return [each.text for each in claims_of(drafting.rules)]


def _question(drafting: Drafting, asked: Example, typed: list[str] | None, *, field: str) -> Question:
    if asked.is_claim and asked.about not in (claims := _claims(drafting)):
        made = listed(f"“{each}”" for each in claims) or "none"
        raise ValidationError({field: f"This text makes no such claim. It makes {made}."})
    try:
        return Question(*drafting.sides, asked.subject_in(drafting.rules), typed)
    except SettlementError as error:
        raise ValidationError({field: str(error)}) from None


def _ranges(given: Mapping[str, Any], question: Question) -> dict[Key, Range]:
    numbers = {str(each.key): each for each in question.numbers}
    lowest, highest = (read_cells(end, given, dict.fromkeys(numbers, "number")) for end in ("lowest", "highest"))
    ranges = {}
    for name, variable in numbers.items():
        low, high = usual_range(variable)
        ranges[variable.key] = low, high = lowest.get(name, low), highest.get(name, high)
        if high < low:
            ends = f"{write_value(high)}, below its start at {write_value(low)}"
            raise ValidationError({f"highest.{name}": f"The range ends at {ends}. Give both ends."})
    return ranges
