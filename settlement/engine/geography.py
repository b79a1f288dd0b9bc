"""The exact evaluator's way round the market: from one place to those that contain it, precede it or lie in it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import groupby
from typing import Any

import numpy as np

from settlement import calendar
from settlement.arrays import NOWHERE
from settlement.data.inputs.lists import what_is_covered
from settlement.data.inputs.market import Market
from settlement.data.inputs.timeline import EPOCH, MICROSECOND
from settlement.engine.places import Place, Span, subject
from settlement.engine.quantities import Quantity, Stage
from settlement.language.indices import MONTH, PERIOD, Index, Shape
from settlement.language.rulebook import natural_key
from settlement.language.syntax import Constant
from settlement.wording import listed


@dataclass(frozen=True)
class Missing:
    """No value. `cause` puts the reason into words. With an `origin`, it is that another value is missing.

    With `uncovered`, it is that no table covers that list for that parent.
    """

    cause: Callable[[], str]
    origin: tuple[Quantity, Place] | None = None
    uncovered: tuple[Index, Place] | None = None


Value = Constant | Missing
Lookup = Callable[[Quantity, Place], Value]


class Geography:
    """Spans and the order of lists depend on values, which `lookup` gives."""

    def __init__(self, market: Market, lookup: Lookup) -> None:
        self.market, self._lookup = market, lookup
        self._spans: dict[tuple[Quantity, Place], list[Span]] = {}

    def value(self, quantity: Quantity, at: Place) -> Value:
        """A quantity's value at a place, or at the one that contains it."""
        place = self.containing(quantity.variable.shape, at, quantity.spans)
        return place if isinstance(place, Missing) else self._lookup(quantity, place)

    def previous(self, quantity: Quantity, steps: int, at: Place, stage: Stage) -> Value:
        found = self.step_back(quantity, steps, at, stage)
        return found if isinstance(found, Missing) else self._lookup(*found)

    def step_back(self, quantity: Quantity, steps: int, at: Place, stage: Stage) -> tuple[Quantity, Place] | Missing:
        """Where an earlier value is: in the quantity itself or, before its first, in its starting value."""
        shape = quantity.variable.shape
        place = self.containing(shape, at, quantity.spans)
        if isinstance(place, Missing):
            return place
        if shape.row or quantity.spans:
            fellows = self._fellows(place, quantity.spans, stage)
            if isinstance(fellows, Missing):
                return fellows
            earlier = fellows[fellows.index(place) - steps] if fellows.index(place) >= steps else None
        else:
            assert isinstance(place.time, int)
            earlier = place._replace(time=place.time - steps) if place.time >= steps else None
        if earlier:
            return quantity, earlier
        start = stage[quantity.variable.key.start]
        place = self.containing(start.variable.shape, at, start.spans)
        return place if isinstance(place, Missing) else (start, place)

    def member_at(self, index: Index, at: Place) -> int:
        """The member of a time index that contains a place."""
        return int(self.market.timeline[index].of_period[self.periods(at).start])

    def measure(self, function: str, index: Index, container: Index | None, at: Place, stage: Stage) -> Value:
        timeline, span = (
            self.market.timeline,
            next((each for each in (index, container) if each and each.kind == "span"), None),
        )
        own = span or index
        spans = stage.spans(span) if span else None
        place = self.containing(Shape.of(*(own.parents if own.kind in ("list", "span") else ()), own), at, spans)
        if isinstance(place, Missing):
            return place
        match function, place.time:
            case "Key", _ if index.kind == "list":
                return str(self.market.rows(index).keys[index.key][place.row])
            case "Key", _:
                return str(self.market.entities.names(index)[place.entity])
            case "Start", Span(first):
                return timeline.moment(first)
            case "Start", int(member):
                return EPOCH + int(timeline[index].starts[member]) * MICROSECOND
            case "Position", Span(first) if container:
                return Fraction(self.periods(at).start - first + 1)
            case "Position", int(member) if container:
                return Fraction(self._position_by_calendar(index, member, container))
        fellows = self._fellows(place, spans, stage)
        return fellows if isinstance(fellows, Missing) else Fraction(fellows.index(place) + 1)

    def members(self, index: Index, container: Index | None, at: Place, stage: Stage) -> list[Place] | Missing:
        """The places of a range's body, as they lie."""
        inner, outer = at.shape.entering(index, container)
        if index.kind == "list":
            return self._rows(index, at._replace(shape=inner))
        around = self.containing(
            outer, at, stage.spans(outer.span) if outer.span and outer.span != at.shape.span else None
        )
        if isinstance(around, Missing):
            return around
        around, periods = around._replace(shape=inner), self.periods(around)
        if index.kind == "time":
            return [
                around._replace(time=int(each)) for each in np.unique(self.market.timeline[index].of_period[periods])
            ]
        if index.kind == "span":
            spans = self._spans_in(stage.spans(index), index, around, periods)
            return spans if isinstance(spans, Missing) else [around._replace(time=span) for span in spans]
        entities = self.market.entities
        every = range(entities.count(index))
        inside = [
            each for each in every if not container or entities.containers(index, container)[each] == around.entity
        ]
        return [around._replace(entity=each) for each in inside]

    def in_order(self, index: Index, members: list[Place], stage: Stage) -> list[Place] | Missing:
        if len(members) < 2:
            return members
        keys: dict[Place, list[Any]] = {
            member: [self.value(quantity, member) for quantity in stage.order(index)] for member in members
        }
        missing = next((key for each in keys.values() for key in each if isinstance(key, Missing)), None)
        return missing or sorted(
            members, key=lambda each: [natural_key(key) if isinstance(key, str) else key for key in keys[each]]
        )

    def why_unknown(self, condition: Quantity, at: Place) -> Missing:
        """The first gap in a span's condition, among the periods of a span that is not known."""
        owner = self._entity(condition.variable.shape.entity, at)
        assert not isinstance(owner, Missing)
        values = (
            self._lookup(condition, Place(condition.variable.shape, owner, period)) for period in self.periods(at)
        )
        return next(value for value in values if isinstance(value, Missing))

    def unknown_row(self, at: Place) -> Missing | None:
        """Why a place has no value, if it stands for rows that are not known."""
        if at.shape.row is None or self.market.rows(at.shape.row).known[at.row]:
            return None
        rows = self._rows(at.shape.row, at)
        assert isinstance(rows, Missing)
        return rows

    def containing(self, shape: Shape, at: Place, spans: Quantity | None) -> Place | Missing:
        """The place of a shape that contains another. With no `spans`, its span is the other's own."""
        entity, periods = self._entity(shape.entity, at), self.periods(at)
        if isinstance(entity, Missing):
            return entity
        place = Place(shape, entity, at.time if shape.span else 0, at.row if shape.row else 0)
        if shape.span and spans:
            found = self._spans_in(spans, shape.span, at, periods)
            if isinstance(found, Missing):
                return found
            if found and not found[0].known:
                return self.why_unknown(spans, place._replace(time=found[0]))
            if not found or (isinstance(at.time, Span) and found[0] != at.time):
                nothing = f"There is no {shape.span.description}"
                return Missing(lambda: subject(nothing, at, self.market))
            return place._replace(time=found[0])
        if shape.time and not shape.span:
            return place._replace(time=self.member_at(shape.time, at))
        return place

    def _entity(self, index: Index | None, at: Place) -> int | Missing:
        if index is None or at.shape.entity is None:
            return 0
        found = int(self.market.entities.containers(at.shape.entity, index)[at.entity])
        name = self.market.entities.names(at.shape.entity)[at.entity]
        return found if found != NOWHERE else Missing(lambda: f"The data puts {name} in no {index.description}")

    def periods(self, at: Place) -> range:
        if isinstance(at.time, Span):
            return range(at.time.first, at.time.end)
        if at.shape.time is None:
            return range(len(self.market.timeline))
        return range(*self.market.timeline[at.shape.time].offsets[at.time : at.time + 2])

    def _rows(self, index: Index, at: Place) -> list[Place] | Missing:
        parent = self.containing(index.owner, at, None)
        if isinstance(parent, Missing):
            return parent
        assert isinstance(parent.time, int)
        number = parent.entity * self.market.times(index.owner.time) + parent.time
        rows = self.market.rows(index)
        if not rows.covered[parent.entity, parent.time]:
            return Missing(lambda: self._why_uncovered(index, parent), uncovered=(index, parent))
        return [at._replace(row=row) for row in range(*rows.offsets[number : number + 2])]

    def _why_uncovered(self, index: Index, parent: Place) -> str:
        answered = [keyed.table for keyed in self.market.binding.tables_of(index) if keyed.table.cover]
        covers = listed((what_is_covered(index, table) for table in answered), most=3)
        whole = (
            f". All the units of a {index.owner.entity.description} must be covered"
            if self._is_by_finer(index) and index.owner.entity
            else ""
        )
        return f"{subject(f'The list of each {index.key}', parent, self.market)} is not known, since {covers}{whole}"

    def _is_by_finer(self, index: Index) -> bool:
        return any(index.owner.entity not in keyed.entities for keyed in self.market.binding.tables_of(index))

    def _fellows(self, place: Place, spans: Quantity | None, stage: Stage) -> list[Place] | Missing:
        """The rows or spans that have the same parents as a place, in order."""
        if index := place.shape.row:
            rows = self._rows(index, place)
            return rows if isinstance(rows, Missing) else self.in_order(index, rows, stage)
        assert spans
        assert place.shape.span
        parents = self.containing(place.shape.parents, place, None)
        assert not isinstance(parents, Missing)
        found = self._spans_in(spans, place.shape.span, place, self.periods(parents))
        return found if isinstance(found, Missing) else [place._replace(time=span) for span in found]

    def _spans_in(self, condition: Quantity, index: Index, at: Place, periods: range) -> list[Span] | Missing:
        """The spans of a place's entity that overlap some periods."""
        owner = self._entity(index.owner.entity, at)
        if isinstance(owner, Missing):
            return owner
        times: Sequence[int] = [0]
        if index.owner.time:
            times = np.unique(self.market.timeline[index.owner.time].of_period[periods]).tolist()
        spans = (span for time in times for span in self._spans_of(condition, Place(index.owner, owner, time)))
        return [span for span in spans if span.first < periods.stop and periods.start < span.end]

    def _spans_of(self, condition: Quantity, parents: Place) -> list[Span]:
        if (condition, parents) not in self._spans:
            periods, shape = self.periods(parents), condition.variable.shape
            holds = {period: self._lookup(condition, Place(shape, parents.entity, period)) for period in periods}
            if any(isinstance(value, Missing) for value in holds.values()):
                spans = [Span(periods.start, periods.stop, known=False)]
            else:
                stretches = (list(stretch) for inside, stretch in groupby(periods, holds.get) if inside)
                spans = [Span(stretch[0], stretch[-1] + 1) for stretch in stretches]
            self._spans[condition, parents] = spans
        return self._spans[condition, parents]

    def _position_by_calendar(self, index: Index, member: int, container: Index) -> int:
        inner, outer = self.market.timeline[index], self.market.timeline[container]
        around = int(outer.of_period[inner.offsets[member]])
        if index == PERIOD:
            return int(inner.starts[member] - outer.starts[around]) * MICROSECOND // calendar.PERIOD + 1
        own, first = inner.keys[member], outer.keys[around]
        return int((own.month - first.month) % 12 if index == MONTH else (own - first).days) + 1
