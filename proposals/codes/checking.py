"""The checker's findings, for text that is held in the database."""

import re
from dataclasses import dataclass
from functools import lru_cache

from settlement import Finding, RuleBook, Rules, load_rules

_WORD = re.compile(r"[\w']+|.?")


def rules_of(code: RuleBook, *amendments: RuleBook) -> Rules:
    """The checked rules. Stored text never changes, so pages share the work."""
    return _rules_of(*((book.name, book.text) for book in (code, *amendments)))


@lru_cache(maxsize=128)
def _rules_of(*books: tuple[str, str]) -> Rules:
    return load_rules(*(RuleBook.parse(text, name=name) for name, text in books))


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


def faults_in(book: RuleBook, rules: Rules) -> list[Fault]:
    """The findings that lie in one of the rules' books, errors first."""
    lines = book.text.split("\n")
    faults = []
    for finding in rules.findings:
        if finding.file == book.name:
            line, start = lines[finding.line - 1], finding.column - 1
            word = _WORD.findall(line, start)[0]
            faults.append(Fault(finding, line[:start].lstrip(), word, line[start + len(word) :]))
    return sorted(faults, key=lambda fault: (not fault.is_error, fault.finding.line))
