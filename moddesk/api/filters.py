"""The filters of the lists whose rows each belong to a proposal."""

from typing import Any

import django_filters
from django.db.models import QuerySet

from proposals.codes.models import Code
from proposals.register.models import Proposal


def code_filter(path: str) -> Any:
    return django_filters.ModelChoiceFilter(
        path, queryset=Code.objects.all(), to_field_name="slug", help_text="A Code’s short name, such as tsc."
    )


class ByProposal(django_filters.CharFilter):  # type: ignore[misc]
    def __init__(self, path: str) -> None:
        super().__init__(path, help_text="A proposal’s ID or key.")

    def filter(self, rows: QuerySet[Any], key: str) -> QuerySet[Any]:
        named = Proposal.objects.visible_to(self.parent.request.user).addressed_as(key or "")
        return rows.filter(**{f"{self.field_name}__in": named}) if key else rows
