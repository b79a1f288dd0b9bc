"""What an .xlsx workbook's markup says that the reader of its values passes over.

That reader gives an error or an uncalculated formula as an empty cell, and knows nothing of formats or merged cells.
"""

import html
import posixpath
import re
import zipfile
from dataclasses import dataclass

import polars as pl
from xlsxwriter.utility import xl_rowcol_to_cell

from settlement import limits
from settlement.data import sizes
from settlement.data.decoding.zips import as_bad_zip
from settlement.data.values.measures import measures_in

Cell = tuple[int, int]

_PERCENT_FORMATS = {"9": "0%", "10": "0.00%"}
_LITERALS = re.compile(r'"[^"]*"|\\.|_.|\[[^\]]*\]')
_CELL = r"<(?:\w+:)?c\s[^<>]*"
_FORMULA = r"<(?:\w+:)?f\b[^<>]*(?:/>|>[^<]*</(?:\w+:)?f>)"
_REFERENCE = r"""\br=["'](?P<letters>[A-Z]{1,3})(?P<row>\d{1,7})["']"""
_ANY_REFERENCE = r"""\br\s*=\s*["']([A-Za-z]*)0*([0-9]+)"""
_SHORT_TEXT = 200


@dataclass(frozen=True, eq=False)
class Markup:
    """Each table of cells has their `row`, from 1, and `column`, from 0. `merges` are first and last cells.

    A format's `zeros` is the number of digits to which it pads, or 0 for a percentage. `measures` are the units,
    such as £, that formats show beside the numbers.
    """

    errors: pl.DataFrame
    formats: pl.DataFrame
    uncalculated: list[Cell]
    merges: list[tuple[Cell, Cell]]
    measures: tuple[str, ...]


class Package:
    """The parts of a workbook. They are searched as text, so nothing in them is expanded or fetched."""

    def __init__(self, source: str, archive: zipfile.ZipFile) -> None:
        self._archive = archive
        self._names = {name.casefold().replace("\\", "/"): name for name in archive.namelist()}
        self._text_lengths = _text_lengths(source, self._read("xl/sharedStrings.xml"))
        book, styles = self._read("xl/workbook.xml"), self._read("xl/styles.xml")
        targets = {
            each.get("Id"): posixpath.normpath(posixpath.join("/xl", each.get("Target", ""))).lstrip("/")
            for each in _elements(self._read("xl/_rels/workbook.xml.rels"), "Relationship")
        }
        self._sheets = {each.get("name"): targets.get(each.get("id"), "") for each in _elements(book, "sheet")}
        self._awaits_calculation = any(
            each.get("fullCalcOnLoad") in ("1", "true") for each in _elements(book, "calcPr")
        )
        codes = _PERCENT_FORMATS | {
            each.get("numFmtId", ""): each.get("formatCode", "")
            for each in _elements(_within(styles, "numFmts"), "numFmt")
        }
        formats = [codes.get(each.get("numFmtId", ""), "") for each in _elements(_within(styles, "cellXfs"), "xf")]
        self._zeros = {
            str(style): zeros for style, code in enumerate(formats) if (zeros := _zeros_of(code)) is not None
        }
        self._measures = {str(style): measures_in(code.replace("\\", "")) for style, code in enumerate(formats)}

    def markup(self, source: str, name: str) -> Markup:
        text = self._read(self._sheets.get(name, ""))
        # The reader fills memory for every cell up to the last, so one stray cell far away could exhaust it.
        cells = _placed(_matches(text, rf"{_CELL}[^/<>]>"))
        rows, columns = _extent(text, cells)
        sizes.check_rectangle(source, rows=rows, columns=columns)
        self._check_texts(source, text)
        styles = cells.select("row", "column", style=pl.col("markup").str.extract(r"""\ss=["'](\d+)"""))
        measures = {unit for style in styles["style"].unique() for unit in self._measures.get(style, ())}
        styles = styles.filter(pl.col("style").is_in(list(self._zeros)))
        errors = _found(text, rf"""{_CELL}\st=["']e["'][^<>]*>\s*(?:{_FORMULA})?\s*<(?:\w+:)?v>[^<]+""")
        return Markup(
            errors=errors.select("row", "column", text=pl.col("markup").str.extract("([^>]+)$")),
            formats=styles.select(
                "row", "column", zeros=styles["style"].replace_strict(self._zeros, return_dtype=pl.Int64).cast(pl.Int64)
            ),
            uncalculated=self._uncalculated(text),
            measures=tuple(sorted(measures)),
            merges=[
                (_cell(found[1], found[2]), _cell(found[3], found[4]))
                for each in _elements(text[max(text.rfind("sheetData>"), 0) :], "mergeCell")
                if (found := re.fullmatch(r"([A-Z]{1,3})(\d{1,7}):([A-Z]{1,3})(\d{1,7})", each.get("ref", "")))
            ],
        )

    def _check_texts(self, source: str, text: str) -> None:
        """A text is stored once, but the reader copies it for each cell that shows it."""
        if (lengths := self._text_lengths).gt(_SHORT_TEXT).any():
            shown = _matches(
                text, rf"""{_CELL}\bt\s*=\s*["']s["'][^<>]*>\s*(?:{_FORMULA})?\s*<(?:\w+:)?v[^<>]*>[^<]+"""
            )
            numbers = shown.str.extract(r"(\d+)\s*$").cast(pl.UInt32, strict=False)
            characters = int(lengths.gather(numbers.filter(numbers < len(lengths))).sum())
            sizes.check(source, characters, limits.ZIP_RATIO_BYTES, "characters of text in one sheet")

    def _uncalculated(self, text: str) -> list[Cell]:
        """A program that writes formulas leaves their results out, or puts 0 and asks Excel to calculate them."""
        formulas = _found(text, rf"{_CELL}>\s*{_FORMULA}\s*(?:<(?:\w+:)?v\b[^<>]*>[^<]*)?")
        result = pl.col("markup").str.extract("([^>]*)$").str.strip_chars()
        is_text = pl.col("markup").str.contains(r"""^[^>]*\st=["'](str|inlineStr)["']""")
        is_placeholder = (result == "0").all() & self._awaits_calculation
        return formulas.filter(((result == "") & ~is_text) | is_placeholder).select("row", "column").rows()

    def _read(self, name: str) -> str:
        member = self._names.get(name.casefold())
        with as_bad_zip():
            return self._archive.read(member).decode(errors="replace") if member else ""


