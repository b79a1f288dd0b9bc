"""The variables that a column could hold, gathered from many sets of rules, in a form that passes between processes."""

import difflib
import re
from collections.abc import Iterable
from dataclasses import asdict, dataclass, replace
from functools import cached_property
from typing import Any, Self

from settlement.language.findings import Place
from settlement.language.indices import Index, Shape
from settlement.language.rules import Rules
from settlement.language.symbols import Key, Symbols, Variable
from settlement.language.units import Type, Unit


@dataclass(frozen=True)
class Term:
    """A variable as it is declared, without its formulas."""

    name: str
    indices: tuple[Index, ...]
    type: Type
    description: str
    is_input: bool
    has_default: bool

    def __str__(self) -> str:
        return str(self.key)

    @property
    def key(self) -> Key:
        return Key(self.name, tuple(index.name for index in self.indices))

    @property
    def unit(self) -> str:
        return str(self.type.unit or "")


@dataclass(eq=False)
class _Declared(Variable):
    is_input: bool = True


@dataclass(frozen=True)
class Vocabulary:
    """Where two sets of rules declare one variable differently, both are here, and the earlier comes first."""

    terms: tuple[Term, ...] = ()

    @classmethod
    def of(cls, rules: Iterable[Rules]) -> Self:
        terms: dict[object, Term] = {}
        for variable in (variable for each in rules for variable in each._symbols.variables.values()):
            if variable.key.role == "value" and variable.type.kind != "unknown":
                name, indices = variable.key.name, variable.shape.indices
                has_default = variable.default is not None
                term = Term(name, indices, variable.type, variable.description, variable.is_input, has_default)
                terms.setdefault((name, indices, variable.type), term)
        return cls(tuple(terms.values()))

    @cached_property
    def symbols(self) -> Symbols:
        """All the terms as one side, for `bind`."""
        symbols = Symbols()
        for term in self.terms:
            if term.key not in symbols.variables:
                shape, nowhere = Shape.of(*term.indices), Place("", None, 0, 0)
                symbols.add(_Declared(term.key, shape, term.type, term.description, nowhere, is_input=term.is_input))
                # Two proposals may each declare an index of one name, with different keys.
                symbols.indices |= {f"{index.name} {index.key}": index for index in term.indices}
        return symbols

    @property
    def keys(self) -> dict[str, str]:
        """What each key column of an entity or a list names."""
        indices = (index for term in self.terms for index in term.indices if not index.is_temporal)
        return {index.key: index.description for index in indices}

    @property
    def kinds(self) -> dict[str, str]:
        """Whether each name is of a number, flag, time or text, where all agree."""
        kinds: dict[str, str] = {term.name: term.type.kind for term in self.terms}
        disputed = {*self.keys, *(term.name for term in self.terms if term.type.kind != kinds[term.name])}
        return {name: kind for name, kind in kinds.items() if name not in disputed}

    def is_disputed(self, variable: Variable) -> bool:
        """Whether some rules give it another type or unit, so that only a run can judge its values."""
        return any(term.key == variable.key and term.type != variable.type for term in self.terms)

    def has_default(self, variable: Variable) -> bool:
        return any(term.key == variable.key and term.has_default for term in self.terms)

    def near(self, heading: str, *, unit: str | None = None, most: int = 3) -> list[Term]:
        """The variables that a heading most likely means, by their names and by the words of their meanings."""
        scored = [(_likeness(heading, unit, term), term) for term in self.terms]
        nearest: dict[str, Term] = {}
        for score, term in sorted(scored, key=lambda pair: -pair[0]):
            if score >= 0.7:
                nearest.setdefault(term.name, term)
        return list(nearest.values())[:most]

    def as_json(self) -> list[dict[str, Any]]:
        return [asdict(term) for term in self.terms]

    @classmethod
    def from_json(cls, terms: list[dict[str, Any]]) -> Self:
        return cls(
            tuple(replace(Term(**each), indices=_indices(each["indices"]), type=_type(each["type"])) for each in terms)
        )


def _indices(written: list[dict[str, Any]]) -> tuple[Index, ...]:
    return tuple(
        replace(Index(**each), parents=_indices(each["parents"]), groups=_indices(each["groups"])) for each in written
    )


def _type(written: dict[str, Any]) -> Type:
    return Type(written["kind"], written["unit"] and Unit.of(written["unit"]["powers"]))


def _likeness(heading: str, unit: str | None, term: Term) -> float:
    by_name = difflib.SequenceMatcher(None, re.sub(r"[\W_]", "", heading).casefold(), term.name.casefold()).ratio()
    words, meaning = _stems(heading), _stems(term.description)
    shared = len(words & meaning)
    by_meaning = 0.5 + 0.35 * shared / len(words) + 0.15 * shared / len(meaning) if shared else 0
    has_the_unit = bool(unit) and str(unit).casefold() == term.unit.casefold()
    return max(by_name, by_meaning) + 0.1 * has_the_unit - 0.1 * (not term.is_input)


def _stems(text: str) -> set[str]:
    """The starts of its words, so that "MeterReading" meets "Metered Quantity"."""
    return {word[:5].casefold() for word in re.findall(r"[A-Z]?[a-z]{3,}|[A-Z]{4,}", text)} - {"the", "and", "for"}
