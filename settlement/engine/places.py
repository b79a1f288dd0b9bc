"""One cell of a variable, and how to say where it is."""

from typing import NamedTuple

import numpy as np

from settlement.calendar import format_time
from settlement.data.inputs.market import Market
from settlement.engine.fast.spaces import Coordinates, Space
from settlement.language.indices import Shape


class Span(NamedTuple):
    """The periods from `first` up to `end`. One that is not `known` covers parents whose condition has a gap."""

    first: int
    end: int
    known: bool = True


class Place(NamedTuple):
    """The number of each member, which is 0 where the shape has no such index."""

    shape: Shape
    entity: int = 0
    time: int | Span = 0
    row: int = 0


def place_at(space: Space, cell: int | np.intp) -> Place:
    at = space.coordinates(np.array([cell]))
    entity, time, row = (int(each.item()) for each in (at.entity, at.time, at.row))
    if spans := space.spans:
        return Place(
            space.shape, entity, Span(int(spans.first[time]), int(spans.end[time]), bool(spans.known[time])), row
        )
    return Place(space.shape, entity, time, row)


def cell_of(space: Space, place: Place) -> int:
    entity, row, time = np.array(place.entity), np.array(place.row), place.time
    if isinstance(time, Span):
        assert space.spans
        owner = Coordinates(space, entity).member(space.spans.index.owner.entity)
        time = int(space.spans.matching(owner, np.array(time.first), np.array(time.end)))
        if time < 0:
            return time
    return int(space.locate(Coordinates(space, entity, np.array(time), row)))


def describe(place: Place, market: Market) -> str:
    """Such as "CMU_A at 17:00 on 3 May 2024, trade 2"."""
    shape, time, timeline = place.shape, place.time, market.timeline
    words = [str(market.entities.names(shape.entity)[place.entity])] if shape.entity else []
    if isinstance(time, Span):
        words.append(f"in the {'span' if time.known else 'spans'} from {format_time(timeline.moment(time.first))}")
    elif shape.time:
        words.append(timeline.name(shape.time, time))
    parts = [" ".join(words)]
    if shape.row:
        keys = market.rows(shape.row).keys.row(place.row, named=True)
        parts += [f"{column} {key}" for column, key in keys.items() if key is not None]
    return ", ".join(filter(None, parts))


def subject(name: object, place: Place, market: Market) -> str:
    """Such as "QM[u,γ] for GU_1 at 17:00 on 3 May 2024"."""
    where = describe(place, market)
    return f"{name}{' for' if place.shape.entity else ''} {where}".rstrip()
