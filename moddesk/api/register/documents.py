"""Word files: a proposal's form at once, and the documents that a worker makes."""

import io
from uuid import UUID

from django.http import FileResponse
from django.http.response import HttpResponseBase
from django.urls import reverse
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request

from foundation.pages import as_download
from moddesk.api.orders import REPLIES, CopyQuery, ordered
from moddesk.api.problems import ProblemError
from moddesk.api.register.proposals.below import OfProposal
from moddesk.api.register.proposals.scrutiny import WhichText
from moddesk.api.resources import Download
from moddesk.api.schema import A_FILE
from moddesk.documents import catalogue
from moddesk.documents.copies import export_form


class _WhichForm(WhichText):
    copy = serializers.ChoiceField(
        ["public", "full"], default="public", help_text="A full copy has contact details, for those who may see them."
    )


class FormDocuments(Download, OfProposal):
    @extend_schema(parameters=[_WhichForm], responses=A_FILE, tags=["documents"])
    def retrieve(self, request: Request, proposal: str) -> FileResponse:
        """The proposal form in Word, with its drafting as tracked changes."""
        asked = self.given(_WhichForm)
        wording = self.wording(asked.get("version"))
        if wording.reading:
            raise ProblemError(404, "not-found", "A reading has no form. Name its version.")
        name, content = export_form(wording.form, reader=self.reader, full=asked["copy"] == "full")
        return as_download(io.BytesIO(content), name)


@extend_schema(parameters=[CopyQuery], responses=REPLIES, tags=["documents"])
class Papers(Download):
    def pack(self, request: Request, meeting: UUID) -> HttpResponseBase:
        """A meeting’s pack in Word. Until a worker has made it, this answers 202 with a place to poll."""
        return ordered(self, catalogue.PACK, reverse("meeting", args=[meeting]))

    def report(self, request: Request, id: UUID) -> HttpResponseBase:
        """A Final Recommendation Report in Word. Until a worker has made it, this answers 202 with a place to poll."""
        return ordered(self, catalogue.REPORT, reverse("report", args=[id]))
