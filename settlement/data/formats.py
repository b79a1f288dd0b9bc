"""Telling what a file is by its content, and reading the tables in it."""

import re
from pathlib import PurePosixPath

from settlement.data.delimited import looks_tabular, opening_text, read_delimited
from settlement.data.layouts import to_tables, with_answers
from settlement.data.mapping import DataMapping
from settlement.data.parquet import read_parquet
from settlement.data.reports import read_reports, refuse_auction_results
from settlement.data.sheets import Sheet, find_sheet
from settlement.data.tables import Table
from settlement.errors import DataError

_WORKBOOK = 'a spreadsheet workbook, which Moddesk does not read yet. Save each sheet as "CSV UTF-8", and give those'
_ARCHIVE = "compressed in a form that is not read. Unpack it, or make a zip of it"
_REFUSED = {
    b"\xd0\xcf\x11\xe0": _WORKBOOK,
    b"\x1f\x8b": _ARCHIVE,
    b"7z\xbc\xaf": _ARCHIVE,
    b"Rar!": _ARCHIVE,
    b"BZh9": _ARCHIVE,
    b"\xfd7zXZ": _ARCHIVE,
    b"\x28\xb5\x2f\xfd": _ARCHIVE,
}
# A name never decides how a file is read. It only shows that an unreadable file was meant as data.
_DATA_SUFFIXES = (".csv", ".tsv", ".parquet", ".pq", ".zip", ".tar", ".xls", ".xlsx", ".xml", ".feather", ".arrow")


def read_tables(source: str, data: bytes, mapping: DataMapping) -> list[Table]:
    """The tables in one file, which is none for a document such as a README."""
    sheet = _read_sheet(source, data)
    if sheet is None:
        return []
    sheet = with_answers(sheet, mapping)
    return read_reports(sheet) or to_tables(sheet)


def is_document(source: str, members: list[str]) -> bool:
    """Whether a zip with these members is an office document. A workbook holds data, so it is refused."""
    if any(name.startswith("xl/workbook.") for name in members) or source.lower().endswith((".ods", ".numbers")):
        raise DataError(f"{source} is {_WORKBOOK}.")
    return "[Content_Types].xml" in members or {"mimetype", "content.xml"} <= set(members)


def _read_sheet(source: str, data: bytes) -> Sheet | None:
    opening = opening_text(data)
    if data.startswith(b"PAR1") and (opening is None or data.endswith(b"PAR1")):
        return read_parquet(source, data)
    for signature, description in _REFUSED.items():
        if data.startswith(signature):
            raise DataError(f"{source} is {description}.")

    meant_as_data = PurePosixPath(source).suffix.lower() in _DATA_SUFFIXES
    if opening is None or re.match(r"\s*(%PDF|<!doctype html|<html|<svg|\{|\[\s*[\[{])", opening, re.IGNORECASE):
        if meant_as_data:
            raise DataError(f"{source} is not CSV, Parquet or a zip, whatever its name. Save or download it again.")
        return None
    if re.match(r"\s*<(\?xml|OutboundData)", opening):
        raise DataError(f"{source} is XML, which Moddesk does not read yet. Download the report as CSV instead.")
    refuse_auction_results(source, opening)
    return find_sheet(read_delimited(source, data)) if meant_as_data or looks_tabular(opening) else None
