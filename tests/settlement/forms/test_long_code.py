import re

import pytest

from settlement import RuleBook, load_rules
from settlement.forms.codes.reading import read_code
from tests.support.libreoffice import convert
from tests.support.long_code import long_code

TAG = r"([PCXNDH][0-9]+z)"


def numbers_in(book):
    """For each tag, its paragraph's number and any label that comes before it."""
    return {
        tag: (paragraph.number, "" if lead.startswith("##") else lead.strip())
        for paragraph in book.paragraphs
        for lead, tag in re.findall(rf"(?m)^(.*?){TAG}", paragraph.text)
    }


def numbers_shown(text):
    """The same, from the numbers that LibreOffice puts before each line."""
    shown, paragraph, appendix = {}, "", ""
    for label, tag, letter in re.findall(rf"(?m)^\s*(?:(\S*)[ \t]*{TAG}|APPENDIX (\w):)", text):
        appendix = letter or appendix
        if tag.startswith(("P", "X")):
            paragraph = f"Appendix{appendix}." * bool(appendix) + label.rstrip(".")
            shown[tag] = (paragraph, "")
        elif tag.startswith("C") or (tag and not appendix and paragraph):
            shown[tag] = (paragraph, label)
    return shown


@pytest.mark.rare
def test_every_paragraph_of_a_long_code_is_under_the_number_that_libreoffice_shows(tmp_path):
    # LibreOffice's text counts a paragraph that is tracked as deleted, so it is given the copy with those accepted.
    (tmp_path / "code.docx").write_bytes(long_code(is_accepted=True)[0])
    shown = numbers_shown(convert(tmp_path / "code.docx", "txt:Text (encoded):UTF8").read_text(encoding="utf-8-sig"))
    content, equations = long_code()
    code = read_code(content)
    book = RuleBook.parse(code.text)
    read = numbers_in(book)

    assert {tag: place for tag, place in read.items() if not place[0].startswith("Glossary.")} == shown
    assert sum(tag.startswith("P") for tag in shown) > 1800
    assert {"(dd)", "(xliv)"} < {label for _, label in shown.values()}
    assert sum(number.startswith("Glossary.MadeUpTerm") for number, _ in read.values()) == 300
    assert not re.search("N0z|H0z|D[0-9]+z", code.text)
    assert code.running == equations > 200
    assert not load_rules(book).findings


def test_a_code_that_libreoffice_has_saved_reads_the_same(tmp_path):
    content, equations = long_code(chapters=2, sections=4)
    (tmp_path / "code.docx").write_bytes(content)
    ours, theirs = read_code(content), read_code(convert(tmp_path / "code.docx", "docx").read_bytes())
    # LibreOffice works each cross-reference out again, and these point at no bookmark.
    assert "See Z.9.1[1]" in ours.text
    assert theirs.text.replace("Error: Reference source not found", "Z.9.1") == ours.text
    assert theirs.running == equations > 5
