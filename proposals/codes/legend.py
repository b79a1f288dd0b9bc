"""What names mean and where they are declared, for a formula's links and its "where" list."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache

from django.urls import reverse

from proposals.codes.algebra import Name, definitions_in
from proposals.codes.models import CodeVersion
from settlement import RuleBook, RulesError
from settlement.language import syntax
from settlement.language.indices import BUILT_IN
from settlement.language.parser import parse_statement
from settlement.language.passages import Passage
from settlement.language.rulebook import Paragraph
from settlement.language.units import declared_type


@dataclass(frozen=True)
class Meaning:
    """A variable's or an index's. `default` is as it was written. A built-in index has no paragraph."""

    name: Name
    description: str
    unit: str = ""
    default: str = ""
    paragraph: str = ""

    @property
    def written(self) -> str:
        return self.name.word if self.name.is_index else str(self.name)


_BUILT_IN = [Meaning(Name(index.name, is_index=True), index.description) for index in BUILT_IN]


@dataclass(frozen=True)
class Legend:
    """Names link to their paragraph in the Code version or, if it is among the `local` ones, on the same page."""

    version: CodeVersion
    meanings: dict[Name, Meaning]
    local: frozenset[str] = field(default_factory=frozenset)

    def amended_by(self, book: RuleBook) -> "Legend":
        local = frozenset(each.number for each in book.paragraphs)
        kept = {name: each for name, each in self.meanings.items() if each.paragraph not in local or not each.paragraph}
        return Legend(self.version, kept | _by_name(_declared_in(book.paragraphs, in_amendment=True)), local)

    def address(self, name: Name) -> str:
        """Empty for a name that no paragraph declares."""
        meaning = self.meanings.get(name)
        if meaning is None or not meaning.paragraph:
            return ""
        if meaning.paragraph in self.local:
            return f"#paragraph-{meaning.paragraph}"
        return f"{_paragraph_address(self.version.code.slug, meaning.paragraph)}?version={self.version.number}"

    def where(self, paragraph: Paragraph) -> list[Meaning]:
        """All that a paragraph declares, then the other variables in its formulas, then its indices."""
        meanings = _declared_in([paragraph], in_amendment=paragraph.number in self.local)
        own = [each for each in meanings if not each.name.is_index]
        definitions = definitions_in([(paragraph.number, paragraph.text)])
        names = [name for each in definitions.values() for one in each for name in (one.name, *one.uses)]
        names += [Name(index, is_index=True) for name in names for index in name.indices]
        declared = {each.name for each in own}
        others = [
            self.meanings[name] for name in dict.fromkeys(names) if name in self.meanings and name not in declared
        ]
        return own + sorted(others, key=lambda each: each.name.is_index)


@lru_cache(maxsize=8)
def legend_of(version: CodeVersion) -> Legend:
    """Its `version` is as it was first read, so no page may ask that for its annulment or its Code's name."""
    return Legend(version, _by_name([*_declared_in(version.book.paragraphs), *_BUILT_IN]))


@lru_cache(maxsize=4096)
def _paragraph_address(slug: str, number: str) -> str:
    return reverse("paragraph", args=[slug, number])


def statement_in(passage: Passage) -> syntax.Statement | None:
    try:
        return parse_statement(passage)
    except RulesError:
        return None


def _by_name(meanings: Iterable[Meaning]) -> dict[Name, Meaning]:
    return {each.name: each for each in meanings}


def _declared_in(paragraphs: Iterable[Paragraph], *, in_amendment: bool = False) -> Iterator[Meaning]:
    """Each statement is marked as the checker marks it, so that it is parsed once for both."""
    for paragraph in paragraphs:
        for passage in paragraph._statements:
            match statement := statement_in(passage.marked(in_amendment=in_amendment)):
                case syntax.Declaration(target):
                    kind = declared_type(statement.powers)
                    name = Name(target.name, tuple(index.name for index in target.indices))
                    has_default = statement.default is not None
                    default = passage.text[passage.algebra.rindex("default") + 7 :].strip() if has_default else ""
                    unit = str(kind.unit or "") or kind.kind
                    yield Meaning(name, statement.description, unit, default, paragraph.number)
                case syntax.IndexDeclaration():
                    name = Name(statement.index.name, is_index=True)
                    yield Meaning(name, statement.description, paragraph=paragraph.number)
