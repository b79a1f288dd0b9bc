"""A result's charts.

A gain and a loss lie on opposite sides of zero and carry a sign, so colour never tells them apart alone.
"""

from typing import Any

import plotly.graph_objects as go

from settlement.wording import format_amount
from simulations.figures import GAIN, LOSS, Figure, figure, over_time, plain
from simulations.results.breakdowns import Shares, Timeline

_ROW_HEIGHT = 42


def shares_chart(shares: Shares, *, most: int = 10) -> Figure | None:
    """The largest changes, each bar under its own name, which leaves it the full width of a phone."""
    rows = sorted(shares.largest[:most], key=lambda row: -row["difference"])
    if not rows:
        return None
    differences = [row["difference"] for row in rows]
    bars = go.Bar(
        x=differences,
        y=list(range(len(rows))),
        orientation="h",
        width=0.3,
        marker_color=_colours(differences),
        **_hover(rows, shares.unit),
    )
    labels = [
        {"text": plain(text), "xref": "paper", "x": x, "y": position, "yshift": 17, "showarrow": False, "borderpad": 0}
        | {"xanchor": anchor}
        for position, row in enumerate(rows)
        for text, x, anchor in [
            (_shortened(row["name"]), 0, "left"),
            (format_amount(row["difference"], shares.unit, signed=True), 1, "right"),
        ]
    ]
    return figure(
        bars,
        height=_ROW_HEIGHT * len(rows) + 4,
        margin={"l": 0, "r": 0, "t": 0, "b": 0},
        annotations=labels,
        xaxis={"visible": False, "fixedrange": True, "range": [min(0, *differences), max(0, *differences)]},
        yaxis={"visible": False, "fixedrange": True, "range": [len(rows) - 0.7, -0.7]},
    )


def timeline_chart(timeline: Timeline) -> Figure | None:
    if not timeline.changed or len(timeline.rows) < 2:
        return None
    differences = [row["difference"] for row in timeline.rows]
    bars = go.Bar(
        # Plotly ignores offsets, so it is given the time on an Irish clock.
        x=[f"{row['start']:%Y-%m-%d %H:%M}" for row in timeline.rows],
        y=differences,
        marker_color=_colours(differences),
        **_hover(timeline.rows, timeline.unit),
    )
    heading = f"Difference ({timeline.unit})" if timeline.unit else "Difference"
    return figure(bars, barmode="relative", **over_time(heading))


def _colours(differences: list[float]) -> list[str]:
    return [GAIN if difference > 0 else LOSS for difference in differences]


def _hover(rows: list[dict[str, Any]], unit: str) -> dict[str, Any]:
    texts = [plain(f"{row['name']}: {format_amount(row['difference'], unit, signed=True)}") for row in rows]
    return {"hovertext": texts, "hoverinfo": "text"}


def _shortened(name: str) -> str:
    return name if len(name) <= 30 else f"{name[:29]}…"
