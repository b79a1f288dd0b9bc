"""The quick way through a large CSV file must end where the careful way does."""

import random
from datetime import UTC, datetime, timedelta

import polars as pl
import pytest

from settlement.data.decoding import plain
from settlement.data.gathering import Gathering
from settlement.data.mapping import Answers, DataMapping
from settlement.errors import DataError

KINDS = {"QM": "number", "PIMB": "number", "TEST": "flag", "TSYNC": "time"}
START = datetime(2024, 10, 26, 12, tzinfo=UTC)
TIMES = ("%FT%T.000000+0000", "%F %R+00:00", "%FT%RZ", "%FT%R+01:00", "%F %R", "%d/%m/%Y %R", "%m/%d/%Y %R")
NUMBERS = ("", " ", " 5", "5 ", "007", "+5", ".5", "5.", "1E3", "-0", "1e400", "inf", "NaN", "-nan", "NULL", "-", "5%")
NUMBERS += ("1,5", '"1,500"', "(5)", "0x10", "1_0", "٥", "5\t", "0.1234567890123456789", "9007199254740993", "1e-400")
OTHERS = (
    "",
    " x ",
    "é",
    "\xa0",
    "Total",
    "TRUE",
    "n/a",
    'a"b',
    "\x1f",
    "\0",
    "a\rb",
    "2024-10-27",
    "2024-02-30T10:00Z",
)
OTHERS += ("2024-10-27T01:30", "2024-10-27 01:30+02:00", "2205-10-27T01:30Z", "gu_400001", "2024-10-27T24:00Z")


@pytest.fixture(autouse=True)
def small_files_count_as_large(monkeypatch):
    monkeypatch.setattr(plain, "LARGE_BYTES", 0)
    monkeypatch.setattr(plain, "_END_BYTES", 6_000)
    monkeypatch.setattr(plain, "_BLOCK", 1_001)


def rows_of(spelling=TIMES[0]):
    def row(unit, step):
        period = (START + timedelta(minutes=30 * step)).strftime(spelling)
        return [
            unit,
            period,
            f"{step * 1.25:.3f}",
            str(step - 9),
            ("false", "true")[step % 2],
            period * (step == 3),
            "07",
        ]

    return [["unit", "period", "QM (MWh)", "PIMB", "TEST", "TSYNC", "trade"]] + [
        row(f"GU_40000{unit}", step) for unit in range(1, 9) for step in range(40)
    ]


def saved(rows, end="\n"):
    return "".join(",".join(row) + end for row in rows).encode()


def outcome(data, *, quickly, **answers):
    """All that the file gives or why it does not, or None if the quick way declines it."""
    gathering = Gathering(DataMapping((Answers(**answers),)), kinds=KINDS)

    def read(table, name):
        try:
            return table.read(name, KINDS.get(name, "text")).to_list()
        except DataError as error:
            return str(error)

    with gathering.problems.noted("a.csv"):
        if not quickly:
            gathering.add_file("a.csv", data)
        elif not gathering.add_if_plain("a.csv", data):
            return None
    tables = [
        (vars(table) | {"frame": table.frame["_row"].to_list()}, {name: read(table, name) for name in table.columns})
        for table in gathering.tables()
    ]
    return tables, [str(error) for error in gathering.problems.errors]


@pytest.mark.parametrize(("mark", "end"), [(b"", "\n"), (b"\xef\xbb\xbf", "\r\n")])
def test_a_plain_file_keeps_numbers_flags_and_times_typed_and_all_else_as_text(tmp_path, mark, end):
    (path := tmp_path / "a.csv").write_bytes(data := mark + saved(rows_of(), end).rstrip())
    sheet = plain.read_plain("a.csv", path, KINDS, DataMapping())
    types = [pl.Float64, pl.Float64, pl.Boolean, pl.Datetime("us", "UTC"), pl.String]
    assert [column.dtype for column in sheet.columns[2:]] == types
    assert outcome(data, quickly=True) == outcome(data, quickly=False)


def test_every_odd_number_is_read_as_the_careful_way_reads_it_or_is_left_to_that():
    taken = []
    for number in NUMBERS:
        rows = rows_of()
        rows[160][2] = number
        if quick := outcome(saved(rows), quickly=True):
            assert quick == outcome(saved(rows), quickly=False), number
            taken.append(number)
    assert {"", "007", "1E3"} <= set(taken)


@pytest.mark.parametrize("answers", [{"decimal_mark": ","}, {"columns": {"PIMB": "cmu"}}, {"columns": {"QM": "lot"}}])
def test_a_mapping_that_changes_what_a_column_holds_is_heeded(answers):
    data = saved(rows_of())
    assert outcome(data, quickly=True, **answers) in (None, outcome(data, quickly=False, **answers))


def test_headings_that_come_again_in_a_file_with_no_numbers_are_left_to_the_careful_way():
    rows = [[unit, period, flag] for unit, period, _, _, flag, *_ in rows_of()]
    assert outcome(saved(rows), quickly=True)
    assert outcome(saved([*rows[:160], rows[0], *rows[160:]]), quickly=True) is None


def spoil(rows, chance):
    at = chance.choice([1, 160, 160, 160, len(rows) - 1])
    match chance.randrange(12):
        case 0:
            rows.insert(at, chance.choice([rows[0], [""], [""] * 7, ["Total", "", "5", "5", "", "", ""]]))
        case 1:
            rows[at].pop()
            rows[at - 1].append(chance.choice(["", "5"]))
        case 2:
            rows.append(chance.choice([["Total", "", "5", "5", "", "", ""], ["Made up", *[""] * 6], [""]]))
        case 3:
            rows.insert(chance.randrange(2), chance.choice([["Times in UTC", *[""] * 6], ["", "", "kWh", *[""] * 4]]))
        case _:
            rows[at][chance.choice([0, 1, 4, 5, 5, 6])] = chance.choice(OTHERS)


def test_a_file_spoilt_at_random_is_read_as_the_careful_way_reads_it_or_is_left_to_that():
    taken = 0
    for seed in range(30):
        chance = random.Random(seed)
        spoil(rows := rows_of(chance.choice(TIMES)), chance)
        data = saved(rows, chance.choice(["\n", "\n", "\r\n"]))
        if quick := outcome(data, quickly=True):
            assert quick == outcome(data, quickly=False), seed
            taken += 1
    assert 8 < taken < 30
