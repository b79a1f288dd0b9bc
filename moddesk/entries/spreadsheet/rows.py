"""Reading each row as a past proposal, and entering all of them or none."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import partial
from graphlib import CycleError, TopologicalSorter
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction

from foundation.accounts.access import require_role
from foundation.accounts.models import Organisation, Role, User
from foundation.events.history import take_turn
from moddesk.entries.spreadsheet import cells, statuses
from moddesk.entries.spreadsheet.cells import CellError
from moddesk.entries.spreadsheet.table import Line
from proposals.codes.fields import MOST_PROSE
from proposals.codes.models import Code
from proposals.procedure.past import Past, enter_past, name_key
from proposals.register.models import Proposal
from proposals.register.states import Stage, State


@dataclass
class Row:
    """How a line was read. `faults` are by their column's heading, and `skipped` says why it is not to be entered."""

    line: Line
    past: Past | None = None
    skipped: str = ""
    is_new_proposer: bool = False
    notes: list[str] = field(default_factory=list)
    faults: list[tuple[str, str]] = field(default_factory=list)

    def refuse(self, fact: str, cure: str) -> None:
        self.faults.append((self.line.headings.get(fact, ""), cure))


class RowsError(ValidationError):
    """Some of the `rows` have faults, so none was entered."""

    def __init__(self, rows: list[Row]) -> None:
        super().__init__([f"{row.line.place}: {cure}" for row in rows for _, cure in row.faults])
        self.rows = rows


def read_rows(lines: Sequence[Line], *, by: User, code: Code | None = None) -> list[Row]:
    """What entering the lines would do. `code` is for those whose own cells do not show one."""
    require_role(by, Role.SECRETARIAT)
    reader = _Reader(code)
    rows = [reader.read(line) for line in lines]
    for row in rows:
        if row.past and row.past.raises and row.past.raises.lower() not in reader.held | reader.seen.keys():
            row.refuse("raises", f"No proposal has the ID {row.past.raises}. Add a row for it, or leave this empty.")
    try:
        _earlier_first(rows)
    except CycleError as error:
        for place in set(error.args[1]):
            rows[place].refuse("raises", "This leads back to itself. A proposal can only raise an earlier one again.")
    return rows


@transaction.atomic
def enter_rows(lines: Sequence[Line], *, by: User, code: Code | None = None) -> list[Row]:
    """The lines are read again, since the register may have changed since they were previewed."""
    take_turn()
    rows = read_rows(lines, by=by, code=code)
    if any(row.faults for row in rows):
        raise RowsError(rows)
    for row in _earlier_first(rows):
        try:
            if row.past:
                enter_past(by=by, past=row.past)
        except ValidationError as error:
            row.refuse("", " ".join(error.messages))
            raise RowsError(rows) from error
    return rows


def _earlier_first(rows: list[Row]) -> list[Row]:
    """Each after the one that it raises again."""
    entries = {place: row.past for place, row in enumerate(rows) if row.past}
    places = {past.reference.lower(): place for place, past in entries.items() if past.reference}
    raised = {place: places.get(past.raises.lower()) for place, past in entries.items()}
    graph = {place: [] if earlier is None else [earlier] for place, earlier in raised.items()}
    return [rows[place] for place in TopologicalSorter(graph).static_order()]


def _identity(reference: str, code: Code | None, title: str) -> str:
    """A proposal with no ID is known by its Code and title."""
    return reference.lower() or f"{code and code.slug} {name_key(title)}"


