"""A comparison as `simulate` prints it."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import Any

from settlement.engine.results import SIDES, Claim, Comparison, Outcome
from settlement.wording import counted, format_amount, rounded


def as_json(comparison: Comparison) -> dict[str, Any]:
    """The notes begin with the caveats, so that a program which shows only notes does not lose them."""
    outcomes = [_outcome_as_json(outcome) for outcome in comparison.outcomes]
    fields = ("text", "holds", "tested", "failures", "example", "reason")
    return {
        "sentence": comparison.sentence,
        **outcomes[0],
        "outcomes": outcomes,
        "claims": [{name: getattr(claim, name) for name in fields} for claim in comparison.claims],
        "caveats": comparison.caveats,
        "notes": [*comparison.caveats, *comparison.notes],
    }


def as_text(comparison: Comparison) -> str:
    sections = [
        [comparison.sentence],
        _listing("Caveats", comparison.caveats),
        *(list(_table(outcome)) for outcome in comparison.outcomes),
        _listing("Claims", [_verdict(claim) for claim in comparison.claims]),
        _listing("Notes", comparison.notes),
    ]
    return "\n\n".join("\n".join(lines) for lines in sections if lines)


def _outcome_as_json(outcome: Outcome) -> dict[str, Any]:
    def figures(*values: float | Decimal) -> dict[str, str]:
        return {side: f"{rounded(value, outcome.unit):f}" for side, value in zip(SIDES, values, strict=True)}

    return {
        "outcome": outcome.variable,
        "unit": outcome.unit,
        **figures(outcome.baseline, outcome.proposal, outcome.difference),
        "counted": outcome.counted,
        "left_out": outcome.left_out,
        "participants": [{"participant": name, **figures(*values)} for name, *values in outcome.participants.rows()],
    }


def _table(outcome: Outcome) -> Iterator[str]:
    has_participants = outcome.participants["participant"].is_not_null().any()
    shares = outcome.participants if has_participants or outcome.entities is None else outcome.entities
    changed = [row for row in shares.rows() if rounded(row[-1], outcome.unit)]
    rows = [[shares.columns[0].capitalize() if shares.height else "", *map(str.capitalize, SIDES)]] + [
        [
            name or "(none given)",
            *(
                format_amount(value, outcome.unit, signed=side == "difference")
                for side, value in zip(SIDES, values, strict=True)
            ),
        ]
        for name, *values in [*changed, ("All", outcome.baseline, outcome.proposal, outcome.difference)]
    ]
    widths = [max(len(row[column]) for row in rows) for column in range(4)]
    yield f"{outcome.description}, {outcome.variable}"
    for name, *figures in rows:
        yield "  ".join(["", name.ljust(widths[0]), *map(str.rjust, figures, widths[1:])])
    if unchanged := shares.height - len(changed):
        yield f"  The total includes {unchanged:,} with no change."


def _verdict(claim: Claim) -> str:
    if claim.holds is None:
        return f"Not tested: {claim.text}. {claim.reason}"
    if claim.holds:
        return f"Holds in {counted(claim.tested, 'case')}: {claim.text}."
    return f"Fails in {claim.failures:,} of {counted(claim.tested, 'case')}: {claim.text}. {claim.example}"


def _listing(title: str, items: Sequence[str]) -> list[str]:
    return [title, *(f"  - {item}" for item in items)] if items else []
