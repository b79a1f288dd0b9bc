"""Worked examples, each with its verdict, what it gives and what it expects."""

from collections.abc import Iterable, Iterator

from settlement.forms.blocks import Block, Style, paragraph, table
from settlement.trying.examples import Check

_VERDICTS = {"passes": "passes", "fails": "fails", "unworked": "cannot be worked out"}


def worked_examples(checks: Iterable[Check]) -> Iterator[Block]:
    for check in checks:
        example = check.example
        yield paragraph(f"{example.name}: {_VERDICTS[check.status]}", Style.TEXT_HEADING, 3)
        about = f"It tests the claim “{example.about}”." if example.is_claim else f"It works out {example.about}."
        yield paragraph(f"{about} {check.cause}".strip())
        if check.inputs:
            yield table(("Given", "For", "Value"), check.inputs, figures={2})
        if check.comparisons:
            rows = ((each.name, each.where, each.expected, each.actual) for each in check.comparisons)
            yield table(("Result", "For", "Expected", "The drafting gives"), rows, figures={2, 3})
