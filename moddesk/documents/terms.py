"""A statement term by term, as it was typed. This needs no syntax tree, so it serves faulty drafting and redlines."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

from moddesk.documents import omml
from moddesk.documents.equations import indices, variable
from settlement.forms.blocks import Change, Equation, Run, merged
from settlement.language.functions import KEYWORDS, RESERVED
from settlement.language.passages import QUOTED

_INDEX = r"[^\W\d]\w*['′]*"
_LAST = r"(?:-[0-9]+)?"
# As `is_run_together` requires, one long index keeps its brackets.
_INDICES = rf"(?:{_INDEX}, ?)+(?:{_INDEX}{_LAST}|0)|[^\W\d]['′]*{_LAST}|0"
_TERM = re.compile(
    rf"(?P<gap>\s*)(?:(?P<quoted>{QUOTED})|Sum\((?P<range>[^():\"“#\n]{{1,80}}): ?"
    rf"|(?!(?i:{'|'.join(sorted(RESERVED | KEYWORDS))})\[)(?P<name>[^\W\d]\w*)\[(?P<indices>{_INDICES})\]"
    r"|(?P<other>[\w.'′]+%?|[<>!]=|\S))"
)
_ORDINARY = re.compile(r"[\w.'′%+\-−–×*·/÷=≠<≤>≥!(),:\[\]]+")
_OPERATORS = KEYWORDS | set("+−×/")
_SHORT, _LONG = 12, 36


@dataclass(frozen=True)
class Term:
    """`gap` is the space or the line break before it."""

    kind: Literal["variable", "sum", "sign", "text"]
    text: str
    subscript: str = ""
    gap: str = field(default="", compare=False)


def terms_of(statement: str, *, is_algebra: bool) -> list[Term]:
    """Signs are printed as such only in algebra: in a declaration, a hyphen may be part of a unit's name."""
    terms = []
    for found in _TERM.finditer(statement):
        _, is_broken, indent = found["gap"].rpartition("\n")
        gap = "\n" + " " * min(len(indent) - 4, 24) if is_broken else " " * bool(indent)
        if found["range"]:
            terms.append(Term("sum", "Σ", " ".join(found["range"].split()), gap))
        elif found["name"]:
            terms.append(Term("variable", found["name"], found["indices"].replace(" ", ""), gap))
        elif found["other"] and is_algebra and _ORDINARY.fullmatch(found["other"]):
            terms.append(Term("sign", omml.printed_signs(found["other"]), gap=gap))
        else:
            terms.append(Term("text", found["quoted"] or found["other"], gap=gap))
    return terms


def as_text(terms: Sequence[Term], change: Change = "") -> tuple[Run, ...]:
    runs = []
    for term in terms:
        runs += [Run(term.gap + term.text, change=change), Run(_below(term), subscript=True, change=change)]
        runs.append(Run("(" * (term.kind == "sum"), change=change))
    return merged(runs)


def as_equations(terms: Sequence[Term], change: Change = "") -> Iterator[Run | Equation]:
    for first, *rest in _stretches(terms):
        if first.kind == "text":
            yield from as_text([first], change)
        else:
            yield from merged([Run(first.gap, change=change)])
            yield Equation(omml.joined(_boxes([replace(first, gap=""), *rest])).markup, change)


def _stretches(terms: Sequence[Term]) -> list[list[Term]]:
    """Short equations, so that a line can wrap between them, best of all before an operator."""
    stretches: list[list[Term]] = []
    length = 0
    for term in terms:
        is_operator = term.text in _OPERATORS
        is_apart = "\n" in term.gap or (term.gap and length > (_SHORT if is_operator else _LONG))
        if not stretches or is_apart or "text" in (term.kind, stretches[-1][0].kind):
            stretches.append([])
            length = 0
        stretches[-1].append(term)
        length += len(term.gap + term.text + term.subscript)
    return stretches


def _boxes(terms: Sequence[Term]) -> Iterator[omml.Box]:
    signs = ""
    for term in terms:
        signs += term.gap + term.text * (term.kind == "sign")
        if term.kind != "sign":
            yield from (omml.words(signs), _box(term))
            signs = ""
    yield omml.words(signs)


def _below(term: Term) -> str:
    return omml.printed_signs(term.subscript).replace(" in ", "∈")


def _box(term: Term) -> omml.Box:
    if term.kind == "sum":
        is_plain = re.fullmatch(rf"{_INDEX}(?: (?:in|<|<=) {_INDEX})?", term.subscript)
        return omml.summed(indices(term.subscript) if is_plain else omml.words(_below(term)), omml.words("("))
    return variable(term.text, term.subscript)
