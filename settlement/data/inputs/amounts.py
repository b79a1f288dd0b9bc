"""A column's values as its variable needs them: in its unit, and one for each half hour.

A table is stored before any rules say what its columns hold, so this is done for each run. Each result is one
division of whole numbers, which gives the float nearest to the exact decimal, as the engine expects of its inputs.
"""

from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import cast

import numpy as np
import polars as pl

from settlement.arrays import Floats
from settlement.data.inputs.binding import Source, adds_up, supply_shape
from settlement.data.inputs.cautions import cautions_about
from settlement.data.inputs.conversions import Conversion, conversion_of
from settlement.data.layout.lengths import check_one_length
from settlement.data.layout.roles import content_of
from settlement.data.mapping import Convention
from settlement.data.tables import ENTITY_KEYS, LENGTH, MINUTE, ROW, Kind
from settlement.data.values.headings import is_symbol
from settlement.data.values.measures import parse_measure, split_measure
from settlement.data.values.times import Clocks, zone_of
from settlement.errors import DataError
from settlement.language.indices import PERIOD
from settlement.language.symbols import Variable
from settlement.wording import counted

_MOST_PLACES = 9


@dataclass(frozen=True, eq=False)
class Amounts:
    """A value or null for each of a table's rows. Of a period's several rows, the first has the period's value.

    `unknown` rows are for periods that the table tells of only in part, which no default may fill. `caveats` are
    the notes that put the figures in doubt.
    """

    values: pl.Series
    notes: list[str] = field(default_factory=list)
    unknown: pl.Series | None = None
    caveats: list[str] = field(default_factory=list)


def read_amounts(source: Source, variable: Variable) -> Amounts:
    kind = cast(Kind, variable.type.kind)
    source = _with_unit_of_cells(source) if kind == "number" else source
    table = source.keyed.table
    if kind == "time":
        _check_zone(source)
    values = table.read(source.column, kind)
    conversion = conversion_of(source, variable, values) if kind == "number" else None
    notes, caveats = list[str](), list(cautions_about(source, variable))
    if conversion and conversion.note:
        (caveats if conversion.is_caveat else notes).append(conversion.note)
    by_period = supply_shape(variable.shape).time == PERIOD and "period" in table.frame
    if by_period and values.count():
        _check_length(source, variable)
        if adds_up(variable) and not variable.shape.row and values.has_nulls() and LENGTH not in table.frame:
            given = table.frame.select(key for key in ("period", *ENTITY_KEYS) if key in table.frame)
            starts, *entities = given.filter(values.is_not_null())
            check_one_length(source.cells, starts, entities)
    elif supply_shape(variable.shape).time == PERIOD and source.keyed.times and not source.keyed.lists:
        _check_whole_days(source)
    if not by_period or LENGTH not in table.frame or not values.count():
        if conversion:
            values = _scaled(values, conversion.factor * Fraction(1, 2) ** conversion.hours)
        return Amounts(values, notes, caveats=caveats)
    return replace(_to_periods(source, variable, values, conversion or Conversion(), notes), caveats=caveats)


def _with_unit_of_cells(source: Source) -> Source:
    """Figures such as "5 MWh" count as if their unit were in the heading, if all have the same and it has no other."""
    column = source.cells
    if column.dtype != pl.String or not (unit := split_measure(column.first or "")):
        return source
    text, table = column.text(), source.keyed.table
    written = "€" + unit if unit.startswith("/") else unit
    if not text.str.ends_with(unit).all() or (column.unit and parse_measure(column.unit) != parse_measure(written)):
        return source
    table = replace(table, frame=table.frame.with_columns(text.str.strip_suffix(unit).alias(source.column)))
    return replace(source, keyed=replace(source.keyed, table=table), unit=written)


def _check_zone(source: Source) -> None:
    """Times with no zone are Irish, but that is in doubt beside periods that are not."""
    conventions, column = source.keyed.table.conventions, source.cells
    zone = next((each.value for each in conventions if each.answer == "time_zone"), "irish")
    if zone != "irish" and Clocks.of(column).needs_zone and zone_of(column).basis == "assumed":
        raise column.ask(
            "units",
            f" has no time zone, though the periods beside it are in {zone.upper()}.",
            cure=f'Head it "{column.name} ({zone.upper()})" or "{column.name} (Irish time)".',
            choices={zone.upper(): f"Its times are in {zone.upper()}", "Irish time": "Its times are Irish time"},
        )


def _check_whole_days(source: Source) -> None:
    """Before a day's value is repeated, ask if the day has several rows that some unknown column numbers."""
    keyed, table = source.keyed, source.keyed.table
    others = [table.column(name) for name in keyed.value_columns if not is_symbol(name) and name != source.column]
    days = pl.DataFrame({heading: table.column(heading).cells for heading in keyed.headings.values()})
    if not others or not days.is_duplicated().any():
        return
    for column in others:
        if content_of(column) == "number" and not days.with_columns(column.cells.alias(ROW)).is_duplicated().any():
            raise column.ask(
                "columns",
                " tells apart the rows of one day, as the numbers of periods would.",
                cure='Head it "period" if that is what it holds, or else remove it.',
                choices={"period": "It holds the number of each row's period"},
            )


