"""Sweeps and Monte Carlo studies around a run."""

from typing import Any
from uuid import UUID

import django_filters
import polars as pl
from django.db.models import QuerySet
from django.http.response import HttpResponseBase
from drf_spectacular.utils import OpenApiExample, extend_schema, extend_schema_field
from rest_framework import mixins, serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from moddesk.api.bodies import Body, Reply
from moddesk.api.fields import Moment, texts
from moddesk.api.problems import ProblemError
from moddesk.api.resources import Resource
from moddesk.api.simulations.designs import StudyBody, design_of
from moddesk.api.simulations.fields import STATES, Page, link
from moddesk.api.simulations.results import TableQuery
from moddesk.api.simulations.runs import RunSerializer, require_result
from moddesk.api.simulations.tables import FORMATS, send_table, table_replies
from settlement.studies.findings import Findings
from settlement.wording import listed
from simulations.runs.models import Run
from simulations.runs.showing import Showing, showing_of
from simulations.studies import actions
from simulations.studies.models import Study, setting_of
from simulations.studies.presenting import Presentation

# Each table that `by` names, and what the pages call it.
_TABLES = {"point": "points", "turn": "turns", "summary": "summary"} | {
    noun: noun for noun in ("participant", "jurisdiction")
}


class StudyQuery(TableQuery):
    by = serializers.ChoiceField(
        list(_TABLES),
        default="point",
        help_text="A turn is the two points between which the effect changes. A summary is the spread of the draws.",
    )


class PointBody(Body):
    point = serializers.IntegerField(min_value=1, help_text="The number of a point or a draw.")


class StudySerializer(Reply):
    id = serializers.UUIDField()
    url, page = link("study-detail"), Page()
    run = serializers.UUIDField(source="run_id")
    title = serializers.CharField(source="__str__")
    created_at = Moment()
    state = serializers.SerializerMethodField()
    progress = serializers.SerializerMethodField(help_text="From 0 to 1.")
    failure = serializers.CharField(allow_blank=True)
    sentence = serializers.CharField(source="conclusion.sentence", allow_null=True)
    results = link("study-results")

    @extend_schema_field({"type": "string", "enum": STATES})
    def get_state(self, study: Study) -> str:
        return study.state if study.has_ended else "running"

    def get_progress(self, study: Study) -> float:
        return sum(len(each.numbers) * each.job.progress for each in study.batches.all()) / len(study.design)


class StudyResultSerializer(Reply):
    sentence = serializers.CharField()
    is_made_up = serializers.BooleanField()
    outcome, unit = serializers.CharField(), serializers.CharField(allow_blank=True)
    varied, caveats = texts("Each parameter, in words."), texts()
    failures = texts("Why some points have no figures.")
    by = serializers.CharField()
    rows = serializers.ListField(child=serializers.DictField(), help_text="Figures are decimal strings.")


STUDY_RESULT = extend_schema(parameters=[StudyQuery], responses=table_replies(StudyResultSerializer))


def send_study(resource: Resource, findings: Findings, showing: Showing, *, sentence: str) -> HttpResponseBase:
    by, details, outcome = resource.given(StudyQuery)["by"], findings["details"], findings["outcome"]
    shown = Presentation(findings)
    frame = shown.table(_TABLES[by])
    if frame is None and by != "turn":
        offered = [name for name, table in _TABLES.items() if shown.table(table) is not None]
        raise serializers.ValidationError({"by": [f"You cannot have this by {by}. Choose from {listed(offered)}."]})
    head = {
        "sentence": sentence,
        "is_made_up": showing.is_made_up,
        "outcome": outcome["variable"],
        "unit": outcome["unit"],
        "varied": details["varied"],
        "caveats": list(dict.fromkeys([*showing.findings.caveats, *(text for text, _ in details["caveats"])])),
        "failures": list(dict.fromkeys(each["message"] for each in details["failures"])),
        "by": by,
    }
    rows = pl.DataFrame(schema={"turn": int}) if frame is None else frame
    return send_table(resource.request, rows, head=head, unit=outcome["unit"], name=showing.file_name(f"study by {by}"))


class StudyFilter(django_filters.FilterSet):  # type: ignore[misc]
    run = django_filters.UUIDFilter()


_RUN = "8c1f0e0a-5f0b-4a55-9d0e-3f6f1d2b7c41"
_SCALED = {"variable": "PIMB", "how": "scale"}
_EXAMPLES: dict[str, Any] = {
    "A sweep": {"sweep": [_SCALED | {"low": "1", "high": "3", "step": "0.25"}]},
    "Draws": {"draws": {"parameters": [{**_SCALED, "distribution": "normal", "numbers": ["1", "0.2"]}]}},
}


class Studies(mixins.ListModelMixin, mixins.RetrieveModelMixin, Resource):
    """Runs of the caller's organisation, repeated for many values of some parameters."""

    queryset, serializer_class, lookup_value_converter = Study.objects.none(), StudySerializer, "uuid"
    filterset_class, search_fields, ordering_fields = StudyFilter, ("conclusion__sentence",), ("created_at",)

    def get_queryset(self) -> QuerySet[Study]:
        return Study.objects.visible_to(self.reader).select_related("conclusion").prefetch_related("batches__job")

    @extend_schema(
        request=StudyBody,
        responses={202: StudySerializer},
        examples=[OpenApiExample(name, {"run": _RUN} | body, request_only=True) for name, body in _EXAMPLES.items()],
    )
    def create(self, request: Request) -> Response:
        """Start a sweep or a Monte Carlo study. Poll its `url` until it is done, and then get its `results`."""
        given = self.given(StudyBody)
        run = run_named(given["run"], self)
        study = actions.start_study(by=self.by, run=run, design=design_of(given, setting_of(run)))
        return self.accepted(self.get_serializer(study).data)

    @STUDY_RESULT
    @action(detail=True, renderer_classes=FORMATS, filter_backends=())
    def results(self, request: Request, **path: Any) -> HttpResponseBase:
        """The totals at each point, or each participant's or jurisdiction's difference there."""
        study = self.get_object()
        if not study.is_done:
            code = "failed" if study.has_ended else "not-ready"
            raise ProblemError(409, code, f"This study has no result: it is {study.state}. {study.failure}".strip())
        conclusion = study.conclusion
        return send_study(self, conclusion.findings, showing_of(study.run, self.reader), sentence=conclusion.sentence)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def cancel(self, request: Request, pk: UUID) -> Response:
        """Stop it."""
        actions.cancel_study(by=self.by, study=self.get_object())
        return Response(self.afresh(self.get_object()))

    @extend_schema(request=PointBody, responses={202: RunSerializer})
    @action(detail=True, methods=["post"])
    def run(self, request: Request, pk: UUID) -> Response:
        """Start an ordinary run of one of its points, to open that down to its inputs."""
        run = actions.open_point(by=self.by, study=self.get_object(), position=self.given(PointBody)["point"] - 1)
        return self.accepted(RunSerializer(run, context=self.get_serializer_context()).data)


def run_named(key: UUID, resource: Resource) -> Run:
    """The finished run that a body's `run` names."""
    run = Run.objects.visible_to(resource.reader).for_listing().filter(pk=key).first()
    if run is None:
        raise serializers.ValidationError({"run": ["There is no such run, or none that you may see."]})
    require_result(run.job)
    return run
