"""Paging, filtering, searching and ordering, which every list does alike."""

from datetime import datetime
from typing import TYPE_CHECKING, Any, cast

import django_filters
from django import forms
from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django_filters.fields import IsoDateTimeField
from django_filters.rest_framework import DjangoFilterBackend
from rest_framework import filters, pagination, serializers
from rest_framework.request import Request

from moddesk.api.bodies import PAGING, check_given_once
from moddesk.api.fields import with_its_plus
from settlement.wording import listed

if TYPE_CHECKING:
    from rest_framework.views import APIView


class Pages(pagination.PageNumberPagination):
    page_size, max_page_size, page_size_query_param = 50, 500, "page_size"
    invalid_page_message = "There is no such page. Start at the first, and follow `next` until it is null."


class Filters(DjangoFilterBackend):  # type: ignore[misc]
    def filter_queryset(self, request: Request, queryset: QuerySet[Any], view: "APIView") -> Any:
        """A misspelt filter is refused, since the whole list would pass for the answer."""
        filterset = self.get_filterset(request, queryset, view)
        known = [*(filterset.filters if filterset else ()), *PAGING]
        known += [name for name in ("search", "ordering") if getattr(view, f"{name}_fields", None)]
        if getattr(view, "action", None) == "list" and (unknown := request.query_params.keys() - set(known)):
            message = f"There is no such parameter. There are {listed(known)}."
            raise serializers.ValidationError({name: [message] for name in sorted(unknown)}, code="unknown-field")
        if filterset:
            check_given_once(request.query_params)
        return super().filter_queryset(request, queryset, view)

    def get_filterset(self, request: Request, queryset: QuerySet[Any], view: "APIView") -> Any:
        """A program has no menu to look at, so a refusal lists the choices."""
        filterset = super().get_filterset(request, queryset, view)
        for field in filterset.form.fields.values() if filterset else ():
            if isinstance(field, forms.ChoiceField) and not isinstance(field, forms.ModelChoiceField):
                choices = listed((str(value) for value, _ in cast("Any", field.choices) if value), most=30)
                field.error_messages = {**field.error_messages, "invalid_choice": f"Choose from {choices}."}
        return filterset


class YesOrNo(django_filters.TypedChoiceFilter):  # type: ignore[misc]
    """Refuses any other word, where `BooleanFilter` would give the whole list."""

    def __init__(self, **options: Any) -> None:
        super().__init__(choices=[("true", "true"), ("false", "false")], coerce=lambda word: word == "true", **options)


class _WhenField(IsoDateTimeField):  # type: ignore[misc]
    default_error_messages = {"invalid": "Give a day or a time, such as 2026-06-01 or 2026-06-01T17:30+01:00."}  # noqa: RUF012

    def to_python(self, value: Any) -> Any:
        return super().to_python(with_its_plus(value))


class When(django_filters.IsoDateTimeFilter):  # type: ignore[misc]
    field_class = _WhenField

    def __init__(self, **options: Any) -> None:
        super().__init__(validators=[_check_century], **options)


def _check_century(moment: datetime) -> None:
    if not 1900 <= moment.year <= 2999:
        raise ValidationError("Give a time between 1900 and 2999.")


class Search(filters.SearchFilter):
    search_description = "Words that must all be found."

    def get_schema_operation_parameters(self, view: "APIView") -> Any:
        return super().get_schema_operation_parameters(view) if getattr(view, "search_fields", None) else []


class Ordering(filters.OrderingFilter):
    """A view names its `ordering_fields`. No others are allowed, since an order can reveal what a reply leaves out."""

    ordering_fields = ()

    def get_schema_operation_parameters(self, view: "APIView") -> Any:
        if not (allowed := getattr(view, "ordering_fields", None)):
            return []
        self.ordering_description = f"Any of {listed(allowed)}, with commas between. A leading - reverses one."
        return super().get_schema_operation_parameters(view)

    def remove_invalid_fields(self, queryset: Any, fields: Any, view: "APIView", request: Request) -> list[str]:
        allowed = [name for name, _ in self.get_valid_fields(queryset, view)]
        if any(field.removeprefix("-") not in allowed for field in fields):
            raise serializers.ValidationError({"ordering": [f"Choose from {listed(allowed) or 'none'}."]})
        return list(fields)

    def filter_queryset(self, request: Request, queryset: Any, view: "APIView") -> Any:
        """The key breaks ties, so that no row is on two pages."""
        chosen = self.get_ordering(request, queryset, view) or queryset.query.order_by or queryset.model._meta.ordering
        return queryset.order_by(*chosen, "pk")
