"""How a result moves when it is varied: its sweeps and Monte Carlo studies, in Word."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any

from django.utils.text import capfirst

from moddesk.documents import pictures
from moddesk.documents.findings import title
from moddesk.documents.paper import Part, Picture
from moddesk.documents.parts import bullets, caption, columns, heading, led, note
from settlement.forms.blocks import Block, paragraph, table
from settlement.studies.sentences import percent, value_of
from settlement.wording import counted, format_result, listed
from simulations.evidence.studies import PublishedStudy, publishable_studies
from simulations.runs.showing import Showing
from simulations.studies.presenting import Presentation

_MOST_ROWS = 12
_MOST_COLUMNS = 3
_OF_DRAWS = {"Mean": 3, "Chance of losing": 2}


@dataclass(frozen=True)
class Study:
    name: str
    sentence: str
    shown: Presentation


def studies_in(showing: Showing) -> list[Study]:
    """Those published with evidence or, for an organisation's own run, all that it has finished."""
    studies: list[PublishedStudy] = showing.extra.get("studies", [])
    if run := showing.extra.get("run"):
        finished = enumerate(publishable_studies(run), 1)
        studies = [
            PublishedStudy(position, str(each), each.conclusion.sentence, each.conclusion.findings_hash)
            for position, each in finished
        ]
    own = frozenset(map(showing.name_of, showing.own))
    return [Study(each.title, each.sentence, Presentation(each.findings_for(showing), own=own)) for each in studies]


def in_short(showing: Showing, *, charted: bool) -> Iterator[Part]:
    for number, study in enumerate(studies_in(showing)):
        yield from [] if number else [caption("When it is varied")]
        yield led(f"{study.name}.", study.sentence)
        if charted and not number:
            yield from _titled(showing, study.shown)


def in_full(showing: Showing) -> Iterator[Part]:
    for number, study in enumerate(studies_in(showing)):
        shown = study.shown
        yield from [] if number else [heading("When it is varied", 1)]
        yield heading(study.name, 2)
        yield paragraph(study.sentence)
        yield from bullets(remarks(shown))
        yield from _titled(showing, shown)
        yield from _percentiles(shown) if shown.is_drawn else _points(shown)
        for breakdown in shown.breakdowns:
            is_partial = breakdown["noun"] == "participant" and not showing.is_whole
            yield title(showing, "Your own figures" if is_partial else breakdown["title"])
            yield from _table(shown, breakdown["noun"], breakdown["rows"])


def remarks(shown: Presentation) -> Iterator[str]:
    """What was varied, and what limits the figures."""
    details, noun = shown.findings["details"], "draw" if shown.is_drawn else "point"
    varied = listed(each["name"] for each in shown.findings["parameters"]) or "outages"
    yield from details["varied"] or [f"It varies {varied}. For which units and times is not published."]
    if shown.is_drawn:
        yield "The spread is only that of what was drawn. It does not say whether the distributions are right."
    if shown.most_left_out:
        yield f"Gaps leave out up to {counted(shown.most_left_out, 'value')} at a {noun}."


def _titled(showing: Showing, shown: Presentation) -> Iterator[Part]:
    for picture in _chart(shown):
        yield from (title(showing, shown.title), picture)


def _chart(shown: Presentation) -> Iterator[Picture]:
    differences, points = shown.share["differences"], shown.findings["totals"]["points"]
    if shown.is_drawn:
        if len(set(figures := [each for each in differences if each is not None])) > 1:
            yield Picture(pictures.histogram(figures, shown.unit), f"Histogram of the draws. {shown.title}.")
    elif len(shown.headings) == 1:
        values = [float(point["values"][0]) for point in points]
        png = pictures.curve(values, differences, shown.unit, across=shown.headings[0])
        yield Picture(png, f"Line chart of the difference against {shown.headings[0]}. {shown.title}.")
    else:
        across, down = ([value_of(x, "") for x in dict.fromkeys(each["values"][n] for each in points)] for n in (0, 1))
        cells = [differences[first : first + len(across)] for first in range(0, len(points), len(across))]
        png = pictures.heat_map(across, down, cells, shown.unit, headings=shown.headings)
        yield Picture(png, f"Heat map of the difference by {' and '.join(shown.headings)}. {shown.title}.")


def _percentiles(shown: Presentation) -> Iterator[Block]:
    if spread := shown.share["spread"]:
        rows = [
            [f"{each}th percentile", format_result(figure, shown.unit, signed=True)]
            for each, figure in spread["percentiles"].items()
        ]
        yield columns(
            {"Of the draws": 1, "Difference": 1}, [*rows, ["Below zero", percent(spread["losing"])]], figures=[1]
        )


def _points(shown: Presentation) -> Iterator[Block]:
    """A short sweep's totals, beside each jurisdiction's if there are few."""
    if len(shown.rows) > _MOST_ROWS:
        yield note("The workbook has the total at each point.")
        return
    places = shown.findings["jurisdictions"]
    shares = [shown.share, *(places if len(places) <= _MOST_COLUMNS else ())]
    figures = zip(*(share["differences"] for share in shares), strict=True)
    rows = (
        [*row["values"], *("Failed" if x is None else format_result(x, shown.unit, signed=True) for x in differences)]
        for row, differences in zip(shown.rows, figures, strict=True)
    )
    headings = [*shown.headings, "Difference", *(share["name"] for share in shares[1:])]
    yield table(headings, rows, figures=range(len(headings)))


def _table(shown: Presentation, noun: str, rows: list[dict[str, Any]]) -> Iterator[Block]:
    amount = partial(format_result, unit=shown.unit, signed=True)

    def cells(row: dict[str, Any]) -> list[str]:
        texts = [row["name"], *(amount(row[end]) for end in ("lowest", "highest"))]
        if spread := row["spread"]:
            return [*texts, amount(spread["mean"]), percent(spread["losing"])]
        return [*texts, "", ""] if shown.is_drawn else texts

    widths = {capfirst(noun): 4, "Lowest": 3, "Highest": 3} | (_OF_DRAWS if shown.is_drawn else {})
    yield columns(widths, map(cells, rows[:_MOST_ROWS]), figures=range(1, len(widths)))
    if rest := rows[_MOST_ROWS:]:
        yield note(f"The workbook has {len(rest):,} more.")
