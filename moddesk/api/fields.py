"""The fields that requests and replies are made of."""

import re
from collections.abc import Mapping
from datetime import date, datetime
from decimal import Decimal
from operator import attrgetter
from typing import Any
from urllib.parse import urlencode

from django.utils import timezone
from rest_framework import serializers
from rest_framework.reverse import reverse

from proposals.codes.fields import MOST_PROSE, check_year
from settlement.wording import is_money

_SPACED_OFFSET = re.compile(r"(:\d\d(?:\.\d+)?) (\d\d:?\d\d)$")


def with_its_plus(time: Any) -> Any:
    """In an address, the + of an offset that is not escaped arrives as a space."""
    return _SPACED_OFFSET.sub(r"\1+\2", time) if isinstance(time, str) else time


class Text(serializers.CharField):
    """Prose, which may be left out or empty unless it is `required`."""

    def __init__(self, *, required: bool = False, max_length: int = MOST_PROSE, **options: Any) -> None:
        super().__init__(required=required, allow_blank=not required, max_length=max_length, **options)

    def to_internal_value(self, data: Any) -> str:
        return super().to_internal_value(data).replace("\r\n", "\n")


class Day(serializers.DateField):
    def to_internal_value(self, value: Any) -> date:
        check_year(day := super().to_internal_value(value))
        return day


class Moment(serializers.DateTimeField):
    """Irish time, always with its offset. One that is given with no offset is taken as Irish time."""

    def to_representation(self, value: datetime) -> str:
        return timezone.localtime(value).isoformat()

    def to_internal_value(self, value: Any) -> datetime:
        check_year(moment := super().to_internal_value(with_its_plus(value)))
        return moment


class Address(serializers.URLField):
    """The address of a route. `parts` and the values of `query` name the attributes that fill it, with dots.

    With `allow_null`, it is null where one of them is.
    """

    def __init__(self, route: str, *parts: str, query: Mapping[str, str] | None = None, **options: Any) -> None:
        super().__init__(source="*", read_only=True, **options)
        self.route, self.parts, self.query = route, parts, query or {}

    def to_representation(self, value: Any) -> Any:
        parts = [attrgetter(each)(value) for each in self.parts]
        if self.allow_null and None in parts:
            return None
        address = reverse(f"api:{self.route}", parts, request=self.context["request"]).partition("?")[0]
        query = {name: attrgetter(each)(value) for name, each in self.query.items()}
        return f"{address}?{urlencode(query)}" if query else address


def texts(help_text: str | None = None, **options: Any) -> serializers.ListField:
    return serializers.ListField(child=serializers.CharField(), help_text=help_text, **options)


def written(figure: Decimal | float | str, unit: str) -> str:
    """In full. Money has at least its cents."""
    text = f"{Decimal(str(figure)):f}"
    whole, _, places = re.sub(r"^-(?=[0.]+$)", "", text).partition(".")
    places = places.rstrip("0").ljust(2 if is_money(unit) else 0, "0")
    return f"{whole}.{places}" if places else whole


def text_or_null(help_text: str | None = None, **options: Any) -> serializers.CharField:
    return serializers.CharField(allow_blank=True, allow_null=True, help_text=help_text, **options)
