"""What can be asked of two sets of rules, and which variables the answer needs to be given."""

from collections.abc import Collection, Iterator
from functools import cached_property

from settlement.data.tables import Dataset
from settlement.engine.plan import Pair, Plan, lists_in
from settlement.engine.quantities import Quantity, errors_stopping
from settlement.errors import SettlementError
from settlement.language import syntax
from settlement.language.findings import RulesError
from settlement.language.rules import Rules
from settlement.language.symbols import Key, Variable


class BeyondError(SettlementError):
    """What a small case cannot answer rightly."""


def calculated(baseline: Rules, proposal: Rules) -> tuple[list[Variable], list[Variable]]:
    """The variables whose formulas the proposal changes, the likeliest to be tried first, and all the others."""
    old, new = baseline._symbols.variables, proposal._symbols.variables

    def formulas(variable: Variable | None) -> set[syntax.Formula]:
        return set(variable.formulas) if variable else set()

    keys = [key for key in new | old if key.role == "value" and (formulas(old.get(key)) or formulas(new.get(key)))]
    changed = {key for key in keys if formulas(old.get(key)) != formulas(new.get(key))}
    variables = [new.get(key) or old[key] for key in keys]
    return (
        sorted(
            (each for each in variables if each.key in changed),
            key=lambda each: (each.key not in old or each.key not in new, bool(each.shape.span)),
        ),
        sorted((each for each in variables if each.key not in changed), key=lambda each: str(each.key)),
    )


def claims_of(proposal: Rules) -> list[syntax.Claim]:
    return [each for each in dict.fromkeys(proposal._statements) if isinstance(each, syntax.Claim)]


class Question:
    """A variable's value on both sides, or whether a claim holds. `about` is the variable, or the claim's number.

    The `typed` variables are given values in place of their formulas, on both sides, as a scenario would give them.
    By default they are the nearest that the proposal cannot move, so that typing them hides none of its effect.
    """

    def __init__(
        self, baseline: Rules, proposal: Rules, about: str | int, typed: Collection[str] | None = None
    ) -> None:
        self.rules = baseline, proposal
        self._plan = Plan(baseline, proposal, Dataset(()), "")
        self._stages = self._plan.sides.baseline, self._plan.sides.proposal
        self.claim = self._claim(about) if isinstance(about, int) else None
        self.pairs = self._compared_by(self.claim) if self.claim else [self._plan.pair(str(about))]
        self._roots = [*filter(None, [self.claim]), *(each for pair in self.pairs for each in pair.quantities)]

        self.typed = {
            each.variable.key
            for each in self._reached()
            if self._may_type(each) and (self._is_unmoved(each) if typed is None else str(each) in typed)
        }
        for key in self.typed:
            given = Quantity(self._stages[1][key].variable, self._stages[1], stands_in=True)
            self._check_alike(key)
            for stage in self._stages:
                stage.quantities[key] = given
        self.needed = list(self._reached())
        self.typed &= {each.variable.key for each in self.needed}
        self.inputs = _variables_of([each for each in self.needed if each.is_data])
        self.on_the_way = _variables_of([each for each in self.needed if each.stands_in or self._may_type(each)])
        self.lists = lists_in(self.needed)

    def check(self) -> None:
        """Refuses if a fault in the rules is in the way."""
        if errors := list(errors_stopping(self.needed)):
            raise RulesError(errors)
        for variable in self.inputs:
            self._check_alike(variable.key)

    def sides_of(self, quantity: Quantity) -> tuple[bool, bool]:
        """Whether it is the baseline's, and whether it is the proposal's."""
        key = quantity.variable.key
        baseline, proposal = (key in stage.own.variables and stage[key] is quantity for stage in self._stages)
        return baseline, proposal

    @cached_property
    def terms(self) -> list[syntax.Node]:
        return [node for each in self.needed for formula in each.formulas for node in syntax.walk(formula)]

    @property
    def about(self) -> str:
        """Its variable, or its claim's words, which stay the same when the claim's number does not."""
        return self.claim.variable.description if self.claim else str(self.pairs[0].variable.key)

    @property
    def numbers(self) -> list[Variable]:
        """The inputs that have a range to search."""
        return [each for each in self.inputs if each.type.kind == "number"]

    @property
    def has_time(self) -> bool:
        return any(index.is_temporal for each in self.needed for index in each.indices())

    @property
    def tests_names(self) -> bool:
        return any(isinstance(each, syntax.IndexCall) and each.function == "Key" for each in self.terms)

    def _claim(self, number: int) -> Quantity:
        planned = self._plan.claims()[number - 1]
        if planned.quantity is None:
            raise BeyondError(planned.obstacle)
        return planned.quantity

    def _compared_by(self, claim: Quantity) -> list[Pair]:
        """The calculated variables in a claim that the proposal can move. Those of both sides are preferred."""
        keys = dict.fromkeys(use.key for use in (*claim.uses, *claim.baseline_uses) if use.key.role == "value")
        pairs = [self._plan.pair(str(key)) for key in keys]
        moved = [
            pair
            for pair in pairs
            if pair.baseline is not pair.proposal and any(each.formulas for each in pair.quantities)
        ]
        return [pair for pair in moved if pair.baseline and pair.proposal] or moved

    def _reached(self) -> Iterator[Quantity]:
        """All that the answer needs, in the order in which the formulas name it, the proposal's first."""
        seen, waiting = set[Quantity](), list(self._roots)
        while waiting:
            if (quantity := waiting.pop()) not in seen:
                seen.add(quantity)
                yield quantity
                waiting += reversed(quantity.needs())

    def _may_type(self, quantity: Quantity) -> bool:
        return bool(quantity.formulas) and quantity.variable.key.role == "value" and quantity not in self._roots

    def _is_unmoved(self, quantity: Quantity) -> bool:
        """A constant such as DISP is not worth asking for."""
        return all(self.sides_of(quantity)) and bool(quantity.uses)

    def _check_alike(self, key: Key) -> None:
        one, other = (stage[key].variable for stage in self._stages)
        if (one.shape, one.type.kind) != (other.shape, other.type.kind):
            raise BeyondError(
                f"The two sides declare {key} differently, so one typed value cannot serve both. Run it on a dataset."
            )


def _variables_of(quantities: list[Quantity]) -> list[Variable]:
    return list({each.variable.key: each.variable for each in quantities}.values())
