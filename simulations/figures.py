"""What all Plotly figures share. A figure is the JSON that the page's script draws."""

from collections.abc import Sequence
from html import escape
from typing import Any

import plotly.graph_objects as go

Figure = dict[str, Any]

GAIN, LOSS, INK, RULE = "#17636b", "#a2401a", "#1d2628", "#dddbd2"
THEME: dict[str, Any] = {
    "font": {"size": 13, "color": INK},
    "paper_bgcolor": "rgba(0,0,0,0)",
    "plot_bgcolor": "rgba(0,0,0,0)",
    "hoverlabel": {"bgcolor": "white", "font": {"color": INK}},
}
_ROW_HEIGHT = 42
_LONGEST_NAME = 30


def figure(traces: Any, **layout: Any) -> Figure:
    whole = go.Figure(traces, layout)
    whole.update_layout(template="none", **THEME)
    drawn: Figure = whole.to_plotly_json()
    return drawn


def over_time(heading: str) -> dict[str, Any]:
    """The layout of a figure with Irish dates along it, and `heading` up its side."""
    formats = [(None, 86_399_999, "%H:%M<br>%-d %b"), (86_400_000, "M1", "%-d %b"), ("M1", None, "%b %Y")]
    return {
        "height": 260,
        "margin": {"l": 8, "r": 8, "t": 8, "b": 8},
        "xaxis": {
            "type": "date",
            "automargin": True,
            "fixedrange": True,
            "showgrid": False,
            "ticklabelstandoff": 8,
            "tickformatstops": [{"dtickrange": [low, high], "value": value} for low, high, value in formats],
        },
        "yaxis": {
            "title": {"text": plain(heading), "standoff": 8, "font": {"size": 13}},
            "automargin": True,
            "fixedrange": True,
            "gridcolor": RULE,
            "zerolinecolor": INK,
            "nticks": 6,
            "ticklabelstandoff": 4,
        },
    }


def named_bars(labels: Sequence[tuple[str, str]], reach: tuple[float, float]) -> dict[str, Any]:
    """The layout of bars that each lie under their own name and figure, which leaves them the width of a phone."""
    annotations = [
        {"text": plain(text), "xref": "paper", "x": x, "y": position, "yshift": 17, "showarrow": False, "borderpad": 0}
        | {"xanchor": anchor}
        for position, texts in enumerate(labels)
        for text, x, anchor in zip(texts, (0, 1), ("left", "right"), strict=True)
    ]
    return {
        "height": _ROW_HEIGHT * len(labels) + 4,
        "margin": {"l": 1, "r": 1, "t": 0, "b": 0},
        "annotations": annotations,
        "xaxis": {"visible": False, "fixedrange": True, "range": list(reach)},
        "yaxis": {"visible": False, "fixedrange": True, "range": [len(labels) - 0.7, -0.7]},
    }


def shortened(name: str) -> str:
    """To fit beside a bar's figure on a phone."""
    return name if len(name) <= _LONGEST_NAME else f"{name[: _LONGEST_NAME - 1]}…"


def plain(text: str) -> str:
    """Plotly reads a label as HTML, links and all, and in a template it fills in whatever follows "%{"."""
    return escape(text, quote=False).replace("%{", "%&#123;")
