"""What is not ready at once. A document's address gives its file, or else 202 and a place to poll."""

from uuid import UUID

from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.reverse import reverse

from foundation.pages import as_download
from moddesk.api.bodies import Body, Reply
from moddesk.api.problems import ProblemError
from moddesk.api.resources import Download, Resource
from moddesk.api.schema import A_FILE, refusal
from moddesk.documents.catalogue import DOCUMENTS, Document
from moddesk.documents.models import Edition, Order
from moddesk.documents.orders import collected, name_of_file, order_document


class PendingSerializer(Reply):
    """It is being worked out."""

    url = serializers.URLField(help_text="Get this until it answers 200.")


def pending(url: str) -> Response:
    return Response({"url": url}, status.HTTP_202_ACCEPTED, headers={"Location": url, "Retry-After": "1"})


REPLIES = {**A_FILE, 202: PendingSerializer, **refusal(409, "It could not be made.")}


class CopyQuery(Body):
    copy = serializers.ChoiceField(Edition.values, default=Edition.OWN, help_text="Whose view of the record it holds.")


def ordered(resource: Resource, document: Document, address: str) -> HttpResponseBase:
    """The document of the page at an address."""
    edition = Edition(resource.given(CopyQuery)["copy"])
    order = order_document(by=resource.reader, document=document, address=address, edition=edition)
    return _served(resource.request, order)


class Documents(Download):
    queryset, lookup_value_converter = Order.objects.none(), "uuid"

    @extend_schema(responses=REPLIES)
    def retrieve(self, request: Request, pk: UUID) -> HttpResponseBase:
        """A document that was asked for, once it has been made. It is kept for an hour."""
        return _served(request, get_object_or_404(Order.objects.visible_to(self.reader), pk=pk))


def _served(request: Request, order: Order) -> HttpResponseBase:
    name = name_of_file(order, request.user)
    if order.job.has_failed:
        raise ProblemError(409, "failed", order.job.failure)
    if order.job.is_done:
        if file := collected(order):
            return as_download(file, name)
        document, edition = DOCUMENTS[order.document], Edition(order.edition)
        order = order_document(by=request.user, document=document, address=order.address, edition=edition)
    return pending(reverse("api:document-detail", [order.pk], request=request))
