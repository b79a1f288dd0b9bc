"""What a change touches: the variables that it sets, all that is worked out from those, and their paragraphs."""

import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Literal

from settlement.data.tables import Dataset
from settlement.engine.quantities import definition_of, users_of
from settlement.engine.survey import Need, survey
from settlement.errors import SettlementError
from settlement.language import syntax
from settlement.language.graphs import components, reachable
from settlement.language.rulebook import Paragraph, natural_key
from settlement.language.rules import Rules
from settlement.language.symbols import Key, Variable, key_of

Effect = Literal["new", "changed", "removed", "downstream"]

_NO_OUTCOME = (
    "It names no outcome, so the inputs depend on what a run is asked to show. "
    "To name one, choose “Measure it” beside a variable in the editor, under “What a run measures and tests”."
)


@dataclass(frozen=True, kw_only=True)
class Touched:
    """A variable or span that the change can move. `feeds` are those that are worked out directly from it.

    Its `layer` is below that of each that feeds it, except where a loop closes by a step back.
    """

    key: Key
    description: str
    effect: Effect
    paragraphs: tuple[str, ...]
    feeds: tuple[Key, ...]
    layer: int
    is_outcome: bool

    def __str__(self) -> str:
        return f"span {self.key.name}" if self.key.role == "span" else str(self.key)


@dataclass(frozen=True, kw_only=True)
class TouchedParagraph:
    """`is_set` is whether the change rewrites it, and `cites` holds the rewritten paragraphs that it names."""

    number: str
    title: str
    is_set: bool
    variables: tuple[Touched, ...]
    cites: tuple[str, ...]


@dataclass(frozen=True, kw_only=True)
class Reach:
    """`obstacle` says why the `inputs` of a run cannot be told. A text with an error may reach further than is seen."""

    variables: tuple[Touched, ...]
    paragraphs: tuple[TouchedParagraph, ...]
    inputs: tuple[Need, ...]
    obstacle: str

    @property
    def downstream(self) -> list[Touched]:
        return [each for each in self.variables if each.effect == "downstream"]

    @property
    def own(self) -> list[Touched]:
        return [each for each in self.variables if each.effect != "downstream"]


def reach(baseline: Rules, proposal: Rules) -> Reach:
    old, new = ({each.number: each for _, each, _ in rules._in_force} for rules in (baseline, proposal))
    rewritten = {number for number, each in new.items() if number not in old or old[number].text != each.text}
    # Rules that are too large are not read at all, and would seem to remove every variable.
    is_read = bool(proposal._statements) or not proposal.errors
    variables = tuple(_touched(baseline, proposal, rewritten)) if is_read else ()
    inputs, obstacle = _inputs(baseline, proposal)
    return Reach(
        variables=variables, paragraphs=tuple(_paragraphs(new, rewritten, variables)), inputs=inputs, obstacle=obstacle
    )


def _touched(baseline: Rules, proposal: Rules, rewritten: set[str]) -> Iterator[Touched]:
    old, new = baseline._symbols, proposal._symbols
    either = old.variables | new.variables
    effects = dict[Key, Effect]()
    # Nearly all of a Code is left as it was, and this finds so without walking through its formulas.
    shared = old.variables.keys() & new.variables if (old.indices, old.orders) == (new.indices, new.orders) else set()
    for key, variable in either.items():
        before = old.variables.get(key, variable)
        is_as_it_was = key in shared and vars(before) == vars(variable)
        if (is_as_it_was or definition_of(key, old) == definition_of(key, new)) and before.unit == variable.unit:
            continue
        whole = _whole(key)
        if whole not in old.variables:
            effects[whole] = "new"
        elif whole not in new.variables:
            effects[whole] = "changed" if key.name in new.faulty else "removed"
        elif rewritten & {*_numbers(before), *_numbers(variable)}:
            effects[whole] = "changed"
        else:
            effects.setdefault(whole, "downstream")

    feeds = _feeds(baseline, proposal)
    layers = _layers(reachable(effects, lambda key: feeds.get(key, ())), feeds, either)
    outcomes = {key_of(each.target) for each in proposal._statements if isinstance(each, syntax.Outcome)}
    for key in sorted(layers, key=lambda key: (layers[key], natural_key(str(key)))):
        moved = _cases_moved(old.variables[key], new.variables[key], layers) if key in shared else ()
        yield Touched(
            key=key,
            description=either[key].description,
            effect=effects.get(key, "downstream"),
            paragraphs=tuple(sorted(moved or _numbers(either[key]), key=lambda number: number not in rewritten)),
            feeds=tuple(feeds.get(key, ())),
            layer=layers[key],
            is_outcome=key in outcomes,
        )


