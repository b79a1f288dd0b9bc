"""A worked example again, from the words in which it was printed."""

import re
from collections.abc import Sequence

from settlement.language.rules import Rules
from settlement.language.symbols import Variable
from settlement.trying.cases import Case
from settlement.trying.examples import CLAIM, THE_CLAIM, VERDICTS, Example, expectable
from settlement.trying.questions import BeyondError, Question
from settlement.trying.sheets import Deadline, Sheet
from settlement.trying.values import read_value

_FIGURE = re.compile(r"-?(?:\d+|\d{1,3}(?:,\d{3})+)(?:\.\d+)?")

# A variable, its place, and a value.
Rows = Sequence[tuple[str, ...]]


def as_printed(
    blank: Example, inputs: Rows, results: Rows, baseline: Rules, proposal: Rules, deadline: Deadline
) -> Example:
    """Raises `SettlementError` unless every row has its place in the case, so that no example comes back altered."""
    deadline.check()
    if not blank.size.is_small or not results or not _is_a_table(inputs) or not _is_a_table(results):
        raise BeyondError("Its tables are not as they were printed.")
    case = Case(Question(baseline, proposal, blank.subject_in(proposal), [row[0] for row in inputs]), blank.size)
    cells = {(str(cell.key), case.label(cell)): cell for cell in case.cells}
    try:
        placed = [(cells[name, where], words) for name, where, words in inputs]
        values = {cell: read_value(_as_typed(words, cell.variable), cell.variable.type.kind) for cell, words in placed}
        figures = expectable(Sheet(case, values, deadline))
        names = {(str(each.pair.variable.key), each.where): name for name, each in figures.items()}
        expected = {}
        for name, where, words in results:
            if name == THE_CLAIM and blank.is_claim:
                expected[CLAIM] = {text: str(verdict).lower() for verdict, text in VERDICTS.items()}[words]
            else:
                expected[names[name, where]] = _as_typed(words, figures[names[name, where]].pair.variable)
    except KeyError:
        raise BeyondError("It does not fit this text.") from None
    return Example.of(case, values, name=blank.name, expected=expected)


def _is_a_table(rows: Rows) -> bool:
    return all(len(row) == 3 for row in rows) and len({row[:2] for row in rows}) == len(rows)


def _as_typed(words: str, variable: Variable) -> str:
    """A figure must still have its variable's unit."""
    if variable.type.kind != "number":
        typed = words.strip('"“”')
        read_value(typed, variable.type.kind)
        return typed
    figure = words.replace(variable.unit, "", 1).strip()
    if variable.unit not in words or not _FIGURE.fullmatch(figure):
        raise BeyondError(f"“{words}” is no value of {variable.key}.")
    read_value(typed := figure.replace(",", ""), "number")
    return typed
