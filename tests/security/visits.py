"""What the site gave to one request, and the text that each medium's own reader finds in it."""

import csv
import io
import json
import zipfile
from dataclasses import dataclass
from functools import cached_property

import lxml.html

ROLES = ("public", "proposer", "member", "chair", "secretariat", "regulator")


@dataclass
class Visit:
    role: str
    method: str
    address: str
    route: str
    status: int
    headers: dict
    content: bytes
    templates: list

    def __str__(self):
        return f"{self.method} {self.address[:120]} as {self.role} ({self.status})"

    __repr__ = __str__

    def __getstate__(self):
        return {name: getattr(self, name) for name in self.__dataclass_fields__}

    @property
    def media_type(self):
        return self.headers.get("Content-Type", "").partition(";")[0]

    @property
    def is_page(self):
        return self.media_type == "text/html" and b"<html" in self.content[:200]

    @property
    def is_file(self):
        """Whatever is no page, part of a page or script of the site's own."""
        return self.status == 200 and not self.templates

    @cached_property
    def html(self):
        return lxml.html.fromstring(self.content.decode())

    @cached_property
    def members(self):
        """Of a zip, and so of a Word or Excel file."""
        if not self.content.startswith(b"PK"):
            return {}
        with zipfile.ZipFile(io.BytesIO(self.content)) as archive:
            return {name: archive.read(name) for name in archive.namelist()}

    @property
    def rows(self):
        return list(csv.reader(io.StringIO(self.content.decode("utf-8-sig"), newline="")))

    @property
    def charts(self):
        return [json.loads(each.text) for each in self.html.xpath("//*[@class='chart']/script")]


@dataclass
class Tour:
    """`given` has, for each route that gives a file, the roles that get a private one there.

    `fields` says of each field of text in the database whether it holds awkward text, and `posts_only` names the
    routes that refuse a GET.
    """

    visits: list
    given: dict
    emails: list
    fields: dict
    posts_only: set

    @property
    def pages(self):
        return [each for each in self.visits if each.is_page]

    @property
    def files(self):
        return [each for each in self.visits if each.is_file]
