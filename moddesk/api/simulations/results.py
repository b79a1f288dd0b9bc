"""A result, for a run, for evidence and for its preview alike. Each reply is made from a `Showing` alone."""

from dataclasses import asdict
from typing import Any

from django.http.response import HttpResponseBase
from drf_spectacular.utils import OpenApiExample, extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request

from moddesk.api.bodies import Body, Reply
from moddesk.api.fields import Day, Moment, texts, written
from moddesk.api.resources import Resource
from moddesk.api.simulations.fields import Page, SidesSerializer, Time, written_sides
from moddesk.api.simulations.tables import FORMATS, send_table, table_replies
from settlement.wording import listed
from simulations.results.grouping import TOTAL, GroupingError, grouped, ways_to_group
from simulations.runs.findings import Agreement, Outcome
from simulations.runs.showing import Detail, Showing


class TableQuery(Body):
    format = serializers.ChoiceField(
        [each.format for each in FORMATS], required=False, help_text="Or send Accept, or ask for results.csv."
    )


class ResultQuery(TableQuery):
    by = serializers.ListField(
        child=serializers.CharField(),
        required=False,
        help_text="Any of the outcome's `groupings`, repeated or with commas between. By default, participant.",
    )
    outcome = serializers.CharField(required=False, help_text="A variable, such as CDIFFCNP. By default, the first.")


class OutcomeSerializer(Reply):
    variable = serializers.CharField()
    description, unit = serializers.CharField(allow_blank=True), serializers.CharField(allow_blank=True)
    totals = SidesSerializer()
    first_day, last_day = Day(allow_null=True), Day(allow_null=True)
    counted = serializers.IntegerField(help_text="The values in its totals.")
    left_out = serializers.IntegerField(help_text="Those that the data could not give, which are in neither total.")
    groupings = texts("What `by` may name.")


class ClaimVerdictSerializer(Reply):
    text = serializers.CharField()
    holds = serializers.BooleanField(allow_null=True, help_text="Null if the data does not test it.")
    tested, failures = serializers.IntegerField(), serializers.IntegerField()
    example = serializers.CharField(allow_null=True, allow_blank=True, help_text="Of a failure.")
    reason = serializers.CharField(allow_null=True, help_text="Why it was not tested.")


class AgreementSerializer(Reply):
    """How closely the baseline reproduces the settled figures in the data."""

    variable, unit = serializers.CharField(), serializers.CharField(allow_blank=True)
    compared, matching = serializers.IntegerField(), serializers.IntegerField()
    settled, calculated = serializers.CharField(), serializers.CharField()


class NoChangeSerializer(Reply):
    sentence = serializers.CharField()
    reasons = texts()
    scenario = texts("Lines under which something would change, if any were found.")


class DataUsedSerializer(Reply):
    name = serializers.CharField(source="dataset")
    revision = serializers.IntegerField(source="number")
    hash = serializers.CharField()


class AssumptionsSerializer(Reply):
    scenario = serializers.CharField(allow_blank=True)
    constants = serializers.DictField(child=serializers.CharField())
    from_day, to_day = Day(allow_null=True), Day(allow_null=True)
    cut_start, cut_end = Time(allow_null=True), Time(allow_null=True)
    allow_gaps = serializers.BooleanField()


class ProvenanceSerializer(Reply):
    proposal = serializers.CharField(source="proposal.key")
    rules = serializers.CharField(source="drafting")
    alongside = texts()
    baseline = serializers.CharField()
    labels = texts("Warnings that it is not of the data as it stands.")
    ran_by, ran_at = serializers.CharField(), Moment()
    engine_version = serializers.CharField()
    datasets = DataUsedSerializer(source="data", many=True, allow_null=True, help_text="Null if withheld.")
    assumptions = AssumptionsSerializer(source="terms", allow_null=True, help_text="Null if withheld.")


class ResultHeadSerializer(Reply):
    page = Page()
    sentence = serializers.CharField(help_text="Of the first outcome.")
    is_made_up = serializers.BooleanField(help_text="Whether any of its data is.")
    detail = serializers.ChoiceField(Detail.choices, help_text="How much of it the caller is shown.")
    withheld = texts("What the caller is not shown.")
    caveats, notes = texts("Read these before quoting a figure."), texts()
    claims = ClaimVerdictSerializer(many=True)
    agreements = AgreementSerializer(many=True)
    no_change = NoChangeSerializer(allow_null=True, help_text="Why nothing changed, if nothing did.")
    provenance = ProvenanceSerializer()
    outcomes = OutcomeSerializer(many=True)
    outcome = serializers.CharField(help_text="The variable that the rest is of.")
    unit = serializers.CharField(allow_blank=True)
    totals = SidesSerializer()
    by = texts()


class ResultSerializer(ResultHeadSerializer):
    rows = serializers.ListField(
        child=serializers.DictField(),
        help_text="The columns of `by`, and then baseline, proposal and difference as decimal strings.",
    )


