import re

import pytest

from settlement import RuleBook
from settlement.forms.reading import read_form
from tests.documents.papers import (
    BOOKS,
    BOXES,
    PROSE,
    code,
    code_for,
    edited,
    exported,
    faults,
    formulas,
    meaning,
    random_code,
    random_formulas,
    returned,
)

STATEMENTS = [
    "X[u,γ] = 20% × Power(QM[u,γ] - 1, 2) / Sqrt(Abs(-.5)) × Power(Power(2, 3), -1)",
    "X[u,d] = Sum(γ in d: QM[u,γ]) × 2 - Mean(d-7 < d' <= d where Y[u,d'] ≠ 0: Y[u,d'])",
    'when Key(u) = "a & b {if}" or Key(u) = “"1"”: X[u] = 1',
    'X[γ] = if Start(γ) >= "2024-01-18 17:00" then (if A then 1 else 2) else Position(γ in d)',
    "# Why\nX[u] = 1  # as agreed, less 2^3\n    + Y[u]\n# The end",
    'index jur "Jurisdiction" key jurisdiction groups u\nX[jur] = Sum(u in jur: Y_1[u])',
    'E[u]: kg-CO2/MWh "A - b\'s <rate>" default -1\ncaveat "Σ is not ∑"',
    pytest.param("X = 1" + " / 2" * 200 + " + " + "Abs(" * 60 + "1" + ")" * 60, id="deep"),
    "X[u] = Y[u]^2",
    "X[u] = Σ Y_{u}",
    "X[u] = QM[uγ] + QM[γ] + QCOBΩγ",
    "X[u] = Min(Y[u], 1,000) 2 Z",
    "X[u] = Sum(γ in d: (QM[u,γ]) + 1",
    "X[u] = Y[u]\n+ 1",
]


@pytest.mark.parametrize("path", BOOKS, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_a_bundled_rule_book_comes_back_with_the_same_meaning_and_faults(path):
    text, against = path.read_text(encoding="utf-8"), code_for(path)
    back = returned(text, against)
    assert meaning(back) == meaning(text)
    assert faults(back, against) == faults(text, against)


@pytest.mark.parametrize("name", ["tsc", "cmc"])
def test_a_whole_code_comes_back_when_all_of_it_is_new(name):
    assert meaning(returned(code(name).text, RuleBook.parse(""))) == meaning(code(name).text)


@pytest.mark.parametrize("statements", STATEMENTS)
def test_an_unusual_or_faulty_statement_comes_back_unmended(statements):
    text, against = formulas(statements), RuleBook.parse(formulas('QM[u,γ]: MWh "Metered"', "A.1"))
    back = returned(text, against)
    assert meaning(back) == meaning(text)
    assert re.findall("#[^#\n]+", back) == re.findall("#[^#\n]+", text)
    assert faults(back, against) == faults(text, against)


@pytest.mark.parametrize("seed", range(3))
def test_random_formulas_come_back_whether_new_or_changed(seed):
    new = random_formulas(seed)
    old = new.replace("N[", "OLD[").replace(" + ", " - ").replace("Max(", "Min(").replace("not ", "") + "\nGONE = 1"
    for before in ("", old):
        assert meaning(returned(formulas(new), random_code(before))) == meaning(formulas(new))
    rejected = read_form(exported(formulas(new), random_code(old)), against=random_code(old)).legal_drafting_before
    assert meaning(formulas(rejected.removeprefix("F.40.1\n\n"))) == meaning(formulas(old))


def test_a_block_that_is_never_closed_keeps_its_fault():
    text = "## F.40.1\n\n```formula\nX = 1"
    assert returned(text) == text


def test_a_statement_that_is_still_the_codes_comes_back_in_the_codes_own_spelling():
    [paragraph] = [each for each in code("cmc").paragraphs if each.number == "E.8.2.4"]
    assert paragraph.text[paragraph.text.index("```") :] in returned(paragraph.text, code("cmc"))


def test_a_deleted_paragraph_comes_back_deleted_and_its_old_text_is_kept():
    form = read_form(exported("## F.18.7.2 Gone\n\nIntentionally blank."))
    assert form.amendment == "## F.18.7.2 Gone\n\nIntentionally blank."
    assert "QDIFFCNP[Ω,γ] = Max(QCOB[Ω,γ] - QDIFFTRACK[Ω,γ], 0)" in form.legal_drafting_before


def test_every_field_comes_back_with_its_markdown():
    sections = {"explanation": PROSE, "justification": "Why.", "implication": "", "impacts": "Few."}
    fields = read_form(exported(formulas("X = 1"), objectives="See (a).", working_group="Needed", **sections)).as_dict()
    assert {name: fields[name] for name in BOXES} == BOXES | {"id": "Mod_45_31", "received": "2031-07-04"}
    assert {name: fields[name] or "" for name in sections} == sections
    assert (fields["version"], fields["objectives"], fields["objectives_text"]) == (2, ["b", "d"], "See (a).")
    assert (fields["working_group"], fields["formulas"], fields["unplaced"]) == ("Needed", ["X = 1"], [])


def test_markdown_past_what_word_or_python_can_hold_keeps_its_words():
    wide = "|a" * 70 + "|\n" + "|-" * 70 + "|"
    form = read_form(exported("", explanation="*a " * 600 + "b" + " c*" * 600, impacts=wide))
    assert form.explanation == f"*{'a ' * 600}b{' c' * 600}*"
    assert form.impacts == " | ".join("a" * 70)


def test_control_characters_are_shown_and_only_web_and_mail_addresses_are_links():
    form = read_form(exported("", explanation="A\x1b[31m\x0b\ufffe b [share](//host/file)"))
    assert form.explanation == "A␛[31m␋\ufffd b share (//host/file)"


def test_what_is_changed_in_word_afterwards_is_what_is_read():
    below = '<w:r><w:rPr><w:vertAlign w:val="subscript"/></w:rPr><w:t>uγ</w:t></w:r>'
    added = (
        "<w:p><w:r><w:t>F.40.2 Another paragraph</w:t></w:r></w:p>"
        f"<w:p><w:r><w:t>Z</w:t></w:r>{below}<w:r><w:t> = 2 x QM</w:t></w:r>{below}</w:p>"
    )

    def change(xml):
        xml = xml.replace("Made-up Analyst", "Another Analyst").replace(">QM<", ">QD<").replace(">u,γ<", ">uγ<")
        head, end, tail = xml.rpartition("</m:oMath></w:ins></w:p>")
        return f"{head}<w:ins><m:r><m:t>+1</m:t></m:r></w:ins>{end}{added}{tail}"

    form = read_form(edited(exported(formulas("X[u,γ] = QM[u,γ] / 2")), change))
    assert form.header.originator == "Another Analyst"
    second = formulas("Z[u,γ] = 2 × QM[u,γ]", "F.40.2 Another paragraph")
    assert form.amendment == f"{formulas('X[u,γ] = QD[u,γ] / 2 + 1')}\n\n{second}"
