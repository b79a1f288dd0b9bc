"""Algebra as it is printed, into the formula language. Only the notation changes: brackets and names stay as found."""

import re

from settlement.forms.names import Names
from settlement.forms.powers import with_powers
from settlement.language.functions import FUNCTIONS, KEYWORDS

NAME = r"[^\W\d_Σ][^\W_]*'*"
SUBSCRIPT = r" ?_\{[^{}]*\}"

# Two ordinary words in a row, or one that only a sentence has.
PROSE = re.compile(r"(?:\b(?!(?:if|then|else|and|or|not|in|where)\b)[a-z]{2,} +){2}|\b(?:is|the|shall|means)\b")
LONGEST_EQUATION = 5000

_SPELLINGS = str.maketrans("−–—‐‑*·⋅∙∗÷∑′’⩽⩾", "-----×××××/Σ''≤≥")
_RANGE = r"\w'*(?: ?(?:∈|in |[<≤=≠]) ?[^\W_]+'*)?"
_TOKEN = re.compile(
    rf"(?P<sum>Σ) ?(?:_\{{(?P<range>[^{{}}]*)\}}|(?P<bare>{_RANGE})(?!\w))?"
    rf"|(?P<name>{NAME})(?: ?_\{{(?P<subscript>[^{{}}]*)\}}|_(?P<short>[^\W_]+)"
    r"|(?P<typed>\[[^\W\d_][\w,' -]{0,20}\]))?"
    r"(?P<step>\(\w ?(?:- ?\d+|= ?0)\))?"
    r"|\d+(?:\.\d+)?%?|\S"
)
_OPENING, _CLOSING = ("(", "["), (")", "]")
_SPACED = frozenset("+-×/=<>≤≥≠") | KEYWORDS
_ENDS_A_TERM = (_SPACED | {","}) - {"×", "/"}


def standard(text: str) -> str:
    return text.translate(_SPELLINGS).replace("<=", "≤").replace(">=", "≥").replace("!=", "≠")


def has_open_bracket(text: str) -> bool:
    return sum(map(text.count, "([")) > sum(map(text.count, ")]"))


def translated(text: str, names: Names) -> str:
    text = re.sub(r"(?<=[\w)\]}]) +x +(?=[\w(\[])", " × ", standard(text).replace("&", " ")).strip(" ,;.")
    printed = re.sub(r"\|([^|]+)\|", r"Abs(\1)", text)
    text = with_powers(printed)
    if text.count("Power(") > printed.count("Power("):
        names.note("A superscript was read as a power. If it is a label or a footnote's mark, correct the formula.")
    written: list[str] = []
    depth = 0
    sums: list[int] = []
    for token in _TOKEN.finditer(text):
        word = _word(token, names)
        is_sign = word == "-" and (not written or written[-1].strip()[-1:] in "([,:+-×/=<>≤≥≠")
        # A sum reaches to the end of the product that follows it.
        while sums and sums[-1] == depth and not is_sign and (word in _ENDS_A_TERM or word in _CLOSING):
            written.append(")")
            sums.pop()
        depth += (word in _OPENING) - (word in _CLOSING)
        if word.endswith(": "):
            sums.append(depth)
        elif word in _SPACED and not is_sign:
            word = f" {word} "
        if written and re.match(r"\w", word) and re.search(r"[\w)\]]$", written[-1]):
            written.append(" ")
        written.append(", " if word == "," else word)
    return " ".join(("".join(written) + ")" * len(sums)).split()).replace("( ", "(")


def _word(token: re.Match[str], names: Names) -> str:
    if token["sum"]:
        return f"Sum({_range(token['range'] or token['bare'] or '', names)}: "
    if not (name := token["name"]):
        return {"{": "(", "}": ")"}.get(token[0], token[0])
    subscript = token["subscript"] or token["short"]
    if name.lower() in FUNCTIONS:
        return f"{FUNCTIONS[name.lower()]}({_range(subscript, names)}: " if subscript else token[0]
    if name.lower() in KEYWORDS:
        return name.lower() + token[0][len(name) :]
    if token["typed"]:
        return token[0]
    if token["step"] and subscript is None:
        name, subscript = names.split(name)
    return names.reference(name, subscript and subscript + (token["step"] or ""))


def _range(text: str, names: Names) -> str:
    text = re.sub(r"∀|\ball\b", "", text).strip()
    if not (found := re.fullmatch(r"(\w'*) *(∈|in|[<≤=≠]) *(\w+)", text)):
        return text.replace("∈", " in ")
    index, relation, other = found.groups()
    if relation in "=≠" and other in names.shapes:
        return f"{index} where {'not ' * (relation == '≠')}{names.reference(other, index)}"
    return f"{index} {relation.replace('∈', 'in').replace('≤', '<=')} {other}"
