"""Decides which lines begin a paragraph of the Code, and under what number."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from settlement.forms.codes.blocks import CLOSE, OPEN, PICTURE, Block, Line, Table, lines_in
from settlement.forms.codes.prose import words
from settlement.forms.numbering import Label
from settlement.language import new_numbers
from settlement.wording import listed

GLOSSARY = new_numbers.GLOSSARY.removesuffix(".")

_DOTTED = re.compile(r"[A-Za-z0-9]{1,8}(?:\.[A-Za-z0-9]{1,8}){1,8}")
_BARE = re.compile(r"(?i:(chapter|section|article) )?([A-Z]{1,6}|\d{1,4}[A-Z]?)")
_TYPED = re.compile(
    r"((?:[A-Z]{1,2}|(?:AP ?)?\d{1,3})(?:\.\d{1,3}[A-Z]{0,2}){1,8}\.?|(?i:chapter |section )?(?:[A-Z]|\d{1,3})[.:]?)"
    r"( ?\t\s*| (?=[A-Z“\"\[])|$)"
)
_DIVISION = re.compile(
    r"(?i:(part|appendix|annex|schedule|agreed procedure)) ([A-Z]{1,4}|\d{1,3}[A-Z]?|(?i:one|two|three|four|five|six))"
    r"(?:$| ?[-–—:.](?!\d) ?| (?=[A-Z]))(.{0,200})"
)
_GLOSSARY = re.compile(r"(?i)glossary(?: of [\w ]{1,40})?")
_TYPED_CONTENTS = re.compile(r"(?:\t|\.{4}|…{2}) ?\d{1,4}$")
_MOST_TITLE = 200


@dataclass
class Passage:
    """What lies under one number. What comes before the first has none."""

    number: str
    title: str = ""
    blocks: list[Block] = field(default_factory=list)


@dataclass
class _Division:
    """A Part, an appendix or the like, within which numbers may start again."""

    name: str
    part: str
    title: str
    blocks: list[Block] = field(default_factory=list)


def passages_in(blocks: list[Block], notes: dict[str, None]) -> list[Passage]:
    passages: list[Passage] = []
    divisions = _divisions(_without_typed_contents(list(_unwrapped(blocks)), notes))
    for division in divisions:
        taken = {each.number for each in passages}
        name = f"{division.part}.{division.name}" if division.name in taken and division.part else division.name
        head, *inner = _passages(division.blocks)
        is_flat = not any("." in each.number for each in inner)
        if is_flat and division is divisions[0] and any(each.part for each in divisions):
            # A list on the cover, before the first Part.
            head, inner = Passage("", blocks=division.blocks), []
        # Chapters may follow a glossary, and are no part of it.
        is_annexed = is_flat if division.name == GLOSSARY else division.name not in ("", division.part)
        if any(each.number in taken or (is_annexed and each.number[0].isdigit()) for each in inner):
            inner = [replace(each, number=f"{name}.{each.number}") for each in inner]
            notes[f"The numbers in {name} start again, so each has that before it, as in {inner[-1].number}."] = None
        passages += [replace(head, number=name, title=division.title), *inner]
    seen: Counter[str] = Counter()
    for passage in passages:
        seen[passage.number] += 1
        passage.number += f"({seen[passage.number]})" if seen[passage.number] > 1 else ""
    if repeated := [number for number, count in seen.items() if count > 1]:
        notes[
            f"It gives more than one paragraph the number {listed(repeated, most=10)}. "
            f"The second is held as {repeated[0]}(2), and so on. If that is a slip, correct it in Word."
        ] = None
    return passages


def _unwrapped(blocks: list[Block]) -> Iterator[Block]:
    """A table that only lays out numbered paragraphs, or one equation, gives way to its lines."""
    for block in blocks:
        if isinstance(block, Line):
            yield block
            continue
        lines = list(lines_in([block]))
        is_numbered = any(line.label and _DOTTED.fullmatch(line.label.text.rstrip(".")) for line in lines)
        is_frame = len(block.rows) == 1 and any(OPEN in line.text or PICTURE.search(line.text) for line in lines)
        if is_numbered or is_frame:
            yield from _unwrapped([each for row in block.rows for cell in row for each in cell])
        elif lines:
            yield block


def _without_typed_contents(blocks: list[Block], notes: dict[str, None]) -> list[Block]:
    """A line that ends in a page number, and whose words come again later as a heading."""

    def key(text: str) -> str:
        return re.sub(r"\W", "", text).lower()

    entries = [
        (at, key(block.text[: found.start()]))
        for at, block in enumerate(blocks)
        if isinstance(block, Line) and not block.label and (found := _TYPED_CONTENTS.search(block.text))
    ]
    lines = ((at, block) for at, block in enumerate(blocks if entries else ()) if isinstance(block, Line))
    last = {key(f"{line.label.text if line.label else ''}{line.text}"): at for at, line in lines}
    dropped = {at for at, heading in entries if heading and last.get(heading, 0) > at}
    if dropped:
        notes["Its table of contents is left out."] = None
    return [block for at, block in enumerate(blocks) if at not in dropped]


def _divisions(blocks: list[Block]) -> list[_Division]:
    divisions = [_Division("", "", "")]
    for block in blocks:
        part = divisions[-1].part
        if isinstance(block, Table) or len(block.text) > _MOST_TITLE:
            divisions[-1].blocks.append(block)
            continue
        label = block.label.text if block.label else ""
        text = words(f"{label} {block.text}")
        is_heading = block.rank is not None or (text[:4].isupper() and not text.endswith((".", ";", ",")))
        if (found := _DIVISION.fullmatch(text)) and (is_heading or label):
            kind = "AP" if " " in found[1] else found[1].capitalize()
            name = kind + found[2]
            divisions.append(_Division(name, name if kind == "Part" else part, found[3]))
        elif _GLOSSARY.fullmatch(text) and is_heading:
            divisions.append(_Division(GLOSSARY, part, "" if text.lower() == "glossary" else text))
        else:
            divisions[-1].blocks.append(block)
    return divisions


def _passages(blocks: list[Block]) -> list[Passage]:
    lines = [_with_typed_label(each) if isinstance(each, Line) else None for each in blocks]
    shown = [line.label.text.rstrip(".:").replace("AP ", "AP") if line and line.label else "" for line in lines]
    # The first number with a dot in it that comes after each line.
    following = [""] * len(blocks)
    for at in range(len(blocks) - 1, 0, -1):
        following[at - 1] = shown[at] if _DOTTED.fullmatch(shown[at]) else following[at]
    automatic = {text for text, line, block in zip(shown, lines, blocks, strict=True) if line is block}
    is_flat = not any(map(_DOTTED.fullmatch, shown))
    passages, series = [Passage("")], None
    for block, line, text, after in zip(blocks, lines, shown, following, strict=True):
        chapter, number = passages[-1].number.partition(".")[0], ""
        if line and line.label and (line is block or "\t" in getattr(block, "text", "")[:30] or text not in automatic):
            is_typed, is_heading = line is not block, line.rank is not None
            if _DOTTED.fullmatch(text):
                # A quantity, or an item of a list within a paragraph, may look like a number.
                strays = text[0].isdigit() and text.partition(".")[0] != chapter and (is_typed or chapter.isalpha())
                number = "" if strays and chapter and not is_heading and not _opens(text, after) else text
            elif bare := _BARE.fullmatch(text):
                is_new = bare[2] != chapter and bare[2].isalpha() == (chapter or bare[2]).isalpha()
                is_led = is_new and (line.label.is_stem or (after.startswith(f"{bare[2]}.") and _is_title(line)))
                is_next = is_flat and text[0].isdigit() and series in (None, line.label.series)
                is_next = is_next and _count(text) >= _count(chapter) and text != chapter
                is_chapter = (is_heading and (not is_typed or line.label.is_stem)) or (bare[1] and not is_typed)
                number = bare[2] if is_chapter or is_led or is_next else ""
                series = line.label.series if is_next else series
        if line and number:
            passages.append(_begun(number, line, passages[-1], is_parent=after.startswith(f"{number}.")))
        else:
            passages[-1].blocks.append(block)
    return passages


def _with_typed_label(line: Line) -> Line:
    """A typed number is taken for a stem if more than a space sets it apart, unlike the A of "A Party shall"."""
    found = None if line.label else _TYPED.match(line.text)
    if not found:
        return line
    is_set_apart = "\t" in found[2] or not found[1].isalnum()
    if not is_set_apart and line.rank is None:
        return line
    is_stem = is_set_apart and line.rank is not None
    return Line(line.text[found.end() :], Label(found[1], is_stem=is_stem), line.rank)


def _opens(number: str, after: str) -> bool:
    """Whether it is the first of a chapter that has no heading: the next number is in that chapter too."""
    chapter, _, rest = number.partition(".")
    return set(rest.split(".")) == {"1"} and after.partition(".")[0] == chapter and number.count(".") > 1


def _count(number: str) -> int:
    return int(re.sub(r"\D", "", number) or 0)


def _is_title(line: Line) -> bool:
    text = line.text.replace(CLOSE, "")
    return len(text) <= _MOST_TITLE and not re.search(r"[=\ue002\ue004]|[.:;,]$", text)


def _begun(number: str, line: Line, before: Passage, *, is_parent: bool) -> Passage:
    if (is_parent or line.rank is not None) and _is_title(line):
        return Passage(number, words(line.text))
    last = before.blocks[-1] if before.blocks else None
    passage = Passage(number, blocks=[Line(line.text)])
    # A heading with no number is about what follows it.
    if isinstance(last, Line) and last.rank is not None and not last.label and _is_title(last) and before.number:
        passage.title = words(last.text)
        before.blocks.pop()
    return passage
