"""Says how to mend a statement that the grammar refuses."""

import re
import unicodedata

from lark import UnexpectedInput, UnexpectedToken

from settlement.language.findings import RulesError, fault
from settlement.language.functions import KEYWORDS
from settlement.language.passages import Passage
from settlement.wording import listed

_EXPECTED = {
    "NAME": "a name",
    "WORD": "a unit such as €/MWh, or flag, time, text or number",
    "TEXT": "text in double quotes",
    "_DEFINED_AS": '"="',
    "COLON": '":"',
    "_OF": '"of"',
    "_KEY": '"key"',
    "_WITHIN": '"within"',
    "_FOR": '"for"',
    "_WHERE": '"where"',
    "_ORDERED": '"ordered by"',
    "_BY": '"by"',
    "_DEFAULT": '"default"',
}
# What people bring from spreadsheets, programs and printed algebra, by how the text goes on from the fault.
_HABITS = {
    r"(?<==)=": "Compare with a single =.",
    r"(?<=<)>": 'Write ≠ or != for "is not".',
    r"(?<==)[<>]": "Write <= or >=, with the = last.",
    r"\^|(?<=\*)\*|[²³]": "Write a power like Power(x, 2).",
    r"[{}]": "Use round or square brackets.",
    r"&": 'Write "and".',
    r"\|": 'Write "or", or Abs(x) for a size.',
    r"!": 'Write "not".',
    r";": "Put a comma between arguments, and each statement on a line of its own.",
    r"[Σ∑]": "Write a sum like Sum(u in Ω: X[u]).",
    r"∈": 'Write "in".',
    r"[€£$]": "Write the number alone. It takes the unit that it meets.",
    r"(?:(?<=[0-9])|(?<=[0-9] ))(?:[kMG]Wh?|h|hours?|EUR|euros?)\b": (
        "Write the number alone. It takes the unit that it meets, so convert it if that is another."
    ),
    r"—": "Write - for a minus.",
    r"x\s": "Write × or * to multiply.",
    r"(?<=[0-9])[eE][-+]?[0-9]": "Write the number in full, with no exponent.",
    r"(?<=[0-9]),[0-9]": "Write a number with a decimal point, and with no comma.",
    r"[\"“”]": "Text needs a double quote at each end, on one line, and stands only where text is expected.",
    r"['‘’]": "Text takes double quotes, and a prime follows its index with no space.",
}
_STATEMENT_WORDS = {"index", "list", "span", "outcome", "caveat", "claim"}
_CLAUSE_WORDS = {"default", "key", "within", "of", "ordered", "by", "for"}
_CONTINUATION = re.compile(r"[-−–+×*·/=<>≤≥,)\]]|(then|else|and|or|where)\b")
_NEW_STATEMENT = re.compile(r"(when|index|list|span|outcome|caveat|claim)\b|\w++(\[[^]\n]*+\])?\s*+[:=]")


def explained(error: UnexpectedInput, statement: Passage) -> RulesError:
    expected = set(error.accepts if isinstance(error, UnexpectedToken) else getattr(error, "allowed", None) or ())
    if isinstance(error, UnexpectedToken) and error.token.type == "$END":
        at = statement.place((error.token.end_pos or 1) - 1)
        return fault("syntax", at, f"The statement ends too soon. {_cure('', expected, statement.algebra)}")
    offset = error.pos_in_stream or 0
    found = re.findall(r"\w+|\S|$", statement.text[offset : offset + 40])[0]
    cure = _habit(statement, offset, expected) or _cure(found, expected, statement.algebra)
    return fault("syntax", statement.place(offset), f"{_shown(found)} cannot stand here. {cure}")


def _shown(found: str) -> str:
    if not found.isprintable():
        return f"The hidden character {unicodedata.name(found, ascii(found))}"
    return "This quote" if found in ('"', "“", "”") else f'"{found}"'


def _habit(statement: Passage, offset: int, expected: set[str]) -> str | None:
    before = statement.algebra[:offset]
    if "WORD" in expected:
        return None
    if "$END" in expected and not before.rpartition("\n")[2].strip() and _NEW_STATEMENT.match(statement.text, offset):
        return "If this line is a new statement, start it in column one."
    return next((cure for habit, cure in _HABITS.items() if re.compile(habit).match(statement.text, offset)), None)


def _cure(found: str, expected: set[str], algebra: str) -> str:
    words = re.findall(r"\w+", algebra)
    if not found.isprintable():
        return "Delete it, or type the line again."
    if _CONTINUATION.match(algebra):
        return "If this line continues the statement above, indent it."
    shouted = [word for word in words if word.lower() in KEYWORDS - {word}]
    shouted += [word for word in (*words[:1], found) if word.lower() in (_STATEMENT_WORDS | _CLAUSE_WORDS) - {word}]
    if shouted:
        return f'Write "{shouted[0].lower()}" in lower case.'
    if "NUMBER" in expected:
        return "A value must come next, such as a number or a variable."
    if expected & {"_THEN", "_ELSE"} or found in ("then", "else"):
        return 'Each "if" needs one "then" and one "else".'
    if "COLON" in expected and found in (")", "]"):
        return 'Put ":" and a term after the range, as in Count(u where X[u] > 0: true).'
    if "COLON" in expected and "PLUS" in expected:
        return 'Put ":" after the condition or range, or join two terms with an operator such as + or ×.'
    if "PLUS" in expected:
        return "Join two terms with an operator, such as + or ×."
    names = [text for terminal, text in _EXPECTED.items() if terminal in expected]
    return f"Expected {listed(names, joiner='or')}." if names else "Remove it, or start a new statement in column one."