class _Reader:
    def __init__(self, code: Code | None) -> None:
        self.default, self.codes = code, list(Code.objects.all())
        published = Proposal.objects.exclude(published_at=None).select_related("code")
        self.held = {_identity(each.reference, each.code, each.title) for each in published}
        self.organisations = {name_key(name) for name in Organisation.objects.values_list("name", flat=True)}
        self.seen: dict[str, str] = {}
        self.readers: dict[str, Callable[[str], Any]] = {
            "reference": partial(cells.reference_in, codes=self.codes),
            "title": partial(cells.line_in, most=300),
            "code": partial(cells.code_in, codes=self.codes),
            "type": cells.type_in,
            "proposer": partial(cells.line_in, most=200),
            "received_on": cells.day_in,
            "state": statuses.state_in,
            "happened_on": cells.day_in,
            "stage": cells.words,
            "effective_at": cells.moment_in,
            "cited_code_version": partial(cells.line_in, most=100),
            "raises": partial(cells.reference_in, codes=self.codes),
            "known_outcome": partial(cells.text_in, most=MOST_PROSE),
            "is_example": cells.flag_in,
            "is_published": lambda text: cells.words(text) not in ("no", "n", "false", "0"),
        }

    def read(self, line: Line) -> Row:
        row = Row(line)
        if line.fault:
            row.refuse("", line.fault)
            return row
        facts = self._facts(row)
        code, stage = self._code(row, facts), facts.pop("stage", "")
        identity = _identity(facts.get("reference", ""), code, facts.get("title", ""))
        if identity in self.held:
            return Row(line, skipped="It is on the register already, and is left as it is.")
        if not facts.pop("is_published", True) or facts.get("state") in statuses.UNPUBLISHED:
            return Row(line, skipped="It has not been received, so it has no place on the public register.")
        if not line.cells["title"]:
            row.refuse("title", "Give its title.")
        if (first := self.seen.setdefault(identity, line.place)) != line.place and not row.faults:
            row.refuse("reference", f"{first} is the same proposal. Keep one row, with its latest status.")
        if code and "title" in facts:
            self._complete(row, facts | {"code": code}, stage)
        return row

    def _facts(self, row: Row) -> dict[str, Any]:
        facts = {}
        for fact, text in row.line.cells.items():
            try:
                if text and (fact in ("title", "known_outcome") or not cells.is_empty(text)):
                    facts[fact] = self.readers[fact](text)
            except CellError as error:
                row.refuse(fact, str(error))
        return facts

    def _code(self, row: Row, facts: dict[str, Any]) -> Code | None:
        prefix = facts.get("reference", "").partition("_")[0].lower()
        by_prefix = [code for code in self.codes if code.prefix.lower() == prefix]
        named: Code | None = facts.get("code")
        if named and by_prefix and named not in by_prefix:
            row.refuse("code", f"Its ID belongs to the {by_prefix[0]}. Correct the ID or the Code.")
        code = named or (by_prefix[0] if len(by_prefix) == 1 else self.default)
        if code is None and not row.faults:
            row.refuse("reference", "This does not show its Code. Add a Code column, or choose a Code with the file.")
        return code

    def _complete(self, row: Row, facts: dict[str, Any], stage: str) -> None:
        said = facts.get("state", State.NOT_KNOWN)
        state = statuses.nearest(said, facts["code"])
        if state != said:
            facts["summary"] = str(said.label)
            row.notes.append(f"“{said.label}” needs records that are not held here, so it goes in the history alone.")
        is_status_unread = "state" not in facts and not cells.is_empty(row.line.cells.get("state", ""))
        facts["state"] = state
        facts["took_effect"] = state == State.APPROVED and stage == Stage.CLOSED and not facts.get("effective_at")
        row.past = past = Past(**facts)
        for fact, cure in past.faults():
            if not (is_status_unread and fact == "effective_at"):
                row.refuse(fact, cure)
        row.is_new_proposer = bool(past.proposer) and name_key(past.proposer) not in self.organisations
        here = Proposal(state=state, effective_at=past.effective_at).stage
        if past.took_effect:
            row.notes.append("It is approved and closed, so it is entered as effective from a date that is not known.")
        elif state == State.APPROVED and not past.effective_at:
            row.notes.append("With no effective date, it is Active here, and waits for one. Give the date if you can.")
        elif stage in (Stage.ACTIVE, Stage.CLOSED) and stage != here and not is_status_unread:
            row.notes.append(f"The file has it as {stage.title()}, but its stage here is {here.label}, by its status.")
