"""Telling what a file is by its content."""

import re
from pathlib import PurePosixPath
from typing import Literal

from settlement.data.decoding.delimited import looks_tabular, opening_text
from settlement.data.decoding.outbound import is_xml
from settlement.errors import DataError

Format = Literal["delimited", "workbook", "parquet", "xml", "document"]

_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"
_OTHER_ARCHIVES = (b"7z\xbc\xaf", b"Rar!", b"BZh9", b"\xfd7zXZ", b"\x28\xb5\x2f\xfd")
# A name never decides how a file is read. It only shows that an unreadable file was meant as data.
_DATA_SUFFIXES = (
    *(".csv", ".tsv", ".parquet", ".pq", ".zip", ".tar", ".gz", ".xml", ".feather", ".arrow"),
    *(".xls", ".xlsx", ".xlsm", ".xlsb", ".ods", ".numbers"),
)
_NOT_A_TABLE = re.compile(r"\s*(%PDF|<!doctype html|<html|<table|<svg|\{|\[\s*[\[{])", re.IGNORECASE)


def format_of(source: str, data: bytes) -> Format:
    """The format of a file that is not a zip. A document is such as a README."""
    if data.startswith(b"<?xml"):
        return "xml"
    opening = opening_text(data)
    if data.startswith(b"PAR1") and (opening is None or data.endswith(b"PAR1")):
        return "parquet"
    if data.startswith(_COMPOUND_FILE):
        return _compound_format(source, data)
    if data.startswith(_OTHER_ARCHIVES) or data[257:263] in (b"ustar\0", b"ustar "):
        raise DataError(f"{source} is packed in a form that is not read. Unpack it, or make a zip of it.")
    if opening is None or _NOT_A_TABLE.match(opening):
        refuse_if_meant_as_data(source)
        return "document"
    if is_xml(opening):
        return "xml"
    return "delimited" if _is_meant_as_data(source) or looks_tabular(opening) else "document"


def is_document(source: str, members: list[str]) -> bool:
    """Whether a zip with these members, which is no workbook, is another office document."""
    if source.lower().endswith(".numbers"):
        raise DataError(f"{source} is a Numbers workbook, which is not read. Export it to Excel, and give that.")
    return "[Content_Types].xml" in members or {"mimetype", "content.xml"} <= set(members)


def refuse_if_meant_as_data(source: str) -> None:
    if _is_meant_as_data(source):
        raise DataError(
            f"{source} is not CSV, Excel, Parquet, SEMO's XML or a zip, whatever its name. Save or download it again."
        )


def _is_meant_as_data(source: str) -> bool:
    return PurePosixPath(source).suffix.lower() in _DATA_SUFFIXES


def _compound_format(source: str, data: bytes) -> Format:
    """Older Word documents, emails and workbooks with a password share this container, and name their parts."""

    def has_part(name: str) -> bool:
        return f"{name}\0".encode("utf-16-le") in data

    if has_part("EncryptedPackage"):
        raise DataError(f"{source} is locked with a password. Save a copy without one, and give that.")
    is_other = has_part("WordDocument") or has_part("PowerPoint Document") or has_part("__properties_version1.0")
    return "document" if is_other and not _is_meant_as_data(source) else "workbook"
