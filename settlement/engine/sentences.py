"""Results in words."""

from collections.abc import Sequence
from datetime import date, datetime, timedelta
from decimal import Decimal
from fractions import Fraction

import polars as pl

from settlement.calendar import format_days, format_time
from settlement.engine.geography import Value
from settlement.engine.results import Outcome
from settlement.wording import counted, format_amount, format_result, is_level, is_money, is_rate, listed, rounded

Days = tuple[date, date]


def sentence(
    outcome: Outcome,
    days: Days | None,
    changed: Days | None,
    noun: str,
    chosen: Sequence[str] = (),
    *,
    step: str = "",
    naming: bool = True,
) -> str:
    """What changes, by how much, over what dates and for whom.

    `changed` is the days on which anything differs, and `noun` is what the outcome's entities are called. `chosen`
    names those that the outcome is limited to, and `step` is what its time index is called. Without `naming`, it gives
    the total alone.
    """
    unit, change = outcome.unit, rounded(outcome.difference, outcome.unit)
    when = f" {_during(days)}" if days else ""
    # One event in months of data must not read as a steady effect.
    if change and days and changed and (changed[1] - changed[0]) * 4 < days[1] - days[0] - timedelta(days=2):
        when += f", all of it {_during(changed)}".removesuffix(
            f" {days[0].year}" if days[0].year == days[1].year else ""
        )
    shares, noun = _shares(outcome, noun)
    is_averaged = is_rate(unit) and outcome.counted > 1
    whom = _for_whom(shares, noun, unit) if shares is not None and not is_averaged else ""
    amount = format_result(abs(change), unit)
    subject = total_of(outcome.description, unit, outcome.over_time, step)
    if is_averaged:
        what = _on_average(outcome, when)
    elif not change:
        total = format_result(outcome.proposal, unit)
        what = f"leaves {subject} {'the same in total' if whom else 'unchanged'}{when}, at {total}"
    elif is_money(unit) and shares is not None:
        # A charge is negative, so "raises" would mislead where a charge shrinks.
        what = f"leaves {noun}s {amount} {'better' if change > 0 else 'worse'} off in {outcome.description}{when}"
    else:
        what = f"{'raises' if change > 0 else 'lowers'} {subject} by {amount}{when}"
    if not naming:
        return f"{'For part of the market only, the' if chosen else 'The'} proposal {what}."
    opening = f"For {listed(chosen, most=3)} only, the" if chosen else "The"
    return f"{opening} proposal {what}{f': {whom}' if whom else ''}."


def total_of(name: str, unit: str, over_time: pl.DataFrame | None, step: str) -> str:
    """What to call an outcome's total, so that 100 MW in each of two years does not pass for 200 MW."""
    if not is_level(unit) or not step or over_time is None or over_time.height < 2:
        return name
    return f"the sum of {name} over {counted(over_time.height, step)}"


def in_words(value: Value | None, unit: str) -> str:
    match value:
        case bool():
            return str(value).lower()
        case datetime():
            return format_time(value)
        case Fraction():
            return format_amount(Decimal(value.numerator) / value.denominator, unit)
        case str():
            return f'"{value}"'
    return "missing"


def _on_average(outcome: Outcome, when: str) -> str:
    """A sum of prices is no price, so a rate is told by the mean of its values."""
    baseline, proposal, change = (
        each / outcome.counted for each in (outcome.baseline, outcome.proposal, outcome.difference)
    )
    subject, unit = f"the average of {outcome.description}", outcome.unit
    if not rounded(change, unit):
        return f"leaves {subject} unchanged{when}, at {format_result(baseline, unit)}"
    by, to = format_result(abs(change), unit), format_result(proposal, unit)
    return f"{'raises' if change > 0 else 'lowers'} {subject} by {by}, to {to},{when}".rstrip(",")


def _during(days: Days) -> str:
    return f"{'on' if days[0] == days[1] else 'from'} {format_days(*days)}"


def _shares(outcome: Outcome, noun: str) -> tuple[pl.DataFrame | None, str]:
    """By participant, unless some of the change falls on entities that have none."""
    participants = outcome.participants
    unowned = participants.filter(pl.col("participant").is_null())
    if participants.height > unowned.height and not unowned["difference"].sum():
        return participants.drop_nulls("participant"), "participant"
    return outcome.entities, noun


def _for_whom(shares: pl.DataFrame, noun: str, unit: str) -> str:
    changes = [(name, change) for name, *_, figure in shares.rows() if (change := rounded(figure, unit))]
    gains = [each for each in changes if each[1] > 0]
    losses = [each for each in reversed(changes) if each[1] < 0]

    def count(members: list[tuple[str, Decimal]], way: str) -> str:
        if not members:
            return f"no {noun} has {way}"
        name, most = members[0][0], format_result(abs(members[0][1]), unit)
        many = f"{counted(len(members), noun)} have {way}, {name} by the most ({most})"
        return f"{name} has {most} {way}" if len(members) == 1 else many

    def party(members: list[tuple[str, Decimal]], verb: str) -> str:
        if not members:
            # Money comes from somewhere, so "nobody loses" would be a claim that the rules do not make.
            unseen = f"this outcome does not show who {'gains' if verb == 'gain' else 'pays'}"
            return unseen if is_money(unit) else f"no {noun} {verb}s"
        name, most = members[0][0], format_result(abs(members[0][1]), unit)
        return (
            f"{name} {verb}s {most}"
            if len(members) == 1
            else f"{counted(len(members), noun)} {verb}, {name} the most ({most})"
        )

    # More of a flag, such as a breach, is no gain.
    parties = [party(gains, "gain"), party(losses, "lose")] if unit else [count(gains, "more"), count(losses, "less")]
    return ", and ".join(parties if gains else parties[::-1]) if changes else ""
