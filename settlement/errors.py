"""The errors that users cause and can cure."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from typing import Any


class SettlementError(Exception):
    """Rules, data or options that cannot give a result. The message names the place and the cure."""


@dataclass(frozen=True)
class Problem:
    """One fault in the data, with as much of its place as is known. `message` says what is wrong, and the cure."""

    message: str
    file: str | None = None
    sheet: str | None = None
    row: int | None = None
    column: str | None = None
    value: str | None = None


@dataclass(frozen=True)
class Choice:
    """`value` goes in the mapping, and `label` is what a person picks."""

    value: str
    label: str


@dataclass(frozen=True, kw_only=True)
class Question:
    """What a file cannot tell. A mapping answers it with `answered(headings, answer, value, column=column)`.

    With no `choices`, the value is typed, as a variable's name is. `cure` is how to change the file instead.
    """

    text: str
    cure: str
    choices: tuple[Choice, ...]
    shape: str
    headings: tuple[str, ...]
    answer: str
    column: str | None = None
    file: str | None = None
    sheet: str | None = None


class DataError(SettlementError):
    """Data that cannot be read, contradicts itself, or is not enough for the run.

    The message tells everything in sentences. `problems` and `questions` tell the same one by one, for a page or a
    program, and `more` counts the problems that were too many to list.
    """

    def __init__(
        self, message: str, *, problems: Sequence[Problem] = (), questions: Sequence[Question] = (), more: int = 0
    ) -> None:
        super().__init__(message)
        self.problems = tuple(problems) if problems or questions else (Problem(message),)
        self.questions = tuple(questions)
        self.more = more

    def as_json(self) -> dict[str, Any]:
        return {
            "message": str(self),
            "problems": [asdict(problem) for problem in self.problems],
            "questions": [asdict(question) for question in self.questions],
            "more": self.more,
        }
