"""Starting a run, and following it."""

from typing import Any
from uuid import UUID

import django_filters
from django.db.models import QuerySet
from drf_spectacular.utils import OpenApiExample, extend_schema, extend_schema_field
from rest_framework import mixins, serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from foundation.jobs.models import Job
from moddesk.api.bodies import Reply
from moddesk.api.fields import Moment, texts, written
from moddesk.api.filters import ByProposal
from moddesk.api.lists import When
from moddesk.api.problems import ProblemError
from moddesk.api.schema import refusal
from moddesk.api.simulations.documents import Documented
from moddesk.api.simulations.fields import STATES, Page, SidesSerializer, Time, link, state, written_sides
from moddesk.api.simulations.plans import RunBody, body_of, naming_the_fields, plan_of
from settlement.calendar import parse_time
from simulations.runs import actions
from simulations.runs.interaction import Effects, Interaction, interactions_in, runs_alone
from simulations.runs.models import Run
from simulations.runs.showing import Showing, showing_of


class CureSerializer(serializers.Serializer[Any]):
    """Fields to add to the run's `request`, with which it may succeed."""

    allow_gaps = serializers.BooleanField(required=False)
    cut_start, cut_end = Time(required=False), Time(required=False)
    participants, units = texts(required=False), texts(required=False)


class RunSerializer(Reply):
    id = serializers.UUIDField()
    url, page = link("run-detail"), Page()
    proposal = serializers.CharField(source="proposal.key")
    rules = serializers.CharField(source="__str__", help_text="What was run, in words.")
    created_at = Moment()
    is_made_up = serializers.BooleanField(help_text="Whether any of its data is.")
    request = serializers.SerializerMethodField(help_text="Post this to run it again, on its datasets as they now are.")
    state = state(source="job.state")
    progress = serializers.FloatField(source="job.progress", help_text="From 0 to 1.")
    failure = serializers.CharField(source="job.failure", allow_blank=True)
    cures = serializers.SerializerMethodField()
    sentence = serializers.CharField(source="result.sentence", allow_null=True)
    unit = serializers.CharField(source="result.headline.unit", allow_null=True, allow_blank=True)
    totals = serializers.SerializerMethodField(help_text="Of its first outcome. The results have their caveats.")
    results = link("run-results")

    @extend_schema_field(RunBody)
    def get_request(self, run: Run) -> Any:
        return RunBody(body_of(run)).data

    @extend_schema_field(CureSerializer(many=True))
    def get_cures(self, run: Run) -> Any:
        offered, cures = run.job.cures, list[dict[str, Any]]()
        if overlap := offered.get("overlap"):
            cures.append({name: parse_time(each) if isinstance(each, str) else each for name, each in overlap.items()})
        if cut := offered.get("cut"):
            cures.append(dict(zip(("cut_start", "cut_end"), map(parse_time, cut), strict=True)))
        if offered.get("participants") or offered.get("units"):
            cures.append({name: offered[name] for name in ("participants", "units")})
        if offered.get("allow_gaps"):
            cures.append({"allow_gaps": True})
        return CureSerializer(cures, many=True).data

    @extend_schema_field(SidesSerializer(allow_null=True))
    def get_totals(self, run: Run) -> Any:
        return written_sides(run.result.headline.totals, run.result.headline.unit) if run.job.is_done else None


class StartedRunSerializer(RunSerializer):
    is_reused = serializers.BooleanField(help_text="The organisation had the very same run, and this is that one.")


class EffectsSerializer(Reply):
    """Differences from the baseline, as decimal strings."""

    participant = serializers.CharField(allow_null=True, help_text="Null in the total, and for units with no owner.")
    alone = texts("Of each proposal, in order.")
    together = serializers.CharField()
    interaction = serializers.CharField(allow_null=True, help_text="Null if the runs do not cover the same values.")


class InteractionSerializer(Reply):
    outcome, unit = serializers.CharField(), serializers.CharField(allow_blank=True)
    sentence = serializers.CharField()
    total = EffectsSerializer()
    participants = EffectsSerializer(many=True, help_text="Those for whom the proposals interact.")


