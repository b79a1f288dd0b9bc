"""What requests and replies hold."""

import re
from collections.abc import Mapping
from datetime import datetime
from decimal import Decimal
from typing import IO, Any

from django.utils import timezone
from rest_framework import exceptions, parsers, serializers

from settlement.wording import listed

# PostgreSQL can store neither.
_UNSTORABLE = re.compile(r"[\0\ud800-\udfff]")
_DEEPEST = 20


class JsonParser(parsers.JSONParser):
    def parse(self, stream: IO[Any], media_type: str | None = None, parser_context: Any = None) -> Any:
        try:
            data = super().parse(stream, media_type, parser_context)
        except RecursionError:
            raise exceptions.ParseError(f"JSON may be nested {_DEEPEST} deep.") from None
        check_storable(data)
        return data


def check_storable(value: object, depth: int = 0) -> None:
    if depth > _DEEPEST:
        raise exceptions.ParseError(f"JSON may be nested {_DEEPEST} deep.")
    if isinstance(value, str) and _UNSTORABLE.search(value):
        raise exceptions.ParseError("The request holds a NUL, or half of a surrogate pair. Remove it.")
    for each in [*value, *value.values()] if isinstance(value, dict) else value if isinstance(value, list) else ():
        check_storable(each, depth + 1)


class Body(serializers.Serializer[Any]):
    """What a request gives. A misspelt field is refused, since leaving it out could change a result unawares."""

    def to_internal_value(self, data: Any) -> Any:
        if isinstance(data, Mapping) and (unknown := data.keys() - self.fields.keys()):
            message = f"There is no such field. There are {listed(self.fields) or 'none'}."
            raise serializers.ValidationError({name: [message] for name in sorted(unknown)}, code="unknown-field")
        return super().to_internal_value(data)


class Moment(serializers.DateTimeField):
    """Irish time, always with its offset. One that is given with no offset is taken as Irish time."""

    def to_representation(self, value: datetime) -> str:
        return timezone.localtime(value).isoformat()


class Figure(serializers.CharField):
    """A decimal string, since a JSON number would be read as a float."""

    def to_representation(self, value: Decimal | float | str) -> str:
        return f"{Decimal(str(value)) + 0:f}"


class Model(serializers.ModelSerializer[Any]):
    """A reply that is made from a row."""

    def build_standard_field(self, field_name: str, model_field: Any) -> Any:
        kind, arguments = super().build_standard_field(field_name, model_field)
        return Moment if kind is serializers.DateTimeField else kind, arguments
