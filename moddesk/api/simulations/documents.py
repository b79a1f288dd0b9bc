"""The documents that a worker makes. Each address gives its file, or else 202 and a place to poll."""

from typing import Any
from uuid import UUID

from django.http import Http404
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.reverse import reverse

from foundation.pages import as_download
from moddesk.api.bodies import Body
from moddesk.api.problems import ProblemError
from moddesk.api.resources import Download, Resource
from moddesk.api.simulations.explanations import Explained, PendingSerializer, pending
from moddesk.api.simulations.fields import refusal
from moddesk.api.simulations.tables import FILE, WhateverIsAccepted
from moddesk.documents import catalogue
from moddesk.documents.catalogue import DOCUMENTS, Document
from moddesk.documents.models import Edition, Order
from moddesk.documents.orders import collected, name_of_file, order_document

_OF_A_RESULT = {"workbook": catalogue.WORKBOOK, "assessment": catalogue.ASSESSMENT, "bundle": catalogue.BUNDLE}
REPLIES = {**FILE, 202: PendingSerializer, **refusal(409, "It could not be made.")}


class CopyQuery(Body):
    copy = serializers.ChoiceField(Edition.values, default=Edition.OWN, help_text="Whose view of the record it holds.")


def ordered(resource: Resource, document: Document, address: str) -> HttpResponseBase:
    """The document of the page at an address."""
    edition = Edition(resource.given(CopyQuery)["copy"])
    order = order_document(by=resource.reader, document=document, address=address, edition=edition)
    return _served(resource.request, order)


class Documented(Explained):
    @extend_schema(
        parameters=[CopyQuery, OpenApiParameter("name", enum=list(_OF_A_RESULT), location="path")], responses=REPLIES
    )
    @action(detail=True, url_path="documents/<slug:name>", content_negotiation_class=WhateverIsAccepted)
    def document(self, request: Request, name: str, **path: Any) -> HttpResponseBase:
        """The workbook for Excel, the impact assessment for Word, or the bundle that repeats the run elsewhere."""
        if name not in _OF_A_RESULT:
            raise Http404
        return ordered(self, _OF_A_RESULT[name], self.showing().address)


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
