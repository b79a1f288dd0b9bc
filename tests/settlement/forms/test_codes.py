import hashlib
import struct
import zipfile

import pytest

from proposals.codes.markup import render
from settlement import RuleBook, load_rules
from settlement.forms.codes.formulas import KEPT, READ
from settlement.forms.codes.pictures import for_a_browser
from settlement.forms.codes.reading import read_code
from settlement.forms.document import FormError
from settlement.forms.files import read_document
from tests.support import word as w
from tests.support.word import docx, equation, instance, level, maths, p, scheme, sub, table, terms

HELD = """## Glossary.1 Data

```formula
QM[u,γ]: MWh "Metered"
PIMB[γ]: €/MWh "Price"
```

## F.1 Payment

```formula
PAY[u,γ]: € "Payment"
PAY[u,γ] = PIMB[γ] × QM[u,γ]
```
"""
DOUBLE = "PAY_uγ = 2 × PIMB_γ × QM_uγ"


def texts(*body, **parts):
    return {each.number: each.body for each in RuleBook.parse(read_code(docx(*body, **parts)).text).paragraphs}


def over_held(*body, held=HELD, **options):
    return read_code(docx(*body), held=RuleBook.parse(held), **options)


def labels(numbering, *paragraphs, styles=""):
    body = (p("x", **each) if isinstance(each, dict) else p("x", num=each[0], level=each[1]) for each in paragraphs)
    return [
        row[0].removesuffix("x\n").strip() for row in read_document(docx(*body, numbering=numbering, styles=styles)).new
    ]


# LibreOffice 7.4 knows neither isLgl nor lvlRestart, so these follow the standard.
def test_a_legal_level_writes_every_part_of_its_number_in_figures():
    levels = level(0, "upperRoman", "%1", start=4), level(1, "lowerLetter", "%1.%2", more="<w:isLgl/>")
    assert labels(scheme(1, *levels) + instance(1, 1), (1, 0), (1, 1)) == ["IV", "4.1"]


@pytest.mark.parametrize(("restart", "expected"), [(0, ["a", "b", "c"]), (1, ["a", "b", "a"]), (2, ["a", "a", "a"])])
def test_a_level_restarts_only_after_the_level_that_it_names(restart, expected):
    third = level(2, "lowerLetter", "%3", more=f'<w:lvlRestart w:val="{restart}"/>')
    numbering = scheme(1, level(0, "decimal", "%1"), level(1, "decimal", "%2"), third) + instance(1, 1)
    shown = labels(numbering, *((1, at) for at in (0, 1, 2, 1, 2, 0, 1, 2)))
    assert list(filter(str.isalpha, shown)) == expected


def test_an_override_changes_a_level_for_its_own_list_and_a_style_finds_the_level_that_names_it():
    levels = level(0, "decimalZero", "%1"), level(1, "decimal", "%1.%2", more='<w:pStyle w:val="Inner"/>')
    numbering = scheme(1, *levels) + instance(1, 1) + instance(2, 1, at=1, redefined=level(1, "upperRoman", "[%2]"))
    styles = w.style("Inner", num=1, based_on="Loop") + w.style("Loop", based_on="Inner")
    assert labels(numbering, {"style": "Inner"}, (2, 1), (1, 0), styles=styles) == ["01.1", "[II]", "02"]


def test_typed_numbers_begin_paragraphs_but_citations_quantities_and_contents_do_not():
    read = texts(
        p("F.\tPayments\t3"),
        p("F.\tPayments"),
        p("F.1 General"),
        p("F.1.1\tThe price is:"),
        *map(p, ["(a)\tfirst; or", "0.5 MW at least.", "F.1.2 applies too.", "A Party pays.", "1.\tAn item."]),
        p("F.1.2 The second."),
    )
    assert list(read) == ["F", "F.1", "F.1.1", "F.1.2"]
    assert read["F.1.1"].endswith(
        "(a) first; or\n\n0.5 MW at least.\n\nF.1.2 applies too.\n\nA Party pays.\n\n1\\. An item."
    )


