"""A formula block as the Code prints it: with cases under a brace, and each name linked to its definition."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString

from proposals.codes.algebra import Name
from proposals.codes.legend import Legend, statement_in
from proposals.codes.typesetting import typeset
from settlement.language import syntax
from settlement.language.findings import Place
from settlement.language.passages import Passage, split_statements

_MARK = re.compile(r"[][():]|(?<![<>!])=|\b(?:if|then|else)\b")


class _Cases(NamedTuple):
    """A formula's left side, and each value with its condition. The last may have none."""

    target: str
    rows: list[tuple[str, str]]


def printed(content: str, legend: Legend) -> SafeString:
    """Declarations are left to the "where" list. Text that has a comment, or cannot be read, keeps its lines."""
    lines = content.splitlines()
    passages = list(split_statements(lines, Place("", None, 1)))
    comments = lines[: passages[0].at.line - 1] if passages else lines
    shown = [_set(line, legend) for line in comments if line.strip()]
    kept = [each for each in passages if "#" in each.text or not isinstance(statement_in(each), syntax.Declaration)]
    for target, group in groupby(((each, _cases(each)) for each in kept), lambda pair: pair[1] and pair[1].target):
        pairs = list(group)
        each_cases = [cases for _, cases in pairs if cases]
        rows = [row for cases in each_cases for row in cases.rows]
        # The plain formula serves the cases that are left, wherever it stands.
        rows.sort(key=lambda row: not row[1])
        if target and _stand_together(pairs) and rows[0][1]:
            shown.append(_braced(target, rows, legend))
        else:
            shown += [_set(line, legend) for passage, _ in pairs for line in passage.text.split("\n")]
    codes = format_html_join("", "<code>{}\n</code>", zip(shown))
    return format_html('<pre class="formula">{}</pre>\n', codes) if shown else SafeString()


def _stand_together(pairs: Sequence[tuple[Passage, _Cases | None]]) -> bool:
    """One brace can hold one formula, or several `when`s with at most one plain value."""
    plain = [cases for passage, cases in pairs if cases and not cases.rows[-1][1]]
    return len(pairs) == 1 or sum(len(cases.rows) for cases in plain) <= 1


def _cases(passage: Passage) -> _Cases | None:
    formula = statement_in(passage)
    if not isinstance(formula, syntax.Formula) or "#" in passage.text:
        return None
    text, marks = passage.text, list(_outermost(passage.algebra))
    start = next(mark.end() for mark in marks if mark[0] == ":") if formula.condition else 0
    equals = next(mark.end() for mark in marks if mark[0] == "=" and mark.start() >= start)
    target = text[start : equals - 1].strip()
    if formula.condition:
        return _Cases(target, [(text[equals:], text[text.index("when") + 4 : start - 1])])
    rows, start, depth, then = [], equals, 0, equals
    for mark in (each for each in marks if each.start() >= equals):
        if mark[0] == "if" and not depth and text[start : mark.start()].strip():
            break  # This one is only a term of the last value.
        depth += (mark[0] == "if") - (mark[0] == "else")
        if (mark[0], depth) == ("then", 1):
            then = mark.start()
        elif (mark[0], depth) == ("else", 0):
            rows.append((text[then + 4 : mark.start()], text[start:then].strip()[2:]))
            start = mark.end()
    return _Cases(target, [*rows, (text[start:], "")])


def _outermost(algebra: str) -> Iterator[re.Match[str]]:
    depth = 0
    for mark in _MARK.finditer(algebra):
        depth += (mark[0] in ("(", "[")) - (mark[0] in (")", "]"))
        if not depth:
            yield mark


def _braced(target: str, rows: list[tuple[str, str]], legend: Legend) -> SafeString:
    def flat(text: str) -> SafeString:
        return _set(re.sub(r"\s*\n\s*", " ", text.strip()), legend)

    cells = (
        (flat(value), format_html("<i>if</i> {}", flat(condition)) if condition else SafeString("<i>otherwise</i>"))
        for value, condition in rows
    )
    cases = format_html_join("", "<span>{} </span><span>{} </span>", cells)
    return format_html(
        '<span class="by-cases"><span>{} = </span><span class="cases">{}</span></span>', flat(target), cases
    )


def _set(line: str, legend: Legend) -> SafeString:
    def linked(name: Name, html: SafeString) -> SafeString:
        address = legend.address(name)
        if not address:
            return html
        return format_html('<a href="{}" title="{}">{}</a>', address, legend.meanings[name].description, html)

    return typeset(line, linked)
