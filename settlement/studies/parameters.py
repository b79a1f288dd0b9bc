"""What a study can vary. Each parameter, given a value, is a scenario line or a number in one."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from typing import ClassVar, Literal

from settlement import limits
from settlement.calendar import format_time, to_utc
from settlement.data.tables import Dataset
from settlement.engine.plan import Pair, Plan
from settlement.engine.quantities import all_needed
from settlement.language import syntax
from settlement.language.findings import Place
from settlement.language.indices import CMU, PARTICIPANT, PERIOD, Index
from settlement.language.parser import parse_statement
from settlement.language.passages import Passage, split_statements
from settlement.language.rulebook import normalised
from settlement.language.rules import Rules
from settlement.language.spelling import suggestion
from settlement.language.symbols import Variable, key_of
from settlement.scenarios import lines
from settlement.studies.numbers import DesignError, check_numbers, written
from settlement.wording import listed

HALF_HOUR = Decimal("0.5")

_DIGITS = re.compile(r"[0-9]+(\.[0-9]+)?|\.[0-9]+")


@dataclass(frozen=True)
class Written:
    """A number in a scenario, with its sign. `line` counts statements from 0, and the rest are places in its text."""

    line: int
    start: int
    end: int
    text: str

    @property
    def unit(self) -> str:
        return "%" if self.text[self.end :].lstrip().startswith("%") else ""

    @property
    def in_place(self) -> str:
        before, after = self.text[: self.start], self.text[self.end :]
        before, after = f"…{before[-30:]}" if before[31:] else before, f"{after[:12]}…" if after[13:] else after
        return " ".join(f"{before}«{self.text[self.start : self.end]}»{after}".split())


class Setting:
    """What parameters act on: the variables of both sides, and the central case's scenario, which must be sound."""

    def __init__(self, baseline: Rules, proposal: Rules, scenario: str = "") -> None:
        self.rules = baseline, proposal
        self.variables = lines.variables_of(baseline, proposal)
        passages = list(split_statements(normalised(scenario).split("\n"), Place("Scenario", None, 1)))
        self.lines = [passage.text.strip() for passage in passages]
        self.numbers = [each for line, text in enumerate(self.lines) for each in _numbers_in(line, text)]

    @property
    def outcome(self) -> Variable:
        return self._headline.variable

    @cached_property
    def used(self) -> list[Variable]:
        """Those on which the headline outcome depends."""
        names = {str(each) for each in all_needed(self._headline.quantities)} - {str(self.outcome.key)}
        return sorted(
            (each for name, each in self.variables.items() if name in names), key=lambda each: each.description
        )

    @cached_property
    def _headline(self) -> Pair:
        return Plan(*self.rules, Dataset(()), "\n".join(self.lines)).outcomes()[0]

    def span_of(self, flag: Variable) -> str | None:
        """What the rules call a stretch of time in which a flag is true, if they have a name for just that."""
        statements = (each for rules in reversed(self.rules) for each in rules._statements)
        spans = (each for each in statements if isinstance(each, syntax.IndexDeclaration) and each.kind == "span")
        for span in spans:
            condition = span.condition
            if isinstance(condition, syntax.Reference) and not condition.previous and key_of(condition) == flag.key:
                return span.description
        return None

    def variable(self, name: str, *kinds: str) -> Variable:
        if name not in self.variables:
            raise DesignError(f"These rules have no {name}.{suggestion(name, self.variables)}")
        if (variable := self.variables[name]).type.kind not in kinds:
            raise DesignError(f"{name} is a {variable.type.kind}. Choose a {listed(kinds, joiner='or a')}.")
        return variable


@dataclass(frozen=True, kw_only=True)
class Naming:
    """`name` heads an axis, and names no unit of the market. `detail` says all the rest."""

    name: str
    unit: str
    detail: str


@dataclass(frozen=True, kw_only=True)
class Number:
    """One of the numbers in the central case's scenario, counted from 0."""

    grain: ClassVar[None] = None
    position: int

    def place(self, setting: Setting) -> Written:
        if not 0 <= self.position < len(setting.numbers):
            raise DesignError("The scenario has no such number. Choose one of its own.")
        return setting.numbers[self.position]

    def naming(self, setting: Setting) -> Naming:
        place = self.place(setting)
        among = [each for each in setting.numbers if each.line == place.line]
        which = f"number {among.index(place) + 1}" if len(among) > 1 else "the number"
        return Naming(name=f"{which} in scenario line {place.line + 1}", unit=place.unit, detail=place.in_place)


