"""Sorts a form's text under the template's headings, and drops the template's own wording, known by short cues."""

import re
from collections import defaultdict

from settlement.forms.document import Row

# Boxes that stand side by side are one group, since conversion to text keeps their order but seldom their columns.
_HEADER = {
    "banner": r"modification proposal form",
    "identity": r"proposer|(?:d?a ?te of )receipt|date received|type of proposal|(?:modification )?proposal id",
    "contact": r"contact details(?: for (?:\w+ ){0,2}originator)?|name|(?:tele)?phone(?: number)?|e-?mail(?: address)?",
    "title": r"(?:modification )?(?:proposal )?title",
    "scope": r"documents? affect(?:ed)?|sections?(?:\(s\))? affected|version number(?: of (?s:.){1,50}? drafting)?",
}
_BODY = {
    "explanation": r"explanation(?: of (?:the )?proposed changes?)?",
    "legal_drafting": r"legal drafting(?: changes?)?",
    "justification": r"(?:modification )?(?:proposal )?justification",
    "objectives": r"(?:code )?objectives furthered|code objectives",
    "implication": r"implications?(?: of not implementing(?: the)?(?: mod\w+)?(?: proposal)?)?",
    "working_group": r"working group",
    "impacts": r"impacts?",
}
_LABEL = re.compile(
    "|".join(rf"(?P<{name}>{cue})\b" for name, cue in (_HEADER | _BODY).items())
    .replace(" ?", r"\s?")
    .replace(" ", r"\s+"),
    re.IGNORECASE,
)
_GUIDANCE = re.compile(
    r"\s{0,20}(?:\(\s*(?:company|assigned\s+by|delete\s+as|mandatory\s+by|clearly\s+s\w+|state\s+(?:the|if)|indicate\s+the)"
    r"\b(?:[^()]{0,400}\)|[^()\n]{0,20}(?:$|(?= section)))|\w*gned by [\w ]{1,30}\))",
    re.IGNORECASE,
)
_RETURN = re.compile(r"please return this form", re.IGNORECASE)
_NOTES = re.compile(r"notes on completing", re.IGNORECASE)
_LAST_CLAUSE = re.compile(r"no\s+guarantee[^.]{0,200}\.?|^(?=(?:appendix|annex) \w+ *(?:$|[:–-]))", re.I | re.M)
_ANSWER = re.compile(r"n/a\b\.?|(?:yes|no|none|not (?:required|necessary|needed))\.?$", re.IGNORECASE | re.MULTILINE)
_LABEL_END = re.compile(r" *(?::|$)", re.MULTILINE)


def sections_of(rows: list[Row]) -> dict[str, list[str]]:
    """The pieces of text under each heading that was found. Those under none are `unplaced`."""
    sorter = _Sorter()
    lines: list[str] = []
    for row in rows:
        if sum(map(bool, row)) <= 1 and not (len(row) > 1 and sorter.has_columns(lines)):
            # A heading's guidance may be wrapped over several lines, so lines are read together.
            lines.append("".join(row))
        else:
            sorter.read("\n".join(lines))
            lines.clear()
            sorter.read_row(row)
    sorter.read("\n".join(lines))
    return sorter.finished()


class _Sorter:
    def __init__(self) -> None:
        self._found: dict[str, list[str]] = defaultdict(list)
        self._current = "unplaced"
        self._columns: list[str] = []
        self._has_had_columns = False

    def has_columns(self, waiting: list[str]) -> bool:
        return bool(self._columns) and not any(map(str.strip, waiting))

    def read_row(self, row: Row) -> None:
        headings = [self._heading(cell, 0) for cell in row]
        names = [heading[0] for heading in headings if heading]
        if self._columns and not names and not _RETURN.search("".join(row)):
            for position, cell in enumerate(row):
                self._found[self._columns[min(position, len(self._columns) - 1)]].append(cell)
        elif not names and self._current in _BODY and not _RETURN.search("".join(row)):
            cells = [cell for cell in row if cell]
            is_numbered = len(cells) == 2 and len(cells[0]) < 15
            self.read((" " if is_numbered else " | ").join(cells))
        else:
            for cell in row:
                self.read(cell)
            self._columns = names if len(names) > 1 and set(names) <= _BODY.keys() else []
            self._has_had_columns |= bool(self._columns)

    def read(self, text: str) -> None:
        at = 0
        while at < len(text):
            if self._current == "notes":
                if not (last := _LAST_CLAUSE.search(text, at)):
                    return
                self._current, at = "unplaced", last.end()
            elif heading := self._heading(text, at):
                (self._current, at), self._columns = heading, []
                self._found.setdefault(self._current, [])
            elif (guidance := _GUIDANCE.match(text, at)) and not any(self._found.get(self._current, ())):
                at = guidance.end()
            else:
                end = text.find("\n", at) + 1 or len(text)
                self._line(text[at:end].strip())
                at = end

    def _line(self, line: str) -> None:
        if _NOTES.match(line):
            self._current = "notes"
        elif _RETURN.match(line):
            self._current, self._columns = "unplaced", []
        else:
            self._found["unplaced" if self._current == "banner" else self._current].append(line)

    def _heading(self, text: str, at: int) -> tuple[str, int] | None:
        """The heading that starts here, and where it ends. The same words may begin a sentence of the author's."""
        while text[at : at + 1] == " ":
            at += 1
        if not (label := _LABEL.match(text, at)):
            return None
        name, guidance = str(label.lastgroup), _GUIDANCE.match(text, label.end())
        if guidance:
            return name, guidance.end()
        is_brief = " " not in label[0]
        if name in _HEADER and self._current in _BODY and not label[0].lower().startswith("contact"):
            return None
        if name in _BODY and name in self._found:
            return None
        if name in ("impacts", "working_group") and self._current in ("explanation", "legal_drafting"):
            return None
        if end := _LABEL_END.match(text, label.end()):
            return name, end.end()
        is_one_of_a_row = _LABEL.match(text, label.end() + 1) and (name in _HEADER or not is_brief)
        return (name, label.end()) if is_one_of_a_row else None

    def finished(self) -> dict[str, list[str]]:
        found = dict(self._found)
        last_two = [name for name in found if name in ("working_group", "impacts")]
        if len(last_two) == 2 and not self._has_had_columns and not any(found[last_two[0]]):
            # Both headings came before either answer, so only its words tell which box the text was in.
            text = "\n".join(found[last_two[1]]).strip()
            answer = _ANSWER.match(text)
            cut = answer.end() if answer else 0
            found["working_group"], found["impacts"] = [text[:cut]], [text[cut:]]
        return found
