import io
import zipfile
from datetime import UTC, date, datetime, time

import pytest
import xlsxwriter

from settlement.data.decoding import xlsx
from settlement.data.provenance import SourceRow
from settlement.errors import DataError

FIVE, HALF_PAST = (datetime(2030, 1, 20, 17, minute, tzinfo=UTC) for minute in (0, 30))
SERIAL = 47503
FORMATS = {datetime: "dd/mm/yyyy hh:mm", date: "dd/mm/yyyy", time: "hh:mm"}


def workbook(sheets, *, corner=(0, 0), merges=(), hidden=(), **options):
    """Each sheet is rows of cells. A cell may be a value and its format, or a formula and its saved result."""
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True, "remove_timezone": True, **options}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for cells in merges:
                sheet.merge_range(cells, None)
            for down, row in enumerate(rows, corner[0]):
                for across, cell in enumerate(row, corner[1]):
                    value, more = cell if isinstance(cell, tuple) else (cell, FORMATS.get(type(cell)))
                    if str(value).startswith("="):
                        sheet.write_formula(down, across, value, None, more)
                    else:
                        sheet.write(down, across, value, more and book.add_format({"num_format": more}))
            if name in hidden:
                sheet.hide()
    return file.getvalue()


def prices(*cells):
    return workbook({"Prices": [["unit", "X"], *([f"GU_{number}", cell] for number, cell in enumerate(cells))]})


@pytest.mark.parametrize(
    ("rows", "options"),
    [
        ([["period"], [FIVE], [HALF_PAST]], {}),
        ([["period"], [FIVE], [HALF_PAST]], {"date_1904": True}),
        ([["period"], [FIVE], ["20/01/2030 17:30"]], {}),
        ([["period"], [(SERIAL + 0.7083333, "dd/mm/yy hh:mm")], [(SERIAL + 0.7291667, "dd/mm/yy hh:mm")]], {}),
        ([["day", "period"], [FIVE.date(), time(17)], [FIVE.date(), time(17, 30)]], {}),
        ([["day", "period"], [FIVE.date(), time(17)], [FIVE.date(), time(17, 30)]], {"date_1904": True}),
        ([["day", "period"], [FIVE.date(), (1 + 34 / 48, "hh:mm")], [FIVE.date(), (1 + 35 / 48, "hh:mm")]], {}),
        ([["day", "period"], [FIVE.date(), 35], [FIVE.date(), 36]], {}),
    ],
    ids=["moments", "1904", "mixed with text", "noise", "date and time", "1904 times", "filled down", "numbers"],
)
def test_dates_and_times_are_read_however_the_cells_hold_them(table_of, rows, options):
    table = table_of(workbook({"Prices": [[*row, 1 if down else "X"] for down, row in enumerate(rows)]}, **options))
    assert table.frame["period"].to_list() == [FIVE, HALF_PAST]


@pytest.mark.parametrize(
    ("cells", "numbers"),
    [
        ([0.1 + 0.2, 1.23456789012345e-7, 1234567.891, "7", None], [0.3, 1.23456789012345e-7, 1234567.891, 7, None]),
        ([(0.07, "0%"), (0.125, "0.0%"), (5, '0"%"')], [0.07, 0.125, 5]),
        ([1.234, "2,5"], [1.234, 2.5]),
        ([("=1+1", 2), ("=NA()", "#N/A")], [2, None]),
    ],
    ids=["every digit", "percentages", "text with decimal commas", "formulas"],
)
def test_numbers_keep_their_values(table_of, cells, numbers):
    assert table_of(prices(*cells)).read("X", "number").to_list() == numbers


def test_an_error_is_never_taken_for_an_empty_cell(table_of):
    with pytest.raises(DataError, match='sheet Prices, row 3, column X: "#DIV/0!"'):
        table_of(prices(1, ("=1/0", "#DIV/0!"))).read("X", "number")


@pytest.mark.parametrize("result", ["", 0], ids=["no result", "a placeholder"])
def test_a_formula_that_was_never_calculated_is_refused(refusal_of, result):
    assert "the formula in cell B3 has never been calculated" in refusal_of(prices(1, ("=1+1", result)))


def test_identifiers_read_as_they_are_shown(table_of):
    rows = [["unit", "X"], [400123, True], ["007", False], [(8, "000"), True], [400000252605390, True]]
    table = table_of(workbook({"Units": rows}))
    assert table.frame["unit"].to_list() == ["400123", "007", "008", "400000252605390"]
    assert table.read("X", "flag").to_list() == [True, False, True, True]