def test_a_part_or_appendix_is_named_in_its_numbers_only_if_they_start_again():
    lines = ["PART A", "A.1\tOne.", "PART B: Later", "A.1\tTwo.", "A.1\tThree.", "APPENDIX Q", "Q.1\tFour."]
    lines += ["AGREED PROCEDURE 12 – Meetings", "3.1\tFive."]
    numbers = ["PartA", "A.1", "PartB", "PartB.A.1", "PartB.A.1(2)", "AppendixQ", "Q.1", "AP12", "AP12.3.1"]
    assert list(texts(*map(p, lines))) == numbers


def test_chapters_keep_their_numbers_after_a_list_on_the_cover_and_a_glossary():
    lines = ["1.\tRead this first.", "PART A", "GLOSSARY", "1.1\tOne.", "1.2\tTwo."]
    assert list(texts(*map(p, lines))) == ["PartA", "Glossary", "1.1", "1.2"]


def test_words_stay_words_and_tables_stay_tables():
    hostile = ["## G.1 *x* <b>_y_</b> [a](b) &amp;", "```formula", "- no list", "> 5", "---"]
    note = f'<w:footnote w:id="2">{p("See below.")}</w:footnote>'
    mark = '<w:r><w:rPr><w:vertAlign w:val="superscript"/></w:rPr><w:footnoteReference w:id="2"/></w:r>'
    first = p("F.1\tFor ", sub("QM", "uγ"), mark, w.run("unseen", "<w:vanish/>"), ".")
    read = texts(first, *map(p, hostile), table(["Band", "Rate"], ["a | b", "1"]), footnotes=note)
    html = render(read.pop("F.1"))
    assert not read
    for line in hostile:
        assert f"<p>{line.replace('&', '&amp;').replace('<', '&lt;').replace('>', '&gt;')}</p>" in html
    for part in ("For QM<sub>uγ</sub>[1].", "<th>Rate</th>", "<td>a | b</td>", "<p>[1] See below.</p>"):
        assert part in html


@pytest.mark.parametrize("head", [[], [["Term", "Definition"]]])
def test_each_row_of_a_glossary_is_a_paragraph(head):
    rows = [["T", ""], ["“Trading Day”", "means a day"], ["", "from 23:00."], *head, ["TEG", "means plant."]]
    read = texts(p("A.1\tWords."), p("GLOSSARY"), table(*head, *rows), table(["Subscript", "Meaning"], ["u", "Unit"]))
    assert (read["Glossary.TradingDay"], read["Glossary.TEG"]) == ("means a day\n\nfrom 23:00.", "means plant.")
    assert "| u | Unit |" in read["Glossary"]


@pytest.mark.parametrize(
    ("said", "unit"),
    [
        ("the Fee for unit u, in €/MWh;", "€/MWh"),
        ("the Fee (€/MWh).", "€/MWh"),
        ("the Fee, expressed in euro per MWh, for unit u", "€/MWh"),
        ("the Fee for unit u in day d", None),
        ("the Fee, in € or £", None),
        ("the Fee, in %", None),
        ("the Fee that is charged on output in MWh", None),
    ],
)
def test_a_where_list_declares_a_variable_only_if_it_gives_the_unit(said, unit):
    where = p("(a) ", sub("PFEE", "u"), f" is {said}")
    code = over_held(p("F.1\tIt is:"), equation("PAY_uγ = PFEE_u × QM_uγ"), p("where:"), where)
    assert (f'PFEE[u]: {unit} "Fee"' in code.text, code.running) == (bool(unit), bool(unit))
    assert ("PFEE is not declared" in code.text) == (not unit)


