"""What a page says of a result in a few words: the part that it is about, whose it is, and who pays."""

from decimal import Decimal
from typing import Any

import polars as pl

from settlement.calendar import format_days
from settlement.engine.breakdowns.sums import totals_of
from settlement.wording import brief, counted, format_result, is_level, is_money, is_rate, rounded
from simulations.results.breakdowns import Breakdown
from simulations.results.naming import explanation_url, noun_of, place_of, when, whose, why_of
from simulations.results.selection import Selection
from simulations.runs.findings import Agreement, Claim, Outcome
from simulations.runs.provenance import LIMITED
from simulations.runs.showing import Showing


def heading_of(selection: Selection) -> str:
    showing, outcome = selection.showing, selection.outcome
    if selection.is_all and outcome.position == 1:
        return showing.sentence
    change, subject = rounded(selection.totals["difference"], outcome.unit), outcome.description or outcome.variable
    is_sum = is_rate(outcome.unit) or (is_level(outcome.unit) and outcome.time is not None)
    if selection.is_all and outcome.averages:
        change, subject = rounded(outcome.averages["difference"], outcome.unit), f"the average of {subject}"
    elif is_sum and not why_of(selection):
        subject = f"the sum of {subject}"
    amount, name = format_result(abs(change), outcome.unit), whose(selection)
    if selection.is_unknown:
        said = f"The data has gaps in {subject}{f' for {name}' if name else ''}"
    elif not change:
        total = subject if is_sum else f"the total of {subject}"
        said = f"The proposal leaves {total} unchanged{f' for {name}' if name else ''}"
    elif name and is_money(outcome.unit):
        said = f"The proposal leaves {name} {amount} {'better' if change > 0 else 'worse'} off in {subject}"
    else:
        # A charge is negative, so "raises" would mislead where a charge shrinks.
        moved = format_result(change, outcome.unit, signed=True)
        said = f"The proposal changes {subject} by {moved}{f' for {name}' if name else ''}"
    return f"{said} {when(selection)}".strip() + "."


def coverage_of(selection: Selection) -> str:
    """What the totals are of, to follow "This covers"."""
    outcome, members = selection.outcome, selection.members
    whom = ""
    if outcome.entity and members is not None and selection.has_all_its_rows and selection.entity is None:
        whom = counted(members.height, noun_of(outcome.entity))
    days = format_days(*outcome.dates) if outcome.dates and not selection.day else ""
    values = counted(outcome.counted, "value") if selection.is_all else ""
    return ", ".join(filter(None, (whom, days, values)))


def largest_in(selection: Selection) -> Breakdown | None:
    """The single values that move most."""
    showing, outcome, frame = selection.showing, selection.outcome, selection.largest
    if frame is None:
        return None
    rows = [
        row
        | {
            "name": place_of(showing, outcome, row),
            "owner": showing.name_of(row["participant"]) if _needs_owner(selection, row) else "",
            "why": explanation_url(showing, outcome.variable, keys),
            "chain": explanation_url(showing, outcome.variable, keys, follow=True),
        }
        for row, keys in ((row, {key: row[key] for key in outcome.keys}) for row in frame.to_dicts())
    ]
    largest = Breakdown(unit=outcome.unit, rows=rows, download=selection.url("largest.csv"))
    return largest if largest.changed else None


def own_position(selection: Selection) -> dict[str, Any] | None:
    """The reader's participants, and their totals together."""
    showing = selection.showing
    if selection.is_of_some or not showing.own or selection.participants is None:
        return None
    own = selection.participants.filter(pl.col("participant").is_in(showing.own))
    links = [(showing.name_of(each), selection.narrowed(participant=each).url()) for each in own["participant"]]
    return {"links": links, **totals_of(own)} if links else None


def funding_of(showing: Showing, outcome: Outcome) -> list[str]:
    """Sentences on a net payment, unless the other outcomes meet it."""
    difference, unit = outcome.figures["difference"], outcome.unit
    together = sum((each.figures["difference"] for each in showing.outcomes if each.unit == unit), Decimal(0))
    if not outcome.is_unbalanced or not rounded(together, unit):
        return []
    if outcome.entity and LIMITED in showing.provenance.labels:
        return ["This is for part of the market only, so it does not show the net payment, or who would fund it."]
    amount = format_result(abs(difference), unit)
    net, verb = ("payment", "funds") if difference > 0 else ("saving", "receives")
    said = [f"The gains and losses come to a net {net} of {amount}. The rules held here do not say who {verb} it."]
    if outcome.left_out:
        said.append(f"Gaps in the data leave {counted(outcome.left_out, 'value')} out of that.")
    if outcome.demand:
        rate = brief(abs(difference) / Decimal(outcome.demand), "")
        demand = f"{Decimal(outcome.demand):,.0f} MWh"
        written = f"{rate:,f}" if rate < 1 and rate != round(rate, 2) else f"{rate:,.2f}"
        said.append(
            f"As an illustration only: spread evenly over the {demand} of demand in that time, it would "
            f"{'add' if difference > 0 else 'save'} {unit}{written} for each MWh."
        )
    elif showing.is_whole and outcome.days:
        said.append("To see it for each MWh of demand, give the data a column QDEMAND, in MWh for each period.")
    return said


def share_where_it_fails(claim: Claim, headline: Outcome) -> str:
    if claim.difference is None:
        return ""
    there, total, unit = Decimal(claim.difference), headline.figures["difference"], headline.unit
    if not rounded(there, unit):
        return "None of the net difference falls there."
    amount = format_result(there, unit, signed=True)
    if rounded(there, unit) == rounded(total, unit):
        return f"All of the difference, {amount}, falls there."
    if not rounded(total, unit) or not 0 < there / total < 1:
        return f"The difference there is {amount}, and elsewhere {format_result(total - there, unit, signed=True)}."
    percent = there / total * 100
    share = "under 1%" if percent < 1 else "over 99%" if percent > 99 else f"{percent:.0f}%"
    return f"Of the difference, {amount} falls there, which is {share}."


def closeness_of(agreement: Agreement) -> str:
    def amount(figure: str) -> str:
        return format_result(Decimal(figure), agreement.unit)

    figures = counted(agreement.compared, "figure")
    if agreement.matching == agreement.compared:
        every = "all" if agreement.compared > 1 else "the"
        return f"The baseline reproduces {every} {figures} given, with a total of {amount(agreement.settled)}."
    widest = f" The furthest is {amount(agreement.widest)} out." if agreement.widest else ""
    return (
        f"The baseline reproduces {agreement.matching:,} of the {figures} given. It makes their total "
        f"{amount(agreement.calculated)}, where the data has {amount(agreement.settled)}.{widest}"
    )


def _needs_owner(selection: Selection, row: dict[str, Any]) -> bool:
    is_known = selection.participant is not None or selection.entity is not None
    return bool(row["participant"]) and not is_known and selection.outcome.entity != "participant"
