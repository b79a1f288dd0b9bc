"""Finding the spans in which a condition holds."""

from dataclasses import dataclass

import numpy as np

from settlement.arrays import NOWHERE, Bools, Ints, offsets_of, padded, positions_in
from settlement.data.timeline import Timeline
from settlement.language.indices import Index


@dataclass(frozen=True, eq=False)
class Spans:
    """Numbered by owner and then by time. Each runs from its `first` period up to its `end`.

    Where the condition is missing for some period, its parents have one span that covers them and is not `known`.
    Nothing has a value there and no period lies in it, but a range meets it, and so cannot pass for empty.

    Owner i has the spans from `offsets[i]` up to `offsets[i + 1]`. `covering` has a row for each owner, and then
    one for NOWHERE, with the span of each period. `in_doubt` is laid out alike, and marks the spans that are not known.
    """

    index: Index
    offsets: Ints
    first: Ints
    end: Ints
    position: Ints
    known: Bools
    covering: Ints
    in_doubt: Bools

    def containing(self, owners: Ints, periods: Ints) -> Ints:
        return self.covering[owners, periods]

    def matching(self, owners: Ints, first: Ints, end: Ints) -> Ints:
        """The spans with just these periods."""
        found = self.containing(owners, first)
        return np.where((padded(self.first)[found] == first) & (padded(self.end)[found] == end), found, NOWHERE)


def find_spans(index: Index, holds: Bools, missing: Bools, timeline: Timeline) -> Spans:
    """The condition is given as two grids, with a row for each owner and a column for each period."""
    owners, periods = holds.shape
    parent = timeline[index.owner.time].of_period if index.owner.time else np.zeros(periods, np.intp)
    is_first = np.diff(parent, prepend=NOWHERE) != 0
    unknown = np.logical_or.reduceat(missing, np.flatnonzero(is_first), axis=1)[:, parent]
    inside = holds | unknown
    carries_on = inside[:, 1:] & inside[:, :-1] & ~is_first[1:]
    begins, ends = inside.copy(), inside.copy()
    begins[:, 1:] &= ~carries_on
    ends[:, :-1] &= ~carries_on

    owner, first = np.nonzero(begins)
    covering = np.full((owners + 1, periods), NOWHERE)
    np.copyto(covering[:-1], np.cumsum(begins).reshape(holds.shape) - 1, where=holds & ~unknown)
    return Spans(
        index=index,
        offsets=offsets_of(np.bincount(owner, minlength=owners)),
        first=first,
        end=np.nonzero(ends)[1] + 1,
        position=positions_in(owner * periods + parent[first]),
        known=~unknown[owner, first],
        covering=covering,
        in_doubt=np.vstack([unknown, np.zeros(periods, bool)]),
    )
