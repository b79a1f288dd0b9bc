"""A Code with its amendments applied, checked as a whole."""

import os
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property

from settlement.language import syntax
from settlement.language.checker import check_claim, check_outcome, define, define_span
from settlement.language.cycles import check_cycles
from settlement.language.declarations import declare
from settlement.language.drafting import broken_references, unread_formulas, unused_variables
from settlement.language.findings import Finding, Place, RulesError, errors_among, finding
from settlement.language.memory import Memory
from settlement.language.passages import Passage
from settlement.language.rulebook import Paragraph, RuleBook
from settlement.language.steps import unstarted_recurrences
from settlement.language.symbols import Key, Symbols, Variable, key_of
from settlement.language.unreadable import Unreadable

LANGUAGE_VERSION = 1

Book = RuleBook | str | os.PathLike[str]
_Remark = syntax.Outcome | syntax.Claim | syntax.Caveat


class Rules:
    """One side of a comparison. Make it with `load_rules`.

    `findings` holds all that the checker found. `errors` holds those that stop every run: the errors in
    an amendment, and a book too large to read.
    """

    def __init__(self, code: RuleBook, amendments: Sequence[RuleBook], unamended: "Rules | None" = None) -> None:
        """Given the same Code's `unamended` rules, it repeats only the work that the amendments could change."""
        self._code, self._amendments, self._unamended = code, tuple(amendments), unamended
        self._memory: Memory = Memory(unamended._memory if unamended else None)
        self._symbols = Symbols()
        self._statements: list[syntax.Statement] = []
        self._unreadable: list[Unreadable] = []
        too_large = list(self._check_sizes())
        found = too_large or [*self._read(), *self._check()]
        order = [book.name for book in (code, *amendments)]
        self.findings = tuple(
            sorted(
                dict.fromkeys(found),
                key=lambda each: (each._in_amendment, order.index(each.file), each.line, each.column),
            )
        )
        self.errors = tuple(each for each in errors_among(self.findings) if each._in_amendment or too_large)

    @property
    def _caveats(self) -> list[str]:
        return [each.text for each in self._statements if isinstance(each, syntax.Caveat)]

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

    def _check_sizes(self) -> Iterator[Finding]:
        for position, book in enumerate((self._code, *self._amendments)):
            if excess := book._excess:
                message = f"A rule book may have at most {excess}. Keep only the paragraphs that are needed."
                yield finding("too-large", Place(book.name, None, 1, in_amendment=position > 0), message)

    def _read(self) -> Iterator[Finding]:
        for book in self._amendments:
            self._statements += self._read_preamble(book, amending=True)
        for _, paragraph, amending in self._in_force:
            self._statements += [statement for _, statement in self._read_paragraph(paragraph, amending=amending)]
        remarks = list(self._read_preamble(self._code, amending=False))
        if not self._amendments:
            self._statements[:0] = remarks
        elif any(isinstance(each, syntax.Outcome) for each in self._statements):
            # The Code's own outcomes and claims stand in only where the amendments name no outcome.
            self._statements += [each for each in remarks if isinstance(each, syntax.Caveat)]
        else:
            self._statements += remarks
        return (each for unreadable in self._unreadable for each in unreadable.findings)

    def _read_paragraph(self, paragraph: Paragraph, *, amending: bool) -> Iterator[tuple[Passage, syntax.Statement]]:
        for read in self._memory.read(paragraph, amending=amending):
            if isinstance(read, Unreadable):
                self._unreadable.append(read)
            else:
                yield read

    def _read_preamble(self, book: RuleBook, *, amending: bool) -> Iterator[_Remark]:
        misplaced: tuple[Finding, ...] = ()
        for passage, statement in self._read_paragraph(book._head, amending=amending):
            if isinstance(statement, _Remark):
                yield statement
            else:
                message = 'Text above the first "##" is no part of the Code. Put a heading such as "## F.1" above this.'
                misplaced = misplaced or (finding("syntax", statement.at, message),)
                self._unreadable.append(Unreadable(passage, misplaced))

    def _check(self) -> Iterator[Finding]:
        misnumbered = list(self._check_numbers())
        repeated = {_paragraph_of(each) for each in misnumbered}
        for each in self._check_statements():
            # A paragraph that is pasted twice repeats all that it defines.
            if each.code != "duplicate-definition" or _paragraph_of(each) not in repeated:
                yield each
        yield from misnumbered
        self._spoil(misnumbered)
        yield from self._check_remarks()
        mentioned = {name for unreadable in self._unreadable for name in unreadable.names}
        yield from unused_variables(self._statements, self._symbols, mentioned=mentioned, is_final=self._is_final)
        yield from unstarted_recurrences(self._symbols)
        yield from self._check_prose()

    def _check_statements(self) -> Iterator[Finding]:
        symbols = self._symbols
        for unreadable in self._unreadable:
            unreadable.excuse_users(symbols)
        yield from declare(self._statements, symbols)
        self._memory.note_declarations(symbols)
        for statement in self._statements:
            if isinstance(statement, syntax.Formula):
                yield from define(statement, symbols, self._memory.check)
            elif isinstance(statement, syntax.IndexDeclaration):
                yield from define_span(statement, symbols)
        yield from check_cycles(symbols.variables)

    def _spoil(self, misnumbered: Iterable[Finding]) -> None:
        """Stops the variables whose formulas may be missing or mixed up, so that none runs on what is left."""
        by_paragraph = {_paragraph_of(each): each for each in misnumbered if each.code == "duplicate-paragraph"}
        for unreadable in self._unreadable:
            for variable in unreadable.spoils(self._symbols):
                variable.errors += unreadable.findings
            if unreadable.spoils_paragraph(self._symbols):
                by_paragraph.setdefault(_paragraph_of(unreadable.statement.at), unreadable.findings[0])
        for variable in self._symbols.variables.values() if by_paragraph else ():
            variable.errors += [by_paragraph[each] for each in _paragraphs_of(variable) if each in by_paragraph]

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
        return self._symbols.borrowing(replace(self._in_the_code, faulty={}))

    @cached_property
    def _in_the_code(self) -> Symbols:
        return (self._unamended or Rules(self._code, ()))._symbols

    def _is_final(self, key: Key) -> bool:
        """Whether the Code itself works it out and goes no further, as it does a day's total."""
        variables = self._in_the_code.variables
        if key not in variables or not variables[key].formulas:
            return False
        return not any(use.key == key for each in variables.values() if each.key != key for use in each.uses)

    def _check_numbers(self) -> Iterator[Finding]:
        for position, book in enumerate((self._code, *self._amendments)):
            lines: dict[str, int] = {}
            for paragraph in book.paragraphs:
                first = lines.setdefault(paragraph.number, paragraph.line)
                if paragraph.number and first == paragraph.line:
                    continue
                at = Place(book.name, paragraph.number or None, paragraph.line, in_amendment=position > 0)
                if not paragraph.number:
                    yield finding("syntax", at, 'A heading starts with its paragraph\'s number, as in "## F.18.7.2".')
                else:
                    message = f"{paragraph.number} is also the number of the paragraph at line {first}. Renumber one."
                    yield finding("duplicate-paragraph", at, message)

    def _check_prose(self) -> Iterator[Finding]:
        deleted = {paragraph.number for _, paragraph, amending in self._in_force if amending and paragraph.is_blank}
        for _, paragraph, amending in self._in_force:
            if self._memory.has_sound_prose(paragraph, deleted) or paragraph.is_blank:
                continue
            found = [
                *broken_references(_marked(paragraph._prose, amending), deleted),
                *unread_formulas(_marked(paragraph._unlabelled, amending)),
            ]
            if not found:
                self._memory.note_sound_prose(paragraph)
            yield from found
        for book in self._amendments:
            yield from broken_references(_marked(book._head._prose, amending=True), deleted=())
            yield from unread_formulas(_marked(book._head._unlabelled, amending=True))


def load_rules(code: Book, *amendments: Book) -> Rules:
    """A Code with amendments applied in order. Each is a `RuleBook`, a path, or `tsc` or `cmc` for a bundled Code.

    Faults in the text are returned as findings, and are raised only by a run that they stop.
    """
    first, *rest = (book if isinstance(book, RuleBook) else RuleBook.read(book) for book in (code, *amendments))
    return Rules(first, rest)


def amend(unamended: Rules, *amendments: RuleBook) -> Rules:
    """What `load_rules` would give, but quickly, from the rules of the Code alone."""
    assert not unamended._amendments
    return Rules(unamended._code, amendments, unamended)


def _marked(passages: Iterable[Passage], amending: bool) -> Iterator[Passage]:
    return (passage.marked(in_amendment=amending) for passage in passages)


def _paragraph_of(where: Place | Finding) -> tuple[str, str | None]:
    return where.file, where.paragraph


def _paragraphs_of(variable: Variable) -> Iterable[tuple[str, str | None]]:
    """Where a variable is declared or has a formula."""
    return dict.fromkeys(map(_paragraph_of, (variable.at, *(formula.at for formula in variable.formulas))))
