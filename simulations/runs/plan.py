"""A run that has not been started: what is wrong with it, and what it needs of the data."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date, datetime

from django.core.exceptions import ValidationError

from proposals.codes.checking import rules_of
from proposals.register.drafting import Drafting
from settlement import Finding, RuleBook, Rules, SettlementError
from settlement.data import tables
from settlement.engine.survey import Need, Survey, survey
from settlement.language.scenario import check_scenario
from settlement.wording import listed
from simulations.datasets.models import Dataset, Revision


@dataclass(frozen=True, kw_only=True)
class Plan:
    drafting: Drafting
    datasets: Sequence[Dataset]
    against: Drafting | None = None
    scenario: str = ""
    from_day: date | None = None
    to_day: date | None = None
    cut_start: datetime | None = None
    cut_end: datetime | None = None
    allow_gaps: bool = False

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
            "to_day": self._date_faults(),
            "cut_end": self._cut_faults(),
        }
        if not faults["drafting"] and not faults["against"]:
            findings = check_scenario(self.scenario, *self.sides)
            faults["scenario"] = [_on_line(each) for each in findings if each.severity == "error"]
        if any(faults.values()):
            raise ValidationError({field: messages for field, messages in faults.items() if messages})

    def check_data(self) -> None:
        """Refuse data that lacks a whole input. Only the calculation can find gaps in its rows."""
        if not self.datasets:
            raise ValidationError({"datasets": "Choose at least one dataset."})
        try:
            lacking = lacking_among(self.survey().needs)
        except SettlementError as error:
            raise ValidationError({"datasets": str(error)}) from None
        if lacking:
            cure = "Add a dataset or a scenario line that supplies what is lacking."
            raise ValidationError({"datasets": f"The run needs {listed(lacking, most=6)}. {cure}"})

    def survey(self) -> Survey:
        outlines = tuple(table.outline() for revision in self.revisions for table in revision.tables.all())
        return survey(*self.sides, tables.Dataset(outlines), scenario=self.scenario)

    def _against_faults(self) -> list[str]:
        if self.against == self.drafting:
            return ["That is what you are running. Compare it with the Code, or with another version or reading."]
        return _errors_in(self.against) if self.against else []

    def _date_faults(self) -> list[str]:
        if self.from_day and self.to_day and self.to_day < self.from_day:
            return ["The last day is before the first. Swap them, or leave both empty to report every day."]
        return []

    def _cut_faults(self) -> list[str]:
        if any(moment.minute % 30 or moment.second for moment in (self.cut_start, self.cut_end) if moment):
            return ["A cut starts and ends on the hour or half hour, as periods do. Round its times."]
        if self.cut_start and self.cut_end:
            return [] if self.cut_start < self.cut_end else ["The cut must end after it starts."]
        return ["Give both the start and the end of the cut, or neither."] if self.cut_start or self.cut_end else []


def lacking_among(needs: Iterable[Need]) -> list[str]:
    """The inputs without which there can be no result. A claim that lacks its own is merely not tested."""
    return [need.name for need in needs if need.status == "lacking" and not need.for_claims_only]


def _errors_in(drafting: Drafting) -> list[str]:
    if drafting.can_run:
        return []
    errors = [f"{error.paragraph or f'Line {error.line}'}: {error.message}" for error in drafting.rules.errors]
    return [f"“{drafting.name}” has errors, so it cannot be run. Choose a reading that corrects them.", *errors]


def _on_line(finding: Finding) -> str:
    return f"Line {finding.line}, column {finding.column}: {finding.message}"
