"""Findings in words. A study's `sentence` needs only its totals."""

from collections.abc import Sequence
from decimal import Decimal

from settlement.studies.findings import Findings, Row, Share, total_of
from settlement.wording import counted, format_amount, is_money, listed, rounded


def sentence(findings: Findings) -> str:
    words = _on_draws(findings) if findings["kind"] == "draws" else _on_sweep(findings)
    points = findings["totals"]["points"]
    if failed := sum(not point["figures"] for point in points):
        noun = "draw" if findings["kind"] == "draws" else "point"
        words += f" This leaves out {failed:,} of {counted(len(points), noun)}, which failed."
    return words


def amount(figure: float | Decimal, findings: Findings, *, signed: bool = True) -> str:
    return format_amount(figure, findings["outcome"]["unit"], signed=signed)


def value_of(value: str, unit: str) -> str:
    """A parameter's value is never rounded, even if it is money."""
    return f"{Decimal(value):,f}{'' if unit == '%' else ' '}{unit}".rstrip()


def where(values: Sequence[str], findings: Findings, *, first: int = 0) -> str:
    pairs = zip(findings["parameters"][first:], values[first:], strict=True)
    return listed(f"{each['name']} is {value_of(value, each['unit'])}" for each, value in pairs)


def percent(share: float) -> str:
    """A chance that is not nil or certain never reads as if it were."""
    return f"{100 * share:.0f}%" if share in (0, 1) or 0.01 <= share <= 0.99 else f"{100 * share:.2f}%"


def on_range(share: Share, findings: Findings, subject: str = "The difference") -> str:
    unit, points = findings["outcome"]["unit"], findings["totals"]["points"]
    figures = {place: rounded(each, unit) for place, each in enumerate(share["differences"]) if each is not None}
    first, last = sorted(pick(figures, key=figures.__getitem__) for pick in (min, max))
    if first == last:
        return f"{subject} is {amount(figures[first], findings)} at every point"
    at = listed(map(value_of, points[last]["values"], (each["unit"] for each in findings["parameters"])))
    return (
        f"{subject} ranges from {amount(figures[first], findings)}, where {where(points[first]['values'], findings)}, "
        f"to {amount(figures[last], findings)} at {at}"
    )


def on_turns(findings: Findings) -> str:
    turns, name = findings["totals"]["turns"], findings["parameters"][0]["name"]
    if not turns:
        return f"Among the values tried, it does not start, end or change sign as {name} rises"
    return f"It {listed((f'{turn_of(pair)} {bracket_of(pair, findings)}' for pair in turns), most=2)}"


def turn_of(pair: Sequence[Row]) -> str:
    match [figures["effect"] for row in pair if (figures := row["figures"])]:
        case "none", _:
            return "starts"
        case _, "none":
            return "ends"
        case "even", _:
            return "stops cancelling out"
        case _, "even":
            return "starts to cancel out"
    return "changes sign"


def bracket_of(pair: Sequence[Row], findings: Findings) -> str:
    low, high = (row["values"][0] for row in pair)
    return f"between {value_of(low, '')} and {value_of(high, findings['parameters'][0]['unit'])}"


def on_participants(shares: Sequence[Share], findings: Findings, noun: str = "participant") -> str:
    unit = findings["outcome"]["unit"]
    if findings["kind"] == "sweep":
        figures = [(abs(x), x, each["name"]) for each in shares for x in each["differences"] if x and rounded(x, unit)]
        if not figures:
            return f"No {noun}'s total changes at any point"
        _, figure, name = max(figures)
        return f"The largest change for any {noun} is {amount(figure, findings)}, for {name}"
    chances = {each["name"]: each["spread"]["losing"] for each in shares if each["spread"]}
    if not (most := max(chances.values(), default=0)):
        return f"No {noun} {'loses' if is_money(unit) else 'has less'} in any draw"
    names = [name for name, chance in chances.items() if chance == most]
    verb = "are" if names[1:] else "is"
    fate = "lose" if is_money(unit) else "have less"
    return f"{listed(names, most=2)} {verb} likeliest to {fate}: in {percent(most)} of draws"


def on_spread(share: Share, findings: Findings) -> str:
    if not (spread := share["spread"]):
        return "Only one draw has a figure"
    low, high = (amount(spread["percentiles"][each], findings) for each in ("5", "95"))
    if amount(spread["lowest"], findings) == amount(spread["highest"], findings):
        return f"Every draw gives {low}"
    if low == high:
        return f"At least nine draws in ten give {low}"
    return f"Nine draws in ten lie between {low} and {high}"


def _on_sweep(findings: Findings) -> str:
    subject = f"The proposal's effect on {findings['outcome']['description']}"
    words = f"{on_range(total_of(findings), findings, subject)}."
    # A heat map may have a turn in each row, which no sentence could hold.
    return f"{words} {on_turns(findings)}." if findings["totals"]["turns"] and not findings["parameters"][1:] else words


def _on_draws(findings: Findings) -> str:
    spread = findings["totals"]["spread"]
    assert spread
    return (
        f"Over {counted(spread['count'], 'draw')}, the proposal's mean effect on {findings['outcome']['description']} "
        f"is {amount(spread['mean'], findings)}, with a standard error of "
        f"{amount(spread['error'], findings, signed=False)}. {on_spread(total_of(findings), findings)}."
    )
