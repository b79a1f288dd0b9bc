"""A run's sweeps and Monte Carlo studies, as they are published with it."""

import io
import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from foundation.jobs.files import read_stored, store
from settlement.studies.findings import Details, Failure, Findings, Share
from settlement.studies.sentences import sentence
from settlement.wording import listed, rounded
from simulations.evidence.groups import FEWEST
from simulations.evidence.owners import owned_rows, owners_of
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
    if owners := next(filter(_are_few, changes.at_each_point), None):
        yield f"At some {study.noun}s of {name}, the total is the figure of {listed(sorted(owners))} alone."
    if owners := next(filter(_are_few, changes.between_points), None):
        yield f"In {name}, one {study.noun} less the next leaves a figure of {listed(sorted(owners))} alone."
    if findings["totals"]["turns"]:
        yield f"Where the effect starts or ends in {name} may be set by one value in the data, and so reveal it."
    units = [unit for _, each in study.design.named_units(setting_of(study.run)) for unit in each]
    if shows_assumptions and units:
        yield f"The assumptions of {name} name {listed(dict.fromkeys(units), most=5)}."


def _are_few(owners: set[str]) -> bool:
    return 0 < len(owners) < FEWEST


class _Changes:
    """Whose figures are behind each of a study's totals."""

    def __init__(self, study: Study) -> None:
        self._findings, self._headline = study.conclusion.findings, study.run.result.headline
        self._unit, owners = self._findings["outcome"]["unit"], owners_of(self._headline)
        self._points: list[dict[str, float]] = [{} for _ in self._findings["totals"]["points"]]
        for share in (each for each in self._findings["participants"] if each["name"] in owners):
            owner = owners[share["name"]]
            for point, difference in zip(self._points, share["differences"], strict=True):
                point[owner] = point.get(owner, 0) + (difference or 0)

    @cached_property
    def at_each_point(self) -> list[set[str]]:
        return [self._differing(point, {}) for point in self._points]

    @property
    def between_points(self) -> list[set[str]]:
        return [self._differing(one, other) for one, other in pairwise(self._points)]

    @property
    def are_crowds(self) -> bool:
        """A study does not split a participant by jurisdiction, so only those wholly within one count towards it."""
        rows = owned_rows(self._headline)
        if rows is None or "jurisdiction" not in rows.columns:
            return False
        places = rows.select("owner", "jurisdiction").unique().unique("owner", keep="none")
        return all(
            self._is_crowd(share, set(places.filter(jurisdiction=share["name"])["owner"]))
            for share in self._findings["jurisdictions"]
        )

    def _is_crowd(self, share: Share, within: set[str]) -> bool:
        figures = [each or 0 for each in share["differences"]]
        steps = [after - before for before, after in pairwise(figures)]
        behind = zip([*figures, *steps], [*self.at_each_point, *self.between_points], strict=True)
        return all(len(owners & within) >= FEWEST for figure, owners in behind if rounded(figure, self._unit))

    def _differing(self, one: Mapping[str, float], other: Mapping[str, float]) -> set[str]:
        return {owner for owner, figure in one.items() if rounded(figure - other.get(owner, 0), self._unit)}
