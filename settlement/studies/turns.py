"""Where the effect starts, ends or changes sign: the search between a sweep's points, and what it shows."""

from collections import deque
from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal
from itertools import groupby, pairwise
from typing import Literal

from settlement.studies.bench import Bench, Point
from settlement.studies.designs import Sweep
from settlement.studies.numbers import nearest
from settlement.wording import rounded

# "even" is a total that does not change, though some gain and others lose.
Effect = Literal["none", "even", "rise", "fall"]

# Enough to place two turns in one step. If it runs out, their brackets are only wider.
_MOST_TRIES = 40


def effect_of(point: Point, unit: str) -> Effect:
    """By the figures as they are shown, so under half a cent is no effect."""
    if total := rounded(point.difference, unit):
        return "rise" if total > 0 else "fall"
    return "even" if any(rounded(each, unit) for each in point.participants.values()) else "none"


def explore(bench: Bench, numbers: range, progress: Callable[[float], None] | None = None) -> list[Point]:
    """Some of a design's points and, in a sweep, those tried in the step before each.

    Each step is searched on its own, so nothing depends on how the numbers are shared out.
    """
    design, found, previous = bench.design, list[Point](), None
    for done, number in enumerate(numbers, 1):
        point = bench.point(design.values(number), number)
        if isinstance(design, Sweep) and number % len(design.axes[0]):
            previous = previous or bench.point(design.values(number - 1), number - 1)
            found += _search(bench, previous, point, design.axes[0].grain)
        found.append(previous := point)
        if progress:
            progress(done / len(numbers))
    return found


def brackets(row: Sequence[Point], unit: str) -> Iterator[tuple[Point, Point]]:
    """The nearest values either side of each turn, among points that differ only in their first value."""
    sound = sorted((point for point in row if not point.failure), key=lambda point: point.values[0])
    stretches = [(effect, list(points)) for effect, points in groupby(sound, lambda point: effect_of(point, unit))]
    # A single zero between a rise and a fall is one change of sign, and not an end and then a start.
    crossed = {
        place
        for place in range(1, len(stretches) - 1)
        if len(stretches[place][1]) == 1
        and stretches[place][0] in ("none", "even")
        and {stretches[place - 1][0], stretches[place + 1][0]} == {"rise", "fall"}
    }
    for before, after in pairwise(points for place, (_, points) in enumerate(stretches) if place not in crossed):
        yield before[-1], after[0]


def _search(bench: Bench, first: Point, last: Point, grain: Decimal) -> list[Point]:
    tried, steps, unit = list[Point](), deque([(first, last)]), bench.outcome.unit
    while steps and len(tried) < _MOST_TRIES:
        low, high = steps.popleft()
        middle = nearest((low.values[0] + high.values[0]) / 2, grain)
        turns = not (low.failure or high.failure) and effect_of(low, unit) != effect_of(high, unit)
        if turns and low.values[0] < middle < high.values[0]:
            tried.append(bench.point((middle, *low.values[1:])))
            steps += (low, tried[-1]), (tried[-1], high)
    return sorted(tried, key=lambda point: point.values)
