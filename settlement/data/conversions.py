"""Whether the unit in a column's heading can be turned into its variable's, and by what factor."""

import re
from dataclasses import dataclass
from fractions import Fraction

import polars as pl

from settlement.data.binding import Source, supply_shape
from settlement.data.measures import Measure, is_foreign, is_measure, parse_measure
from settlement.data.tables import LENGTH
from settlement.errors import DataError
from settlement.language.indices import PERIOD
from settlement.language.symbols import Variable
from settlement.language.units import HOURS, MWH, Unit

_MW = MWH / HOURS


@dataclass(frozen=True)
class Conversion:
    """Values are multiplied by `factor`, and by each row's length in hours to the power `hours`."""

    factor: Fraction = Fraction(1)
    hours: int = 0
    note: str | None = None


def conversion_of(source: Source, variable: Variable, values: pl.Series) -> Conversion | None:
    """None if the figures stand as they are. What is not certain is asked about."""
    table, column, wanted = source.keyed.table, source.cells, variable.type.unit or Unit()
    answered = table.answers.units.get(column.heading)
    written = answered or column.unit
    if not written or not (answered or is_measure(written)):
        _check_titles(source, variable)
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
        # SEMO itself heads half-hourly MWh as MW, in two reports, and the figures would be out by half.
        is_half_hourly = LENGTH not in table.frame or (table.frame[LENGTH] == 30).any()
        is_said = answered or re.search(r"(?i)\b(avg|average|mean)\b", written)
        if wanted == MWH and measure.size == 1 and is_half_hourly and not is_said:
            raise column.ask(
                "units",
                f" is headed {written}, but {variable.key} is in MWh. Average MW would be halved, but in this market "
                "a half hour's MWh is often headed MW too.",
                cure="If the figures are MWh, correct the heading. If they are MW, halve them.",
                choices={"MW": "Average power in MW, to be halved", "MWh": "Energy in MWh, as it stands"},
            )
        how = "as average power over each row's time" if wanted == MWH else "as energy over each row's time"
        note = f"{source} was converted from {written} to {target}, {how}."
        return Conversion(measure.size, 1 if wanted == MWH else -1, note)
    why = "no currency is converted" if is_foreign(written) else "one cannot be converted to the other"
    raise _ask(
        source,
        variable,
        f" is headed {written}, but {variable.key} is {'in ' * bool(variable.unit)}{target}, and {why}.",
    )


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


def _check_titles(source: Source, variable: Variable) -> None:
    """A unit that the file mentions away from the headings, such as in a title, may be that of any column."""
    wanted = variable.type.unit or Unit()
    hints = [each.value for each in source.keyed.table.conventions if each.answer == "units"]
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
