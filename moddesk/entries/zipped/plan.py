"""What importing a zip would do with each of its files, as the register now stands. Nothing here writes."""

import json
from collections import defaultdict
from dataclasses import dataclass, field
from datetime import date
from enum import StrEnum

from django.utils import timezone

from foundation.accounts.models import User
from foundation.events.history import text_hash
from moddesk.entries.models import Original
from moddesk.entries.zipped.jobs import ReadFile
from proposals.procedure.case import Case
from proposals.procedure.past import why_no_past_version
from proposals.register.finding import proposal_with
from proposals.register.models import Proposal
from settlement.calendar import day_of, format_day
from settlement.wording import listed

# Only Word keeps tracked changes and equations apart from the text.
_BEST_FIRST = ("docx", "txt", "pdf")


class Fate(StrEnum):
    ENTER = "enter"
    ATTACH = "attach"
    SKIP = "skip"
    DONE = "done"


@dataclass
class Step:
    """`number` is the version by the form's own count, and `held_as` by the register's."""

    file: ReadFile
    fate: Fate = Fate.SKIP
    reason: str = ""
    proposal: Proposal | None = None
    number: int = 0
    held_as: int = 0
    received_on: date | None = None
    notes: list[str] = field(default_factory=list)


def plan_for(files: list[ReadFile], *, by: User) -> list[Step]:
    steps = [Step(each, reason=each.fault) for each in files]
    held = {each.file: each for each in Original.objects.select_related("version__proposal")}
    first: dict[str, str] = {}
    groups: dict[Proposal, list[Step]] = defaultdict(list)
    for step in (each for each in steps if not each.reason):
        file = step.file
        if original := held.get(file.hash):
            step.fate, step.proposal, step.held_as = Fate.DONE, original.version.proposal, original.version.number
        elif file.hash in first:
            step.reason = f"It is a copy of {first[file.hash]}."
        elif not (proposal := proposal_with(file.reference)):
            step.reason = f"{file.reference} is not on the register. Enter it there, and come back to this page."
        elif proposal.code.slug != file.code:
            step.reason = f"It was read before {proposal} was entered under the {proposal.code}. Upload the zip again."
        elif not proposal.is_past:
            step.proposal, step.reason = proposal, f"{proposal} was raised here, so its forms are held already."
        else:
            step.proposal = proposal
            groups[proposal].append(step)
        first.setdefault(file.hash, file.name)
    for proposal, group in groups.items():
        originals = [each for each in held.values() if each.version.proposal_id == proposal.pk]
        _place(Case(proposal, by), _numbered(group, originals), originals)
    return steps


def seal_of(steps: list[Step]) -> str:
    """Stands for a plan, so that a change to the register since its preview is noticed."""
    facts = [(each.fate, each.proposal and each.proposal.pk, each.held_as, each.received_on) for each in steps]
    return text_hash(json.dumps([facts, [each.notes for each in steps]], default=str))


def _numbered(group: list[Step], originals: list[Original]) -> dict[int, list[Step]]:
    """The files of each version. One that gives no number is the first, unless none does and their dates tell."""
    days = [each.file.received_on for each in group] + [each.version.received_on for each in originals]
    order = sorted(set(filter(None, days))) if all(days) and not any(each.file.number for each in group) else []
    versions = defaultdict(list)
    for step in sorted(group, key=lambda each: _BEST_FIRST.index(each.file.format)):
        day = step.file.received_on
        step.number = step.file.number or (order.index(day) + 1 if order and day else 1)
        if len(order) > 1:
            step.notes.append("It gives no version number, so it was put in order by its date of receipt.")
        versions[step.number].append(step)
    return dict(sorted(versions.items()))


def _place(case: Case, versions: dict[int, list[Step]], originals: list[Original]) -> None:
    newest, count = case.version, case.proposal.versions.count()
    since = (newest.received_on if newest else None) or case.proposal.received_on
    places = {each.number: each.version.number for each in originals}
    ahead = max((place - number for number, place in places.items()), default=0)
    obstacle = why_no_past_version(case)
    is_bare = bool(newest and not (newest.text or newest.explanation) and count not in places.values())
    for number, steps in versions.items():
        best, place = steps[0], places.get(number, number + ahead)
        if sum(each.file.format == best.file.format for each in steps) > 1:
            names = listed([each.file.name for each in steps], most=4)
            obstacle = f"{names} all seem to be version {number}. Put v1, v2 and so on in their names, or remove some."
            for step in steps:
                step.reason = obstacle
            continue
        if place == count and is_bare and not obstacle:
            best.notes.append(f"Version {place} is held with no text, and a version never changes, so this follows it.")
            place, ahead = place + 1, ahead + 1
        for step in steps:
            step.held_as = place
            step.fate, step.reason = (Fate.SKIP, obstacle) if obstacle and place > count else (Fate.ATTACH, "")
        if place > count and not obstacle:
            best.fate, best.received_on = Fate.ENTER, _date(best, since)
            if place > count + 1:
                missing = listed(map(str, range(count + 1, place)), most=5)
                best.notes.append(
                    f"There is no form for version {missing}, which will be entered with no text, for good. "
                    "If you have that form, add it to the zip first."
                )
            count, since, is_bare = place, best.received_on or since, False


def _date(step: Step, since: date | None) -> date | None:
    day = step.file.received_on
    if day and not (since or day) <= day <= day_of(timezone.now()):
        why = f"is before {format_day(since)}, which is on the record" if since and day < since else "has not come"
        step.notes.append(f"Its date of receipt, {format_day(day)}, {why}, so it is left out.")
        return None
    return day
