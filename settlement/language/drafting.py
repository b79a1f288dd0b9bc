"""Warnings about drafting that runs, but is probably not what its author meant."""

import re
from collections.abc import Collection, Iterable, Iterator, Sequence

from settlement.language import syntax
from settlement.language.findings import Finding, finding
from settlement.language.rulebook import Passage
from settlement.language.symbols import Key, Symbols, key_of

_LOST_REFERENCE = re.compile(r"(Error!\s*)?Reference\s+source\s+not\s+found", re.IGNORECASE)
_CITATION = re.compile(r"\w+(?:\.\w+)*")


def unused_variables(
    statements: Sequence[syntax.Statement], symbols: Symbols, *, mentioned: Collection[str]
) -> Iterator[Finding]:
    """Variables that an amendment declares and nothing else uses. `mentioned` names may be in use, unread."""
    used = {key for keys in symbols.orders.values() for key in keys}
    for statement in statements:
        used |= _used_by(statement)
    for key, variable in symbols.variables.items():
        if key.role == "value" and variable.at.in_amendment and key not in used and key.name not in mentioned:
            message = f"Nothing uses {key}. Check the spelling in the formula that should, or remove it."
            yield finding("unused-variable", variable.at, message)


def broken_references(prose: Iterable[Passage], deleted: Collection[str]) -> Iterator[Finding]:
    for passage in prose:
        for lost in _LOST_REFERENCE.finditer(passage.text):
            message = "Word has lost a cross-reference here. Write the number of the paragraph that is meant."
            yield finding("broken-reference", passage.place(lost.start()), message)
        for cited in _CITATION.finditer(passage.text) if deleted else ():
            if cited[0] in deleted:
                message = (
                    f"This cites {cited[0]}, which the amendment deletes. Cite another paragraph, or keep that one."
                )
                yield finding("broken-reference", passage.place(cited.start()), message)


def _used_by(statement: syntax.Statement) -> set[Key]:
    used = {key_of(node) for node in syntax.walk(statement) if isinstance(node, syntax.Reference)}
    if isinstance(statement, syntax.Declaration | syntax.Formula):
        used.discard(key_of(statement.target))
    return used
