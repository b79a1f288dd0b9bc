"""From the bytes of a workbook to grids of text, as if each sheet had been saved as CSV with nothing rounded away."""

import io
import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cached_property

import fastexcel
import polars as pl

from settlement.data import sizes
from settlement.data.decoding import ods
from settlement.data.decoding.cells import Cells, read_cells
from settlement.data.decoding.xlsx import Cell, Markup, Package, name_cell
from settlement.data.decoding.zips import as_bad_zip
from settlement.data.layout.sheets import Grid, Sheet, find_sheet
from settlement.data.problems import refusal, sheet_source
from settlement.data.provenance import ROW
from settlement.data.tables import Note
from settlement.data.values.headings import key_named, split_heading
from settlement.errors import DataError

_ODS = b"application/vnd.oasis.opendocument.spreadsheet"
_ROWS_SAMPLED = 200
_MOST_WORDS = 5
_FEW_ROWS = 12
_HAS_DIGIT = re.compile(r"\W*\d")


def is_workbook(archive: zipfile.ZipFile) -> bool:
    names = archive.namelist()
    if any(name.casefold().startswith(("xl/workbook.", "xl\\workbook.")) for name in names):
        return True
    if "mimetype" not in names:
        return False
    with archive.open("mimetype") as file:
        return file.read(len(_ODS)) == _ODS


@dataclass(frozen=True, eq=False)
class Worksheet:
    """A sheet that holds something. `is_alone` if it is the only such that shows."""

    source: str
    cells: Cells
    markup: Markup | None
    is_hidden: bool
    is_alone: bool = False

    @cached_property
    def grid(self) -> Grid:
        return self._grid(self.cells.text)

    @property
    def lines(self) -> list[str]:
        """Its first rows, as a reader of notes would see them."""
        return [" ".join(filter(None, row)) for row in self.cells.text.drop(ROW).head(_ROWS_SAMPLED).rows()]

    def find_table(self) -> Sheet | None:
        """The sheet's table, or None if it holds notes, instructions or a cover."""
        rows = [
            filled
            for row in self.cells.text.drop(ROW).head(_ROWS_SAMPLED).rows()
            if (filled := list(filter(None, row)))
        ]
        has_key = any(len(row) > 1 and key_named(split_heading(cell)[0]) for row in rows for cell in row)
        with_figures = sum(any(map(_HAS_DIGIT.match, row)) and not _is_prose(row) for row in rows)
        if sum(map(_is_prose, rows)) * 2 > len(rows) and not (has_key and with_figures) and not self.is_alone:
            return None
        try:
            sheet = self._find_sheet()
        except DataError:
            if self.is_alone or has_key or with_figures > _FEW_ROWS:
                raise
            return None
        if self.markup and self.markup.uncalculated:
            cell = self.markup.uncalculated[0]
            raise refusal(
                self.source,
                f"{self.source}: the formula in cell {name_cell(cell)} has never been calculated, as happens when a "
                "program writes a workbook. Open it in a spreadsheet, calculate it and save it.",
                row=cell[0],
            )
        return sheet

    def _find_sheet(self) -> Sheet:
        merges = [(first, last) for first, last in self.markup.merges if self.cells.at(first)] if self.markup else []
        # Beside a heading that spans columns, one that spans rows belongs with the lower row of headings.
        bands = {first[0] for first, last in merges if first[1] < last[1] and not self.cells.is_number(first)}
        lowered = [(first, last) for first, last in merges if first[0] in bands and first[0] < last[0]]
        text = self.cells.text
        for first, last in lowered:
            if first[0] == min(each[0][0] for each in lowered) and not self.cells.has_numbers(first[0]):
                text = _written(_written(text, first, None), (last[0], first[1]), self.cells.at(first))
        sheet = find_sheet(self._grid(text))
        top, bottom = (sheet.rows[0], sheet.rows[-1]) if len(sheet.rows) else (0, -1)
        if among_rows := [(first, last) for first, last in merges if top <= first[0] <= bottom]:
            sheet = find_sheet(self._grid(self._filled_down(text, among_rows)))
            note = Note(f"{self.source}: a merged cell was read for each of the rows that it spans.")
            sheet = replace(sheet, notes=(*sheet.notes, note))
        return self._checked(replace(sheet, decimal_mark=self.cells.decimal_mark))

    def _filled_down(self, text: pl.DataFrame, merges: list[tuple[Cell, Cell]]) -> pl.DataFrame:
        columns = {str(first[1]): text[str(first[1])].to_list() for first, _ in merges}
        for first, last in merges:
            if self.cells.is_number(first):
                raise refusal(
                    self.source,
                    f"{self.source}: the number in cell {name_cell(first)} is merged as far as {name_cell(last)}, "
                    "so it could be each cell's figure or their total. Unmerge the cells, and fill in each.",
                    row=first[0],
                )
            for row in range(first[0], min(last[0], text.height)):
                columns[str(first[1])][row] = self.cells.at(first)
        return text.with_columns(pl.Series(name, cells, pl.String) for name, cells in columns.items())

    def _checked(self, sheet: Sheet) -> Sheet:
        """Only .xlsx shows its formats and errors."""
        if self.markup:
            return replace(sheet, remarks=(*sheet.remarks, *self.markup.measures))
        for column in sheet.columns:
            if column.unit == "%" and not column.text().str.contains("%|^-?([2-9]|[1-9][0-9])").any():
                raise refusal(
                    self.source,
                    f"{column} could hold percentages or fractions that are shown as percentages, and this kind of "
                    "workbook does not say which. Save it as .xlsx.",
                    column=column.heading,
                )
        if not any(column.cells.has_nulls() for column in sheet.columns):
            return sheet
        note = Note(f"{self.source}: in this kind of workbook, an error such as #DIV/0! is read as an empty cell.")
        return replace(sheet, notes=(*sheet.notes, note))

    def _grid(self, text: pl.DataFrame) -> Grid:
        widths = pl.repeat(text.width - 1, text.height, dtype=pl.Int64, eager=True)
        return Grid(self.source, text, widths, usual_decimal_mark=self.cells.decimal_mark)


