"""Made-up forms in the markup that Word saves, with the habits of people who type in it."""

import io

import docx
import pytest
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls

from settlement import RuleBook, load_rules
from settlement.forms.reading import read_form

BELOW, ABOVE = (f'<w:vertAlign w:val="{each}script"/>' for each in ("sub", "super"))
SYMBOL = '<w:rFonts w:ascii="Symbol" w:hAnsi="Symbol"/>'


def r(text, properties=""):
    return f'<w:r><w:rPr>{properties}</w:rPr><w:t xml:space="preserve">{text}</w:t></w:r>'


def p(*content):
    return f"<w:p>{''.join(each if each.startswith('<') else r(each) for each in content)}</w:p>"


def table(*rows):
    cells = ("".join(f"<w:tc>{each if each.startswith('<') else p(each)}</w:tc>" for each in row) for row in rows)
    return f"<w:tbl>{''.join(f'<w:tr>{row}</w:tr>' for row in cells)}</w:tbl>"


def m(tag, *content, **properties):
    settings = "".join(f'<m:{name} m:val="{value}"/>' for name, value in properties.items())
    inside = "".join(each if each.startswith("<") else f"<m:r><m:t>{each}</m:t></m:r>" for each in content)
    return f"<m:{tag}>{f'<m:{tag}Pr>{settings}</m:{tag}Pr>' if settings else ''}{inside}</m:{tag}>"


def e(*content):
    return m("e", *content)


def sub(name, indices):
    return m("sSub", e(name), m("sub", indices))


def read(*blocks):
    document = docx.Document()
    document.element.body[:0] = list(parse_xml(f"<w:body {nsdecls('w', 'm')}>{''.join(blocks)}</w:body>"))
    document.save(file := io.BytesIO())
    return read_form(file.getvalue())


def drafted(*paragraphs):
    return read(*map(p, ("Explanation", "Made up.", "Legal Drafting Change", "F.40.1")), *paragraphs)


QM, PIMB = sub("𝑄𝑀", "𝑢𝛾"), sub("PIMB", "γ")

EQUATIONS = [
    ([m("sSup", e(m("d", e(QM, "+1"))), m("sup", "2"))], "Power(QM[u,γ] + 1, 2)"),
    (["-", m("sSubSup", e("QM"), m("sub", "uγ"), m("sup", "2"))], "-Power(QM[u,γ], 2)"),
    (["(1+", QM, m("sSup", e(")"), m("sup", "-1"))], "Power(1 + QM[u,γ], -1)"),
    ([m("rad", m("deg"), e(QM), degHide=1)], "Sqrt(QM[u,γ])"),
    ([m("rad", m("deg", "4"), e(QM))], "Power(QM[u,γ], 1 / (4))"),
    ([m("func", m("fName", "max"), e(m("d", e(QM), e("0"), sepChr=",")))], "max(QM[u,γ], 0)"),
    ([m("func", m("fName", m("limLow", e("min"), m("lim", "γ∈d"))), e(QM))], "Min(γ in d: (QM[u,γ]))"),
    (
        [m("nary", m("sub", m("sSup", e("k"), m("sup", "'")), "=1"), m("sup", "k"), e(sub("QTB", "Ωγk'")), chr="∑")],
        "Sum(k' <= k: QTB[Ω,γ,k'])",
    ),
    (
        [m("d", e(m("eqArr", e(QM, ", &amp;", PIMB, "≥0"), e("0, &amp;otherwise"))), begChr="{", endChr="")],
        "(if PIMB[γ] ≥ 0 then QM[u,γ] else 0)",
    ),
    (
        [m("d", e(m("m", m("mr", e("1"), e("If ", PIMB, "≥0")), m("mr", e("0"), e("else")))), begChr="{", endChr="")],
        "(if PIMB[γ] ≥ 0 then 1 else 0)",
    ),
    (["Max", m("d", e(m("eqArr", e(QM, ","), e("0"))))], "Max(QM[u,γ], 0)"),
    ([QM, "<m:r><w:del><m:t>+1</m:t></w:del></m:r><m:r><w:ins><m:t>+2</m:t></w:ins></m:r>"], "QM[u,γ] + 2"),
    ([QM, m("borderBox", e("+1"), strikeH=1), "<m:r><w:rPr><w:strike/></w:rPr><m:t>+2</m:t></m:r>"], "QM[u,γ]"),
]


