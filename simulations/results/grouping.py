"""An outcome added up by any of its keys, its groups and the steps of time."""

from collections.abc import Sequence

import polars as pl

from settlement.calendar import TIME_KEYS, first_day
from settlement.engine.breakdowns.sums import added_up
from settlement.engine.breakdowns.tables import GROUPINGS
from settlement.engine.results import SIDES
from settlement.errors import SettlementError
from settlement.wording import listed
from simulations.results.selection import start_of_key
from simulations.runs.findings import Outcome
from simulations.runs.showing import Showing

TOTAL, COMPONENT = "total", "component"

# The steps in which each step lies whole. A Billing Period or a Trading Day can lie across two of any other.
_WITHIN = {
    "period": TIME_KEYS,
    "day": ("day", "billing_period", "month", "capacity_year"),
    "month": ("month", "capacity_year"),
}


class GroupingError(SettlementError):
    """A grouping that the outcome lacks, or that the reader is not shown."""


def ways_to_group(showing: Showing, outcome: Outcome) -> list[str]:
    ways = [TOTAL]
    if showing.has(outcome, "participants"):
        ways.append("participant")
    if (groups := showing.table(outcome, "groups")) is not None:
        ways += groups["grouping"].unique(maintain_order=True).to_list()
    if showing.has(outcome, "values"):
        ways += [*outcome.keys, *_steps_of(outcome)]
    if showing.has(outcome, "changes") or showing.has(outcome, "periods"):
        ways += TIME_KEYS
    if showing.has(outcome, "components") or showing.has(outcome, "entity-components"):
        ways.append(COMPONENT)
    return list(dict.fromkeys(ways))


def grouped(showing: Showing, outcome: Outcome, by: Sequence[str]) -> pl.DataFrame:
    """The columns of `by` and then the sides, in order of time and then with the largest gain first.

    A step of time that is finer than the outcome's own has only a difference.
    """
    ways = ways_to_group(showing, outcome)
    if unknown := [each for each in by if each not in ways]:
        raise GroupingError(f"You cannot have this by {listed(unknown, most=3)}. Choose from {listed(ways)}.")
    keys = [each for each in dict.fromkeys(by) if each != TOTAL]
    if not keys:
        return pl.DataFrame({side: [float(outcome.figures[side])] for side in SIDES})
    frame = _published(showing, outcome, keys)
    if frame is None:
        frame = _added_up(showing, outcome, keys)
    if "participant" in keys:
        names = {each: showing.name_of(each) for each in frame["participant"].unique().drop_nulls()}
        named = pl.col("participant").cast(pl.String).replace(names).alias("participant_name")
        frame = frame.insert_column(frame.columns.index("participant") + 1, named)
    times = [each for each in keys if each in (*TIME_KEYS, "start")]
    return frame.sort(*times, -pl.col("difference"), nulls_last=True, maintain_order=True)


def _published(showing: Showing, outcome: Outcome, keys: list[str]) -> pl.DataFrame | None:
    """One who is not shown everything has the market only by those of its groups that were published."""
    if showing.is_whole or {"participant", outcome.entity} & set(keys):
        return None
    groups = showing.table(outcome, "groups")
    if groups is None or len(keys) > 1 or keys[0] not in groups["grouping"]:
        raise GroupingError(
            "Only your own rows could be added up that way, and would pass for the market's. Add participant to it."
        )
    return groups.filter(grouping=keys[0]).select(pl.col("group").alias(keys[0]), *SIDES)


def _added_up(showing: Showing, outcome: Outcome, keys: list[str]) -> pl.DataFrame:
    name = _table_for(outcome, keys)
    rows = showing.table(outcome, name)
    if rows is not None and (labels := [each for each in keys if each in GROUPINGS and each not in rows]):
        members = showing.table(outcome, "entities")
        if members is not None and outcome.entity and outcome.entity in rows:
            rows = rows.join(
                members.select(outcome.entity, *labels), on=outcome.entity, how="left", maintain_order="left"
            )
    own = outcome.time if name == "values" else "period" if name in ("changes", "periods") else None
    if rows is not None and own:
        rows = rows.with_columns(_step(each, own) for each in keys if each in TIME_KEYS and each != own)
    if rows is None or any(each not in rows for each in keys):
        raise GroupingError(f"This cannot be split by {listed(keys)} at once. Leave one of them out.")
    # Single values stay as they are, so that one which was left out is there, and empty.
    if name == "values" and set(outcome.keys) <= set(keys):
        return rows.select(*keys, *SIDES)
    return added_up(rows, keys)


def _table_for(outcome: Outcome, keys: list[str]) -> str:
    """The smallest that can give them."""
    of_whom = {"participant", outcome.entity, *GROUPINGS}
    if keys == ["participant"]:
        return "participants"
    if set(keys) <= of_whom:
        return "entities"
    if COMPONENT in keys:
        return "components" if len(keys) == 1 else "entity-components"
    if set(keys) <= {*of_whom, *outcome.keys, *_steps_of(outcome)}:
        return "values"
    return "periods" if set(keys) <= set(TIME_KEYS) else "changes"


def _steps_of(outcome: Outcome) -> Sequence[str]:
    return _WITHIN.get(outcome.time or "", ())


def _step(key: str, own: str) -> pl.Expr:
    """Written as the data writes it."""
    day = first_day(key, start_of_key(own))
    written = {
        "month": day.dt.to_string("%Y-%m"),
        "capacity_year": day.dt.to_string("%Y/") + day.dt.offset_by("1y").dt.to_string("%y"),
    }
    return written.get(key, day).alias(key)
