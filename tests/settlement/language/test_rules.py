import re
from pathlib import Path

import pytest

from settlement import RuleBook, SettlementError, load_rules
from settlement.language.graphs import reachable
from settlement.language.rulebook import BUNDLED, natural_key
from settlement.language.scenario import check_scenario, read_scenario

CODE = (Path(__file__).parent / "code.md").read_text(encoding="utf-8")
MANUAL = Path(__file__).parents[3] / "docs" / "language.md"
AS_PRINTED = {
    "cmc_version_2": [("unbalanced-bracket", "E.8.2.5", 13, 85), ("unbalanced-bracket", "E.8.2.8", 24, 20)],
    "mod_05_24": [("broken-reference", "F.11.2.2", 11, 33)],
    "mod_07_24_v2": [
        ("shadowed-index", "F.23.2", 44, 14),
        ("unit-mismatch", "F.23.2", 44, 71),
        ("unused-variable", "F.23.3", 51, 1),
        ("unknown-name", "G.4.11.1", 60, 58),
    ],
    "mod_07_24_v2_literal": [("shadowed-index", "F.23.2", 41, 14), ("unit-mismatch", "F.23.2", 41, 71)],
    "mod_09_22": [("unused-index", "F.18.5.5", *place) for place in ((40, 73), (46, 54), (47, 40))],
    "non_performance": [("unused-variable", "F.18.7.2", 14, 1), ("unknown-name", "F.18.7.2", 19, 37)],
}


def code_for(path):
    return "cmc" if path.name.startswith("cmc") else "tsc"


def paragraph(statements, number="B.1"):
    return f"\n## {number}\n```formula\n{statements}\n```\n"


def rules_of(code, *amendments):
    books = (RuleBook.parse(text, name=f"amendment {number}") for number, text in enumerate(amendments, start=1))
    return load_rules(RuleBook.parse(code, name="code"), *books)


def codes(findings):
    return [each.code for each in findings]


def places(rules):
    return [(each.code, each.paragraph, each.line, each.column) for each in rules.findings]


def stopped(rules):
    """The names of the variables that a run could not calculate."""
    variables = rules._symbols.variables

    def needs(key):
        return [use.key for use in variables[key].uses]

    return {
        key.name
        for key in variables
        if key.role == "value" and any(variables[each].errors for each in reachable([key], needs))
    }


@pytest.mark.parametrize("path", sorted((BUNDLED / "amendments").glob("*.md")), ids=lambda path: path.stem)
def test_the_sound_books_give_no_findings(path):
    assert load_rules(code_for(path)).findings == ()
    assert load_rules(code_for(path), path).findings == ()


@pytest.mark.parametrize("path", sorted((BUNDLED / "as-printed").glob("*.md")), ids=lambda path: path.stem)
def test_each_book_as_printed_gives_the_findings_that_it_lists(path):
    rules = load_rules(code_for(path), path)
    listed = re.search(r"Findings: (.*)", path.read_text(encoding="utf-8"))[1]
    assert set(codes(rules.findings)) == set(re.findall(r"\w+-\w+", listed))
    assert places(rules) == AS_PRINTED[path.stem]


