"""Blocks into the Markdown that gives them. Text is escaped only where it would otherwise be taken for markup."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import groupby

from settlement.forms.blocks import Block, Paragraph, Run, Statement, Style, Table, merged
from settlement.forms.prose import CLAUSE, runs_of

_ITEMS = (Style.BULLET, Style.ITEM)
_NUMBER = re.compile(r"(\d{1,9}[.)])(?:\s+|$)")
_OPENS_A_BLOCK = re.compile(r"(?m)^(\d{1,9}(?=[.)](?:\s|$))|(?=[#>]|```|~~~|[-+*](?:\s|$)|[-=_*|: ]+$))")
_MARKUP = re.compile(r"[\\`*\[\]]|(?<![^\W_])_|_(?![^\W_])|<(?=[^\s<>]+[:@])|&(?=#?\w+;)")


def markdown_of(blocks: Iterable[Block]) -> str:
    written, before = [], None
    margins = [0]
    for is_formula, group in groupby(blocks, key=lambda block: isinstance(block, Statement)):
        if is_formula:
            statements = "\n".join(each.text for each in group if isinstance(each, Statement))
            written += ["\n\n", _fenced(statements, "formula")]
            before, margins = None, [0]
            continue
        for block in group:
            if isinstance(block, Paragraph) and block.style in (*_ITEMS, Style.CONTINUATION):
                written += ["\n" if _is_tight(before, block) else "\n\n", _in_list(block, margins)]
                before = block
            elif not isinstance(block, Statement):
                written += ["\n\n", _table(block) if isinstance(block, Table) else _paragraph(block)]
                before, margins = None, [0]
    return "".join(written).strip("\n")


def _is_tight(before: Paragraph | None, item: Paragraph) -> bool:
    if not before or Style.CONTINUATION in (before.style, item.style):
        return False
    # Only a list that starts at 1 may follow straight on from a line of text.
    return item.style == Style.BULLET or (before.style == item.style and before.level >= item.level) or _is_first(item)


def _is_first(item: Paragraph) -> bool:
    return item.text.startswith(("1.", "1)"))


def _in_list(block: Paragraph, margins: list[int]) -> str:
    """`margins` are the columns at which the text of each open item starts."""
    runs, marker = block.runs, ""
    if block.style in _ITEMS:
        number = _NUMBER.match(runs[0].text) if runs and block.style == Style.ITEM else None
        if number:
            runs = (replace(runs[0], text=runs[0].text[number.end() :]), *runs[1:])
        marker = f"{number[1]} " if number else "- "
    del margins[max(block.level + (not marker), 1) :]
    margin = " " * margins[-1]
    if marker:
        margins.append(margins[-1] + len(marker))
    return margin + marker + _text(runs).replace("\n", "\n" + " " * margins[-1])


def _paragraph(block: Paragraph) -> str:
    match block.style:
        case Style.CODE_HEADING:
            return f"## {' '.join(block.text.split())}"
        case Style.TEXT_HEADING | Style.HEADING:
            level = block.level if block.style == Style.TEXT_HEADING else 3
            return f"{'#' * level} {_inline(block.runs)}".replace("\n", " ")
        case Style.QUOTATION:
            return "> " + _text(block.runs).replace("\n", "\n> ")
        case Style.RULE if not block.text.strip():
            return "---"
        case Style.LISTING:
            return _fenced(block.text, "")
        case Style.TYPED_TEXT:
            return block.text
    return _text(block.runs)


def _fenced(text: str, label: str) -> str:
    fence = "`" * max(3, _most_ticks(text) + 1)
    return f"{fence}{label}\n{text}\n{fence}"


def _most_ticks(text: str) -> int:
    return max(map(len, re.findall("`+", text)), default=0)


def _table(table: Table) -> str:
    rows = [[" ".join(_inline(each.runs) for each in cell.paragraphs) for cell in row.cells] for row in table.rows]
    rows = [[" ".join(cell.replace("\\\n", " ").replace("|", "\\|").split()) for cell in row] for row in rows]
    rows[0] += [""] * (max(map(len, rows)) - len(rows[0]))
    right = {at for at, cell in enumerate(table.rows[0].cells) if any(each.is_right for each in cell.paragraphs)}
    head, *body = (f"| {' | '.join(row)} |" for row in rows)
    return "\n".join([head, "|" + "".join("---:|" if at in right else "---|" for at in range(len(rows[0]))), *body])


def _text(runs: Sequence[Run]) -> str:
    return _OPENS_A_BLOCK.sub(r"\1\\", _inline(runs))


def _inline(runs: Sequence[Run]) -> str:
    runs = merged(replace(run, subscript=False) for run in runs)
    text = _broken(_marked(runs, ("link", "bold", "italic", "code")))
    if _words(runs_of(text)) == _words(runs):
        return text
    escaped = [run if run.code else replace(run, text=_MARKUP.sub(r"\\\g<0>", run.text)) for run in runs]
    return _broken(_marked(escaped, ("link", "bold", "italic", "code")))


def _words(runs: Sequence[Run]) -> list[tuple[str, bool, bool, bool]]:
    return [(word, run.bold, run.italic, run.code) for run in runs for word in run.text.split()]


def _broken(text: str) -> str:
    first, *lines = [line.strip() for line in text.split("\n") if line.strip()] or [""]
    return first + "".join(f"\n{line}" if CLAUSE.match(line) else f"\\\n{line}" for line in lines)


def _marked(runs: Sequence[Run], looks: tuple[str, ...]) -> str:
    if not looks:
        return "".join(run.text for run in runs)
    written = ""
    for value, group in groupby(runs, key=lambda run: getattr(run, looks[0])):
        text = _marked(list(group), looks[1:])
        # Markdown ignores a mark that has a space on its inner side.
        written += text.replace(core, _wrapped(core, looks[0], value), 1) if value and (core := text.strip()) else text
    return written


def _wrapped(text: str, look: str, value: str) -> str:
    if look == "link":
        address = value.replace(" ", "%20").replace("(", "\\(").replace(")", "\\)")
        return f"<{text}>" if text == value.removeprefix("mailto:") else f"[{text}]({address})"
    mark = {"bold": "**", "italic": "*", "code": "`" * (_most_ticks(text) + 1)}[look]
    return f"{mark} {text} {mark}" if mark.startswith("``") else f"{mark}{text}{mark}"
