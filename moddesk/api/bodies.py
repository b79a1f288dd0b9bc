"""What requests and replies hold."""

import json
import re
from collections.abc import Mapping
from datetime import date, datetime
from decimal import Decimal
from operator import attrgetter
from typing import IO, Any
from urllib.parse import urlencode

from django.db import connection
from django.http import QueryDict
from django.utils import timezone
from rest_framework import exceptions, parsers, serializers
from rest_framework.reverse import reverse

from moddesk.api.problems import ProblemError, fault
from proposals.codes.fields import MOST_PROSE, check_year
from settlement.wording import listed

# PostgreSQL can store neither.
_UNSTORABLE = re.compile(r"[\0\ud800-\udfff]")
_DEEPEST = 20
_SPACED_OFFSET = re.compile(r"(:\d\d(?:\.\d+)?) (\d\d:?\d\d)$")

PAGING = ("page", "page_size", "format")


class JsonParser(parsers.JSONParser):
    def parse(self, stream: IO[Any], media_type: str | None = None, parser_context: Any = None) -> Any:
        try:
            data = super().parse(stream, media_type, parser_context)
        except RecursionError:
            raise exceptions.ParseError(f"JSON may be nested {_DEEPEST} deep.") from None
        except exceptions.ParseError as error:
            if not isinstance(at := error.__context__, json.JSONDecodeError):
                raise
            place = fault(code="parse-error", message=at.msg, line=at.lineno, column=at.colno)
            raise ProblemError(400, "parse-error", f"The body is not JSON. {at}", [place]) from None
        check_storable(data)
        return data


def check_storable(value: object, depth: int = 0) -> None:
    if depth > _DEEPEST:
        raise exceptions.ParseError(f"JSON may be nested {_DEEPEST} deep.")
    if isinstance(value, str) and _UNSTORABLE.search(value):
        raise exceptions.ParseError("The request holds a NUL, or half of a surrogate pair. Remove it.")
    for each in [*value, *value.values()] if isinstance(value, dict) else value if isinstance(value, list) else ():
        check_storable(each, depth + 1)


def check_given_once(query: QueryDict) -> None:
    """Only the last would count, and its answer would pass for that of them all."""
    if repeated := [name for name, values in query.lists() if len(set(values)) > 1]:
        raise serializers.ValidationError({name: ["Give this once, and ask again for another."] for name in repeated})


def with_its_plus(time: Any) -> Any:
    """In an address, the + of an offset that is not escaped arrives as a space."""
    return _SPACED_OFFSET.sub(r"\1+\2", time) if isinstance(time, str) else time


class Body(serializers.Serializer[Any]):
    """What a request gives. A misspelt field is refused, since leaving it out could change a result unawares."""

    def to_internal_value(self, data: Any) -> Any:
        if isinstance(data, Mapping) and (unknown := data.keys() - self.fields.keys()):
            message = f"There is no such field. There are {listed(self.fields) or 'none'}."
            raise serializers.ValidationError({name: [message] for name in sorted(unknown)}, code="unknown-field")
        return super().to_internal_value(data)


class Query(Body):
    """The parameters of a GET, besides those that choose a page."""

    def to_internal_value(self, data: Any) -> Any:
        check_given_once(data)
        return super().to_internal_value({name: each for name, each in data.items() if name not in PAGING})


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


class Figure(serializers.CharField):
    """A decimal string, since a JSON number would be read as a float."""

    def to_representation(self, value: Decimal | float | str) -> str:
        return f"{Decimal(str(value)) + 0:f}"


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


class Reply(serializers.Serializer[Any]):
    """What a reply holds. Every field is always there, if only as null, and the schema says so."""


class Model(serializers.ModelSerializer[Any], Reply):
    """A reply that is made from a row."""

    def build_standard_field(self, field_name: str, model_field: Any) -> Any:
        kind, arguments = super().build_standard_field(field_name, model_field)
        # With the database's own limit in it, the schema would differ between SQLite and PostgreSQL.
        if kind is serializers.IntegerField:
            _, most = connection.ops.integer_field_range(model_field.get_internal_type())
            if arguments.get("max_value") == most:
                del arguments["max_value"]
        return Moment if kind is serializers.DateTimeField else kind, arguments
