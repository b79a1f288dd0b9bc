"""The parts of a page that show a selection's figures. A result never changes, so they are drawn once and kept."""

from typing import Any, NamedTuple

from django.template.loader import render_to_string

from foundation.caches import SizedCache
from foundation.events.history import text_hash
from simulations.results import charts, naming, summary
from simulations.results.breakdowns import components_in, shares_by, timeline_in, ways_to_share
from simulations.results.periods import heat_map_in, ranking_in
from simulations.results.selection import Selection

# A row for each unit beside a row for each day of a year would make too heavy a page.
_MOST_ROWS = 500

# The drawing of a year is about 300 KB.
_kept = SizedCache(__name__, {"TIMEOUT": None, "OPTIONS": {"MAX_ENTRIES": 1000, "MAX_BYTES": 60_000_000}})


class Drawing(NamedTuple):
    opening: str
    breakdowns: str


def drawing_of(selection: Selection, *, by: str | None) -> Drawing:
    """Its templates are given no request, and may use only as much of the showing as its `fingerprint` covers."""
    key = text_hash(repr((selection.showing.fingerprint, selection.url(by=by))))
    drawing: Drawing | None = _kept.get(key)
    if drawing is None:
        context = _opening(selection)
        opening = render_to_string("results/opening.html", context)
        if selection.is_unknown:
            drawing = Drawing(opening, "")
        else:
            drawing = Drawing(opening, render_to_string("results/breakdowns.html", context | _split(selection, by)))
        _kept.set(key, drawing)
    return drawing


def _opening(selection: Selection) -> dict[str, Any]:
    return {
        "showing": selection.showing,
        "outcome": selection.outcome,
        "selection": selection,
        "heading": summary.heading_of(selection),
        "coverage": summary.coverage_of(selection),
        "own": summary.own_position(selection),
        "largest": summary.largest_in(selection),
        "why": naming.why_of(selection) if selection.url() != selection.showing.address else "",
    }


def _split(selection: Selection, by: str | None) -> dict[str, Any]:
    ways = ways_to_share(selection)
    way = by if by in ways else next(iter(ways), None)
    shares = shares_by(selection, way) if way else None
    timeline, components = timeline_in(selection), components_in(selection)
    context = {
        "funding": summary.funding_of(selection.showing, selection.outcome) if selection.is_all else [],
        "ways": [(naming.noun_of(each), selection.url(by=each), each == way) for each in ways],
        "shares": shares,
        "shares_chart": shares and charts.shares_chart(shares),
        "components": components,
        "waterfall_chart": components and charts.waterfall_chart(components),
    }
    if shares and timeline and way != ways[0] and len(shares.rows) + len(timeline.changed) > _MOST_ROWS:
        return context | {"timeline_elsewhere": selection.url()}
    heat_map, ranking = heat_map_in(selection), ranking_in(selection)
    return context | {
        "timeline": timeline,
        "timeline_chart": timeline and charts.timeline_chart(timeline),
        "heat_map": heat_map,
        "heat_map_chart": heat_map and charts.heat_map_chart(heat_map),
        "ranking": ranking,
        "ranking_chart": ranking and charts.ranking_chart(ranking),
    }
