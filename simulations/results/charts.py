"""A result's charts. They are plain dicts, since Plotly's classes take longer to check one than its page may take.

A gain and a loss lie on opposite sides of zero, or carry a sign, so colour never tells them apart alone. A trace's
`meta` has the address that a click on each of its points opens: a `stem` that they share, and the rest of each.
"""

from heapq import nsmallest
from itertools import accumulate
from os.path import commonprefix
from typing import Any

from settlement.wording import format_result, is_money
from simulations.figures import GAIN, INK, LOSS, THEME, Figure, named_bars, over_time, plain, shortened
from simulations.results.breakdowns import Breakdown, Components, Row, Shares, Timeline, format_price, in_order
from simulations.results.periods import HeatMap, Ranking

_TOTAL, _NOTHING = "#8b9496", "#f1f0ea"
# Every half hour of a month. More would only blur the colours, and weigh the page down.
_MOST_MARKED = 1_500


def shares_chart(shares: Shares, *, most: int = 10) -> Figure | None:
    """The largest changes, with the reader's own first."""
    own = [row for row in shares.largest if row["is_own"]][: most // 2]
    rows = [*own, *(row for row in shares.largest if row not in own)][:most]
    return _across(in_order(rows), shares.unit)


def ranking_chart(ranking: Ranking) -> Figure | None:
    return _across(ranking.changed, ranking.unit) if len(ranking.changed) > 1 else None


def waterfall_chart(components: Components) -> Figure | None:
    """From the baseline's total, by each term that moves, to the proposal's."""
    if not components.changed:
        return None
    baseline, proposal = (float(components.totals[side]) for side in ("baseline", "proposal"))
    levels = list(accumulate((row["difference"] for row in components.changed), initial=baseline))
    steps = [row | {"base": level} for row, level in zip(components.changed, levels, strict=False)]
    ends = [
        {"name": name, "difference": total, "is_total": True}
        for name, total in (("Baseline", baseline), ("Proposal", proposal))
    ]
    chart = _across([ends[0], *steps, ends[1]], components.unit)
    assert chart
    chart["layout"]["shapes"] = [
        {"type": "line", "x0": level, "x1": level, "y0": row, "y1": row + 1, "layer": "below"}
        | {"line": {"color": _TOTAL, "width": 1, "dash": "dot"}}
        for row, level in enumerate(levels)
    ]
    return chart


def timeline_chart(timeline: Timeline) -> Figure | None:
    """The price has a panel of its own below, since two scales on one would suggest a fit that is not there."""
    if not timeline.changed or len(timeline.rows) < 2:
        return None
    # Plotly ignores offsets, so it is given the time on an Irish clock.
    times = [f"{row['start']:%Y-%m-%d %H:%M}" for row in timeline.rows]
    differences = [row["difference"] for row in timeline.rows]
    bars = {"type": "bar", "x": times, "y": differences, "marker": {"color": list(map(_colour, timeline.rows))}}
    traces = [bars | _responses(timeline.rows, _labels(timeline))]
    layout = over_time(f"Difference ({timeline.unit})" if timeline.unit else "Difference")
    if timeline.price:
        unit, prices = timeline.price["unit"], [row["price"] for row in timeline.rows]
        labels = ["" if price is None else f"{timeline.price_heading}: {format_price(price, unit)}" for price in prices]
        line = {"type": "scatter", "mode": "lines", "line": {"color": INK, "width": 1.5, "shape": "hvh"}}
        traces.append(line | {"x": times, "y": prices, "yaxis": "y2"} | _responses(timeline.rows, labels))
        layout["yaxis2"] = over_time(unit)["yaxis"] | {"domain": [0, 0.3], "nticks": 3, "rangemode": "tozero"}
        layout["yaxis"]["domain"], layout["xaxis"]["anchor"], layout["height"] = [0.38, 1], "y2", 340
    return _figure(traces, layout | {"barmode": "relative", "hovermode": "x", "showlegend": False})


def heat_map_chart(heat_map: HeatMap) -> Figure:
    """Where there are gains as well as losses, the larger losses are struck through with a minus."""
    figures = [cell for row in heat_map.cells for cell in row if cell]
    low, high, days = min(0, *figures), max(0, *figures), [day.isoformat() for day in heat_map.days]
    reach, unit = max(-low, high) or 1, plain(heat_map.unit)
    scale = [[0, LOSS], [0.5, _NOTHING], [1, GAIN]]
    amount = f"%{{z:+,.2f}} {unit}" if is_money(heat_map.unit) else f"%{{z:+,}} {unit}"
    traces: list[dict[str, Any]] = [
        {
            "type": "heatmap",
            "x": days,
            "y": heat_map.times,
            "z": heat_map.cells,
            "zmin": -reach if low else 0,
            "zmax": reach if high else 0,
            "colorscale": scale if low and high else [[0, LOSS], [1, _NOTHING]] if low else [[0, _NOTHING], [1, GAIN]],
            "colorbar": {
                "thickness": 10,
                "outlinewidth": 0,
                "xpad": 4,
                "tickformat": "+~s" if reach >= 1000 else "+",
                "title": {"text": unit},
            },
            "xgap": 1 if len(days) < 70 else 0,
            "hoverongaps": False,
            "hovertemplate": f"%{{y}} on %{{x|%-d %B %Y}}: {amount}<extra></extra>",
            "meta": _links(heat_map.links),
        }
    ]
    if low and high:
        traces.append(_minus_signs(heat_map, days, least=reach / 10))
    layout: dict[str, Any] = over_time("") | {"height": 380, "showlegend": False}
    layout["xaxis"] |= {"tickformat": "%-d %b", "tickformatstops": [], "nticks": min(len(days), 7)}
    ticks = [time for time in heat_map.times if time.endswith(":00") and int(time[:2]) % 3 == 0]
    layout["yaxis"] = {"type": "category", "categoryarray": heat_map.times, "tickvals": ticks, "showgrid": False} | {
        "range": [len(heat_map.times) - 0.5, -0.5],
        "automargin": True,
        "fixedrange": True,
    }
    return _figure(traces, layout)


def _minus_signs(heat_map: HeatMap, days: list[str], *, least: float) -> dict[str, Any]:
    """On the losses that are dark enough to be taken for a gain."""
    rows = zip(heat_map.times, heat_map.cells, strict=True)
    cells = ((cell, day, time) for time, row in rows for day, cell in zip(days, row, strict=True) if cell)
    losses = nsmallest(_MOST_MARKED, (each for each in cells if each[0] <= -least))
    marker = {"symbol": "line-ew", "size": 5 if len(days) < 70 else 2, "line": {"color": INK, "width": 1}}
    x, y = [day for _, day, _ in losses], [time for _, _, time in losses]
    return {"type": "scatter", "mode": "markers", "x": x, "y": y, "marker": marker, "hoverinfo": "skip"}


def _across(rows: list[Row], unit: str) -> Figure | None:
    if not rows:
        return None
    lengths, bases = [row["difference"] for row in rows], [row.get("base", 0) for row in rows]
    amounts = [format_result(row["difference"], unit, signed="is_total" not in row) for row in rows]
    names = [shortened(row["name"]) + (" (yours)" if row.get("is_own") else "") for row in rows]
    colours = list(map(_colour, rows))
    bars = {"type": "bar", "orientation": "h", "x": lengths, "y": list(range(len(rows))), "base": bases, "width": 0.3}
    bars["marker"] = {"color": colours, "line": {"color": colours, "width": 1}}
    ends = [0, *bases, *(base + length for base, length in zip(bases, lengths, strict=True))]
    layout = named_bars(list(zip(names, amounts, strict=True)), (min(ends), max(ends))) | {"hovermode": "y"}
    hovers = [f"{row['name']}: {amount}" for row, amount in zip(rows, amounts, strict=True)]
    return _figure([bars | _responses(rows, hovers)], layout)


def _figure(traces: list[dict[str, Any]], layout: dict[str, Any]) -> Figure:
    return {"data": traces, "layout": THEME | layout}


def _colour(row: Row) -> str:
    return _TOTAL if "is_total" in row else GAIN if row["difference"] > 0 else LOSS


def _labels(breakdown: Breakdown) -> list[str]:
    return [f"{row['name']}: {format_result(row['difference'], breakdown.unit, signed=True)}" for row in breakdown.rows]


def _responses(rows: list[Row], labels: list[str]) -> dict[str, Any]:
    """To the pointer, and to a click."""
    links = [row.get("url", "") for row in rows]
    return {"hovertext": list(map(plain, labels)), "hoverinfo": "text", "meta": _links(links)}


def _links(addresses: list[str]) -> dict[str, Any]:
    stem = commonprefix(list(filter(None, addresses)))  # noqa: RUF071
    return {"stem": stem, "links": [each.removeprefix(stem) if each else None for each in addresses]}
