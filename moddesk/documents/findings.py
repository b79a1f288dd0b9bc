"""A result's figures and charts in Word, with the breakdowns and titles of its pages."""

from collections.abc import Iterator, Sequence
from typing import Any

from django.utils.text import capfirst

from moddesk.documents import pictures, record
from moddesk.documents.paper import Part, Picture
from moddesk.documents.parts import bullets, caption, columns, heading, led, note
from settlement.engine.results import SIDES
from settlement.forms.blocks import Block, Paragraph, Run, Style
from settlement.wording import counted, format_amount
from simulations.results.breakdowns import Shares, Timeline, shares_of, timeline_of
from simulations.runs.findings import Outcome
from simulations.runs.showing import Showing

_MOST_BARS = 10
_MOST_ROWS = 20


def in_short(showing: Showing, *, charted: bool) -> Iterator[Part]:
    """What a pack or a report says of a result: the finding, one chart, the claims and the cautions."""
    yield from headline(showing)
    if charted and (shares := shares_of(showing, showing.headline)):
        yield from _shares_chart(showing, shares[0], most=6)
    elif charted and (timeline := timeline_of(showing, showing.headline)):
        yield from _timeline_chart(showing, timeline)
    if verdicts := list(claims(showing)):
        yield from (caption("Does it do what it claims?"), *verdicts)
    if cautions := list(record.cautions(showing)):
        yield from (caption("Before you rely on it"), *bullets(cautions))


def headline(showing: Showing) -> Iterator[Block]:
    yield Paragraph(Style.BODY, (Run(showing.sentence, bold=True),))
    yield from totals(showing.headline)


def totals(outcome: Outcome) -> Iterator[Block]:
    widths = dict.fromkeys(map(str.capitalize, SIDES), 1)
    yield columns(widths, [[_figure(outcome.figures, side, outcome.unit) for side in SIDES]], figures=range(3))
    what = f"{outcome.description} {outcome.variable}".strip()
    gaps = f" Gaps in the data leave out {outcome.left_out:,} more." if outcome.left_out else ""
    yield note(f"The total of {counted(outcome.counted, 'value')} of {what}.{gaps}")


def claims(showing: Showing) -> Iterator[Block]:
    for claim in showing.findings.claims:
        word, grounds = record.verdict(claim, showing)
        yield led(f"{word}:", f"“{claim.text}”. {grounds}", Style.BULLET)


def breakdowns(showing: Showing, outcome: Outcome, *, level: int) -> Iterator[Part]:
    if all_shares := shares_of(showing, outcome):
        yield heading("Winners and losers", level)
        yield from _shares_chart(showing, all_shares[0], most=_MOST_BARS)
        for shares in all_shares:
            yield from _table(shares.largest, shares.noun, outcome.unit)
    if timeline := timeline_of(showing, outcome):
        yield heading("The difference over time", level)
        yield from _timeline_chart(showing, timeline)
        yield from _table(timeline.largest, timeline.step, outcome.unit)


def _shares_chart(showing: Showing, shares: Shares, *, most: int) -> Iterator[Part]:
    yield _title(showing, shares.title)
    rows = sorted(shares.largest[:most], key=lambda row: -row["difference"])
    if rows:
        png = pictures.bars_across(*_series(rows), shares.unit)
        yield Picture(png, f"Bar chart. {shares.title}. {_spoken(rows, shares.unit)}")
    cut = f" The chart shows the {len(rows)} largest changes." if len(rows) < len(shares.changed) else ""
    yield note(f"{shares.tally}{cut}")


def _timeline_chart(showing: Showing, timeline: Timeline) -> Iterator[Part]:
    yield _title(showing, timeline.title)
    if timeline.changed and len(timeline.rows) > 1:
        png = pictures.bars_along(*_series(timeline.rows), timeline.unit, heading="Difference")
        yield Picture(png, f"Bar chart of the difference in each {timeline.step}. {timeline.title}. {timeline.tally}")
    yield note(timeline.tally)


def _table(largest: Sequence[dict[str, Any]], noun: str, unit: str) -> Iterator[Block]:
    if not largest:
        return
    sides = [side for side in SIDES if side in largest[0]]
    rows = ([row["name"], *(_figure(row, side, unit) for side in sides)] for row in largest[:_MOST_ROWS])
    yield columns({f"By {noun}": 5} | dict.fromkeys(map(capfirst, sides), 3), rows, figures=range(1, 4))
    if rest := largest[_MOST_ROWS:]:
        balance = format_amount(sum(row["difference"] for row in rest), unit, signed=True)
        yield note(f"These are the largest changes. The workbook has {len(rest):,} more, which come to {balance}.")


def _title(showing: Showing, title: str) -> Paragraph:
    """A chart may be copied without the page that says what its data is."""
    return caption(f"{title} (made-up data)" if showing.is_made_up else title)


def _series(rows: Sequence[dict[str, Any]]) -> tuple[list[str], list[float]]:
    return [row["name"] for row in rows], [row["difference"] for row in rows]


def _spoken(rows: Sequence[dict[str, Any]], unit: str) -> str:
    return "; ".join(f"{row['name']}: {_figure(row, 'difference', unit)}" for row in rows)


def _figure(row: dict[str, Any], side: str, unit: str) -> str:
    return format_amount(row[side], unit, signed=side == "difference")