class InteractionsSerializer(Reply):
    runs = serializers.ListField(child=serializers.UUIDField(), help_text="Of each proposal alone.")
    outcomes = InteractionSerializer(many=True)


class RunFilter(django_filters.FilterSet):  # type: ignore[misc]
    proposal = ByProposal("proposal")
    dataset = django_filters.UUIDFilter("inputs__revision__dataset")
    state = django_filters.ChoiceFilter("job__state", choices=[(each, each) for each in STATES])
    created_since = When(field_name="created_at", lookup_expr="gte")


_DATASET = "3f2b8c1e-7a4d-4e0b-9c55-0d6e1a9b2f70"
_EXAMPLES = {
    "A proposal on some data": {"proposal": "Mod_07_24", "datasets": [_DATASET]},
    "One version against another, for a week": {
        "proposal": "Mod_07_24",
        "version": 2,
        "against": {"proposal": "Mod_07_24", "version": 1},
        "datasets": [_DATASET],
        "from_day": "2024-01-14",
        "to_day": "2024-01-20",
    },
}


class Runs(mixins.ListModelMixin, mixins.RetrieveModelMixin, Documented):
    """The caller's organisation's comparisons of a proposal with the Code. Others see only their evidence."""

    queryset, serializer_class, lookup_value_converter = Run.objects.none(), RunSerializer, "uuid"
    filterset_class, ordering_fields = RunFilter, ("created_at",)
    search_fields = ("proposal__reference", "scenario_name")

    def get_queryset(self) -> QuerySet[Run]:
        alone = (f"parts__alone__{each}" for each in ("version__proposal", "reading", "base"))
        visible = Run.objects.visible_to(self.reader).for_listing()
        return visible.select_related("against_version__proposal").prefetch_related(*alone)

    def showing(self) -> Showing:
        run = self.get_object()
        require_result(run.job)
        return showing_of(run, self.reader)

    @extend_schema(
        request=RunBody,
        responses={202: StartedRunSerializer},
        examples=[OpenApiExample(name, body, request_only=True) for name, body in _EXAMPLES.items()],
    )
    def create(self, request: Request) -> Response:
        """Start a run. Poll its `url` until it is done, and then get its `results`."""
        plan = plan_of(self.given(RunBody), self.by)
        with naming_the_fields():
            plan.check_data()
            earlier = actions.identical_run(by=self.by, plan=plan)
            run = actions.start_run(by=self.by, plan=plan)
        return self.accepted(self.get_serializer(run).data | {"is_reused": run == earlier})

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def cancel(self, request: Request, pk: UUID) -> Response:
        """Stop it."""
        actions.cancel_run(by=self.by, run=self.get_object())
        return Response(self.afresh(self.get_object()))

    @extend_schema(responses={200: InteractionsSerializer, **refusal(409, "One of the runs has no result.")})
    @action(detail=True)
    def interactions(self, request: Request, pk: UUID) -> Response:
        """What proposals that were run together do, less the sum of what each does alone."""
        run = self.get_object()
        parts = runs_alone(run)
        for each in (*parts, run):
            require_result(each.job)
        found = {"runs": [each.pk for each in parts], "outcomes": list(map(_interaction, interactions_in(run)))}
        return Response(InteractionsSerializer(found).data)


def require_result(job: Job) -> None:
    if job.has_failed:
        raise ProblemError(409, "failed", f"This run has no result. {job.failure}")
    if not job.is_done:
        raise ProblemError(409, "not-ready", "This run has no result yet. Poll it until its state is done.")


def _interaction(found: Interaction) -> dict[str, Any]:
    unit = found.together.unit

    def figures(effects: Effects) -> dict[str, Any]:
        return {
            "alone": [written(each, unit) for each in effects.alone],
            "together": written(effects.together, unit),
            "interaction": written(effects.interaction, unit) if found.can_be_added else None,
        }

    shares = found.participants.items() if found.can_be_added else ()
    return {
        "outcome": found.together.variable,
        "unit": unit,
        "sentence": found.sentence,
        "total": figures(found.total),
        "participants": [{"participant": name} | figures(effects) for name, effects in shares],
    }
