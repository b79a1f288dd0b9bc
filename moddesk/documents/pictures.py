"""Charts as pictures, drawn with no browser.

A gain and a loss lie on opposite sides of zero, and a loss is hatched, so a page printed in black tells them apart.
"""

import io
import threading
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from settlement.wording import format_amount, is_money
from simulations.figures import GAIN, INK, LOSS, RULE

# In inches: the width of an A4 page's text.
_WIDTH, _HEIGHT, _ROW_HEIGHT = 6.7, 2.2, 0.27
_DOTS_PER_INCH = 200
_LONGEST_LABEL = 38
_MOST_TICKS = 5
# A "$" in a name must not begin mathematics.
_TEXT: dict[str, Any] = {"parse_math": False, "fontsize": 8.5, "color": INK}
# matplotlib's fonts and the filter on warnings are shared by a process's threads.
_drawing = threading.Lock()


def bars_across(names: Sequence[str], values: Sequence[float], unit: str, *, starts: Sequence[float] = ()) -> bytes:
    """A bar for each name, with its signed figure beside it. With `starts`, it is a waterfall."""
    file = io.BytesIO()
    with _axes(file, height=_ROW_HEIGHT * len(names) + 0.15) as axes:
        places = range(len(names))
        _mark(axes.barh(places, values, left=starts or 0, height=0.55), values)
        axes.axvline(0, color=INK, linewidth=0.8)
        axes.use_sticky_edges = False
        axes.set(ylim=(len(names) - 0.5, -0.5), xticks=[])
        axes.set_yticks(places, map(_shortened, names), **_TEXT)
        for place, value in enumerate(values):
            text, at = format_amount(value, unit, signed=True), axes.get_yaxis_transform()
            axes.text(1.01, place, text, transform=at, va="center", **_TEXT)
    return file.getvalue()


def bars_along(names: Sequence[str], values: Sequence[float], unit: str, *, heading: str) -> bytes:
    """A bar for each step, of which a few are named."""
    file = io.BytesIO()
    with _axes(file) as axes:
        drawn = {place: value for place, value in enumerate(values) if value}
        _mark(axes.bar(list(drawn), list(drawn.values()), width=0.8), list(drawn.values()))
        _name_steps(axes, names)
        _scale(axes, unit, heading)
    return file.getvalue()


@contextmanager
def _axes(file: io.BytesIO, *, height: float = _HEIGHT) -> Iterator[Any]:
    # It takes most of a second to import, which only a document with a chart should pay.
    from matplotlib.figure import Figure

    with _drawing, warnings.catch_warnings():
        # A letter that the font lacks is drawn as a box, and the chart's table has it in full.
        warnings.filterwarnings("ignore", "Glyph .* missing from font")
        figure = Figure(figsize=(_WIDTH, height), dpi=_DOTS_PER_INCH, layout="constrained")
        axes = figure.subplots()
        axes.spines[:].set_visible(False)
        axes.tick_params(length=0, labelsize=_TEXT["fontsize"], colors=INK)
        axes.set_axisbelow(True)
        yield axes
        figure.savefig(file, format="png", metadata={"Software": None})


def _mark(bars: Any, values: Sequence[float]) -> None:
    for bar, value in zip(bars, values, strict=True):
        look = {"facecolor": GAIN, "edgecolor": GAIN} if value > 0 else {"facecolor": "white", "edgecolor": LOSS}
        bar.set(linewidth=0.8, hatch="" if value > 0 else "//////", **look)


def _name_steps(axes: Any, names: Sequence[str]) -> None:
    places = range(0, len(names), -(-len(names) // _MOST_TICKS))
    axes.set_xticks(places, (_shortened(names[place]).replace(" on ", "\n") for place in places), **_TEXT)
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


def _shortened(name: str) -> str:
    shown = " ".join("".join(each if each.isprintable() else " " for each in name).split())
    return shown if len(shown) <= _LONGEST_LABEL else f"{shown[: _LONGEST_LABEL - 1]}…"
