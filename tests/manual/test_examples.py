"""Each example in the manual is tried as its block's label says, or is listed here with the reason why not."""

import json
import re
import shlex
from typing import NamedTuple

import pytest
from django.core.management import get_commands, load_command_class

from settlement import RuleBook, calculate, commands, compare, load_data, load_rules
from settlement.language.scenario import check_scenario
from tests.manual.documents import DOCUMENTS
from tests.support import CHECKOUT

# By page, and how the block begins.
NOT_TRIED_HERE = {
    ("README.md", "make demo"): "It would run these tests. tests/processes/test_demo.py starts the demo",
    ("docs/api.md", "export API="): "The reader fills it in",
    ("docs/api.md", "api() {"): "It needs a server, so tests/api/test_served.py runs it",
    ("docs/api.md", "import io"): "It needs a server, so tests/api/test_served.py runs it",
    ("docs/api.md", '{"type": "about:blank"'): "It is a reply, whose shape tests/api holds",
    ("docs/language.md", "cap.md, paragraph"): "It is output, which tests/settlement/language/test_rules.py compares",
    ("docs/limits.md", "python -m tests.limits.fuzzing"): "It is a longer run of tests/limits/test_fuzzing.py",
    ("docs/operating.md", "export MODDESK_HOME="): "It serves until it is stopped. Its options are checked below",
    ("docs/operating.md", "cd deploy"): "It needs Docker and a public host name",
    ("docs/operating.md", "docker compose run"): "It needs Docker",
    ("docs/operating.md", "python3 -m venv /opt/moddesk"): "It needs root and systemd",
    ("docs/security.md", "default-src"): "It is a header, which tests/security holds",
}
ON_FILES = ("checkrules", "readform", "simulate")


class Example(NamedTuple):
    page: str
    line: int
    label: str
    text: str

    def is_listed_as(self, page, start):
        return self.page == page and self.text.startswith(start)


def examples(page=None, label=None):
    return [
        Example(path, token.map[0] + 1, token.info, token.content)
        for path, tokens in DOCUMENTS.items()
        for token in tokens
        if token.type in ("fence", "code_block") and page in (None, path) and label in (None, token.info)
    ]


def rules_of(formulas):
    return load_rules(RuleBook.parse(f"## A.1\n```formula\n{formulas}```"))


def commands_in(text):
    return [shlex.split(line, comments=True) for line in text.replace("\\\n", " ").splitlines()]


def try_shell(text, folder):
    for program, name, *arguments in commands_in(text.replace(".venv/bin/python manage.py", "moddesk")):
        assert program == "moddesk", "Only Moddesk's own commands can be run. List any other in NOT_TRIED_HERE."
        assert name in ON_FILES
        assert commands.main([name, *arguments]) == 0


def try_python(text, folder):
    exec(text, {})


def try_formulas(text, folder):
    assert rules_of(text).findings == ()


def try_rule_book(text, folder):
    """The language's first example is a Code, and any other amends it."""
    code = examples("docs/language.md", "markdown")[0].text
    assert load_rules(*map(RuleBook.parse, dict.fromkeys([code, text]))).findings == ()


def try_scenario(text, folder):
    rules = load_rules("tsc")
    assert check_scenario(text, rules, rules) == ()


def try_table(text, folder):
    (folder / "table.csv").write_text(text, encoding="utf-8")
    assert load_data(folder / "table.csv").tables


def try_mapping(text, folder):
    assert json.loads(text)["shapes"]
    (folder / "mapping.json").write_text(text, encoding="utf-8")
    (folder / "table.csv").write_text("period,PIMB\n2024-01-01 12:00,1\n")
    assert load_data(folder / "table.csv", mapping=folder / "mapping.json").tables


TRIALS = {
    "sh": try_shell,
    "python": try_python,
    "formula": try_formulas,
    "markdown": try_rule_book,
    "scenario": try_scenario,
    "csv": try_table,
    "json": try_mapping,
}


