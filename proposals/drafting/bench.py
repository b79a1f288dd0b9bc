"""The drafting that someone has open, and what its buttons do to it. Nothing here is stored."""

from dataclasses import dataclass, replace

from django.core.exceptions import ValidationError

from proposals.codes.checking import rules_of
from proposals.codes.editions import edition_of
from proposals.codes.fields import MOST_DRAFTING
from proposals.codes.models import CodeVersion
from proposals.drafting.review import Review
from proposals.drafting.sections import BLANK, Section, ended, place_of, section_of, sections_of
from settlement.language.new_numbers import GLOSSARY, next_number, number_for_term
from settlement.language.rulebook import Paragraph, natural_key


@dataclass(frozen=True)
class Bench:
    """`focus` is the position of the section just added, and `removed` is what the last step took away."""

    version: CodeVersion | None
    sections: tuple[Section, ...]
    focus: int | None = None
    removed: Section | None = None

    @classmethod
    def of(cls, version: CodeVersion | None, text: str) -> "Bench":
        return cls(version, tuple(sections_of(text)))

    @property
    def text(self) -> str:
        return "".join(ended(self.sections))

    @property
    def existing(self) -> dict[str, Paragraph]:
        return edition_of(self.version).paragraphs if self.version else {}

    def change(self, number: str) -> "Bench":
        if any(each.number == number for each in self.sections):
            raise ValidationError(f"{number} is in the drafting already. Edit it there.")
        return self._with(section_of(f"{self._in_code(number).text}\n\n"))

    def delete(self, number: str) -> "Bench":
        return self._with(Section.of(number, self._in_code(number).title, [BLANK]))

    def add(self, after: str = "") -> "Bench":
        """With no number, it follows the draft's last paragraph, or else the Code's."""
        for numbers in ([each.number for each in self.sections], self.existing):
            ordinary = (each for each in numbers if not each.startswith(GLOSSARY))
            after = after or max(ordinary, key=natural_key, default="")
        return self._with(Section.of(next_number("".join(after.split()) or "A", self._taken), ""))

    def define(self, term: str) -> "Bench":
        term = " ".join(term.split())
        if not any(map(str.isalnum, term)):
            raise ValidationError("Type the term in the search box, and then choose to define it.")
        for number, paragraph in self.existing.items():
            if number.startswith(GLOSSARY) and paragraph.title.casefold() == term.casefold():
                return self.change(number)
        return self._with(Section.of(number_for_term(term, self._taken), term))

    def drop(self, position: str) -> "Bench":
        """Takes a paragraph out of the draft, which leaves the Code's as it is."""
        kept = {str(place): each for place, each in enumerate(self.sections)}
        if position == "0" or (removed := kept.pop(position, None)) is None:
            raise ValidationError("That paragraph is no longer in the drafting.")
        return Bench(self.version, tuple(kept.values()), removed=removed)

    def restore(self, source: str) -> "Bench":
        return self._with(section_of(source))

    def fix(self, key: str) -> "Bench":
        review = self._review()
        for fixes in review.fixes:
            if key in fixes:
                return Bench.of(self.version, fixes[key].applied_to(review.book.text))
        raise ValidationError("The text has changed since that fix was offered. Choose it again.")

    def measure(self, variable: str) -> "Bench":
        return self._with_remark(f"outcome {variable}")

    def claim(self, variable: str) -> "Bench":
        """A claim to start from. One on a new variable cannot look to the baseline, which lacks it."""
        name, _, indices = variable.rstrip("]").partition("[")
        scope = f" for {indices}" if indices else ""
        if self.version and not rules_of(self.version.book)._symbols.named(name):
            return self._with_remark(f'claim "{name} is never negative"{scope}: {variable} ≥ 0')
        return self._with_remark(f'claim "{name} never falls"{scope}: {variable} ≥ Baseline({variable})')

    @property
    def _taken(self) -> set[str]:
        return {*self.existing, *(each.number for each in self.sections)}

    def _review(self) -> Review:
        if self.version is None:
            raise ValidationError("Choose the Code version used in drafting.")
        return Review(self.version, self.sections)

    def _in_code(self, number: str) -> Paragraph:
        if number not in self.existing:
            raise ValidationError(f"The Code version used in drafting has no paragraph {number}. Choose another.")
        return self.existing[number]

    def _with(self, new: Section) -> "Bench":
        """In place of the one with its number, or else in order of number."""
        removed = next((each for each in self.sections[1:] if each.number == new.number), None)
        sections = [each for each in self.sections if each is not removed]
        sections.insert(place := place_of(new, sections), new)
        bench = Bench(self.version, tuple(sections), place, removed)
        if len(bench.text) > MOST_DRAFTING:
            raise ValidationError(f"The drafting would be over {MOST_DRAFTING:,} characters. Shorten it.")
        return bench

    def _with_remark(self, statement: str) -> "Bench":
        head, *rest = self.sections
        if head.is_raw:
            head = head.as_raw(f"{head.source.rstrip()}\n\n{Section.of('', '', ['', statement]).source}")
        else:
            texts = [box.text for box in head.boxes]
            texts[1] = f"{texts[1].rstrip()}\n{statement}".lstrip("\n")
            head = head.edited("", "", texts)
        return replace(self, sections=(head, *rest), focus=0)