def test_rows_have_their_true_numbers_wherever_the_table_starts(table_of):
    table = table_of(workbook({"Units": [["Made-up meters"], [], ["unit", "X"], ["A", 1]]}, corner=(3, 2)))
    assert table.source_row(0) == SourceRow("data.csv", "Units", 7)


def test_each_sheet_is_a_table_but_notes_and_hidden_and_empty_ones(dataset_of):
    sheets = {
        "Read me": [["How to fill in this workbook, which is made up"], ["unit", "The identifier that SEMO gave it"]],
        "Cover": [["Version", 2], ["Date", FIVE.date()]],
        "Units": [["unit", "X"], ["A", 1]],
        "Blank": [],
        "Old": [["unit", "X"], ["A", 2]],
        "Prices": [["StartTime", "ImbalanceSettlementPrice"], [FIVE, 50]],
    }
    dataset = dataset_of({"a.xlsx": workbook(sheets, hidden=["Old"])})
    assert [table.frame.rows() for table in dataset.tables] == [[(2, "A", "1")], [(2, FIVE, 50)]]
    assert dataset.notes == (
        "a.xlsx, sheet Read me is not a table, and was left out.",
        "a.xlsx, sheet Cover is not a table, and was left out.",
        "a.xlsx, sheet Old is hidden, and was left out.",
    )


def test_a_faulty_table_among_sheets_is_refused_and_not_taken_for_notes(dataset_of):
    sheets = {"Units": [["unit", "X"], ["A", 1]], "Prices": [["period", "X"], ["soon", 1]]}
    with pytest.raises(DataError) as refusal:
        dataset_of({"a.xlsx": workbook(sheets)})
    assert [(each.file, each.sheet, each.row) for each in refusal.value.problems] == [("a.xlsx", "Prices", 2)]


def test_merged_headings_and_keys_are_read_as_they_look(table_of):
    rows = [["unit", "period", "Quantities"], [None, None, "QM", "QD"], ["A", FIVE, 1, 2], [None, HALF_PAST, 3, 4]]
    table = table_of(workbook({"Meters": rows}, merges=["A1:A2", "B1:B2", "C1:D1", "A3:A4"]))
    assert table.columns == ["unit", "period", "QM", "QD"]
    assert table.frame.rows() == [(3, "A", FIVE, "1", "2"), (4, "A", HALF_PAST, "3", "4")]


def test_a_number_merged_over_rows_is_refused(refusal_of):
    book = workbook({"Meters": [["period", "QM"], [FIVE, 1], [HALF_PAST]]}, merges=["B2:B3"])
    assert "the number in cell B2 is merged as far as B3" in refusal_of(book)


def test_a_stray_cell_far_away_is_refused_before_the_sheet_is_in_memory(refusal_of):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        sheet.write("A1", "unit")
        sheet.write("ZZ999999", "x")
    assert "past the limit" in refusal_of(file.getvalue())


def test_an_opendocument_workbook_is_read(table_of):
    def cell(kind, attribute, value):
        held = f'office:value-type="{kind}" office:{attribute}="{value}"'
        return f"<table:table-cell {held}><text:p>{value}</text:p></table:table-cell>"

    headings = "".join(cell("string", "string-value", name) for name in ("day", "period", "X"))
    row = cell("date", "date-value", "2030-01-20") + cell("time", "time-value", "PT17H29M59.999S")
    rows = f"<table:table-row>{headings}</table:table-row><table:table-row>{row}{cell('float', 'value', 1.5)}"
    # LibreOffice writes out the empty cells to the edges of the sheet, and they count towards no limit.
    empty = '<table:table-cell table:number-columns-repeated="16381"/>'
    rows += f'{empty}</table:table-row><table:table-row table:number-rows-repeated="1048574">{empty}'
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        archive.writestr("content.xml", f'<table:table table:name="Prices">{rows}</table:table-row></table:table>')
    assert table_of(file.getvalue()).frame.rows() == [(2, HALF_PAST, "1.5")]


def test_a_tag_may_quote_a_bracket_but_not_leave_a_quotation_open():
    text = """<sheet name="a > b" id='1'/><sheet name="open></sheet><sheet id="2" name='open>"""

    assert xlsx._elements(text, "sheet") == [{"name": "a > b", "id": "1"}]
