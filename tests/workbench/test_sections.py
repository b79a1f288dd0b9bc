import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from proposals.drafting.merging import both
from proposals.drafting.sections import ended, section_of, sections_of
from settlement import RuleBook
from settlement.language.new_numbers import next_number, number_for_term
from settlement.language.rulebook import BUNDLED

LINES = ["## A.1 One", "##A.2", "## ", "## A.3 T ##", "```formula", "```", "~~~formula", "  ```formula", "````"]
LINES += ["", "Words.", "    indented", "> ```formula", "> X = 1", "X = 1", "# Title", "- item", "e\u0301 \u2028 x"]


def meaning(text):
    book = RuleBook.parse(text)
    return [
        (each.number, each.title, [one.text for block in each._blocks for one in block.statements], each.text.split())
        for each in (book._head, *book.paragraphs)
    ]


@settings(max_examples=300)
@given(st.lists(st.sampled_from(LINES), max_size=12).map("\n".join))
def test_any_text_comes_back_to_the_character(text):
    sections = sections_of(text)
    posted = [
        each if each.is_raw else each.edited(each.number, each.title, [b.text for b in each.boxes]) for each in sections
    ]
    assert "".join(ended(posted)) == text


@pytest.mark.parametrize("path", sorted(BUNDLED.rglob("*.md")), ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_each_bundled_text_means_the_same_when_it_is_rebuilt_from_its_boxes(path):
    text = path.read_text(encoding="utf-8")
    sections = sections_of(text)
    assert not any(each.is_raw for each in sections)
    rebuilt = [each.of(each.number, each.title, [box.text for box in each.boxes]) for each in sections]
    assert meaning("".join(ended(rebuilt))) == meaning(text)


@pytest.mark.parametrize(
    "source",
    ["## A.1\n```formula\nX = 1", "## A.1\n> ```formula\n> X = 1\n> ```", "## A.1\n```formulae\nX\n```", "##A.1"],
)
def test_what_boxes_cannot_say_is_shown_as_it_is_stored(source):
    assert [(box.kind, box.text) for box in section_of(source).boxes] == [("raw", source)]


def test_backticks_in_a_formula_do_not_end_its_block():
    edited = section_of("## A.1 One").edited("A.1", "One", ["", "X = 1\n```\nY = 2", ""])
    assert section_of(edited.source).boxes[1].text == "X = 1\n```\nY = 2"


@pytest.mark.parametrize(("typed", "number"), [("", "?"), ("A. 2", "A.2")])
def test_a_heading_never_lends_its_first_word_as_the_number(typed, number):
    (paragraph,) = RuleBook.parse(section_of("## A.1 One").edited(typed, "Two words", ["Text."]).source).paragraphs
    assert (paragraph.number, paragraph.title) == (number, "Two words")


def test_a_new_number_is_the_first_that_is_free():
    assert [next_number(each, {"F.9", "F.10"}) for each in ("F.8", "F", "AP1.2")] == ["F.11", "F.1", "AP1.3"]
    assert number_for_term("TEG Activation Period", ()) == "Glossary.TEGAP"
    assert number_for_term("Price Cap", {"Glossary.PC"}) == "Glossary.PC2"


def test_keeping_both_repeats_only_the_paragraphs_that_differ():
    text = both("## A.1\nSame.\n\n## A.2\nMine.", "Note.\n\n## A.1\nSame.\n\n## A.2\nTheirs.")
    assert text == "Note.\n\n## A.1\nSame.\n\n## A.2\nMine.\n\n## A.2\nTheirs."
