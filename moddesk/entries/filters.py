"""Narrowing and sorting the register, the same for pages and the API."""

from typing import Any

import django_filters
from django import forms
from django.db.models import Case, F, IntegerField, Value, When
from django.db.models.functions import Cast, Length, Lower, Right, StrIndex, Substr
from django.utils import timezone

from foundation.accounts.models import Organisation
from moddesk.entries.listing import Menu
from moddesk.entries.search import search
from proposals.codes.models import Code
from proposals.register.models import Proposal, ProposalQuerySet, Type, effective_by
from proposals.register.states import STATUSES, Stage, State

COLUMNS = {
    "id": "ID",
    "title": "Title",
    "proposer": "Proposer",
    "received": "Received",
    "status": "Status",
    "stage": "Stage",
}
NEWEST_FIRST = "-id"

_MENU: dict[str, Any] = {"empty_label": "Any", "widget": Menu}


class _Filters(forms.Form):
    optional_fields = ()


class RegisterFilter(django_filters.FilterSet):  # type: ignore[misc]
    """Give it `Proposal.objects.visible_to(reader)`. Its choices come from those proposals alone."""

    search = django_filters.CharFilter(
        label="Search", method="by_words", max_length=300, widget=forms.TextInput({"type": "search"})
    )
    code = django_filters.ModelChoiceFilter(label="Code", queryset=Code.objects.all(), to_field_name="slug", **_MENU)
    status = django_filters.ChoiceFilter(label="Status", choices=list(STATUSES.items()), method="by_status", **_MENU)
    stage = django_filters.ChoiceFilter(label="Stage", choices=Stage.choices, method="by_stage", **_MENU)
    type = django_filters.ChoiceFilter(label="Type", choices=Type.choices, **_MENU)
    proposer = django_filters.ModelChoiceFilter(label="Proposer", queryset=Organisation.objects.none(), **_MENU)
    year = django_filters.ChoiceFilter(label="Year", method="by_year", **_MENU)
    ordering = django_filters.ChoiceFilter(
        label="Order",
        choices=[(sign + name, sign + name) for name in COLUMNS for sign in ("", "-")],
        method="in_order",
        widget=forms.HiddenInput,
    )

    class Meta:
        form = _Filters

    def __init__(self, data: Any, queryset: ProposalQuerySet, **options: Any) -> None:
        proposals = self.in_order(_numbered(queryset), "ordering", NEWEST_FIRST)
        super().__init__(data, proposals, **options)
        self.filters["proposer"].queryset = Organisation.objects.filter(pk__in=queryset.values("proposer")).order_by(
            Lower("name")
        )
        years = proposals.order_by().values_list("year", flat=True).distinct()  # type: ignore[misc]
        self.filters["year"].extra["choices"] = [(year, year) for year in sorted(filter(None, years), reverse=True)]

    def by_words(self, proposals: ProposalQuerySet, name: str, words: str) -> ProposalQuerySet:
        return search(proposals, words)

    def by_status(self, proposals: ProposalQuerySet, name: str, status: str) -> ProposalQuerySet:
        return proposals.with_status(status)

    def by_stage(self, proposals: ProposalQuerySet, name: str, stage: str) -> ProposalQuerySet:
        return proposals.in_stage(stage)

    def by_year(self, proposals: ProposalQuerySet, name: str, year: str) -> ProposalQuerySet:
        return proposals.filter(**{name: int(year)})

    def in_order(self, proposals: ProposalQuerySet, name: str, ordering: str) -> ProposalQuerySet:
        """What is not known comes last either way, and ties go newest first, so that no page repeats a row."""
        keys = _sort_keys(ordering.removeprefix("-"))
        first = [key.desc(nulls_last=True) if ordering.startswith("-") else key.asc(nulls_last=True) for key in keys]
        return proposals.order_by(*first, *(key.desc(nulls_last=True) for key in _sort_keys("id")), "-created_at", "pk")


def _numbered(proposals: ProposalQuerySet) -> ProposalQuerySet:
    """With the year and serial of an ID like Mod_07_24. Without such an ID, the year is that of receipt."""
    is_usual = {"reference__regex": r"^[^_]+_[0-9]{1,6}_[0-9]{2}$"}
    prefix = StrIndex("reference", Value("_"))
    serial = Substr("reference", prefix + 1, Length("reference") - prefix - 3)
    return proposals.annotate(
        year=Case(
            When(**is_usual, then=Cast(Right("reference", 2), IntegerField()) + 2000), default=F("received_on__year")
        ),
        serial=Case(When(**is_usual, then=Cast(serial, IntegerField()))),
    )


def _sort_keys(column: str) -> list[Any]:
    match column:
        case "id":
            return [F("year"), F("serial"), Lower("reference")]
        case "title":
            return [Lower("title")]
        case "proposer":
            return [Lower("proposer__name")]
        case "received":
            return [F("received_on")]
        case "status":
            # In the order of the procedure, with what is in force beside what is approved.
            places = {state: 2 * place for place, state in enumerate(State)}
            effective = When(effective_by(timezone.now()), then=places[State.APPROVED] + 1)
            return [Case(effective, *(When(state=state, then=place) for state, place in places.items()))]
    stages = (Proposal.objects.in_stage(stage).values("pk") for stage in Stage)
    return [Case(*(When(pk__in=keys, then=place) for place, keys in enumerate(stages)))]