_SIDES = {"baseline": "1380.00", "proposal": "1080.00", "difference": "-300.00"}
_HEADLINE = {"variable": "PAY[u,γ]", "description": "Payment", "unit": "€", "totals": _SIDES, "left_out": 0}
_EXAMPLE: dict[str, Any] = {
    "page": "https://moddesk.example/runs/8c1f0e0a-5f0b-4a55-9d0e-3f6f1d2b7c41/",
    "sentence": "The proposal leaves participants €300.00 worse off in Payment on 6 January 2025.",
    "is_made_up": True,
    "detail": "everything",
    **{name: [] for name in ("withheld", "caveats", "notes", "claims", "agreements")},
    "no_change": None,
    "provenance": {
        "proposal": "Example_1",
        "rules": "Example_1, version 1",
        "baseline": "the Code",
        "ran_by": "Alder Power",
        "ran_at": "2025-06-03T10:15:00+01:00",
        "engine_version": "1",
        **{name: [] for name in ("alongside", "labels")},
        **dict.fromkeys(["datasets", "assumptions"]),
    },
    "outcomes": [
        _HEADLINE
        | {"first_day": "2025-01-06", "last_day": "2025-01-06", "counted": 4, "groupings": ["participant", "day"]}
    ],
    "outcome": "PAY[u,γ]",
    "unit": "€",
    "totals": _SIDES,
    "by": ["participant"],
    "rows": [{"participant": "PT_1", "participant_name": "Alder Power", **_SIDES}],
}


class Shown(Resource):
    """A resource that has a result."""

    def showing(self) -> Showing:
        """What this caller may see of it."""
        raise NotImplementedError

    @extend_schema(
        parameters=[ResultQuery],
        responses=table_replies(ResultSerializer),
        examples=[OpenApiExample("Made-up data", _EXAMPLE, response_only=True, media_type="application/json")],
    )
    @action(detail=True, renderer_classes=FORMATS, filter_backends=())
    def results(self, request: Request, **path: Any) -> HttpResponseBase:
        """Who gains and who loses, by any grouping. JSON also has the sentence, the totals, claims and caveats."""
        showing, given = self.showing(), self.given(ResultQuery)
        outcome = _outcome_named(showing, given.get("outcome"))
        by = [name.strip() for each in given.get("by", ()) for name in each.split(",")]
        by = by or ["participant" if showing.has(outcome, "participants") else TOTAL]
        try:
            frame = grouped(showing, outcome, by)
        except GroupingError as error:
            raise serializers.ValidationError({"by": [str(error)]}) from None
        head = ResultHeadSerializer(_head(showing, outcome, by), context=self.get_serializer_context()).data
        name = showing.file_name(f"{outcome.variable.partition('[')[0]} by {' '.join(by)}")
        return send_table(request, frame, head=head, unit=outcome.unit, name=name)


def _outcome_named(showing: Showing, name: str | None) -> Outcome:
    if name is None:
        return showing.headline
    found = [each for each in showing.outcomes if name in (each.variable, each.variable.partition("[")[0])]
    if len(found) != 1:
        raise serializers.ValidationError({"outcome": [f"Choose from {listed(map(str, showing.outcomes))}."]})
    return found[0]


def _head(showing: Showing, outcome: Outcome, by: list[str]) -> dict[str, Any]:
    findings = showing.findings
    return {
        "get_absolute_url": showing.address,
        **{name: getattr(showing, name) for name in ("sentence", "is_made_up", "detail", "withheld", "provenance")},
        **{name: getattr(findings, name) for name in ("caveats", "notes", "claims")},
        "agreements": list(map(_agreement, findings.agreements)),
        "no_change": _no_change(findings.no_change) if findings.no_change and showing.recipe else None,
        "outcomes": [_outcome(showing, each) for each in showing.outcomes],
        "outcome": outcome.variable,
        "unit": outcome.unit,
        "totals": written_sides(outcome.totals, outcome.unit),
        "by": by,
    }


def _outcome(showing: Showing, outcome: Outcome) -> dict[str, Any]:
    first, last = outcome.dates or (None, None)
    totals = written_sides(outcome.totals, outcome.unit)
    return asdict(outcome) | {
        "totals": totals,
        "first_day": first,
        "last_day": last,
        "groupings": ways_to_group(showing, outcome),
    }


def _agreement(agreement: Agreement) -> dict[str, Any]:
    figures = {name: written(getattr(agreement, name), agreement.unit) for name in ("settled", "calculated")}
    return asdict(agreement) | figures


def _no_change(account: dict[str, Any]) -> dict[str, Any]:
    return {
        "sentence": account["sentence"],
        "reasons": [each["sentence"] for each in account["reasons"]],
        "scenario": account["offer"]["lines"] if account["offer"] else [],
    }
