"""The manual's examples work as they are written."""

import re
import shlex

import pytest

from settlement import RuleBook, calculate, load_data, load_rules
from tests.support import CHECKOUT


def examples(page, language):
    return re.findall(rf"```{language}\n(.*?)```", (CHECKOUT / page).read_text(), re.DOTALL)


COMMANDS = [
    shlex.split(example[found.start() :].replace("\\\n", " "))
    for page in ("README.md", "docs/commands.md")
    for example in examples(page, "sh")
    if (found := re.search("checkrules|simulate", example))
]


@pytest.mark.parametrize("arguments", COMMANDS, ids=lambda arguments: arguments[0])
def test_each_command_succeeds(command, monkeypatch, arguments):
    monkeypatch.chdir(CHECKOUT)

    printed = command(*arguments)

    assert (printed.status, printed.err) == (0, "")
    assert printed.out


def test_the_notebook_example_finds_the_winners(monkeypatch):
    monkeypatch.chdir(CHECKOUT)
    [example], names = examples("docs/python.md", "python"), {}

    exec(example, names)

    assert names["winners"]["participant"].to_list() == ["Birch Energy", "Alder Power", "Cedar Wind"]
    assert names["payments"].columns == ["unit", "period", "baseline", "proposal"]


@pytest.mark.parametrize(
    ("example", "variable", "tables", "last"),
    [
        (0, "COVER", ["participant,day,CHARGE\n" + "".join(f"P,2024-01-0{day},{day}\n" for day in range(1, 9))], 9),
        (1, "SHARE", ["unit,jurisdiction,period,OUTPUT\nA,NI,@,9\nB,IE,@,3\nC,IE,@,1"], 0.25),
        (2, "MARGINAL", ["period,action,OFFER,SIZE\n@,1,5000,9\n@,2,80,9\n@,3,50,9", "period,VOLUME\n@,10"], 80),
    ],
)
def test_the_languages_longer_examples_give_what_they_promise(tmp_path, example, variable, tables, last):
    section = (CHECKOUT / "docs/language.md").read_text().split("\n## Windows")[1]
    rules = load_rules(RuleBook.parse("## A.1\n" + re.findall(r"```formula.*?```", section, re.DOTALL)[example]))
    for number, table in enumerate(tables):
        (tmp_path / f"{number}.csv").write_text(table.replace("@", "2024-01-01 12:00"))

    assert rules.findings == ()
    assert calculate(variable, rules, rules, load_data(tmp_path))["proposal"][-1] == last
