"""The table behind each chart, for the part of an outcome that its page is about."""

import polars as pl

from settlement.engine.results import SIDES
from simulations.results.breakdowns import with_prices
from simulations.results.naming import STEPS
from simulations.results.selection import Selection


def table_of(selection: Selection, name: str, *, by: str | None = None) -> pl.DataFrame | None:
    """None if there is no such table, or it is withheld. `by` chooses one grouping, or ranks half hours by `size`."""
    match name:
        case "participants" if (frame := selection.participants) is not None:
            names = pl.Series([selection.showing.name_of(each) for each in frame["participant"]], dtype=pl.String)
            return frame.select(
                "participant", names.alias("participant_name"), *(each for each in SIDES if each in frame)
            )
        case "groups" if (frame := selection.groups) is not None:
            return frame.filter(grouping=by) if by else frame
        case "over-time" if (frame := selection.over_time) is not None:
            return with_prices(
                frame, selection, STEPS["period" if selection.day else selection.outcome.time or "start"]
            )
        case "periods" if (frame := selection.periods) is not None:
            frame = with_prices(frame.rename({"period": "start"}), selection, "half hour").rename({"start": "period"})
            size = pl.col("difference").abs()
            return frame.filter(size > 0).sort(size, descending=True, maintain_order=True) if by == "size" else frame
        case "values":
            return selection.dated
        case "entities" | "components" | "largest":
            found: pl.DataFrame | None = getattr(selection, name)
            return found
    return None
