"""One figure opened up, and a difference followed to its inputs."""

from typing import Any
from urllib.parse import urlencode

from django.core.exceptions import PermissionDenied
from django.http import Http404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from foundation.jobs.child import RefusalError
from moddesk.api.bodies import Body, Reply, check_given_once
from moddesk.api.fields import text_or_null, texts
from moddesk.api.orders import PendingSerializer, pending
from moddesk.api.problems import ProblemError
from moddesk.api.schema import refusal
from moddesk.api.simulations.results import Shown
from simulations.explanations import desks
from simulations.explanations.addresses import largest_change

PATIENCE_SECONDS = 10.0
_KEY = "at."


class FigureQuery(Body):
    variable = serializers.CharField(
        required=False,
        help_text="Such as CDIFFCNP[Ω,γ], with a parameter for each key: at.cmu=CMU_1&at.period=2024-01-18T17:00Z."
        " By default, the first outcome's largest change.",
    )
    role = serializers.CharField(required=False, help_text="Given by links.")
    before = serializers.CharField(required=False, help_text="Given by links.")
    term = serializers.CharField(required=False, help_text="Given by links.")
    page = serializers.IntegerField(default=1, min_value=1, max_value=10**8, help_text="Of a sum's members.")


class ExactValueSerializer(Reply):
    value = serializers.JSONField(allow_null=True, help_text="A decimal string, a flag, a time, text, or null.")
    shown = serializers.CharField(allow_blank=True)


class TermSerializer(Reply):
    url = serializers.SerializerMethodField(help_text="Its own explanation.")
    name = serializers.CharField()
    description, where = text_or_null(), text_or_null()
    differs = serializers.BooleanField()
    baseline = ExactValueSerializer(allow_null=True, help_text="Null if this side has no such thing.")
    proposal = ExactValueSerializer(allow_null=True)

    def get_url(self, figure: dict[str, Any]) -> str | None:
        return f"{self.context['explanations']}?{urlencode(figure['address'])}" if figure["address"] else None


class CellSerializer(Reply):
    file, sheet, column = text_or_null(), text_or_null(), text_or_null()
    row = serializers.IntegerField(allow_null=True)


class InputOriginSerializer(Reply):
    kind = serializers.CharField(help_text="row, default, constant, absent or scenario.")
    sentence = serializers.CharField()
    cell = CellSerializer(source="row", allow_null=True)
    notes = texts()


class WorkedFormulaSerializer(Reply):
    paragraph = text_or_null(source="paragraph.number")
    applies = serializers.BooleanField()
    text = serializers.SerializerMethodField()
    working = texts("With the figures put in, a line for each round of arithmetic.")

    def get_text(self, formula: dict[str, Any]) -> str:
        return "\n".join("".join(piece["text"] for piece in line) for line in formula["lines"])


class WorkedSideSerializer(Reply):
    side = serializers.CharField(help_text="baseline, proposal or both.")
    formulas = WorkedFormulaSerializer(many=True)
    origin = InputOriginSerializer(allow_null=True, help_text="Where an input came from.")
    gap = text_or_null("Why it is missing.", source="gap.sentence")
    doubt = text_or_null("Set if exact fractions give another figure.")


class WorkedFigureSerializer(TermSerializer):
    unit, sentence = text_or_null(), text_or_null()
    lead = text_or_null("Which part of it accounts for the difference.")
    sides = WorkedSideSerializer(many=True)


class RangeMembersSerializer(Reply):
    count, page, pages = serializers.IntegerField(), serializers.IntegerField(), serializers.IntegerField()
    rows = TermSerializer(many=True)


class ExplanationSerializer(WorkedFigureSerializer):
    terms = TermSerializer(many=True)
    members = RangeMembersSerializer(allow_null=True, help_text="Of a sum, or any other range.")
    spans = TermSerializer(many=True, help_text="The conditions of the spans that it uses.")


class InputFigureSerializer(TermSerializer):
    origin = InputOriginSerializer(allow_null=True)


class ChainSerializer(Reply):
    steps = WorkedFigureSerializer(many=True)
    is_complete = serializers.BooleanField()
    inputs = InputFigureSerializer(many=True)


_OTHERWISE: dict[Any, Any] = {202: PendingSerializer, **refusal(409, "There is no result, or it cannot be worked out.")}


class Explained(Shown):
    @extend_schema(parameters=[FigureQuery], responses={200: ExplanationSerializer, **_OTHERWISE})
    @action(detail=True, filter_backends=())
    def explanations(self, request: Request, **path: Any) -> Response:
        """A figure's formula on each side, with its terms. Each term links to its own, down to a file's row."""
        return self._explain(ExplanationSerializer, follow=False)

    @extend_schema(parameters=[FigureQuery], responses={200: ChainSerializer, **_OTHERWISE})
    @action(detail=True, url_path="explanations/chain", filter_backends=())
    def chain(self, request: Request, **path: Any) -> Response:
        """The steps from a figure to where the two sides first differ, and the inputs there."""
        return self._explain(ChainSerializer, follow=True)

    def _explain(self, serializer: type[Reply], *, follow: bool) -> Response:
        showing, query = self.showing(), self.request.query_params.dict()
        check_given_once(self.request.query_params)
        if showing.recipe is None:
            raise PermissionDenied("An explanation leads to the data, which this evidence does not show you.")
        keys = {name: str(query.pop(name)) for name in list(query) if name.startswith(_KEY)}
        given = FigureQuery(data=query)
        given.is_valid(raise_exception=True)
        address: dict[str, Any] = {**given.validated_data, **keys}
        page = address.pop("page")
        if address and "variable" not in address:
            raise serializers.ValidationError({"variable": ["Say which variable."]})
        if not (figure := address or largest_change(showing)):
            raise Http404
        try:
            answer = desks.ask(showing, figure, follow=follow, page=page, seconds=PATIENCE_SECONDS)
        except RefusalError as error:
            status, code = (404, "not-found") if error.cures.get("is_unknown") else (409, "failed")
            raise ProblemError(status, code, str(error)) from None
        if answer is None:
            return pending(self.request.build_absolute_uri())
        own = self.request.build_absolute_uri(self.request.path.removesuffix("chain/"))
        return Response(serializer(answer, context={"explanations": own}).data)
