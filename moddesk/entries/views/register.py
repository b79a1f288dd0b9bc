import io
from collections.abc import Callable
from typing import Any
from uuid import UUID

from django.core.paginator import Page, Paginator
from django.db.models import QuerySet
from django.http import FileResponse, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_safe

from foundation.accounts.access import has_role
from foundation.accounts.models import Reader, Role
from foundation.prepared import prepared
from moddesk.entries.export import Cell, csv_of, rows_of, xlsx_of
from moddesk.entries.filters import COLUMNS, NEWEST_FIRST, RegisterFilter
from moddesk.entries.listing import row_of
from proposals.register.models import Draft, Proposal

PER_PAGE = 50


@require_safe
def register(request: HttpRequest) -> HttpResponse:
    filters = _filters(request)
    proposals = filters.qs if filters.is_valid() else Proposal.objects.none()
    ordering = filters.form.cleaned_data.get("ordering") or NEWEST_FIRST
    # The database sorts keys far sooner than whole rows.
    page: Page[Any] = Paginator(proposals.values_list("pk", flat=True), PER_PAGE).get_page(request.GET.get("page"))
    listed = {each.pk: each for each in _listed(request.user, list(page))}
    page.object_list = [listed[key] for key in page if key in listed]
    context = {
        "form": filters.form,
        "is_filtered": bool(set(filters.form.changed_data) - {"ordering"}),
        "columns": [_column(name, ordering) for name in COLUMNS],
        "page": page,
        "rows": [row_of(each) for each in page],
        "drafts": _drafts(request.user),
        "is_secretariat": has_role(request.user, Role.SECRETARIAT),
    }
    return render(request, "entries/register.html", context)


@require_safe
def as_csv(request: HttpRequest) -> HttpResponseBase:
    return _export(request, "register.csv", csv_of)


@require_safe
def as_xlsx(request: HttpRequest) -> HttpResponseBase:
    return _export(request, "register.xlsx", xlsx_of)


def _export(request: HttpRequest, name: str, write: Callable[[list[list[Cell]]], bytes]) -> HttpResponseBase:
    filters = _filters(request)
    if not filters.is_valid():
        return redirect(f"{reverse('register')}?{request.GET.urlencode()}")
    return FileResponse(io.BytesIO(write(rows_of(filters.qs))), as_attachment=True, filename=name)


def _filters(request: HttpRequest) -> RegisterFilter:
    return RegisterFilter(request.GET, Proposal.objects.visible_to(request.user))


def _column(name: str, ordering: str) -> dict[str, str]:
    """A heading, with how it is sorted now and how a click would sort it."""
    now = {name: "ascending", f"-{name}": "descending"}.get(ordering, "")
    return {"label": COLUMNS[name], "sorted": now, "ordering": f"-{name}" if now == "ascending" else name}


@prepared
def _listed(reader: Reader, keys: list[UUID]) -> QuerySet[Proposal]:
    return Proposal.objects.visible_to(reader).filter(pk__in=keys).select_related("code", "proposer")


@prepared
def _drafts(reader: Reader) -> QuerySet[Draft]:
    return Draft.objects.visible_to(reader).select_related("proposal", "saved_by").order_by("-saved_at")
