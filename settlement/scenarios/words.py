"""Saying what each line of a scenario does. What has no plain wording is called a formula or a condition."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import datetime, timedelta
from decimal import Context
from fractions import Fraction

from settlement import calendar, limits
from settlement.language import syntax
from settlement.language.findings import RulesError
from settlement.language.indices import BUILT_IN, PERIOD
from settlement.language.passages import Passage
from settlement.language.rules import Rules
from settlement.language.scenario import parse_line, split_scenario
from settlement.language.symbols import Variable, key_of
from settlement.scenarios.lines import variables_of
from settlement.wording import listed

_FLIPPED = {"<": ">", "≤": "≥", ">": "<", "≥": "≤", "=": "="}
_STARTING = {"<": "before", "≤": "at or before", ">": "after", "≥": "at or after", "=": "at"}
_MOST_NAMED = 12


@dataclass(frozen=True)
class Said:
    """A line in `words`. For one that cannot be read, they say what is wrong."""

    number: int
    text: str
    words: str
    is_readable: bool = True


def in_words(scenario: str, *sides: Rules) -> list[Said]:
    variables = variables_of(*sides)
    nouns = {index.name: index.description for index in BUILT_IN}
    nouns |= {name: index.description or name for rules in sides for name, index in rules._symbols.indices.items()}
    passages = split_scenario(scenario)
    if len(passages) > limits.SCENARIO_LINES:
        return [Said(1, "", f"A scenario may have at most {limits.SCENARIO_LINES} lines.", is_readable=False)]
    return [_said(passage, variables, nouns) for passage in passages]


def _said(passage: Passage, variables: Mapping[str, Variable], nouns: Mapping[str, str]) -> Said:
    number, text = passage.at.line, passage.text.strip()
    try:
        line = parse_line(passage)
    except RulesError as error:
        return Said(number, text, error.findings[0].message, is_readable=False)
    target = line.target
    variable = None if target.start else variables.get(str(key_of(target)))
    subject = f"{variable.description} ({target.name})" if variable and variable.description else str(target)
    limits = list(_limits(line.condition, nouns)) if line.condition else ["throughout"] * bool(target.indices)
    words = " ".join([subject, "is", _effect(line, variable), ", ".join(limits)]).strip()
    return Said(number, text, f"{words}.")


def _effect(line: syntax.Formula, variable: Variable | None) -> str:
    unit, is_time = (variable.unit, variable.type.kind == "time") if variable else ("", False)
    match line.value:
        case syntax.Literal(bool(flag)):
            return f"set to {'yes' if flag else 'no'}"
        case syntax.Literal(str(text)):
            moment = _moment(line.value) if is_time else None
            return f"set to {calendar.format_time(moment) if moment else f'“{text}”'}"
        case syntax.Chain((same, term), ("×",)) if same == line.target and (factor := _number(term)):
            return f"multiplied by {factor}"
        case syntax.Chain((same, term), ("+" | "-" as sign,)) if same == line.target and (step := _number(term)):
            if is_time:
                return f"made {step} h {'later' if sign == '+' else 'earlier'}"
            return f"{'raised' if sign == '+' else 'lowered'} by {_amount(step, unit)}"
    return f"set to {_amount(value, unit)}" if (value := _number(line.value)) else "set by a formula"


def _number(node: syntax.Expression) -> str | None:
    match node:
        case syntax.Literal(Fraction() as value):
            return f"{Context(prec=2 * limits.DIGITS).divide(value.numerator, value.denominator):,f}"
        case syntax.Unary("-", syntax.Literal(Fraction()) as size):
            return f"-{_number(size)}"
    return None


def _amount(number: str, unit: str) -> str:
    if unit.startswith("€"):
        return f"{'-' * number.startswith('-')}€{number.lstrip('-')}{unit[1:]}"
    return f"{number} {unit}".rstrip()


def _limits(condition: syntax.Expression, nouns: Mapping[str, str]) -> Iterator[str]:
    starts: dict[str, list[tuple[str, datetime]]] = {}
    whom, has_more = [], False
    for term in _joined(condition, "and"):
        if bounds := _bounds(term):
            for index, relation, moment in bounds:
                starts.setdefault(index, []).append((relation, moment))
        elif names := _whom(term, nouns):
            whom.append(names)
        else:
            has_more = True
    if whom:
        yield f"for {', if that is also '.join(whom)}"
    yield from (_when(index, bounds, nouns) for index, bounds in starts.items())
    if has_more:
        yield f"where {'the rest of ' if whom or starts else ''}its condition holds"


def _joined(node: syntax.Expression, operator: str) -> list[syntax.Expression]:
    if isinstance(node, syntax.Chain) and node.operators[0] == operator:
        return [term for operand in node.operands for term in _joined(operand, operator)]
    return [node]


def _whom(node: syntax.Expression, nouns: Mapping[str, str]) -> str | None:
    """Words for a condition that does nothing but name some entities."""
    named: dict[str, list[str]] = {}
    others: list[str] = []
    for term in _joined(node, "or"):
        match term:
            case syntax.Comparison((syntax.IndexCall("Key", index), syntax.Literal(str(name))), ("=",)):
                named.setdefault(nouns.get(index.name, index.name), []).append(name)
            case syntax.Call("Default", (inner, syntax.Literal(False))) if words := _whom(inner, nouns):
                others.append(words)
            case syntax.Aggregate("Any", syntax.Range(_, syntax.IndexName() as outer, None), None, inner) if (
                words := _whom(inner, nouns)
            ):
                others.append(f"each {nouns.get(outer.name, outer.name)} that holds any of {words}")
            case _:
                return None
    own = (f"{noun}{'s' * (len(names) > 1)} {listed(names, most=_MOST_NAMED)}" for noun, names in named.items())
    return " and for ".join([*own, *others])


def _bounds(node: syntax.Expression) -> list[tuple[str, str, datetime]] | None:
    """What a comparison of `Start` with times says: each index, with its relation to a moment."""
    if not isinstance(node, syntax.Comparison):
        return None
    found = []
    for left, relation, right in zip(node.operands, node.operators, node.operands[1:], strict=False):
        is_flipped = isinstance(left, syntax.Literal)
        start, moment = (right, _moment(left)) if is_flipped else (left, _moment(right))
        if not (isinstance(start, syntax.IndexCall) and start.function == "Start" and moment and relation in _FLIPPED):
            return None
        found.append((start.index.name, _FLIPPED[relation] if is_flipped else relation, moment))
    return found


def _moment(node: syntax.Expression) -> datetime | None:
    if not (isinstance(node, syntax.Literal) and isinstance(node.value, str)):
        return None
    try:
        moment = calendar.parse_time(node.value)
    except calendar.TimeError:
        return None
    # Irish time cannot be worked out at the very ends of the calendar.
    return moment if 1 < moment.year < 9999 else None


def _when(index: str, bounds: list[tuple[str, datetime]], nouns: Mapping[str, str]) -> str:
    edges = dict(bounds)
    is_plain = len(edges) == len(bounds) and set(edges) <= {"≥", "<"}
    if index != PERIOD.name or not is_plain or any(each.minute % 30 or each.second for each in edges.values()):
        times = " and ".join(f"{_STARTING[relation]} {calendar.format_time(moment)}" for relation, moment in bounds)
        return f"in each {nouns.get(index, index)} that starts {times}"
    start, end = edges.get("≥"), edges.get("<")
    if start and end and start < end and all(each == calendar.midnight(calendar.day_of(each)) for each in (start, end)):
        first, last = calendar.day_of(start), calendar.day_of(end) - timedelta(days=1)
        return f"{'on' if first == last else 'from'} {calendar.format_days(first, last)}"
    since, until = (calendar.format_time(each) if each else "" for each in (start, end))
    if start and end and calendar.day_of(start) == calendar.day_of(end):
        since = since.partition(" on ")[0]
    return " ".join(f"{word} {time}" for word, time in (("from", since), ("until", until)) if time)
