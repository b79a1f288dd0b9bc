"""The editor's fields, to and from a bench. It is the same on every page that has it, with or without a script."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import count, takewhile
from typing import Any, Self

from django.core.exceptions import ValidationError
from django.http import QueryDict
from django.utils.functional import cached_property
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString

from proposals.codes.fields import MOST_DRAFTING
from proposals.codes.models import CodeVersion
from proposals.drafting.bench import Bench
from proposals.drafting.picking import search
from proposals.drafting.review import Placed, Review, Reviewed
from proposals.drafting.sections import Section, section_of
from settlement.language.rulebook import Paragraph, normalised

MOST_FOUND = 8
# Django refuses a request with more than 1,000 fields, so a longer drafting is edited as one text.
MOST_FIELDS = 800
# Each sign, what it is called, and what may be typed for it.
SIGNS = [
    ("Ω", "Omega", r"\Omega"),
    ("γ", "gamma", r"\gamma"),
    ("×", "times", "*"),
    ("≤", "at most", "<="),
    ("≥", "at least", ">="),
    ("≠", "is not", "!="),
    ("′", "prime", ""),
    ("€", "euro", r"\euro"),
]
_BUTTONS: dict[str, Callable[[Bench, str], Bench]] = {
    "change": Bench.change,
    "delete": Bench.delete,
    "add": Bench.add,
    "define": Bench.define,
    "drop": Bench.drop,
    "restore": Bench.restore,
    "fix": Bench.fix,
    "measure": Bench.measure,
    "claim": Bench.claim,
}


@dataclass(frozen=True)
class Editor:
    bench: Bench
    is_whole: bool = False
    query: str = ""
    problem: str = ""

    signs = SIGNS

    @classmethod
    def of(cls, version: CodeVersion | None, text: str) -> Self:
        return cls(Bench.of(version, text))._laid_out()

    @classmethod
    def posted(cls, version: CodeVersion | None, data: QueryDict) -> Self:
        """A request that has no boxes may give the drafting as `text`."""
        prefixes = takewhile(lambda prefix: f"{prefix}.source" in data, (f"p{position}" for position in count()))
        sections = tuple(_posted_section(data, prefix) for prefix in prefixes)
        editor = cls(Bench(version, sections), "whole" in data) if sections else cls.of(version, _typed(data, "text"))
        return replace(editor, query=data.get("find", "")[:200])

    @staticmethod
    def is_in(data: QueryDict) -> bool:
        return "p0.source" in data

    def pressed(self, data: QueryDict) -> Self:
        """After the button called `do`, if there was one. Its value is a verb, a colon and what it acts on."""
        verb, _, argument = data.get("do", "").partition(":")
        if verb == "view":
            bench = Bench.of(self.bench.version, self.text)
            return replace(self, bench=bench, is_whole=argument == "whole")._laid_out()
        if verb not in _BUTTONS:
            return self
        argument = {"define": self.query, "restore": _typed(data, "removed")}.get(verb, argument)
        try:
            bench = _BUTTONS[verb](Bench.of(self.bench.version, self.text) if self.is_whole else self.bench, argument)
        except ValidationError as error:
            return replace(self, problem=str(error.message))
        return replace(self, bench=bench, query=self.query if verb == "fix" else "")._laid_out()

    @property
    def text(self) -> str:
        return self.bench.text

    @cached_property
    def review(self) -> Review | None:
        version = self.bench.version
        return Review(version, self.bench.sections) if version and len(self.text) <= MOST_DRAFTING else None

    @cached_property
    def matches(self) -> list[Paragraph]:
        return search(self.bench.version, self.query) if self.bench.version else []

    @property
    def found(self) -> list[tuple[Paragraph, bool]]:
        """The best matches, and whether the draft has each already."""
        held = {each.number for each in self.review.book.paragraphs} if self.review else set()
        return [(each, each.number in held) for each in self.matches[:MOST_FOUND]]

    @cached_property
    def parts(self) -> list[dict[str, Any]]:
        unreviewed = (Reviewed(each, [[] for _ in each.boxes]) for each in self.bench.sections)
        return [
            {
                "name": f"p{position}",
                "position": position,
                "section": each.section,
                "wordings": each.wordings,
                "is_in_code": each.section.number in self.bench.existing,
                "has_focus": position == self.bench.focus,
                "boxes": list(_boxes(f"p{position}", each)),
            }
            for position, each in enumerate(self.review.sections if self.review else unreviewed)
        ]

    def _laid_out(self) -> Self:
        if not self.is_whole and sum(len(each.boxes) + 3 for each in self.bench.sections) <= MOST_FIELDS:
            return self
        whole = replace(self.bench, sections=(Section.of("", "").as_raw(self.text),), focus=None)
        return replace(self, bench=whole, is_whole=True)


def _typed(data: QueryDict, name: str) -> str:
    return data.get(name, "").replace("\r\n", "\n").replace("\r", "\n")


def _posted_section(data: QueryDict, prefix: str) -> Section:
    source = _typed(data, f"{prefix}.source")
    section = section_of(source)
    if f"{prefix}.raw" in data:
        return section.as_raw(_typed(data, f"{prefix}.raw"))
    names = takewhile(data.__contains__, (f"{prefix}.{place}" for place in count()))
    number, title = data.get(f"{prefix}.number", section.number), data.get(f"{prefix}.title", section.title)
    texts = [_typed(data, name) for name in names]
    return section.edited(number, title, texts) if texts else section


def _boxes(prefix: str, reviewed: Reviewed) -> Iterator[dict[str, Any]]:
    section = reviewed.section
    for place, (box, faults) in enumerate(zip(section.boxes, reviewed.faults, strict=True)):
        if box.kind == "raw":
            label = "Text"
        elif section.number:
            label = "Formulas" if box.kind == "formula" else "Words that follow" if place else "Words"
        else:
            label = "Outcomes and claims" if box.kind == "formula" else "Further notes" if place else "Notes"
        yield {
            "name": f"{prefix}.{'raw' if box.kind == 'raw' else place}",
            "kind": box.kind,
            "text": box.text,
            "label": label,
            "is_spare": not box.text.strip() and box.kind != "raw" and place != (0 if section.number else 1),
            "faults": faults,
            "marked": _marked(box.text, faults),
        }


def _marked(text: str, faults: Sequence[Placed]) -> SafeString:
    """The box's text with each fault's word marked, to lie behind it."""
    lines = []
    for number, line in enumerate(normalised(text).split("\n")):
        html, unread = SafeString(), 0
        here = (each.fault for each in faults if each.line == number)
        for start, word in sorted((fault.finding.column - 1, fault.word) for fault in here):
            if start >= unread:
                html += format_html("{}<mark>{}</mark>", line[unread:start], line[start : start + len(word)])
                unread = start + len(word)
        lines.append((html, line[unread:]))
    return format_html_join("\n", "{}{}", lines)
