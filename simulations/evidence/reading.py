"""What a reader is shown of evidence, or of its preview. Both are made from a redacted copy alone."""

import sys
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any
from uuid import UUID

import polars as pl
from django.db.models import QuerySet

from foundation.accounts.models import Reader
from foundation.memo import once_while_reading
from foundation.prepared import prepared
from proposals.register.drafting import Drafting
from simulations.datasets.models import Revision
from simulations.evidence.models import Copy, Evidence
from simulations.evidence.studies import PublishedStudy
from simulations.runs.findings import OWNED, Findings, Outcome
from simulations.runs.provenance import DataUsed, Provenance
from simulations.runs.showing import Detail, Showing, own_ids


@dataclass(frozen=True, kw_only=True)
class _OwnOutcome(Outcome):
    """One copy holds every participant's own rows. This gives no others, even to code that goes round its showing."""

    own: tuple[str, ...]

    def table(self, name: str, *conditions: pl.Expr) -> pl.DataFrame | None:
        theirs = [pl.col("participant").is_in(self.own)] if name in OWNED else []
        return super().table(name, *theirs, *conditions)


def showing_of_evidence(evidence: Evidence, reader: Reader) -> Showing | None:
    """For evidence from `Evidence.objects.visible_to(reader)`. None if it is sealed against this reader."""
    own = own_ids(reader)
    detail = evidence.detail_for(reader, own)
    if detail is None:
        return None
    address, content = evidence.get_absolute_url(), _content(evidence.pk, detail)
    showing = showing_of_copy(content, detail, drafting=evidence.drafting, address=address, own=own)
    provenance, findings = showing.provenance, showing.findings
    data = None if provenance.data is None else _linked(provenance.data, reader)
    # As a caveat, it goes wherever the figures do, into documents too.
    withdrawn = [f"This evidence was withdrawn by {each.organisation}: {each}" for each in evidence.withdrawals.all()]
    return replace(
        showing,
        findings=replace(findings, caveats=(*withdrawn, *findings.caveats)),
        provenance=replace(provenance, data=data),
        again=f"{address}again/" if data and all(each.address for each in data) else "",
        banner="evidence/banner.html",
        footer="evidence/footer.html",
        extra={**showing.extra, "evidence": evidence, "is_manager": evidence.is_managed_by(reader)},
    )


def showings_of(evidence: Iterable[Evidence], reader: Reader) -> list[tuple[Evidence, Showing | None]]:
    return [(each, showing_of_evidence(each, reader)) for each in evidence]


def showing_of_copy(
    content: Mapping[str, Any], detail: Detail, *, drafting: Drafting, address: str, own: frozenset[str]
) -> Showing:
    findings = Findings.from_json(content["findings"])
    if detail == Detail.OWN:
        outcomes = (_OwnOutcome(**each, own=tuple(sorted(own))) for each in content["findings"]["outcomes"])
        findings = replace(findings, outcomes=tuple(outcomes))
    studies = [PublishedStudy(place, **each) for place, each in enumerate(content["studies"], 1)]
    return Showing(
        address=address,
        detail=detail,
        findings=findings,
        provenance=Provenance.from_json(content["provenance"], drafting=drafting),
        recipe=content["recipe"],
        own=own,
        extra={"studies": studies, "interactions": content["interactions"]},
    )


@lru_cache(maxsize=256)
def _content(evidence: UUID, detail: Detail) -> Mapping[str, Any]:
    """A copy never changes. Which one a reader is given is decided afresh each time."""
    content: Mapping[str, Any] = Copy.objects.get(evidence=evidence, detail=detail).content
    # A recipe has the whole Code twice, and most have the same one.
    for book in (*recipe["baseline"], *recipe["proposal"]) if (recipe := content["recipe"]) else ():
        book["text"] = sys.intern(book["text"])
    return content


@once_while_reading
def _linked(data: tuple[DataUsed, ...], reader: Reader) -> tuple[DataUsed, ...]:
    """Only one who may open a dataset today is led to it, or told that it has been revised."""
    current = {each.get_absolute_url(): each.is_current for each in _revisions(reader, *(used.hash for used in data))}
    return tuple(
        replace(each, is_current=current[each.address]) if each.address in current else replace(each, address="")
        for each in data
    )


@prepared
def _revisions(reader: Reader, *hashes: str) -> QuerySet[Revision]:
    revisions = Revision.objects.visible_to(reader).filter(content_hash__in=hashes)
    return revisions.exclude(number=None).select_related("dataset")
