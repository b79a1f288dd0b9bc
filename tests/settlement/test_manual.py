"""The manual's examples work as they are written."""

import re
import shlex

import pytest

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
