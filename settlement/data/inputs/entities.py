"""The participants, units and other entities that the data names, and which lies within which."""

from collections.abc import Iterable, Sequence

import numpy as np
import polars as pl

from settlement.arrays import NOWHERE, Array, Bools, Ints, narrow, padded
from settlement.data.inputs.binding import KeyedTable
from settlement.data.tables import ENTITY_KEYS, Table
from settlement.data.values.columns import read_names
from settlement.data.values.distinct import distinct, numbered
from settlement.errors import DataError
from settlement.language.indices import BUILT_IN, Index

_DIGITS = 40


def in_natural_order(texts: pl.Series) -> pl.Series:
    """The distinct texts, with 2 before 10."""
    text = pl.col("text")
    widened = text.str.replace_all("[0-9]+", "0" * _DIGITS + "$0").str.replace_all(f"0*([0-9]{{{_DIGITS}}})", "\x01$1")
    return distinct(texts).drop_nulls().to_frame("text").sort(widened, text).to_series()


class Entities:
    """Each entity index's members are numbered from 0, in natural order."""

    def __init__(self, tables: Sequence[KeyedTable]) -> None:
        self._tables = tables
        self._names: dict[str, pl.Series] = {}
        self._columns: dict[tuple[KeyedTable, str], Array] = {}
        self._containers: dict[tuple[Index, Index], Ints] = {}
        self._stated: dict[tuple[KeyedTable, str, str], pl.DataFrame] = {}

    def names(self, index: Index) -> pl.Series:
        if index.key not in self._names:
            columns = [distinct(_read(keyed, index)) for keyed in self._tables if index.key in keyed.headings]
            self._names[index.key] = in_natural_order(pl.concat([pl.Series(dtype=pl.String), *columns]))
        return self._names[index.key]

    def count(self, index: Index | None) -> int:
        return len(self.names(index)) if index else 1

    def containers(self, index: Index, container: Index) -> Ints:
        """The container of each member, padded. It is NOWHERE for those that the data puts in none."""
        if (index, container) not in self._containers:
            self._containers[index, container] = padded(self._find_containers(index, container))
        return self._containers[index, container]

    @property
    def indices(self) -> list[Index]:
        """The entity indices that the data may name."""
        built_in = (each for each in BUILT_IN if each.kind == "entity")
        return list(dict.fromkeys([*built_in, *(each for keyed in self._tables for each in keyed.entities)]))

    def named(self, index: Index, names: Iterable[str]) -> Bools:
        """Which members have one of some names. A name that is not there as typed may be in another case."""
        own = self.names(index)
        exact = set(own)
        wanted = {name.strip() for name in names}
        loose = {name.casefold() for name in wanted - exact}
        return np.array([name in wanted or name.casefold() in loose for name in own], bool)

    def within_named(self, index: Index, names: Sequence[str]) -> Bools:
        """Which members have one of some names, or lie in something that has."""
        found = np.zeros(self.count(index), bool)
        for container in filter(index.within, self.indices):
            found |= padded(self.named(container, names), False)[self.containers(index, container)[:-1]]
        return found

    def of_rows(self, keyed: KeyedTable, index: Index) -> Ints:
        """The member that each row of a table is about: the one that it names, or else one that contains that."""
        is_named = index.key in keyed.headings
        members = self._column(keyed, index) if is_named else np.full(keyed.table.frame.height, NOWHERE)
        for finer in keyed.entities:
            if finer.key != index.key and finer.within(index) and (members == NOWHERE).any():
                members = np.where(
                    members == NOWHERE, self.containers(finer, index)[self._column(keyed, finer)], members
                )
        return members

    def come_in_turn(self, keyed: KeyedTable, index: Index, rows_each: int) -> bool:
        """Whether a table has so many rows of the first member, then as many of the second, and so on to the last."""
        column = _read(keyed, index)
        if len(column) != self.count(index) * rows_each or column.has_nulls():
            return False
        is_in_order = np.array_equal(
            numbered(column.gather_every(rows_each), self.names(index)), range(self.count(index))
        )
        return is_in_order and bool((column.rle().struct.field("len") == rows_each).all())

    def _column(self, keyed: KeyedTable, index: Index) -> Ints:
        if (keyed, index.key) in self._columns:
            return self._columns[keyed, index.key].astype(np.intp)
        members = numbered(_read(keyed, index), self.names(index))
        self._columns[keyed, index.key] = narrow(members, self.count(index))
        return members

    def _find_containers(self, index: Index, container: Index) -> Ints:
        if index == container:
            return np.arange(self.count(index))
        found = self._agreed(index, container, self._statements(index, container))
        for parent in (*index.parents, *(each for each in container.groups if each != index and index.within(each))):
            if parent != container and parent.within(container) and (found == NOWHERE).any():
                inherited = self.containers(parent, container)[self.containers(index, parent)[:-1]]
                found = np.where(found == NOWHERE, inherited, found)
        if (found == NOWHERE).any():
            implied = self._implied(index, container).filter(pl.col("member").is_in(np.flatnonzero(found == NOWHERE)))
            found = np.where(found == NOWHERE, self._agreed(index, container, implied), found)
        return found

    def _statements(self, index: Index, container: Index) -> pl.DataFrame:
        """The first row of each table that names a member beside a container."""
        stated = [
            self._pairs(keyed, index, container).with_columns(table=pl.lit(number, pl.Int64))
            for number, keyed in enumerate(self._tables)
            if index.key in keyed.headings and container.key in keyed.headings
        ]
        nothing = pl.DataFrame(schema=dict.fromkeys(("member", "container", "position", "table"), pl.Int64))
        return pl.concat([nothing, *stated])

    def _pairs(self, keyed: KeyedTable, index: Index, container: Index) -> pl.DataFrame:
        """A flat sheet repeats them on each of millions of rows, so only the distinct ones are numbered."""
        if (key := (keyed, index.key, container.key)) not in self._stated:
            named = pl.LazyFrame({"member": _read(keyed, index), "container": _read(keyed, container)}).with_row_index()
            firsts = named.drop_nulls().group_by("member", "container").agg(pl.min("index")).sort("index").collect()
            self._stated[key] = pl.DataFrame(
                {
                    "member": numbered(firsts["member"], self.names(index)),
                    "container": numbered(firsts["container"], self.names(container)),
                    "position": firsts["index"].cast(pl.Int64),
                }
            )
        return self._stated[key]

    def _implied(self, index: Index, container: Index) -> pl.DataFrame:
        """A Capacity Market Unit whose participant is not given belongs to that of its units."""
        finer = {each for keyed in self._tables for each in keyed.entities if index in each.parents}
        implied = [self._statements(index, container).clear()]
        for each in sorted(finer, key=str):
            members = self._agreed(each, index, self._statements(each, index))
            stated = self._statements(each, container)
            implied.append(stated.with_columns(member=pl.Series(members[stated["member"].to_numpy()])))
        return pl.concat(implied)

    def _agreed(self, index: Index, container: Index, statements: pl.DataFrame) -> Ints:
        pairs = statements.unique(["member", "container"], keep="first", maintain_order=True)
        clashes = pairs.filter(pl.col("member").is_duplicated()).sort("member", maintain_order=True)
        if clashes.height:
            one, other = (
                f"{self.names(container)[each['container']]} in "
                f"{self._tables[each['table']].table.source_row(each['position'])}"
                for each in clashes.head(2).to_dicts()
            )
            raise DataError(
                f"{self.names(index)[clashes['member'][0]]} belongs to {one}, but to {other}. Each "
                f"{index.description} has one {container.description}: correct a row, or cut the data at the change."
            )
        found = np.full(self.count(index), NOWHERE)
        found[pairs["member"].to_numpy()] = pairs["container"].to_numpy()
        return found


def keys_in(table: Table, heading: str) -> pl.Series:
    """A key column, as categories. The built-in keys were cleaned when the table was read."""
    if heading in ENTITY_KEYS:
        return table.frame[heading].cast(pl.Categorical)
    column = table.column(heading)
    if column.dtype in (pl.String, pl.Categorical, pl.Enum):
        return read_names(column)
    return table.read(heading, "text").cast(pl.Categorical)


def _read(keyed: KeyedTable, index: Index) -> pl.Series:
    return keys_in(keyed.table, keyed.headings[index.key])