def test_a_list_of_variables_declares_them_and_a_unit_in_dispute_stops_its_equation():
    rows = [["Symbol", "Name", "Subscripts", "Units"], ["QA", "First", "uγ, ud", "MWh"], ["FA", "Share", "", "Factor"]]
    body = equation("QA_ud = FA × 2"), equation("QA_uγ = FA × QM_uγ")
    code = over_held(p("F.2\tThey are:"), *body, table(*rows, ["QM", "Metered", "u,γ", "MW"]))
    assert 'QA[u,γ]: MWh "First"\nQA[u,d]: MWh "First"' in code.text
    assert 'FA: number "Share"' in code.text
    assert code.running == 1
    assert "# The unit of QM[u,γ] is MWh in Glossary.1, but MW in Glossary.QM" in code.text


STOPPED = {
    "misspelt": ([equation("PAY_uγ = PIMB_γ × QMM_uγ")], "Did you mean QM?"),
    "bracket": ([equation("PAY_uγ = ( PIMB_γ × QM_uγ")], "```equation\nPAY_{uγ} =(PIMB_{γ} ×QM_{uγ}\n#"),
    "condition": ([p("If the unit is a battery:"), equation(DOUBLE)], "“If the unit is a battery…”"),
    "exception": ([equation(DOUBLE), p("unless it is under test.")], "“unless it is under test…”"),
    "more in words": ([equation(DOUBLE), p("plus the fee that is due.")], "“plus the fee that is due…”"),
    "twice": ([equation(DOUBLE), p("or"), equation("PAY_uγ = (")], "more than one equation"),
    "twice, with words": ([equation(DOUBLE), p("or"), equation("if QM_uγ < 0, PAY_uγ = 0")], "more than one equation"),
    "table": ([table(["Unit", "Rule"], ["Wind", equation(DOUBLE)])], "It is in a table"),
    "sentence": ([p("Use ", maths(DOUBLE), " on Sundays.")], "part of a sentence"),
    "loop": ([equation("PAY_uγ = 2 × PAY_uγ")], "```equation"),
    "bar": ([equation("PAY_uγ = PIMB_γ ×", f"<m:bar><m:e>{terms('QM_uγ')}</m:e></m:bar>")], "Bar(QM_{uγ}"),
    "limit": ([equation("PAY_uγ ≤ 5")], "does not give one variable its value"),
    "object": ([p(w.picture(program="Equation.3"))], "old Equation Editor"),
}


@pytest.mark.parametrize(("body", "said"), STOPPED.values(), ids=STOPPED)
def test_an_equation_that_is_not_surely_a_formula_is_shown_with_the_reason_and_the_old_formula_stays(body, said):
    code = over_held(p("F.1\tIt is paid."), *body)
    assert said in code.text
    assert code.running == 0
    assert f'{KEPT}\nPAY[u,γ]: € "Payment"\nPAY[u,γ] = PIMB[γ] × QM[u,γ]' in code.text
    assert "holds in F.1 are kept" in code.notes[-1]


LAYOUTS = {
    "displayed": [equation(f"{DOUBLE} + 1")],
    "two paragraphs": [equation(DOUBLE), equation("+ 1")],
    "two lines": [p(f"<m:oMathPara>{maths(DOUBLE + ' +')}{maths('1')}</m:oMathPara>")],
    "array": [equation(f"<m:eqArr><m:e>{terms(DOUBLE)}</m:e><m:e>{terms('+ 1')}</m:e></m:eqArr>")],
    "half typed": [p("Thus: ", maths(DOUBLE), " + 1.")],
    "typed": [p(sub("PAY", "uγ"), " = 2 x PIMBγ * ", sub("QM", "uγ")), p("+ 1")],
    "framed": [table([equation(f"{DOUBLE} + 1"), "(7)"])],
}


@pytest.mark.parametrize("body", LAYOUTS.values(), ids=LAYOUTS)
def test_an_equation_is_read_whole_however_it_is_laid_out(body):
    code = over_held(p("F.1\tIt is paid."), *body, p("where:"))
    assert "```formula\nPAY[u,γ] = 2 × PIMB[γ] × QM[u,γ] + 1\n```" in code.text
    assert code.text.count("PAY[u,γ] =") == 1
    assert READ in code.text


