"""What each name means on each side of a comparison, once data and a scenario have had their say.

The two sides share a quantity wherever they cannot differ, so that it is calculated once.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from copy import copy
from dataclasses import dataclass, field, replace
from functools import cached_property

from settlement.language import syntax
from settlement.language.checker import CheckedFormula
from settlement.language.findings import Finding
from settlement.language.graphs import reachable
from settlement.language.indices import Index, container_of
from settlement.language.rules import Rules
from settlement.language.scenario import ScenarioLine
from settlement.language.symbols import Key, Symbols, Use, Variable, condition_of
from settlement.language.units import Type


@dataclass(eq=False)
class Stage:
    """One side's quantities after some of the scenario's lines. It borrows those that only the other side has."""

    own: Symbols
    symbols: Symbols
    quantities: dict[Key, "Quantity"] = field(default_factory=dict)

    def __getitem__(self, key: Key) -> "Quantity":
        return self.quantities[key]

    def index(self, written: syntax.IndexName) -> Index:
        return self.symbols.indices[written.name]

    def container(self, node: syntax.Range | syntax.IndexCall) -> Index | None:
        """What bounds a range, or what a position is in."""
        if isinstance(node, syntax.IndexCall):
            return self.index(node.container) if node.container else None
        named = self.index(node.other) if node.other else None
        return None if node.window else container_of(self.index(node.index), named)

    def spans(self, index: Index) -> "Quantity":
        return self[condition_of(index)]

    def order(self, index: Index | None) -> tuple["Quantity", ...]:
        return tuple(self[key] for key in self.symbols.orders.get(index.name, ())) if index else ()


@dataclass(eq=False, repr=False)
class Quantity:
    """A variable's values. They come from the data if it has no formulas, whose names `stage` resolves.

    One that a scenario `line` sets keeps the value it had `before` wherever the line's condition is false. A claim's
    `Baseline` is resolved by `baseline`. With `stands_in`, a column of the data takes the place of any formula.
    """

    variable: Variable
    stage: Stage
    formulas: Sequence[syntax.Formula] = ()
    uses: Sequence[Use] = ()
    line: int | None = None
    before: "Quantity | None" = None
    baseline: Stage | None = None
    baseline_uses: Sequence[Use] = ()
    stands_in: bool = False

    def __str__(self) -> str:
        return str(self.variable.key)

    @property
    def is_data(self) -> bool:
        return not self.formulas and self.variable.key.role == "value"

    @property
    def spans(self) -> "Quantity | None":
        """The condition of the spans that index it, if any do."""
        span = self.variable.shape.span
        return self.stage.spans(span) if span else None

    def needs(self) -> list["Quantity"]:
        return [
            *(self.stage[use.key] for use in self.uses),
            *(self.baseline[use.key] for use in self.baseline_uses if self.baseline),
            *filter(None, (self.before, self.spans)),
        ]

    def part(self, term: syntax.Expression, kind: Type) -> "Quantity":
        """One term of its formula, as a quantity with the same indices."""
        variable = replace(self.variable, type=kind)
        return replace(
            self, variable=variable, formulas=[replace(self.formulas[0], condition=None, value=term)], before=None
        )

    def indices(self) -> list[Index]:
        """Its own indices, and those that its formulas mention."""
        return list(self._indices)

    @cached_property
    def _indices(self) -> dict[Index, None]:
        return dict.fromkeys([*self.variable.shape.indices, *_mentioned(self.formulas, self.stage.symbols)])


def all_needed(quantities: Iterable[Quantity]) -> list[Quantity]:
    return reachable(quantities, Quantity.needs)


def member_ranges(quantities: Iterable[Quantity]) -> list[tuple[Index, Index]]:
    """Each entity index that a formula ranges over within a container, as in `u in Ω`, with that container."""
    ranges = (
        (each.stage.index(node.index), each.stage.index(node.other))
        for each in quantities
        for formula in each.formulas
        for node in syntax.walk(formula)
        if isinstance(node, syntax.Range) and node.other and not node.window
    )
    return [pair for pair in dict.fromkeys(ranges) if pair[0].kind == "entity"]


class Sides:
    """The stages of the baseline and the proposal, after the whole scenario.

    `supplied` says whether the data has a column for a variable. `lines` holds what each line set on each side.
    `constants` take the place of some inputs' defaults. `stages` has the two after no line, one line, and so on.
    """

    def __init__(
        self,
        baseline: Rules,
        proposal: Rules,
        lines: Sequence[ScenarioLine],
        supplied: Callable[[Variable], object],
        constants: Mapping[Key, syntax.Constant],
    ) -> None:
        one, other = baseline._symbols, proposal._symbols
        self._constants = constants
        self._users = users_of(baseline), users_of(proposal)
        keys = one.variables.keys() | other.variables.keys()
        changed = [key for key in keys if definition_of(key, one) != definition_of(key, other)]
        self._different = set(
            reachable(changed, lambda key: (each for side in self._users for each in side.get(key, ())))
        )
        self._set: set[Key] = set()
        self.lines: list[list[Quantity]] = []

        self.baseline, self.proposal = Stage(one, one.borrowing(other)), Stage(other, other.borrowing(one))
        for stage in (self.baseline, self.proposal):
            for key, variable in stage.own.variables.items():
                stands_in = bool(supplied(variable)) and key not in self._different
                stage.quantities[key] = self._quantity(variable, stage, stands_in=stands_in)
        self._share()
        self.stages = [(self.baseline, self.proposal)]
        for number, line in enumerate(lines, 1):
            self._apply(number, line)
            self.stages.append((self.baseline, self.proposal))

    def followed_by(self, lines: Sequence[ScenarioLine]) -> "Sides":
        """The sides after further lines. Each quantity that those do not reach is still the same one."""
        sides = copy(self)
        sides._different, sides._set, sides.lines = set(self._different), set(self._set), list(self.lines)
        for number, line in enumerate(lines, len(self.lines) + 1):
            sides._apply(number, line)
        return sides

    def _quantity(self, variable: Variable, stage: Stage, *, stands_in: bool = False) -> Quantity:
        if variable.is_input and variable.key in self._constants:
            variable = replace(variable, default=self._constants[variable.key])
        if stands_in:
            return Quantity(variable, stage, stands_in=True)
        return Quantity(variable, stage, variable.formulas, variable.uses)

    def _apply(self, number: int, line: ScenarioLine) -> None:
        target = line.proposal.variable.key
        reads = {use.key for use in line.proposal.uses} | ({target} if line.proposal.formula.condition else set())
        differs = bool(reads & self._different) or line.baseline.uses != line.proposal.uses
        self.baseline, self.proposal = (
            self._after(stage, users, checked, number, differs=differs)
            for stage, users, checked in zip(
                (self.baseline, self.proposal), self._users, (line.baseline, line.proposal), strict=True
            )
        )
        self._set.add(target)
        self._share()
        self.lines.append([self.baseline[target], self.proposal[target]])

    def _after(
        self, earlier: Stage, users: Mapping[Key, list[Key]], line: CheckedFormula, number: int, *, differs: bool
    ) -> Stage:
        stage, target = Stage(earlier.own, earlier.symbols, dict(earlier.quantities)), line.variable.key
        if target in stage.own.variables:
            # What an earlier line has set no longer follows its formula.
            moved = reachable([target], lambda key: (user for user in users.get(key, ()) if user not in self._set))
            stage.quantities |= {key: self._quantity(stage.own.variables[key], stage) for key in moved}
            before = earlier[target] if line.formula.condition else None
            stage.quantities[target] = Quantity(line.variable, earlier, [line.formula], line.uses, number, before)
            self._different |= set(moved) if differs else set()
        return stage

    def _share(self) -> None:
        for key in self.baseline.symbols.variables:
            if key not in self.baseline.own.variables:
                self.baseline.quantities[key] = self.proposal[key]
            elif key not in self.proposal.own.variables or key not in self._different:
                self.proposal.quantities[key] = self.baseline[key]


def errors_stopping(quantities: Iterable[Quantity]) -> Iterator[Finding]:
    """A fault in a formula does not matter where the data or the scenario stands in for it."""
    for quantity in quantities:
        variable = quantity.variable
        replaced = quantity.line is not None or quantity.stands_in
        for error in variable.errors:
            in_declaration = (error.file, error.line) == (variable.at.file, variable.at.line)
            if not replaced or in_declaration or error.code.startswith("duplicate"):
                yield error


def users_of(rules: Rules) -> dict[Key, list[Key]]:
    """The variables that use each one. A formula that cannot be read may use any that it names."""
    users: dict[Key, list[Key]] = {}
    for key, variable in rules._symbols.variables.items():
        unread = [each for each in rules._unreadable if set(each.findings) & set(variable.errors)]
        named = [other.key for each in unread for name in each.names for other in rules._symbols.named(name)]
        spans = [condition_of(variable.shape.span)] if variable.shape.span else []
        for used in {*(use.key for use in variable.uses), *named, *spans}:
            users.setdefault(used, []).append(key)
    return users


def definition_of(key: Key, symbols: Symbols) -> object:
    """All that decides a variable's values, given those that it uses."""
    if (variable := symbols.variables.get(key)) is None:
        return None
    used, indices = {use.key for use in variable.uses}, set(_mentioned(variable.formulas, symbols))
    orders = {order for index in indices if used.intersection(order := symbols.orders.get(index.name, ()))}
    errors = {(error.code, error.message) for error in variable.errors}
    formulas = len(variable.formulas), set(variable.formulas)
    return variable.shape, variable.type.kind, variable.default, formulas, used, indices, orders, errors


def _mentioned(formulas: Iterable[syntax.Formula], symbols: Symbols) -> Iterator[Index]:
    for node in (node for formula in formulas for node in syntax.walk(formula)):
        if isinstance(node, syntax.IndexName) and node.name in symbols.indices:
            yield symbols.indices[node.name]
