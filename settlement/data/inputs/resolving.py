"""Settling what tables leave open until the rules and the other tables are known."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

import polars as pl

from settlement.calendar import first_day, start_of
from settlement.data.operators.reports import PARTICIPANT_NAME, REGISTER
from settlement.data.operators.statements import RESOURCE, STATEMENT
from settlement.data.tables import ENTITY_KEYS, Dataset, Table
from settlement.language.symbols import Variable

Namesakes = Callable[[str], Sequence[Variable]]

# SEMO's identifiers say what they are, but that a Capacity Market Unit may go by the identifier of its only unit.
_PREFIXES = {"unit": r"(GU|DSU|SU|AU|TU|IU|IEU|IRCU)_\d+", "cmu": r"(CMU|CAU)_\w+", "participant": r"PT_\d+"}
_UNKNOWN = "resource of unknown kind"


def resolve(dataset: Dataset, namesakes: Namesakes) -> Dataset:
    """The dataset with statements keyed as their variables are, and registers cut to the units that matter."""
    if not any(table.report in (STATEMENT, REGISTER.name) for table in dataset.tables):
        return dataset
    kinds = _Kinds(dataset.tables, namesakes)
    tables = [
        _with_time_key(keyed, namesakes) if table.report == STATEMENT else keyed
        for table in dataset.tables
        for keyed in (kinds.split(table) if table.report == STATEMENT and RESOURCE in table.columns else [table])
    ]
    return replace(dataset, tables=tuple(_with_registers_cut(tables)))


class _Kinds:
    """Whether each resource is a unit, a Capacity Market Unit or a participant."""

    def __init__(self, tables: Sequence[Table], namesakes: Namesakes) -> None:
        self._namesakes = namesakes
        statements = [table for table in tables if table.report == STATEMENT and RESOURCE in table.columns]
        self._named = {key: _names(tables, key) if statements else set() for key in ENTITY_KEYS}
        self._implied: dict[str, set[str | None]] = defaultdict(set)
        for table in statements:
            if len(keys := self._keys(table)) == 1:
                for name in table.frame[RESOURCE].unique():
                    self._implied[name].update(keys)

    def split(self, table: Table) -> Iterator[Table]:
        """A table for each kind of resource. Those whose kind nothing shows have no key, and so fill nothing."""
        keys, resources = self._keys(table), table.frame[RESOURCE]
        groups: dict[str | None, list[str]] = defaultdict(list, {} if len(resources) else {key: [] for key in keys})
        for name in resources.unique(maintain_order=True):
            groups[self._kind(name, keys)].append(name)
        for key, names in (groups or {None: []}).items():
            frame = table.frame.filter(resources.is_in(names))
            if key is None:
                yield replace(table, frame=frame.drop(RESOURCE))
            else:
                frame = frame.drop(key, strict=False).rename({RESOURCE: key})
                yield replace(table, frame=frame, origins={**table.origins, key: table.origins.get(RESOURCE, key)})

    def _keys(self, table: Table) -> list[str | None]:
        """The entity keys of the variables that it could fill, finest first. None is for one of the whole market."""
        variables = _variables(table, self._namesakes)
        timed = [each for each in variables if each.shape.time and each.shape.time.key in table.columns]
        keys = {each.shape.entity.key if each.shape.entity else None for each in timed or variables}
        return sorted(keys, key=lambda key: (*ENTITY_KEYS, key).index(key))

    def _kind(self, name: str, keys: list[str | None]) -> str | None:
        if keys in ([], [None]):
            return None
        named = [key for key in ENTITY_KEYS if name in self._named[key]]
        known: Sequence[str | None] = named or [key for key, prefix in _PREFIXES.items() if re.fullmatch(prefix, name)]
        # A participant's total of a unit's variable must not be taken for one more unit.
        implied = self._implied[name] - {None}
        known = known or (["participant"] if "participant" in implied else [key for key in keys if key in implied])
        if fitting := [key for key in keys if key in known]:
            return fitting[0]
        if known == ["unit"] and "cmu" in keys and not self._named["cmu"]:
            return "cmu"
        is_own_index = keys[0] not in ENTITY_KEYS and len(keys) == 1
        return known[0] if known and not is_own_index else keys[0] if len(keys) == 1 else _UNKNOWN


def _variables(table: Table, namesakes: Namesakes) -> list[Variable]:
    return [variable for column in table.columns for variable in namesakes(column)]


def _with_time_key(table: Table, namesakes: Namesakes) -> Table:
    """A statement stamps a day, a Billing Period or a month with its start, as if it were a period or a day."""
    own = next((key for key in ("period", "day") if key in table.columns), None)
    fitting = [
        each for each in _variables(table, namesakes) if not each.shape.entity or each.shape.entity.key in table.columns
    ]
    wanted = {each.shape.time.key for each in fitting if each.shape.time and each.shape.time.kind == "time"}
    if own is None or own in wanted or len(wanted) != 1 or "period" in wanted:
        return table
    [key] = wanted
    starts = start_of(own, pl.col(own))
    days = first_day(key, starts)
    is_start = starts == start_of(key, days)
    if own == "period":
        # A date that is written as midnight in UTC is an hour into the Irish day in summer.
        is_start |= (starts.dt.date() == days) & (starts == starts.dt.truncate("1d"))
    if key == "trading_day":
        is_start |= starts == start_of("day", days)
    if not table.frame.select(is_start.all()).item():
        return table
    frame = table.frame.with_columns(days.alias(own)).rename({own: key})
    return replace(table, frame=frame, origins={**table.origins, key: table.origins.get(own, own)})


def _names(tables: Sequence[Table], key: str) -> set[str]:
    return {name for table in tables if key in table.columns for name in table.frame[key].drop_nulls().unique()}


def _with_registers_cut(tables: Sequence[Table]) -> list[Table]:
    """The register describes units, and adds none: each would lack all its figures.

    It is of one day, so where a table of figures names a unit's participant, that counts.
    """
    others = [table for table in tables if table.report != REGISTER.name]
    units = _names(others, "unit") if len(others) < len(tables) else set()
    if not units:
        return list(tables)
    owned = _names(
        [replace(each, frame=each.frame.drop_nulls("participant")) for each in others if "participant" in each.columns],
        "unit",
    )
    unit, participant = pl.col("unit"), pl.col("participant")
    cut = [
        replace(
            table,
            frame=table.frame.filter(unit.is_in(list(units))).with_columns(
                pl.when(~unit.is_in(list(owned))).then(participant)
            ),
        )
        if table.report == REGISTER.name and "unit" in table.columns
        else table
        for table in tables
    ]
    is_names = [table.report == REGISTER.name and PARTICIPANT_NAME in table.columns for table in cut]
    kept = list(_names([table for table, of_names in zip(cut, is_names, strict=True) if not of_names], "participant"))
    return [
        replace(table, frame=table.frame.filter(participant.is_in(kept))) if of_names else table
        for table, of_names in zip(cut, is_names, strict=True)
    ]
