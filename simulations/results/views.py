"""The pages of a result."""

from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from simulations.downloads import as_csv
from simulations.results.breakdowns import shares_of, timeline_of
from simulations.results.charts import shares_chart, timeline_chart
from simulations.results.mounting import Page
from simulations.runs.findings import Outcome
from simulations.runs.showing import Showing


@require_safe
def summary(request: HttpRequest, showing: Showing) -> HttpResponse:
    outcomes = [_drawn(showing, outcome) for outcome in showing.outcomes]
    return render(request, "results/result.html", {**showing.extra, "showing": showing, "outcomes": outcomes})


@require_safe
def download(request: HttpRequest, showing: Showing, position: int, table: str) -> HttpResponse:
    frame = showing.table(_outcome(showing, position), table)
    if frame is None:
        raise Http404
    return as_csv(frame, showing.file_name(table))


def _outcome(showing: Showing, position: int) -> Outcome:
    if not 1 <= position <= len(showing.outcomes):
        raise Http404
    return showing.outcomes[position - 1]


def _drawn(showing: Showing, outcome: Outcome) -> dict[str, Any]:
    shares, timeline = shares_of(showing, outcome), timeline_of(showing, outcome)
    return {
        "outcome": outcome,
        "shares": shares,
        "shares_chart": shares_chart(shares[0]) if shares else None,
        "timeline": timeline,
        "timeline_chart": timeline_chart(timeline) if timeline else None,
    }


PAGES = [
    Page("", summary, ""),
    Page("outcomes/<int:position>/<slug:table>.csv", download, "download"),
]
