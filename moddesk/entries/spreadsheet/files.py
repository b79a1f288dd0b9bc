"""From the bytes of a CSV file or an Excel workbook to sheets of text."""

import io
import re
import zipfile
from collections import Counter
from dataclasses import dataclass
from typing import NoReturn
from xml.parsers import expat

import fastexcel

from settlement import limits
from settlement.data.decoding.delimited import opening_text, read_delimited
from settlement.errors import DataError
from settlement.forms.package import unpacked

_REFERENCE = re.compile(r"([A-Za-z]{0,3})([0-9]{1,7})")
_COPY = "Copy the register alone to a new workbook."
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
        except (DataError, MemoryError):
            raise
        except BaseException as error:
            # Damage fails in zipfile, zlib, expat or the workbook's reader, whose panic has no class to import.
            if not isinstance(error, Exception) and type(error).__name__ != "PanicException":
                raise
            raise DataError(f"{source} is damaged, or is not an Excel workbook. {_CURE}") from None
    if data.startswith((b"\xd0\xcf\x11\xe0", b"%PDF")) or opening_text(data) is None:
        raise DataError(f"{source} is neither CSV nor an .xlsx workbook. {_CURE}")
    # Every row is made as wide as the widest, whichever the separator turns out to be.
    lines = data.splitlines()
    widest = max((len(line) - len(line.translate(None, b",;|\t")) for line in lines), default=0)
    _check_cells(source, len(lines) * (widest + 1))
    grid = read_delimited(source, data)
    rows = zip(grid.cells.iter_rows(), grid.widths, strict=True)
    return [Sheet("", [[cell or "" for cell in row[1 : width + 1]] for row, width in rows])]


def _workbook(source: str, data: bytes) -> list[Sheet]:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if "xl/workbook.xml" not in archive.namelist():
            raise zipfile.BadZipFile
        _check_bytes(source, sum(member.file_size for member in archive.infolist()))
        extent = _Extent(source)
        for member in archive.infolist():
            extent.measure(unpacked(archive, member), must_be_xml=member.filename.endswith((".xml", ".rels")))
    _check_bytes(source, extent.characters)
    book, sheets, cells, characters = fastexcel.read_excel(data), [], 0, 0
    for name in book.sheet_names:
        sheet = book.load_sheet(name, header_row=None, skip_rows=0, dtypes="string")
        frame = sheet.to_polars()
        # Many sheets may name one part of the file.
        _check_cells(source, cells := cells + sheet.height * sheet.width)
        _check_bytes(source, characters := characters + int(frame.estimated_size()))
        if sheet.visible == "visible" and sheet.width:
            sheets.append(Sheet(sheet.name, [[(cell or "").strip() for cell in row] for row in frame.iter_rows()]))
    return sheets


class _Extent:
    """What the workbook's reader would take, which fills memory for every cell up to the last.

    That reader cannot be stopped, and ends the whole process if it is refused memory.
    """

    def __init__(self, source: str) -> None:
        self._source = source
        self._lengths: list[int] = []
        self._uses: Counter[int] = Counter()

    @property
    def characters(self) -> int:
        """A text is stored once, but is copied for each cell that shows it."""
        return sum(length * self._uses[number] for number, length in enumerate(self._lengths))

    def measure(self, part: bytes, *, must_be_xml: bool) -> None:
        self._row = self._column = self._height = self._width = 0
        self._open: list[str] = []
        self._is_shared = False
        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler, parser.CharacterDataHandler = self._start, self._text
        parser.EndElementHandler = lambda _: self._open.pop()
        parser.StartDoctypeDeclHandler = self._refuse_entities
        try:
            parser.Parse(part, True)
        except expat.ExpatError:
            # A picture is no XML. A sheet is, whatever its name, and its reader forgives more than this one.
            if must_be_xml or b"sheetData" in part:
                raise

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        tag, is_in_cell = name.rpartition(":")[2], self._open[-1:] == ["c"]
        self._open.append(tag)
        if tag == "si":
            self._lengths.append(0)
        elif tag == "sst":
            _check_cells(self._source, int(attributes.get("uniqueCount", 0)))
        elif tag in ("row", "c") and "sheetData" in self._open[:2]:
            self._move(attributes.get("r"), is_row=tag == "row")
            self._is_shared = attributes.get("t") == "s"
        elif is_in_cell:
            self._height, self._width = max(self._height, self._row), max(self._width, self._column)
            if self._height * self._width > limits.REGISTER_CELLS:
                raise DataError(
                    f"{self._source} has cells as far as row {self._height:,} and column {self._width:,}, which is "
                    f"past the limit of {limits.REGISTER_CELLS:,} cells. {_COPY}"
                )

    def _move(self, reference: str | None, *, is_row: bool) -> None:
        """With no reference, a row or a cell follows the one before it."""
        if reference is None:
            self._row, self._column = (self._row + 1, 0) if is_row else (self._row, self._column + 1)
        elif found := _REFERENCE.fullmatch(reference):
            self._row, self._column = int(found[2]), _column_number(found[1])
        else:
            raise zipfile.BadZipFile

    def _text(self, text: str) -> None:
        if self._open[1:2] == ["si"]:
            self._lengths[-1] += len(text)
        elif self._is_shared and self._open[-1:] == ["v"]:
            self._uses[int(text)] += 1

    def _refuse_entities(self, *_: object) -> NoReturn:
        raise DataError(f"{self._source} declares XML entities, which Excel never writes. {_CURE}")


def _check_cells(source: str, cells: int) -> None:
    if cells > limits.REGISTER_CELLS:
        raise DataError(f"{source} has over {limits.REGISTER_CELLS:,} cells, counting the empty ones. {_COPY}")


def _check_bytes(source: str, size: int) -> None:
    if size > limits.REGISTER_UNPACKED_BYTES:
        raise DataError(f"{source} is over {limits.REGISTER_UNPACKED_BYTES // 10**6} MB once it is unpacked. {_COPY}")


def _column_number(letters: str) -> int:
    return sum((ord(letter) - ord("A") + 1) * 26**place for place, letter in enumerate(letters.upper()[::-1]))
