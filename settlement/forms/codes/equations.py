"""Parts a paragraph into its prose, its equations and its pictures."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from settlement.forms.algebra import LONGEST_EQUATION, NAME, PROSE, SUBSCRIPT, has_open_bracket, standard
from settlement.forms.codes import prose
from settlement.forms.codes.blocks import CLOSE, NOTE, OPEN, PICTURE, Block, Line, Table, lines_in

_MATHS = re.compile(f"{OPEN}([^{OPEN}{CLOSE}]*){CLOSE}")
_DEFINES = re.compile(rf"(?:{NAME})(?:{SUBSCRIPT}|\[[^\]]*\])? ?(?:\(\w ?= ?0\))? *=")
_CLAUSE = re.compile(r"\(\w{1,4}\)\s+")
_OPERATORS = tuple("+-×/=")
_CONDITION = re.compile(
    r"(?i)\b(?:if|unless|otherwise|else|except|excluding|only|when|whenever|provided|other than|subject to|not|until"
    r"|in the (?:case|event)|(?:that|which) (?:is|are|has|have|represents?)|where(?! ?:|$))\b"
)
_QUALIFIES = re.compile(
    r"(?i)\W*(?:\w{1,4}\) )?(?:if|unless|otherwise|except|provided|subject to|but|when|for (?:all|each)"
    r"|plus|minus|less|multiplied|divided)\b|\\?[+−×/*∀]"
)
_EXPLAINS = re.compile(rf"(?:\S{{1,6}}[\s]+)?(?:{NAME}|Σ)(?:{SUBSCRIPT})? +(?:is|means)\b")
_CAPTION = re.compile(r"(?i)(figure|fig\.|diagram|chart)\s")


@dataclass(eq=False)
class Equation:
    """`text` is as it is printed. One with no `obstacle` runs, as its `formula`."""

    text: str
    obstacle: str = ""
    formula: str = ""
    notes: list[str] = field(default_factory=list)
    picture: str | None = None


@dataclass(frozen=True)
class Figure:
    picture: str


# Prose is Markdown.
Piece = str | Equation | Figure


def pieces_of(blocks: list[Block], footnotes: list[str], *, title: str, has_figures: bool) -> list[Piece]:
    pieces: list[Piece] = []
    for block, after in zip(blocks, [*blocks[1:], None], strict=False):
        if isinstance(block, Table):
            pieces += [prose.table(block.rows), *_in_table(block)]
        else:
            is_figure = has_figures or (isinstance(after, Line) and bool(_CAPTION.match(prose.labelled(after))))
            _add_line(block, pieces, is_figure=is_figure)
    _mark_conditions(pieces, title)
    for number in NOTE.findall(" ".join(line.text for line in lines_in(blocks))):
        _add_line(Line(f"[{number}] {footnotes[int(number) - 1]}"), pieces, is_figure=False)
    return pieces


def _add_line(line: Line, pieces: list[Piece], *, is_figure: bool) -> None:
    label = line.label.text if line.label else ""
    # A line break inside an equation is only its layout, unless another equation starts there.
    text = _MATHS.sub(lambda found: _unbroken(found[1]), line.text.replace(CLOSE + OPEN, " "))
    for part in [each.strip() for each in text.split("\n") if each.strip()] or [""]:
        lead, algebra = _split(part)
        last = pieces[-1] if pieces and not label else None
        if isinstance(last, Equation) and last.text and _continues(last.text, part):
            last.text += f" {prose.words(NOTE.sub('', part))}"
            continue
        if label or PICTURE.sub("", lead).strip(" .,;"):
            shown = f"- {prose.markdown(lead)}" if label == "-" else prose.markdown(f"{label} {lead}")
            pieces.append(f"### {shown}" if line.rank is not None and len(shown) < 200 else shown)
        pieces += _in_sentence(lead)
        pieces += [Equation(prose.words(NOTE.sub("", algebra)))] if algebra else []
        pieces += _pictures(part, is_figure=is_figure)
        label = ""


def _unbroken(algebra: str) -> str:
    lines: list[str] = []
    for line in filter(None, map(str.strip, algebra.split("\n"))):
        if lines and _continues(lines[-1], f"{OPEN}{line}{CLOSE}"):
            lines[-1] += f" {line}"
        else:
            lines.append(line)
    return "\n".join(f"{OPEN}{line}{CLOSE}" for line in lines)


def _split(text: str) -> tuple[str, str]:
    """The words that lead up to an equation, and the equation that ends the line, if one does."""
    if not (OPEN in text or "=" in text) or PICTURE.search(text):
        return text, ""
    if _MATHS.fullmatch(text.rstrip(" .,;")):
        return "", text
    starts = [0, *(found.end() for found in re.finditer(r":\s+", text[:LONGEST_EQUATION]))]
    starts[1:1] = [clause.end()] if (clause := _CLAUSE.match(text)) else []
    for start in starts[:5]:
        rest = text[start:]
        if _DEFINES.match(prose.words(rest)) and not PROSE.search(_MATHS.sub(" ", rest)[:LONGEST_EQUATION]):
            return text[:start], rest
    return text, ""


def _continues(equation: str, text: str) -> bool:
    """To stop at the end of a line would give a shorter formula that runs, and is wrong."""
    before, after = standard(equation), standard(prose.words(text))
    is_maths = bool(_MATHS.fullmatch(text.rstrip(" .,;")))
    if not after or PICTURE.search(text) or re.match(r"(?i)where\b", after) or (not is_maths and PROSE.search(after)):
        return False
    is_open = has_open_bracket(before) or before.endswith(_OPERATORS)
    return not _DEFINES.match(after) and (is_open or is_maths or after.startswith((*_OPERATORS, ")", "]")))


def _in_sentence(text: str) -> Iterator[Equation]:
    for found in _MATHS.finditer(text):
        is_test = re.search(r"(?i)\b(?:if|where|when|which|and|or|for|that|with) *$", text[: found.start()][-20:])
        if _DEFINES.match(found[1]) and not re.match(r"\w ?=", found[1]) and not is_test:
            yield Equation(prose.words(found[1]), "It is part of a sentence, whose words may qualify it.")


def _in_table(table: Table) -> Iterator[Piece]:
    for line in lines_in([table]):
        pieces: list[Piece] = []
        if OPEN in line.text or "=" in line.text or PICTURE.search(line.text):
            _add_line(line, pieces, is_figure=False)
        for each in pieces:
            if isinstance(each, Equation) and (each.picture is not None or "=" in each.text):
                each.obstacle = each.obstacle or "It is in a table, whose other cells may say when it applies."
                yield each


def _pictures(text: str, *, is_figure: bool) -> Iterator[Piece]:
    for kind, picture in PICTURE.findall(text):
        if kind == "equation":
            yield Equation("", "It is from Word’s old Equation Editor, which leaves only a picture.", picture=picture)
        else:
            yield (
                Figure(picture)
                if is_figure
                else Equation("", "It is a picture, which may be an equation.", picture=picture)
            )


def _mark_conditions(pieces: list[Piece], title: str) -> None:
    """A formula holds everywhere, so an equation that the words confine to some cases must not become one."""
    condition = _CONDITION.search(title)
    for piece, after in zip(pieces, [*pieces[1:], ""], strict=False):
        if isinstance(piece, str) and not _EXPLAINS.match(piece):
            condition = condition or _CONDITION.search(piece)
        found = condition or _QUALIFIES.match(after if isinstance(after, str) else getattr(after, "text", ""))
        if found and isinstance(piece, Equation) and not piece.obstacle:
            start = " ".join(found.string[found.start() :].split()[:8]).replace("\\", "").rstrip(":,.")
            piece.obstacle = f"The text may confine or extend it: “{start}…”. Write the formula with that in it."
