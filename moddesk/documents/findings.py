"""A result's figures and charts in Word, with the breakdowns and titles of its pages."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate

from django.utils.text import capfirst

from moddesk.documents import pictures, record
from moddesk.documents.paper import Part, Picture
from moddesk.documents.parts import bullets, caption, heading, led, note
from settlement.calendar import format_day
from settlement.engine.results import SIDES
from settlement.forms.blocks import Block, Paragraph, Run, Style, paragraph, table
from settlement.wording import format_result, listed
from simulations.results import summary
from simulations.results.breakdowns import (
    Breakdown,
    Components,
    Row,
    Shares,
    Timeline,
    components_in,
    format_price,
    shares_by,
    timeline_in,
    ways_to_share,
)
from simulations.results.periods import HeatMap, heat_map_in, ranking_in
from simulations.results.selection import Selection
from simulations.runs.showing import Showing

_MOST_BARS = 10
_MOST_ROWS = 12
_LONGEST_IN_A_NARROW_COLUMN = 14


def in_short(showing: Showing, *, charted: bool) -> Iterator[Part]:
    """What a pack or a report says of a result: the finding, one chart, the claims and the cautions."""
    whole = Selection(showing, showing.headline)
    yield from finding(whole)
    yield from map(paragraph, record.interactions(showing)[:1])
    if charted:
        # The reader's own position is stated already, so a chart of the whole market says more.
        shares = (shares_by(whole, key) for key in ways_to_share(whole))
        if first := next((each for each in shares if not each.is_partial and len(each.rows) > 1), None):
            yield from _shares_chart(showing, first, most=6)
        elif timeline := timeline_in(whole):
            yield from _timeline_chart(showing, timeline)
    if verdicts := list(claims(showing)):
        yield from (caption("Does it do what it claims?"), *verdicts)
    if cautions := list(record.cautions(showing)):
        yield from (caption("Before you rely on it"), *bullets(cautions))


def finding(whole: Selection) -> Iterator[Block]:
    """An outcome's sentence and totals, the reader's own position, and who pays."""
    outcome = whole.outcome
    rows: list[Row] = [{"name": "In total", **outcome.figures}]
    if outcome.averages:
        rows = [{"name": "On average", **outcome.averages}, {"name": "Its values, summed", **outcome.figures}]
    if own := summary.own_position(whole):
        yours = "Yours, summed" if outcome.averages else "Yours"
        rows.append({**own, "name": f"{yours}: {listed((name for name, _ in own['links']), most=3)}"})
    yield Paragraph(Style.BODY, (Run(summary.heading_of(whole), bold=True),))
    yield _figures(rows, record.name_of(outcome), outcome.unit)
    gaps = f" Gaps in the data leave out {outcome.left_out:,} more." if outcome.left_out else ""
    yield note(f"This covers {summary.coverage_of(whole)}.{gaps}")
    if funding := summary.funding_of(whole.showing, outcome):
        yield paragraph(" ".join(funding))


def claims(showing: Showing) -> Iterator[Block]:
    for claim in showing.findings.claims:
        word, grounds = record.verdict(claim, showing)
        yield led(f"{word}:", f"“{claim.text}”. {grounds}", Style.BULLET)


def breakdowns(whole: Selection, *, level: int) -> Iterator[Part]:
    showing, name = whole.showing, "Winners and losers" if whole.outcome.is_money else "Whose figures change"
    for number, key in enumerate(ways_to_share(whole)):
        shares = shares_by(whole, key)
        yield from [] if number else [heading(name, level, starts_page=level == 1)]
        yield from _shares_chart(showing, shares, most=_MOST_BARS)
        yield from _table(shares, shares.noun)
    if components := components_in(whole):
        yield heading("What moves", level)
        yield from _waterfall(showing, components)
        yield from _table(components, "term")
    if timeline := timeline_in(whole):
        yield heading("The difference over time", level)
        yield from _timeline_chart(showing, timeline)
        yield from _table(timeline, timeline.step, price=timeline.price_heading, price_unit=_price_unit(whole))
    heat_map, ranking = heat_map_in(whole), ranking_in(whole)
    if heat_map:
        yield heading("By day and half hour", level)
        yield from _heat_map(showing, heat_map)
    if ranking and (heat_map or not timeline or timeline.step != "half hour"):
        yield heading("The half hours that matter most", level)
        yield title(showing, ranking.title)
        yield from _table(ranking, "half hour", price=ranking.price_heading, price_unit=_price_unit(whole))
    if largest := summary.largest_in(whole):
        yield heading(f"{'The' if showing.is_whole else 'Your'} largest single changes", level)
        yield from _table(largest, "value")


def title(showing: Showing, text: str) -> Paragraph:
    """A chart may be copied without the page that says what its data is."""
    return caption(f"{text} (made-up data)" if showing.is_made_up else text)


def _shares_chart(showing: Showing, shares: Shares, *, most: int) -> Iterator[Part]:
    yield title(showing, shares.title)
    rows = sorted(shares.largest[:most], key=lambda row: -row["difference"])
    if len(rows) > 1:
        png = pictures.bars_across(*_series(rows), shares.unit)
        yield Picture(png, f"Bar chart by {shares.noun}. {shares.title}. {_spoken(rows, shares.unit)}")
    cut = f" The chart shows the {len(rows)} largest changes." if len(rows) < len(shares.changed) else ""
    yield note(f"{shares.tally}{cut}")


def _waterfall(showing: Showing, components: Components) -> Iterator[Part]:
    yield title(showing, components.title)
    if 1 < len(rows := components.changed) <= 2 * _MOST_BARS:
        names, steps = _series(rows)
        starts = [0.0, *accumulate(steps[:-1]), 0.0]
        total = float(components.totals["difference"])
        png = pictures.bars_across([*names, "The whole difference"], [*steps, total], components.unit, starts=starts)
        yield Picture(png, f"Waterfall chart. {components.title}. {_spoken(rows, components.unit)}")


def _timeline_chart(showing: Showing, timeline: Timeline) -> Iterator[Part]:
    yield title(showing, timeline.title)
    if timeline.changed and len(timeline.rows) > 1:
        line = None
        if timeline.price:
            prices = [row["price"] for row in timeline.rows]
            line = pictures.Line(f"{timeline.price_heading} ({timeline.price['unit']})", prices)
        png = pictures.bars_along(*_series(timeline.rows), timeline.unit, heading="Difference", above=line)
        yield Picture(png, f"Bar chart of the difference in each {timeline.step}. {timeline.title}. {timeline.tally}")
    yield note(timeline.tally)


def _heat_map(showing: Showing, heat_map: HeatMap) -> Iterator[Part]:
    yield title(showing, heat_map.title)
    png = pictures.heat_map(list(map(format_day, heat_map.days)), heat_map.times, heat_map.cells, heat_map.unit)
    yield Picture(png, f"Heat map of the difference by day and time of day. {heat_map.title}.")


def _table(breakdown: Breakdown, noun: str, *, price: str = "", price_unit: str = "") -> Iterator[Block]:
    """The reader's own rows, and then the largest changes."""
    own = [row for row in breakdown.rows if row.get("is_own")]
    rows = [*own, *(row for row in breakdown.largest if not row.get("is_own"))]
    if not rows:
        return
    shown = [row | {"name": f"{row['name']} (yours)"} if row.get("is_own") else row for row in rows[:_MOST_ROWS]]
    yield _figures(shown, capfirst(noun), breakdown.unit, price=price, price_unit=price_unit)
    if rest := rows[_MOST_ROWS:]:
        balance = format_result(math.fsum(row["difference"] for row in rest), breakdown.unit, signed=True)
        yield note(f"The workbook has {len(rest):,} more, whose differences come to {balance}.")


