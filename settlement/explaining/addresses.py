"""How a figure is named in a link or a request, in words that stay true for as long as its run does."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any, Self

from settlement.calendar import PERIOD as HALF_HOUR
from settlement.calendar import TimeError, format_iso, parse_time
from settlement.data.inputs.market import Market
from settlement.engine.geography import Missing
from settlement.engine.places import Place, Span
from settlement.engine.quantities import Quantity
from settlement.engine.run import Run
from settlement.errors import SettlementError
from settlement.language.indices import PERIOD, Index, Shape

_KEY = "at."


class NoSuchFigureError(SettlementError):
    """An address that names nothing in the run."""


@dataclass(frozen=True)
class Address:
    """A variable at some keys, which are written as a result's tables write them.

    With a `role`, it is the variable's starting value, or the condition of a span. With `before`, it is as it was
    before that line of the scenario. `term` leads into its formula: the number of a range, of a member of that, of a
    range in that member, and so on.
    """

    variable: str
    keys: Mapping[str, str] = field(default_factory=dict)
    role: str = "value"
    before: int | None = None
    term: tuple[int, ...] = ()

    def as_json(self) -> dict[str, str]:
        """Flat, so that it can be a query string."""
        rest = {
            "role": self.role != "value" and self.role,
            "before": self.before,
            "term": ".".join(map(str, self.term)),
        }
        return (
            {"variable": self.variable}
            | {_KEY + column: key for column, key in self.keys.items()}
            | {name: str(value) for name, value in rest.items() if value}
        )

    @classmethod
    def from_json(cls, given: Mapping[str, Any]) -> Self:
        keys = {name.removeprefix(_KEY): given[name] for name in given if name.startswith(_KEY)}
        try:
            before = int(given["before"]) if given.get("before") else None
            term = tuple(int(each) for each in given.get("term", "").split(".") if each)
        except ValueError:
            raise NoSuchFigureError("This address is damaged. Open the figure from its result.") from None
        return cls(given.get("variable", ""), keys, given.get("role", "value"), before, term)


def keys_of(place: Place, market: Market) -> dict[str, str]:
    shape, timeline, keys = place.shape, market.timeline, {}
    if shape.entity:
        keys[shape.entity.key] = str(market.entities.names(shape.entity)[place.entity])
    if shape.time and isinstance(place.time, int) and shape.time != PERIOD:
        keys[shape.time.key] = str(timeline.labels(shape.time)[place.time])
    elif shape.time:
        period = place.time.first if isinstance(place.time, Span) else place.time
        keys[shape.time.key] = format_iso(timeline.moment(period))
    if shape.row:
        own = market.rows(shape.row).keys.row(place.row, named=True)
        keys = keys | {column: str(key) for column, key in own.items() if key is not None and column not in keys}
    return keys


def place_of(quantity: Quantity, keys: Mapping[str, str], run: Run) -> Place | None:
    """None if this side has no such member, as when only the other has a span that starts then."""
    shape, market = quantity.variable.shape, run.market
    entity = market.entities.names(shape.entity).index_of(keys.get(shape.entity.key, "")) if shape.entity else 0
    time = _time(shape.time, keys.get(shape.time.key, ""), market) if shape.time else 0
    if entity is None or time is None:
        return None
    place = Place(Shape(shape.entity, shape.time), entity, time)
    if shape.span:
        found = run.geography.containing(place.shape, Place(Shape(shape.entity, PERIOD), entity, time), quantity.spans)
        if isinstance(found, Missing) or run.geography.periods(found).start != time:
            return None
        place = found
    if shape.row is None:
        return place
    rows = run.geography.members(shape.row, None, place, quantity.stage)
    own = keys_of(place, market)
    named = () if isinstance(rows, Missing) else (row for row in rows if keys_of(row, market) == {**keys, **own})
    return next(iter(named), None)


def _time(index: Index, key: str, market: Market) -> int | None:
    """The number of a member or, for a span, of its first period."""
    timeline = market.timeline
    if index != PERIOD and index.kind != "span":
        return timeline.labels(index).cast(str).index_of(key)
    with suppress(TimeError):
        period, rest = divmod(parse_time(key) - timeline.start, HALF_HOUR)
        return period if not rest and 0 <= period < len(timeline) else None
    return None
