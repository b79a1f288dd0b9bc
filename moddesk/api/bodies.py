"""What requests and replies hold."""

import json
import re
from collections.abc import Container, Mapping
from typing import IO, Any

from django.db import connection
from django.http import QueryDict
from rest_framework import exceptions, parsers, serializers

from moddesk.api.fields import Moment
from moddesk.api.problems import ProblemError, fault
from settlement.wording import listed

# PostgreSQL can store neither.
_UNSTORABLE = re.compile(r"[\0\ud800-\udfff]")
_DEEPEST = 20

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


def check_given_once(query: QueryDict, *, lists: Container[str] = ()) -> None:
    """Only the last would count, and its answer would pass for that of them all."""
    if repeated := [name for name, values in query.lists() if len(set(values)) > 1 and name not in lists]:
        raise serializers.ValidationError({name: ["Give this once in each request."] for name in repeated})


class Body(serializers.Serializer[Any]):
    """What a request gives. A misspelt field is refused, since leaving it out could change a result unawares."""

    def to_internal_value(self, data: Any) -> Any:
        if isinstance(data, Mapping) and (unknown := data.keys() - self.fields.keys()):
            message = f"There is no such field. There are {listed(self.fields) or 'none'}."
            raise serializers.ValidationError({name: [message] for name in sorted(unknown)}, code="unknown-field")
        if isinstance(data, QueryDict):
            lists = [name for name, field in self.fields.items() if isinstance(field, serializers.ListField)]
            check_given_once(data, lists=lists)
        return super().to_internal_value(data)


class Query(Body):
    """The parameters of a GET, besides those that choose a page."""

    def to_internal_value(self, data: Any) -> Any:
        check_given_once(data)
        return super().to_internal_value({name: each for name, each in data.items() if name not in PAGING})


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
