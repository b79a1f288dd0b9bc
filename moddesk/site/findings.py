"""What proposals were found to do, for the pages that lead to their evidence."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any
from uuid import UUID

import polars as pl
from django.db.models import QuerySet
from django.utils.functional import cached_property

from foundation.accounts.models import Reader
from foundation.prepared import prepared
from proposals.register.drafting import Drafting
from proposals.register.models import Version
from simulations.evidence.groups import OTHERS
from simulations.evidence.models import Evidence, EvidenceQuerySet
from simulations.evidence.reading import showing_of_evidence
from simulations.results.breakdowns import Shares, shares_by, ways_to_share
from simulations.results.charts import shares_chart
from simulations.results.selection import Selection
from simulations.runs.showing import Showing
from simulations.studies.presenting import Presentation

MOST_SHOWN = 6
_MOST_COLUMNS = 6


@dataclass(frozen=True)
class Alternatives:
    """Draftings side by side. Each row has a difference for each jurisdiction, or None where that is withheld."""

    jurisdictions: list[str]
    rows: list[tuple[Showing, list[float | None]]]

    @cached_property
    def sweeps(self) -> list[tuple[Showing, Presentation]]:
        """Each one's first study, if they are all the same short sweep."""
        showings = [showing for showing, _ in self.rows]
        if not all(each.extra["studies"] for each in showings):
            return []
        shown = [Presentation(each.extra["studies"][0].findings_for(each)) for each in showings]
        designs = [(each.findings["details"]["varied"], [row["values"] for row in each.rows]) for each in shown]
        (varied, points), first = designs[0], shown[0]
        is_short = not first.is_drawn and len(first.headings) == 1 and len(points) <= _MOST_COLUMNS
        is_alike = bool(varied) and all(each == designs[0] for each in designs)
        return list(zip(showings, shown, strict=True)) if is_short and is_alike else []


@dataclass(frozen=True)
class Headline:
    """A version's finding. `alike` is the first evidence on each other drafting that had the same data and terms."""

    finding: Showing
    alike: Sequence[Evidence]
    reader: Reader

    @property
    def version(self) -> Version:
        return self.finding.provenance.version

    @cached_property
    def drafting(self) -> Drafting | None:
        version = self.version
        return Drafting(version.base, version) if version.base and version.text else None

    @property
    def other_readings(self) -> list[Showing]:
        return self._comparable([each for each in self.alike if each.version_id == self.version.pk])

    @cached_property
    def alternatives(self) -> Alternatives | None:
        others = self._comparable(self.alike)
        return _side_by_side([self.finding, *others]) if others else None

    @cached_property
    def shares(self) -> Shares | None:
        """A chart of the reader's own rows would read as the market's largest changes."""
        selection = Selection(self.finding, self.finding.headline)
        ways = ways_to_share(selection) if self.finding.is_whole else []
        return shares_by(selection, ways[0]) if ways else None

    @property
    def chart(self) -> dict[str, Any] | None:
        return shares_chart(self.shares, most=4) if self.shares else None

    def _comparable(self, evidence: Sequence[Evidence]) -> list[Showing]:
        shown = (showing_of_evidence(each, self.reader) for each in evidence)
        return [each for each in shown if each and each.headline.variable == self.finding.headline.variable]


def showcase(reader: Reader) -> list[Headline]:
    """The latest few proposals whose newest version has evidence that the reader may see, real ones first."""
    versions = _latest_with_evidence(reader, MOST_SHOWN)
    evidence = _evidence_on(reader, versions)
    found = filter(None, (headline(reader, version, evidence) for version in versions))
    return sorted(found, key=lambda each: (each.version.proposal.is_example, each.version.proposal.created_at))


def headline(reader: Reader, version: UUID, evidence: Sequence[Evidence]) -> Headline | None:
    """From evidence that the reader may see, oldest first. The first is the finding, so no other can take its place."""
    standing = [each for each in evidence if each.is_against_the_code and not each.is_withdrawn]
    first = next((each for each in standing if each.version_id == version), None)
    finding = showing_of_evidence(first, reader) if first else None
    if not first or not finding:
        return None
    alike = (each for each in reversed(standing) if _terms_of(each) == _terms_of(first))
    by_drafting = {each.drafting: each for each in alike if each.drafting != first.drafting}
    return Headline(finding, list(reversed(by_drafting.values())), reader)


def _standing(reader: Reader) -> EvidenceQuerySet:
    return Evidence.objects.visible_to(reader).standing().filter(is_against_the_code=True)


@prepared
def _latest_with_evidence(reader: Reader, most: int) -> QuerySet[Version, UUID]:
    newest = Version.objects.filter(pk__in=_standing(reader).values("version")).newest()
    return newest.order_by("proposal__is_example", "-proposal__created_at").values_list("pk", flat=True)[:most]


@prepared
def _evidence_on(reader: Reader, versions: list[UUID]) -> QuerySet[Evidence]:
    related = ("version__proposal__code", "version__proposal__proposer", "version__base__code")
    return _standing(reader).filter(version__in=versions).for_listing().select_related(*related)


def _terms_of(evidence: Evidence) -> tuple[object, ...]:
    return evidence.version.proposal_id, evidence.organisation_id, evidence.conditions


def _side_by_side(showings: list[Showing]) -> Alternatives:
    tables = (each.table(each.headline, "groups", pl.col("grouping") == "jurisdiction") for each in showings)
    figures = [{} if each is None else dict(each.select("group", "difference").rows()) for each in tables]
    names = sorted({name for each in figures for name in each if name and name != OTHERS})
    return Alternatives(
        names, [(showing, [each.get(name) for name in names]) for showing, each in zip(showings, figures, strict=True)]
    )
