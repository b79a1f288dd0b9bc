"""A figure on both sides, and the terms and members that it opens into."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

from settlement.engine.geography import Missing, Value
from settlement.engine.quantities import Quantity, Stage
from settlement.explaining.addresses import Address, NoSuchFigureError, keys_of, place_of
from settlement.explaining.inquiry import Inquiry, Working
from settlement.explaining.pairing import (
    LEFT_OUT,
    Both,
    Leaf,
    differ,
    gap,
    leaves,
    paired,
    paired_ranges,
    parts_of,
    present,
)
from settlement.explaining.uses import Cell, all_used, alone, cell_read, is_decided, members_on
from settlement.language import syntax
from settlement.language.symbols import Key
from settlement.trying.working import formulas_applying


@dataclass(frozen=True)
class Term:
    """A variable, range or position that a formula used. With no `nodes`, it is one that the formula does not name."""

    nodes: Both[Leaf]
    values: Both[Value]
    address: Address | None = None
    cells: Both[Cell] = (None, None)

    @property
    def differs(self) -> bool:
        return differ(*self.values)


@dataclass(frozen=True, eq=False)
class Figure:
    """`level` is the number of the scenario's lines that have been applied to it."""

    inquiry: Inquiry
    address: Address
    level: int
    sides: Both[Working]
    values: Both[Value]

    @property
    def own(self) -> Working:
        """The proposal's side, if it has one."""
        return present(self.sides)[0]

    @property
    def differs(self) -> bool:
        return differ(*self.values)

    @cached_property
    def applying(self) -> Both[list[syntax.Formula]]:
        one, other = (formulas_applying(side) if side else None for side in self.sides)
        return one, other

    @cached_property
    def chosen(self) -> Both[syntax.Expression]:
        """The expression that gives each side its value."""
        one, other = (
            formulas[0].value if side and formulas and is_decided(side, formulas) else None
            for side, formulas in zip(self.sides, self.applying, strict=True)
        )
        return one, other

    @cached_property
    def ranges(self) -> list[Both[syntax.Aggregate]]:
        """All those in its formulas, whether or not they are used here, so that each keeps its number."""
        one, other = (
            [leaf for part in parts_of(side.quantity.formulas if side else ()) for leaf in leaves(part)]
            for side in self.sides
        )
        return paired_ranges(one, other)

    @cached_property
    def terms(self) -> list[Term]:
        one, other = (
            list(dict.fromkeys(all_used(side, chosen))) if side else []
            for side, chosen in zip(self.sides, self.chosen, strict=True)
        )
        named = (pair for pair in paired(one, other) if not isinstance(present(pair)[0], syntax.Aggregate))
        terms = [term for pair in named for term in self._terms_for(pair)]
        for number, (baseline, proposal) in enumerate(self.ranges, 1):
            nodes = baseline if baseline in one else None, proposal if proposal in other else None
            if any(nodes):
                terms.append(Term(nodes, self.values_of(nodes), self._inside(number)))
        order = [*other, *one]
        return [*sorted(terms, key=lambda term: order.index(present(term.nodes)[0])), *self._as_before()]

    @cached_property
    def range(self) -> Both[syntax.Aggregate] | None:
        """The range that is the whole of its formula, on each side that it has."""
        is_only = all(side is None or len(side.quantity.formulas) == 1 for side in self.sides)
        whole = is_only and all(
            bool(side) == bool(chosen) for side, chosen in zip(self.sides, self.chosen, strict=True)
        )
        return next((pair for pair in self.ranges if pair == self.chosen), None) if whole else None

    @cached_property
    def members(self) -> list["Figure"]:
        """Those of its `range`, as they lie."""
        if self.range is None:
            return []
        one, other = (
            members_on(side, node) if side and node else {} for side, node in zip(self.sides, self.range, strict=True)
        )
        inside = self._inside(self.ranges.index(self.range) + 1)
        members = []
        for number, key in enumerate(other | one, 1):
            (baseline, was), (proposal, now) = (side.get(key, (None, None)) for side in (one, other))
            address = replace(inside, term=(*inside.term, number))
            members.append(Figure(self.inquiry, address, self.level, (baseline, proposal), (was, now)))
        return members

    @cached_property
    def ranked(self) -> list["Figure"]:
        """Its members: those that differ, then those that are missing, then those that count for most."""
        function = present(self.range)[0].function if self.range else ""
        if function in ("First", "Last"):
            in_turn = self.members[::-1] if function == "Last" else self.members
            return sorted(in_turn, key=lambda member: all(value is LEFT_OUT for value in present(member.values)))

        def rank(member: Figure) -> tuple[bool, Fraction, bool, bool, Fraction]:
            value = present(member.values)[0]
            weight = Fraction(value is (function == "All"))
            if isinstance(value, Fraction):
                weight = {"Max": -value, "Min": value}.get(function, -abs(value))
            return not member.differs, -gap(*member.values), value is LEFT_OUT, not isinstance(value, Missing), weight

        return sorted(self.members, key=rank)

    @property
    def opening(self) -> Address:
        """Where to look into it. A member that is just a variable has nothing to show but that."""
        is_bare = all(isinstance(node, syntax.Reference) for node in present(self.chosen))
        if self.address.term and is_bare and not self.own.quantity.formulas[0].condition and len(self.terms) == 1:
            return self.terms[0].address or self.address
        return self.address

    def values_of(self, nodes: Both[syntax.Expression]) -> Both[Value]:
        one, other = (side.term(node) if side and node else None for side, node in zip(self.sides, nodes, strict=True))
        return one, other

    def _terms_for(self, nodes: Both[Leaf]) -> list[Term]:
        """Two, if the sides' spans or orders lead them to different places."""
        values = self.values_of(nodes)
        one, other = (
            cell_read(side, node) if side and isinstance(node, syntax.Reference) else None
            for side, node in zip(self.sides, nodes, strict=True)
        )
        addresses = [cell and self.address_of(cell) for cell in (one, other)]
        if None in nodes or addresses[0] == addresses[1]:
            return [Term(nodes, values, addresses[1] or addresses[0], (one, other))]
        return [
            Term((nodes[0], None), (values[0], None), addresses[0], (one, None)),
            Term((None, nodes[1]), (None, values[1]), addresses[1], (None, other)),
        ]

    def address_of(self, cell: Cell) -> Address:
        """Of a value that it depends on. The names in a scenario's line mean what they did before that line."""
        quantity, place = cell
        key, stages = quantity.variable.key, self.inquiry.run.plan.sides.stages
        latest = (self.own.quantity.line or self.level + 1) - 1
        level = next((each for each in range(latest, -1, -1) if quantity in _at(stages[each], key)), latest)
        while level + 1 < len(stages) and _at(stages[level], key) == _at(stages[level + 1], key):
            level += 1
        before = level + 1 if level + 1 < len(stages) else None
        return Address(_name(key), keys_of(place, self.inquiry.run.market), key.role, before)

    def into(self, number: int) -> "Figure":
        """One of its ranges or, if it is a range itself, one of its members."""
        is_range = len(self.address.term) % 2
        if not 0 < number <= len(self.members if is_range else self.ranges):
            raise NoSuchFigureError("The formula has no such term. Open the figure from its result.")
        if is_range:
            return self.members[number - 1]
        nodes = self.ranges[number - 1]
        one, other = (
            self.inquiry.working(alone(side.quantity, None, node, side.place), side.place) if side and node else None
            for side, node in zip(self.sides, nodes, strict=True)
        )
        return Figure(self.inquiry, self._inside(number), self.level, (one, other), self.values_of(nodes))

    def _inside(self, number: int) -> Address:
        return self.address if len(self.address.term) % 2 else replace(self.address, term=(*self.address.term, number))

    def _as_before(self) -> Iterator[Term]:
        """Where a scenario's line does not apply, the value that it leaves alone."""
        one, other = (
            (side.quantity.before, side.place) if side and side.quantity.before and not formulas else None
            for side, formulas in zip(self.sides, self.applying, strict=True)
        )
        if (cell := other or one) and not self.address.term:
            was, now = (each and self.inquiry.run.look_up(*each) for each in (one, other))
            yield Term((None, None), (was, now), self.address_of(cell), (one, other))