def _figures(rows: Sequence[Row], first: str, unit: str, *, price: str = "", price_unit: str = "") -> Block:
    def cells(row: Row) -> list[str]:
        priced = ["Not given" if row["price"] is None else format_price(row["price"], price_unit)] if price else []
        return [row["name"], *priced, *(_figure(row, side, unit) for side in sides)]

    sides = [side for side in SIDES if side in rows[0]]
    headings = [first, *filter(None, [price]), *map(str.capitalize, sides)]
    # A name may wrap, but a figure must not.
    are_long = any(len(each) > _LONGEST_IN_A_NARROW_COLUMN for row in rows for each in cells(row)[1:])
    names = (9 if are_long else 11) if len(headings) > 4 else (15 if are_long else 21)
    widths = (names, *[10] * len(headings[2:]), 11)
    return replace(table(headings, map(cells, rows), figures=range(1, len(headings))), widths=widths)


def _price_unit(whole: Selection) -> str:
    return whole.outcome.price["unit"] if whole.outcome.price else ""


def _series(rows: Sequence[Row]) -> tuple[list[str], list[float]]:
    return [row["name"] for row in rows], [row["difference"] for row in rows]


def _spoken(rows: Sequence[Row], unit: str) -> str:
    return "; ".join(f"{row['name']}: {_figure(row, 'difference', unit)}" for row in rows)


def _figure(row: Row, side: str, unit: str) -> str:
    return format_result(row[side], unit, signed=side == "difference")