def read_workbook(file: str, data: bytes) -> list[Worksheet]:
    with _refusing_damage(file):
        with as_bad_zip():
            archive = zipfile.ZipFile(io.BytesIO(data)) if data.startswith(b"PK") else None
        names = {name.casefold().replace("\\", "/") for name in archive.namelist()} if archive else ()
        package = Package(file, archive) if archive and "xl/workbook.xml" in names else None
        if archive and "content.xml" in archive.namelist():
            ods.check_size(file, archive)
        book = fastexcel.read_excel(data)
        worksheets = []
        for name in book.sheet_names:
            source = sheet_source(file, name)
            markup = package.markup(source, name) if package else None
            sheet = book.load_sheet(name, header_row=None, skip_rows=0, dtypes="string")
            sizes.check_rectangle(source, rows=sheet.height, columns=sheet.width)
            if sheet.width and (cells := read_cells(book, sheet, markup)):
                worksheets.append(Worksheet(source, cells, markup, is_hidden=sheet.visible != "visible"))
    if not worksheets:
        raise DataError(f"{file} is an empty workbook. Save it again, or leave it out.")
    is_alone = sum(not each.is_hidden for each in worksheets) == 1
    return [replace(each, is_alone=is_alone) for each in worksheets]


@contextmanager
def _refusing_damage(file: str) -> Iterator[None]:
    try:
        yield
    except BaseException as error:
        # A panic in the reader is not an Exception, and its class cannot be imported.
        if not (isinstance(error, fastexcel.FastExcelError | RuntimeError) or type(error).__name__ == "PanicException"):
            raise
        raise DataError(
            f"{file} is a workbook that is damaged, cut short or locked with a password. Save a new copy as .xlsx."
        ) from None


def _is_prose(row: list[str]) -> bool:
    return any(len(cell.split()) > _MOST_WORDS for cell in row) and sum(map(bool, map(_HAS_DIGIT.match, row))) < 2


def _written(text: pl.DataFrame, cell: Cell, value: str | None) -> pl.DataFrame:
    name = str(cell[1])
    return text.with_columns(pl.when(pl.col(ROW) == cell[0]).then(pl.lit(value, pl.String)).otherwise(name).alias(name))
