"""Types, and the algebra of units."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import Self

from settlement import limits

_SYNONYMS = {"MWh": ("MW", "h"), "EUR": ("€",), "number": (), "1": ()}
_USUAL_SPELLINGS = {"mwh": "MWh", "mw": "MW", "eur": "€", "euro": "€", "euros": "€", "hour": "h", "hours": "h"}


@dataclass(frozen=True)
class Unit:
    """A product of words, each raised to a power."""

    powers: tuple[tuple[str, int], ...] = ()

    @classmethod
    def of(cls, powers: Iterable[tuple[str, int]]) -> Self:
        totals: Counter[str] = Counter()
        for word, power in powers:
            for base in _SYNONYMS.get(word, (word,)):
                totals[base] += power
        return cls(tuple(sorted((word, power) for word, power in totals.items() if power)))

    def __mul__(self, other: "Unit") -> "Unit":
        return Unit.of(self.powers + other.powers)

    def __truediv__(self, other: "Unit") -> "Unit":
        return self * Unit(tuple((word, -power) for word, power in other.powers))

    def raised(self, exponent: Fraction) -> "Unit | None":
        """None unless every word is left with a whole power, and one that could be declared."""
        powers = [(word, power * exponent) for word, power in self.powers]
        fits = all(power.denominator == 1 and abs(power) <= limits.UNIT_WORDS for _, power in powers)
        return Unit.of((word, int(power)) for word, power in powers) if fits else None

    def __str__(self) -> str:
        above, below = self._words(1), self._words(-1)
        return "/".join(["×".join(above) or "1", *below]) if below else "×".join(above)

    def _words(self, sign: int) -> list[str]:
        words = [word for word, power in self.powers for _ in range(power * sign)]
        while "MW" in words and "h" in words:
            words[words.index("MW")] = "MWh"
            words.remove("h")
        return words


HOURS = Unit.of([("h", 1)])
MWH = Unit.of([("MWh", 1)])
EURO = Unit.of([("€", 1)])


@dataclass(frozen=True)
class Type:
    """`kind` is number, flag, time or text, or unknown after an error.

    A number has no unit once a mismatch has been reported in it, which keeps that from being reported again.
    A `bare` number takes the unit that it meets.
    """

    kind: str
    unit: Unit | None = None
    bare: bool = False

    def __str__(self) -> str:
        return "text" if self.kind == "text" else f"a {self.kind}"


FLAG = Type("flag")
TIME = Type("time")
TEXT = Type("text")
UNKNOWN = Type("unknown")
NUMBER = Type("number", Unit())
BARE = Type("number", Unit(), bare=True)
MISMATCHED = Type("number")


@lru_cache(maxsize=256)
def declared_type(powers: tuple[tuple[str, int], ...]) -> Type:
    named: dict[object, Type] = {((each.kind, 1),): each for each in (FLAG, TIME, TEXT)}
    return named.get(powers) or Type("number", Unit.of(powers))


def product(left: Type, operator: str, right: Type) -> Type:
    if left.unit is None or right.unit is None:
        return MISMATCHED
    return Type(
        "number", left.unit * right.unit if operator == "×" else left.unit / right.unit, left.bare and right.bare
    )


def describe_mismatch(one: Unit, other: Unit) -> str:
    names = [str(unit) or "a plain number" for unit in (one, other)]
    lacking = names[0] if one * HOURS == other else names[1] if other * HOURS == one else None
    if lacking:
        return f"{names[0]} meets {names[1]} here. Give the term in {lacking} a duration: write × DISP after it."
    return f"{names[0]} meets {names[1]} here, and nothing is converted. {_cure(one / other)}"


def _cure(surplus: Unit) -> str:
    for word, _ in surplus.powers:
        if word == "%":
            return "Declare a percentage as a number, and write its value as 2% or 0.02."
        if (usual := _USUAL_SPELLINGS.get(word.lower(), word)) != word:
            return f"Where {word} is declared, write {usual}."
    return "Check the terms and their declarations."
