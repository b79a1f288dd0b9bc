"""A run that has not been started: what is wrong with it, and what it needs of the data."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.functional import cached_property

from proposals.codes.checking import rules_of
from proposals.register.drafting import Drafting
from settlement import Finding, RuleBook, Rules, SettlementError
from settlement.data import tables
from settlement.engine.sparing import Sparing, sparing
from settlement.engine.survey import Survey, survey
from settlement.engine.template import Prefill, write_template
from settlement.language.indices import Index
from settlement.language.scenario import check_scenario
from settlement.scenarios.sharing import constants_for, lines_for, outcomes_for
from settlement.wording import listed
from simulations.datasets.models import Dataset, Revision, StoredTable
from simulations.runs import cautions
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
    """Both sides rest on the `base` of its drafting, which by default is the Code as the proposer found it.

    So the effect does not vanish once it is in force, and no other modification is counted in it. Those `alongside`
    are applied after it. `reporting` is a book of further outcomes, for one that is part of a run of several.
    """

    drafting: Drafting
    datasets: Sequence[Dataset]
    against: Drafting | None = None
    alongside: Sequence[Drafting] = ()
    reporting: RuleBook | None = None
    terms: Terms = field(default_factory=Terms)

    @property
    def revisions(self) -> list[Revision]:
        return [dataset.current for dataset in self.datasets if dataset.current]

    @property
    def baseline_books(self) -> tuple[RuleBook, ...]:
        return self.drafting.base.book, *([self.against.book] if self.against else [])

    @property
    def proposal_books(self) -> tuple[RuleBook, ...]:
        return *self.drafting.books, *(each.book for each in self.alongside), *filter(None, [self.reporting])

    @property
    def sides(self) -> tuple[Rules, Rules]:
        return rules_of(*self.baseline_books), rules_of(*self.proposal_books)

    @property
    def draftings(self) -> list[Drafting]:
        """Those on either side."""
        return [self.drafting, *self.alongside, *filter(None, [self.against])]

    @property
    def cautions(self) -> list[str]:
        joined = cautions.on_joining([self.drafting, *self.alongside])
        return [*joined, *cautions.on_the_code(self.drafting.base, self.draftings)]

    @cached_property
    def parts(self) -> list["Plan"]:
        """Each of several proposals on its own, reporting every outcome that they report together."""
        return [self._alone(each) for each in (self.drafting, *self.alongside)] if self.alongside else []

    def check(self) -> None:
        """Refuse, naming each field at fault, what could not give a result on any data."""
        faults: dict[str, list[Any]] = {
            "drafting": self._errors_in(self.drafting),
            "against": self._against_faults(),
            "alongside": self._alongside_faults(),
            "to_day": _date_faults(self.terms),
            "cut_end": _cut_faults(self.terms),
        }
        if not any(faults[name] for name in ("drafting", "against", "alongside")):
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
            fault = f"The run needs {listed(lacking, most=6)}. {cure}"
            raise ValidationError({"datasets": ValidationError(fault, "data-lacking")})
        if unanswered:
            reason = "so that a missing row is not taken for a zero"
            fault = f"Say for whom and when {listed(unanswered)} is complete, {reason}."
            raise ValidationError({"datasets": ValidationError(fault, "cover-unknown")})
        for part in self.parts:
            try:
                part.check()
                part.check_data()
            except ValidationError as error:
                fault = f"Each proposal is also run alone, and {part.drafting} cannot be. {' '.join(error.messages)}"
                raise ValidationError({"alongside": fault}) from None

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

    def _alone(self, drafting: Drafting) -> "Plan":
        drafting = replace(drafting, base=self.drafting.base)
        own, together = drafting.sides, self.sides
        terms = replace(
            self.terms,
            scenario=lines_for(self.terms.scenario, own, among=together),
            constants=constants_for(self.terms.constants, own),
        )
        reporting = outcomes_for(own, among=together)
        return Plan(drafting=drafting, datasets=self.datasets, reporting=reporting, terms=terms)

    def _against_faults(self) -> list[str]:
        if not self.against:
            return []
        if self.against.key == self.drafting.key:
            return ["That is what you are running. Compare it with the Code, or with another version or reading."]
        return self._errors_in(self.against)

    def _alongside_faults(self) -> list[str]:
        if not self.alongside:
            return []
        if self.against:
            return ["Proposals that are run together are compared with the Code. Choose that, or run this one alone."]
        if len({each.version.proposal for each in self.draftings}) < len(self.draftings):
            return ["Choose each proposal only once. To set two of its versions side by side, compare them."]
        if faults := [fault for each in self.alongside for fault in self._errors_in(each)]:
            return faults
        if not self._errors_in(self.drafting) and (errors := self.sides[1].errors):
            return ["Each can be run alone, but together they have errors.", *map(_in_paragraph, errors)]
        return []

    def _errors_in(self, drafting: Drafting) -> list[str]:
        code = self.drafting.base
        if drafting.version.proposal.code_id != code.code_id:
            return [f"{drafting} does not change the {code.code}."]
        if drafting.is_draft and drafting is not self.drafting:
            return ["Only your own proposal's draft can be run. Choose it as the rules."]
        if not (errors := rules_of(code.book, drafting.book).errors):
            return []
        name = drafting.name if drafting.version.proposal == self.drafting.version.proposal else drafting
        if drafting.version.base != code:
            fault = f"“{name}” has errors on the {code}, which it was not drafted against. Choose another date."
        else:
            cure = "Correct them first" if drafting.is_draft else "Choose a reading that corrects them"
            fault = f"“{name}” has errors, so it cannot be run. {cure}."
        return [fault, *map(_in_paragraph, errors)]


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


def _in_paragraph(error: Finding) -> str:
    return f"{error.paragraph or f'Line {error.line}'}: {error.message}"


def _on_line(finding: Finding) -> ValidationError:
    return ValidationError("Line %(line)s, column %(column)s: %(message)s", finding.code, finding.as_dict())
