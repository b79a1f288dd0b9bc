"""What a result's parts are called, and where each is explained."""

from collections.abc import Iterator, Mapping
from datetime import date, datetime
from typing import Any

from settlement.calendar import format_day, format_iso, format_time
from settlement.explaining.addresses import Address
from simulations.results.selection import Selection
from simulations.runs.findings import Outcome
from simulations.runs.showing import Showing

EXPLAIN, FOLLOW, PREPARE = "explain/", "explain/follow/", "explain/prepare/"

NOUNS = {"participant": "participant", "cmu": "Capacity Market Unit", "unit": "unit"}
STEPS = {
    "period": "half hour",
    "day": "day",
    "trading_day": "Trading Day",
    "billing_period": "Billing Period",
    "month": "month",
    "capacity_year": "Capacity Year",
    "start": "span",
}


def noun_of(key: str) -> str:
    return NOUNS.get(key, key.replace("_", " "))


def group_name(grouping: str, name: str | None) -> str:
    return name or f"No {noun_of(grouping)} given"


def whose(selection: Selection) -> str:
    if selection.entity is not None:
        return selection.entity
    if selection.participant is not None:
        return selection.showing.name_of(selection.participant)
    return group_name(*selection.group) if selection.group else ""


def when(selection: Selection) -> str:
    if selection.period:
        return f"at {format_time(selection.period)}"
    return f"on {format_day(selection.day)}" if selection.day else ""


def trail(selection: Selection) -> Iterator[tuple[str, str]]:
    """The name and address of each step from the whole result down to a part."""
    showing, outcome = selection.showing, selection.outcome
    reached = Selection(showing, outcome)
    yield "The whole result", showing.address
    if outcome.position > 1:
        yield outcome.description or outcome.variable, reached.url()
    participant = selection.participant
    if selection.entity and selection.members is not None and outcome.entity != "participant":
        participant = selection.members["participant"][0]
    for part, value in (("group", selection.group), ("participant", participant), ("entity", selection.entity)):
        if value is not None:
            reached = reached.narrowed(**{part: value})
            yield whose(reached), reached.url()
    if selection.day:
        yield format_day(selection.day), reached.narrowed(day=selection.day).url()
    if selection.period:
        yield format_time(selection.period).partition(" on ")[0], selection.url()


def place_of(showing: Showing, outcome: Outcome, row: Mapping[str, Any]) -> str:
    """Whose one of an outcome's values is, and when: "GU_1 at 17:30 on 6 January 2025"."""
    words = []
    for key in outcome.keys:
        match key, row[key]:
            case _, None:
                continue
            case "participant", name:
                words.append(showing.name_of(name))
            case "period", moment:
                words.append(f"at {format_time(moment)}")
            case "start", moment:
                words.append(f"in the span from {format_time(moment)}")
            case "day", day:
                words.append(f"on {format_day(day)}")
            case _, date() as day:
                words.append(f"in the {STEPS[key]} {'of' if key == 'trading_day' else 'from'} {format_day(day)}")
            case _, name:
                words.append(name if key == outcome.entity else f"in {STEPS.get(key, noun_of(key))} {name}")
    subject = [] if outcome.entity else [outcome.description or outcome.variable]
    return " ".join([*subject, *words])


def explanation_url(showing: Showing, variable: str, keys: Mapping[str, Any], *, follow: bool = False) -> str:
    """The address of a figure's explanation or, to `follow` it, of the chain to its inputs. It needs the recipe."""
    if showing.recipe is None:
        return ""
    return showing.url(FOLLOW if follow else EXPLAIN, **address_of(variable, keys))


def address_of(variable: str, keys: Mapping[str, Any]) -> dict[str, str]:
    """A figure's, from the keys of its row in a table."""
    written = {
        column: format_iso(key) if isinstance(key, datetime) else str(key)
        for column, key in keys.items()
        if key is not None
    }
    return Address(variable, written).as_json()


def why_of(selection: Selection) -> str:
    """The same for a part of an outcome, if that is a single figure."""
    outcome = selection.outcome
    owner = {outcome.entity: selection.entity} if outcome.entity else {}
    if outcome.entity == "participant":
        owner = {"participant": selection.entity or selection.participant or None}
    keys: dict[str, Any] = owner | ({"period": selection.period} if selection.period else {})
    keys |= {"day": selection.day} if selection.day and not selection.period else {}
    if None in keys.values():
        return ""
    if set(keys) == set(outcome.keys):
        return explanation_url(selection.showing, outcome.variable, keys)
    if selection.period and outcome.period_variable:
        return explanation_url(selection.showing, outcome.period_variable, keys)
    return ""