def name_cell(cell: Cell) -> str:
    return str(xl_rowcol_to_cell(cell[0] - 1, cell[1]))


def _elements(text: str, name: str) -> list[dict[str, str]]:
    """The attributes of each element of a name, without their prefixes."""
    attribute = r"""(?:[\w.-]+:)?([\w.-]+)\s*=\s*(?:"([^"]*)"|'([^']*)')"""
    # The group is bounded, and not possessive, since Python 3.11.2 matches those wrongly.
    inside = r"""[^<>"']*+(?:(?:"[^"<]*+"|'[^'<]*+')[^<>"']*+){0,1000}"""
    return [
        {key: html.unescape(double or single) for key, double, single in re.findall(attribute, tag)}
        for tag in re.findall(rf"<(?:\w+:)?{name}\b({inside})>", text)
    ]


def _within(text: str, name: str) -> str:
    start, end = (re.search(rf"<{slash}(?:\w+:)?{name}\b", text) for slash in ("", "/"))
    return text[start.end() : end.start()] if start and end else ""


def _zeros_of(code: str) -> int | None:
    if "%" in _LITERALS.sub("", code):
        return 0
    return len(code) if re.fullmatch("00+", code) else None


def _found(text: str, pattern: str) -> pl.DataFrame:
    return _placed(_matches(text, pattern))


def _matches(text: str, pattern: str) -> pl.Series:
    return pl.Series([text]).str.extract_all(pattern).explode().drop_nulls()


def _text_lengths(source: str, shared: str) -> pl.Series:
    """Of each shared text, with its markup. The reader sets memory aside for as many as the workbook declares."""
    for declared in (each.get("uniqueCount", "") for each in _elements(shared, "sst")):
        if declared.strip("+ ").isdecimal():
            sizes.check(source, int(declared.strip("+ ").lstrip("0")[:20] or 0), limits.SHEET_CELLS, "cells")
    texts = pl.Series([shared]).str.replace_all(r"<(?:\w+:)?si\b", "<si").str.split("<si").explode()
    return texts.slice(1).str.len_bytes().cast(pl.Int64)


def _extent(text: str, cells: pl.DataFrame) -> tuple[int, int]:
    """The most rows and columns that a sheet can reach. A row or cell with no reference follows the one before it."""
    rows, columns = (each or 0 for each in cells.select(pl.col("row").max(), pl.col("column").max() + 1).row(0))
    if pl.Series([text]).str.count_matches(r"<(?:\w+:)?c(?:\s[^<>]*[^/<>]|\s)?>").item() == cells.height:
        return rows, columns
    rows = columns = row = column = 0
    for tag, attributes in re.findall(r"<(?:\w+:)?(row|c)(?=[\s/>])([^<>]*)>", text):
        letters, digits = found.groups() if (found := re.search(_ANY_REFERENCE, attributes)) else ("", "")
        if tag == "row":
            row, column = int(digits[:12]) if digits else row + 1, 0
            continue
        column = _cell(letters[:12].upper(), "0")[1] + 1 if letters else column + 1
        if not attributes.endswith("/"):
            rows, columns = max(rows, int(digits[:12]) if digits else row), max(columns, column)
    return rows, columns


def _placed(markup: pl.Series) -> pl.DataFrame:
    cells = markup.str.extract_groups(_REFERENCE).struct.unnest().with_columns(markup=markup).drop_nulls("row")
    columns = {letters: _cell(letters, "0")[1] for letters in cells["letters"].unique()}
    # With no cells, the replacement keeps the type of the letters.
    column = cells["letters"].replace_strict(columns, return_dtype=pl.Int64).cast(pl.Int64)
    return cells.select("markup", pl.col("row").cast(pl.UInt32), column=column)


def _cell(letters: str, row: str) -> Cell:
    return int(row), sum((ord(letter) - ord("A") + 1) * 26**place for place, letter in enumerate(letters[::-1])) - 1
