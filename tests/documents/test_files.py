"""What an exported file holds, as Word and LibreOffice see it. The order of elements is that of ECMA-376."""

from collections import Counter

import pytest
from lxml import etree

from settlement import RuleBook
from settlement.forms.reading import read_form
from settlement.language.rulebook import BUNDLED
from tests.documents.papers import PROSE, code, exported, formulas, found, meaning, parts, random_formulas
from tests.support.libreoffice import convert

ORDER = {
    "p": "pPr *",
    "pPr": "pStyle keepNext keepLines numPr pBdr shd tabs spacing ind jc outlineLvl rPr",
    "r": "rPr *",
    "rPr": "ins del nor rFonts b i noProof color sz u vertAlign lang",
    "tbl": "tblPr tblGrid tr",
    "tblPr": "tblW tblBorders tblLayout tblCellMar",
    "tblBorders": "top left bottom right insideH insideV",
    "tr": "trPr tc",
    "trPr": "cantSplit tblHeader ins del",
    "tc": "tcPr p",
    "tcPr": "tcW gridSpan shd",
    "body": "* sectPr",
    "styles": "docDefaults style",
    "style": "name basedOn next qFormat pPr rPr",
    "numbering": "abstractNum num",
    "lvl": "start numFmt pStyle lvlText pPr",
    "settings": "trackRevisions compat mathPr",
    "nary": "naryPr sub sup e",
    "naryPr": "chr limLoc supHide",
    "d": "dPr e",
    "dPr": "begChr endChr",
    "rad": "radPr deg e",
    "f": "num den",
    "sSub": "e sub",
    "sSup": "e sup",
    "limLow": "e lim",
    "m": "mPr mr",
}
NEW = "X[u,d] = if A[u] then Sqrt(Power(B[u], 2) / 3) else Sum(γ in d: Abs(QM[u,γ])) + Max(γ in d: QD[u,γ])"
OLD_TABLE = "## F.40.2 Rates\n\nThe old rates apply.\n\n| Kind | Rate |\n|---|---|\n| A | 1 |\n| B | 2 |"


def amendment(name):
    return (BUNDLED / "amendments" / f"{name}.md").read_text(encoding="utf-8")


def texts(content, change):
    return ["".join(each.itertext()).strip() for each in found(content, f"//w:p/w:{change}")]


@pytest.fixture(scope="module")
def varied():
    """A drafting with each kind of change, the Code that it changes, and its file."""
    against = RuleBook.parse(f"{code().text}\n{OLD_TABLE}")
    paragraphs = [amendment("mod_07_24_v2"), formulas(f"{NEW}\n{random_formulas(5)}")]
    paragraphs += [OLD_TABLE.replace("old", "new").replace("| 2 |", "| 3 |"), "## F.18.7.2\n\nIntentionally blank."]
    text = "\n\n".join(paragraphs)
    return text, against, exported(text, against, explanation=PROSE)


def test_elements_stand_in_the_order_of_the_standard_and_each_change_has_its_own_id(varied):
    seen = set()
    for name, part in parts(varied[2]).items():
        for node in etree.fromstring(part).iter() if name.startswith("word/") and "theme" not in name else ():
            if order := ORDER.get(tag := etree.QName(node).localname, "").split():
                children = (etree.QName(each).localname for each in node)
                places = [order.index(each if each in order else "*") for each in children]
                assert places == sorted(places), etree.tostring(node)
                seen.add(tag)
    assert seen == set(ORDER)
    assert set(Counter(found(varied[2], "//w:ins/@w:id | //w:del/@w:id")).values()) == {1}
    assert not found(varied[2], "//w:del//w:t | //w:delText[not(ancestor::w:del)] | //w:vanish")
    assert found(varied[2], "//w:pgSz/@w:w | //w:pgSz/@w:h") == ["11906", "16838"]


def test_prose_is_tracked_by_word_and_a_formula_by_term():
    old = formulas("X[u] = Max(A[u], 0) + B[u]") + "\n\nThe unit pays the lesser sum."
    new = formulas("X[u] = Max(A[u] - C[u,γ],\n    0)") + "\n\nThe unit earns the lesser sum."
    content = exported(new, RuleBook.parse(old))
    assert texts(content, "ins") == ["− C", "u,γ", "earns"]
    assert texts(content, "del") == ["+ B", "u", "pays"]
    assert found(content, "//m:sSub/m:e//m:t/text()") == ["X", "A"]


def test_libreoffice_shows_the_equations_and_the_tracked_changes(varied, tmp_path):
    (path := tmp_path / "form.docx").write_bytes(varied[2])
    page = etree.parse(convert(path, "fodt"))

    def each(name, within=page):
        return within.xpath(f".//*[local-name() = '{name}']")

    equations = each("math")
    assert len(equations) == len(found(varied[2], "//m:oMath"))
    assert not each("merror")
    [new] = [one for one in equations if each("msqrt", one) and "otherwise" in one.itertext() and "B" in one.itertext()]
    assert all(each(name, new) for name in ("mfrac", "msup", "msub", "munder", "mtable"))
    assert "∑" in new.itertext()

    def changed(kind):
        keys = [change.getparent().xpath("string(@*[local-name() = 'id'])") for change in each(kind)]
        between = "//*[local-name() = 'change-start'][@* = $key]/following::text()[normalize-space()][1]"
        kept_apart = ["".join(text.itertext()) for change in each(kind) for text in each("p", change)]
        return [text.strip() for text in kept_apart + [text for key in keys for text in page.xpath(between, key=key)]]

    assert {"+ CTEGAC", "new"} <= set(changed("insertion"))
    assert "old" in changed("deletion")


def test_the_form_comes_back_after_libreoffice_has_saved_it(varied, tmp_path):
    text, against, content = varied
    (path := tmp_path / "form.docx").write_bytes(content)
    ours, theirs = (read_form(each, against=against) for each in (content, convert(path, "docx").read_bytes()))
    assert meaning(theirs.amendment) == meaning(ours.amendment) == meaning(text)
    assert (theirs.header, theirs.explanation, theirs.objectives) == (ours.header, PROSE, ["b", "d"])
