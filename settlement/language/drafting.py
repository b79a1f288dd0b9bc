"""Warnings about drafting that runs, but is probably not what its author meant."""

import re
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from itertools import islice

from settlement.language import syntax
from settlement.language.findings import Finding, finding
from settlement.language.parser import parsed
from settlement.language.passages import Passage
from settlement.language.symbols import Key, Symbols, key_of

_LOST_REFERENCE = re.compile(r"(Error!\s*+)?Reference\s++source\s++not\s++found", re.IGNORECASE)
# A whole number is a citation only where the prose says so: "paragraph 5", but not "5 MW".
# Before Python 3.11.5 a possessive group keeps part of a failed repeat, such as a full stop, so these are atomic.
_CITATION = re.compile(
    r"\b(?P<cue>(?:paragraph|section|clause)s?\s++)?"
    r"(?P<number>\w++(?>(?:\.\w++)*))(?P<part>(?>(?:\(\w++\))*))",
    re.IGNORECASE,
)
_FORMULA = re.compile(
    r"^[^\S\n]*+(?P<text>(?:when\b[^:\n]*+:\s*+)?\w++(?:\[[^]\n]*+\] *+[=:]| *+=| *+:[^\"\n]*+\")[^\n]*+)", re.MULTILINE
)
_MOST_IN_A_PASSAGE = 100


def unused_variables(
    statements: Sequence[syntax.Statement],
    symbols: Symbols,
    *,
    mentioned: Collection[str],
    is_final: Callable[[Key], bool],
) -> Iterator[Finding]:
    """Variables that an amendment declares and nothing else uses. `mentioned` names may be in use, unread."""
    declared = [key for key, each in symbols.variables.items() if key.role == "value" and each.at.in_amendment]
    names = {key.name for key in declared}
    used = {key for keys in symbols.orders.values() for key in keys}
    for statement in statements:
        if any(reference.name in names for reference in statement.references):
            used |= _used_by(statement)
    # A use with the wrong indices has its own finding.
    mentioned = {*mentioned, *(key.name for key in used if key not in symbols.variables)}
    for key in declared:
        if key not in used and key.name not in mentioned and not is_final(key):
            message = f"Nothing uses {key}. Check the spelling in the formula that should, or make it an outcome."
            yield finding("unused-variable", symbols.variables[key].at, message)


def broken_references(prose: Iterable[Passage], deleted: Collection[str]) -> Iterator[Finding]:
    for passage in prose:
        for lost in islice(_LOST_REFERENCE.finditer(passage.text), _MOST_IN_A_PASSAGE):
            message = "Word has lost a cross-reference here. Write the number of the paragraph that is meant."
            yield finding("broken-reference", passage.place(lost.start()), message)
        for offset, number in islice(_citations(passage.text, deleted), _MOST_IN_A_PASSAGE):
            message = f"This cites {number}, which the amendment deletes. Cite another paragraph, or keep that one."
            yield finding("broken-reference", passage.place(offset), message)


def unread_formulas(passages: Iterable[Passage]) -> Iterator[Finding]:
    """Statements that stand in no formula block: the first in each passage, since one cure serves them all."""
    for passage in passages:
        for line in islice(_FORMULA.finditer(passage.text), 3):
            if parsed(line["text"]) or line["text"].rstrip().endswith("="):
                message = "This is read as prose, and is not run. To run it, put it in a block labelled ```formula."
                yield finding("unread-formula", passage.place(line.start("text")), message)
                break


def _citations(text: str, numbers: Collection[str]) -> Iterator[tuple[int, str]]:
    for match in _CITATION.finditer(text) if numbers else ():
        for number in (match["number"] + match["part"], match["number"]):
            if number in numbers and (match["cue"] or not (number.isdigit() or number.isalpha())):
                yield match.start("number"), number
                break


def _used_by(statement: syntax.Statement) -> set[Key]:
    own = statement.target if isinstance(statement, syntax.Declaration | syntax.Formula) else None
    used = {key_of(node) for node in statement.references if node is not own}
    return used - {key_of(own)} if own and not own.start else used
