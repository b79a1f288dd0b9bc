"""Reads a form that Moddesk wrote, with whatever was done to it in Word since.

The file holds no second copy of anything. Its styles say what each paragraph is, so nothing has to be guessed.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from settlement.forms import layout
from settlement.forms.algebra import translated
from settlement.forms.amendment import Amendment, run_on
from settlement.forms.blocks import Block, Paragraph, Statement, Style, Table
from settlement.forms.header import Header, header_in_boxes
from settlement.forms.markup import rejoined, tidied
from settlement.forms.names import Names
from settlement.forms.numbering import Numbering
from settlement.forms.package import Package, W, refusing_damage
from settlement.forms.passages import formula_in, is_numbered
from settlement.forms.prose import blocks_of
from settlement.forms.statements import statement_of
from settlement.forms.styled import StyledWalk
from settlement.forms.unparsing import markdown_of
from settlement.language import syntax
from settlement.language.parser import parsed
from settlement.language.passages import Passage
from settlement.language.rulebook import RuleBook

_BOXES = {label.lower(): name for name, label in layout.BOXES.items()}
_SECTIONS = {label.lower(): name for name, label in layout.SECTIONS.items()}
_NOTES = frozenset(layout.Note)


def exported_in(content: bytes) -> "tuple[ExportedForm, ExportedForm] | None":
    """The form with its tracked changes accepted and with them rejected, if this .docx file is one of Moddesk's."""
    with refusing_damage():
        package = Package(content)
        numbering = Numbering(package)
        if all(numbering.style(each).name != Style.FORM_SECTION.lower() for each in package.body.findall(f"{W}p")):
            return None
        new, old = (ExportedForm(StyledWalk(package, accepted=each).blocks(package.body)) for each in (True, False))
    return (new, old) if new.sections.keys() - {"unplaced"} else None


class ExportedForm:
    def __init__(self, blocks: Iterator[Paragraph | Table]) -> None:
        self.sections: dict[str, list[Paragraph | Table]] = defaultdict(list)
        self.objectives: list[str] = []
        self._boxes: dict[str, str] = {}
        section = "unplaced"
        for block in blocks:
            if isinstance(block, Table):
                if section == "unplaced":
                    self._read_boxes(block)
                else:
                    self.sections[section].append(block)
            elif block.style == Style.FORM_SECTION and (heading := _SECTIONS.get(block.text.strip().lower())):
                section = heading
                self.sections.setdefault(section, [])
            elif block.style == Style.OBJECTIVE and section == "objectives" and block.text.strip():
                self.objectives.append(block.text.strip())
            elif _is_answer(block) and (section != "unplaced" or block.style not in (Style.TITLE, Style.SUBTITLE)):
                self.sections[section].append(block)

    @property
    def header(self) -> Header:
        return header_in_boxes(self._boxes)

    def markdown(self, section: str, names: Names, code: RuleBook | None = None) -> str:
        """Give the `code` for the legal drafting, so that a statement that is still the Code's has the Code's text."""
        blocks: list[Block] = []
        texts = {each.number: each.body for each in code.paragraphs} if code else {}
        unchanged: dict[syntax.Statement | None, Block] = {}
        for shown in self.sections.get(section, ()):
            block = _typed(shown, names, in_drafting=code is not None)
            if isinstance(block, Paragraph) and block.style == Style.CODE_HEADING:
                old = blocks_of(texts.get(block.text.split()[0], ""))
                unchanged = {parsed(each.text): each for each in old if isinstance(each, Statement) and _is_bare(each)}
            elif isinstance(block, Statement) and _is_bare(block):
                block = unchanged.get(parsed(block.text), block)
            blocks.append(block)
        return markdown_of(blocks)

    def _read_boxes(self, table: Table) -> None:
        """Each answer stands under its label. Whatever else has been put in the table is kept, as unplaced."""
        labels: list[str | None] = []
        strays: list[Paragraph] = []
        for row in table.rows:
            for label, cell in zip([*labels, *[None] * len(row.cells)], row.cells, strict=False):
                answer = replace(cell, paragraphs=tuple(filter(_is_answer, cell.paragraphs)))
                if label:
                    self._boxes[label] = answer.text
                elif cell.text.lower() not in _BOXES and cell.text != layout.CONTACT:
                    strays += answer.paragraphs
            labels = [] if any(labels) else [_BOXES.get(cell.text.lower()) for cell in row.cells]
        self.sections["unplaced"] += strays


def amendment_in(text: str, names: Names) -> Amendment:
    paragraphs = RuleBook.parse(text).paragraphs
    formulas = [(each.number, formula) for each in paragraphs for formula in _formulas(each.body)]
    calculating = list(dict.fromkeys(number for number, _ in formulas))
    numbers = [each.number for each in paragraphs]
    return Amendment(text, [formula for _, formula in formulas], numbers, calculating, list(names.notes))


def _formulas(text: str) -> Iterator[str]:
    for block in blocks_of(text):
        if isinstance(block, Statement):
            statement = parsed(block.text)
            if isinstance(statement, syntax.Formula) or (not statement and "=" in Passage(block.text).algebra):
                yield block.text if "#" in block.text else " ".join(line.strip() for line in block.text.split("\n"))


def _is_answer(block: Paragraph) -> bool:
    return block.style == Style.RULE or (bool(block.text.strip()) and block.text.strip() not in _NOTES)


def _is_bare(statement: Statement) -> bool:
    """Whether its syntax tree holds all that it says."""
    return "#" not in statement.text and parsed(statement.text) is not None


def _typed(block: Paragraph | Table, names: Names, *, in_drafting: bool) -> Block:
    if isinstance(block, Table):
        return block
    if block.style == Style.FORMULA:
        return Statement(statement_of(block.text, names))
    if block.style == Style.TYPED_FORMULA:
        return Statement(block.text)
    # What follows was added in Word, without the style that Moddesk would have given it.
    line = " ".join(rejoined(tidied(block.text)).split())
    found = formula_in(line) if in_drafting and any(run.subscript for run in block.runs) else None
    if found and not found["lead"]:
        return Statement(translated(line, names))
    if found:
        names.note(f"“{run_on(line)[:60]}” holds an equation, but was left as text. Write it as a formula.")
    runs = tuple(replace(run, text=run_on(tidied(run.text))) if run.subscript else run for run in block.runs)
    if in_drafting and block.style in (Style.BODY, Style.HEADING) and is_numbered(line):
        names.note(f"“{run_on(line)[:60]}” was taken as the heading of a paragraph.")
        return Paragraph(Style.CODE_HEADING, runs)
    return replace(block, pieces=runs)
