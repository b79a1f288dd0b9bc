"""The parts of a .docx file, opened so that neither its zip nor its XML can grow past the stated limit."""

import io
import posixpath
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any
from urllib.parse import unquote

from lxml import etree

from settlement import limits
from settlement.forms.document import SAVE_AS, FormError

W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"

RELATED = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}"
# A "Strict Open XML" file differs, for a reader, only in these names.
_STRICT = {
    b"http://purl.oclc.org/ooxml/%s/%s" % pair: b"http://schemas.openxmlformats.org/%s/2006/%s" % pair
    for pair in ((b"wordprocessingml", b"main"), (b"officeDocument", b"math"), (b"officeDocument", b"relationships"))
}


class Package:
    """Use it within `refusing_damage`."""

    def __init__(self, content: bytes) -> None:
        self._zip = zipfile.ZipFile(io.BytesIO(content))
        if sum(each.file_size for each in self._zip.infolist()) > limits.FORM_UNPACKED_BYTES:
            raise FormError(f"It unpacks to over {limits.FORM_UNPACKED_BYTES // 10**6} MB. Remove its pictures.")
        self._addresses: dict[str, str] = {}
        self._members = {each.filename.lower(): each for each in self._zip.infolist()}
        main = next(name for kind, name in self._links_of("").values() if kind == "officeDocument")
        self._links = self._links_of(main)
        [self.body] = self._xml(main).findall(f"{W}body")

    def part(self, kind: str) -> Any:
        """The XML of the styles, numbering, footnotes or endnotes, which is empty if the file has none."""
        names = [name for each, name in self._links.values() if each == kind]
        return self._xml(names[0]) if names else etree.Element("absent")

    def linked(self, key: str) -> bytes:
        """What the text refers to by a key, such as a picture. It is empty if that is outside the file."""
        return unpacked(self._zip, self._members[self._links[key][1]]) if key in self._links else b""

    def address(self, key: str) -> str:
        """Where a hyperlink in the text leads."""
        return self._addresses.get(key, "")

    def _links_of(self, name: str) -> dict[str, tuple[str, str]]:
        folder, file = posixpath.split(name)
        index, links = posixpath.join(folder, "_rels", f"{file}.rels"), {}
        for link in self._xml(index) if index in self._members else ():
            target = posixpath.normpath(posixpath.join("/", folder, unquote(link.get("Target")))).lstrip("/").lower()
            if link.get("TargetMode") != "External" and target in self._members:
                links[link.get("Id")] = (link.get("Type").rpartition("/")[2], target)
            elif link.get("Type").endswith("/hyperlink"):
                self._addresses[link.get("Id")] = link.get("Target")
        return links

    def _xml(self, name: str) -> Any:
        content = unpacked(self._zip, self._members[name])
        if content.count(b"<") > limits.WORD_TAGS:
            raise FormError(f"It has over {limits.WORD_TAGS:,} pieces of markup. Split it into several documents.")
        for strict, usual in _STRICT.items():
            content = content.replace(strict, usual)
        parser = etree.XMLParser(resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True)
        root = None if b"<!DOCTYPE" in content[:4096] else etree.fromstring(content, parser)
        if root is None or root.getroottree().docinfo.doctype:
            raise FormError(f"It declares XML entities, which Word never writes. {SAVE_AS}")
        return root


def unpacked(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
    """No more bytes than the zip declared. The other methods of compression cannot be stopped part-way."""
    if member.flag_bits & 1:
        raise FormError("It is locked with a password. Save it again without one.")
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise FormError("It is compressed in a way that is not read. Save it again with ordinary compression.")
    with archive.open(member) as file:
        return file.read(member.file_size + 1)


@contextmanager
def refusing_damage() -> Iterator[None]:
    try:
        yield
    except (FormError, MemoryError):
        raise
    except Exception as error:
        # A damaged package fails in zipfile, zlib or lxml, each with errors of its own.
        raise FormError(f"It is damaged, or is not a Word document. {SAVE_AS}") from error


def value_of(node: Any, *path: str) -> str:
    """The value of a property of Word's, or nothing."""
    for step in path:
        node = None if node is None else next(node.iterchildren(W + step), None)
    return "" if node is None else str(node.get(f"{W}val", ""))


def name_of(node: Any) -> str:
    return str(node.tag).rpartition("}")[2]


def nearest(parent: Any, name: str) -> Iterator[Any]:
    """The nearest descendants of a kind, whatever content controls lie between."""
    for node in parent:
        yield from [node] if node.tag == W + name else nearest(node, name)
