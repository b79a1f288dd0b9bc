"""A made-up register of 2,000 proposals, and the pages of it that can be read.

Acting each one out would take too long. So the demo is loaded, and its proposals are copied row by row,
with their meetings, votes, reports, evidence and history. Each copy has words and drafting of its own, so that no
page is served from what was remembered of another. No copy is incorporated, so the Code keeps the demo's versions.
"""

import random
import re
import uuid
from collections import defaultdict
from collections.abc import Iterator, Sequence
from copy import copy
from datetime import date, timedelta
from typing import Any

from django.core.management import call_command
from django.db import connection, transaction
from django.db.models import Model
from django.test import Client

from foundation.accounts.models import Organisation, Role, User
from foundation.events.models import Event
from moddesk.site.demo.accounts import demo_users
from moddesk.site.demo.loading import load_demo
from proposals.committee.models import AgendaItem, Ballot, Meeting, Motion, Presence
from proposals.procedure.models import Consultation, Report, Response, Review, Step
from proposals.register.models import Comment, Proposal, Reading, Submission, Version
from proposals.register.states import Stage
from simulations.evidence.models import Copy, Evidence

PROPOSALS, ACTIVE, WITH_EVIDENCE, PROPOSERS = 2_000, 60, 100, 40
_AT_A_MEETING = 15
_WORDS = re.findall(
    r"\w+",
    """the the the of of a to and for each in is shall that by Market Operator Participant Generator Supplier Unit
    imbalance price settlement statement invoice credit cover meter data capacity auction obligation payment charge
    period dispatch instruction offer notice query dispute interconnector storage demand forecast tariff currency""",
)
# What belongs to a proposal, and the way from each to it.
_PARTS: dict[type[Model], str] = {
    Proposal: "pk",
    Submission: "proposal",
    Version: "proposal",
    Reading: "version__proposal",
    AgendaItem: "proposal",
    Motion: "version__proposal",
    Presence: "motion__version__proposal",
    Ballot: "presence__motion__version__proposal",
    Consultation: "version__proposal",
    Response: "consultation__version__proposal",
    Report: "version__proposal",
    Review: "report__version__proposal",
    Step: "proposal",
    Evidence: "version__proposal",
    Copy: "evidence__version__proposal",
    Event: "subject_id",
}


class Copier:
    """Copies are held until `save`."""

    def __init__(self) -> None:
        self._chance = random.Random(Proposal.objects.count())
        self._rows: dict[type[Model], list[Any]] = defaultdict(list)
        self._originals: dict[Proposal, list[Any]] = {}
        self._users = list(User.objects.order_by("email"))
        self._proposers = [
            Organisation.objects.get_or_create(name=f"Made-up Participant {each}")[0] for each in range(PROPOSERS)
        ]
        self._serial = Proposal.objects.count()

    def add(self, proposals: Sequence[Proposal], *, days_ago: int = 0) -> None:
        """Copies that are put back in time have meetings of their own. The others share the originals'."""
        earlier = timedelta(days=days_ago)
        held = Meeting.objects.filter(items__proposal__in=proposals).distinct() if days_ago else []
        meetings = {each.pk: self._key() for each in held}
        for meeting in held:
            self._copy(meeting, meetings, earlier).title = f"Made-up Meeting {len(self._rows[Meeting])}"
        for proposal in proposals:
            rows = self._rows_of(proposal)
            keys = meetings | {each.pk: self._key() for each in rows}
            self._reword([self._copy(each, keys, earlier) for each in rows])

    def save(self) -> None:
        last = Event.objects.latest("position")
        for event in self._rows[Event]:
            event.position, event.previous_hash = last.position + 1, last.hash
            event.hash, last = event.digest(), event
        with transaction.atomic():
            for model, rows in self._rows.items():
                model._default_manager.bulk_create(rows, batch_size=500)

    def _rows_of(self, proposal: Proposal) -> list[Any]:
        if proposal not in self._originals:
            parts = (model._default_manager.filter(**{way: proposal.pk}) for model, way in _PARTS.items())
            self._originals[proposal] = [row for each in parts for row in each]
        return self._originals[proposal]

    def _copy(self, original: Any, keys: dict[uuid.UUID, uuid.UUID], earlier: timedelta) -> Any:
        row = copy(original)
        row._state.fields_cache = {}
        for name, value in vars(original).items():
            if isinstance(value, uuid.UUID):
                setattr(row, name, keys.get(value, value))
            elif isinstance(value, date):
                setattr(row, name, value - earlier)
        self._rows[type(row)].append(row)
        return row

    def _reword(self, rows: list[Any]) -> None:
        proposal, chance = rows[0], self._chance
        self._serial += 1
        proposal.reference = f"Ex_{self._serial}_{proposal.received_on:%y}" if proposal.received_on else ""
        proposal.title, proposal.is_example = self._words(7), True
        proposal.proposer = chance.choice(self._proposers)
        has_evidence = any(isinstance(each, Evidence) for each in rows)
        for row in rows:
            if isinstance(row, Version):
                row.title, row.explanation, row.justification = proposal.title, self._prose(3), self._prose(2)
                row.text = f"{row.text}\n{self._prose(1)}\n" if has_evidence else self._drafting(row)
            elif isinstance(row, Event | Step) and not proposal.is_past:
                self._retell(row)
        if proposal.published_at:
            self._discuss(proposal, [each for each in rows if isinstance(each, Version)])

    def _retell(self, row: Event | Step) -> None:
        if isinstance(row, Step):
            row.note = row.note and self._prose(1)
        else:
            row.details = row.details | {"note": row.details["note"] and self._prose(1)}

    def _discuss(self, proposal: Proposal, versions: list[Version]) -> None:
        """One in three that is closed had an earlier version too."""
        if proposal.stage == Stage.CLOSED and not proposal.is_past and self._chance.random() < 1 / 3:
            first = self._copy(versions[0], {versions[0].pk: self._key()}, timedelta(days=7))
            first.submission_id, first.text, versions[0].number = None, self._drafting(first), 2
        for author in self._chance.choices(self._users, k=self._chance.choice([0, 0, 1, 2, 4, 8])):
            said = {"author": author, "organisation_id": author.organisation_id, "text": self._prose(1)}
            self._rows[Comment].append(Comment(proposal=proposal, created_at=proposal.published_at, **said))

    def _drafting(self, version: Version) -> str:
        """One in four changes a formula of the Code. The others add up to three paragraphs of words."""
        formulas = [each for each in _texts_of(version) if ", 0)" in each]
        if formulas and self._chance.random() < 1 / 4:
            changed = self._chance.choice(formulas).replace(", 0)", f", 0.{self._serial})", 1)
            return f"{changed}\n\n{self._prose(1)}\n"
        numbers = range(1, self._chance.randint(2, 4))
        return "".join(f"## Example.{self._serial}.{each} {self._words(3)}\n\n{self._prose(1)}\n\n" for each in numbers)

    def _prose(self, paragraphs: int) -> str:
        return "\n\n".join(" ".join(f"{self._words(18)}." for _ in range(3)) for _ in range(paragraphs))

    def _words(self, count: int) -> str:
        return " ".join(self._chance.choices(_WORDS, k=count)).capitalize()

    def _key(self) -> uuid.UUID:
        return uuid.UUID(int=self._chance.getrandbits(128), version=4)


