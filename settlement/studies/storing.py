"""A design as JSON. Equal designs give equal JSON, and its names are a stored format."""

from dataclasses import fields, is_dataclass
from datetime import datetime
from decimal import Decimal
from typing import Any

from settlement.calendar import to_utc
from settlement.studies.chance import Distribution, Outages
from settlement.studies.designs import Axis, Drawn, Draws, Sweep
from settlement.studies.numbers import written
from settlement.studies.parameters import Change, Number, Window

_KINDS: dict[str, type] = {
    "sweep": Sweep,
    "axis": Axis,
    "draws": Draws,
    "drawn": Drawn,
    "distribution": Distribution,
    "outages": Outages,
    "number": Number,
    "change": Change,
    "window": Window,
}
_NAMES = {kind: name for name, kind in _KINDS.items()}


def as_json(value: Any) -> Any:
    match value:
        case Decimal():
            return {"decimal": written(value)}
        case datetime():
            return {"time": to_utc(value).isoformat()}
        case tuple():
            return list(map(as_json, value))
    if is_dataclass(value):
        return {"kind": _NAMES[type(value)]} | {each.name: as_json(getattr(value, each.name)) for each in fields(value)}
    return value


def from_json(stored: Any) -> Any:
    match stored:
        case {"decimal": text}:
            return Decimal(text)
        case {"time": text}:
            return datetime.fromisoformat(text)
        case {"kind": kind, **given}:
            return _KINDS[kind](**{str(name): from_json(value) for name, value in given.items()})
        case list():
            return tuple(map(from_json, stored))
    return stored
