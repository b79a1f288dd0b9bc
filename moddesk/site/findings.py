"""What proposals were found to do, for the pages that lead to their evidence."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import polars as pl
from django.db.models import Exists, OuterRef

from foundation.accounts.models import Reader
from proposals.register.drafting import Drafting
from proposals.register.models import Proposal, Version
from simulations.evidence.groups import OTHERS
from simulations.evidence.models import Evidence, EvidenceQuerySet
from simulations.evidence.reading import showing_of_evidence
from simulations.results.breakdowns import shares_of
from simulations.results.charts import shares_chart
from simulations.runs.showing import Showing
from simulations.studies.presenting import Presentation

# Each is checked and charted whenever the home page is opened.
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


def showcase(reader: Reader) -> list[dict[str, Any]]:
    """The latest few proposals whose newest version has evidence that the reader may see, real ones first."""
    newer = Version.objects.filter(
        setting_aside=None, proposal=OuterRef("version__proposal"), number__gt=OuterRef("version__number")
    )
    found = _against_the_code(reader).filter(~Exists(newer)).values("version__proposal")
    proposals = Proposal.objects.filter(pk__in=found).select_related("code", "proposer")
    latest = proposals.order_by("is_example", "-created_at")[:MOST_SHOWN]
    return [_entry(reader, each) for each in sorted(latest, key=lambda each: (each.is_example, each.created_at))]


def headline(reader: Reader, version: Version | None) -> dict[str, Any]:
    """The first evidence to be published is the finding, so that later evidence cannot take its place."""
    standing = _against_the_code(reader).for_listing()
    first = standing.filter(version=version).first()
    finding = showing_of_evidence(first, reader) if first else None
    if not first or not finding:
        return {"finding": None}
    alike = standing.filter(
        version__proposal=first.version.proposal, organisation=first.organisation, conditions=first.conditions
    )
    by_drafting = {each.drafting: each for each in alike.reverse() if each.drafting != first.drafting}
    shown = (showing_of_evidence(each, reader) for each in reversed(by_drafting.values()))
    others = [each for each in shown if each and each.headline.variable == finding.headline.variable]
    # A chart of the reader's own rows would read as the market's largest changes.
    shares = next(iter(shares_of(finding, finding.headline)), None) if finding.is_whole else None
    return {
        "finding": finding,
        "other_readings": [each for each in others if each.provenance.version == version],
        "alternatives": _side_by_side([finding, *others]) if others else None,
        "shares": shares,
        "chart": shares_chart(shares, most=4) if shares else None,
    }


def _against_the_code(reader: Reader) -> EvidenceQuerySet:
    return Evidence.objects.visible_to(reader).standing().filter(is_against_the_code=True)


def _entry(reader: Reader, proposal: Proposal) -> dict[str, Any]:
    version = proposal.version
    drafting = Drafting(version.base, version) if version and version.base and version.text else None
    return {"proposal": proposal, "drafting": drafting} | headline(reader, version)


def _side_by_side(showings: list[Showing]) -> Alternatives:
    tables = (each.table(each.headline, "groups", pl.col("grouping") == "jurisdiction") for each in showings)
    figures = [{} if each is None else dict(each.select("group", "difference").rows()) for each in tables]
    names = sorted({name for each in figures for name in each if name and name != OTHERS})
    return Alternatives(
        names, [(showing, [each.get(name) for name in names]) for showing, each in zip(showings, figures, strict=True)]
    )
