"""A version's drafting, and what can be said of it with no data: faults, worked examples, readings and overlaps."""

from collections.abc import Iterable, Iterator

from moddesk.documents.examples import worked_examples
from moddesk.documents.parts import bullets, caption, led, note
from moddesk.documents.redlines import amended
from moddesk.site.templatetags.draftings import tallied, with_readings
from proposals.codes.models import CodeVersion
from proposals.procedure.overlaps import Dependency, Overlap
from proposals.register.drafting import Drafting
from proposals.register.models import Version
from settlement import RuleBook
from settlement.forms.blocks import Block, Paragraph, Run, Style, paragraph
from settlement.forms.prose import blocks_of
from settlement.wording import counted, listed

_MOST_FAULTS = 20
_MOST_DEPENDENCIES = 3


def draftings_in(version: Version) -> list[Drafting]:
    """Its own text and then each reading, or none if there is nothing that can be checked here."""
    return with_readings(version) if version.text.strip() else []


def verdict(drafting: Drafting) -> str:
    """What the checker and the worked examples make of a text, in a line."""
    errors = sum(fault.is_error for fault in drafting.faults)
    counts = {"error": errors, "warning": len(drafting.faults) - errors}
    found = listed(counted(count, noun) for noun, count in counts.items() if count) or "no fault"
    examples = listed(words for _, words in tallied(drafting.checks))
    stopped = "" if drafting.can_run else ", so this text cannot run"
    return f"The checker finds {found}{stopped}." + (f" Of its worked examples, {examples}." if examples else "")


def checked(draftings: list[Drafting]) -> Iterator[Block]:
    """The faults and worked examples of a version's own text, and then how each reading fares."""
    for drafting in draftings:
        if reading := drafting.reading:
            yield caption(f"The reading “{reading.name}”, by {reading.author.organisation}")
            yield note("A reading lets the proposal be run. It is never voted on. This one departs from the text so:")
            yield from blocks_of(reading.departures)
        yield paragraph(verdict(drafting))
        yield from _faults(drafting)
        if not reading:
            yield from worked_examples(drafting.checks)


def redlined(version: Version) -> Iterator[Block]:
    if version.text.strip():
        yield from tracked(version.book, version.base)
    else:
        yield paragraph("This version has no legal drafting.")


def tracked(book: RuleBook, base: CodeVersion | None) -> Iterator[Block]:
    if base:
        yield note(f"Its changes to the Code version “{base.label}” are shown as tracked changes.")
    else:
        yield note("The Code version that it was drafted against is not held here, so its changes are not marked.")
    yield from amended(book, base.book if base else None)
    if preamble := blocks_of(book.preamble):
        yield caption("Stated with the drafting, and no part of the Code")
        yield from preamble


def overlapping(overlaps: Iterable[Overlap]) -> Iterator[Block]:
    for overlap in overlaps:
        yield caption(f"{overlap.version}: {overlap.version.title}")
        if overlap.paragraphs:
            both = f"Both set {listed(overlap.paragraphs, most=12)}."
            yield from bullets([f"{both} Whichever takes effect second must be reconciled with the first."])
        yield from bullets(_dependencies(overlap.they_change, "That proposal", "this one"))
        yield from bullets(_dependencies(overlap.we_change, "This proposal", "that one"))


def _faults(drafting: Drafting) -> Iterator[Block]:
    for fault in drafting.faults[:_MOST_FAULTS]:
        place = f" in {fault.finding.paragraph}" if fault.finding.paragraph else ""
        kind = f"{fault.kind[:1].lower()}{fault.kind[1:]}"
        yield led(f"{'Error' if fault.is_error else 'Warning'}{place}: {kind}.", fault.finding.message, Style.BULLET)
        yield Paragraph(Style.LISTING, (Run(fault.before), Run(fault.word, bold=True), Run(fault.after)))
    if more := drafting.faults[_MOST_FAULTS:]:
        yield note(f"The proposal’s page lists {len(more):,} more.")


def _dependencies(dependencies: list[Dependency], changer: str, user: str) -> Iterator[str]:
    for each in dependencies[:_MOST_DEPENDENCIES]:
        through = f", through {listed(each.through, most=4)}" if each.through else ""
        yield (
            f"{changer} changes {each.variable} in {each.changed_in}. "
            f"In {user}, {each.formula} in {each.formula_in} depends on it{through}."
        )
    if more := dependencies[_MOST_DEPENDENCIES:]:
        yield f"{changer} also changes {listed((each.variable for each in more), most=6)}, which {user} depends on."
