"""The pages of a result: the whole, and each part of each outcome."""

from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from simulations.downloads import as_csv
from simulations.results import charts, naming, summary
from simulations.results.breakdowns import components_in, shares_by, timeline_in, ways_to_share
from simulations.results.downloads import table_of
from simulations.results.mounting import Page
from simulations.results.periods import heat_map_in, ranking_in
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
    context = {"trail": list(naming.trail(selection)), "why": naming.why_of(selection)}
    return _page(request, "results/part.html", selection, context)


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
    response = render(request, template, _drawn(request, selection) | context)
    if showing.recipe and showing.headline.counted >= LARGE:
        response["Link"] = f"<{showing.url(naming.PREPARE)}>; rel=prefetch"
    return response


def _drawn(request: HttpRequest, selection: Selection) -> dict[str, Any]:
    showing, outcome, ways = selection.showing, selection.outcome, ways_to_share(selection)
    way = next((each for each in ways if each == request.GET.get("by")), ways[0] if ways else None)
    shares = shares_by(selection, way) if way else None
    timeline, components = timeline_in(selection), components_in(selection)
    heat_map, ranking = heat_map_in(selection), ranking_in(selection)
    return {
        **showing.extra,
        "showing": showing,
        "outcome": outcome,
        "selection": selection,
        "heading": summary.heading_of(selection),
        "coverage": summary.coverage_of(selection),
        "own": summary.own_position(selection),
        "largest": summary.largest_in(selection),
        "funding": summary.funding_of(showing, outcome) if selection.is_all else [],
        "values": selection.url("values.csv") if showing.has(outcome, "values") else "",
        "ways": [(naming.noun_of(each), selection.url(by=each), each == way) for each in ways],
        "shares": shares,
        "shares_chart": shares and charts.shares_chart(shares),
        "timeline": timeline,
        "timeline_chart": timeline and charts.timeline_chart(timeline),
        "components": components,
        "waterfall_chart": components and charts.waterfall_chart(components),
        "heat_map": heat_map,
        "heat_map_chart": heat_map and charts.heat_map_chart(heat_map),
        "ranking": ranking,
        "ranking_chart": ranking and charts.ranking_chart(ranking),
    }


PAGES = [
    Page("", whole, ""),
    Page("outcomes/<int:position>/", part, "outcome"),
    Page("outcomes/<int:position>/<slug:table>.csv", download, "download"),
]
