"""The addresses of the documents that a worker makes.

Each gives its file if that is ready. Otherwise it leads to a page that waits, and then starts the download.
"""

from uuid import UUID

from django.http import Http404, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from foundation.pages import as_download
from moddesk.documents import catalogue
from moddesk.documents.catalogue import DOCUMENTS, Document
from moddesk.documents.models import Edition, Order
from moddesk.documents.orders import collected, name_of_file, order_document
from moddesk.documents.readership import Readership
from simulations.progress import reload_if_ended
from simulations.results.mounting import Page
from simulations.runs.showing import Showing


@never_cache
@require_safe
def pack(request: HttpRequest, key: UUID) -> HttpResponseBase:
    return _ask(request, catalogue.PACK, reverse("meeting", args=[key]))


@never_cache
@require_safe
def report(request: HttpRequest, key: UUID) -> HttpResponseBase:
    return _ask(request, catalogue.REPORT, reverse("report", args=[key]))


@never_cache
@require_safe
def waiting(request: HttpRequest, key: UUID) -> HttpResponse:
    order = Order.objects.visible_to(request.user).filter(pk=key).first()
    if order is None:
        return render(request, "documents/gone.html", status=404)
    document, readership = DOCUMENTS[order.document], Readership.of(request.user, Edition(order.edition))
    context = {"order": order, "document": document, "readership": readership}
    context["subject"] = document.find(order.address, readership)
    return reload_if_ended(request, order.job) or render(request, "documents/waiting.html", context)


@never_cache
@require_safe
def collect(request: HttpRequest, key: UUID) -> HttpResponseBase:
    return _serve(request, get_object_or_404(Order.objects.visible_to(request.user), pk=key))


def _of_a_result(document: Document) -> Page:
    @never_cache
    @require_safe
    def view(request: HttpRequest, showing: Showing) -> HttpResponseBase:
        return _ask(request, document, showing.address)

    return Page(document.key, view, document.key.partition(".")[0])


def _ask(request: HttpRequest, document: Document, address: str) -> HttpResponseBase:
    edition = request.GET.get("copy", Edition.OWN)
    if edition not in Edition.values:
        raise Http404
    return _serve(
        request, order_document(by=request.user, document=document, address=address, edition=Edition(edition))
    )


def _serve(request: HttpRequest, order: Order) -> HttpResponseBase:
    name = name_of_file(order, request.user)
    if not order.job.is_done:
        return redirect("document", order.pk)
    if file := collected(order):
        return as_download(file, name)
    return redirect(order.source)


PAGES = [_of_a_result(each) for each in (catalogue.ASSESSMENT, catalogue.WORKBOOK, catalogue.BUNDLE)]
