"""The checker's findings, for text that is held in the database."""

import re
import threading
from collections.abc import Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass
from functools import lru_cache

from settlement import Finding, RuleBook, Rules, load_rules
from settlement.language.rules import amend

_WORD = re.compile(r"Error! Reference source not found|[\w']+|.?")
_MOST_CONTEXT = 60
_KINDS = {
    "unbalanced-bracket": "Brackets that do not balance",
    "syntax": "A statement that cannot be read",
    "unknown-name": "A name that is not defined",
    "index-mismatch": "The wrong indices",
    "unused-index": "A sum over the wrong index",
    "type-mismatch": "The wrong kind of value",
    "cycle": "A circular definition",
    "duplicate-definition": "A second definition",
    "duplicate-paragraph": "A number used twice",
    "unit-mismatch": "Units that do not match",
    "shadowed-index": "An index used twice over",
    "unused-variable": "A variable that nothing uses",
    "no-starting-value": "A running figure with no start",
    "broken-reference": "A broken cross-reference",
    "unread-formula": "A formula among the words",
}


@lru_cache(maxsize=512)
def book_of(text: str, name: str) -> RuleBook:
    return RuleBook.parse(text, name=name)


def rules_of(code: RuleBook, *amendments: RuleBook) -> Rules:
    """The checked rules. Stored text never changes, so pages share the work."""
    # A whole Code takes seconds to check, so readers who arrive together wait for the first.
    with _turn_at(code.name):
        _rules_of((code.name, code.text))
    return _rules_of(*((book.name, book.text) for book in (code, *amendments)))


@lru_cache(maxsize=128)
def _turn_at(name: str) -> AbstractContextManager[bool]:
    return threading.Lock()


@lru_cache(maxsize=128)
def _rules_of(*books: tuple[str, str]) -> Rules:
    if len(books) == 1:
        return load_rules(RuleBook.parse(books[0][1], name=books[0][0]))
    return amend(_rules_of(books[0]), *(book_of(text, name) for name, text in books[1:]))


@dataclass(frozen=True)
class Fault:
    """A finding with the line that it is on, split around the word that it points at."""

    finding: Finding
    before: str
    word: str
    after: str

    @property
    def is_error(self) -> bool:
        return self.finding.severity == "error"

    @property
    def kind(self) -> str:
        return _KINDS.get(self.finding.code, self.finding.code.replace("-", " ").capitalize())


def faults_in(book: RuleBook, rules: Rules) -> list[Fault]:
    """The findings that lie in one of the rules' books, errors first."""
    return faults_among(rules.findings, book)


def faults_elsewhere(code: RuleBook, amended: Rules) -> list[Fault]:
    """What an amendment would break in the paragraphs of a Code that it leaves as they are."""
    before = {(each.code, each.line, each.column) for each in rules_of(code).findings}
    return faults_among([each for each in amended.findings if (each.code, each.line, each.column) not in before], code)


def faults_among(findings: Sequence[Finding], book: RuleBook) -> list[Fault]:
    lines = book.text.split("\n") if findings else []
    faults = []
    for finding in findings:
        if finding.file == book.name:
            line, start = lines[finding.line - 1], finding.column - 1
            word = _WORD.findall(line, start)[0]
            before, after = line[:start].lstrip(), line[start + len(word) :]
            faults.append(Fault(finding, _shortened(before[::-1])[::-1], word, _shortened(after)))
    return sorted(faults, key=lambda fault: (not fault.is_error, fault.finding.line))


def _shortened(text: str) -> str:
    return text if len(text) <= _MOST_CONTEXT else f"{text[:_MOST_CONTEXT].rsplit(' ', 1)[0]} …"
