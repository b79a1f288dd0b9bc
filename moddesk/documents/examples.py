"""Worked examples, each with its verdict, what it gives and what it expects. They are read back from those words."""

import re
from collections.abc import Iterable, Iterator
from datetime import UTC

from settlement import Rules, SettlementError
from settlement.forms.blocks import Block, Paragraph, Style, Table, paragraph, table
from settlement.forms.prose import blocks_of
from settlement.forms.unparsing import markdown_of
from settlement.trying.cases import Size
from settlement.trying.examples import Check, Example
from settlement.trying.printed import as_printed
from settlement.trying.sheets import Deadline
from settlement.trying.values import read_time, write_value
from settlement.wording import counted

_SECONDS = 10
_VERDICTS = {"passes": "passes", "fails": "fails", "unworked": "cannot be worked out"}
_SAID = re.compile(
    r"It (?:tests the claim “(?P<claim>.+)”|works out (?P<variable>\S+))\. The case has (?P<units>\d) units?, "
    r"(?P<periods>\d) periods? from (?P<start>[^,]+), and (?P<rows>\d) rows? in any list\."
)


def worked_examples(checks: Iterable[Check]) -> Iterator[Block]:
    for check in checks:
        example = check.example
        yield paragraph(f"{example.name}: {_VERDICTS[check.status]}", Style.TEXT_HEADING, 3)
        about = f"It tests the claim “{example.about}”." if example.is_claim else f"It works out {example.about}."
        yield paragraph(f"{about} {_size(example.size)} {check.cause}".strip())
        if check.inputs:
            yield table(("Given", "For", "Value"), check.inputs, figures={2})
        if check.comparisons:
            rows = ((each.name, each.where, each.expected, each.actual) for each in check.comparisons)
            yield table(("Result", "For", "Expected", "The drafting gives"), rows, figures={2, 3})


def examples_in(text: str, baseline: Rules, proposal: Rules) -> tuple[list[Example], str]:
    """The worked examples that an exported form's Markdown holds, and all of it that is none."""
    groups: list[list[Block]] = [[]]
    for block in blocks_of(text):
        if isinstance(block, Paragraph) and block.style == Style.TEXT_HEADING:
            groups.append([])
        groups[-1].append(block)
    deadline = Deadline(_SECONDS)
    found = [_example(group, baseline, proposal, deadline) for group in groups]
    if not any(found):
        return [], text
    rest = (block for group, example in zip(groups, found, strict=True) if not example for block in group)
    return list(filter(None, found)), markdown_of(rest)


def _size(size: Size) -> str:
    periods = f"{counted(size.periods, 'period')} from {write_value(size.start)}"
    return f"The case has {counted(size.units, 'unit')}, {periods}, and {counted(size.rows, 'row')} in any list."


def _example(blocks: list[Block], baseline: Rules, proposal: Rules, deadline: Deadline) -> Example | None:
    match blocks:
        case [Paragraph(text=heading), Paragraph(text=sentences), Table() as given, Table() as expected]:
            name, said = heading.rpartition(": ")[0], _SAID.fullmatch(sentences)
        case _:
            return None
    if not said:
        return None
    inputs, results = (
        [tuple(cell.text for cell in row.cells[:3]) for row in each.rows[1:]] for each in (given, expected)
    )
    try:
        size = Size(
            int(said["periods"]), int(said["rows"]), int(said["units"]), read_time(said["start"]).astimezone(UTC)
        )
        blank = Example.blank(name, said["claim"] or said["variable"], is_claim=bool(said["claim"]), size=size)
        return as_printed(blank, inputs, results, baseline, proposal, deadline)
    except SettlementError:
        return None
