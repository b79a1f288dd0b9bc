"""The statement that a finding lies in, and what the checker would say if it were changed."""

import re
from collections import Counter
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

from settlement.language import syntax
from settlement.language.checker import check_claim, check_formula, check_outcome
from settlement.language.findings import Finding, RulesError
from settlement.language.parser import parse_statement, parsed
from settlement.language.passages import Passage
from settlement.language.rulebook import RuleBook
from settlement.language.rules import Rules
from settlement.language.symbols import Symbols

WORD = re.compile(r"[^\W\d]\w*['′’‘″]*")


@dataclass(frozen=True)
class Fix:
    """Puts `text` in place of the characters from `start` up to `end`."""

    label: str
    start: int
    end: int
    text: str

    def applied_to(self, text: str) -> str:
        return text[: self.start] + self.text + text[self.end :]


@dataclass(frozen=True)
class Site:
    """Offsets count from the statement's start, which is at `origin` in its book. The finding is at `offset`."""

    finding: Finding
    text: str
    origin: int
    margin: int
    offset: int
    rules: Rules

    @classmethod
    def of(cls, finding: Finding, book: RuleBook, rules: Rules) -> Self | None:
        lines = book.text.split("\n")
        blocks = (block for each in (book._head, *book.paragraphs) for block in each._blocks if not block.fault)
        for statement in (each for block in blocks for each in block.statements):
            at = statement.at
            if at.line <= finding.line <= at.line + statement.text.count("\n"):
                origin = _offset(lines, at.line, at.column)
                # The lines of a quoted or indented block have margins, which its statements lack.
                if book.text.startswith(statement.text, origin):
                    offset = _offset(lines, finding.line, finding.column) - origin
                    return cls(finding, statement.text, origin, at.column - 1, offset, rules)
        return None

    def in_book(self, fix: Fix) -> Fix:
        return replace(fix, start=fix.start + self.origin, end=fix.end + self.origin)

    @property
    def symbols(self) -> Symbols:
        return self.rules._symbols

    @cached_property
    def algebra(self) -> str:
        return Passage(self.text).algebra

    @cached_property
    def word(self) -> str:
        found = WORD.match(self.text, self.offset)
        return found[0] if found else ""

    @cached_property
    def statement(self) -> syntax.Statement | None:
        return parsed(self.text)

    @cached_property
    def reference(self) -> syntax.Reference | None:
        """The variable that the finding points at."""
        references = self.statement.references if self.statement else ()
        return next((each for each in references if self.offset_of(each) == self.offset), None)

    def offset_of(self, node: syntax.Node) -> int:
        return _offset(self.text.split("\n"), node.at.line, node.at.column)

    def end_of_term(self, start: int) -> int:
        """The end of a name or number with any brackets that follow it, or of a term in brackets."""
        head = re.compile(r"[\w.%'′’]*(?:\s*(?=[\[(]))?").match(self.algebra, start)
        assert head
        depth = 0
        for position in range(head.end(), len(self.algebra)):
            depth += (self.algebra[position] in "([") - (self.algebra[position] in ")]")
            if depth <= 0:
                return position + 1 if position > head.end() else position
        return head.end()

    def unreadable_from(self, fix: Fix) -> int | None:
        """Where the changed statement first cannot be read, if anywhere."""
        text = fix.applied_to(self.text)
        try:
            parse_statement(Passage(text))
        except RulesError as error:
            return _offset(text.split("\n"), error.findings[0].line, error.findings[0].column)
        return None

    def faults(self, fix: Fix | None = None, symbols: Symbols | None = None) -> Counter[str]:
        """How many findings of each code the statement has, with a fix or with other symbols."""
        symbols = symbols or self.symbols
        found: list[Finding] = []
        try:
            match statement := parse_statement(Passage(fix.applied_to(self.text) if fix else self.text)):
                case syntax.Formula():
                    found = check_formula(statement, symbols).findings
                case syntax.Claim():
                    found = check_claim(statement, symbols, self.rules._either_side).findings
                case syntax.Outcome():
                    check_outcome(statement, symbols)
        except RulesError as error:
            found = list(error.findings)
        return Counter(each.code for each in found)

    def is_cured_by(self, fix: Fix) -> bool:
        """Whether it leaves fewer faults of the finding's kind, and no more in the indices."""
        before, after = self.faults(), self.faults(fix)
        is_no_worse = all(after[code] <= before[code] for code in ("syntax", "index-mismatch", "unused-index"))
        return is_no_worse and after[self.finding.code] < before[self.finding.code]


def _offset(lines: list[str], line: int, column: int) -> int:
    return sum(map(len, lines[: line - 1])) + line - 1 + column - 1
