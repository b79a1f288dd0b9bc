"""What the word that is being typed may be the start of."""

import re
from dataclasses import dataclass

from proposals.codes.editions import edition_of
from proposals.codes.legend import legend_of
from proposals.codes.models import CodeVersion
from settlement import RuleBook
from settlement.language.functions import INDEX_FUNCTIONS, RANGE_FUNCTIONS, VALUE_FUNCTIONS
from settlement.language.new_numbers import GLOSSARY

MOST_OFFERED = 8
_NAME = re.compile(r"(?<![\w\\])[^\W\d]\w*\Z")
_IN_TEXT = re.compile(r'(?:[^"#]|"[^"]*")*+.')
_FUNCTIONS = {name: f"{name}(u in Ω: …)" for name in RANGE_FUNCTIONS} | INDEX_FUNCTIONS
_FUNCTIONS |= {name: each.example for name, each in VALUE_FUNCTIONS.items()}
_STATEMENTS = {
    "outcome ": "What a run measures, as in outcome PAY[u,γ]",
    'claim "': 'What a run tests, as in claim "Nobody loses" for u,γ: …',
    'caveat "': "A warning that is shown on each result",
    "when ": "A formula for one case, as in when X[u] > 0: Y[u] = …",
}


@dataclass(frozen=True)
class Completion:
    """`text` takes the place of `typed`, which is what lies just before the cursor."""

    typed: str
    text: str
    meaning: str
    unit: str = ""


def in_formula(version: CodeVersion, draft: RuleBook, before: str) -> list[Completion]:
    """`before` is the line up to the cursor. Names that start so come first, and then those whose meaning has it."""
    word = _NAME.search(before)
    if not word or _IN_TEXT.match(before):
        return []
    typed, wanted = word[0], word[0].casefold()
    legend = legend_of(version).amended_by(draft)
    is_index = bool(re.search(r"\[[\w', ]*\Z", before)) and not re.search(r"(?i)\b(max|min)\[[\w', ]*\Z", before)
    meanings = [each for each in legend.meanings.values() if each.name.is_index == is_index]
    meanings.sort(key=lambda each: (not each.name.word.startswith(typed), each.paragraph not in legend.local))
    named = [each for each in meanings if each.name.word.casefold().startswith(wanted)]
    named.sort(key=lambda each: each.name.word != typed)
    described = [each for each in meanings if len(wanted) > 2 and f" {wanted}" in f" {each.description.casefold()}"]
    others = {} if is_index else {f"{name}(": example for name, example in _FUNCTIONS.items()}
    others |= _STATEMENTS if before == typed else {}
    offered = [
        *(Completion(typed, each.written, each.description, each.unit) for each in named[:MOST_OFFERED]),
        *(Completion(typed, text, meaning) for text, meaning in others.items() if text.casefold().startswith(wanted)),
        *(Completion(typed, each.written, each.description, each.unit) for each in described[:MOST_OFFERED]),
    ]
    # A word that is whole already needs no list in the way of the next key.
    is_whole = any(each.text == typed for each in offered) or typed in ("if", "then", "else", "and", "or", "not", "in")
    return [] if is_whole else list(dict.fromkeys(offered))[:MOST_OFFERED]


def in_prose(version: CodeVersion, draft: RuleBook, before: str) -> list[Completion]:
    """Defined terms, which the Code writes with capitals, by the longest run of words that starts one."""
    paragraphs = edition_of(version).paragraphs | {each.number: each for each in draft.paragraphs}
    terms = [each for number, each in paragraphs.items() if number.startswith(GLOSSARY) and not each.is_blank]
    for word in re.finditer(r"\b\w", before):
        typed = before[word.start() :]
        found = [each for each in terms if each.title.startswith(typed) and each.title != typed.strip()]
        if found and len(typed) > 2:
            return [Completion(typed, each.title, _opening(each.body)) for each in found[:MOST_OFFERED]]
    return []


def _opening(body: str) -> str:
    words = " ".join(body.partition("```")[0].split())
    return words if len(words) < 90 else f"{words[:90].rsplit(' ', 1)[0]} …"
