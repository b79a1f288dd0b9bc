"""Writing the scenario line that scales, shifts or sets a variable, for some units and some time."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from decimal import Decimal, InvalidOperation
from typing import Literal

import polars as pl

from settlement import calendar, limits
from settlement.errors import SettlementError
from settlement.language.indices import CMU, PARTICIPANT, UNIT, Index
from settlement.language.rulebook import normalised
from settlement.language.rules import Rules
from settlement.language.spelling import suggestion
from settlement.language.symbols import Variable
from settlement.wording import listed

Operation = Literal["scale", "shift", "set"]
Value = Decimal | float | int | bool | str | datetime

_OPERATIONS = {"number": ("scale", "shift", "set"), "time": ("shift", "set")}
_FLAGS = {"true": True, "yes": True, "y": True, "1": True, "false": False, "no": False, "n": False, "0": False}


class ChangeError(SettlementError):
    """A change that no line can make. `field` is the part of the `Change` at fault."""

    def __init__(self, field: str, message: str) -> None:
        super().__init__(message)
        self.field = field


@dataclass(frozen=True, kw_only=True)
class Change:
    """What to do to a variable, for whom and when. With no names it is for all, and with no times it is for always.

    A time is shifted by hours. `start` and `end` are days, both included, or moments, of which the end is left out.
    A day, month or year is changed whole if any of it lies between them, and a span if it starts between them.
    """

    variable: str
    operation: Operation
    value: Value
    units: Sequence[str] = ()
    cmus: Sequence[str] = ()
    participants: Sequence[str] = ()
    start: date | None = None
    end: date | None = None


def write_line(change: Change, *sides: Rules) -> str:
    """The line that makes a change, under the rules of either side of a comparison."""
    variable = variable_named(change.variable, *sides)
    formula = f"{variable.key} = {_new_value(change, variable)}"
    return f"when {condition}: {formula}" if (condition := condition_of(change, variable)) else formula


def condition_of(change: Change, variable: Variable) -> str:
    """For whom and when a change is made. It is empty if that is everyone, always."""
    whom, when = _for_whom(change, variable), _for_when(change, variable)
    anyone = " or ".join(whom)
    conditions = [f"({anyone})" if when and " or " in anyone else anyone] if whom else []
    return " and ".join(conditions + when)


def variables_of(*sides: Rules) -> dict[str, Variable]:
    """All that a line can set, by name and indices."""
    found = (each for rules in sides for each in rules._symbols.variables.values())
    return {str(each.key): each for each in found if each.key.role == "value"}


def variable_named(name: str, *sides: Rules) -> Variable:
    """From `PIMB[γ]`, or from `PIMB` if only one variable has that name."""
    variables = variables_of(*sides)
    stem, bracket, indices = "".join(normalised(name).split()).partition("[")
    written = stem + bracket + indices.replace("gamma", "γ").replace("Omega", "Ω")
    found = [written] if written in variables else [key for key, each in variables.items() if each.key.name == written]
    if len(found) > 1:
        raise ChangeError("variable", f"{name} could be {listed(found, joiner='or')}. Write it with its indices.")
    if not found:
        raise ChangeError("variable", f"These rules have no variable called {name}.{suggestion(written, variables)}")
    return variables[found[0]]


def bounds_of(index: Index, moment: datetime) -> tuple[datetime, datetime]:
    """When the period, day, month or year that holds a moment starts and ends."""
    at = pl.lit(moment)
    value = at.dt.truncate(calendar.PERIOD) if index.key == "period" else calendar.first_day(index.key, at)
    start, end = pl.select(start=calendar.start_of(index.key, value), end=calendar.end_of(index.key, value)).row(0)
    return start, end


def _new_value(change: Change, variable: Variable) -> str:
    kind, key = variable.type.kind, variable.key
    if change.operation not in (allowed := _OPERATIONS.get(kind, ("set",))):
        raise ChangeError("operation", f"{key} is {variable.type}. You can only {listed(allowed, joiner='or')} it.")
    if change.operation == "scale":
        return f"{key} × {_number(change.value):f}"
    if str(change.value).strip().endswith("%") and kind != "text" and (change.operation == "shift" or variable.unit):
        raise ChangeError("value", "To change it by a percentage, multiply it: by 120% for a rise of 20%.")
    if change.operation == "shift":
        step = _number(change.value)
        return f"{key} {'-' if step < 0 else '+'} {step.copy_abs():f}"
    if kind == "flag":
        if (flag := _FLAGS.get(str(change.value).strip().lower())) is None:
            raise ChangeError("value", f"{key} is a flag. Give yes or no.")
        return str(flag).lower()
    if kind == "time":
        return _time(_moment(change.value, "value"))
    return _quoted(str(change.value), "value") if kind == "text" else f"{_number(change.value):f}"


def _number(value: Value) -> Decimal:
    text = str(value).strip().replace("−", "-")
    try:
        number = Decimal(text.removesuffix("%"))
    except InvalidOperation:
        number = Decimal("NaN")
    if not number.is_finite():
        raise ChangeError("value", f'"{value}" is not a number. Write it like 1250.5, with no comma and no unit.')
    if abs(number.adjusted()) < limits.DIGITS:
        number = Decimal(f"{number:f}e-2") if text.endswith("%") else number
        if sum(map(str.isdigit, f"{number:f}")) <= limits.DIGITS:
            return number
    raise ChangeError("value", f"A number may have at most {limits.DIGITS} digits. Round it.")


def _for_whom(change: Change, variable: Variable) -> list[str]:
    own = variable.shape.entity
    # The units of an index that the rules declare, such as Supplier Units, are its own members.
    unit = own if own and not UNIT.within(own) else UNIT
    conditions = []
    for field, index in (("units", unit), ("cmus", CMU), ("participants", PARTICIPANT)):
        if not (names := [_quoted(name, field) for name in dict.fromkeys(getattr(change, field))]):
            continue
        if own is None:
            raise ChangeError(field, f"{variable.key} is the same for the whole market, so name nobody.")
        is_named = " or ".join(f"Key({index.name}) = {name}" for name in names)
        if index == own:
            conditions.append(is_named)
        elif own.within(index):
            # A unit may belong to none, and a missing condition would make its values missing.
            conditions.append(f"Default({is_named}, false)")
        elif index.within(own):
            conditions.append(f"Any({index.name} in {own.name}: {is_named})")
        else:
            raise ChangeError(
                field, f"{variable.key} is for each {own.description}, which is in no {index.description}."
            )
    return conditions


def _for_when(change: Change, variable: Variable) -> list[str]:
    index, given = variable.shape.time, {"start": change.start, "end": change.end}
    if not any(given.values()):
        return []
    if index is None:
        field = "start" if change.start else "end"
        raise ChangeError(field, f"{variable.key} has one value for all time, so give no dates.")
    start, end = (_edge(each, index, field) if each else None for field, each in given.items())
    if start and end and end <= start:
        raise ChangeError("end", "The change must end after it starts.")
    if index.kind == "time":
        start = start and bounds_of(index, start)[0]
        end = end and bounds_of(index, end - timedelta(microseconds=1))[1]
    edges = ((">=", start), ("<", end))
    return [f"Start({index.name}) {relation} {_time(moment)}" for relation, moment in edges if moment]


def _edge(given: date, index: Index, field: str) -> datetime:
    if isinstance(given, datetime):
        return _moment(given, field)
    midnight = calendar.midnight(given + timedelta(days=field == "end"))
    # A date names the Trading Day that starts an hour before it does.
    return bounds_of(index, midnight)[0] if index.key == "trading_day" else midnight


def _moment(value: Value, field: str) -> datetime:
    try:
        return calendar.to_utc(value) if isinstance(value, datetime) else calendar.parse_time(str(value))
    except calendar.TimeError as error:
        raise ChangeError(field, str(error)) from None


def as_typed(moment: datetime) -> str:
    """In Irish time, with an offset only in the hour that comes twice."""
    written = calendar.format_iso(moment).replace("T", " ")
    try:
        calendar.parse_time(written[:-6])
    except calendar.TimeError:
        return written
    return written[:-6]


def _time(moment: datetime) -> str:
    return f'"{as_typed(moment)}"'


def _quoted(text: str, field: str) -> str:
    """The language has two kinds of quotation mark, and each may hold the other."""
    if text.splitlines() not in ([], [text]):
        raise ChangeError(field, "A name or a text must be on one line.")
    if '"' not in text:
        return f'"{text}"'
    if "“" in text or "”" in text:
        raise ChangeError(field, f"{text} has both straight and curly quotation marks. Use one kind in the data.")
    return f"“{text}”"