@pytest.mark.parametrize(
    "save",
    [
        pytest.param(lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"), id="Notepad"),
        pytest.param(lambda text: text.replace("\n", "\r").encode(), id="carriage returns"),
        pytest.param(lambda text: text.encode("utf-16"), id="UTF-16"),
        pytest.param(lambda text: text.replace("\n", " \t\n").rstrip().encode(), id="trailing spaces"),
        pytest.param(lambda text: text.replace(" ", "\u00a0").encode(), id="no-break spaces"),
        pytest.param(lambda text: text.replace("Ω", "\u2126").replace("'", "’").encode(), id="ohm signs"),
        pytest.param(lambda text: re.sub('"(.*?)"', r"“\1”", text).encode(), id="curly quotes"),
        pytest.param(lambda text: re.sub("(?m)(?<=[^`])$", "\u200b", text).encode(), id="zero-width spaces"),
        pytest.param(lambda text: text.encode().replace(b"as printed", b"as\x92printed"), id="a stray byte"),
    ],
)
def test_a_book_means_the_same_however_it_was_saved(tmp_path, save):
    original = BUNDLED / "as-printed" / "mod_09_22.md"
    (saved := tmp_path / "saved.md").write_bytes(save(original.read_text(encoding="utf-8")))
    assert places(load_rules("tsc", saved)) == AS_PRINTED["mod_09_22"]


def test_a_book_in_the_windows_code_page_is_read(tmp_path):
    (path := tmp_path / "code.md").write_bytes(paragraph("A: €\nA = 2 × 3").encode("cp1252"))
    assert [each.unit for each in load_rules(path)._symbols.variables.values()] == ["€"]


@pytest.mark.parametrize("content", [b"PK\x03\x04\x00\x00", b"{\\rtf1 ## F.1}", b"%PDF-1.7"])
def test_a_document_that_is_not_plain_text_is_refused(tmp_path, content):
    (path := tmp_path / "proposal.md").write_bytes(content)
    with pytest.raises(SettlementError, match="save it as plain text"):
        RuleBook.read(path)


@pytest.mark.parametrize("source", ["absent.md", ".", "a\0b", CODE], ids=["absent", "folder", "null", "text"])
def test_what_is_not_a_file_is_refused_with_the_alternatives(source):
    with pytest.raises(SettlementError, match="Give the path of a rule book, or tsc or cmc"):
        RuleBook.read(source)


def test_a_book_is_split_into_a_preamble_and_paragraphs():
    book = RuleBook.parse("# Title\n\n## F.1 First one\n\nProse.\n### Part\n\n## F.2\nIntentionally blank.\n")
    assert book.preamble == "# Title"
    assert [(each.number, each.title, each.body, each.line, each.is_blank) for each in book.paragraphs] == [
        ("F.1", "First one", "Prose.\n### Part", 3, False),
        ("F.2", "", "Intentionally blank.", 8, True),
    ]


def test_paragraph_numbers_sort_naturally():
    ordered = ["AP2.1", "AP12.3.1", "F.2", "F.2.1", "F.2A", "F.10", "Glossary.TEG"]
    assert sorted(ordered[3:] + ordered[:3], key=natural_key) == ordered


def test_a_finding_is_data_and_a_sentence():
    (found,) = rules_of(CODE, paragraph("X[u,γ] = QCOP[Ω,γ]")).findings
    message = "QCOP is not declared. Did you mean QCOB?"
    assert str(found) == f"amendment 1, paragraph B.1, line 4, column 10: error: {message} [unknown-name]"
    assert list(found.as_dict()) == ["code", "severity", "paragraph", "file", "line", "column", "message"]


def test_a_later_amendment_replaces_a_faulty_paragraph_of_an_earlier_one():
    faulty, sound = paragraph("X[u,γ] = ("), paragraph("X[u,γ] = 1")
    assert rules_of(CODE, faulty, sound).findings == ()
    assert [each.file for each in rules_of(CODE, sound, faulty).errors] == ["amendment 2"]


def test_deleting_a_paragraph_is_reported_where_the_code_still_needs_it():
    code = CODE + paragraph("X[u,γ] = C[u,γ] / P[γ]") + "See A.3.\n"
    rules = rules_of(code, "## A.3\nIntentionally blank.")
    assert [(each.code, each.file, each.paragraph) for each in rules.findings] == [
        ("unknown-name", "code", "B.1"),
        ("broken-reference", "code", "B.1"),
    ]
    assert stopped(rules) == {"X"}


def test_a_loop_that_an_amendment_closes_is_the_amendments_error():
    rules = rules_of(CODE + paragraph("X[u,γ] = Y[u,γ]"), paragraph("Y[u,γ] = X[u,γ]", "B.2"))
    assert [(each.code, each.paragraph) for each in rules.errors] == [("cycle", "B.2")]


@pytest.mark.parametrize(
    "faulty",
    [
        paragraph("X[u,γ] = TYPO"),
        paragraph("X[u,γ] = (1"),
        paragraph("X[u,γ = 1"),
        paragraph("X[u,γ] 1"),
        paragraph("X[u,d] = 1"),
        paragraph("X[u,γ] = if Any(u': Q[u',γ] = 0) then 1"),
        paragraph("X[u,γ] = 1\n+ 2"),
        paragraph("X[u,γ] = 1\n+ 2 +"),
        paragraph("when F[u]: X[u,γ] = 1 +\nX[u,γ] = 2"),
        paragraph("when F[u] X[u,γ] = 1"),
        paragraph("when F[u]:\n    X[u,γ] = (1"),
        paragraph('caveat "Indented"\n  X[u,γ] = 1'),
        paragraph("X[u,γ] = A\nA: MWh default"),
        paragraph("X[u,γ] = 1").replace("formula", "formulae"),
        paragraph("X[u,γ] = 1").removesuffix("```\n"),
        paragraph("X[u,γ] = 1") + "## B.1 Again\n",
    ],
)
def test_an_error_in_the_code_stops_all_that_needs_the_statement_and_no_more(faulty):
    rules = rules_of(CODE + faulty + paragraph("Y[u,γ] = X[u,γ]", "B.2"))
    assert len(rules.findings) == 1
    assert rules.errors == ()
    assert stopped(rules) == {"X", "Y"}


def test_an_unreadable_claim_stops_no_variable():
    assert stopped(rules_of(CODE + paragraph('claim "Broken" for u,γ: C[u,γ] = (0'))) == set()


def test_a_scenario_may_set_and_use_what_only_one_side_declares():
    baseline, proposal = rules_of(CODE), rules_of(CODE, paragraph("NEW[γ]: €/MWh"))
    scenario = ["P[γ] = P[γ] × 1.2 + NEW[γ]", ' when Key(u) = "GU_1": C[u,γ] = 0', "NEW[γ] = 5"]
    lines, findings = read_scenario(scenario, baseline, proposal)
    assert findings == ()
    assert [str(line.baseline.variable.key) for line in lines] == ["P[γ]", "C[u,γ]", "NEW[γ]"]


def test_each_fault_of_a_scenario_is_reported_once_at_its_line():
    rules = rules_of(CODE)
    findings = check_scenario("P[γ] = TYPO\r\n\r\nA: MW\r\nQ[u,γ] = q[u,γ]\r\nP[d] = 1", rules, rules)
    assert [(each.code, each.line) for each in findings] == [
        ("unknown-name", 1),
        ("syntax", 3),
        ("unit-mismatch", 4),
        ("index-mismatch", 5),
    ]


def test_a_scenario_has_at_most_five_hundred_lines():
    rules = rules_of(CODE)
    assert check_scenario(["DISP = 1"] * 500, rules, rules) == ()
    assert codes(check_scenario(["DISP = 1"] * 501, rules, rules)) == ["too-large"]


def test_the_manuals_example_is_sound_and_its_slip_gives_the_finding_shown():
    manual = MANUAL.read_text(encoding="utf-8")
    code, amendment = re.findall(r"^````markdown\n(.*?)^````$", manual, re.MULTILINE | re.DOTALL)
    code = RuleBook.parse(code, name="code.md")
    assert load_rules(code, RuleBook.parse(amendment)).findings == ()
    (found,) = load_rules(code, RuleBook.parse(amendment.replace(" × DISP", ""), name="cap.md")).findings
    assert str(found) in manual
