"""What the checker finds, and where."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from settlement.errors import SettlementError

_WARNINGS = frozenset(
    {"unit-mismatch", "shadowed-index", "unused-variable", "no-starting-value", "broken-reference", "unread-formula"}
)


@dataclass(frozen=True)
class Place:
    """A position in a rule book. Lines and columns count from 1."""

    file: str
    paragraph: str | None
    line: int
    column: int = 1
    in_amendment: bool = False

    def __str__(self) -> str:
        paragraph = f", paragraph {self.paragraph}" if self.paragraph else ""
        return f"{self.file}{paragraph}, line {self.line}"


@dataclass(frozen=True)
class Finding:
    """A fault in a rule book, with a message that says what to do."""

    code: str
    severity: str
    paragraph: str | None
    file: str
    line: int
    column: int
    message: str
    _in_amendment: bool = field(default=False, repr=False)

    def as_dict(self) -> dict[str, str | int | None]:
        return {name: value for name, value in vars(self).items() if not name.startswith("_")}

    def __str__(self) -> str:
        place = Place(self.file, self.paragraph, self.line)
        return f"{place}, column {self.column}: {self.severity}: {self.message} [{self.code}]"


def finding(code: str, at: Place, message: str) -> Finding:
    severity = "warning" if code in _WARNINGS else "error"
    return Finding(code, severity, at.paragraph, at.file, at.line, at.column, message, at.in_amendment)


def errors_among(findings: Iterable[Finding]) -> list[Finding]:
    return [each for each in findings if each.severity == "error"]


class RulesError(SettlementError):
    """Rules that cannot run. `findings` holds the errors that stop them."""

    def __init__(self, findings: Iterable[Finding]) -> None:
        self.findings = tuple(dict.fromkeys(findings))
        super().__init__("\n".join(map(str, self.findings)))


def fault(code: str, at: Place, message: str) -> RulesError:
    """An error that ends the reading of one statement or term, for the caller to collect."""
    return RulesError([finding(code, at, message)])
