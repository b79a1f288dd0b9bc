"""What a run's totals would give away beside those that its organisation has already published."""

from collections.abc import Hashable, Iterator, Sequence
from itertools import product

from django.utils.functional import cached_property

from settlement.engine.results import SIDES
from settlement.wording import listed, rounded
from simulations.evidence.groups import FEWEST, isolations
from simulations.evidence.models import Evidence
from simulations.evidence.owners import Shares, members_of_totals, shares_in
from simulations.runs.findings import Outcome
from simulations.runs.models import Run
from simulations.runs.showing import Detail

# An owner, an entity and an amount. Where two totals have the same one, it cancels when they are subtracted.
_Figure = tuple[str, str, float]


class _Totals:
    """One outcome's totals, for the whole and for each group that may be shown."""

    def __init__(self, outcome: Outcome, name: str = "", *, withholds_groups: bool) -> None:
        self.outcome, self.name = outcome, name
        self._members = members_of_totals(outcome, withholds_groups=withholds_groups)

    @cached_property
    def shares(self) -> dict[str, Shares]:
        return {total: shares_in(members) for total, members in self._members.items()}

    @cached_property
    def figures(self) -> dict[_Figure, set[Hashable]]:
        """Each with the totals that it is in."""
        found: dict[_Figure, set[Hashable]] = {}
        for (total, members), side in product(self._members.items(), SIDES):
            for owner, entity, amount in members.select("owner", "entity", side).rows():
                if amount and (shown := rounded(amount, self.outcome.unit)):
                    found.setdefault((owner, entity, float(shown)), set()).add((self, total, side))
        return found


def beside_earlier_evidence(run: Run, *, withholds_groups: bool) -> Iterator[str]:
    earlier = _earlier(run)
    for outcome in run.result.findings.outcomes:
        related = [
            _Totals(
                other,
                f"“{evidence}”",
                withholds_groups=evidence.withholds_groups and evidence.detail != Detail.EVERYTHING,
            )
            for evidence, is_on_same_data in earlier
            for other in evidence.run.result.findings.outcomes
            if other.unit == outcome.unit and (is_on_same_data or _share_a_day(outcome, other))
        ]
        if related:
            ours = _Totals(outcome, withholds_groups=withholds_groups)
            yield from list(_two_at_a_time(ours, related)) or _all_at_once(ours, related)


def _earlier(run: Run) -> list[tuple[Evidence, bool]]:
    """Withdrawn evidence counts too, since its readers may have kept it. Another organisation's is not ours to open."""
    published = Evidence.objects.filter(organisation=run.organisation).exclude(run=run)
    same = set(published.filter(run__inputs__revision__dataset__in=run.datasets).values_list("pk", flat=True))
    return [(each, each.pk in same) for each in published.select_related("run__result")]


def _share_a_day(one: Outcome, other: Outcome) -> bool:
    """The same figures may have been uploaded again, as another dataset."""
    return not one.dates or not other.dates or (one.dates[0] <= other.dates[1] and other.dates[0] <= one.dates[1])


def _two_at_a_time(ours: _Totals, related: Sequence[_Totals]) -> Iterator[str]:
    for theirs in related:
        # A run that is limited to some units may have a total that is all but one of the other's groups.
        pairs = (pair for pair in product(ours.shares, theirs.shares) if len({*pair} - {""}) < 2)
        apart = (_told_apart(ours.shares[mine], theirs.shares[its], ours.outcome.unit) for mine, its in pairs)
        if owners := next(filter(None, apart), None):
            yield f"Subtracting the evidence {theirs.name}, which you have already published, {_leaves(ours, owners)}"


def _told_apart(ours: Shares, theirs: Shares, unit: str) -> list[str]:
    """The one or two owners by whom a side of one total differs from a side of the other, if there are such."""
    for mine, its in product(ours.values(), theirs.values()):
        apart = {owner: mine.get(owner, 0) - its.get(owner, 0) for owner in sorted({*mine, *its})}
        owners = [owner for owner, figure in apart.items() if figure and rounded(figure, unit)]
        if 0 < len(owners) < FEWEST and any(mine.values()) and any(its.values()):
            return owners
    return []


def _all_at_once(ours: _Totals, related: Sequence[_Totals]) -> Iterator[str]:
    """As where the market's total, less those of two parts of it, is that of the one company in neither."""
    if not (linked := _linked(ours, related)) or not (together := _isolated([ours, *linked])):
        return
    before, alone = _isolated(linked), _isolated([ours])
    fresh = [sorted(few) for few, ways in together.items() if ways > before.get(few, 0) + alone.get(few, 0)]
    if fresh:
        names = listed(dict.fromkeys(each.name for each in linked), most=3)
        owners = min(fresh, key=lambda few: (len(few), few))
        yield f"Adding and subtracting this and {names}, which you have already published, {_leaves(ours, owners)}"


def _linked(ours: _Totals, related: Sequence[_Totals]) -> list[_Totals]:
    """Those that share a figure with ours, or with another that does. No other can cancel any of it."""
    linked: list[_Totals] = []
    known = set(ours.figures)
    while more := [each for each in related if each not in linked and not known.isdisjoint(each.figures)]:
        linked += more
        known.update(*(each.figures for each in more))
    return linked


def _isolated(published: Sequence[_Totals]) -> dict[frozenset[str], int]:
    places: dict[_Figure, set[Hashable]] = {}
    for figure, totals in (pair for each in published for pair in each.figures.items()):
        places.setdefault(figure, set()).update(totals)
    return isolations((owner, frozenset(totals)) for (owner, _, _), totals in places.items())


def _leaves(ours: _Totals, owners: Sequence[str]) -> str:
    return f"leaves a figure of {ours.outcome.description or ours.outcome} for {listed(owners)} alone."
