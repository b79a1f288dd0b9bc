"""A check that starts from the Code's own gives what a full check does."""

import re
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from settlement import RuleBook, load_rules
from settlement.language import memory
from settlement.language.rulebook import BUNDLED
from settlement.language.rules import amend

TSC = RuleBook.read("tsc")
UNAMENDED = load_rules(TSC)
SLIPS = [
    (r"(?s)\n.*", "\n\nIntentionally blank."),
    (": MWh", ": MW"),
    (r": €\S*", ": flag"),
    (r"\[u,γ\]:", "[u,d]:"),
    (r"\]:", ":"),
    ("ordered by .*", ""),
    ("ordered by .*", "ordered by NOTHING"),
    ("list k of Ω,γ", "list k of u,γ"),
    (r"(?m)^(list|span|index) ", r"\1 ("),
    (r"(?m)^(\w+\[Ω,γ\] =)", r"\1 CDIFFCTOT[Ω,γ] +"),
    (r"-1\]", "]"),
    (r"## \S+", "## Z.1"),
]


def outcome_of(rules):
    variables = rules._symbols.variables
    return rules.findings, {key: (each.type, each.formulas, each.uses, each.errors) for key, each in variables.items()}


def assert_same(text):
    book = RuleBook.parse(text, name="amendment")
    assert outcome_of(amend(UNAMENDED, book)) == outcome_of(load_rules(TSC, book))


@pytest.mark.parametrize("path", sorted(BUNDLED.glob("*/*.md")), ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_each_bundled_proposal(path: Path):
    assert_same(path.read_text(encoding="utf-8"))


@settings(max_examples=60)
@given(st.lists(st.sampled_from(SLIPS), min_size=1, max_size=2), st.data())
def test_slips_in_the_codes_own_paragraphs(slips, data):
    texts = []
    for old, new in slips:
        apt = [each.text for each in TSC.paragraphs if re.search(old, each.text)]
        texts.append(re.sub(old, new, data.draw(st.sampled_from(apt))))
    assert_same("\n\n".join(texts))


def test_a_citation_of_a_deleted_paragraph_is_found_in_prose_that_was_sound():
    code = load_rules(RuleBook.parse("## A.1 One\n\nSee A.2.\n\n## A.2 Two\n\nWords."))
    rules = amend(code, RuleBook.parse("## A.2\n\nIntentionally blank.", name="amendment"))
    assert [(each.code, each.paragraph) for each in rules.findings] == [("broken-reference", "A.1")]


def test_the_codes_sound_formulas_are_not_checked_again(monkeypatch):
    checked, check = [], memory.check_formula
    monkeypatch.setattr(
        memory, "check_formula", lambda formula, *rest: checked.append(formula) or check(formula, *rest)
    )
    amend(UNAMENDED, RuleBook.parse("## Z.1\n\n```formula\nZ: number\nZ = 1\n```", name="amendment"))
    assert [each.target.name for each in checked if not each.target.start] == ["Z"]
