"""SEMO's XML, and many like files read as one."""

from datetime import UTC, datetime, timedelta

import pytest

from settlement.data.provenance import SourceRow
from settlement.data.store import read_table, write_table
from settlement.errors import DataError

NOON = datetime(2030, 7, 20, 12, tzinfo=UTC)
PRICE = 'PIMB[γ]: €/MWh "Price"'


def at(period):
    return f"{NOON + timedelta(minutes=30 * period):%Y-%m-%dT%H:%M:%S}"


def outbound(*rows, kind="PUB_MadeUp", published="2030-07-21T09:00:00"):
    cells = (" ".join(f'{name}="{value}"' for name, value in row.items()) for row in rows)
    elements = "".join(f'  <{kind} ROW="{number}" {each}/>\n' for number, each in enumerate(cells, 1))
    return f"<?xml version = '1.0'?>\n<OutboundData PublishTime=\"{published}\">\n{elements}</OutboundData>\n"


def price(period, figure, **more):
    return outbound({"StartTime": at(period), "EndTime": at(period + 1), "ImbalanceSettlementPrice": figure}, **more)


def unit(name, **more):
    return {"ParticipantName": "PT_9", "ParticipantFullName": "Éire &amp; Alder", "ResourceName": name, **more}


@pytest.mark.parametrize(
    "save",
    [
        str.encode,
        lambda text: text.encode("utf-16"),
        lambda text: text.encode("cp1252"),
        lambda text: ("\ufeff\r\n" + text.replace("\n", "\r\n")).encode(),
        lambda text: text.replace("'1.0'", "'1.0' encoding='UTF-8'").encode("utf-16"),
        lambda text: text.partition("\n")[2].replace("\n", "").encode(),
    ],
    ids=["UTF-8", "UTF-16", "Windows", "a line before", "wrongly declared", "one line"],
)
def test_xml_is_read_however_it_was_saved_and_a_row_may_lack_an_attribute(dataset_of, save):
    units, participants = dataset_of({"a": save(outbound(unit("007"), unit("GU_9", FuelType="WIND")))}).tables
    assert units.frame.select("_row", "unit", "fuel").rows() == [(1, "007", None), (2, "GU_9", "WIND")]
    assert participants.frame["participant_name"].to_list() == ["Éire & Alder"]


def test_entities_are_never_expanded(refusal_of):
    declared = price(0, "&price;").replace("<Out", '<!DOCTYPE OutboundData [<!ENTITY price "5">]><Out', 1)
    assert "declares a document type" in refusal_of(declared)


def test_other_xml_and_an_empty_report_are_left_out_with_a_note(dataset_of):
    dataset = dataset_of({"a.xml": price(0, 1), "b.xsd": "<?xml version='1.0'?><schema/>", "c.xml": outbound()})
    assert dataset.notes == (
        "b.xsd is not a table, and was left out.",
        "c.xml is one of SEMO's reports, but has no rows, and was left out.",
    )


def test_xml_that_says_it_is_of_units_under_test_needs_no_question(table_of):
    table = table_of(outbound({"ResourceName": "GU_9", "StartTime": at(0), "EndTime": at(2)}, kind="PUB_UnitUnderTest"))
    assert table.frame["UNDERTEST"].to_list() == [True, True]


def test_a_day_of_fifty_periods_keeps_them_all(dataset_of, shown):
    start = datetime(2030, 10, 26, 23, tzinfo=UTC)
    times = [f"{start + timedelta(minutes=30 * n):%Y-%m-%dT%H:%M:%S}" for n in range(50)]
    text = outbound(*({"StartTime": time, "ResourceName": "GU_9", "AvgOutturnAvail": 2} for time in times))
    rules = 'QAVAILO[u,γ]: MWh "Available"\nX[u,d]: MWh "Daily"\nX[u,d] = Sum(γ in d: QAVAILO[u,γ])'
    assert shown("X", rules, dataset_of({"a.xml": text}))["proposal"].to_list() == [50]


@pytest.mark.parametrize(
    ("write", "row"),
    [(price, 1), (lambda period, figure: f"period,PIMB\r\n{at(period)}Z,{figure}\r\n", 2)],
    ids=["XML", "CSV"],
)
class TestManyFiles:
    def test_they_are_one_stored_table_whose_rows_keep_their_files(self, dataset_of, write, row):
        [table] = dataset_of({f"{n:02}": write(n, n) for n in range(30)}).tables
        table = read_table(write_table(table))
        assert table.source == "00 (and 29 more files like it)"
        assert table.columns == ["period", "PIMB"]
        assert table.read("PIMB", "number").to_list() == list(range(30))
        assert table.source_row(17) == SourceRow("17", None, row)

    def test_a_bad_figure_is_named_by_its_own_file(self, dataset_of, shown, write, row):
        with pytest.raises(DataError, match=rf'^17, row {row}, column \w+: "tbc" is not a number'):
            shown("PIMB", PRICE, dataset_of({f"{n:02}": write(n, "tbc" if n == 17 else n) for n in range(30)}))

    def test_each_bad_time_is_named_by_its_own_file(self, dataset_of, write, row):
        with pytest.raises(DataError) as refusal:
            dataset_of({f"{n:02}": write(n, n).replace("-07-", "-77-" if n in (3, 28) else "-07-") for n in range(30)})
        assert [(problem.file, problem.row) for problem in refusal.value.problems] == [("03", row), ("28", row)]

    def test_a_fault_in_every_file_is_told_of_twenty_times(self, dataset_of, write, row):
        with pytest.raises(DataError) as refusal:
            dataset_of({f"{n:02}": write(n, n).replace("-07-", "-77-") for n in range(22)})
        *faults, last = refusal.value.problems
        assert [problem.row for problem in faults] == [row] * 20
        assert "2 more files like those still to check" in last.message

    def test_a_conflict_names_both_files(self, dataset_of, shown, write, row):
        with pytest.raises(DataError, match=rf"in 04, row {row}, but \S+ in 29, row {row}"):
            shown("PIMB", PRICE, dataset_of({f"{n:02}": write(n % 25, n if n == 29 else n % 25) for n in range(30)}))


def test_a_later_publication_replaces_an_earlier_one(dataset_of):
    [table] = dataset_of({"a.xml": price(0, 7, published="2030-07-25T09:00:00"), "b.xml": price(0, 5)}).tables
    assert table.frame["PIMB"].to_list() == [7]
    assert any("replaces 1 row published before" in note.text for note in table.notes)


def test_the_same_download_twice_gives_each_figure_once(dataset_of, shown):
    assert shown("PIMB", PRICE, dataset_of({"a.xml": price(0, 7), "b.xml": price(0, 7)})).rows() == [(NOON, 7)]


def test_of_two_meter_downloads_the_one_with_more_runs_counts(dataset_of):
    def meter(*figures):
        return "\n".join(["ResourceName,StartTime,MeteredMW", *(f"GU_9,{at(0)},{figure}" for figure in figures)])

    [table] = dataset_of({"a.csv": meter(1, 2), "b.csv": meter(1)}).tables
    assert (table.frame["QM"].to_list(), table.source_row(0)) == ([2], SourceRow("a.csv", None, 3))
