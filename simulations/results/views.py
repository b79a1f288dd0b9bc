"""The pages of a result: the whole, and each part of each outcome."""

from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from simulations.downloads import as_csv
from simulations.results import naming, summary
from simulations.results.downloads import table_of
from simulations.results.drawing import drawing_of
from simulations.results.mounting import Page
from simulations.results.selection import NoSuchPartError, Selection
from simulations.runs.showing import Showing

# A result of so many values takes long enough to work out again that its explanations are begun before any is opened.
LARGE = 10_000


@require_safe
def whole(request: HttpRequest, showing: Showing) -> HttpResponse:
    findings, headline = showing.findings, showing.headline
    context = {
        "others": [(outcome, Selection(showing, outcome).url()) for outcome in showing.outcomes[1:]],
        "claims": [(claim, summary.share_where_it_fails(claim, headline)) for claim in findings.claims],
        "agreements": [(each, summary.closeness_of(each)) for each in findings.agreements],
    }
    return _page(request, "results/result.html", Selection(showing, headline), context)


@require_safe
def part(request: HttpRequest, showing: Showing, position: int) -> HttpResponse:
    selection = _selection(request, showing, position)
    return _page(request, "results/part.html", selection, {"trail": list(naming.trail(selection))})


@require_safe
def download(request: HttpRequest, showing: Showing, position: int, table: str) -> HttpResponse:
    selection = _selection(request, showing, position)
    frame = table_of(selection, table, by=request.GET.get("by"))
    if frame is None:
        raise Http404
    return as_csv(frame, showing.file_name(f"{table} {naming.whose(selection)} {naming.when(selection)}"))


def _selection(request: HttpRequest, showing: Showing, position: int) -> Selection:
    try:
        return Selection.named(showing, position, request.GET)
    except NoSuchPartError:
        raise Http404 from None


def _page(request: HttpRequest, template: str, selection: Selection, context: dict[str, Any]) -> HttpResponse:
    showing = selection.showing
    shared = {
        "showing": showing,
        "drawing": drawing_of(selection, by=request.GET.get("by")),
        "values": selection.url("values.csv") if showing.has(selection.outcome, "values") else "",
        "preparing": showing.url(naming.PREPARE) if showing.recipe and showing.headline.counted >= LARGE else "",
    }
    return render(request, template, {**showing.extra, **shared, **context})


PAGES = [
    Page("", whole, ""),
    Page("outcomes/<int:position>/", part, "outcome"),
    Page("outcomes/<int:position>/<slug:table>.csv", download, "download"),
]
