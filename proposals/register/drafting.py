"""What can be run: a version's own text, or a reading of it."""

import json
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple
from uuid import UUID

from django.core.cache.backends.locmem import LocMemCache
from django.db.models import QuerySet
from django.utils.functional import cached_property
from django.utils.html import format_html
from django.utils.safestring import SafeString

from foundation.events.history import text_hash
from foundation.prepared import prepared
from proposals.codes import markup
from proposals.codes.checking import Fault, book_of, faults_in, rules_of
from proposals.codes.models import CodeVersion
from proposals.codes.redlines import redline, redline_title
from proposals.register.models import Draft, Proposal, Reading, Submission, Version
from settlement import RuleBook, Rules, limits
from settlement.engine.reach import Reach, reach
from settlement.language.rulebook import Paragraph
from settlement.language.syntax import Outcome
from settlement.trying.examples import Check, check, restored
from settlement.trying.sheets import Deadline

DRAFT = "draft"

_verdicts = LocMemCache(__name__, {"TIMEOUT": None, "OPTIONS": {"MAX_ENTRIES": 4000, "CULL_FREQUENCY": 10}})


class _Verdict(NamedTuple):
    """All that most pages need of a drafting's rules. It is far smaller than they are, so more are kept."""

    faults: list[Fault]
    can_run: bool
    has_outcome: bool


@dataclass(frozen=True)
class Change:
    """One paragraph of a drafting, redlined against the Code's. `heading` is its title, redlined too."""

    number: str
    title: str
    heading: SafeString
    effect: str
    html: SafeString


@dataclass(frozen=True)
class Drafting:
    """One with a `source` is not yet a version, and its `version` is an unsaved stand-in."""

    base: CodeVersion
    version: Version
    reading: Reading | None = None
    source: Draft | Submission | None = None

    def __str__(self) -> str:
        return f"{self.version.proposal}, {self.phrase}"

    def get_absolute_url(self) -> str:
        return f"{self.version.proposal.get_absolute_url()}?drafting={self.key}#drafting"

    @property
    def key(self) -> str:
        return DRAFT if self.is_draft else str((self.source or self.reading or self.version).pk)

    @property
    def is_draft(self) -> bool:
        return isinstance(self.source, Draft)

    @property
    def name(self) -> str:
        if self.reading:
            return f"Version {self.version.number}: {self.reading.name}"
        if self.version.origin != Version.Origin.ENTERED:
            return f"Version {self.version.number}"
        return f"Version {self.version.number}: {'Reconstructed' if self.version.is_reconstructed else 'As printed'}"

    @property
    def phrase(self) -> str:
        """Its name, inside a sentence."""
        return self.name.replace("Version", "version", 1)

    @cached_property
    def book(self) -> RuleBook:
        return book_of((self.reading or self.version).text, str(self))

    @cached_property
    def fingerprint(self) -> str:
        """It differs between any two draftings whose changes, faults or links to the Code could."""
        return text_hash(repr((self.base.pk, str(self.base), self.book.name, self.book.text)))

    @property
    def books(self) -> tuple[RuleBook, RuleBook]:
        return self.base.book, self.book

    @cached_property
    def rules(self) -> Rules:
        return rules_of(*self.books)

    @property
    def can_run(self) -> bool:
        return self._verdict.can_run

    @property
    def has_outcome(self) -> bool:
        """One that is all words passes the checker, but gives a run nothing to measure."""
        return self._verdict.has_outcome

    @property
    def faults(self) -> list[Fault]:
        return self._verdict.faults

    @cached_property
    def _verdict(self) -> _Verdict:
        verdict: _Verdict | None = _verdicts.get(self.fingerprint)
        if verdict is None:
            has_outcome = any(isinstance(each, Outcome) for each in self.rules._statements)
            verdict = _Verdict(faults_in(self.book, self.rules), not self.rules.errors, has_outcome)
            _verdicts.set(self.fingerprint, verdict)
        return verdict

    @property
    def sides(self) -> tuple[Rules, Rules]:
        """The baseline and the proposal."""
        return rules_of(self.base.book), self.rules

    @cached_property
    def checks(self) -> list[Check]:
        """The version's worked examples, under this text."""
        if not self.version.examples:
            return []
        try:
            return list(_checked(json.dumps(self.version.examples), *self.sides))
        except _UnfinishedError as unfinished:
            return unfinished.checks

    @cached_property
    def reach(self) -> Reach:
        return reach(*self.sides)

    def changes(self) -> list[Change]:
        existing = {paragraph.number: paragraph for paragraph in self.base.book.paragraphs}
        return [_change(existing.get(new.number), new) for new in self.book.paragraphs]


class _UnfinishedError(Exception):
    """Carries checks past the cache, since a machine that is less busy may finish them."""

    def __init__(self, checks: list[Check]) -> None:
        self.checks = checks


@lru_cache(maxsize=128)
def _checked(examples: str, baseline: Rules, proposal: Rules) -> list[Check]:
    deadline = Deadline(limits.CALCULATOR_SECONDS)
    checks = [check(each, baseline, proposal, deadline) for each in restored(json.loads(examples))]
    if deadline.has_passed:
        raise _UnfinishedError(checks)
    return checks


def _change(old: Paragraph | None, new: Paragraph) -> Change:
    if old is None:
        whole = format_html('<ins class="whole">{}</ins>', markup.render(new.body))
        return Change(new.number, new.title, redline_title("", new.title), "New", whole)
    effect = (
        "Unchanged" if (old.title, old.body) == (new.title, new.body) else "Deleted" if new.is_blank else "Replaced"
    )
    return Change(new.number, new.title, redline_title(old.title, new.title), effect, redline(old.body, new.body))


def draftings_of(proposal: Proposal) -> list[Drafting]:
    """Each version that stands and whose Code is held here, newest first, followed by its readings."""
    versions = _based_versions(proposal.pk)
    readings = _readings([each.pk for each in versions])
    for version in versions:
        version.proposal = proposal
    for reading in readings:
        reading.version = next(each for each in versions if each.pk == reading.version_id)
    return [
        Drafting(version.base, version, reading)
        for version in versions
        if version.base
        for reading in (None, *(each for each in readings if each.version_id == version.pk))
    ]


def drafting_in(form: Draft | Submission) -> Drafting | None:
    """The legal drafting of a form that is not yet a version, if it has some."""
    if not form.base or not form.text.strip():
        return None
    number = form.proposal.versions.count() + 1
    stand_in = Version(proposal=form.proposal, number=number, text=form.text, examples=form.examples)
    return Drafting(form.base, stand_in, source=form)


@prepared
def _based_versions(proposal: UUID) -> QuerySet[Version]:
    standing = Version.objects.filter(proposal=proposal, setting_aside=None)
    return standing.select_related("base__code", "base__annulment").reverse()


@prepared
def _readings(versions: list[UUID]) -> QuerySet[Reading]:
    return Reading.objects.filter(version__in=versions).select_related("author__organisation")
