"""The documents that a worker makes, and how each finds what it is made of for a readership."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import IO, Any

from django.core.exceptions import PermissionDenied
from django.shortcuts import get_object_or_404
from django.urls import resolve
from django.utils.text import slugify

from moddesk.documents.assessment import write_assessment
from moddesk.documents.bundle import write_bundle
from moddesk.documents.evidence import showing_at
from moddesk.documents.pack import write_pack
from moddesk.documents.readership import Readership
from moddesk.documents.report import write_report
from moddesk.documents.workbook import write_workbook
from proposals.committee.models import Meeting
from proposals.procedure.models import Report
from simulations.runs.showing import Showing


@dataclass(frozen=True)
class Document:
    """`key` ends its address and is stored with each order, so it is permanent.

    `find` takes the address of a page, and raises `Http404` or `PermissionDenied` unless the readership may have this.
    `write` calls its last argument now and then, to show that it is still at work.
    """

    key: str
    title: str
    find: Callable[[str, Readership], Any]
    write: Callable[[Any, Readership, IO[bytes], Callable[[], None]], None]

    def file_name(self, subject: Meeting | Report | Showing, readership: Readership) -> str:
        word, extension = self.key.split(".")
        what = f"{word} {readership.edition} copy"
        if isinstance(subject, Showing):
            return f"{subject.file_name(what)}.{extension}"
        name = str(subject.version if isinstance(subject, Report) else subject)
        return f"{slugify(f'{name[:80]} {what}')}.{extension}"


def _meeting(address: str, readership: Readership) -> Meeting:
    return get_object_or_404(Meeting.objects.visible_to(readership.reader), pk=resolve(address).kwargs["key"])


def _report(address: str, readership: Readership) -> Report:
    return get_object_or_404(Report.objects.visible_to(readership.reader), pk=resolve(address).kwargs["key"])


def _whole_result(address: str, readership: Readership) -> Showing:
    showing = showing_at(address, readership)
    if showing.recipe is None:
        raise PermissionDenied("A bundle holds the data behind a result, so is only for those who may see all of that.")
    return showing


PACK = Document("pack.docx", "meeting pack", _meeting, write_pack)
REPORT = Document("report.docx", "Final Recommendation Report", _report, write_report)
ASSESSMENT = Document("assessment.docx", "impact assessment", showing_at, write_assessment)
WORKBOOK = Document("workbook.xlsx", "workbook", showing_at, write_workbook)
BUNDLE = Document("bundle.zip", "bundle", _whole_result, write_bundle)

DOCUMENTS = {each.key: each for each in (PACK, REPORT, ASSESSMENT, WORKBOOK, BUNDLE)}
