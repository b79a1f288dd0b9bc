"""The Final Recommendation Report: the Secretariat's words, with the vote, the evidence and the drafting annexed."""

from collections.abc import Callable, Iterator
from string import ascii_uppercase
from typing import IO

from django.utils.text import capfirst

from moddesk.documents import evidence, scrutiny, votes
from moddesk.documents.paper import Part
from moddesk.documents.parts import facts, heading, led, link, section
from moddesk.documents.readership import Readership
from moddesk.notifications.addresses import absolute
from proposals.procedure.models import Report
from proposals.register.states import State
from settlement.calendar import format_time
from settlement.forms.prose import blocks_of


def write_report(report: Report, readership: Readership, file: IO[bytes], pulse: Callable[[], None]) -> None:
    version, parts = report.version, _parts(report, readership, pulse)
    subtitle = f"{version}: {version.title}"
    readership.write(parts, file, title="Final Recommendation Report", subtitle=subtitle, subject=str(version))


def _parts(report: Report, readership: Readership, pulse: Callable[[], None]) -> Iterator[Part]:
    version, motion, proposal = report.version, report.motion, report.version.proposal
    exhibits = evidence.exhibits_on(version, readership)
    annexes: dict[str, list[Part]] = {
        "The vote by seat": [*votes.declared(motion, readership.reader)] if motion and motion.is_declared else [],
        "Evidence": [*evidence.exhibited(exhibits, pulse, level=2, voted_at=motion.opened_at if motion else None)],
        "Checks of the drafting": [*scrutiny.checked(scrutiny.draftings_in(version))],
        "Legal drafting": [*scrutiny.redlined(version)],
    }
    titles = dict(zip(ascii_uppercase, (title for title, parts in annexes.items() if parts), strict=False))
    if proposal.is_example:
        yield led("An example.", "This proposal is made up, and so is all that happens to it.")
    yield facts(
        {
            "Code": str(proposal.code),
            "Proposer": str(proposal.proposer or "Not known"),
            "The question": version.question or proposal.question,
            "Status": _status(report, readership),
            "Annexes": " · ".join(f"{letter}. {title}" for letter, title in titles.items()),
        }
    )
    for field in Report._meta.fields:
        if field.name in Report.SECTIONS:
            yield from section(capfirst(str(field.verbose_name)), 1, blocks_of(getattr(report, field.name)))
    yield link("The annexes are drawn from the record. The report’s page is", absolute(report.get_absolute_url()))
    for letter, title in titles.items():
        yield heading(f"Annex {letter}. {title}", 1, starts_page=letter == "A")
        yield from annexes[title]


def _status(report: Report, readership: Readership) -> str:
    sending = report.steps.live().filter(target=State.AWAITING_DECISION).last()
    if sending:
        when = f" at {format_time(sending.happened_at)}" if sending.happened_at else ""
        return f"Sent to the Regulatory Authorities{when}."
    drafts = Report.objects.visible_to(readership.reader).filter(version=report.version, motion=report.motion)
    newer = " It is not the newest draft." if drafts.last() != report else ""
    return f"Draft {report.number}, not sent. Saved at {format_time(report.created_at)}.{newer}"
