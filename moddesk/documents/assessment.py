"""The impact assessment of one result."""

from collections.abc import Callable, Iterator
from typing import IO

from moddesk.documents import findings, record, scrutiny, studies
from moddesk.documents.paper import Part
from moddesk.documents.parts import bullets, facts, heading, led, note, section
from moddesk.documents.readership import Readership
from settlement.forms.blocks import Paragraph, Run, Style, paragraph
from settlement.forms.prose import blocks_of
from settlement.wording import listed
from simulations.results.selection import Selection
from simulations.runs.showing import Showing


def write_assessment(showing: Showing, readership: Readership, file: IO[bytes], pulse: Callable[[], None]) -> None:
    provenance, version = showing.provenance, showing.provenance.version
    title = version.title or provenance.proposal.title
    subtitle = f"{title}\n{showing}, against {provenance.baseline}"
    subject = f"{'Made-up data · ' if showing.is_made_up else ''}{provenance.proposal}"
    readership.write(_parts(showing, pulse), file, title="Impact assessment", subtitle=subtitle, subject=subject)


def _parts(showing: Showing, pulse: Callable[[], None]) -> Iterator[Part]:
    provenance, version = showing.provenance, showing.provenance.version
    headline, *others = (Selection(showing, outcome) for outcome in showing.outcomes)
    if standing := record.standing(showing):
        yield Paragraph(Style.QUOTATION, (Run(standing, bold=True),))
    if question := version.question or provenance.proposal.question:
        yield led("The question:", question)
    yield heading("The finding", 1)
    yield from findings.finding(headline)
    yield from section("How the proposals interact", 1, map(paragraph, record.interactions(showing)))
    yield from section("Before you rely on it", 1, bullets(record.cautions(showing)))
    yield from section("Does it do what it claims?", 1, findings.claims(showing))
    yield from section("Does the baseline match what was settled?", 1, bullets(record.agreements(showing)))
    yield from findings.breakdowns(headline, level=1)
    yield from studies.in_full(showing)
    for other in others:
        pulse()
        yield heading(f"Another outcome: {other.outcome.description or other.outcome.variable}", 1)
        yield from findings.finding(other)
        yield from findings.breakdowns(other, level=2)
    yield from section("Notes", 1, bullets(showing.findings.notes))
    yield heading("What was run", 1)
    yield facts(record.what_was_run(showing))
    if provenance.reading:
        yield from section("How this reading departs from the text", 1, blocks_of(provenance.reading.departures))
    yield heading("The drafting that was run", 1)
    if provenance.reading:
        yield note("This is the reading, and not the text that is voted on.")
    if provenance.alongside:
        yield note(f"It was run together with {listed(provenance.alongside)}, whose drafting is not shown here.")
    yield from scrutiny.tracked(provenance.drafting.book, provenance.drafting.base)
