"""From the bytes of a CSV or other delimited file to a grid of text."""

import codecs
import re
from collections import Counter
from dataclasses import replace

import numpy as np
import polars as pl

from settlement.data import sizes
from settlement.data.decoding.spaced import find_gap, with_tabs
from settlement.data.layout.sheets import Grid
from settlement.data.tables import ROW, Note
from settlement.data.values.columns import PADDING, quoted
from settlement.data.values.headings import may_be_key
from settlement.data.values.numerals import hints_at_thousands
from settlement.errors import DataError

# UTF-32 comes first because its little-endian mark begins with UTF-16's.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
_SEPARATORS = "\t;|,"
_SAMPLE_BYTES = 65_536
_SAMPLE_ROWS = 2_000
# ASCII's own separators, which stand in for the real ones once those inside quotation marks are told apart.
_NEXT_CELL, _NEXT_ROW = "\x1f", "\x1e"


def opening_text(data: bytes) -> str | None:
    """The start of a file, or None if it is not text."""
    text = data[:_SAMPLE_BYTES].decode(_marked_encoding(data) or "utf-8", errors="replace")
    controls = len(re.findall(r"[\x00-\x08\x0e-\x19\x1c-\x1f]", text))
    return text if controls <= 2 + len(text) // 20 else None


def looks_tabular(text: str) -> bool:
    """Whether most lines are short cells, where a document would have sentences and markup."""
    lines = [line.strip() for line in text.splitlines() if line.strip()]
    separator = _find_separator(text)

    def is_row(line: str) -> bool:
        cells = line.split(separator)
        is_markup = re.match(r"[#|*`<>{}\[\]=]|- |---", line)
        return not is_markup and len(line.split()) <= (3 * len(cells) if len(cells) > 1 else 1)

    return len(lines) > 1 and (sum(map(is_row, lines)) > len(lines) / 2 or find_gap(text) is not None)


def read_delimited(source: str, data: bytes) -> Grid:
    data, notes = _as_utf8(source, data)
    data = (data.replace(b"\r\n", b"\n").replace(b"\r", b"\n") if b"\r" in data else data).rstrip(b"\x1a")
    data = data if data.endswith(b"\n") else data + b"\n"
    sample = data[:_SAMPLE_BYTES].decode(errors="replace")
    if told := re.match(rb'"?sep=([\t -~])"?[,;]*\n', data, re.IGNORECASE):
        separator, data = told[1].decode(), data[told.end() :] or b"\n"
    elif gap := find_gap(sample):
        separator, data = "\t", with_tabs(data, gap)
    else:
        separator = _find_separator(sample)
    cells, widths = _split_plain(source, data, separator) or _split(source, data, separator)
    if b'"' in data:
        cells = _unquoted(source, cells, separator)
    # Semicolons are what a spreadsheet writes where the comma is the decimal mark, and tabs may be.
    is_in_doubt = separator == ";" or (separator != "," and hints_at_thousands(cells.head(_SAMPLE_ROWS)))
    grid = Grid(source, cells.with_row_index(ROW, offset=1), widths, notes, None if is_in_doubt else ".")
    # Saving a workbook of pasted lines puts each whole line in quotation marks.
    pasted = read_pasted(grid) if b'"' in data else None
    return replace(pasted, notes=notes) if pasted else grid


def read_pasted(grid: Grid) -> Grid | None:
    """The table in a grid of one column whose cells are whole lines, as when a CSV is pasted into a spreadsheet."""
    filled = [cells for cells in grid.cells.drop(ROW) if cells.count()]
    if len(filled) != 1:
        return None
    lines = filled[0].drop_nulls().head(50).to_list()
    separator = _find_separator("\n".join(lines))
    has_headings = any(
        may_be_key(cell.strip('"')) for line in lines if separator in line for cell in line.split(separator)
    )
    if not (has_headings and looks_tabular("\n".join(lines))):
        return None
    return read_delimited(grid.source, "\n".join(filled[0].fill_null("")).encode())


def _marked_encoding(data: bytes) -> str | None:
    """The encoding that a byte-order mark shows or, for UTF-16, that every second byte being zero does."""
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if data.startswith(mark):
            return encoding
    even, odd = data[0:200:2], data[1:200:2]
    if odd.count(0) > len(odd) / 2 and 0 not in even:
        return "utf-16-le"
    if even.count(0) > len(even) / 2 and 0 not in odd:
        return "utf-16-be"
    return None


def _as_utf8(source: str, data: bytes) -> tuple[bytes, tuple[Note, ...]]:
    marked = _marked_encoding(data)
    if marked is None and data.isascii():
        return data, ()
    try:
        return data.decode(marked or "utf-8").encode(), ()
    except UnicodeDecodeError as error:
        # Windows-1252 would garble a file that is UTF-8 in part, such as two files joined end to end.
        partly_utf8 = not data.decode(errors="ignore").isascii()
        if marked or partly_utf8 or re.search(rb"[\x81\x8d\x8f\x90\x9d]", data):
            line = data.count(b"\n", 0, error.start) + 1
            raise DataError(
                f"{source}, row {line}: the text is damaged, or its encoding is not one that is read. "
                'Save the file as "CSV UTF-8".'
            ) from None
    note = Note(f"{source} is not in UTF-8, and was read as Western European text (Windows-1252).")
    return data.decode("cp1252").encode(), (note,)


