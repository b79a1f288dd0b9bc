"""The cases in fixes.txt. `===` starts one, and each `-->` gives a fix for its first finding, with the result."""

import re
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from settlement import RuleBook, load_rules
from settlement.language.fixes import fixes_for
from settlement.language.rules import amend

HERE = Path(__file__).parent
CODE = load_rules(RuleBook.parse((HERE / "code.md").read_text(encoding="utf-8"), name="code"))
CASES = [
    re.split(r"^--> ", case, flags=re.MULTILINE)
    for case in re.split(r"^=== ", (HERE / "fixes.txt").read_text(encoding="utf-8"), flags=re.MULTILINE)[1:]
]


def paragraph(statements):
    return f"## B.1 The case\n\n```formula\n{statements}```\n"


def fixed(text):
    """For each finding, its fixes' labels and results."""
    book = RuleBook.parse(text, name="amendment")
    rules = amend(CODE, book)
    return [[(fix.label, fix.applied_to(book.text)) for fix in fixes_for(each, book, rules)] for each in rules.findings]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case[0].partition("\n")[0])
def test_the_fixes_offered(case):
    (_, statements), *expected = (part.split("\n", 1) for part in case)
    assert fixed(paragraph(statements))[0] == [(label, paragraph(result)) for label, result in expected]


def test_a_formula_among_the_words_is_given_a_block():
    assert fixed("## B.1 The case\n\nX[u,γ] = Q[u,γ]\n") == [[("Make it a formula", paragraph("X[u,γ] = Q[u,γ]\n"))]]


def test_nothing_is_declared_above_the_first_paragraph():
    assert fixed("```formula\noutcome WAGE[u,γ]\n```\n") == [[]]


@given(st.sampled_from(CASES), st.integers(0, 60), st.integers(0, 3), st.text("()[]{}^²'\"#\n ,x=", max_size=2))
def test_any_slip_gives_only_fixes_that_change_the_text(case, at, dropped, added):
    statements = case[0].partition("\n")[2]
    text = paragraph(f"{statements[:at]}{added}{statements[at + dropped :]}\n")
    assert all(result != text for fixes in fixed(text) for _, result in fixes)


@pytest.mark.parametrize(
    ("statements", "advice"),
    [
        ("X[u,γ] = Q[u,y]", "for each Imbalance Settlement Period (γ), not each Capacity Year (y)."),
        ('W: MWH "A quantity"\nX[u,γ] = W', "Where MWH is declared, write MWh."),
        ('W: % "A share"\nX[u,γ] = W × Q[u,γ]', "write its value as 2% or 0.02."),
    ],
)
def test_a_slip_that_has_no_fix_is_named(statements, advice):
    (found,) = amend(CODE, RuleBook.parse(paragraph(f"{statements}\n"), name="amendment")).findings
    assert found.message.endswith(advice)


def test_a_total_with_which_the_code_ends_is_not_called_unused():
    assert fixed('## A.3 Payment\n\n```formula\nC[u,γ]: € "Payment"\nC[u,γ] = 2 × P[γ] × Q[u,γ]\n```\n') == []
