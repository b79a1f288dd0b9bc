"""The units that headings are written in, and how many of a rule book's own units each is."""

import re
from dataclasses import dataclass
from fractions import Fraction

from settlement.language.units import Unit

_PREFIXES: dict[str, Fraction | int] = {"": Fraction(1, 10**6), "k": Fraction(1, 1000), "m": 1, "g": 1000, "t": 10**6}
_WORDS: dict[str, tuple[str, Fraction | int]] = {
    **{
        f"{prefix}w{hours}": (f"MW{hours[:1]}", size) for prefix, size in _PREFIXES.items() for hours in ("", "h", "hr")
    },
    "€": ("€", 1),
    **dict.fromkeys(("c", "ct", "cent", "cents", "€c", "€cent"), ("€", Fraction(1, 100))),
    **dict.fromkeys(("€000", "€000s", "€k", "k€", "€thousand", "€thousands", "000€"), ("€", 1000)),
    **dict.fromkeys(("€m", "m€", "€mn", "€million", "€millions"), ("€", 10**6)),
    **dict.fromkeys(("h", "hr", "hrs", "hour", "hours"), ("h", 1)),
    **dict.fromkeys(("min", "mins", "minute", "minutes"), ("h", Fraction(1, 60))),
    **dict.fromkeys(("s", "sec", "secs", "seconds"), ("h", Fraction(1, 3600))),
    **dict.fromkeys(("day", "days"), ("h", 24)),
    **dict.fromkeys(("%", "percent", "pct"), ("1", Fraction(1, 100))),
    **dict.fromkeys(("1", "number", "pu", "fraction", "ratio"), ("1", 1)),
}
_FILLER = re.compile(r"\b(in|avg|average|mean|net|total)\b|(/|\bper )(half[ -]?hour|period|isp|hh)\b|[,.'’]")
_MEASURE = re.compile(
    r"[€£$%]|000|\b([kmgt]?w(hr?)?|[km]?eur(os?)?|gbp|stg|sterling|pounds?|pence|usd|[kmcpths]|ct|cents?|hrs?|hours?"
    r"|min(ute)?s?|sec(ond)?s?|days?|kg|tonnes?|[km]var?h?|[mg]j|therms?|thousands?|millions?|percent|pct"
    r"|[kt]j|(mm)?btu|toe|chf|[dns][eok]k|cumulative|x ?10+)\b",
    re.IGNORECASE,
)
_SYMBOLS = {"": "", "kilo": "k", "mega": "M", "giga": "G"}
_AFTER_FIGURE = re.compile(r"[-−+ ]*(€)?[-−+ ]*\d[\d., ]*((?(1)/|(?:€ ?/|[^\W\d])).*)")
_SPELT_OUT = re.compile(r"\b(kilo|mega|giga|)(?:(?<=[ao])[ -])?watts?([ -]?hours?)?\b", re.IGNORECASE | re.ASCII)
_FOREIGN = re.compile(r"[£$]|\b(gbp|stg|sterling|pounds?|pence|p|usd)\b", re.IGNORECASE)
_IN_TITLE = re.compile(
    r"(?i)(?:(?:€|£|\b(?:eur|gbp|c|p|cents?)) ?/ ?)?\b[kg]wh?\b|(?:£|\bgbp\b|\bsterling\b)(?: ?/ ?mwh)?"
    r"|€ ?['’]?(?:000s?|k|m|thousands?|millions?)\b"
    # Not a unit's size, such as 400 MW, and not part of a price.
    r"|(?<![\d/])(?<![\d/] )(?<!per )\bmwh?\b"
)


@dataclass(frozen=True)
class Measure:
    """A written unit, as `size` times one that a rule book could declare."""

    unit: Unit
    size: Fraction


def is_measure(written: str) -> bool:
    """Whether a heading's bracket may be a unit, and is not a remark such as "forecast"."""
    return bool(_MEASURE.search(_abbreviated(written)))


def is_foreign(written: str) -> bool:
    return bool(_FOREIGN.search(written))


def measures_in(title: str) -> list[str]:
    """The units in a title that would change a figure, such as the kWh of "Meter readings in kWh"."""
    return _IN_TITLE.findall(_abbreviated(title))


def split_measure(cell: str) -> str | None:
    """The unit that ends a cell such as "5 MWh", or the "/MWh" of "€5/MWh"."""
    found = _AFTER_FIGURE.fullmatch(cell)
    measure = found and parse_measure((found[1] or "") + found[2])
    # A bare euro is a sign like any other, which a price may bear too.
    return found[2] if found and measure and measure != parse_measure("€") else None


def parse_measure(written: str, *, own: Unit | None = None) -> Measure | None:
    """None if it has a word that is unknown. `own` is a variable's unit, whose words stand as they are."""
    text = re.sub(r"(?<![a-z])([km]?)eur(?:os?)?(?![a-z])", r"\1€", _FILLER.sub("", _abbreviated(written).casefold()))
    text = re.sub(r"€ (?=000|[km]\b|thousand|million|cent)", "€", text)
    words = _WORDS | {word.casefold(): (word, 1) for word, _ in (own or Unit()).powers}
    powers, size = [], Fraction(1)
    for position, part in enumerate(re.split(r"/|\bper\b", text)):
        for word in re.findall(r"[^\s×*·()]+", part):
            if word not in words:
                return None
            base, factor = words[word]
            powers.append((base, -1 if position else 1))
            size *= Fraction(factor) ** powers[-1][1]
    return Measure(Unit.of(powers), size) if powers else None


def _abbreviated(text: str) -> str:
    """With kWh for "kilowatt hours" or "kWhs", and MW for "MWe"."""
    text = _SPELT_OUT.sub(lambda found: f"{_SYMBOLS[found[1].lower()]}W{'h' if found[2] else ''}", text)
    return re.sub(r"(?i)\b([kmg]wh?)(?:[es]|-(h))\b", r"\1\2", text)
