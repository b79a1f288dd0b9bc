"""The proposal form as a reply gives it, and the files that are attached to one."""

from uuid import UUID

from django.http import FileResponse
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request

from foundation.jobs.files import open_stored
from foundation.pages import as_download
from moddesk.api.bodies import Model, Reply
from moddesk.api.fields import Address, texts
from moddesk.api.register.references import ProposalReferenceSerializer
from moddesk.api.resources import Download
from moddesk.api.schema import A_FILE
from proposals.register.models import Attachment, Form

# Worked examples have a resource of their own, which checks them.
PUBLIC_FIELDS = (*(each.name for each in Form._meta.fields if each.name != "examples"), "attachments")
CONTACT_FIELDS = ("telephone", "email")


class AttachmentSerializer(Reply):
    url = Address("attachment-detail", "pk", help_text="The file itself.")
    id = serializers.UUIDField()
    name = serializers.CharField()
    size = serializers.IntegerField(help_text="In bytes.")


class FormSerializer(Model):
    proposal = ProposalReferenceSerializer()
    base = serializers.IntegerField(
        source="base.number", allow_null=True, help_text="The number of the Code version used in drafting."
    )
    objectives = texts()
    attachments = AttachmentSerializer(many=True)


class Attachments(Download):
    lookup_url_kwarg, lookup_value_converter = "id", "uuid"

    @extend_schema(responses=A_FILE, tags=["documents"])
    def retrieve(self, request: Request, id: UUID) -> FileResponse:
        """A file that is attached to a form which the caller may read."""
        file = get_object_or_404(Attachment.objects.visible_to(self.reader), pk=id)
        return as_download(open_stored(file.hash), file.name)
