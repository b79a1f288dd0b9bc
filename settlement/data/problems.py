"""Building the refusals that list every problem at once, and the questions that a mapping answers.

    problems = Problems()
    for name in files:
        with problems.noted(name):
            ...  # raise refusal(name, "…", row=8), raise question(name, answers, "time_zone", "…"), or any DataError
    problems.raise_any()

`Column.refuse` and `Column.ask` do the same for cells. `Problem`, `Question` and `Choice` are in `settlement.errors`.
"""

import json
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace

from settlement.data.mapping import CHOICES, Answers, DataMapping
from settlement.data.sizes import LimitError
from settlement.errors import Choice, DataError, Problem, Question
from settlement.wording import counted

MOST_PROBLEMS = 200
_MOST_SENTENCES = 20
_SHEET = ", sheet "


def sheet_source(file: str, sheet: str) -> str:
    """What messages call one sheet of a workbook. Problems give its two parts separately."""
    return f"{file}{_SHEET}{sheet}"


def split_source(source: str) -> tuple[str, str | None]:
    """The file, and the sheet if there is one."""
    file, _, sheet = source.partition(_SHEET)
    return file, sheet or None


def refusal(
    source: str, message: str, *, row: int | None = None, column: str | None = None, value: str | None = None
) -> DataError:
    """An error for one problem. `message` is the whole sentence, place and all."""
    return DataError(message, problems=[Problem(message, *split_source(source), row, column, value)])


def question(
    source: str,
    answers: Answers,
    answer: str,
    text: str,
    *,
    cure: str = "",
    choices: Mapping[str, str] | None = None,
    column: str | None = None,
) -> DataError:
    """An error that asks for one of a shape's answers. `choices` gives each value's label, if not the usual ones."""
    file, sheet = split_source(source)
    labels = CHOICES.get(answer, {}) if choices is None else choices
    asked = Question(
        text=text,
        cure=cure,
        choices=tuple(Choice(value, label) for value, label in labels.items()),
        shape=answers.shape,
        headings=answers.headings,
        answer=answer,
        column=column,
        file=file,
        sheet=sheet,
    )
    return DataError(f"{text} {cure}".strip(), questions=[asked])


@dataclass
class Problems:
    """Gathers errors, so that one refusal tells of them all."""

    errors: list[DataError] = field(default_factory=list)

    def add(self, error: DataError, source: str | None = None) -> None:
        """`source` is the place of any of the error's problems that names no file."""
        if source:
            file, sheet = split_source(source)
            error.problems = tuple(
                each if each.file else replace(each, file=file, sheet=sheet) for each in error.problems
            )
        self.errors.append(error)

    @contextmanager
    def noted(self, source: str | None = None) -> Iterator[None]:
        """Go on after an error in the block, unless it is of a limit."""
        try:
            yield
        except LimitError:
            raise
        except DataError as error:
            self.add(error, source)

    def raise_any(self) -> None:
        errors = list({str(error): error for error in self.errors}.values())
        if len(errors) == 1:
            raise errors[0]
        if not errors:
            return
        problems = [problem for error in errors for problem in error.problems]
        more = sum(error.more for error in errors) + max(len(problems) - MOST_PROBLEMS, 0)
        # A year of daily files has one shape, and needs one answer.
        questions: dict[tuple[str, str, str | None], Question] = {}
        for asked in (asked for error in errors for asked in error.questions):
            questions.setdefault((asked.shape, asked.answer, asked.column), asked)
        sentences = [str(error) for error in errors[:_MOST_SENTENCES]]
        if untold := len(errors) - len(sentences):
            sentences.append(f"{counted(untold, 'more problem')} {'is' if untold == 1 else 'are'} not shown.")
        raise DataError(
            "\n".join(sentences), problems=problems[:MOST_PROBLEMS], questions=list(questions.values()), more=more
        )


def how_to_answer(questions: Sequence[Question]) -> str:
    """For the command line: the mapping file that answers the questions, with a gap for each answer."""
    mapping, lines = DataMapping(), []
    for asked in questions:
        gap = " | ".join(choice.value for choice in asked.choices) or "NAME"
        mapping = mapping.with_answers(Answers(headings=asked.headings).with_answer(asked.answer, gap, asked.column))
        lines += [f'  {asked.answer} "{choice.value}": {choice.label}' for choice in asked.choices]
    shapes = ",\n".join(f"  {json.dumps(each.as_json(), ensure_ascii=False)}" for each in mapping.shapes)
    return "\n".join(
        [
            "To answer, save this in a file with one value for each answer, and give it as --mapping FILE:",
            f'{{"format": {mapping.as_json()["format"]}, "shapes": [\n{shapes}\n]}}',
            *dict.fromkeys(lines),
        ]
    )
