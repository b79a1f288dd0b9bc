"""The cases in the text files beside this one.

`===` starts a case. `»` marks the place of a finding, and is no part of the text. Each `-->` gives, in order, a
finding's code and a piece of its message. Those in `statements` are added to `code.md`, and the others amend it.
"""

import re
from pathlib import Path

import pytest

from settlement import RuleBook, load_rules

HERE = Path(__file__).parent
CODE = (HERE / "code.md").read_text(encoding="utf-8")
WARNINGS = {
    "unit-mismatch",
    "shadowed-index",
    "unused-variable",
    "no-starting-value",
    "broken-reference",
    "unread-formula",
}


def cases(folder):
    for path in sorted((HERE / folder).glob("*.txt")):
        for case in re.split(r"^=== ", path.read_text(encoding="utf-8"), flags=re.MULTILINE)[1:]:
            title, _, rest = case.partition("\n")
            text, *expected = re.split(r"^--> ", rest, flags=re.MULTILINE)
            yield pytest.param(text, [each.strip().split(": ", 1) for each in expected], id=title)


def marks_in(text):
    paragraph = None
    for number, line in enumerate(text.split("\n"), start=1):
        if heading := re.match(r"»?##(?: (\w+\.?\d+)|$)", line):
            paragraph = heading[1]
        for earlier, mark in enumerate(re.finditer("»", line)):
            yield paragraph, number, mark.start() - earlier + 1


def assert_findings(findings, text, expected):
    places = list(marks_in(text))
    assert [(each.code, each.paragraph, each.line, each.column) for each in findings] == [
        (code, *place) for (code, _), place in zip(expected, places, strict=True)
    ], "\n".join(map(str, findings))
    for found, (code, words) in zip(findings, expected, strict=True):
        assert words in found.message
        assert found.severity == ("warning" if code in WARNINGS else "error")


@pytest.mark.parametrize(("statements", "expected"), list(cases("statements")))
def test_statements(statements, expected):
    text = f"{CODE}\n## B.1 The case\n\n```formula\n{statements}```\n"
    assert_findings(load_rules(RuleBook.parse(text.replace("»", ""))).findings, text, expected)


@pytest.mark.parametrize(("text", "expected"), list(cases("amendments")))
def test_amendments(text, expected):
    rules = load_rules(RuleBook.parse(CODE, name="code"), RuleBook.parse(text.replace("»", ""), name="amendment"))
    assert_findings(rules.findings, text, expected)
    assert all(each.file == "amendment" for each in rules.findings)
    assert list(rules.errors) == [each for each in rules.findings if each.severity == "error"]
