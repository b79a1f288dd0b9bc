"""A need that was never met, in a sentence, with how near the data came."""

from fractions import Fraction

import numpy as np

from settlement.explaining.no_change.needs import Need, compared
from settlement.explaining.no_change.reasons import Reason
from settlement.explaining.no_change.scopes import Scope
from settlement.explaining.terms import type_of
from settlement.explaining.writing import in_words, written
from settlement.language import syntax
from settlement.language.indices import PERIOD
from settlement.language.symbols import key_of
from settlement.language.syntax import Expression

MIRRORED = {"<": ">", ">": "<", "≤": "≥", "≥": "≤", "=": "=", "≠": "≠"}
_NEVER = {
    ">": "never rose above",
    "≥": "never reached",
    "<": "never fell below",
    "≤": "never fell to",
    "=": "never equalled",
    "≠": "always equalled",
}
_IS = {">": "is above", "≥": "is at least", "<": "is below", "≤": "is at most", "=": "equals", "≠": "is not"}


def sentence_for(reason: Reason) -> str:
    scope = reason.scope
    assert scope
    match reason.unmet:
        case ():
            text = _nothing_in(scope)
        case (need,):
            text = _never(need, scope)
        case needs:
            text = f"these never held together{_among(needs, scope)}: {'; '.join(_held(each, scope) for each in needs)}"
    # A name keeps its case, since q is not Q.
    return f"{text[0].upper() + text[1:] if text.startswith(('the ', 'there ', 'these ')) else text}."


def facing(node: syntax.Comparison, scope: Scope) -> tuple[Expression, str, Expression]:
    """A comparison with the term that varies most as its subject: a price, and then the limit on it."""

    def variety(term: Expression) -> tuple[bool, bool, int]:
        shapes = [scope.own.stage[key_of(each)].variable.shape for each in term.references]
        ranks = ((bool(each.row), each.time == PERIOD, len(each.indices)) for each in shapes)
        return max(ranks, default=(False, False, -1 if isinstance(term, syntax.Literal) else 0))

    (first, second), [sign] = node.operands, node.operators
    first, second = compared(first, sign, second).operands
    return (second, MIRRORED[sign], first) if variety(second) > variety(first) else (first, sign, second)


def extremes(node: Expression, need: Need, scope: Scope) -> tuple[Fraction, Fraction] | None:
    """The lowest and the highest value of a number, on the sides that have it."""
    sides = [side for side, each in enumerate(need.nodes) if each and (each == need.node or node in syntax.walk(each))]
    if any(type_of(node, scope.quantities[side].stage).kind != "number" for side in sides):
        return None
    places = scope.places()
    values = np.concatenate([scope.values(node, side)[places] for side in sides])
    values = values[np.isfinite(values)]
    return (Fraction(repr(float(values.min()))), Fraction(repr(float(values.max())))) if len(values) else None


def _never(need: Need, scope: Scope) -> str:
    node, among = need.node, _among((need,), scope)
    match need.kind, node:
        case "differs", _ if need.nodes[0] and need.nodes[0] != node:
            was = written(need.nodes[0])
            return f"the proposal's {written(node)} always came to the same as the baseline's {was}{among}"
        case "differs", _:
            return f"{_name(node, scope)} was always the same on both sides{among}"
        case "true", syntax.Comparison() as comparison:
            subject, sign, limit = facing(comparison, scope)
            text = f"{_name(subject, scope)} {_NEVER[sign]} {_name(limit, scope)}{among}"
            return text + _how_near(subject, sign, limit, need, scope)
        case "nonzero", _:
            return f"{_name(node, scope)} was never other than zero{among}"
        case "false", _ if scope.meets(Need("true", need.nodes))[scope.places()].all():
            return f"{_name(node, scope)} was always true{among}"
    return f"{_name(node, scope)} was never {need.kind}{among}"


def _how_near(subject: Expression, sign: str, limit: Expression, need: Need, scope: Scope) -> str:
    own = extremes(subject, need, scope)
    if own is None or sign in "=≠":
        return ""
    unit, is_high = str(type_of(subject, scope.own.stage).unit or ""), sign in ">≥"
    text = f"; its {'highest' if is_high else 'lowest'} was {in_words(own[is_high], unit)}"
    bounds = None if isinstance(limit, syntax.Literal) else extremes(limit, need, scope)
    if bounds is None:
        return text
    low, high = (in_words(each, unit) for each in bounds)
    return f"{text}, against {low if low == high else f'a limit that went from {low} to {high}'}"


def _held(need: Need, scope: Scope) -> str:
    node = need.node
    if need.kind == "differs":
        one = need.nodes[0]
        other = f"the baseline's {written(one)}" if one and one != node else "what it is under the baseline"
        return f"{_name(node, scope)} differs from {other}"
    if isinstance(node, syntax.Comparison):
        subject, sign, limit = facing(node, scope)
        return f"{_name(subject, scope)} {_IS[sign]} {_name(limit, scope)}"
    return f"{_name(node, scope)} is {'not zero' if need.kind == 'nonzero' else need.kind}"


def _name(node: Expression, scope: Scope) -> str:
    if not isinstance(node, syntax.Reference):
        return written(node)
    variable = scope.own.stage[key_of(node)].variable
    if not variable.description:
        return written(node)
    name = written(node) if node.previous else node.name
    if variable.type.kind == "flag":
        return f"“{variable.description}” ({name})"
    return f"the {'earlier ' * bool(node.previous)}{variable.description} ({name})"


def _among(needs: tuple[Need, ...], scope: Scope) -> str:
    """The places that were looked at, where they are fewer than a reader would take them to be."""
    shape = scope.shape
    names = {each.name for need in needs for each in syntax.walk(need.node) if isinstance(each, syntax.IndexName)}
    limits = []
    if shape.row and shape.row.name not in names:
        limits.append(f"where there was any {shape.row.key}")
    if shape.span and shape.span.name not in names:
        limits.append(f"in any {shape.span.description}")
    return "".join(f" {each}" for each in [*limits, *_reported(scope)])


def _reported(scope: Scope) -> list[str]:
    run, shape = scope.inquiry.run, scope.shape
    is_chosen = shape.entity and run.choice and not scope.any_entity
    is_dated = shape.time and len(run.reported) < len(run.market.timeline) and not scope.any_time
    return ["for the units chosen"] * bool(is_chosen) + ["in the days reported"] * bool(is_dated)


def _nothing_in(scope: Scope) -> str:
    shape = scope.shape
    index = shape.row or shape.last
    assert index
    noun = f"{index.key} in the list “{index.description}”" if index.kind == "list" else index.description
    return " ".join([f"there was no {noun}", *_reported(scope)])
