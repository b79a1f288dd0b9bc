"""SEMO's XML, in which each element under the root `OutboundData` is a row, and its attributes are the cells."""

import re
import sys
from dataclasses import dataclass
from typing import NoReturn
from xml.parsers import expat

from settlement.data import sizes
from settlement.errors import DataError

# The root says when the file was published. Each row is given that too, so that the later of two files can count.
PUBLISHED = "PublishTime"

_ROOT = "outbounddata"
_DECLARATION = re.compile(rb"\A(\xef\xbb\xbf)?\s*(<\?xml[^>]*\?>)?")


@dataclass(frozen=True, eq=False)
class Outbound:
    """A file's rows, which count from 1. An attribute that a row lacks is an empty cell."""

    source: str
    kind: str
    height: int
    columns: dict[str, list[str | None]]

    def column(self, name: str) -> list[str | None]:
        return self.columns.get(name) or [None] * self.height


class _OtherXmlError(Exception):
    """The root is not SEMO's."""


def is_xml(opening: str) -> bool:
    return bool(re.match(r"\s*<(\?xml|!--|!DOCTYPE\s+OutboundData|(\w+:)?OutboundData)", opening, re.IGNORECASE))


def read_outbound(source: str, data: bytes) -> Outbound | None:
    """The rows of one of SEMO's files, or None for any other XML."""
    try:
        try:
            return _parse(source, data)
        except (expat.ExpatError, LookupError, ValueError):
            return _parse(source, _as_saved(data))
    except _OtherXmlError:
        return None
    except expat.ExpatError as error:
        raise DataError(
            f"{source}, line {error.lineno}: the XML is damaged or cut short ({expat.ErrorString(error.code)}). "
            "Download it again."
        ) from None


def _as_saved(data: bytes) -> str:
    """The text of a file that an editor saved in another encoding than it declares, or with lines before that."""
    marks = {b"\xff\xfe": "utf-16", b"\xfe\xff": "utf-16", b"<\0": "utf-16-le", b"\0<": "utf-16-be"}
    if encoding := marks.get(data[:2]):
        data = data.decode(encoding, errors="replace").encode()
    data = _DECLARATION.sub(lambda found: b"\n" * found[0].count(b"\n"), data, count=1).rstrip(b"\0\x1a")
    try:
        return data.decode()
    except UnicodeDecodeError:
        return data.decode("cp1252", errors="replace")


def _parse(source: str, data: bytes | str) -> Outbound:
    opened: list[str] = []
    kinds: set[str] = set()
    rows: list[dict[str, str]] = []
    shared: dict[str, str] = {}

    def start(name: str, attributes: dict[str, str]) -> None:
        if not opened:
            if name.rpartition(":")[2].casefold() != _ROOT:
                raise _OtherXmlError
            shared.update({PUBLISHED: attributes[PUBLISHED]} if attributes.get(PUBLISHED) else {})
        elif len(opened) == 1:
            attributes.pop("ROW", None)
            rows.append(attributes | shared)
            kinds.add(name)
        else:
            raise DataError(
                f"{source}, row {len(rows)} holds the element {name}, where SEMO's reports have only attributes. "
                "Download the report again, or give it as CSV."
            )
        opened.append(name)

    def refuse_doctype(name: str, *_: object) -> NoReturn:
        if name.casefold() != _ROOT:
            raise _OtherXmlError
        raise DataError(f"{source} declares a document type, which SEMO's reports never do. Download it again.")

    parser = expat.ParserCreate()
    parser.StartElementHandler = start
    parser.EndElementHandler = lambda _: opened.pop()
    # Entities can be declared only in a document type, so none is ever expanded, and no other file is opened.
    parser.StartDoctypeDeclHandler = refuse_doctype
    parser.Parse(data, True)
    names = dict.fromkeys(name for row in rows for name in row)
    sizes.check_shape(source, rows=len(rows), columns=len(names))
    # Names and times repeat on most rows, so one copy of each is kept.
    columns = {name: [sys.intern(row[name]) if name in row else None for row in rows] for name in names}
    return Outbound(source, " ".join(sorted(kinds)), len(rows), columns)
