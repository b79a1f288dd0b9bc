"""The register's own filters, with those that only programs ask for."""

from datetime import datetime
from typing import Any

import django_filters
from django.db.models import Q
from django.utils import timezone
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from foundation.accounts.models import Organisation
from moddesk.api.lists import When, YesOrNo
from moddesk.entries.filters import RegisterFilter
from proposals.procedure.touching import changing_variable, known_variables, setting_paragraph
from proposals.register.history import events_visible_to
from proposals.register.models import Draft, ProposalQuerySet
from proposals.register.states import State
from settlement.language.spelling import suggestion


class ProposalFilter(RegisterFilter):
    paragraph = django_filters.CharFilter(
        method="by_paragraph", help_text="A paragraph that its newest text sets, such as F.18.7.2, or a section."
    )
    variable = django_filters.CharFilter(
        method="by_variable", help_text="A variable that it adds, removes or redefines, such as PIMB or PIMB[γ]."
    )
    dependants_of = django_filters.CharFilter(
        method="by_variable", help_text="Like `variable`, but also for anything that is worked out from that one."
    )
    changed_since = When(method="by_change", help_text="Its history or its draft has changed, or it has taken effect.")
    year = extend_schema_field(int)(
        django_filters.ChoiceFilter(method="by_year", help_text="That of its ID or, with none, of its receipt.")
    )
    is_example = YesOrNo(help_text="It is made up.")

    def __init__(self, data: Any, queryset: ProposalQuerySet, **options: Any) -> None:
        super().__init__(data, queryset, **options)
        # A page offers only what would find something. A program may ask for more, and find nothing.
        self.filters["proposer"].queryset = Organisation.objects.all()
        self.filters["year"].extra["choices"] = [(year, year) for year in range(2000, 2100)]

    def by_paragraph(self, proposals: ProposalQuerySet, name: str, number: str) -> ProposalQuerySet:
        return setting_paragraph(proposals, number, reader=self.request.user)

    def by_variable(self, proposals: ProposalQuerySet, name: str, variable: str) -> ProposalQuerySet:
        """A misspelt name is refused, since an empty list would say that nothing changes the one that was meant."""
        reader, variable = self.request.user, "".join(variable.split())
        found = changing_variable(proposals, variable, reader=reader, or_dependants=name == "dependants_of")
        if not found.exists() and variable not in (known := known_variables(self.queryset, reader=reader)):
            message = f"No Code, and no proposal that you may see, has this variable.{suggestion(variable, known)}"
            raise serializers.ValidationError({name: [message]}, code="unknown-name")
        return found

    def by_change(self, proposals: ProposalQuerySet, name: str, since: datetime) -> ProposalQuerySet:
        reader = self.request.user
        return proposals.filter(
            Q(pk__in=events_visible_to(reader).filter(recorded_at__gte=since).values("subject_id"))
            | Q(pk__in=Draft.objects.visible_to(reader).filter(saved_at__gte=since).values("proposal"))
            | Q(state=State.APPROVED, effective_at__range=(since, timezone.now()))
        )