@dataclass(frozen=True, kw_only=True)
class Change:
    """A variable that is scaled, shifted or set, for some `units` or all, and from `start` up to `end` or always."""

    grain: ClassVar[None] = None
    variable: str
    how: Literal["scale", "shift", "set"]
    units: tuple[str, ...] = ()
    start: datetime | None = None
    end: datetime | None = None

    def lines_for(self, value: Decimal, setting: Setting) -> list[str]:
        change = change_to(setting.variable(self.variable, "number"), self.units, Decimal(written(value)))
        return [lines.write_line(replace(change, operation=self.how, start=self.start, end=self.end), *setting.rules)]

    def naming(self, setting: Setting) -> Naming:
        variable = setting.variable(self.variable, "number")
        opening = {"scale": "the factor on", "shift": "the shift in", "set": "the value of"}[self.how]
        name = f"{opening} {variable.description or self.variable}"
        verb = {"scale": "multiplied by", "shift": "raised by", "set": "set to"}[self.how]
        times = (f" {word} {format_time(at)}" for word, at in (("from", self.start), ("up to", self.end)) if at)
        detail = f"{self.variable} is {verb} it{_for(self.units)}{''.join(times)}"
        return Naming(name=name, unit="" if self.how == "scale" else variable.unit, detail=detail)


@dataclass(frozen=True, kw_only=True)
class Window:
    """The hours from `start` for which a variable is `to`. If it is `alone`, a flag is the opposite at other times."""

    grain: ClassVar[Decimal] = HALF_HOUR
    variable: str
    to: Decimal | bool
    start: datetime
    units: tuple[str, ...] = ()
    alone: bool = False

    def __post_init__(self) -> None:
        if not isinstance(self.to, bool):
            check_numbers(self.to)

    def lines_for(self, value: Decimal, setting: Setting) -> list[str]:
        variable = by_period(setting.variable(self.variable, "flag" if isinstance(self.to, bool) else "number"))
        if self.alone and not isinstance(self.to, bool):
            raise DesignError(f"Only a flag can be the opposite outside its window, and {self.variable} is a number.")
        inside = replace(
            change_to(variable, self.units, self._to), start=self.start, end=hours_after(self.start, value)
        )
        changes = [change_to(variable, self.units, not self.to)] if self.alone else []
        return [lines.write_line(change, *setting.rules) for change in (*changes, *([inside] if value else []))]

    def naming(self, setting: Setting) -> Naming:
        variable = setting.variable(self.variable, "flag", "number")
        outside = "and at no other time" if self.alone else "and is as it was at other times"
        when = f"for that long from {format_time(self.start)}, {outside}"
        detail = f"“{variable.description}” is {self._to}{_for(self.units)} {when}"
        span = setting.span_of(variable) if self.to is True and self.alone else None
        name = f"the length of the {span}" if span else f"the time for which {self.variable} is set to {self._to}"
        return Naming(name=name, unit="h", detail=detail)

    @property
    def _to(self) -> str:
        return str(self.to).lower() if isinstance(self.to, bool) else written(self.to)


Parameter = Number | Change | Window


def by_period(variable: Variable) -> Variable:
    if variable.shape.time != PERIOD:
        raise DesignError(f"{variable.key} has no value for each half hour, so it cannot be set for some hours.")
    return variable


def entity_of(variable: Variable) -> Index:
    if variable.shape.entity is None:
        raise DesignError(f"{variable.key} belongs to no unit, so it cannot be changed for some units only.")
    return variable.shape.entity


def hours_after(start: datetime, hours: Decimal) -> datetime:
    """Hours that pass, whatever the clocks do."""
    if start.minute % 30 or start.second or start.microsecond:
        raise DesignError("Begin on the hour or half hour, as periods do.")
    if not 0 <= hours <= limits.STUDY_HOURS or hours % HALF_HOUR:
        raise DesignError(
            f"A length is whole half hours, from 0 to {limits.STUDY_HOURS:,} hours, and {written(hours)} is not."
        )
    return to_utc(start) + timedelta(hours=float(hours))


def change_to(
    variable: Variable, units: tuple[str, ...], value: lines.Value, kind: Index | None = None
) -> lines.Change:
    """The `units` are the variable's own, unless they are of a `kind` that holds those."""
    if len(units) > limits.STUDY_UNITS:
        raise DesignError(f"Name at most {limits.STUDY_UNITS} units.")
    change = lines.Change(variable=str(variable.key), operation="set", value=value)
    kind = kind or (entity_of(variable) if units else None)
    if kind == CMU:
        return replace(change, cmus=units)
    return replace(change, participants=units) if kind == PARTICIPANT else replace(change, units=units)


def _for(units: tuple[str, ...]) -> str:
    return f" for {listed(units, most=10)}" if units else ""


def _numbers_in(line: int, text: str) -> Iterator[Written]:
    """The tree tells a figure from the 1 of `γ-1`, and a sign from a subtraction."""

    def offset(node: syntax.Node) -> int:
        return sum(len(each) + 1 for each in text.split("\n")[: node.at.line - 1]) + node.at.column - 1

    nodes = list(syntax.walk(parse_statement(Passage(text, Place("Scenario", None, 1)))))
    signs = {offset(each.operand): offset(each) for each in nodes if isinstance(each, syntax.Unary)}
    numbers = (each for each in nodes if isinstance(each, syntax.Literal) and isinstance(each.value, Fraction))
    for start in sorted(map(offset, numbers)):
        if digits := _DIGITS.match(text, start):
            sign = signs.get(start, start)
            yield Written(line, sign if len(text[sign:start].strip()) == 1 else start, digits.end(), text)
