"""From the text of one statement to its syntax tree, or to an error that says how to mend the text."""

import re
from functools import cache
from pathlib import Path

from lark import Lark, Token, Tree, UnexpectedInput, UnexpectedToken
from lark.exceptions import VisitError

from settlement.language import syntax
from settlement.language.brackets import algebra_of, check_brackets
from settlement.language.builder import TreeBuilder
from settlement.language.findings import RulesError, fault
from settlement.language.functions import KEYWORDS
from settlement.language.rulebook import Passage
from settlement.wording import listed

MAX_STATEMENT_LENGTH = 50_000
MAX_NESTING = 100

_EXPECTED = {
    "NUMBER": "a number",
    "NAME": "a name",
    "WORD": "a unit such as €/MWh, or flag, time, text or number",
    "TEXT": "text in double quotes",
    "_DEFINED_AS": '"="',
    "COLON": '":"',
    "_KEY": '"key"',
    "_WHERE": '"where"',
    "_BY": '"by"',
    "_DEFAULT": '"default"',
}
_CONTINUATION = re.compile(r"[-−–+×*·/=<>≤≥,)\]]|(then|else|if|and|or|where)\b")
_THOUSANDS = re.compile(r"(?<![\w.])[0-9]+,0[0-9]{2}\b")


def parse_statement(statement: Passage) -> syntax.Statement:
    """Raises `RulesError` for a statement that cannot be read."""
    if len(statement.text) > MAX_STATEMENT_LENGTH:
        message = f"A statement may have at most {MAX_STATEMENT_LENGTH:,} characters. Split it into several variables."
        raise fault("too-large", statement.at, message)
    check_brackets(statement)
    if number := _THOUSANDS.search(algebra_of(statement)):
        message = f"Write {number[0]} without a comma. If it is two values, drop the leading zero."
        raise fault("syntax", statement.place(number.start()), message)
    try:
        tree = _parser().parse(statement.text)
    except UnexpectedInput as error:
        raise _explained(error, statement) from None
    if _depth(tree) > MAX_NESTING:
        message = f"Terms may be nested at most {MAX_NESTING} deep. Give an inner part a variable of its own."
        raise fault("too-large", statement.at, message)
    try:
        return TreeBuilder(statement).transform(tree)
    except VisitError as error:
        raise error.orig_exc from None


@cache
def _parser() -> Lark:
    grammar = Path(__file__).with_name("grammar.lark").read_text(encoding="utf-8")
    return Lark(grammar, start="statement", parser="lalr", propagate_positions=True)


def _depth(tree: Tree[Token]) -> int:
    depth, level = 0, [tree]
    while level:
        depth += any(node.data != "arguments" for node in level)
        level = [child for node in level for child in node.children if isinstance(child, Tree)]
    return depth


def _explained(error: UnexpectedInput, statement: Passage) -> RulesError:
    algebra = algebra_of(statement)
    ended = isinstance(error, UnexpectedToken) and error.token.type == "$END"
    offset = max(len(algebra.rstrip()) - 1, 0) if ended else error.pos_in_stream or 0
    found = "" if ended else re.findall(r"\w+|\S|$", statement.text[offset:])[0]
    opening = "The statement ends too soon." if ended else f'"{found}" cannot stand here.'
    expected = set(getattr(error, "expected", None) or getattr(error, "allowed", None) or ())
    return fault("syntax", statement.place(offset), f"{opening} {_cure(found, expected, algebra)}")


def _cure(found: str, expected: set[str], algebra: str) -> str:
    words = re.findall(r"\w+", algebra)
    if _CONTINUATION.match(algebra):
        return "If this line continues the statement above, indent it."
    if found in ('"', "“", "”"):
        return "Text needs a double quote at each end, on one line, and stands only where text is expected."
    if shouted := [word for word in words if word.lower() in KEYWORDS and word not in KEYWORDS and word == found]:
        return f'Write "{shouted[0].lower()}" in lower case.'
    if "NUMBER" in expected:
        return "A value must come next, such as a number or a variable."
    if words.count("if") > min(words.count("then"), words.count("else")):
        return 'Each "if" needs a "then" and an "else".'
    if "TIMES" in expected and "PLUS" in expected:
        return "Join two terms with an operator, such as + or ×."
    names = [text for terminal, text in _EXPECTED.items() if terminal in expected]
    if not names:
        return "Remove it, or start a new statement in column one."
    return f"Expected {listed(names, joiner='or')}."
