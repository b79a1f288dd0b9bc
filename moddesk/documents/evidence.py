"""The results that a readership may be shown."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import datetime

from django.contrib.auth.models import AnonymousUser
from django.shortcuts import get_object_or_404
from django.urls import resolve

from moddesk.documents import findings
from moddesk.documents.models import Edition
from moddesk.documents.paper import Part
from moddesk.documents.parts import heading, link, note
from moddesk.documents.readership import Readership
from moddesk.notifications.addresses import absolute
from proposals.register.models import Version
from settlement.calendar import day_of, format_day
from settlement.forms.blocks import paragraph
from settlement.wording import counted
from simulations.runs.models import Run
from simulations.runs.showing import Showing, showing_of


@dataclass(frozen=True)
class Exhibit:
    title: str
    published_at: datetime
    showing: Showing


def showing_at(address: str, readership: Readership) -> Showing:
    """The result whose first page has an address."""
    reader = readership.reader if readership.edition == Edition.OWN else AnonymousUser()
    runs = Run.objects.visible_to(reader).filter(result__isnull=False)
    return showing_of(get_object_or_404(runs, pk=resolve(address).kwargs["key"]), reader)


def exhibits_on(version: Version, readership: Readership) -> list[Exhibit]:
    """What has been published, oldest first. An organisation's private runs are no evidence."""
    reader = readership.reader if readership.edition == Edition.OWN else AnonymousUser()
    runs = Run.objects.visible_to(AnonymousUser()).filter(version=version, result__isnull=False).order_by("created_at")
    return [Exhibit(run.drafting.name, run.published_at, showing_of(run, reader)) for run in runs if run.published_at]


def in_brief(exhibits: list[Exhibit]) -> str:
    if not exhibits:
        return "There is no evidence to show."
    first = exhibits[0].showing
    labels = ["made-up data"] if first.is_made_up else []
    labels += [label.lower() for label in first.provenance.labels]
    labels += ["a reading"] if first.provenance.reading else []
    more = f" There {'is' if len(exhibits) == 2 else 'are'} {counted(len(exhibits) - 1, 'more result')}."
    lead = f"Evidence ({', '.join(labels)})" if labels else "Evidence"
    return f"{lead}: {first.sentence}{more if exhibits[1:] else ''}"


def exhibited(
    exhibits: list[Exhibit], pulse: Callable[[], None], *, level: int, voted_at: datetime | None = None
) -> Iterator[Part]:
    if not exhibits:
        yield paragraph("No evidence on this version has been published to those for whom this copy was made.")
    for exhibit in exhibits:
        showing, late = exhibit.showing, ", after the vote" if voted_at and exhibit.published_at > voted_at else ""
        yield heading(exhibit.title, level)
        yield note(
            f"Published by {showing.provenance.ran_by} on {format_day(day_of(exhibit.published_at))}{late}. "
            f"It compares {showing} with {showing.provenance.baseline}."
        )
        yield from findings.in_short(showing)
        yield link("In full, with its assessment and workbook:", absolute(showing.address))
        pulse()