def _find_separator(text: str) -> str:
    """The separator that the most lines have, outside quotation marks."""
    if not any(separator in text for separator in _SEPARATORS[:-1]):
        return ","
    votes: Counter[str] = Counter()
    for line in re.sub(r'"[^"]*"', "", text).splitlines():
        others = [separator for separator in _SEPARATORS[:-1] if separator in line]
        # Beside another separator, a comma between digits is part of a number.
        has_comma = re.search(r"(?<!\d),|,(?!\d)" if others else ",", line)
        votes.update([*others, ","] if has_comma else others)
    return max(_SEPARATORS, key=lambda separator: votes[separator]) if votes else ","


def _split_plain(source: str, data: bytes, separator: str) -> tuple[pl.DataFrame, pl.Series] | None:
    """What `_split` gives, but faster, for a file with no quotation marks whose rows all have as many cells."""
    mark = separator.encode()
    if any(each.encode() in data for each in ('"', _NEXT_CELL, _NEXT_ROW)):
        return None
    characters = np.frombuffer(data, np.uint8)
    rows, marks = (int(np.count_nonzero(characters == ord(each))) for each in (b"\n", mark))
    columns = data.count(mark, 0, data.index(b"\n")) + 1
    if columns == 1 or marks != rows * (columns - 1):
        return None
    sizes.check_shape(source, rows=rows, columns=columns)
    try:
        # With the count right, a short row means a long one too, which Polars refuses.
        schema = dict.fromkeys(map(str, range(columns)), pl.String)
        cells = pl.read_csv(data, has_header=False, separator=separator, quote_char=None, schema=schema)
    except pl.exceptions.PolarsError:
        return None
    if cells.height != rows:
        return None
    is_padded = not data.isascii() or any(each.encode() in data for each in " \t\0" if each != separator)
    return _trimmed(cells) if is_padded else cells, pl.repeat(columns, rows, dtype=pl.Int64, eager=True)


def _trimmed(cells: pl.DataFrame) -> pl.DataFrame:
    return cells.select(pl.all().str.strip_chars(PADDING).replace("", None))


def _split(source: str, data: bytes, separator: str) -> tuple[pl.DataFrame, pl.Series]:
    """Every row's cells, still in their quotation marks, and how many it has.

    Polars alone would pad a short row without a word, and cannot say in which row a fault lies.
    """
    characters = np.frombuffer(data, np.uint8).copy()
    outside = ~np.logical_xor.accumulate(characters == ord('"'))
    ends_row = (characters == ord("\n")) & outside
    ends_cell = (characters == ord(separator)) & outside
    # A quotation mark that is never closed takes in the rest of the file, and is refused as part of that cell.
    ends_row[-1] = True
    rows = int(np.count_nonzero(ends_row))
    sizes.check_shape(source, rows=rows, columns=1)
    for mark in (_NEXT_CELL, _NEXT_ROW):
        if (place := data.find(mark.encode())) >= 0:
            row = np.count_nonzero(ends_row[:place]) + 1
            raise DataError(f"{source}, row {row} holds a control character. Remove it, or save the file again.")

    starts = np.concatenate([[0], np.flatnonzero(ends_row)[:-1] + 1])
    widths = np.diff(np.searchsorted(np.flatnonzero(ends_cell), np.append(starts, len(data)))) + 1
    columns = int(widths.max())
    is_full = rows * columns <= 2 * widths.sum()
    (sizes.check_shape if is_full else sizes.check_rectangle)(source, rows=rows, columns=columns)
    characters[ends_cell], characters[ends_row] = ord(_NEXT_CELL), ord(_NEXT_ROW)
    del outside, ends_cell, ends_row
    header = _NEXT_CELL.join(map(str, range(columns))) + _NEXT_ROW
    cells = pl.read_csv(
        header.encode() + characters.data, separator=_NEXT_CELL, eol_char=_NEXT_ROW, quote_char=None, infer_schema=False
    )
    return _trimmed(cells), pl.Series(widths)


def _unquoted(source: str, cells: pl.DataFrame, separator: str) -> pl.DataFrame:
    cell = pl.all()
    is_quoted = cell.str.contains(r'^=?"([^"]|"")*"$')
    # Marks inside a cell are harmless, as in: the "old" unit. Around a separator or line end, they have joined cells.
    is_broken = ~is_quoted & cell.str.contains(rf'^"[^"]*$|"[^"]*[\n\x{ord(separator):02x}]|^[^"]*"[^"]*$')
    broken = cells.select(pl.coalesce(pl.when(is_broken).then(cell))).to_series()
    if (places := broken.is_not_null().arg_true()).len():
        raise DataError(
            f"{source}, row {places[0] + 1}: {quoted(broken[places[0]])} has a quotation mark that is not closed, "
            "or is out of place. Remove the mark or, if the file was cut short, get it again."
        )
    # A spreadsheet keeps the zeros of 007 if it is written ="007".
    inner = cell.str.strip_prefix("=").str.strip_prefix('"').str.strip_suffix('"')
    inner = inner.str.replace_all('""', '"', literal=True).str.strip_chars(PADDING)
    return cells.select(pl.when(is_quoted).then(inner).otherwise(cell).replace("", None))
