"""What a paragraph's formulas set and use.

It reads each statement by itself, so it needs no check of the whole Code, and faulty drafting still tells what it can.
"""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from settlement import RulesError
from settlement.language import syntax
from settlement.language.findings import Place
from settlement.language.outline import outline
from settlement.language.parser import parse_statement
from settlement.language.passages import Passage, split_statements

_WORD = r"[^\W\d]\w*"
_TERM = re.compile(rf"({_WORD})(?:\[([^][]*)\])?")
_LEFT_SIDE = re.compile(rf"\s*(?!(?:claim|outcome|caveat)\b)(?:when\b[^:]*:\s*)?{_TERM.pattern}")


@dataclass(frozen=True)
class Name:
    """A variable, a starting value such as `X[u,0]`, or an index that a Code declares."""

    word: str
    indices: tuple[str, ...] = ()
    is_index: bool = False

    def __str__(self) -> str:
        if self.is_index:
            return f"the index {self.word}"
        return f"{self.word}[{','.join(self.indices)}]" if self.indices else self.word


@dataclass(frozen=True)
class Definition:
    """One statement about a name. Two have the same `meaning` if they differ only in spelling or description."""

    name: Name
    paragraph: str
    meaning: syntax.Statement | str
    uses: tuple[Name, ...] = ()


def definitions_in(texts: Iterable[tuple[str, str]]) -> dict[Name, list[Definition]]:
    """For paragraphs' numbers and texts, each name's declaration and then its formulas in order."""
    found: dict[Name, list[Definition]] = {}
    for number, text in texts:
        for definition in filter(None, (_definition(each, number) for each in _statements(text))):
            found.setdefault(definition.name, []).append(definition)
    for definitions in found.values():
        definitions.sort(key=lambda each: not isinstance(each.meaning, syntax.Declaration))
    return found


def _statements(text: str) -> Iterator[Passage]:
    for fence in outline(text)[1].values():
        if fence.label == "formula":
            yield from split_statements(fence.content, Place("", None, 1))


def _definition(passage: Passage, paragraph: str) -> Definition | None:
    try:
        statement = parse_statement(passage)
    except RulesError:
        return _guess(passage, paragraph)
    match statement:
        case syntax.Declaration():
            return Definition(_name(statement.target), paragraph, replace(statement, description=""))
        case syntax.Formula():
            return Definition(_name(statement.target), paragraph, statement, tuple(_uses(statement, statement.target)))
        case syntax.IndexDeclaration():
            name, uses = Name(statement.index.name, is_index=True), tuple(_uses(statement, statement.index))
            return Definition(name, paragraph, replace(statement, description=""), uses)
    return None


def _name(reference: syntax.Reference) -> Name:
    return Name(reference.name, (*(index.name for index in reference.indices), *["0"] * reference.start))


def _uses(statement: syntax.Statement, own: syntax.Node) -> Iterator[Name]:
    for node in syntax.walk(statement):
        if isinstance(node, syntax.IndexName) and node is not own:
            yield Name(node.name, is_index=True)
        elif isinstance(node, syntax.Reference) and node is not own:
            yield (name := _name(node))
            if node.previous:
                yield Name(name.word, (*name.indices[:-1], "0"))


def _guess(passage: Passage, paragraph: str) -> Definition | None:
    """A statement that cannot be parsed is taken to set its first name, and to use all the others."""

    def name(term: re.Match[str]) -> Name:
        return Name(term[1], tuple(re.findall(rf"{_WORD}|\b0\b", term[2] or "")))

    left = _LEFT_SIDE.match(passage.algebra)
    if not left:
        return None
    uses = tuple(name(term) for term in _TERM.finditer(passage.algebra) if term.start() != left.start(1))
    return Definition(name(left), paragraph, "".join(passage.algebra.split()), uses)