@pytest.mark.parametrize(("content", "value"), EQUATIONS)
def test_a_word_equation_becomes_a_formula(content, value):
    form = drafted(p(m("oMathPara", m("oMath", sub("X", "uγ"), "=", *content))))
    assert form.formulas == [f"X[u,γ] = {value}"]


@pytest.mark.parametrize(
    ("content", "value"),
    [
        ([r("QC"), r("OB"), r("W", SYMBOL + BELOW), r(" "), r("\uf067", BELOW)], "QCOB[Ω,γ]"),
        (['<w:r><w:t>2 </w:t><w:sym w:font="Symbol" w:char="F0B4"/><w:t> DISP</w:t></w:r>'], "2 × DISP"),
        (
            [r("DISP"), r("1", ABOVE), r("0", ABOVE), r(" + √DISP + DISP²")],
            "Power(DISP, 10) + Sqrt(DISP) + Power(DISP, 2)",
        ),
        ([f"<w:moveFrom>{r('1 + ')}</w:moveFrom>", r("2"), f"<w:moveTo>{r(' - 1')}</w:moveTo>"], "2 - 1"),
        ([r("2"), r(" + 1", "<w:vanish/>")], "2"),
        ([r("QM"), r("2", ABOVE), r("u", BELOW), r("γ", BELOW)], "Power(QM[u,γ], 2)"),
    ],
)
def test_algebra_in_ordinary_runs_becomes_a_formula(content, value):
    assert drafted(p("X = ", *content)).formulas == [f"X = {value}"]


def test_aligned_and_numbered_rows_are_formulas_of_their_own():
    rows = m("eqArr", e("X&amp;=1"), e("&amp;+2#", m("d", e("1"))), e("Y&amp;=3#(2)"))
    assert drafted(p(m("oMath", rows))).formulas == ["X = 1 + 2", "Y = 3"]


def test_strike_through_and_coloured_underline_are_read_as_tracking():
    new = r("earn", '<w:color w:val="FF0000"/><w:u w:val="single"/>')
    form = drafted(p("Units ", r("pay", "<w:strike/>"), new, r(" it.", '<w:u w:val="single"/>')))
    assert (form.legal_drafting_before, form.legal_drafting) == ("F.40.1\n\nUnits pay it.", "F.40.1\n\nUnits earn it.")


def test_a_form_framed_by_a_table_gives_its_ticked_boxes_and_none_of_its_prompts():
    def control(content, properties=""):
        return f"<w:sdt><w:sdtPr>{properties}</w:sdtPr><w:sdtContent>{content}</w:sdtContent></w:sdt>"

    def old_box(checked):
        box = f'<w:ffData><w:checkBox><w:default w:val="0"/>{"<w:checked/>" * checked}</w:checkBox></w:ffData>'
        return f'<w:r><w:fldChar w:fldCharType="begin">{box}</w:fldChar></w:r>'

    kinds = p(control(r("☐")), " Standard ", control(r("☒")), " Urgent ", control(r("☐")), " Provisional")
    form = table(
        ("Proposer", "Date of receipt", "Type of Proposal"),
        (control(p("Made-up Power")), p(control(r("Click to enter a date.", ""), "<w:showingPlcHdr/>")), kinds),
        ("Explanation",),
        (p(f"<w:r><w:pict><w:txbxContent>{p('In a box.')}</w:txbxContent></w:pict></w:r>"),),
        ("Code Objectives Furthered",),
        (p(old_box(False), " (a) Thrift") + p(old_box(True), " (b) Rivalry"),),
        ("Working Group", "Impacts"),
        (p("Yes ", '<w:r><w:sym w:font="Wingdings" w:char="F0A8"/></w:r>', " No ☒"), "Few."),
    )
    form = read(table((form + p(),)))
    assert (form.header.proposer, form.header.type, form.objectives) == ("Made-up Power", "Urgent", ["b"])
    assert (form.explanation, form.working_group, form.impacts, form.unplaced) == ("In a box.", "No", "Few.", [])


def test_the_published_teg_form_leads_to_its_misspelt_name_and_its_mixed_units(shared):
    form = read_form((shared / "forms" / "mod_07_24_v2.txt").read_bytes())
    messages = " ".join(each.message for each in load_rules("tsc", RuleBook.parse(form.amendment)).findings)
    assert all(each in messages for each in ("CTGAC", "Did you mean CTEGAC?", "MW meets MWh"))
