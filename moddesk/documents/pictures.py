"""Charts as pictures, drawn with no browser.

A gain and a loss lie on opposite sides of zero, and a loss is hatched, so a page printed in black tells them apart.
"""

import io
import textwrap
import threading
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple

import numpy as np

from settlement.wording import format_amount, format_result, is_money
from simulations.figures import GAIN, INK, LOSS, RULE

# In inches: the width of an A4 page's text.
_WIDTH, _HEIGHT, _ROW_HEIGHT = 6.7, 2.2, 0.27
_DOTS_PER_INCH = 200
_LONGEST_LABEL = 38
_MOST_TICKS = 5
_FAINTEST = "#e4e4e0"
# A "$" in a name must not begin mathematics.
_TEXT: dict[str, Any] = {"parse_math": False, "fontsize": 8.5, "color": INK}
# matplotlib's fonts and the filter on warnings are shared by a process's threads.
_drawing = threading.Lock()


class Line(NamedTuple):
    name: str
    values: Sequence[float | None]


def bars_across(names: Sequence[str], values: Sequence[float], unit: str, *, starts: Sequence[float] = ()) -> bytes:
    """A bar for each name, with its signed figure beside it. With `starts`, it is a waterfall."""
    file = io.BytesIO()
    with _canvas(file, height=_ROW_HEIGHT * len(names) + 0.15) as figure:
        [axes], places = _panels(figure, [1]), range(len(names))
        _mark(axes.barh(places, values, left=starts or 0, height=0.55), values)
        axes.axvline(0, color=INK, linewidth=0.8)
        axes.use_sticky_edges = False
        axes.set(ylim=(len(names) - 0.5, -0.5), xticks=[])
        axes.set_yticks(places, map(_shortened, names), **_TEXT)
        for place, value in enumerate(values):
            text, at = format_result(value, unit, signed=True), axes.get_yaxis_transform()
            axes.annotate(text, (1, place), (92, 0), at, "offset points", ha="right", va="center", **_TEXT)
    return file.getvalue()


def bars_along(
    names: Sequence[str], values: Sequence[float], unit: str, *, heading: str, above: Line | None = None
) -> bytes:
    """A bar for each step, of which a few are named. A line `above` them has a scale of its own."""
    file = io.BytesIO()
    with _canvas(file, height=_HEIGHT + (0.9 if above else 0)) as figure:
        *upper, axes = _panels(figure, [2, 3] if above else [1])
        drawn = {place: value for place, value in enumerate(values) if value}
        _mark(axes.bar(list(drawn), list(drawn.values()), width=0.8), list(drawn.values()))
        _name_steps(axes, names)
        _scale(axes, unit, heading)
        if above:
            upper[0].plot(_numbers(above.values), color=INK, linewidth=1, marker=".", markersize=2)
            upper[0].ticklabel_format(axis="y", style="plain", useOffset=False)
            upper[0].grid(axis="y", color=RULE, linewidth=0.6)
            upper[0].set_ylabel(_wrapped(above.name, 14), **_TEXT)
    return file.getvalue()


