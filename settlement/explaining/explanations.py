"""One figure opened up, and a difference followed to its inputs."""

from collections.abc import Iterator
from itertools import groupby, pairwise
from typing import Any

from settlement.engine.causes import trace
from settlement.engine.geography import Missing, Value
from settlement.engine.places import describe
from settlement.explaining import sentences
from settlement.explaining.addresses import Address
from settlement.explaining.differences import Lead, Step, chain_from, inputs_behind, lead_of, span_conditions
from settlement.explaining.figures import Figure, Term, figure_at
from settlement.explaining.inquiry import Inquiry, Working
from settlement.explaining.pairing import LEFT_OUT, differ, present
from settlement.explaining.sentences import SIDES
from settlement.explaining.sources import origin_of
from settlement.explaining.terms import type_of
from settlement.explaining.uses import used
from settlement.explaining.writing import as_json, in_words, pieces, written
from settlement.language import syntax
from settlement.trying.reduction import reductions

Json = dict[str, Any]

PAGE = 25


def explain(inquiry: Inquiry, address: Address, *, page: int = 1) -> Json:
    """A figure's formula on each side, with the terms or the members that it opens into."""
    figure = figure_at(inquiry, address)
    lead = lead_of(figure)
    return _worked(figure, lead) | {
        "terms": [_term(term, figure) for term in figure.terms if term.nodes != figure.range],
        "members": _members(figure, page) if figure.range else None,
        "spans": [_summary(each) for each in span_conditions(figure)],
    }


def follow(inquiry: Inquiry, address: Address) -> Json:
    """The chain from a figure to where the sides first differ, and the inputs there. It follows the largest part."""
    steps = chain_from(figure_at(inquiry, address))
    begins = next((step for step in steps if step.lead.begins), None)
    return {
        "steps": [_step(step, is_first=step is begins) for step in steps],
        "is_complete": steps[-1].lead.onward is None,
        "inputs": [_input(each) for each in inputs_behind(steps)],
    }


def _summary(figure: Figure) -> Json:
    variable, change = figure.own.quantity.variable, sentences.difference_of(figure)
    return {
        "address": figure.address.as_json(),
        "name": sentences.name_of(figure),
        "description": sentences.description_of(figure),
        "where": sentences.where(figure.own.place, figure),
        "unit": variable.unit,
        "differs": figure.differs,
        "difference": in_words(change, variable.unit, signed=True) if change and figure.differs else None,
        **{
            name: side and as_json(value, side.quantity.variable.unit)
            for name, side, value in zip(SIDES, figure.sides, figure.values, strict=True)
        },
    }


def _worked(figure: Figure, lead: Lead) -> Json:
    """Sides that are worked out alike are given once."""
    sides = [_side(figure, number, lead) for number in (0, 1) if figure.sides[number]]
    if len(sides) == 2 and sides[0] | {"side": ""} == sides[1] | {"side": ""}:
        sides = [sides[0] | {"side": "both"}]
    return _summary(figure) | {
        "sentence": sentences.statement(figure),
        "lead": sentences.on_lead(figure, lead),
        "sides": sides,
    }


def _step(step: Step, *, is_first: bool) -> Json:
    return _worked(step.figure, step.lead) | {"first_differs": is_first, "skipped": step.skipped}


def _input(figure: Figure) -> Json:
    return _summary(figure) | {"origin": _origin(figure.own, figure)}


def _side(figure: Figure, number: int, lead: Lead) -> Json:
    side, value, applying = figure.sides[number], figure.values[number], figure.applying[number]
    assert side
    assert value is not None
    formulas = sorted(side.quantity.formulas, key=lambda each: each not in (applying or ()))
    return {
        "side": SIDES[number],
        "result": as_json(value, side.quantity.variable.unit),
        "origin": None if figure.address.term else _origin(side, figure),
        "formulas": [_formula(each, figure, number, lead) for each in formulas],
        "gap": _gap(side, value, figure),
        "doubt": _doubt(side, value),
    }


def _origin(side: Working, figure: Figure) -> Json | None:
    quantity, run = side.quantity, figure.inquiry.run
    if quantity.is_data:
        return origin_of(quantity, side.place, run)
    if quantity.line is None:
        return None
    condition, text = quantity.formulas[0].condition, run.plan.lines[quantity.line - 1].text
    sentence = f"Line {quantity.line} of the scenario sets it: {text}"
    if condition and side.term(condition) is False:
        sentence = f"Line {quantity.line} of the scenario does not apply here, so it keeps the value that it had."
    return {"kind": "scenario", "sentence": sentence, "line": quantity.line, "row": None, "notes": []}


