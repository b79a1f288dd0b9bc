"""What loading a rule book would do to a Code. Nothing here writes."""

import json
from collections.abc import Iterator
from dataclasses import asdict, dataclass
from datetime import datetime

from django.core.exceptions import ValidationError
from django.utils import timezone
from django.utils.functional import cached_property

from foundation.events.history import text_hash
from proposals.codes.amending import around, overwriting, texts_in
from proposals.codes.checking import Fault, faults_in, rules_of
from proposals.codes.editions import Chapter, chapters_of, edition_of
from proposals.codes.equations import Equation, equations_in
from proposals.codes.models import Code, CodeVersion, assemble
from settlement import RuleBook
from settlement.language.rulebook import natural_key, normalised

MOST_LABEL = 100


@dataclass(frozen=True)
class Load:
    """With `is_whole`, paragraphs that the text lacks become blank. `objectives` serve only a Code that has none."""

    label: str
    text: str
    effective_at: datetime | None = None
    is_whole: bool = False
    objectives: str = ""


@dataclass(frozen=True)
class Difference:
    number: str
    old: str
    new: str

    @property
    def is_of_spacing(self) -> bool:
        return self.old.split() == self.new.split()


@dataclass(frozen=True)
class Displaced:
    """A variable whose formula is lost, broken or replaced."""

    variable: str
    paragraph: str
    fate: str


class Preview:
    """Raises `ValidationError` if the text is no rule book. What else would stop the load is in `obstacles`."""

    def __init__(self, code: Code, load: Load) -> None:
        self.code, self.load = code, load
        book = _read(load)
        given = texts_in(book)
        self.earlier, self.later = around(code, load.effective_at)
        self._before = self.earlier.texts if self.earlier else {}
        lacking = self._before.keys() - given.keys() if load.is_whole else set()

        self.new = self._differences({number: given[number] for number in given.keys() - self._before.keys()})
        self.changed = self._differences({number: given[number] for number in given.keys() & self._before.keys()})
        self.blanked = self._differences(
            {number: f"## {number}\n\nIntentionally blank." for number in lacking if not self._is_blank(number)}
        )
        self.unchanged = sorted((each for each in given if self._before.get(each) == given[each]), key=natural_key)
        self.texts = {each.number: each.new for each in (*self.new, *self.changed, *self.blanked)}

        self._given = book.paragraphs
        self.old_preamble = self.earlier.preamble if self.earlier else ""
        self.preamble = "" if book.preamble.strip() == self.old_preamble else book.preamble.strip()
        self.objectives = "" if code.objectives else load.objectives

    @property
    def seal(self) -> str:
        """Stands for the load and for the Code that it was compared with, so that a change to either is noticed."""
        timeline = [each.pk for each in (self.earlier, *self.later) if each]
        return text_hash(json.dumps([self.code.pk, timeline, asdict(self.load), self.objectives], default=str))

    @property
    def rewrites_the_past(self) -> bool:
        at = self.load.effective_at
        return self.earlier is not None and (at is None or at < timezone.now())

    @property
    def garbled_line(self) -> int | None:
        """The first line with a character that was lost in decoding."""
        before, lost, _ = normalised(self.load.text).partition("\ufffd")
        return before.count("\n") + 1 if lost else None

    @cached_property
    def obstacles(self) -> list[str]:
        if self.load.effective_at is None and self._has_history():
            return [
                f"The {self.code} already has a history here, which a text with no effective time would rewrite. "
                "Give the time at which this text takes effect."
            ]
        if not self.texts and not self.preamble:
            return ["This changes nothing: the Code has the same text at that time. Check the rule book and the time."]
        # With no amendment, the only errors that stop every run are those of size.
        too_large = rules_of(self._loaded).errors
        clashes = overwriting(self.texts, self.later)
        return [*(f"The Code would be too large. {each.message}" for each in too_large), *clashes]

    @cached_property
    def faults(self) -> list[tuple[CodeVersion | None, Fault]]:
        """The findings that the Code gains, each with the later version at which it would arise, if not at once."""
        found: dict[tuple[object, ...], tuple[CodeVersion | None, Fault]] = {}
        for version, book in self._outcomes():
            known = set(map(_identity, edition_of(version).faults)) if version else set()
            for fault in faults_in(book, rules_of(book)):
                if _identity(fault) not in known:
                    found.setdefault(_identity(fault), (version if version in self.later else None, fault))
        return list(found.values())

    @cached_property
    def equations(self) -> list[Equation]:
        """Those in the text that do not run yet."""
        return list(equations_in(self._given))

    @cached_property
    def new_chapters(self) -> list[Chapter]:
        return list(chapters_of(each for each in self._given if each.number not in self._before).values())

    @cached_property
    def displaced(self) -> list[Displaced]:
        """The formulas that work now, and that would go, break or change."""
        if not self.earlier:
            return []
        before, after = (rules_of(book)._symbols.variables for book in (self.earlier.book, self._loaded))
        displaced = []
        for key, old in before.items():
            new = after.get(key)
            fate = "lost" if not (new and new.formulas) else "broken" if new.errors else "replaced"
            if old.formulas and not old.errors and not (new and not new.errors and new.formulas == old.formulas):
                displaced.append(Displaced(str(key), old.formulas[0].at.paragraph or "", fate))
        return displaced

    def _outcomes(self) -> Iterator[tuple[CodeVersion | None, RuleBook]]:
        """Each version from the load on, and what it would become."""
        texts = dict(self.texts)
        yield self.earlier, self._loaded
        for version in self.later:
            texts |= version.change.texts
            yield version, self._applied(version, texts)

    def _applied(self, version: CodeVersion | None, texts: dict[str, str]) -> RuleBook:
        whole = (version.texts if version else {}) | texts
        return assemble(self.preamble or self.old_preamble, whole, name=str(self.code))

    @cached_property
    def _loaded(self) -> RuleBook:
        return self._applied(self.earlier, self.texts)

    def _has_history(self) -> bool:
        timeline = self.code.timeline()
        is_relied_on = timeline.exists() and self.code.proposals.exclude(published_at=None).exists()
        return is_relied_on or timeline.exclude(effective_at=None).exists()

    def _is_blank(self, number: str) -> bool:
        return RuleBook.parse(self._before[number]).paragraphs[0].is_blank

    def _differences(self, texts: dict[str, str]) -> list[Difference]:
        every = (Difference(each, self._before.get(each, ""), texts[each]) for each in sorted(texts, key=natural_key))
        return [each for each in every if each.old != each.new]


def _read(load: Load) -> RuleBook:
    if not 0 < len(load.label.strip()) <= MOST_LABEL:
        raise ValidationError(f"Give this version a label of at most {MOST_LABEL} characters.")
    if "\0" in load.text + load.label:
        raise ValidationError("That is not plain text. Save the rule book as plain text, in UTF-8.")
    book = RuleBook.parse(load.text, name=load.label)
    if not book.paragraphs:
        raise ValidationError(
            [each.message for each in rules_of(book).errors]
            or 'It has no numbered paragraph. Put a heading such as "## F.18.7.2 Title", with two #, above each.'
        )
    return book


def _identity(fault: Fault) -> tuple[object, ...]:
    """Lines move from one version to the next, so a fault is known by the words around it."""
    return fault.finding.code, fault.finding.paragraph, fault.before, fault.word, fault.after
