"""Which totals of groups, such as jurisdictions, can stand beside each other without giving away a participant."""

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

# Of two, each can take its own figure from the total and so learn the other's.
FEWEST = 3
OTHERS = "The rest"
_NOISE = 1e-9


@dataclass(frozen=True)
class Holding:
    """One of a participant's units: the group that it is in for each breakdown, and which figures it adds to."""

    participant: str | None
    groups: Mapping[str, str | None]
    figures: frozenset[str]


Merging = dict[str | None, str | None]


def mergings(holdings: Sequence[Holding], breakdowns: Sequence[str]) -> dict[str, Merging]:
    """For each breakdown that may be shown, the name under which each of its groups is shown."""
    shown: dict[str, Merging] = {}
    for breakdown in breakdowns:
        merging = _merged(holdings, breakdown)
        if merging and not _isolates_anyone(holdings, shown | {breakdown: merging}):
            shown[breakdown] = merging
    return shown


def _merged(holdings: Sequence[Holding], breakdown: str) -> Merging | None:
    """Hiding a small group would not do, since it is the total less the rest. So it joins the next smallest."""
    members: dict[str | None, list[Holding]] = {}
    for holding in holdings:
        members.setdefault(holding.groups[breakdown], []).append(holding)
    apart = sorted(filter(lambda name: _is_crowd(members[name]), members), key=lambda name: len(members[name]))
    while apart:
        rest = [each for name, group in members.items() if name not in apart for each in group]
        if not rest or _is_crowd(rest):
            return {name: name if name in apart else OTHERS for name in members}
        del apart[0]
    return None


def _is_crowd(holdings: Sequence[Holding]) -> bool:
    """A group of ten in which one participant's figure changes shows that one's change."""
    behind = (_owners([each for each in holdings if figure in each.figures]) for figure in _figures(holdings))
    return all(len(owners) >= FEWEST for owners in (_owners(holdings), *behind))


def isolations(figures: Iterable[tuple[str | None, frozenset[Hashable]]]) -> dict[frozenset[str], int]:
    """Each one or two owners whose figures alone are left by adding and subtracting totals, with in how many ways.

    Each figure is given as its owner and the totals that it is in. Those in the same totals make a cell. A sum of some
    cells can be had from the totals just where projecting it on to the totals leaves it whole.
    """
    cells: dict[frozenset[Hashable], set[str]] = {}
    for owner, place in figures:
        cells.setdefault(place, set()).update(filter(None, [owner]))
    small = {column: owners for column, owners in enumerate(cells.values()) if len(owners) < FEWEST}
    if not small:
        return {}
    sums = np.array([[total in place for place in cells] for total in frozenset().union(*cells)], dtype=float)
    projection = np.linalg.pinv(sums, rcond=_NOISE) @ sums

    def ways(columns: list[int]) -> int:
        return int((np.linalg.eigvalsh(projection[np.ix_(columns, columns)]) > 1 - _NOISE).sum())

    if not ways(list(small)):
        return {}
    found = {few: ways([each for each in small if small[each] <= few]) for few in _few(list(small.values()))}
    return {few: count for few, count in found.items() if count}


def _isolates_anyone(holdings: Sequence[Holding], shown: Mapping[str, Merging]) -> bool:
    return any(
        isolations(
            (each.participant, frozenset((name, merging[each.groups[name]]) for name, merging in shown.items()))
            for each in holdings
            if figure in each.figures
        )
        for figure in _figures(holdings)
    )


def _few(cells: Sequence[set[str]]) -> Iterator[frozenset[str]]:
    small = {frozenset(owners) for owners in cells if len(owners) < FEWEST}
    return iter({one | other for one in small for other in small if len(one | other) < FEWEST})


def _owners(holdings: Sequence[Holding]) -> set[str]:
    """Units with no participant may belong to any of the others, so they add nobody."""
    return {each.participant for each in holdings if each.participant}


def _figures(holdings: Sequence[Holding]) -> set[str]:
    return {figure for each in holdings for figure in each.figures}
