"""The results that a readership may be shown, and what a pack or a report says of them."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import datetime

from django.contrib.auth.models import AnonymousUser
from django.http import Http404
from django.shortcuts import get_object_or_404
from django.urls import resolve

from moddesk.documents import findings, studies
from moddesk.documents.models import Edition
from moddesk.documents.paper import Part
from moddesk.documents.parts import heading, led, link, note
from moddesk.documents.readership import Readership
from moddesk.notifications.addresses import absolute
from proposals.register.models import Version
from settlement.calendar import day_of, format_day, format_days
from settlement.forms.blocks import paragraph
from settlement.wording import counted, format_result
from simulations.evidence.models import Evidence
from simulations.evidence.previews import Viewpoint
from simulations.evidence.reading import showing_of_evidence
from simulations.runs.models import Run
from simulations.runs.showing import Showing, showing_of

# Each takes half a page. Any more have no chart.
_MOST_CHARTED = 4


@dataclass(frozen=True)
class Exhibit:
    """Evidence that has been withdrawn has no `showing`."""

    evidence: Evidence
    showing: Showing | None


def showing_at(address: str, readership: Readership) -> Showing:
    """The result whose first page has an address. A run is its organisation's alone, so has no copy for others."""
    page, is_own = resolve(address), readership.edition == Edition.OWN
    if page.url_name == "run" and is_own:
        runs = Run.objects.visible_to(readership.reader).filter(result__isnull=False)
        return showing_of(get_object_or_404(runs, pk=page.kwargs["key"]), readership.reader)
    if page.url_name == "preview" and is_own and (viewpoint := Viewpoint.at(page.kwargs["key"], readership.reader)):
        return viewpoint.showing()
    if page.url_name == "evidence":
        evidence = get_object_or_404(Evidence.objects.visible_to(readership.reader), pk=page.kwargs["key"])
        if showing := _showing(evidence, readership):
            return showing
    raise Http404


def exhibits_on(version: Version, readership: Readership) -> list[Exhibit]:
    """Those against the Code come first, and then the oldest."""
    published = Evidence.objects.visible_to(readership.reader).filter(version=version).for_listing()
    ordered = published.order_by("-is_against_the_code", "published_at")
    return [Exhibit(each, None if each.is_withdrawn else _showing(each, readership)) for each in ordered]


def in_brief(exhibits: list[Exhibit]) -> list[str]:
    """A line for each of the first few results."""
    lines = [_line(each.evidence, each.showing) for each in exhibits if each.showing]
    if more := lines[_MOST_CHARTED:]:
        return [*lines[:_MOST_CHARTED], f"The papers have {counted(len(more), 'more result')}."]
    return lines or ["There is no evidence to show."]


def exhibited(
    exhibits: list[Exhibit], pulse: Callable[[], None], *, level: int, voted_at: datetime | None = None
) -> Iterator[Part]:
    if not exhibits:
        yield paragraph("No evidence on this version has been published to those for whom this copy was made.")
    standing = [(each.evidence, each.showing) for each in exhibits if each.showing]
    for number, (evidence, showing) in enumerate(standing):
        comparison = f"{showing}, against {showing.provenance.baseline}"
        yield heading(evidence.title or comparison, level)
        yield note(f"{_published(evidence, voted_at)}{f' It runs {comparison}.' if evidence.title else ''}")
        yield from findings.in_short(showing, charted=number < _MOST_CHARTED)
        yield from studies.in_short(showing, charted=number < _MOST_CHARTED)
        yield link("In full, with its assessment and workbook:", absolute(showing.address))
        pulse()
    for evidence in (each.evidence for each in exhibits if not each.showing):
        first = evidence.withdrawals.all()[0]
        yield led(
            f"Withdrawn: {evidence}.", f"{_published(evidence, voted_at)} {first.organisation} gave the reason: {first}"
        )


def _line(evidence: Evidence, showing: Showing) -> str:
    provenance, outcome = showing.provenance, showing.headline
    name = provenance.reading.name if provenance.reading else "As drafted"
    if not evidence.is_against_the_code:
        name = f"{' + '.join((name, *provenance.alongside))}, against {provenance.baseline}"
    limits = {
        "made-up data": showing.is_made_up,
        **{label.lower(): True for label in provenance.labels},
        "a claim fails": any(claim.failures for claim in showing.findings.claims),
    }
    said = ", ".join(words for words, applies in limits.items() if applies)
    mean = outcome.mean_difference
    change = format_result(outcome.figures["difference"] if mean is None else mean, outcome.unit, signed=True)
    change += "" if mean is None else " on average"
    days = f", {format_days(*outcome.dates)}" if outcome.dates else ""
    name = f"{name}, “{evidence.title}”" if evidence.title else name
    return f"{name}: {change} in {outcome.description or outcome}{days}{f' ({said})' if said else ''}."


def _showing(evidence: Evidence, readership: Readership) -> Showing | None:
    """A copy for others is read as by one with no rows of their own, and no role that is given more."""
    return showing_of_evidence(evidence, readership.reader if readership.edition == Edition.OWN else AnonymousUser())


def _published(evidence: Evidence, voted_at: datetime | None) -> str:
    audience = "" if evidence.is_public else ", to the Committee only,"
    late = ", after the vote" if voted_at and evidence.published_at > voted_at else ""
    return f"Published by {evidence.organisation}{audience} on {format_day(day_of(evidence.published_at))}{late}."