def test_the_formula_held_can_be_kept_and_a_whole_code_takes_the_declarations_that_it_needs():
    body = p("F.1\tIt is paid."), equation(DOUBLE)
    assert "already holds for PAY[u,γ], in F.1, runs in its place" in over_held(*body, keeps_formulas=True).text
    whole = over_held(*body, is_whole=True)
    assert (whole.running, load_rules(RuleBook.parse(whole.text)).findings) == (1, ())
    assert over_held(*body, held=whole.text, is_whole=True).text == whole.text


def test_a_whole_code_keeps_what_a_formula_that_stays_needs():
    code = over_held(p("F.11.2.1\tIn new words."), held=RuleBook.read("tsc").text, is_whole=True)
    assert "EXCLUDED[u,r] =" in code.text
    assert load_rules(RuleBook.parse(code.text)).findings == ()


def test_a_picture_is_kept_and_is_taken_for_an_equation_unless_it_has_a_figures_caption():
    image = b"\x89PNG made up"
    code = read_code(docx(p("F.1\tSee."), p(w.picture()), p(w.picture()), p("Figure 1: Flows"), image=image))
    name = hashlib.sha256(image).hexdigest()
    assert code.pictures == {name: image}
    assert f"```equation\npicture {name}\n# It is a picture, which may be an equation.\n```\n\n```figure\n" in code.text


def metafile(*records):
    font = struct.pack("<5h8B", -320, 0, 0, 0, 400, 0, 0, 0, 2, 0, 0, 0, 0) + b"Symbol\0\0"
    every = [(0x012E, b"\x18\0"), (0x02FB, font), (0x012D, b"\0\0"), *records, (0, b"")]
    head = struct.pack("<IH4hH", 0x9AC6CDD7, 0, 0, 0, 2400, 480, 1440).ljust(40, b"\0")
    return head + b"".join(struct.pack("<IH", 3 + len(data) // 2, kind) + data for kind, data in every)


def test_an_old_equations_picture_is_drawn_for_a_browser_whole_or_not_at_all():
    text = (0x0A32, struct.pack("<4h", 300, 10, 3, 0) + b"g<\xe5\0" + struct.pack("<3h", 200, 250, 0))
    kind, drawn = for_a_browser(metafile(text, (0x0214, struct.pack("<2h", 5, 0)), (0x0213, struct.pack("<2h", 5, 90))))
    assert kind == "image/svg+xml"
    assert '<text x="10 210 460" y="300" font-size="320">γ&lt;∑</text><path d="M0 5 90 5"' in drawn.decode()
    for other in (metafile(text, (0x0418, bytes(8))), metafile(text)[:-9], b"<svg onload=''/>"):
        assert for_a_browser(other) == ("", other)


def false_size():
    content = bytearray(w.zipped({"_rels/.rels": bytes(5_000_000)}))
    struct.pack_into("<I", content, content.rindex(b"PK\x01\x02") + 24, 100)
    return bytes(content)


REFUSED = {
    "bomb": (lambda: docx(p("F.1\tA."), image=bytes(100_000_001)), "unpacks to over 100 MB"),
    "false size": (false_size, "damaged"),
    "bzip2": (lambda: w.zipped({"_rels/.rels": "<a/>"}, zipfile.ZIP_BZIP2), "ordinary compression"),
    "entities": (lambda: docx(p("F.1\tA."), prologue='<!DOCTYPE a [<!ENTITY b "c">]>'), "XML entities"),
    "late entities": (
        lambda: docx(p("F.1\tA."), prologue=" " * 5000 + '<!DOCTYPE a [<!ENTITY b "c">]>'),
        "XML entities",
    ),
    "cut short": (lambda: docx(p("F.1\tA."))[:-40], "damaged"),
    "no numbers": (lambda: docx(p("A letter.")), "no paragraph with a number"),
}


@pytest.mark.parametrize(("make", "said"), REFUSED.values(), ids=REFUSED)
def test_a_file_that_is_no_sound_code_is_refused_with_the_cure(make, said):
    with pytest.raises(FormError, match=said):
        read_code(make())
