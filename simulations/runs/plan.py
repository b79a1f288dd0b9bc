"""A run that has not been started: what is wrong with it, and what it needs of the data."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property

from django.core.exceptions import ValidationError

from proposals.codes.checking import rules_of
from proposals.register.drafting import Drafting
from settlement import Finding, RuleBook, Rules, SettlementError
from settlement.data import tables
from settlement.engine.sparing import Sparing, sparing
from settlement.engine.survey import Survey, survey
from settlement.engine.template import Prefill, write_template
from settlement.language.indices import Index
from settlement.language.scenario import check_scenario
from settlement.wording import listed
from simulations.datasets.models import Dataset, Revision, StoredTable
from simulations.runs.terms import Terms, cover_key


@dataclass(frozen=True)
class Question:
    """For whom and when some tables hold every row of a list."""

    key: str
    revision: Revision
    index: Index
    tables: list[StoredTable] = field(default_factory=list)

    @property
    def sources(self) -> str:
        return listed(dict.fromkeys(table.source for table in self.tables), most=2)

    @property
    def days(self) -> tuple[date, date] | None:
        days = [day for table in self.tables for day in (table.first_day, table.last_day) if day]
        return (min(days), max(days)) if days else None


@dataclass(frozen=True, kw_only=True)
class Plan:
    drafting: Drafting
    datasets: Sequence[Dataset]
    against: Drafting | None = None
    terms: Terms = field(default_factory=Terms)

    @property
    def revisions(self) -> list[Revision]:
        return [dataset.current for dataset in self.datasets if dataset.current]

    @property
    def baseline_books(self) -> tuple[RuleBook, ...]:
        """By default the Code as the proposer found it, so that the effect does not vanish once it is in force."""
        return self.against.books if self.against else (self.drafting.base.book,)

    @property
    def sides(self) -> tuple[Rules, Rules]:
        return rules_of(*self.baseline_books), self.drafting.rules

    def check(self) -> None:
        """Refuse, naming each field at fault, what could not give a result on any data."""
        faults = {
            "drafting": _errors_in(self.drafting),
            "against": self._against_faults(),
            "to_day": _date_faults(self.terms),
            "cut_end": _cut_faults(self.terms),
        }
        if not faults["drafting"] and not faults["against"]:
            findings = check_scenario(self.terms.scenario, *self.sides)
            faults["scenario"] = [_on_line(each) for each in findings if each.severity == "error"]
        if any(faults.values()):
            raise ValidationError({name: messages for name, messages in faults.items() if messages})

    def check_data(self) -> None:
        """Refuse data that lacks a whole input. Only the calculation can find gaps in its rows."""
        if not self.datasets:
            raise ValidationError({"datasets": "Choose at least one dataset."})
        try:
            lacking = self.survey.lacking
            unanswered = [question.sources for question in self.questions if not self.terms.answers(question.key).cover]
        except SettlementError as error:
            raise ValidationError({"datasets": str(error)}) from None
        if lacking:
            cure = "Add a dataset, a constant or a scenario line that supplies what is lacking."
            raise ValidationError({"datasets": f"The run needs {listed(lacking, most=6)}. {cure}"})
        if unanswered:
            reason = "so that a missing row is not taken for a zero"
            raise ValidationError({"datasets": f"Say for whom and when {listed(unanswered)} is complete, {reason}."})

    @cached_property
    def survey(self) -> Survey:
        return survey(*self.sides, self._data, scenario=self.terms.scenario, constants=self.terms.constants)

    def sparing(self) -> Sparing | None:
        return sparing(*self.sides, self._data, scenario=self.terms.scenario, constants=self.terms.constants)

    def template(self, prefill: Prefill, *, with_statement: bool = False) -> bytes:
        """A workbook for what is missing or, `with_statement`, for the figures that spare some of it and the rest."""
        spared = self.sparing() if with_statement else None
        return write_template(f"Data for {self.drafting}", (spared or self.survey).needs, prefill)

    @cached_property
    def questions(self) -> list[Question]:
        """One for each shape of table that holds a list which the run uses, and does not say what it covers."""
        asked: dict[str, Question] = {}
        for outline, index in self.survey.lists:
            if not outline.cover:
                stored = self._outlines[outline]
                key = cover_key(stored.revision_id, outline)
                asked.setdefault(key, Question(key, stored.revision, index)).tables.append(stored)
        return list(asked.values())

    @cached_property
    def _outlines(self) -> dict[tables.Table, StoredTable]:
        return {table.outline(): table for revision in self.revisions for table in revision.tables.all()}

    @property
    def _data(self) -> tables.Dataset:
        return tables.Dataset(tuple(self._outlines))

    def _against_faults(self) -> list[str]:
        if self.against == self.drafting:
            return ["That is what you are running. Compare it with the Code, or with another version or reading."]
        return _errors_in(self.against) if self.against else []


def _date_faults(terms: Terms) -> list[str]:
    if terms.from_day and terms.to_day and terms.to_day < terms.from_day:
        return ["The last day is before the first. Swap them, or leave both empty to report every day."]
    return []


def _cut_faults(terms: Terms) -> list[str]:
    if any(moment.minute % 30 or moment.second for moment in (terms.cut_start, terms.cut_end) if moment):
        return ["A cut starts and ends on the hour or half hour, as periods do. Round its times."]
    if terms.cut_start and terms.cut_end:
        return [] if terms.cut_start < terms.cut_end else ["The cut must end after it starts."]
    return ["Give both the start and the end of the cut, or neither."] if terms.cut_start or terms.cut_end else []


def _errors_in(drafting: Drafting) -> list[str]:
    if drafting.can_run:
        return []
    errors = [f"{error.paragraph or f'Line {error.line}'}: {error.message}" for error in drafting.rules.errors]
    return [f"“{drafting.name}” has errors, so it cannot be run. Choose a reading that corrects them.", *errors]


def _on_line(finding: Finding) -> str:
    return f"Line {finding.line}, column {finding.column}: {finding.message}"
