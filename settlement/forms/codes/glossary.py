"""Makes a paragraph of each row of a glossary or a list of variables. Other tables stay as they are."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from settlement.forms.codes.blocks import Block, Line, Table, lines_in
from settlement.forms.codes.numbers import GLOSSARY, Passage
from settlement.forms.codes.prose import words, words_of

_TERM = re.compile(r"(?i)(defined )?(terms?|words?|expressions?|abbreviations?|acronyms?)\b.{0,20}")
_MEANING = re.compile(r"(?i)(definition|meaning|description|explanation)s?\b.{0,20}")
_OF_TERMS = re.compile(r"(?i)glossary|definitions|defined terms")
# For each column of a list of variables, its headings, the surest first.
_COLUMNS = {
    "unit": ("units?( of measure(ment)?)?",),
    "subscripts": ("subscripts?|indices|index",),
    "symbol": ("symbol", "term", "(variable|parameter)s?( name)?|acronym|abbreviation", "name"),
    "name": ("(long|full) name|name|term",),
}
_SYMBOL = re.compile(r"([^\W\d_][^\W_]*) ?(?:_\{([^{}]*)\})?")
_MOST_NUMBER = 80


@dataclass(frozen=True)
class Listed:
    """A row of a list of variables, as it is written."""

    paragraph: str
    name: str
    subscripts: str
    unit: str
    meaning: str


class Glossary:
    def __init__(self, passages: list[Passage]) -> None:
        """Takes the tables that it reads out of their passages."""
        self.entries: dict[str, Passage] = {}
        self.variables: list[Listed] = []
        heading = ""
        for passage in passages:
            if passage.title or "." not in passage.number:
                heading = f"{passage.number} {passage.title}"
            kept = []
            for block in passage.blocks:
                if isinstance(block, Line) and block.rank is not None and len(block.text) > 1:
                    heading = block.text
                if isinstance(block, Line) or not (self._variables(block) or self._terms(block, heading)):
                    kept.append(block)
            passage.blocks = kept

    def _entry(self, term: str, title: str) -> Passage:
        name = "".join(word[0].upper() + word[1:] for word in re.findall(r"[^\W_]+", term)) if " " in term else term
        number = f"{GLOSSARY}." + re.sub(r"[^\w-]", "", name)[:_MOST_NUMBER]
        entry = self.entries.setdefault(number, Passage(number, title))
        if entry.title != title:
            entry.blocks.append(Line(title, rank=1))
        return entry

    def _terms(self, table: Table, heading: str) -> bool:
        first = [words_of(cell) for cell in table.rows[0]]
        is_headed = len(first) == 2 and bool(_MEANING.fullmatch(first[1]))
        is_of_terms = bool(_OF_TERMS.search(heading))
        if is_headed:
            is_of_terms = bool(_TERM.fullmatch(first[0])) and (is_of_terms or not first[1].lower().startswith("desc"))
        if not is_of_terms or any(len(row) > 2 for row in table.rows):
            return False
        rows = [(*row, [], [])[:2] for row in _below(table, first if is_headed else [])]
        if not rows or not re.search(r"\w", words_of(rows[0][0])):
            return False
        for cell, meaning in rows:
            term = words_of(cell).strip('“”": ')
            if re.search(r"\w", term):
                entry = self._entry(term, term)
            entry.blocks += meaning
        return True

    def _variables(self, table: Table) -> bool:
        first = [words_of(cell) for cell in table.rows[0]]
        places: dict[str, int] = {}
        for column, headings in _COLUMNS.items():
            found = (at for each in headings for at, text in enumerate(first) if re.fullmatch(each, text, re.I))
            if (place := next((at for at in found if at not in places.values()), None)) is not None:
                places[column] = place
        if not {"unit", "symbol"} <= places.keys():
            return False
        rows = [row + [[]] * (len(first) - len(row)) for row in _below(table, first)]

        def symbols(column: str) -> int:
            return sum(bool(_SYMBOL.fullmatch(words_of(row[places[column]]))) for row in rows)

        if "name" in places and symbols("name") > symbols("symbol"):
            places["name"], places["symbol"] = places["symbol"], places["name"]
        if symbols("symbol") * 2 <= len(rows):
            return False
        for row in rows:
            self._variable(row, first, places)
        return True

    def _variable(self, row: list[list[Block]], headings: list[str], places: dict[str, int]) -> None:
        said = {column: words_of(row[at]) for column, at in places.items()}
        symbol = _SYMBOL.fullmatch(said["symbol"])
        name = symbol[1] if symbol else said["symbol"] or said.get("name") or "Unnamed"
        entry = self._entry(name, said.get("name", ""))
        described = next((at for at, heading in enumerate(headings) if _MEANING.fullmatch(heading)), None)
        facts = (
            f"{heading}: {text}." if heading else text
            for at, (heading, cell) in enumerate(zip(headings + [""] * len(row), row, strict=False))
            if at not in (described, places.get("name")) and (text := words_of(cell).rstrip("."))
        )
        description = row[described] if described is not None else []
        entry.blocks += [*description, Line(" ".join(facts))]
        if symbol:
            written = lines_in(row[places["subscripts"]]) if said.get("subscripts") else [Line(symbol[2] or "")]
            meaning = said.get("name") or words_of(description).partition(". ")[0]
            subscripts = ";".join(words(line.text.replace("\n", ";")) for line in written)
            self.variables.append(Listed(entry.number, name, subscripts, said["unit"], meaning))


def _below(table: Table, headings: list[str]) -> Iterator[list[list[Block]]]:
    """The rows, without the headings wherever they are repeated, and without the letters that divide the list."""
    for row in table.rows:
        texts = [words_of(cell) for cell in row]
        if texts != headings and len("".join(texts)) > 1:
            yield row
