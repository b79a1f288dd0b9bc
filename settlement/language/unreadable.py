"""Works out what an unreadable statement was meant to define.

Its variable must not pass for an input, or run on its other formulas, and those who use it are not at fault.
"""

import re
from dataclasses import dataclass

from settlement.language.brackets import algebra_of
from settlement.language.findings import Finding
from settlement.language.rulebook import Passage
from settlement.language.symbols import Symbols, Variable

_NAME = r"[^\W\d]\w*'*"
_INDEX = re.compile(rf"(?:index|list|span)\s+({_NAME})")
_DECLARED = re.compile(rf"({_NAME})\s*(?:\[[^]:=]*\]*)?\s*:")
_DEFINED = re.compile(rf"(?:^|:)\s*({_NAME})\s*(?:[\[(][^:=]*)?=")
_REMARK = re.compile(r"(?:claim|outcome)\b")


@dataclass(frozen=True)
class Unreadable:
    statement: Passage
    findings: tuple[Finding, ...]

    @property
    def names(self) -> set[str]:
        """Every word that might be a use of a variable."""
        return set(re.findall(_NAME, algebra_of(self.statement)))

    def excuse_users(self, symbols: Symbols) -> None:
        algebra = algebra_of(self.statement)
        if index := _INDEX.match(algebra):
            symbols.faulty_indices.setdefault(index[1], []).extend(self.findings)
        elif declared := _DECLARED.match(algebra):
            symbols.faulty.setdefault(declared[1], []).extend(self.findings)

    def spoils(self, symbols: Symbols) -> list[Variable]:
        """The variables that it may define or, where that cannot be told, all those of its paragraph."""
        algebra = algebra_of(self.statement)
        if _INDEX.match(algebra) or _REMARK.match(algebra) or (_DECLARED.match(algebra) and "=" not in algebra):
            return []
        defined = (match for match in _DEFINED.finditer(algebra) if match.start() == 0 or algebra.startswith("when"))
        spoilt = [variable for match in defined for variable in _meant(match, symbols)]
        return spoilt or symbols.in_paragraph(self.statement.at)


def _meant(left_side: re.Match[str], symbols: Symbols) -> list[Variable]:
    namesakes = symbols.named(left_side[1])
    written = re.sub(r"[\s:=]", "", left_side[0])
    return [each for each in namesakes if str(each.key) == written] or namesakes
