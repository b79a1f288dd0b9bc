"""From the bytes of a CSV file or an Excel workbook to sheets of text."""

import io
import re
import zipfile
import zlib
from dataclasses import dataclass

import fastexcel

from settlement import limits
from settlement.data.decoding.delimited import opening_text, read_delimited
from settlement.errors import DataError

_FILLED_CELL = re.compile(rb"""<(?:\w+:)?c\s[^<>]*?\br=["']([A-Za-z]+)([0-9]+)["'][^<>]*+(?<!/)>""")
_CURE = "Save it from Excel as a workbook (.xlsx) or as “CSV UTF-8”, with no password."


@dataclass(frozen=True)
class Sheet:
    """Its rows from the first, each with as many cells as the file gave it. A CSV file's one sheet has no name."""

    name: str
    rows: list[list[str]]


def sheets_in(source: str, data: bytes) -> list[Sheet]:
    if len(data) > limits.REGISTER_BYTES:
        raise DataError(
            f"{source} is over {limits.REGISTER_BYTES // 10**6} MB. Leave out what is not the register, or split it."
        )
    if data.startswith(b"PK\x03\x04"):
        try:
            return _workbook(source, data)
        except (fastexcel.FastExcelError, zipfile.BadZipFile, zlib.error, EOFError, RuntimeError):
            raise DataError(f"{source} is damaged, or is not an Excel workbook. {_CURE}") from None
    if data.startswith((b"\xd0\xcf\x11\xe0", b"%PDF")) or opening_text(data) is None:
        raise DataError(f"{source} is neither CSV nor an .xlsx workbook. {_CURE}")
    grid = read_delimited(source, data)
    rows = zip(grid.cells.iter_rows(), grid.widths, strict=True)
    return [Sheet("", [[cell or "" for cell in row[1 : width + 1]] for row, width in rows])]


def _workbook(source: str, data: bytes) -> list[Sheet]:
    _check_size(source, data)
    book = fastexcel.read_excel(data)
    sheets = (book.load_sheet(name, header_row=None, skip_rows=0, dtypes="string") for name in book.sheet_names)
    return [
        Sheet(sheet.name, [[(cell or "").strip() for cell in row] for row in sheet.to_polars().iter_rows()])
        for sheet in sheets
        if sheet.visible == "visible" and sheet.width
    ]


def _check_size(source: str, data: bytes) -> None:
    """The reader fills memory for every cell up to the last, so one stray cell far away could exhaust it."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if "xl/workbook.xml" not in archive.namelist():
            raise zipfile.BadZipFile
        if sum(member.file_size for member in archive.infolist()) > limits.REGISTER_UNPACKED_BYTES:
            raise DataError(f"{source} is too large once it is unpacked. Copy the register alone to a new workbook.")
        for name in (name for name in archive.namelist() if name.startswith("xl/worksheets/")):
            places = _FILLED_CELL.findall(archive.read(name))
            height = max((int(row[:9]) for _, row in places), default=0)
            width = max((_column_number(letters) for letters in {letters for letters, _ in places}), default=0)
            if height * width > limits.REGISTER_CELLS:
                raise DataError(
                    f"{source} has cells as far as row {height:,} and column {width:,}. "
                    "Copy the register alone to a new workbook."
                )


def _column_number(letters: bytes) -> int:
    return sum((letter - ord("A") + 1) * 26**place for place, letter in enumerate(letters.upper()[::-1][:4]))
