"""What an explanation says first, for a reader who will not read the algebra."""

from fractions import Fraction

from settlement.engine.geography import Missing
from settlement.engine.places import Place, Span, describe
from settlement.explaining.differences import Lead
from settlement.explaining.figures import Figure
from settlement.explaining.pairing import present
from settlement.explaining.writing import in_words, written
from settlement.language import syntax
from settlement.language.symbols import Variable, key_of

SIDES = ("baseline", "proposal")
_RANGES = {"Sum": "sum", "Max": "highest", "Min": "lowest", "Mean": "mean", "First": "first", "Last": "last"}


def name_of(figure: Figure) -> str:
    """In algebra."""
    quantity = figure.own.quantity
    return written(quantity.formulas[0].value) if figure.address.term else short_name(quantity.variable)


def short_name(variable: Variable) -> str:
    return f"span {variable.key.name}" if variable.key.role == "span" else str(variable.key)


def description_of(figure: Figure) -> str:
    quantity, term = figure.own.quantity, figure.address.term
    if not term:
        return described(quantity.variable, figure)
    node = quantity.formulas[0].value
    if isinstance(node, syntax.Aggregate) and len(term) % 2:
        return range_in_words(node, figure)
    if isinstance(node, syntax.Reference):
        return described(quantity.stage[key_of(node)].variable, figure)
    return f"The term of {short_name(quantity.variable)}"


def described(variable: Variable, figure: Figure) -> str:
    symbols, key = figure.own.quantity.stage.symbols, variable.key
    if key.role == "span":
        return f"In a {symbols.indices[key.name].description}"
    if key.role == "start":
        started = next(each for each in symbols.named(key.name) if each.key.indices == key.indices)
        return f"Starting value of {started.description or started.key}"
    return variable.description or str(key)


def range_in_words(node: syntax.Aggregate, figure: Figure) -> str:
    stage = figure.own.quantity.stage
    index = stage.index(node.range.index)
    noun = index.key if index.kind == "list" else index.description
    noun = f"{noun} up to this one" if node.range.window and not node.range.window.nearest else noun
    noun = f"earlier {noun}" if node.range.window and node.range.window.nearest else noun
    if node.function in _RANGES:
        body = described(stage[key_of(node.body)].variable, figure) if isinstance(node.body, syntax.Reference) else ""
        return f"The {_RANGES[node.function]}{f' of {body},' if body else ''} over each {noun}"
    return {"Any": f"Holds for some {noun}", "All": f"Holds for every {noun}"}.get(node.function, f"A count by {noun}")


def where(place: Place, figure: Figure) -> str:
    """Such as "for GU_1 at 17:00 on 3 May 2024"."""
    words = describe(place, figure.inquiry.run.market)
    if isinstance(place.time, Span) and place.shape.span:
        words = words.replace("in the span from", f"in the {place.shape.span.description} from")
    return f"for {words}" if place.shape.entity or (place.shape.row and not place.shape.time) else words


def statement(figure: Figure) -> str:
    """The figure on both sides."""
    description, before = description_of(figure), figure.address.before
    is_flag = figure.own.quantity.variable.type.kind == "flag"
    subject = f"“{description}”" if is_flag else description
    subject = f"{subject} {where(figure.own.place, figure)}".rstrip()
    subject += f", before line {before} of the scenario," if before else ""
    was, now = (
        None if side is None or value is None else in_words(value, side.quantity.variable.unit)
        for side, value in zip(figure.sides, figure.values, strict=True)
    )
    if was is None or now is None:
        has, lacks = SIDES if now is None else reversed(SIDES)
        return f"{subject} is {was or now} under the {has}. The {lacks} has no such figure."
    if not figure.differs and was == now:
        return f"{subject} is {now} under both the baseline and the proposal."
    change = difference_of(figure)
    by = f", a change of {in_words(change, figure.own.quantity.variable.unit, signed=True)}" if change else ""
    return f"{subject} is {was} under the baseline and {now} under the proposal{by}."


def difference_of(figure: Figure) -> Fraction | None:
    """A figure that only one side has counts as 0 on the other."""
    was, now = (Fraction(0) if value is None else value for value in figure.values)
    units = {side.quantity.variable.unit for side in present(figure.sides)}
    return now - was if isinstance(was, Fraction) and isinstance(now, Fraction) and len(units) == 1 else None


def on_lead(figure: Figure, lead: Lead) -> str:
    """Where its difference comes from."""
    one, other = (node and written(node) for node in lead.nodes)
    if not figure.differs:
        return ""
    if lead.begins and None in figure.sides:
        return f"Only the {SIDES[figure.sides[0] is None]} has {short_name(figure.own.quantity.variable)}."
    if lead.begins and any(side.quantity.is_data for side in present(figure.sides)):
        return "The sides first differ here: they do not take this figure from the data in the same way."
    if lead.begins and one and other:
        return f"The sides first differ here: the proposal has {other} where the baseline has {one}."
    if lead.begins and None in figure.chosen:
        return f"The sides first differ here: a formula applies only under the {SIDES[figure.chosen[0] is None]}."
    if lead.begins:
        return f"The sides first differ here: the proposal {'adds' if other else 'drops'} {other or one}."
    if lead.onward is None:
        return "" if None in figure.sides else "The sides put its spans or its rows in a different order."
    if lead.onward.role == "span":
        return "The difference comes from the spans, which are not the same on the two sides."
    if figure.range:
        differing = sum(member.differs for member in figure.members)
        verb = "differs" if differing == 1 else "differ"
        return f"{differing:,} of its {len(figure.members):,} members {verb}." if all(figure.sides) else ""
    if None in figure.sides:
        return ""
    node = next(iter(present(lead.nodes)), None)
    if isinstance(node, syntax.Reference):
        description = described(figure.own.quantity.stage[key_of(node)].variable, figure)
        return f"The difference comes from {'an earlier value of ' * bool(node.previous)}“{description}”, {node}."
    return f"The difference comes from {other or one or 'its value before that line of the scenario'}."


def on_members(figure: Figure) -> str:
    """Why a range has none."""
    assert figure.range
    for side, node in zip(figure.sides, figure.range, strict=True):
        if side and node and isinstance(members := side.members(node, side.place, side.quantity.stage), Missing):
            return f"{members.cause()}."
    return "" if figure.members else "The range has no members here."