@pytest.mark.parametrize(
    "example",
    [each for each in examples() if not any(each.is_listed_as(*entry) for entry in NOT_TRIED_HERE)],
    ids=lambda each: f"{each.page}:{each.line}",
)
def test_each_example_works_as_it_is_written(example, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(CHECKOUT)
    assert example.label in TRIALS, "Give it a label that can be tried, or list it in NOT_TRIED_HERE."

    TRIALS[example.label](example.text, tmp_path)

    printed = capsys.readouterr()
    assert printed.err == ""
    assert printed.out or example.label != "sh"


def test_the_capacity_guides_tables_give_its_figures(tmp_path):
    for number, table in enumerate(examples("docs/guides/capacity.md", "csv")):
        (tmp_path / f"{number}.csv").write_text(table.text, encoding="utf-8")
    code = (CHECKOUT / "settlement/rulebooks/cmc.md").read_text(encoding="utf-8")
    [paragraph] = [each for each in code.split("\n## ") if each.startswith("E.8.2.5")]
    text = f"```formula\noutcome GDRCN[u]\n```\n## {paragraph.replace('INCTOL[u]', 'MIN[INCTOL[u], 5%]')}"

    found = compare(load_rules("cmc"), load_rules("cmc", RuleBook.parse(text)), load_data(tmp_path)).outcome

    assert (float(found.baseline), float(found.proposal)) == pytest.approx((102, 100.8))


def test_each_excuse_is_for_just_one_example():
    assert [entry for entry in NOT_TRIED_HERE if sum(each.is_listed_as(*entry) for each in examples()) != 1] == []


def test_the_commands_that_start_a_site_take_the_options_that_are_shown():
    shown = "".join(each.text for each in examples("docs/operating.md", "sh"))
    calls = commands_in("\n".join(re.findall(r"(?m)(?:^| web )moddesk (.*)", shown)))

    assert {name for name, *_ in calls} == {"setup", "serve"}
    for name, *arguments in calls:
        load_command_class(get_commands()[name], name).create_parser("moddesk", name).parse_args(arguments)


def test_every_command_and_make_target_that_the_manual_names_exists():
    code = "\n".join(
        each.content
        for tokens in DOCUMENTS.values()
        for token in tokens
        for each in token.children or [token]
        if each.type in ("code_inline", "fence")
    )
    targets = re.search(r"^\.PHONY:(.*)", (CHECKOUT / "Makefile").read_text(), re.MULTILINE)[1].split()

    assert {"demo"} <= set(re.findall(r"(?m)^make ([\w-]+)", code)) <= set(targets)
    assert {"backup"} <= set(re.findall(r"(?m)^moddesk (\w+)", code)) <= {*get_commands(), *ON_FILES, "demo", "help"}


def test_the_notebook_example_finds_the_winners(monkeypatch):
    monkeypatch.chdir(CHECKOUT)
    [example], names = examples("docs/python.md", "python"), {}

    exec(example.text, names)

    assert names["winners"]["participant"].to_list() == ["Birch Energy", "Alder Power", "Cedar Wind"]
    assert names["payments"].columns == ["unit", "period", "baseline", "proposal"]


@pytest.mark.parametrize(
    ("variable", "tables", "last"),
    [
        ("COVER", ["participant,day,CHARGE\n" + "".join(f"P,2024-01-0{day},{day}\n" for day in range(1, 9))], 9),
        ("SHARE", ["unit,jurisdiction,period,OUTPUT\nA,NI,@,9\nB,IE,@,3\nC,IE,@,1"], 0.25),
        ("MARGINAL", ["period,action,OFFER,SIZE\n@,1,5000,9\n@,2,80,9\n@,3,50,9", "period,VOLUME\n@,10"], 80),
    ],
)
def test_the_languages_longer_examples_give_what_they_promise(tmp_path, variable, tables, last):
    [rules] = [rules_of(each.text) for each in examples("docs/language.md", "formula") if f"{variable}[" in each.text]
    for number, table in enumerate(tables):
        (tmp_path / f"{number}.csv").write_text(table.replace("@", "2024-01-01 12:00"))

    assert calculate(variable, rules, rules, load_data(tmp_path))["proposal"][-1] == last