def _formula(formula: syntax.Formula, figure: Figure, number: int, lead: Lead) -> Json:
    """`condition` and `working` are its two parts with the figures put in, a line for each round of arithmetic."""
    side, is_chosen = figure.sides[number], figure.chosen[number] is formula.value
    assert side
    links: dict[object, Address | None] = {
        term.nodes[number]: term.address for term in figure.terms if term.nodes != figure.range
    }

    def marked(node: syntax.Expression, *, is_used: bool) -> Iterator[Json]:
        for text, within in pieces(node):
            is_idle = not is_used or not _is_reached(side, within)
            link = None if is_idle else links.get(within[-1])
            is_parting = not is_idle and any(each == lead.nodes[number] for each in within)
            state = "idle" if is_idle else "differs" if is_parting else ""
            yield {"text": text, "state": state, "address": link and link.as_json()}

    def plain(text: str) -> Json:
        return {"text": text, "state": "" if is_chosen else "idle", "address": None}

    parts = []
    if formula.condition:
        opening = plain("where " if figure.address.term else "when ") | {"state": ""}
        parts += [opening, *marked(formula.condition, is_used=True), opening | {"text": ":"}, plain("\n")]
    if not figure.address.term:
        parts.append(plain(f"{sentences.short_name(side.quantity.variable)} = "))
    parts += marked(formula.value, is_used=is_chosen)
    lines = (list(line) for is_break, line in groupby(parts, lambda each: each["text"] == "\n") if not is_break)
    return {
        "paragraph": None if side.quantity.line else _paragraph(formula, figure, number),
        "applies": is_chosen,
        "lines": list(lines),
        "condition": [*reductions(formula.condition, side), in_words(side.term(formula.condition), "")]
        if formula.condition
        else [],
        "working": _working(formula.value, side) if is_chosen else [],
    }


def _working(node: syntax.Expression, side: Working) -> list[str]:
    """Once a choice has had its figures put in, only the branch that was taken is carried on with."""
    taken = node
    while isinstance(taken, syntax.Conditional) and len(parts := used(side, taken)) > 1:
        taken = parts[-1]
    return list(dict.fromkeys([*reductions(node, side)[:1], *reductions(taken, side)]))


def _is_reached(side: Working, within: tuple[syntax.Expression, ...]) -> bool:
    return all(any(inner is each for each in used(side, outer)) for outer, inner in pairwise(within))


def _paragraph(formula: syntax.Formula, figure: Figure, number: int) -> Json | None:
    for book, paragraph, _ in figure.inquiry.run.plan.rules[number]._in_force:
        if paragraph.number == formula.at.paragraph:
            return {"number": paragraph.number, "title": paragraph.title, "book": book.name, "text": paragraph.body}
    return None


def _gap(side: Working, value: Value, figure: Figure) -> Json | None:
    """Where a missing value arose."""
    if not isinstance(value, Missing) or value is LEFT_OUT or side.quantity.is_data:
        return None
    own = side.value()
    if not isinstance(own, Missing):
        return {"sentence": "It is too large to calculate.", "address": None}
    if own.origin is None:
        return {"sentence": f"{own.cause()}.", "address": None}
    cause = trace(*own.origin, figure.inquiry.run)
    is_variable = cause.quantity in figure.inquiry.needed and not cause.uncovered
    address = figure.address_of((cause.quantity, cause.place)).as_json() if is_variable else None
    return {"sentence": f"{cause.words}.", "address": address}


def _doubt(side: Working, value: Value) -> str:
    """The run's figure is checked against its formula, worked out again in exact fractions."""
    if side.quantity.is_data or value is LEFT_OUT:
        return ""
    exact, unit = side.value(), side.quantity.variable.unit
    if not differ(exact, value) or in_words(exact, unit) == in_words(value, unit):
        return ""
    return (
        f"Worked exactly from the figures shown, this is {in_words(exact, unit)}. The run's figure stands: "
        "past 9 decimal places or 14 digits, a tie can fall either way."
    )


def _term(term: Term, figure: Figure) -> Json:
    node, cell = next(iter(present(term.nodes)), None), next(iter(present(term.cells)), None)
    units = [
        str((type_of(each, side.quantity.stage) if each else side.quantity.variable.type).unit or "") if side else ""
        for side, each in zip(figure.sides, term.nodes, strict=True)
    ]
    description = sentences.described(cell[0].variable, figure) if cell else ""
    if isinstance(node, syntax.Aggregate):
        description = sentences.range_in_words(node, figure)
    is_elsewhere = cell and isinstance(node, syntax.Reference) and node.previous
    return {
        "address": term.address and term.address.as_json(),
        "name": written(node) if node else sentences.name_of(figure),
        "description": description if node else f"{description}, before that line",
        "where": sentences.where(cell[1], figure) if cell and is_elsewhere else "",
        "differs": term.differs and None not in term.values,
        **{name: as_json(value, unit) for name, value, unit in zip(SIDES, term.values, units, strict=True)},
    }


def _members(figure: Figure, page: int) -> Json:
    pages = max(-(-len(figure.ranked) // PAGE), 1)
    page = min(max(page, 1), pages)
    return {
        "count": len(figure.ranked),
        "page": page,
        "pages": pages,
        "remark": sentences.on_members(figure),
        "order": "turn" if present(figure.range or (None, None))[0].function in ("First", "Last") else "size",
        "rows": [
            _summary(member)
            | {"address": member.opening.as_json(), "where": describe(member.own.place, figure.inquiry.run.market)}
            for member in figure.ranked[(page - 1) * PAGE : page * PAGE]
        ],
    }