def _texts_of(version: Version) -> list[str]:
    return sorted(version.base.texts.values()) if version.base else []


def fill() -> None:
    call_command("migrate", verbosity=0)
    load_demo()
    # These become ordinary accounts, into which nobody can sign but by `contents`.
    for user in demo_users():
        user.email = user.email.replace("@demo.", "@benchmark.")
        user.set_unusable_password()
        user.save()
    proposals = Proposal.objects.exclude(published_at=None).order_by("title")
    active, closed = (
        list(proposals.in_stage(Stage.ACTIVE)),
        list(proposals.filter(is_past=False).in_stage(Stage.CLOSED)),
    )
    evidenced = list(proposals.filter(is_past=True).exclude(versions__evidence=None))
    copier = Copier()
    copier.add([active[each % len(active)] for each in range(ACTIVE - len(active))])
    for each in range(WITH_EVIDENCE):
        copier.add([evidenced[each % len(evidenced)]], days_ago=7 * each)
    left = PROPOSALS - Proposal.objects.count() - (ACTIVE - len(active)) - WITH_EVIDENCE
    for meeting, start in enumerate(range(0, left, _AT_A_MEETING), 1):
        taken = range(start, min(start + _AT_A_MEETING, left))
        copier.add([closed[each % len(closed)] for each in taken], days_ago=49 * meeting)
    copier.save()


def contents() -> dict[str, Any]:
    """What a benchmark can ask for, and a session for each role."""
    # A database that has long been in use has statistics for its planner.
    with connection.cursor() as cursor:
        cursor.execute("ANALYZE")
    published = Proposal.objects.exclude(published_at=None).order_by("reference", "title")
    evidence = Evidence.objects.filter(audience="everyone").order_by("version__proposal__reference", "published_at")
    return {
        "count": Proposal.objects.count(),
        "sessions": list(_sessions()),
        "proposals": [[each.get_absolute_url(), each.title] for each in published],
        "active": [[each.get_absolute_url(), each.title] for each in published.in_stage(Stage.ACTIVE)],
        "results": [each.get_absolute_url() for each in evidence],
    }


def _sessions() -> Iterator[tuple[str, str | None]]:
    for role in Role:
        client, user = Client(), User.objects.get(email=f"{role.value}@benchmark.example")
        client.force_login(user)
        yield f"{user.name}, {user.organisation}", client.session.session_key