def _check_length(source: Source, variable: Variable) -> None:
    """A few rows on the hour prove little, so ask where the likelier reading is not the one that was taken."""
    conventions = source.keyed.table.conventions
    is_sparse = variable.default is not None or variable.shape.row is not None or variable.type.kind == "time"
    if is_sparse:
        in_doubt = Convention("minutes", "60", "assumed") in conventions
    else:
        periods = source.keyed.table.frame["period"]
        in_doubt = adds_up(variable) and Convention("minutes", "30", "assumed") in conventions
        in_doubt = in_doubt and periods.n_unique() > 2 and not (periods.dt.minute() != 0).any()
    if in_doubt:
        raise source.cells.ask(
            "minutes",
            ": every time is on the hour, and there are too few to show whether a row covers an hour or half of one.",
            cure='Add a column "Period End".',
            choices={"30": "Each row covers half an hour", "60": "Each row covers an hour"},
        )


def _to_periods(
    source: Source, variable: Variable, values: pl.Series, conversion: Conversion, notes: list[str]
) -> Amounts:
    table, frame, kind = source.keyed.table, source.keyed.table.frame, variable.type.kind
    lengths = frame[LENGTH].cast(pl.Int64)
    has_short, has_long = (lengths < 30).any(), (lengths > 30).any()
    unit = dict(variable.type.unit.powers) if variable.type.unit else {}
    is_rate = not unit or unit == {"MW": 1} or min(unit.values()) < 0
    if (kind == "time" and has_long) or (kind == "number" and not (adds_up(variable) or is_rate)):
        what = "a time" if kind == "time" else f"in {variable.unit}"
        raise DataError(
            f"{source} is not half-hourly, and {variable.key} is {what}, which could be added up or could hold "
            "throughout. Give one row for each half-hour period."
        )
    if variable.shape.row and has_short:
        raise DataError(
            f"{source} has rows of under half an hour, and the rows of a list are never combined. Give each "
            f"{variable.shape.row.key} with the start of its half-hour period."
        )
    if has_long:
        fate = "split evenly between" if adds_up(variable) else "repeated for"
        notes.append(f"{source}: each hour's {variable.key} was {fate} its two periods.")
    if kind in ("time", "text"):
        return Amounts(values, notes)

    # A row's share of its period's value is its own value, times a weight in 1,800ths.
    digits, scale = _as_digits(values.cast(pl.Float64).to_numpy())
    covered = lengths.clip(upper_bound=30)
    is_amount = conversion.hours < 0 or (adds_up(variable) and not conversion.hours)
    weights = covered * 1800 // lengths if is_amount else covered * 60
    factor = conversion.factor * Fraction(1, 2) ** conversion.hours
    rows = pl.DataFrame(
        {f"key {n}": table.column(heading).cells for n, heading in enumerate(source.keyed.headings.values())}
        | {"minute": frame[MINUTE], "covered": covered, "share": pl.Series(digits, nan_to_null=True) * weights}
    )
    group, share = rows.columns[:-3], pl.col("share")
    unknown = None
    if has_short:
        is_short, slot = pl.col("covered") < 30, [*group, "minute", "covered"]
        counts = is_short & share.is_not_null() & pl.struct(*slot, share).is_first_distinct()
        rows = rows.with_columns(counts=counts).with_columns(
            clashing=share.is_not_null() & is_short & (pl.col("counts").sum().over(slot) > 1),
            first=pl.col("counts") & (pl.col("counts").cum_sum().over(group) == 1),
            total=(share * pl.col("counts")).sum().over(group),
            whole=(pl.col("covered") * pl.col("counts")).sum().over(group) == 30,
        )
        is_known = pl.col("whole") & ~pl.col("clashing").any().over(group)
        if kind == "flag":
            is_known &= pl.col("total").is_in([0.0, 1800.0])
        rows = rows.with_columns(
            share=pl.when(~is_short).then(share).when(pl.col("first") & is_known).then("total"),
            unknown=pl.col("first") & ~is_known,
        )
        unknown, clashing = rows["unknown"], rows["clashing"]
        if table.answers.conflicts != "missing":
            problem = "is one of two different values for the same minutes"
            source.cells.refuse(clashing, problem, "Remove or correct one row of each.", ask="conflicts")
        fate = "added up" if adds_up(variable) else "taken where they agree" if kind == "flag" else "averaged"
        notes.append(f"{source}: the rows within each half hour were {fate} to give {variable.key}.")
        if count := int(unknown.sum()):
            why = "lack a row, or have rows that disagree" if kind == "flag" or clashing.any() else "lack a row"
            notes.append(f"{source}: {variable.key} is missing for {counted(count, 'period')}, which {why}.")
    result = rows["share"].to_numpy() * factor.numerator / (1800.0 * scale * factor.denominator)
    found = pl.Series(result, nan_to_null=True)
    return Amounts(found > 0 if kind == "flag" else found, notes, unknown)


def _scaled(values: pl.Series, factor: Fraction) -> pl.Series:
    if factor == 1:
        return values
    digits, scale = _as_digits(values.to_numpy())
    return pl.Series(digits * factor.numerator / (scale * factor.denominator), nan_to_null=True)


def _as_digits(values: Floats) -> tuple[Floats, float]:
    """The values times a power of ten that makes them whole, as far as they are short decimals, and that power."""
    places, long = 0, values[~np.isnan(values)]
    for tried in range(_MOST_PLACES + 1):
        fits = np.rint(long * 10.0**tried) / 10.0**tried == long
        if fits.any():
            places, long = tried, long[~fits]
    scale = 10.0**places
    whole = np.rint(values * scale)
    return np.where(whole / scale == values, whole, values * scale), scale
