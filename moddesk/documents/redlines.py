"""Two wordings as one, with Word's tracked changes: prose by word, formulas by term, and tables by row.

LibreOffice drops whatever is tracked inside an equation. So the terms that change are tracked text with subscripts,
which stands between equations that hold the rest.
"""

import re
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from difflib import SequenceMatcher

from moddesk.documents.formulas import is_formula, is_shown_as_typed, terms_in, typeset
from moddesk.documents.terms import as_equations, as_text
from proposals.codes.pairing import ALIKE, MOST_MERGED, paired
from settlement.forms.blocks import Block, Change, Equation, Paragraph, Row, Run, Statement, Style, Table, merged
from settlement.forms.blocks import paragraph as plain_paragraph
from settlement.forms.prose import blocks_of
from settlement.language import rulebook

_LOOK_AHEAD = 8
_WORDS = re.compile(r"\w+(?:[.,'’]\w+)*|\s+|.")


def amended(amendment: rulebook.RuleBook, code: rulebook.RuleBook | None) -> Iterator[Block]:
    """Each paragraph of an amendment under its heading, redlined against the Code's if there is a Code."""
    existing = {each.number: each for each in code.paragraphs} if code else {}
    for new in amendment.paragraphs:
        heading, body = _heading(new), blocks_of(new.body)
        if old := existing.get(new.number):
            yield _merged_prose(_heading(old), heading)
            yield from redline(blocks_of(old.body), body)
        else:
            yield from (_whole(block, "ins") if code else block for block in (heading, *body))


def redline(old: Sequence[Block], new: Sequence[Block]) -> Iterator[Block]:
    for change, start, end, new_start, new_end in _compared(list(map(_key, old)), list(map(_key, new))):
        added = new[new_start:new_end]
        if change == "equal":
            yield from added
            continue
        for before, after in paired(old[start:end], added, _successor):
            if before and after:
                yield _merged(before, after)
            elif block := before or after:
                yield _whole(block, "del" if before else "ins")


def _successor(old: Block, added: Sequence[Block]) -> int | None:
    likeness = [_likeness(old, each) for each in added[:_LOOK_AHEAD]]
    return likeness.index(max(likeness)) if max(likeness, default=0) >= ALIKE else None


def _heading(paragraph: rulebook.Paragraph) -> Paragraph:
    return plain_paragraph(f"{paragraph.number} {paragraph.title}".strip(), Style.CODE_HEADING)


def _compared(old: Sequence[Hashable], new: Sequence[Hashable]) -> Sequence[tuple[str, int, int, int, int]]:
    """Two changes with only a space between them read better as one."""
    changes: list[tuple[str, int, int, int, int]] = []
    for step in SequenceMatcher(None, old, new, autojunk=len(old) + len(new) > MOST_MERGED).get_opcodes():
        between = old[changes[-1][1] : changes[-1][2]] if len(changes) > 1 and step[0] != "equal" else []
        if between and all(isinstance(each, Run) and each.text.isspace() for each in between):
            changes[-2:] = [("replace", changes[-2][1], step[2], changes[-2][3], step[4])]
        else:
            changes.append(step)
    return changes


def _key(block: Block) -> Hashable:
    return tuple(terms_in(block)) if isinstance(block, Statement) else block


def _words(paragraph: Paragraph) -> list[Run]:
    return [replace(run, text=word) for run in paragraph.runs for word in _WORDS.findall(run.text)]


def _likeness(old: Block, new: Block) -> float:
    before: Sequence[Hashable]
    after: Sequence[Hashable]
    match old, new:
        case Table(), Table():
            return len(old.rows[0].cells) == len(new.rows[0].cells)
        case Paragraph(), Paragraph() if (old.style, old.level) == (new.style, new.level):
            before, after = ([word.text for word in _words(each) if word.text.strip()] for each in (old, new))
        case Statement(), Statement() if is_formula(old) == is_formula(new) and _can_merge(old) and _can_merge(new):
            before, after = terms_in(old), terms_in(new)
            if before[:1] != after[:1]:
                return 0
        case _:
            return 0
    return SequenceMatcher(None, before, after, False).ratio() if len(before) + len(after) <= MOST_MERGED else 0


def _can_merge(statement: Statement) -> bool:
    """A comment ends at a line break, and the two wordings may not break alike."""
    return "#" not in statement.text and not is_shown_as_typed(statement)


def _whole(block: Block, change: Change) -> Block:
    if isinstance(block, Statement):
        return typeset(block, change)
    if isinstance(block, Table):
        return Table(tuple(_whole_row(row, change) for row in block.rows))
    return _whole_paragraph(block, change)


def _whole_paragraph(block: Paragraph, change: Change) -> Paragraph:
    return replace(block, pieces=tuple(replace(piece, change=change) for piece in block.pieces), change=change)


def _whole_row(row: Row, change: Change) -> Row:
    cells = (
        replace(cell, paragraphs=tuple(_whole_paragraph(each, change) for each in cell.paragraphs))
        for cell in row.cells
    )
    return replace(row, cells=tuple(cells), change=change)


def _merged(old: Block, new: Block) -> Block:
    match old, new:
        case Statement(), Statement():
            return Paragraph(Style.FORMULA, tuple(_merged_terms(old, new)))
        case Table(), Table():
            return Table(tuple(_merged_rows(old.rows, new.rows)))
    assert isinstance(old, Paragraph)
    assert isinstance(new, Paragraph)
    return _merged_prose(old, new)


def _merged_prose(old: Paragraph, new: Paragraph) -> Paragraph:
    before, after = _words(old), _words(new)
    runs: list[Run] = []
    for change, start, end, new_start, new_end in _compared(before, after):
        if change != "equal":
            runs += (replace(word, change="del") for word in before[start:end])
        runs += (word if change == "equal" else replace(word, change="ins") for word in after[new_start:new_end])
    return replace(new, pieces=merged(runs))


def _merged_terms(old: Statement, new: Statement) -> Iterator[Run | Equation]:
    before, after = terms_in(old), terms_in(new)
    for change, start, end, new_start, new_end in _compared(before, after):
        added = after[new_start:new_end]
        if change == "equal":
            yield from as_equations(added) if is_formula(new) else as_text(added)
            continue
        yield from as_text(before[start:end], "del")
        if end < len(before) and before[end].gap and not after[new_end].gap:
            # Or else two words would run together when the change is rejected.
            yield Run(" ", change="del")
        yield from as_text(added, "ins")


def _merged_rows(old: Sequence[Row], new: Sequence[Row]) -> Iterator[Row]:
    for change, start, end, new_start, new_end in _compared(old, new):
        if change != "equal":
            yield from (_whole_row(row, "del") for row in old[start:end])
        yield from (row if change == "equal" else _whole_row(row, "ins") for row in new[new_start:new_end])