def figure_at(inquiry: Inquiry, address: Address) -> Figure:
    run = inquiry.run
    stages = run.plan.sides.stages
    level = len(stages) - 1 if address.before is None else address.before - 1
    named = (key for key in stages[0][1].quantities if (_name(key), key.role) == (address.variable, address.role))
    key = next(named, None)
    if key is None or not 0 <= level < len(stages):
        raise NoSuchFigureError(f"The rules of this run have no {address.variable or 'such variable'}.")
    quantities = [stage[key] if key in stage.own.variables else None for stage in stages[level]]
    run.solve(each for each in quantities if each and each not in inquiry.needed)
    one, other = (
        inquiry.working(each, place) if each and (place := place_of(each, address.keys, run)) else None
        for each in quantities
    )
    if not one and not other:
        raise NoSuchFigureError(f"This run has no {key} at those keys. Open the figure from its result.")
    was, now = (run.look_up(side.quantity, side.place) if side else None for side in (one, other))
    keys = keys_of(present((one, other))[0].place, run.market)
    figure = Figure(inquiry, replace(address, keys=keys, term=()), level, (one, other), (was, now))
    for number in address.term:
        figure = figure.into(number)
    return figure


def _at(stages: tuple[Stage, Stage], key: Key) -> list[Quantity]:
    return [stage[key] for stage in stages]


def _name(key: Key) -> str:
    return str(replace(key, role="value"))
