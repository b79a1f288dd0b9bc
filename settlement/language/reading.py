"""Reads the statements of a formula block, so that one slip gives one finding."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby, pairwise

from settlement.language import syntax
from settlement.language.findings import RulesError, finding
from settlement.language.parser import parse_statement
from settlement.language.passages import Passage
from settlement.language.rulebook import Block
from settlement.language.unreadable import Unreadable


def read_block(block: Block, *, in_amendment: bool) -> Iterator[tuple[Passage, syntax.Statement] | Unreadable]:
    """Each statement with its text, or else why it cannot be read."""
    passages = [each.marked(in_amendment=in_amendment) for each in block.statements]
    if block.fault:
        at = replace(block.at, in_amendment=in_amendment)
        findings = (finding("syntax", at, block.fault),)
        yield from (Unreadable(passage, findings) for passage in passages or [Passage("", at)])
        return
    above: list[Passage] = []
    results = ((passage, _parsed(passage)) for passage in passages)
    for failed, group in groupby(results, key=lambda result: isinstance(result[1], RulesError)):
        run = list(group)
        pieces = [passage for passage, _ in run]
        if failed and (whole := _rejoined(pieces) or _rejoined(above + pieces)):
            yield whole
            continue
        for passage, result in run:
            yield Unreadable(passage, result.findings) if isinstance(result, RulesError) else (passage, result)
        above = pieces[-1:]


def _parsed(passage: Passage) -> syntax.Statement | RulesError:
    try:
        return parse_statement(passage)
    except RulesError as error:
        return error


def _rejoined(pieces: Sequence[Passage]) -> Unreadable | None:
    """The one statement that several make up, if all that is wrong is that its later lines are not indented."""
    if len(pieces) < 2:
        return None
    texts = (one.text + "\n" * (after.at.line - one.place(len(one.text)).line) for one, after in pairwise(pieces))
    whole = Passage("".join(texts) + pieces[-1].text, pieces[0].at)
    if isinstance(_parsed(whole), RulesError):
        return None
    message = "This line continues the statement above, so indent it. A line in column one starts a new statement."
    return Unreadable(whole, (finding("syntax", pieces[1].at, message),))
