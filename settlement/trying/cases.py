"""A tiny made-up market: one participant and Capacity Market Unit, and a few units, periods and rows."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import UTC, datetime

import polars as pl

from settlement import calendar, limits
from settlement.data.inputs.binding import bind, supply_shape
from settlement.data.inputs.market import Market
from settlement.data.inputs.timeline import Timeline
from settlement.data.tables import ROW, Dataset, Table
from settlement.engine.places import Place
from settlement.language import syntax
from settlement.language.indices import PERIOD, UNIT, Index, Shape
from settlement.language.symbols import Key, Variable, key_of
from settlement.language.syntax import Constant
from settlement.trying.questions import BeyondError, Question


@dataclass(frozen=True)
class Size:
    """`rows` is for each list and parent. The usual start begins no day, Billing Period, month or year."""

    periods: int = 1
    rows: int = 1
    units: int = 1
    start: datetime = datetime(2025, 1, 15, 17, tzinfo=UTC)

    @property
    def is_small(self) -> bool:
        """Whether it is within the limits, and starts with a period."""
        counts = (
            1 <= self.units <= limits.CASE_UNITS
            and 1 <= self.periods <= limits.CASE_PERIODS
            and 0 <= self.rows <= limits.CASE_ROWS
        )
        return counts and not self.start.timestamp() % 1800


@dataclass(frozen=True)
class Cell:
    """One value that can be typed. Its members count from 0, the row among those of its parent."""

    key: Key
    entity: int
    time: int
    row: int
    variable: Variable = field(compare=False)

    @property
    def name(self) -> str:
        members = self.entity, self.time, self.row
        return ".".join([str(self.key), *(str(each + 1) for each in members if any(members))])


Values = Mapping[Cell, Constant]


class Case:
    """A question in a market of some size. It has a cell for each value that the question needs."""

    def __init__(self, question: Question, size: Size) -> None:
        question.check()
        self.question, self.size = question, size
        symbols = [rules._symbols for rules in question.rules]
        entities = {index for side in symbols for index in side.indices.values() if index.kind == "entity"}
        timeline = Timeline(size.start, size.start + size.periods * calendar.PERIOD)
        tables = [
            _table(pl.DataFrame({index.key: _names(index, size) for index in entities})),
            _table(timeline.periods.to_frame(PERIOD.key)),
            *(_list_table(index, timeline, size) for index in question.lists),
        ]
        self.market = Market(bind(Dataset(tuple(tables)), *symbols))
        self.cells = [
            self.cell(variable, place)
            for variable in question.inputs
            for place in self.places(supply_shape(variable.shape))
        ]
        if len(self.cells) > limits.CASE_VALUES:
            raise BeyondError(
                f"This case needs {len(self.cells)} values, and a small case has at most {limits.CASE_VALUES}. "
                "Use fewer units, periods or rows, type a variable in place of its formula, or run it on a dataset."
            )

    def places(self, shape: Shape) -> list[Place]:
        """Spans depend on the values, so a shape with a span has a place in each period."""
        shape = Shape(shape.entity, PERIOD, shape.row) if shape.span else shape
        entities, times = self.market.entities.count(shape.entity), self.market.times(shape.time)
        places = [Place(shape, entity, time) for entity in range(entities) for time in range(times)]
        if not shape.row:
            return places
        owner, rows = shape.row.owner, self.size.rows
        return [place._replace(row=self._parent(owner, place) * rows + row) for place in places for row in range(rows)]

    def cell(self, variable: Variable, place: Place) -> Cell:
        time = self._member(supply_shape(variable.shape).time, place)
        return Cell(variable.key, place.entity, time, place.row % self.size.rows if variable.shape.row else 0, variable)

    def where(self, place: Place) -> str:
        """What tells a place from the others of its shape, such as "at 17:30, trade 2"."""
        shape, timeline, words = place.shape, self.market.timeline, []
        if shape.entity and self.market.entities.count(shape.entity) > 1:
            words.append(f"for unit {place.entity + 1}")
        if self.market.times(PERIOD if shape.span else shape.time) > 1:
            assert shape.time
            when = timeline.name(PERIOD, place.time.first) if not isinstance(place.time, int) else None
            when = when or timeline.name(shape.time, self._member(shape.time, place))
            clock = when.partition(" on ")[0]
            words.append(f"from {clock.removeprefix('at ')}" if shape.span else clock if shape.time == PERIOD else when)
        if shape.row:
            words.append(f"{shape.row.key} {place.row % self.size.rows + 1}")
        return ", ".join(words)

    def label(self, cell: Cell) -> str:
        """The place of a cell, in words."""
        where = self.where(Place(supply_shape(cell.variable.shape), cell.entity, cell.time, cell.row))
        return ", ".join(filter(None, [where, "in every span" if cell.variable.shape.span else ""]))

    def _parent(self, owner: Shape, place: Place) -> int:
        """The number of the parent whose rows a place is among."""
        entity = place.entity if self.market.entities.count(owner.entity) > 1 else 0
        return entity * self.market.times(owner.time) + self._member(owner.time, place)

    def _member(self, index: Index | None, place: Place) -> int:
        """The member of a time index in which a place lies."""
        if index is None or place.shape.time is None:
            return 0
        timeline = self.market.timeline
        first = timeline[place.shape.time].offsets[place.time] if isinstance(place.time, int) else place.time.first
        return int(timeline[index].of_period[first])


def usual_size(question: Question) -> Size:
    """The smallest market in which a question has something to show, if its values can all be typed.

    A unit whose result depends on the other units needs another, and a window, or a step back with no starting value,
    needs periods to reach back to.
    """
    ranged = {each.range.index.name for each in question.terms if isinstance(each, syntax.Aggregate)}
    entities = (pair.variable.shape.entity for pair in question.pairs)
    has_peers = any(each and each.within(UNIT) and each.name in ranged for each in entities)
    unstarted = {each.variable.key for each in question.needed if not each.formulas}
    back = (each for each in question.terms if isinstance(each, syntax.Reference) and each.previous)
    steps = (each.previous for each in back if key_of(each).start in unstarted and each.indices[-1].name == PERIOD.name)
    ranges = (each.range for each in question.terms if isinstance(each, syntax.Aggregate))
    windows = (each.window.furthest or 0 for each in ranges if each.window and each.index.name == PERIOD.name)
    size = Size(
        periods=min(1 + max(steps, default=0) + max(windows, default=0), limits.CASE_PERIODS),
        units=2 if has_peers else 1,
    )
    return size if len(question.inputs) * size.periods * size.units <= limits.CASE_VALUES else Size()


def _names(entity: Index, size: Size) -> list[str]:
    """The member that each unit is, or lies in."""
    if size.units > 1 and entity.within(UNIT):
        return [f"unit {number + 1}" for number in range(size.units)]
    return [f"the {entity.description}"] * size.units


def _list_table(index: Index, timeline: Timeline, size: Size) -> Table:
    frame, owner = pl.Series(index.key, [str(row + 1) for row in range(size.rows)], pl.String).to_frame(), index.owner
    if owner.entity:
        frame = frame.join(pl.DataFrame({owner.entity.key: _names(owner.entity, size)}).unique(), how="cross")
    if owner.time:
        frame = frame.join(timeline[owner.time].keys.to_frame(owner.time.key), how="cross")
    return _table(frame)


def _table(frame: pl.DataFrame) -> Table:
    return Table("The case", frame.with_row_index(ROW))
