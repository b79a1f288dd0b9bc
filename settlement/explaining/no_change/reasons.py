"""Finding, for each way in which the outcome could differ, the need that the data never met."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from settlement.arrays import Bools
from settlement.explaining.inquiry import Inquiry
from settlement.explaining.no_change.needs import Need, Way
from settlement.explaining.no_change.scopes import Route, Scope, routes_behind, routes_in
from settlement.language import syntax
from settlement.language.symbols import key_of

_DEEPEST, _MOST_WAYS_TRIED, _MOST_FOR_A_WAY = 25, 150, 2


@dataclass(frozen=True)
class Reason:
    """Needs of a `way` that were never met together. With none, the scope has no places at all.

    One that is not `is_known` stands for a way that could not be shown to be closed. `because` says why in turn.
    """

    scope: Scope | None
    way: Way = ()
    unmet: Way = ()
    because: tuple["Reason", ...] = ()
    is_known: bool = True


def reasons_for_no_change(inquiry: Inquiry) -> list[Reason]:
    """There are none if no change reaches the headline outcome."""
    pair = inquiry.outcomes[0]
    baseline, proposal = pair.quantities[0], pair.quantities[-1]
    top = Scope(inquiry, (baseline, proposal), pair.variable.shape)
    if pair.baseline and pair.proposal:
        return _Search().among(routes_in("differs", (baseline, proposal), top))
    is_flag = pair.variable.type.kind == "flag"
    return _Search().among(routes_in("true" if is_flag else "nonzero", (proposal, proposal), top))


class _Search:
    def __init__(self) -> None:
        self._tried = 0

    def among(self, routes: Iterable[Route]) -> list[Reason]:
        return [reason for scope, way in routes for reason in self._closing(scope, way)]

    def _closing(self, scope: Scope | None, way: Way) -> list[Reason]:
        self._tried += 1
        if scope is None or len(scope.path) > 2 * _DEEPEST or self._tried > _MOST_WAYS_TRIED:
            return [Reason(scope, way, is_known=False)]
        if _contradicts_itself(way, scope):
            return []
        places = scope.places()
        if not places.any():
            return [Reason(scope, way, because=self._without_spans(scope))]
        met = {need: scope.meets(need) & places for need in way}
        conditions = [need for need in way if not _is_carrier(need, scope)]
        never = [need for need in conditions if not met[need].any()]
        if never:
            # A position in a span that never occurs is never anything, which tells the reader nothing.
            telling = [need for need in never if need.node.references] or never
            return [reason for need in telling[:_MOST_FOR_A_WAY] for reason in self._never(need, scope, way)]
        if unmet := _fewest_unmet(conditions, met):
            return [Reason(scope, way, unmet)]
        if carrier := next((need for need in way if not met[need].any()), None):
            routes = routes_behind(carrier, scope)
            return [Reason(scope, way, (carrier,))] if routes is None else self.among(routes)
        unmet = _fewest_unmet(list(way), met)
        return [Reason(scope, way, unmet, is_known=bool(unmet))]

    def _never(self, need: Need, scope: Scope, way: Way) -> list[Reason]:
        """A range has no name that a reader would know, so what lies inside it takes its place."""
        because = self.among(routes_behind(need, scope) or ())
        because = because if all(each.is_known for each in because) else []
        if because and isinstance(need.node, syntax.Aggregate):
            return because
        return [Reason(scope, way, (need,), tuple(because))]

    def _without_spans(self, scope: Scope) -> tuple[Reason, ...]:
        if scope.shape.span is None:
            return ()
        condition = scope.own.stage.spans(scope.shape.span)
        reasons = self.among(routes_in("true", (condition, condition), replace(scope, path=frozenset())))
        return tuple(reasons) if all(each.is_known for each in reasons) else ()


def every(reasons: Iterable[Reason]) -> Iterator[Reason]:
    """Each one after those that it rests on."""
    for reason in reasons:
        yield from every(reason.because)
        yield reason


def _is_carrier(need: Need, scope: Scope) -> bool:
    """Whether it only passes the change on, and so is no answer to why there is none."""
    if need.kind == "differs":
        return True
    if need.kind != "nonzero" or not isinstance(need.node, syntax.Reference | syntax.Aggregate):
        return False
    plan = scope.inquiry.run.plan
    keys = [key_of(each) for each in need.node.references]
    is_new = any(key not in rules._symbols.variables for key in keys for rules in plan.rules)
    return is_new and routes_behind(need, scope) is not None


def _contradicts_itself(way: Way, scope: Scope) -> bool:
    true, false = ({need.node for need in way if need.kind == kind} for kind in ("true", "false"))
    return any(all(one is other for one, other in map(scope.named, node.references)) for node in true & false)


def _fewest_unmet(needs: list[Need], met: dict[Need, Bools]) -> Way:
    """Some that are never met together, none of which could be left out."""

    def are_unmet(some: list[Need]) -> bool:
        return bool(some) and not np.logical_and.reduce([met[each] for each in some]).any()

    if not are_unmet(needs):
        return ()
    for need in reversed(needs):
        rest = [each for each in needs if each != need]
        needs = rest if are_unmet(rest) else needs
    return tuple(needs)
