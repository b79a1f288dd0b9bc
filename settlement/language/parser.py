"""From the text of one statement to its syntax tree."""

import re
from functools import cache, lru_cache
from pathlib import Path

from lark import Lark, Token, Tree, UnexpectedInput
from lark.exceptions import VisitError

from settlement import limits
from settlement.language import syntax
from settlement.language.brackets import check_brackets
from settlement.language.builder import TreeBuilder
from settlement.language.findings import RulesError, fault
from settlement.language.mending import explained
from settlement.language.passages import Passage

_THOUSANDS = re.compile(r"(?<![\w.])[0-9]++,0[0-9]{2}\b")
_LONG_NAME = re.compile(rf"\b[^\W\d]\w{{{limits.NAME_CHARACTERS}}}")


# Both sides of a comparison read the same Code.
@lru_cache(maxsize=4096)
def parse_statement(statement: Passage) -> syntax.Statement:
    """Raises `RulesError` for a statement that cannot be read."""
    _check_size(statement)
    check_brackets(statement)
    # The grammar would read Min(x, 1,000) as the least of x, 1 and 0.
    if number := _THOUSANDS.search(statement.algebra):
        message = "Write this number without a comma. If it is two values, drop the leading zero."
        raise fault("syntax", statement.place(number.start()), message)
    try:
        tree = _parser().parse(statement.text)
    except UnexpectedInput as error:
        raise explained(error, statement) from None
    if _depth(tree) > limits.NESTING:
        message = f"Terms may be nested at most {limits.NESTING} deep. Give an inner part a variable of its own."
        raise fault("too-large", statement.at, message)
    try:
        return TreeBuilder(statement).transform(tree)
    except VisitError as error:
        raise error.orig_exc from None


def parsed(text: str) -> syntax.Statement | None:
    """For a statement on its own, where it does not matter why it cannot be read."""
    try:
        return parse_statement(Passage(text))
    except RulesError:
        return None


def _check_size(statement: Passage) -> None:
    if len(statement.text) > limits.STATEMENT_CHARACTERS:
        message = f"A statement may have at most {limits.STATEMENT_CHARACTERS:,} characters. Split it into several."
        raise fault("too-large", statement.at, message)
    if name := _LONG_NAME.search(statement.algebra):
        message = f"A name may have at most {limits.NAME_CHARACTERS} characters. Shorten it."
        raise fault("too-large", statement.place(name.start()), message)


@cache
def _parser() -> Lark:
    grammar = Path(__file__).with_name("grammar.lark").read_text(encoding="utf-8")
    return Lark(grammar, start="statement", parser="lalr", propagate_positions=True)


def _depth(tree: Tree[Token]) -> int:
    """How many terms lie one inside another, not counting the statement itself or the innermost value."""
    deepest, waiting = 0, [(tree, -1)]
    while waiting:
        node, depth = waiting.pop()
        deepest = max(deepest, depth)
        depth += node.data not in ("arguments", "ranged", "membership")
        waiting += [(child, depth) for child in node.children if isinstance(child, Tree)]
    return deepest
