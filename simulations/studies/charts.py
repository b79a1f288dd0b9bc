"""A study's charts. A gain and a loss lie on opposite sides of zero or carry a sign, so colour never stands alone."""

from collections.abc import Sequence
from textwrap import wrap
from typing import Any

import numpy as np

from settlement.studies.findings import Findings, Share, Spread
from settlement.studies.sentences import amount, percent, value_of, where
from settlement.wording import counted, rounded
from simulations.figures import GAIN, INK, LOSS, RULE, THEME, Figure, named_bars, plain, shortened

_STYLES = [(INK, "solid", "circle"), (GAIN, "dash", "square"), (LOSS, "dot", "diamond"), ("#6e4e00", "dashdot", "x")]
_MOST_BARS = 10


def curve(shares: Sequence[Share], findings: Findings, *, turns: bool = False) -> Figure:
    """A line for each share, broken where a point failed. With `turns`, a dotted rule marks each."""
    points, [parameter] = findings["totals"]["points"], findings["parameters"]
    values = [plain(value_of(point["values"][0], parameter["unit"])) for point in points]
    lines = [
        {
            "type": "scatter",
            "x": [float(point["values"][0]) for point in points],
            "y": share["differences"],
            "name": plain(share["name"]),
            "mode": "lines+markers",
            "line": {"color": colour, "dash": dash, "width": 2},
            "marker": {"symbol": symbol, "size": 6},
            # The parameter's name is sent once, and not with each of the points of each line.
            "hovertext": ["" if each is None else plain(amount(each, findings)) for each in share["differences"]],
            "meta": [plain(parameter["name"])],
            "customdata": values,
            "hovertemplate": "%{hovertext} where<br>%{meta[0]} is %{customdata}<extra></extra>",
        }
        for share, (colour, dash, symbol) in zip(shares, _STYLES, strict=False)
    ]
    rules = [_rule(float(low["values"][0])) for low, _ in findings["totals"]["turns"] if turns]
    legend = {"showlegend": len(lines) > 1, "legend": {"orientation": "h", "y": 1.02, "yanchor": "bottom"}}
    across, up = _axis(heading_of(findings["parameters"][0]), grid=False), _axis(_difference(findings))
    return _figure(lines, xaxis=across, yaxis=up | {"rangemode": "tozero"}, shapes=rules, **legend)


def heat_map(share: Share, findings: Findings) -> Figure:
    across, up = (list(dict.fromkeys(row["values"][n] for row in findings["totals"]["points"])) for n in (0, 1))
    unit, differences = findings["outcome"]["unit"], share["differences"]

    def grid(cells: Sequence[Any]) -> list[Sequence[Any]]:
        return [cells[first : first + len(across)] for first in range(0, len(cells), len(across))]

    signs = [
        "" if x is None else "+" if rounded(x, unit) > 0 else "−" if rounded(x, unit) else "0" for x in differences
    ]
    reach = max((abs(each) for each in differences if each), default=1)
    cells = {
        "type": "heatmap",
        "x": [value_of(each, "") for each in across],
        "y": [value_of(each, "") for each in up],
        "z": grid(differences),
        "zmin": -reach,
        "zmax": reach,
        "xgap": 1,
        "ygap": 1,
        "colorscale": [[0, LOSS], [0.5, "#f6f5f0"], [1, GAIN]],
        "colorbar": {
            "thickness": 10,
            "outlinewidth": 0,
            "title": {"text": plain(_difference(findings)), "side": "right"},
        },
        "text": grid(signs),
        "texttemplate": "%{text}",
        "hovertext": grid(_hover(share, findings)),
        "hoverinfo": "text",
    }
    x, y = (_axis(heading_of(each), grid=False) | {"type": "category", "nticks": 9} for each in findings["parameters"])
    return _figure([cells], xaxis=x, yaxis=y)


def distribution(share: Share, spread: Spread, findings: Findings) -> Figure | None:
    if amount(spread["lowest"], findings) == amount(spread["highest"], findings):
        return None
    figures = [each for each in share["differences"] if each is not None]
    counts, edges = (each.tolist() for each in np.histogram(figures, bins=min(round(len(figures) ** 0.5) + 2, 30)))
    bins = list(zip(edges, edges[1:], counts, strict=False))
    bars = {
        "type": "bar",
        "x": [(low + high) / 2 for low, high, _ in bins],
        "y": counts,
        # A bar may hold losses, zeros and gains alike, so it takes the colour of neither.
        "marker": {"color": "#7b8587"},
        "hovertext": [
            plain(f"{counted(count, 'draw')} from {amount(low, findings)} to {amount(high, findings)}")
            for low, high, count in bins
        ],
        "hoverinfo": "text",
    }
    mean = {"text": "Mean", "x": spread["mean"], "yref": "paper", "y": 1, "yanchor": "bottom", "showarrow": False}
    axes = {"xaxis": _axis(_difference(findings), grid=False) | {"nticks": 5}, "yaxis": _axis("Draws")}
    return _figure([bars], bargap=0.05, shapes=[_rule(spread["mean"])], annotations=[mean], **axes)


def chances(shares: Sequence[Share]) -> Figure | None:
    """The likeliest to lose."""
    losing = [(each["name"], each["spread"]["losing"]) for each in shares if each["spread"]]
    rows = sorted((row for row in losing if row[1]), key=lambda row: -row[1])[:_MOST_BARS]
    if not rows:
        return None
    bars = {
        "type": "bar",
        "x": [chance for _, chance in rows],
        "orientation": "h",
        "width": 0.3,
        "marker": {"color": LOSS},
        "hoverinfo": "skip",
    }
    return _figure([bars], **named_bars([(shortened(name), percent(chance)) for name, chance in rows], (0, 1)))


def heading_of(parameter: dict[str, str]) -> str:
    name = parameter["name"].removeprefix("the ")
    return f"{name[0].upper()}{name[1:]}" + (f" ({parameter['unit']})" if parameter["unit"] else "")


def _difference(findings: Findings) -> str:
    return heading_of({"name": "difference", "unit": findings["outcome"]["unit"]})


def _figure(traces: Sequence[dict[str, Any]], **layout: Any) -> Figure:
    """As plain dicts, since Plotly's classes take longer to check a figure than its page may take."""
    return {
        "data": list(traces),
        "layout": THEME | {"height": 340, "margin": {"l": 8, "r": 8, "t": 24, "b": 8}} | layout,
    }


def _axis(heading: str, *, grid: bool = True) -> dict[str, Any]:
    return {
        "title": {"text": "<br>".join(map(plain, wrap(heading, 40))), "standoff": 8, "font": {"size": 13}},
        "automargin": True,
        "fixedrange": True,
        "showgrid": grid,
        "gridcolor": RULE,
        "zeroline": grid,
        "zerolinecolor": INK,
        "nticks": 7,
        "ticklabelstandoff": 4,
    }


def _rule(x: float) -> dict[str, Any]:
    return {"type": "line", "x0": x, "x1": x, "yref": "paper", "y0": 0, "y1": 1, "line": {"dash": "dot", "width": 1}}


def _hover(share: Share, findings: Findings) -> list[str]:
    return [
        "" if figure is None else f"{plain(amount(figure, findings))} where<br>{plain(where(row['values'], findings))}"
        for row, figure in zip(findings["totals"]["points"], share["differences"], strict=True)
    ]
