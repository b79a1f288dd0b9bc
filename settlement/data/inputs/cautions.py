"""Readings of a column's times that the file allows, but that its owner may not have meant."""

from collections.abc import Iterator

import polars as pl

from settlement.calendar import PERIOD
from settlement.data.inputs.binding import Source, adds_up
from settlement.data.layout.roles import content_of
from settlement.data.mapping import Convention
from settlement.data.tables import LENGTH
from settlement.data.values.headings import is_symbol
from settlement.language.symbols import Variable

# So many rows, evenly spaced, are no accident.
_REGULAR = 4


def cautions_about(source: Source, variable: Variable) -> Iterator[str]:
    keyed, frame = source.keyed, source.keyed.table.frame
    if variable.shape.time and not keyed.times:
        others = (keyed.table.column(name) for name in keyed.value_columns if not is_symbol(name))
        texts = (each for each in others if each.dtype == pl.String and each.name != source.column)
        if dated := next((each for each in texts if content_of(each) in ("date", "moment")), None):
            yield (
                f"{source} was taken to hold at all times, whatever the dates under {dated.name}. To limit it, give "
                "a row for each day or month."
            )
    if "period" not in frame or keyed.table.answers.minutes:
        return
    if variable.shape.row:
        if LENGTH in frame and (frame[LENGTH] == 60).all():
            yield f"{source}: each {variable.shape.row.key} was taken to last an hour, and counts in both its periods."
    elif adds_up(variable) and variable.default is None and LENGTH not in frame:
        could_be_hourly = Convention("minutes", "30", "assumed") in keyed.table.conventions
        if could_be_hourly or _are_far_apart(frame["period"]):
            yield f"{source} has rows an hour or more apart. Each was taken for one half hour, and not for a total."


def _are_far_apart(periods: pl.Series) -> bool:
    # Nearly every table shows at its top that they are not, which spares a pass over it all.
    if (periods.head(1_000).dt.minute() != 0).any():
        return False
    steps = periods.unique().sort().diff().drop_nulls()
    return len(steps) >= _REGULAR - 1 and (steps > 2 * PERIOD).all() and (steps == steps[0]).sum() > 0.9 * len(steps)
