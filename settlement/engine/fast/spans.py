"""Finding the spans in which a condition holds."""

from dataclasses import dataclass

import numpy as np

from settlement.arrays import NOWHERE, Array, Bools, Ints, offsets_of, padded, positions_in, quotients_and_remainders
from settlement.data.inputs.timeline import Timeline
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
    covering: Array
    in_doubt: Bools

    def containing(self, owners: Ints, periods: Ints) -> Ints:
        return self.covering[owners, periods].astype(np.intp)

    def matching(self, owners: Ints, first: Ints, end: Ints) -> Ints:
        """The spans with just these periods."""
        found = self.containing(owners, first)
        return np.where((padded(self.first)[found] == first) & (padded(self.end)[found] == end), found, NOWHERE)


def find_spans(index: Index, holds: Bools, missing: Bools, timeline: Timeline) -> Spans:
    """The condition is given as two grids, with a row for each owner and a column for each period."""
    owners, periods = holds.shape
    parent = timeline[index.owner.time].of_period if index.owner.time else np.zeros(periods, np.intp)
    is_first = np.diff(parent, prepend=NOWHERE) != 0
    unknown = np.zeros((owners + 1, periods), bool)
    if missing.any():
        unknown[:-1] = np.logical_or.reduceat(missing, np.flatnonzero(is_first), axis=1)[:, parent]
    inside = holds | unknown[:-1]
    carries_on = inside[:, 1:] & inside[:, :-1] & ~is_first[1:]
    begins, ends = inside.copy(), inside
    begins[:, 1:] &= ~carries_on
    ends[:, :-1] &= ~carries_on

    starts, stops = np.flatnonzero(begins), np.flatnonzero(ends) + 1
    owner, first = quotients_and_remainders(starts, periods)
    known = ~unknown[owner, first]
    # The grid is a gap, a span, a gap and so on, any gap of which may be empty.
    bounds = np.concatenate([[0], np.column_stack([starts, stops]).ravel(), [unknown.size]])
    numbers = np.full(len(bounds) - 1, NOWHERE, np.int32)
    numbers[1::2] = np.where(known, np.arange(len(starts)), NOWHERE)
    return Spans(
        index=index,
        offsets=offsets_of(np.bincount(owner, minlength=owners)),
        first=first,
        end=first + (stops - starts),
        position=positions_in(owner * periods + parent[first]),
        known=known,
        covering=np.repeat(numbers, np.diff(bounds)).reshape(unknown.shape),
        in_doubt=unknown,
    )
