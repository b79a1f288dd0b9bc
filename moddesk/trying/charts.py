"""Both sides' results as one input varies. The lines differ in dash and marker, so not by colour alone."""

from fractions import Fraction
from typing import Any

import plotly.graph_objects as go

from moddesk.trying.showing import row_of, units_of
from settlement.engine.sentences import in_words
from settlement.trying.cases import Cell
from settlement.trying.sheets import Sheet
from settlement.trying.working import Result, result_at, results
from simulations.figures import GAIN, INK, RULE, Figure, figure, plain

_STEPS = 40
_QUIET = "#566164"
_LINES = {
    "baseline": {"line": {"color": _QUIET, "dash": "dash"}, "marker": {"symbol": "circle-open", "size": 8}},
    "proposal": {"line": {"color": GAIN}, "marker": {"size": 4}},
}


def sweep(sheet: Sheet, cell: Cell, low: Fraction, high: Fraction) -> dict[str, Any] | None:
    """A chart and its table, for the first figure that differs or else the last. None if it is never a number."""
    figures = [each for each in results(sheet) if each.pair.variable.type.kind == "number"]
    if not figures:
        return None
    shown = next((each for each in figures if each.difference), figures[-1])
    inputs = [low + (high - low) * step / _STEPS for step in range(_STEPS + 1)]
    points = {
        value: result_at(Sheet(sheet.case, {**sheet.values, cell: value}, sheet.deadline), shown.pair, shown.place)
        for value in inputs
    }
    if not any(isinstance(side, Fraction) for each in points.values() for side in (each.baseline, each.proposal)):
        return None
    across, up = f"{cell.key} {sheet.case.label(cell)}".rstrip(), f"{shown.pair.variable.key} {shown.where}".rstrip()
    unit = cell.variable.unit
    return {
        "title": _finding(up, across, list(points.values())),
        "input": across,
        "figure": _figure(points, _headed(across, unit), _headed(up, " or ".join(dict.fromkeys(units_of(shown.pair))))),
        "rows": [row_of(result) | {"input": in_words(value, unit)} for value, result in points.items()],
    }


def _finding(result: str, varied: str, points: list[Result]) -> str:
    differences = [each.difference for each in points if each.difference is not None]
    if not differences:
        return f"{result} has a value on only one side as {varied} varies"
    higher, lower = sum(each > 0 for each in differences), sum(each < 0 for each in differences)
    moves = " and ".join(f"{verb} at {count}" for verb, count in (("higher", higher), ("lower", lower)) if count)
    return f"Under the proposal, {result} is {moves or 'the same at each'} of {len(differences)} values of {varied}"


def _figure(points: dict[Fraction, Result], across: str, up: str) -> Figure:
    lines = [
        go.Scatter(
            name=side.capitalize(),
            x=[float(each) for each in points],
            y=[float(y) if isinstance(y := getattr(each, side), Fraction) else None for each in points.values()],
            mode="lines+markers",
            **look,
        )
        for side, look in _LINES.items()
    ]
    axis = {"automargin": True, "fixedrange": True, "gridcolor": RULE, "zerolinecolor": INK}
    return figure(
        lines,
        height=300,
        margin={"l": 8, "r": 8, "t": 8, "b": 8},
        hovermode="x",
        legend={"orientation": "h", "y": 1, "yanchor": "bottom"},
        xaxis=axis | {"title": {"text": across, "standoff": 8, "font_size": 13}},
        yaxis=axis | {"title": {"text": up, "standoff": 8, "font_size": 13}},
    )


def _headed(name: str, unit: str) -> str:
    return plain(f"{name} ({unit})" if unit else name)
