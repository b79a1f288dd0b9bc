"""How figures and lists are put into words, the same in messages, commands and pages."""

from collections.abc import Iterable
from decimal import ROUND_HALF_UP, Context, Decimal

_CURRENCIES = ("€", "£", "$")
_ROUNDING = Context(prec=400, rounding=ROUND_HALF_UP)


def is_money(unit: str) -> bool:
    return unit in _CURRENCIES


def is_rate(unit: str) -> bool:
    """Such as a price, whose values mean little when they are added up."""
    return "/" in unit


def is_level(unit: str) -> bool:
    """Its values add up across units, but a sum of them over time is no amount of it."""
    return unit in ("kW", "MW", "GW")


def rounded(value: float | Decimal, unit: str) -> Decimal:
    """A figure as it is shown: money to the cent, and anything else to at most nine places."""
    # A float's digits past the fifteenth are noise, which could tip half a cent the wrong way.
    digits = f"{value:.15g}" if isinstance(value, float) and abs(value) < 1e12 else str(value)
    shown = Decimal(digits).quantize(Decimal("0.01" if is_money(unit) else "1e-9"), context=_ROUNDING)
    if shown.is_zero():
        shown = abs(shown)
    return shown if is_money(unit) else Decimal(f"{shown.normalize(_ROUNDING):f}")


def brief(value: float | Decimal, unit: str) -> Decimal:
    """A result as it is shown: money to the cent, and anything else to three places, or three digits if it is small."""
    shown = rounded(value, unit)
    places = max(3, 2 - shown.adjusted())
    return shown if is_money(unit) else rounded(shown.quantize(Decimal(1).scaleb(-places), context=_ROUNDING), unit)


def format_result(value: float | Decimal, unit: str, *, signed: bool = False) -> str:
    return format_amount(brief(value, unit), unit, signed=signed)


def format_amount(value: float | Decimal, unit: str, *, signed: bool = False) -> str:
    """A figure with its unit: "-€1,199,014.00" or "+31.025 MW"."""
    shown = rounded(value, unit)
    sign = "-" if shown < 0 else "+" if signed and shown > 0 else ""
    digits = f"{shown.copy_abs():,f}"
    return f"{sign}{unit}{digits}" if is_money(unit) else f"{sign}{digits} {unit}".rstrip()


def counted(number: int, noun: str, plural: str | None = None) -> str:
    """A count with its noun: "1 unit" or "5,000 rows"."""
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def listed(items: Iterable[str], *, most: int | None = None, joiner: str = "and") -> str:
    """Items in a sentence: "A, B and C" or, past `most`, "A, B and 7 more"."""
    words = list(items)
    if most is not None and len(words) > most + 1:
        words = [*words[:most], f"{len(words) - most:,} more"]
    return f" {joiner} ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))