def _cases_moved(before: Variable, after: Variable, touched: Collection[Key]) -> tuple[str, ...]:
    """The paragraphs of the `when` cases that can move, since others may be left alone. Empty if in doubt."""
    if len(_numbers(after)) < 2 or after.shape.span or after.shape.row or before.type != after.type:
        return ()
    named = {
        formula: {key_of(node) for node in syntax.walk(formula.value) if isinstance(node, syntax.Reference)}
        for formula in after.formulas
    }
    # A span, the order of a list or a condition that moves may move any case.
    conditions = (node for each in after.formulas if each.condition for node in syntax.walk(each.condition))
    unplaced = {_whole(use.key) for use in after.uses}.difference(*named.values())
    unplaced |= {key_of(node) for node in conditions if isinstance(node, syntax.Reference)}
    is_redrawn = {each.condition for each in before.formulas} != {each.condition for each in after.formulas}
    if is_redrawn or any(key in touched for key in unplaced):
        return ()
    moved = (
        each for each in after.formulas if each not in before.formulas or any(key in touched for key in named[each])
    )
    return tuple(dict.fromkeys(each.at.paragraph for each in moved if each.at.paragraph))


def _feeds(baseline: Rules, proposal: Rules) -> dict[Key, list[Key]]:
    """The direct users of each variable. Only one that has gone keeps the links that it had in the baseline."""
    feeds, kept = dict[Key, set[Key]](), proposal._symbols.variables
    for rules in (baseline, proposal):
        for used, users in users_of(rules).items():
            current = (user for user in users if rules is proposal or used not in kept or user not in kept)
            feeds.setdefault(_whole(used), set()).update(map(_whole, current))
    return {key: sorted(users - {key}, key=str) for key, users in feeds.items()}


def _layers(keys: list[Key], feeds: Mapping[Key, list[Key]], variables: Mapping[Key, Variable]) -> dict[Key, int]:
    """A loop is opened where it steps back. One that never does is a fault, and its members share a layer."""
    loops = components(keys, lambda key: feeds.get(key, ()))
    loop_of = {key: number for number, loop in enumerate(loops) for key in loop}

    def onward(key: Key) -> Iterator[Key]:
        for user in feeds.get(key, ()):
            if loop_of[user] != loop_of[key] or any(
                use.key == key and not use.previous for use in variables[user].uses
            ):
                yield user

    layers = dict.fromkeys(keys, 0)
    for group in reversed(list(components(keys, onward))):
        layer = max(layers[key] for key in group)
        layers |= {user: max(layers[user], layer + 1) for key in group for user in onward(key)}
        layers |= dict.fromkeys(group, layer)
    return layers


def _paragraphs(
    in_force: Mapping[str, Paragraph], rewritten: set[str], variables: tuple[Touched, ...]
) -> Iterator[TouchedParagraph]:
    held: dict[str, list[Touched]] = {}
    for variable in variables:
        for number in variable.paragraphs:
            held.setdefault(number, []).append(variable)
    # A bare "3" or "2.5" in prose is far more often a figure than a paragraph.
    citable = sorted(re.escape(number) for number in rewritten if re.match(r"[^\W\d].*\.\d", number))
    citation = re.compile(rf"(?:{'|'.join(citable) or '(?!)'})(?!\.?\w)")
    for number in sorted(in_force, key=natural_key):
        paragraph = in_force[number]
        cites = () if number in rewritten else tuple(dict.fromkeys(_citations(citation, paragraph.body)))
        if number and (number in rewritten or number in held or cites):
            yield TouchedParagraph(
                number=number,
                title=paragraph.title,
                is_set=number in rewritten,
                variables=tuple(held.get(number, ())),
                cites=cites,
            )


def _citations(citation: re.Pattern[str], text: str) -> Iterator[str]:
    return (each[0] for each in citation.finditer(text) if not re.search(r"\w\.?\Z", text[: each.start()][-2:]))


def _inputs(baseline: Rules, proposal: Rules) -> tuple[tuple[Need, ...], str]:
    if proposal.errors:
        return (), "An error stops this text from running, so its inputs cannot be told until that is mended."
    if not any(isinstance(each, syntax.Outcome) for rules in (baseline, proposal) for each in rules._statements):
        return (), _NO_OUTCOME
    try:
        return survey(baseline, proposal, Dataset(())).needs, ""
    except SettlementError as error:
        return (), str(error)


def _whole(key: Key) -> Key:
    """A starting value counts as part of its variable."""
    return replace(key, role="value") if key.role == "start" else key


def _numbers(variable: Variable) -> tuple[str, ...]:
    """The paragraphs that hold its formulas, or else the one that declares it."""
    places = [formula.at for formula in variable.formulas] or [variable.at]
    return tuple(dict.fromkeys(place.paragraph for place in places if place.paragraph))