def heat_map(
    across: Sequence[str],
    down: Sequence[str],
    cells: Sequence[Sequence[float | None]],
    unit: str,
    *,
    headings: Sequence[str] = ("", ""),
) -> bytes:
    """Gains and losses have a panel each, in which darker is larger."""
    grid = np.array([_numbers(row) for row in cells])
    sides = [side for side in (("Gains", 1, GAIN), ("Losses", -1, LOSS)) if (grid * side[1] > 0).any()]
    file = io.BytesIO()
    with _canvas(file, height=_HEIGHT * max(len(sides) * 0.85, 1)) as figure:
        from matplotlib.colors import LinearSegmentedColormap

        panels, largest = _panels(figure, [1] * max(len(sides), 1)), float(np.abs(np.nan_to_num(grid)).max())
        for axes, (name, sign, colour) in zip(panels, sides, strict=False):
            shades = LinearSegmentedColormap.from_list(name, [_FAINTEST, colour]).with_extremes(bad="white")
            sizes = np.where(grid * sign > 0, grid * sign, np.nan)
            image = axes.imshow(sizes, cmap=shades, vmin=0, vmax=largest, aspect="auto", interpolation="nearest")
            places = range(0, len(down), -(-len(down) // 4))
            axes.set_yticks(places, (down[place] for place in places), **_TEXT)
            axes.set_title(name, loc="left", **_TEXT)
            axes.set_ylabel(_wrapped(headings[1]), **_TEXT)
            axes.spines[:].set(visible=True, color=RULE)
            key = figure.colorbar(image, ax=axes, aspect=14, pad=0.02)
            key.set_ticks([0, largest], labels=["0", format_result(sign * largest, unit, signed=True)], **_TEXT)
        _name_steps(panels[-1], across)
        panels[-1].set_xlabel(_wrapped(headings[0], 80), **_TEXT)
    return file.getvalue()


def curve(values: Sequence[float], differences: Sequence[float | None], unit: str, *, across: str) -> bytes:
    """It is broken where a difference is missing."""
    file = io.BytesIO()
    with _canvas(file) as figure:
        [axes] = _panels(figure, [1])
        axes.plot(values, _numbers(differences), color=INK, linewidth=1.4, marker="o", markersize=3)
        axes.ticklabel_format(axis="x", style="plain", useOffset=False)
        axes.set_xlabel(_wrapped(across, 80), **_TEXT)
        _scale(axes, unit, "Difference")
    return file.getvalue()


def histogram(differences: Sequence[float], unit: str) -> bytes:
    """Of differences that are not all equal. No bar spans zero."""
    width = (max(differences) - min(differences)) / min(round(len(differences) ** 0.5) + 2, 30)
    places, counts = np.unique(np.floor(np.divide(differences, width)), return_counts=True)
    middles, file = (places + 0.5) * width, io.BytesIO()
    with _canvas(file) as figure:
        [axes] = _panels(figure, [1])
        _mark(axes.bar(middles, counts, width=0.92 * width), middles.tolist())
        axes.locator_params(axis="x", nbins=4)
        ticks, limits = axes.get_xticks().tolist(), axes.get_xlim()
        axes.set_xticks(ticks, (format_result(tick, unit, signed=True) for tick in ticks), **_TEXT)
        axes.set_xlim(limits)
        axes.tick_params(axis="x", length=3)
        axes.locator_params(axis="y", integer=True, nbins=5)
        axes.grid(axis="y", color=RULE, linewidth=0.6)
        axes.set_xlabel("Difference", **_TEXT)
        axes.set_ylabel("Draws", **_TEXT)
    return file.getvalue()


@contextmanager
def _canvas(file: io.BytesIO, *, height: float = _HEIGHT) -> Iterator[Any]:
    # It takes most of a second to import, which only a document with a chart should pay.
    from matplotlib.figure import Figure

    with _drawing, warnings.catch_warnings():
        # A letter that the font lacks is drawn as a box, and the chart's table has it in full.
        warnings.filterwarnings("ignore", "Glyph .* missing from font")
        figure = Figure(figsize=(_WIDTH, height), dpi=_DOTS_PER_INCH, layout="constrained")
        yield figure
        figure.savefig(file, format="png", metadata={"Software": None})


def _panels(figure: Any, heights: Sequence[int]) -> list[Any]:
    panels = list(figure.subplots(len(heights), sharex=True, squeeze=False, height_ratios=heights).flat)
    for axes in panels:
        axes.spines[:].set_visible(False)
        axes.tick_params(length=0, labelsize=_TEXT["fontsize"], colors=INK)
        axes.set_axisbelow(True)
    return panels


def _numbers(values: Sequence[float | None]) -> list[float]:
    return [np.nan if value is None else value for value in values]


def _mark(bars: Any, values: Sequence[float]) -> None:
    for bar, value in zip(bars, values, strict=True):
        look = {"facecolor": GAIN, "edgecolor": GAIN} if value > 0 else {"facecolor": "white", "edgecolor": LOSS}
        bar.set(linewidth=0.8, hatch="" if value > 0 else "//////", **look)


def _name_steps(axes: Any, names: Sequence[str]) -> None:
    places = range(0, len(names), -(-len(names) // _MOST_TICKS))
    axes.set_xticks(
        places, ("\n".join(_wrapped(part, 12) for part in names[place].split(" on ")) for place in places), **_TEXT
    )
    axes.tick_params(axis="x", length=3)
    axes.set_xlim(-0.7, len(names) - 0.3)


def _scale(axes: Any, unit: str, heading: str) -> None:
    """Signed figures up the side, in full: a reader could miss a "1e6" in the corner."""
    axes.axhline(0, color=INK, linewidth=0.8)
    axes.grid(axis="y", color=RULE, linewidth=0.6)
    axes.locator_params(axis="y", nbins=5)
    ticks, limits = axes.get_yticks(), axes.get_ylim()
    labels = [format_amount(float(tick), unit if is_money(unit) else "", signed=True) for tick in ticks]
    if all(label.endswith(".00") for label in labels):
        labels = [label.removesuffix(".00") for label in labels]
    axes.set_yticks(ticks, labels, **_TEXT)
    axes.set_ylim(limits)
    axes.set_ylabel(_shortened(f"{heading} ({unit})" if unit else heading), **_TEXT)


def _wrapped(heading: str, width: int = 26) -> str:
    return textwrap.fill(_shortened(heading, 3 * width), width)


def _shortened(name: str, longest: int = _LONGEST_LABEL) -> str:
    shown = " ".join("".join(each if each.isprintable() else " " for each in name).split())
    return shown if len(shown) <= longest else f"{shown[: longest - 1]}…"
