"""What a study finds, as one value that JSON can hold. Its shape is a stored format.

Nothing in `outcome`, `parameters`, `totals` or `jurisdictions` names a participant or a unit. `participants` has a
row for each, and the words in `details` may name any. Totals are decimal strings.
"""

import math
import statistics
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from itertools import groupby
from typing import Literal, TypedDict

import numpy as np

from settlement.errors import SettlementError
from settlement.studies.bench import Point
from settlement.studies.designs import Design, Draws, Sweep
from settlement.studies.numbers import written
from settlement.studies.parameters import Setting
from settlement.studies.turns import Effect, brackets, effect_of
from settlement.wording import rounded

FORMAT = 1
PERCENTILES = (5, 25, 50, 75, 95)


class Figures(TypedDict):
    baseline: str
    proposal: str
    difference: str
    left_out: int
    effect: Effect


class Row(TypedDict):
    """A point. It has no `figures` if it failed, and no `number` if it was tried only in the search for a turn."""

    number: int | None
    values: list[str]
    figures: Figures | None


class Spread(TypedDict):
    """Of the differences in `count` draws. `error` is the mean's standard error, and `losing` a share of the draws."""

    count: int
    mean: float
    error: float
    lowest: float
    highest: float
    percentiles: dict[str, float]
    losing: float
    gaining: float


class Totals(TypedDict):
    """Each of the `turns` is the two points that bracket it. `tried` are those between the design's own `points`."""

    points: list[Row]
    tried: list[Row]
    turns: list[list[Row]]
    spread: Spread | None


class Share(TypedDict):
    """Its difference at each of the design's points, or None where it has no figure."""

    name: str
    differences: list[float | None]
    spread: Spread | None


class Failure(TypedDict):
    number: int | None
    values: list[str]
    message: str


class Details(TypedDict):
    """`varied` describes each parameter and then any outages. `caveats` has the number of points that gave each."""

    varied: list[str]
    caveats: list[tuple[str, int]]
    failures: list[Failure]


class Findings(TypedDict):
    format: int
    kind: Literal["sweep", "draws"]
    outcome: dict[str, str]
    parameters: list[dict[str, str]]
    totals: Totals
    jurisdictions: list[Share]
    participants: list[Share]
    details: Details


def conclude(design: Design, setting: Setting, found: Sequence[Point]) -> Findings:
    """From all that `explore` gave for all of a design's numbers, in order."""
    outcome = setting.outcome
    unit, points = outcome.unit, [point for point in found if point.number is not None]
    assert [point.number for point in points] == list(range(len(design)))
    sound, is_drawn = [point for point in points if not point.failure], isinstance(design, Draws)
    if len(sound) < 2:
        message = next(point.failure for point in points if point.failure)
        raise SettlementError(
            f"{len(points) - len(sound):,} of the {len(points):,} points failed. One says:\n{message}"
        )

    def shares(of: Callable[[Point], Mapping[str, float]]) -> list[Share]:
        names = sorted({name for point in sound for name in of(point)})
        rows = {name: [of(point).get(name) for point in points] for name in names}
        return [
            Share(name=name, differences=row, spread=spread_of(row, unit) if is_drawn else None)
            for name, row in rows.items()
        ]

    lines = [] if is_drawn else [list(line) for _, line in groupby(found, lambda point: point.values[1:])]
    namings = [parameter.naming(setting) for parameter in design.parameters]
    return Findings(
        format=FORMAT,
        kind="draws" if is_drawn else "sweep",
        outcome={"variable": str(outcome.key), "description": outcome.description, "unit": unit},
        parameters=[{"name": each.name, "unit": each.unit} for each in namings],
        totals=Totals(
            points=[_row(point, unit) for point in points],
            tried=[_row(point, unit) for point in found if point.number is None],
            turns=[[_row(point, unit) for point in pair] for line in lines for pair in brackets(line, unit)],
            spread=spread_of([float(point.difference) for point in sound], unit) if is_drawn else None,
        ),
        jurisdictions=shares(lambda point: point.jurisdictions),
        participants=shares(lambda point: point.participants),
        details=Details(
            varied=described(design, setting),
            caveats=list(Counter(caveat for point in sound for caveat in dict.fromkeys(point.caveats)).items()),
            failures=[
                Failure(number=point.number, values=list(map(written, point.values)), message=point.failure)
                for point in found
                if point.failure
            ],
        ),
    )


def total_of(findings: Findings) -> Share:
    totals = findings["totals"]
    differences = [float(figures["difference"]) if (figures := row["figures"]) else None for row in totals["points"]]
    return Share(name="Total", differences=differences, spread=totals["spread"])


def described(design: Design, setting: Setting) -> list[str]:
    if isinstance(design, Sweep):
        hows = [f"goes from {written(a.low)} to {written(a.high)} in steps of {written(a.step)}" for a in design.axes]
        outages = []
    else:
        assert isinstance(design, Draws)
        hows = [f"is {each.distribution}" for each in design.drawn]
        outages = [str(design.outages)] if design.outages else []
    namings = (parameter.naming(setting) for parameter in design.parameters)
    return [
        f"{each.name[0].upper()}{each.name[1:]}{f' ({each.unit})' if each.unit else ''} {how}: {each.detail}."
        for each, how in zip(namings, hows, strict=True)
    ] + outages


def spread_of(differences: Sequence[float | None], unit: str) -> Spread | None:
    """One figure has no spread. Percentiles are interpolated, as a spreadsheet's PERCENTILE does it."""
    figures = [each for each in differences if each is not None]
    if len(figures) < 2:
        return None
    shown = [rounded(each, unit) for each in figures]
    return Spread(
        count=len(figures),
        mean=statistics.fmean(figures),
        error=float(np.std(figures, ddof=1)) / math.sqrt(len(figures)),
        lowest=min(figures),
        highest=max(figures),
        percentiles=dict(zip(map(str, PERCENTILES), np.percentile(figures, PERCENTILES).tolist(), strict=True)),
        losing=sum(each < 0 for each in shown) / len(figures),
        gaining=sum(each > 0 for each in shown) / len(figures),
    )


def _row(point: Point, unit: str) -> Row:
    figures = Figures(
        baseline=f"{point.baseline:f}",
        proposal=f"{point.proposal:f}",
        difference=f"{point.difference:f}",
        left_out=point.left_out,
        effect=effect_of(point, unit),
    )
    return Row(number=point.number, values=list(map(written, point.values)), figures=None if point.failure else figures)
