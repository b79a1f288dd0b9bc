"""Works out what an unreadable statement was meant to define.

Its variable must not pass for an input, or run on its other formulas, and those who use it are not at fault.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from settlement.language.findings import Finding
from settlement.language.passages import Passage
from settlement.language.symbols import Symbols, Variable

_NAME = r"[^\W\d]\w*+'*+"
_SUBSCRIPTS = r"\s*+(?:[\[(][^]):=\n]*+[])]*+)?\s*+"
_INDEX = re.compile(rf"^[^\S\n]*+(?:index|list|span)\s++({_NAME})", re.IGNORECASE | re.MULTILINE)
# An indented line may be a statement of its own, which the one above has swallowed.
_DECLARED = re.compile(rf"^[^\S\n]*+({_NAME}){_SUBSCRIPTS}:", re.MULTILINE)
_DEFINED = re.compile(rf"(?:^[^\S\n]*+|:\s*+)({_NAME}){_SUBSCRIPTS}:?=", re.MULTILINE)
# `QMu,γ]:` has lost the bracket between its name and its first index.
_RUN_TOGETHER = re.compile(r"\A(\w+)\w(?=(?:,[\w, ]*+)?\]\s*+:)")
_WHEN = re.compile(r"^[^\S\n]*+when\b", re.IGNORECASE | re.MULTILINE)
_REMARK = re.compile(r"\s*+(?:claim|outcome|caveat)\b", re.IGNORECASE)


@dataclass(frozen=True)
class Unreadable:
    statement: Passage
    findings: tuple[Finding, ...]

    @property
    def names(self) -> set[str]:
        """Every word that might be a use of a variable. `QMu,γ]` has lost the bracket that follows its name."""
        return {*re.findall(_NAME, self.statement.algebra), *re.findall(r"\b(\w+)\w[],]", self.statement.algebra)}

    def excuse_users(self, symbols: Symbols) -> None:
        algebra = self.statement.algebra
        for index in _INDEX.findall(algebra):
            symbols.faulty_indices.setdefault(index, list(self.findings))
        declared = _DECLARED.findall(algebra)
        if "=" not in algebra or self.statement.text.rstrip().endswith(('"', "”")):
            declared += re.findall(_NAME, algebra)[:1]
        declared += _RUN_TOGETHER.findall(algebra)
        for name in declared:
            symbols.faulty.setdefault(name, list(self.findings))

    def spoils(self, symbols: Symbols) -> list[Variable]:
        """The variables that it names on a left side."""
        algebra = self.statement.algebra
        left_sides = {re.sub(r"[\s:=]", "", match[0]): match[1] for match in self._left_sides()}
        spoilt = [each for written, name in left_sides.items() for each in _meant(written, name, symbols)]
        if spoilt or self._sets_nothing:
            return spoilt
        # The left side is what is broken, so any name that stands where one could may be the one.
        names = re.findall(rf"[]:)]\s*+({_NAME})" if _WHEN.match(algebra) else rf"^\W*+({_NAME})", algebra)
        return [variable for name in dict.fromkeys(names) for variable in symbols.named(name)]

    def spoils_paragraph(self, symbols: Symbols) -> bool:
        """Whether it may be part of any formula of its paragraph, as no known variable stands on its left."""
        return not self._sets_nothing and not any(symbols.named(match[1]) for match in self._left_sides())

    def _left_sides(self) -> Iterator[re.Match[str]]:
        """Each `X[…] =` that may be a definition, and not a comparison."""
        algebra, error = self.statement.algebra, self.findings[0]
        lines_read = error.line - self.statement.at.line if error.code == "syntax" else len(algebra)
        unread = sum(len(line) + 1 for line in algebra.split("\n")[: max(lines_read, 0)])
        has_cases = bool(_WHEN.search(algebra))
        for match in _DEFINED.finditer(algebra):
            if has_cases if match[0].startswith(":") else not 0 < match.start() < unread:
                yield match

    @property
    def _sets_nothing(self) -> bool:
        algebra = self.statement.algebra
        declares = _DECLARED.match(algebra) and "=" not in algebra
        return bool(declares or _INDEX.match(algebra) or _REMARK.match(algebra))


def _meant(written: str, name: str, symbols: Symbols) -> list[Variable]:
    namesakes = symbols.named(name)
    return [each for each in namesakes if str(each.key) == written] or namesakes
