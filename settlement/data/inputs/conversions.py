"""Whether the unit in a column's heading can be turned into its variable's, and by what factor."""

import re
from dataclasses import dataclass
from fractions import Fraction

import polars as pl

from settlement.data.inputs.binding import Source, supply_shape
from settlement.data.operators.statements import STATEMENT
from settlement.data.tables import LENGTH
from settlement.data.values.measures import Measure, is_foreign, is_measure, parse_measure
from settlement.errors import DataError
from settlement.language.indices import PERIOD
from settlement.language.symbols import Variable
from settlement.language.units import HOURS, MWH, Unit

_MW = MWH / HOURS
_SEMO_HEADING = re.compile(r"(?i)(resource|participant)[ _]?name|starttime|metered[ _]?mw")


@dataclass(frozen=True)
class Conversion:
    """Values are multiplied by `factor`, and by each row's length in hours to the power `hours`."""

    factor: Fraction = Fraction(1)
    hours: int = 0
    note: str | None = None
    is_caveat: bool = False


def conversion_of(source: Source, variable: Variable, values: pl.Series) -> Conversion | None:
    """None if the figures stand as they are. What is not certain is asked about."""
    table, column, wanted = source.keyed.table, source.cells, variable.type.unit or Unit()
    answered = table.answers.units.get(column.heading)
    written = answered or column.unit
    if not written or not (answered or is_measure(written)):
        _check_titles(source, variable)
        _check_signs(source, variable)
        return None
    measure = parse_measure(written, own=wanted)
    target = variable.unit or "a plain number"
    if measure and measure.unit == wanted:
        if measure.size == 1:
            return None
        if measure.size == Fraction(1, 100) and not wanted.powers:
            return _percentages(source, variable, values, is_answered=bool(answered))
        return Conversion(measure.size, note=f"{source} was converted from {written} to {target}.")
    by_period = supply_shape(variable.shape).time == PERIOD and "period" in table.frame
    if measure and by_period and {measure.unit, wanted} == {_MW, MWH}:
        return _over_time(source, variable, written, measure, is_answered=bool(answered))
    why = "no currency is converted" if is_foreign(written) else "one cannot be converted to the other"
    raise _ask(
        source,
        variable,
        f" is headed {written}, but {variable.key} is {'in ' * bool(variable.unit)}{target}, and {why}.",
    )


def _over_time(source: Source, variable: Variable, written: str, measure: Measure, *, is_answered: bool) -> Conversion:
    """Between power and energy. SEMO heads a half hour's MWh as MW, and a figure copied from there is out by half."""
    table, to_energy = source.keyed.table, measure.unit == _MW
    is_half_hourly = LENGTH not in table.frame or bool((table.frame[LENGTH] == 30).any())
    is_said = is_answered or re.search(r"(?i)\b(avg|average|mean)\b", written)
    is_open = is_half_hourly and measure.size == 1 and not is_said
    doubt = None
    if table.report == STATEMENT or any(map(_SEMO_HEADING.fullmatch, table.headings)):
        doubt = "the file is like SEMO's, which do not keep MW and MWh apart"
    elif Measure(variable.type.unit or Unit(), Fraction(1)) in map(parse_measure, _hints(source)):
        doubt = f"the file also mentions {variable.unit}"
    if is_open and doubt:
        text = f" is headed {written}, but {variable.key} is in {variable.unit}, and {doubt}."
        raise _ask(source, variable, text, "MW" if to_energy else "MWh")
    how = f"as {'average power' if to_energy else 'energy'} over each row's time"
    note = f"{source} was converted from {written} to {variable.unit}, {how}."
    if is_open:
        note += f" That {'halves' if to_energy else 'doubles'} it. If it is in {variable.unit} already, head it so."
    return Conversion(measure.size, 1 if to_energy else -1, note, is_caveat=is_open)


def _percentages(source: Source, variable: Variable, values: pl.Series, *, is_answered: bool) -> Conversion | None:
    signed = ["%" in text for text in source.cells.texts if text]
    if all(signed):
        return None
    if any(signed):
        raise DataError(f"{source} has a % sign in only some of its cells. Write every number the same way.")
    # A spreadsheet shows 95% and holds 0.95.
    if not is_answered and (values != 0).any() and not (values.abs() > 2).any():
        raise _ask(
            source, variable, " is headed %, but its figures are so small that they may be fractions already.", "%"
        )
    return Conversion(Fraction(1, 100), note=f"{source} was converted from % to a plain number, so that 100% is 1.")


def _hints(source: Source) -> list[str]:
    return [each.value for each in source.keyed.table.conventions if each.answer == "units"]


def _check_signs(source: Source, variable: Variable) -> None:
    """A number may bear a € or a %, but not where its variable is a quantity, such as an availability of 95%."""
    is_quantity = variable.type.unit in (_MW, MWH)
    if is_quantity and (sign := re.search("[€%]", source.cells.first or "")):
        raise DataError(f"{source} has figures in {sign[0]}, but {variable.key} is in {variable.unit}. Convert them.")


def _check_titles(source: Source, variable: Variable) -> None:
    """A unit that the file mentions away from the headings, such as in a title, may be that of any column."""
    wanted = variable.type.unit or Unit()
    hints = _hints(source)
    is_own_named = Measure(wanted, Fraction(1)) in map(parse_measure, hints)
    for hint in hints:
        measure = parse_measure(hint)
        if is_own_named and measure and measure.size == 1:
            continue
        is_alike = measure and (measure.unit == wanted or {measure.unit, wanted} == {_MW, MWH})
        if is_alike or (is_foreign(hint) and "€" in dict(wanted.powers)):
            text = f" has no unit in its heading. {variable.key} is in {variable.unit}, but the file mentions {hint}."
            raise _ask(source, variable, text, *([hint] if is_alike else []))


def _ask(source: Source, variable: Variable, text: str, *others: str) -> DataError:
    own = variable.unit or "number"
    choices = {own: f"The figures are in {own}, as they stand" if variable.unit else "The figures stand as they are"}
    choices |= {other: f"The figures are in {other}, to be converted" for other in others}
    cure = "Convert the figures, or put their true unit in the heading."
    return source.cells.ask("units", text, cure=cure, choices=choices)
