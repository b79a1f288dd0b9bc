"""A run's sweeps and Monte Carlo studies, as they are published with it."""

import io
import json
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import polars as pl

from foundation.jobs.files import read_stored, store
from settlement.arrays import Floats
from settlement.studies.designs import Draws
from settlement.studies.findings import Details, Failure, Findings, Share, total_of
from settlement.studies.parameters import Number
from settlement.studies.sentences import sentence
from settlement.wording import is_money, listed
from simulations.evidence.groups import FEWEST
from simulations.evidence.owners import named_in, owned_rows, owners_by_name, owners_of
from simulations.runs.models import Run
from simulations.runs.showing import Detail, Showing
from simulations.studies.models import Study, StudyQuerySet, setting_of


@dataclass(frozen=True)
class PublishedStudy:
    """One of the studies in a copy. Its `position` is from 1."""

    position: int
    title: str
    sentence: str
    hash: str

    def findings_for(self, showing: Showing) -> Findings:
        """Below everything, the only participants in it are the reader's own."""
        findings: Findings = json.loads(read_stored(self.hash))
        shares = [each for each in findings["participants"] if showing.is_whole or each["name"] in showing.own]
        return {**findings, "participants": [{**each, "name": showing.name_of(each["name"])} for each in shares]}


def publishable_studies(run: Run) -> StudyQuerySet:
    finished = Study.objects.filter(run=run, state=Study.State.DONE)
    return finished.select_related("conclusion").order_by("created_at")


def copy_of_study(study: Study, detail: Detail, *, shows_assumptions: bool, jurisdictions: set[str]) -> dict[str, str]:
    """`jurisdictions` are those that the central case may show."""
    whole = findings = study.conclusion.findings
    if detail != Detail.EVERYTHING:
        may_show = {each["name"] for each in whole["jurisdictions"]} <= jurisdictions and _Changes(study).are_crowds
        findings = Findings(
            format=whole["format"],
            kind=whole["kind"],
            outcome=whole["outcome"],
            parameters=whole["parameters"],
            totals=whole["totals"],
            jurisdictions=whole["jurisdictions"] if may_show else [],
            participants=whole["participants"] if detail == Detail.OWN else [],
            details=Details(
                varied=whole["details"]["varied"] if shows_assumptions else [],
                caveats=[],
                failures=[
                    Failure(number=each["number"], values=each["values"], message="The reason is not published.")
                    for each in whole["details"]["failures"]
                ],
            ),
        )
    content = io.BytesIO(json.dumps(findings).encode())
    return {"title": str(study), "sentence": sentence(findings), "hash": store(content)}


def warnings_of_study(study: Study, *, shows_assumptions: bool) -> Iterator[str]:
    findings, changes, name = study.conclusion.findings, _Changes(study), f"“{study}”"
    if owners := changes.alone_in_a_total():
        yield f"At some {study.noun}s of {name}, the total is the figure of {listed(owners)} alone."
    if owners := changes.alone_between_totals() or _varied_alone(study):
        subtraction = f"one {study.noun} less another, or less the central case"
        yield f"In {name}, {subtraction}, leaves a figure of {listed(owners)} alone."
    if findings["totals"]["turns"]:
        yield f"Where the effect starts or ends in {name} may be set by one value in the data, and so reveal it."
    units = [unit for _, each in study.design.named_units(setting_of(study.run)) for unit in each]
    if shows_assumptions and units:
        yield f"The assumptions of {name} name {listed(dict.fromkeys(units), most=5)}."


def _varied_alone(study: Study) -> list[str]:
    """Each point's baseline is published too. It is not split by participant, so this goes by what was varied."""
    design, setting, names = study.design, setting_of(study.run), owners_by_name(study.run.result.findings)
    varied: list[Sequence[str]] = [
        named_in(each.place(setting).text, names) if isinstance(each, Number) else each.units
        for each in design.parameters
    ]
    if isinstance(design, Draws):
        # All that is drawn moves at once, but each unit fails on its own.
        together = [unit for units in varied for unit in units] if all(varied) else []
        varied = [design.outages.units[:1]] if design.outages and not varied else [together]
    owners = (sorted({names.get(unit, unit) for unit in units}) for units in varied)
    return next((each for each in owners if 0 < len(each) < FEWEST), [])


class _Changes:
    """Each owner's difference, in a row for the central case and then one for each point that has figures."""

    def __init__(self, study: Study) -> None:
        self._findings, headline = study.conclusion.findings, study.run.result.headline
        self._least = 0.005 if is_money(headline.unit) else 5e-10
        self._is_sound = [bool(point["figures"]) for point in self._findings["totals"]["points"]]
        self._rows, owners = owned_rows(headline), owners_of(headline)
        self._owners = sorted(set(owners.values()))
        self._total = self._column([total_of(self._findings)], float(headline.figures["difference"]))
        self._table = np.zeros((len(self._total), len(self._owners)))
        for place, owner in enumerate(self._owners):
            shares = (each for each in self._findings["participants"] if owners.get(each["name"]) == owner)
            self._table[:, place] = self._column(shares, self._central("owner", owner))

    def alone_in_a_total(self) -> list[str]:
        return self._first_few([self._table[1:]])

    def alone_between_totals(self) -> list[str]:
        """Any two are compared, since neighbours in a sweep of two parameters, or among draws, are not in a row."""
        return self._first_few(_each_less_another(self._table))

    @property
    def are_crowds(self) -> bool:
        """A study does not split a participant by jurisdiction, so only those wholly within one count towards it."""
        if self._rows is None or "jurisdiction" not in self._rows.columns:
            return False
        places = self._rows.select("owner", "jurisdiction").unique().unique("owner", keep="none")
        figures: dict[str | None, Floats] = {
            each["name"]: self._column([each], self._central("jurisdiction", each["name"]))
            for each in self._findings["jurisdictions"]
        }
        figures[None] = self._total - sum(figures.values())
        return all(
            self._is_crowd(column, set(places.filter(pl.col("jurisdiction").eq_missing(name))["owner"]))
            for name, column in figures.items()
        )

    def _is_crowd(self, figures: Floats, within: Collection[str]) -> bool:
        table = np.column_stack([figures, self._table[:, [owner in within for owner in self._owners]]])
        moves = (abs(each) >= self._least for each in _each_less_another(np.vstack([table, 0 * table[0]])))
        return not any((moved[:, 0] & (moved[:, 1:].sum(axis=1) < FEWEST)).any() for moved in moves)

    def _first_few(self, tables: Iterable[Floats]) -> list[str]:
        for moved in (abs(each) >= self._least for each in tables):
            counts = moved.sum(axis=1)
            if len(few := moved[(counts > 0) & (counts < FEWEST)]):
                return [self._owners[place] for place in np.flatnonzero(few[0])]
        return []

    def _central(self, column: str, name: str) -> float:
        return 0 if self._rows is None else float(self._rows.filter(pl.col(column) == name)["difference"].sum())

    def _column(self, shares: Iterable[Share], central: float) -> Floats:
        points = np.array([each["differences"] for each in shares], dtype=float).reshape(-1, len(self._is_sound))
        return np.array([central, *np.nansum(points, axis=0)[self._is_sound]])


def _each_less_another(table: Floats) -> Iterator[Floats]:
    rows = np.unique(table, axis=0) if table.size else table[:0]
    return (rows[place + 1 :] - row for place, row in enumerate(rows))
