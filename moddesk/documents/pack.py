"""A meeting's pack: the agenda on one page, and then the papers on each proposal."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import IO

from django.utils import timezone

from moddesk.documents import evidence, scrutiny, votes
from moddesk.documents.paper import Part
from moddesk.documents.parts import columns, facts, heading, led, link, note, section
from moddesk.documents.readership import Readership
from moddesk.meetings.record import Entry, agenda_of
from moddesk.notifications.addresses import absolute
from proposals.committee.meetings import agenda_has_changed
from proposals.committee.models import Action, Meeting
from proposals.procedure.overlaps import Overlap, overlaps_of
from proposals.register.drafting import Drafting
from settlement.calendar import format_day, format_time
from settlement.forms.blocks import Block, Cell, Paragraph, Row, Run, Style, Table, paragraph, table
from settlement.forms.prose import blocks_of
from settlement.wording import listed


@dataclass(frozen=True)
class _Papers:
    """All that the pack has on one item of the agenda."""

    number: int
    entry: Entry
    draftings: list[Drafting]
    overlaps: list[Overlap]
    exhibits: list[evidence.Exhibit]

    @property
    def title(self) -> str:
        version, proposal = self.entry.version, self.entry.item.proposal
        return f"{version or proposal}: {(version and version.title) or proposal.title}"

    @property
    def verdict(self) -> str:
        return scrutiny.verdict(self.draftings[0]) if self.draftings else "It has no drafting to check here."

    @property
    def question(self) -> str:
        return (self.entry.version and self.entry.version.question) or self.entry.item.proposal.question


def write_pack(meeting: Meeting, readership: Readership, file: IO[bytes], pulse: Callable[[], None]) -> None:
    items = [
        _gather(number, entry, readership) for number, entry in enumerate(agenda_of(meeting, readership.reader), 1)
    ]
    parts: list[Part] = []
    for papers in items:
        parts += _proposal(papers, readership, pulse)
        pulse()
    starts, ends = timezone.localtime(meeting.starts_at), timezone.localtime(meeting.ends_at)
    when = f"{starts:%A} {format_day(meeting.day)}, {starts:%H:%M} to {ends:%H:%M}"
    subtitle = f"{meeting.code}\n{' · '.join(filter(None, [when, meeting.place]))}"
    front = _front(meeting, items, readership)
    readership.write([*front, *parts], file, title=f"Pack for {meeting}", subtitle=subtitle, subject=str(meeting))


def _gather(number: int, entry: Entry, readership: Readership) -> _Papers:
    version, proposal = entry.version, entry.item.proposal
    if version is None:
        return _Papers(number, entry, [], [], [])
    # Overlaps are those of the newest version, which a past meeting may not have seen.
    overlaps = overlaps_of(proposal, readership.reader) if version == proposal.version else []
    public = [each for each in overlaps if each.proposal.published_at]
    return _Papers(number, entry, scrutiny.draftings_in(version), public, evidence.exhibits_on(version, readership))


def _front(meeting: Meeting, items: list[_Papers], readership: Readership) -> Iterator[Block]:
    if meeting.is_example:
        yield led("An example.", "This meeting is made up, and so is all that happens at it.")
    yield heading("Agenda", 1)
    yield note(_standing(meeting))
    actions = Action.objects.visible_to(readership.reader).carried_to(meeting).select_related("owner__organisation")
    if actions and not meeting.cancelled_at:
        yield heading("Actions from earlier meetings", 2)
        yield columns({"Action": 8, "Owner": 4, "Due": 3, "Status": 2}, map(_action, actions))
        yield heading("Proposals", 2)
    if items:
        head = table(["No.", "Proposal", "At a glance"], []).rows
        yield Table((*head, *map(_glance, items)), (1, 5, 9))
    else:
        yield paragraph("No proposal is on the agenda.")
    yield link("The meeting’s page has the agenda as it now stands:", absolute(meeting.get_absolute_url()))


def _standing(meeting: Meeting) -> str:
    if meeting.cancelled_at:
        return f"The meeting was cancelled at {format_time(meeting.cancelled_at)}."
    if not meeting.agenda_issued_at:
        return "It has not been issued, and may change." if meeting.is_open else "It was never issued."
    changed = " It has changed since." if agenda_has_changed(meeting) else ""
    return f"It was issued at {format_time(meeting.agenda_issued_at)}.{changed}"


def _action(action: Action) -> tuple[str, ...]:
    status = "Closed" if action.closed_at else "Overdue" if action.is_overdue else "Open"
    text = f"{action.text}\n{action.closing_note}".strip() if action.closed_at else action.text
    return text, f"{action.owner}, {action.owner.organisation}", format_day(action.due_on), status


def _glance(papers: _Papers) -> Row:
    def cell(*texts: str, first: tuple[Paragraph, ...] = ()) -> Cell:
        return Cell((*first, *(paragraph(text, Style.TABLE_TEXT) for text in texts if text)))

    item, others = papers.entry.item, listed((str(each.proposal) for each in papers.overlaps), most=5)
    title = Paragraph(Style.TABLE_TEXT, (Run(papers.title, bold=True),))
    return Row(
        (
            cell(str(papers.number)),
            cell(papers.question, first=(title,)),
            cell(
                item.outcome and f"Outcome: {item.outcome}",
                papers.verdict,
                *evidence.in_brief(papers.exhibits),
                others and f"It overlaps {others}.",
            ),
        )
    )


def _proposal(papers: _Papers, readership: Readership, pulse: Callable[[], None]) -> Iterator[Part]:
    entry, version, proposal = papers.entry, papers.entry.version, papers.entry.item.proposal
    standing = {
        "New": entry.item.is_new,
        "Taken at an earlier meeting": not entry.item.is_new,
        "urgent": proposal.is_urgent,
        "added after the agenda was issued": entry.is_late,
        "a made-up example": proposal.is_example,
    }
    received = f", received {format_day(proposal.received_on)}" if proposal.received_on else ""
    yield heading(f"{papers.number}. {papers.title}", 1, starts_page=True)
    yield facts(
        {
            "The question": papers.question,
            "Proposer": f"{proposal.proposer or 'Not known'}{received}",
            "Standing": f"{', '.join(words for words, holds in standing.items() if holds)}. "
            f"Its status is now “{proposal.status_label}”.",
            "Drafting": papers.verdict,
            "Outcome": "\n".join(filter(None, [entry.item.outcome, entry.step.note if entry.step else ""])),
        }
    )
    yield link("Its page has the whole form and the discussion:", absolute(proposal.get_absolute_url()))
    if version is None:
        yield paragraph("No version of it is held here.")
        return
    yield from section("Explanation", 2, blocks_of(version.explanation))
    yield heading("Evidence", 2)
    yield from evidence.exhibited(papers.exhibits, pulse, level=3)
    yield from section("Checks of the drafting", 2, scrutiny.checked(papers.draftings))
    yield from section("Overlaps with other proposals", 2, scrutiny.overlapping(papers.overlaps))
    for motion in entry.motions:
        if motion.is_declared:
            yield from section("The vote", 2, votes.declared(motion, readership.reader))
    yield from section("Legal drafting", 2, scrutiny.redlined(version))
