"""Chooses how each statement is shown. Whatever is chosen, `settlement.forms.statements` can read it back."""

import re
from collections.abc import Iterator

from moddesk.documents.equations import lines_of
from moddesk.documents.terms import Term, as_equations, as_text, terms_of
from settlement.forms.blocks import Change, Equation, Paragraph, Run, Statement, Style
from settlement.forms.markup import tidied
from settlement.language import syntax
from settlement.language.parser import parsed
from settlement.language.passages import Passage

# Typed, these are faults. Typeset, they could not be told from the notation of an equation, and would be mended.
_NOTATION = re.compile("[{}^√Σ∑∈&\\\\⁰¹²³⁴-⁹]|(?<!\\w)_|_(?!\\w)")
_SIMPLE_TEXT = re.compile(r"[\w :./-]+")
# Programs refuse XML that is nested over 256 deep, and one level of a formula may take nine.
_DEEPEST = 24


def typeset(statement: Statement, change: Change = "") -> Paragraph:
    if is_shown_as_typed(statement):
        return Paragraph(Style.TYPED_FORMULA, (Run(statement.text, change=change),), change=change)
    return Paragraph(Style.FORMULA, tuple(_pieces(statement, change)), change=change)


def is_shown_as_typed(statement: Statement) -> bool:
    algebra = Passage(statement.text).algebra
    return bool(_NOTATION.search(algebra)) or tidied(algebra).split() != algebra.split()


def is_formula(statement: Statement) -> bool:
    tree = parsed(statement.text)
    return isinstance(tree, syntax.Formula) if tree else "=" in Passage(statement.text).algebra


def terms_in(statement: Statement) -> list[Term]:
    is_algebra = is_formula(statement) or isinstance(parsed(statement.text), syntax.Claim | syntax.IndexDeclaration)
    return terms_of(statement.text, is_algebra=is_algebra)


def _pieces(statement: Statement, change: Change) -> Iterator[Run | Equation]:
    tree = parsed(statement.text)
    # LibreOffice neither strikes out a deleted equation nor removes it when the change is accepted.
    if change == "del" or not is_formula(statement):
        yield from as_text(terms_in(statement), change)
    elif isinstance(tree, syntax.Formula) and "#" not in statement.text and _fits_an_equation(tree):
        for number, line in enumerate(lines_of(tree, statement.text)):
            if number:
                yield Run("\n", change=change)
            yield Equation(line.markup, change)
    else:
        yield from as_equations(terms_in(statement), change)


def _fits_an_equation(tree: syntax.Formula) -> bool:
    values = (node.value for node in syntax.walk(tree) if isinstance(node, syntax.Literal))
    return _depth(tree) <= _DEEPEST and all(_SIMPLE_TEXT.fullmatch(each) for each in values if isinstance(each, str))


def _depth(node: syntax.Node) -> int:
    """Each division is one fraction inside another."""
    fractions = node.operators.count("/") if isinstance(node, syntax.Chain) else 0
    return max(fractions, 1) + max(map(_depth, syntax.children(node)), default=0)
