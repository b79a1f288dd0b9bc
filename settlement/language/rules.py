"""A Code with its amendments applied, checked as a whole."""

import os
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property

from settlement.language import syntax
from settlement.language.checker import check_claim, check_outcome, define, define_span
from settlement.language.cycles import check_cycles
from settlement.language.declarations import declare
from settlement.language.drafting import broken_references, unused_variables
from settlement.language.findings import Finding, Place, RulesError, errors_among, finding
from settlement.language.parser import parse_statement
from settlement.language.rulebook import Paragraph, Passage, RuleBook
from settlement.language.symbols import Symbols, key_of
from settlement.language.unreadable import Unreadable

LANGUAGE_VERSION = 1

Book = RuleBook | str | os.PathLike[str]
_Remark = syntax.Outcome | syntax.Claim | syntax.Caveat


class Rules:
    """One side of a comparison. Make it with `load_rules`.

    `findings` holds all that the checker found. `errors` holds those that stop every run, being in an amendment.
    """

    def __init__(self, code: RuleBook, amendments: Sequence[RuleBook]) -> None:
        self._code, self._amendments = code, tuple(amendments)
        self._symbols = Symbols()
        self._statements: list[syntax.Statement] = []
        self._unreadable: list[Unreadable] = []
        found = [*self._read(), *self._check()]
        order = [book.name for book in (code, *amendments)]
        self.findings = tuple(
            sorted(dict.fromkeys(found), key=lambda each: (order.index(each.file), each.line, each.column))
        )
        self.errors = tuple(each for each in errors_among(self.findings) if each._in_amendment)

    def __repr__(self) -> str:
        return f"<Rules: {' + '.join(book.name for book in (self._code, *self._amendments))}>"

    @cached_property
    def _in_force(self) -> list[tuple[RuleBook, Paragraph, bool]]:
        """Each paragraph that no later book replaces, with its book and whether that is an amendment."""
        by_number: dict[str, list[tuple[RuleBook, Paragraph, bool]]] = {}
        for position, book in enumerate((self._code, *self._amendments)):
            for paragraph in book.paragraphs:
                by_number.pop(paragraph.number, None)
            for paragraph in book.paragraphs:
                by_number.setdefault(paragraph.number, []).append((book, paragraph, position > 0))
        return [entry for entries in by_number.values() for entry in entries]

    def _read(self) -> Iterator[Finding]:
        for book in self._amendments or (self._code,):
            yield from self._read_preamble(book, amending=bool(self._amendments))
        for _, paragraph, amending in self._in_force:
            for passage in _marked(paragraph._statements, amending):
                try:
                    self._statements.append(parse_statement(passage))
                except RulesError as error:
                    self._unreadable.append(Unreadable(passage, error.findings))
                    yield from error.findings
        if self._amendments:
            # The Code's own preamble stands in only where the amendments name no outcome.
            named = any(isinstance(each, syntax.Outcome) for each in self._statements)
            yield from self._read_preamble(self._code, amending=False, only_caveats=named)

    def _read_preamble(self, book: RuleBook, *, amending: bool, only_caveats: bool = False) -> Iterator[Finding]:
        for passage in _marked(book._head._statements, amending):
            try:
                statement = parse_statement(passage)
            except RulesError as error:
                yield from error.findings
                continue
            if not isinstance(statement, _Remark):
                message = 'Text above the first "##" is no part of the Code. Move this under a paragraph\'s heading.'
                self._unreadable.append(Unreadable(passage, (finding("syntax", statement.at, message),)))
                yield from self._unreadable[-1].findings
            elif isinstance(statement, syntax.Caveat) or not only_caveats:
                self._statements.append(statement)

    def _check(self) -> Iterator[Finding]:
        symbols = self._symbols
        for unreadable in self._unreadable:
            unreadable.excuse_users(symbols)
        yield from declare(self._statements, symbols)
        for statement in self._statements:
            if isinstance(statement, syntax.Formula):
                yield from define(statement, symbols)
            elif isinstance(statement, syntax.IndexDeclaration):
                yield from define_span(statement, symbols)
        for unreadable in self._unreadable:
            for variable in unreadable.spoils(symbols):
                variable.errors += unreadable.findings
        yield from check_cycles(symbols.variables)
        yield from self._check_remarks()
        yield from self._check_numbers()
        mentioned = {name for unreadable in self._unreadable for name in unreadable.names}
        yield from unused_variables(self._statements, symbols, mentioned=mentioned)
        yield from self._check_prose()

    def _check_remarks(self) -> Iterator[Finding]:
        # An outcome or a baseline value may be one that the amendment deletes.
        for statement in self._statements:
            try:
                if isinstance(statement, syntax.Outcome):
                    known = key_of(statement.target) in self._symbols.variables
                    check_outcome(statement, self._symbols if known else self._either_side)
                elif isinstance(statement, syntax.Claim):
                    yield from check_claim(statement, self._symbols, self._either_side).findings
            except RulesError as error:
                yield from error.findings

    @cached_property
    def _either_side(self) -> Symbols:
        if not self._amendments:
            return self._symbols
        unamended = Rules(self._code, ())._symbols
        return self._symbols.borrowing(replace(unamended, faulty={}))

    def _check_numbers(self) -> Iterator[Finding]:
        for position, book in enumerate((self._code, *self._amendments)):
            lines: dict[str, int] = {}
            for paragraph in book.paragraphs:
                at = Place(book.name, paragraph.number, paragraph.line, in_amendment=position > 0)
                first = lines.setdefault(paragraph.number, paragraph.line)
                if not paragraph.number:
                    yield finding("syntax", at, 'A heading starts with its paragraph\'s number, as in "## F.18.7.2".')
                elif first != paragraph.line:
                    message = f"{paragraph.number} is also the number of the paragraph at line {first}. Renumber one."
                    yield (error := finding("duplicate-paragraph", at, message))
                    for variable in self._symbols.in_paragraph(at):
                        variable.errors.append(error)

    def _check_prose(self) -> Iterator[Finding]:
        deleted = {paragraph.number for _, paragraph, amending in self._in_force if amending and paragraph.is_blank}
        for _, paragraph, amending in self._in_force:
            if not paragraph.is_blank:
                yield from broken_references(_marked(paragraph._prose, amending), deleted)
        for book in self._amendments:
            yield from broken_references(_marked(book._head._prose, amending=True), deleted=())


def load_rules(code: Book, *amendments: Book) -> Rules:
    """A Code with amendments applied in order. Each is a `RuleBook`, a path, or `tsc` or `cmc` for a bundled Code.

    Faults in the text are returned as findings, and are raised only by a run that they stop.
    """
    first, *rest = (book if isinstance(book, RuleBook) else RuleBook.read(book) for book in (code, *amendments))
    return Rules(first, rest)


def _marked(passages: Iterable[Passage], amending: bool) -> Iterator[Passage]:
    return (replace(passage, at=replace(passage.at, in_amendment=amending)) for passage in passages)
