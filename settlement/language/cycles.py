"""Tells recurrences, which can be worked out one step at a time, from loops that cannot."""

from collections.abc import Iterator, Mapping
from itertools import pairwise

from settlement.language import syntax
from settlement.language.findings import Finding, Place, finding
from settlement.language.graphs import components, shortest_path
from settlement.language.symbols import Key, Use, Variable, key_of

_MOST_NAMED = 20
_NO_STEP = "Break the loop, or use the previous value, as in X[u,γ-1]."
_OUTSIDE_LOOPS = "A span's condition or a starting value cannot be part of a loop. Base it on other variables."


def check_cycles(variables: Mapping[Key, Variable]) -> Iterator[Finding]:
    """Reports each loop that is no recurrence, and marks its variables as unable to run."""
    needs = {key: [use.key for use in variable.uses] for key, variable in variables.items() if variable.uses}
    for group in components(needs, lambda key: filter(needs.__contains__, needs[key])):
        if len(group) == 1 and group[0] not in needs[group[0]]:
            continue
        members = set(group)
        uses = {key: [use for use in variables[key].uses if use.key in members] for key in group}
        if loop := _without_step(uses) or _out_of_step(uses, variables):
            path, reason = loop
            names = [str(key) for key in path]
            if len(names) > _MOST_NAMED:
                names[_MOST_NAMED - 2 : -1] = [f"{len(names) - _MOST_NAMED + 1:,} more"]
            error = finding(
                "cycle", _place(path, variables), f"These depend on each other: {' → '.join(names)}. {reason}"
            )
            for key in group:
                variables[key].errors.append(error)
            yield error


def _place(path: list[Key], variables: Mapping[Key, Variable]) -> Place:
    """A formula that is part of the loop, in an amendment if there is one, since the amendment closed the loop."""
    places: list[Place] = []
    for key, needed in pairwise(path):
        formulas = variables[key].formulas
        places += [each.at for each in [each for each in formulas if _names(each, needed)] or formulas]
    return next((place for place in places if place.in_amendment), places[0])


def _names(formula: syntax.Formula, key: Key) -> bool:
    return any(key_of(node) == key and node is not formula.target for node in formula.references)


def _without_step(uses: Mapping[Key, list[Use]]) -> tuple[list[Key], str] | None:
    def current(key: Key) -> list[Key]:
        return [use.key for use in uses[key] if not use.previous]

    for group in components(uses, current):
        for needed in current(group[0]):
            if needed in group:
                path = [group[0], *shortest_path(needed, group[0], current)]
                return path, _NO_STEP if all(key.role == "value" for key in path) else _OUTSIDE_LOOPS
    return None


def _out_of_step(uses: Mapping[Key, list[Use]], variables: Mapping[Key, Variable]) -> tuple[list[Key], str] | None:
    for key in uses:
        for use in uses[key]:
            last = variables[key].shape.last
            if {key.role, use.key.role} != {"value"}:
                reason = _OUTSIDE_LOOPS
            elif last != variables[use.key].shape.last:
                reason = "Give every variable in the loop the same last index, or break the loop."
            elif not use.in_step:
                reason = f"A range over {last}, or its order, cannot be part of a loop. Keep a running total with -1."
            else:
                continue
            return [key, *shortest_path(use.key, key, lambda each: [other.key for other in uses[each]])], reason
    return None
