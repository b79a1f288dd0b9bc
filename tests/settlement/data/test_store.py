from dataclasses import replace

import polars as pl
import pytest

from settlement.data import store
from settlement.data.store import read_table, write_table
from settlement.data.tables import Note
from settlement.errors import DataError


@pytest.fixture
def table(table_of):
    table = table_of("unit;period;QM (MWh);QD\n007;2024-07-20 17:00;1.234;0,5\n008;2024-07-20 17:00;;1\n")
    return replace(table, report="A report", notes=(Note("Read in €", ("QM",)),))


def test_a_stored_table_comes_back_whole(table):
    stored = read_table(write_table(table))
    assert stored.frame.schema == table.frame.schema
    assert stored.frame.equals(table.frame)
    assert vars(stored) | {"frame": None} == vars(table) | {"frame": None}
    assert stored.read("QM", "number").to_list() == [1234, None]


def test_equal_tables_give_equal_bytes(table):
    in_pieces = pl.concat([table.frame.head(1), table.frame.tail(1)], rechunk=False)
    assert write_table(replace(table, frame=in_pieces)) == write_table(table)


def test_a_newer_format_is_refused(table, monkeypatch):
    with monkeypatch.context() as later:
        later.setattr(store, "FORMAT_VERSION", 2)
        data = write_table(table)
    with pytest.raises(DataError, match=r"stored in format 2.*Upgrade Moddesk"):
        read_table(data)


def test_a_damaged_file_is_refused(table):
    with pytest.raises(DataError, match="damaged"):
        read_table(write_table(table)[:-20])
