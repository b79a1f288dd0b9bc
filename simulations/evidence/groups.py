"""Which totals of groups, such as jurisdictions, can stand beside each other without giving away a participant."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

# Of two, each can take its own figure from the total and so learn the other's.
FEWEST = 3
OTHERS = "All others"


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


def _isolates_anyone(holdings: Sequence[Holding], shown: Mapping[str, Merging]) -> bool:
    """Whether adding and subtracting the groups' totals can leave a figure of only one or two participants.

    It can just where the totals, as sums over cells, have a lower rank without the cells that those alone fill.
    """
    for figure in _figures(holdings):
        cells: dict[tuple[str | None, ...], set[str]] = {}
        for each in (each for each in holdings if figure in each.figures):
            place = tuple(merging[each.groups[breakdown]] for breakdown, merging in shown.items())
            cells.setdefault(place, set()).update(_owners([each]))
        totals = {(axis, place[axis]) for place in cells for axis in range(len(shown))}
        sums = np.array([[place[axis] == name for place in cells] for axis, name in totals], dtype=float)
        rank = np.linalg.matrix_rank(sums)
        for few in _few(list(cells.values())):
            if np.linalg.matrix_rank(sums * [not owners <= few for owners in cells.values()]) < rank:
                return True
    return False


def _few(cells: Sequence[set[str]]) -> Iterator[frozenset[str]]:
    small = {frozenset(owners) for owners in cells if len(owners) < FEWEST}
    return iter({one | other for one in small for other in small if len(one | other) < FEWEST})


def _owners(holdings: Sequence[Holding]) -> set[str]:
    """Units with no participant may belong to any of the others, so they add nobody."""
    return {each.participant for each in holdings if each.participant}


def _figures(holdings: Sequence[Holding]) -> set[str]:
    return {figure for each in holdings for figure in each.figures}
