"""A draft as it stands at one moment: each finding in its box, with its fixes, and each paragraph as it would read."""

import hashlib
from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import accumulate

from django.utils.functional import cached_property
from django.utils.safestring import SafeString

from proposals.codes.checking import Fault, faults_elsewhere, faults_in, rules_of
from proposals.codes.editions import edition_of
from proposals.codes.legend import legend_of
from proposals.codes.models import CodeVersion
from proposals.codes.redlines import redline
from proposals.drafting.sections import Box, Section, ended
from settlement import RuleBook, limits
from settlement.language import syntax
from settlement.language.fixes import Fix, fixes_for
from settlement.language.rulebook import Paragraph
from settlement.language.rules import amend
from settlement.language.symbols import Variable, key_of

# Each fix is tried on the checker, so only the first findings get theirs. The rest do as those are cured.

_redline = lru_cache(maxsize=256)(redline)


@dataclass(frozen=True)
class Placed:
    """A fault, its line within its box, from 0, and its fixes by their keys."""

    fault: Fault
    line: int
    fixes: dict[str, Fix]


@dataclass(frozen=True)
class Wording:
    """One of the draft's paragraphs, and the one that it would replace."""

    new: Paragraph
    old: Paragraph | None

    @property
    def effect(self) -> str:
        if self.old is None:
            return "New"
        if (self.old.title, self.old.body) == (self.new.title, self.new.body):
            return "Unchanged"
        return "Deleted" if self.new.is_blank else "Replaced"

    @property
    def redline(self) -> SafeString:
        return _redline(self.old.body if self.old else "", self.new.body)


@dataclass
class Reviewed:
    """`faults` has a list for each of the section's boxes."""

    section: Section
    faults: list[list[Placed]]
    wordings: list[Wording] = field(default_factory=list)


class Review:
    def __init__(self, version: CodeVersion, sections: Sequence[Section]) -> None:
        self._sections, self._sources = sections, ended(sections)
        self.book = RuleBook.parse("".join(self._sources), name="the draft")
        self.version, self.legend = version, legend_of(version).amended_by(self.book)
        self.rules = amend(rules_of(self.version.book), self.book)
        self.faults = faults_in(self.book, self.rules)

    @cached_property
    def elsewhere(self) -> list[Fault]:
        return faults_elsewhere(self.version.book, self.rules)

    @cached_property
    def fixes(self) -> list[dict[str, Fix]]:
        """For each fault. A key holds only for this very text, so a fix is never put in the wrong place."""
        digest = hashlib.sha256(self.book.text.encode()).hexdigest()[:12]
        found = [fixes_for(each.finding, self.book, self.rules) for each in self.faults[: limits.FAULTS_FIXED]]
        keyed = [{f"{digest}-{at}-{n}": fix for n, fix in enumerate(fixes)} for at, fixes in enumerate(found)]
        return keyed + [{}] * (len(self.faults) - len(keyed))

    @cached_property
    def sections(self) -> list[Reviewed]:
        starts = [1, *(1 + lines for lines in accumulate(each.count("\n") for each in self._sources[:-1]))]
        reviewed = [Reviewed(each, [[] for _ in each.boxes]) for each in self._sections]
        for fault, fixes in zip(self.faults, self.fixes, strict=True):
            position = bisect_right(starts, fault.finding.line) - 1
            line, boxes = fault.finding.line - starts[position], self._sections[position].boxes
            place = _box_at(boxes, line)
            reviewed[position].faults[place].append(Placed(fault, line - boxes[place].line, fixes))
        existing = edition_of(self.version).paragraphs
        for paragraph in self.book.paragraphs:
            wording = Wording(paragraph, existing.get(paragraph.number))
            reviewed[bisect_right(starts, paragraph.line) - 1].wordings.append(wording)
        return reviewed

    @cached_property
    def measurable(self) -> list[tuple[Variable, bool]]:
        """The numbers that the draft has a formula for, and whether each is an outcome yet."""
        own = [each for each in self.rules._statements if each.at.in_amendment]
        named = {key_of(each.target) for each in own if isinstance(each, syntax.Outcome)}
        keys = dict.fromkeys(key_of(each.target) for each in own if isinstance(each, syntax.Formula))
        variables = (self.rules._symbols.variables.get(key) for key in keys)
        return [(each, each.key in named) for each in variables if each and each.type.kind == "number"]


def _box_at(boxes: Sequence[Box], line: int) -> int:
    """The last box with text that starts by a line. A fault in the heading goes to the first."""
    return max((place for place, box in enumerate(boxes) if box.text.strip() and box.line <= line), default=0)
