"""No text may crash the checker, and text past a limit is refused."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from settlement import RuleBook, load_rules
from settlement.language.rulebook import BUNDLED

TSC = RuleBook.read("tsc")
BOOKS = [path.read_text(encoding="utf-8") for path in sorted(BUNDLED.glob("amendments/[mns]*.md"))]
PIECES = [
    *"()[],:=<-+×/'\"#0%\n\t\r\0\u200b\u2028\ud800",
    *["if", "not", "where", "in", "when", "default", "list", "span", "index", "Sum", "Baseline", "Position"],
    *["u", "Ω", "γ", "d", "k", "k'", "r", "-1", "PIMB", "flag", "time", "true", "\n```", "\n## ", "\n> ", "\n- "],
    "",
]


def book_of(statements):
    return RuleBook.parse(f"## A.1\n```formula\n{statements}\n```\n")


def codes(book):
    return [each.code for each in load_rules(book).findings]


@st.composite
def mutated_books(draw):
    random = draw(st.randoms(use_true_random=True))
    tokens = re.findall(r"\w+|```|.", random.choice(BOOKS), re.DOTALL)
    for _ in range(random.randint(1, 12)):
        start = random.randrange(len(tokens))
        tokens[start : start + random.randint(0, 2)] = [random.choice(random.choice([PIECES, tokens]))]
    return "".join(tokens)


@settings(max_examples=100)
@given(mutated_books())
def test_any_slip_gives_findings_that_lie_in_the_text(text):
    books = {"tsc": TSC, "rules": RuleBook.parse(text)}
    for found in load_rules(*books.values()).findings:
        line = books[found.file].text.split("\n")[found.line - 1]
        assert 1 <= found.column <= len(line), found


@given(st.sampled_from(BOOKS), st.randoms(use_true_random=True))
def test_a_lost_bracket_gives_one_finding_in_its_statement(text, random):
    blocks = re.finditer(r"```formula.*?```", text, re.DOTALL)
    tokens = (each for block in blocks for each in re.compile(r'"[^"]*"|[][()]').finditer(text, *block.span()))
    lost = random.choice([each.start() for each in tokens if len(each[0]) == 1])
    (found,) = load_rules(TSC, RuleBook.parse(text[:lost] + text[lost + 1 :])).findings
    first, last = sorted((found.line, text.count("\n", 0, lost) + 1))
    assert found.code == "unbalanced-bracket"
    assert all(line.startswith(" ") for line in text.split("\n")[first:last])


@settings(max_examples=10)
@given(st.randoms(use_true_random=True))
def test_the_order_of_statements_has_no_meaning(random):
    statements = [each.text for paragraph in TSC.paragraphs for block in paragraph._blocks for each in block.statements]
    random.shuffle(statements)

    def meaning(book):
        variables = load_rules(book)._symbols.variables
        return {key: (each.shape, each.type, set(each.formulas), each.errors) for key, each in variables.items()}

    assert meaning(book_of("\n".join(statements))) == meaning(TSC)


@pytest.mark.parametrize(
    ("opening", "closing"),
    [("Abs(", ")"), ("-", ""), ("1 + (", ")"), ("if true then 1 else ", ""), ("Sum(u where true: ", ")")],
)
def test_terms_nest_a_hundred_deep_and_no_deeper(opening, closing):
    def nested(depth):
        return book_of(f"A: number\nA = {opening * depth}1{closing * depth}")

    assert codes(nested(100)) == []
    assert codes(nested(101)) == codes(nested(2000)) == ["too-large"]


def test_brackets_alone_and_long_sums_do_not_count_as_nesting():
    assert codes(book_of(f"A: number\nA = {'(' * 5000}1{')' * 5000}{' + 1' * 5000}")) == []


def test_a_long_chain_of_variables_is_sound_until_it_loops():
    chain = "".join(f"V{number}: MW\nV{number} = V{number + 1}\n" for number in range(1500)) + "V1500: MW"
    assert codes(book_of(chain)) == []
    (found,) = load_rules(book_of(f"{chain}\nV1500 = V0")).findings
    assert "V17 → 1,483 more → V0" in found.message


@pytest.mark.parametrize(
    "statements",
    [
        pytest.param("A: number\nA = 1" + " + 1" * 12_500, id="a statement"),
        pytest.param("A" * 201 + ": MW", id="a name"),
        pytest.param("A: MW" + "/h" * 20, id="a unit"),
        pytest.param("\n".join(f"index i{n} key k{n}" for n in range(201)), id="indices"),
        pytest.param(
            "index i0 key k0\n" + "\n".join(f"index i{n + 1} key k{n + 1} within i{n}" for n in range(2000)),
            id="containers",
        ),
    ],
)
def test_a_statement_past_a_limit_is_too_large(statements):
    assert codes(book_of(statements)) == ["too-large"]


@pytest.mark.parametrize(
    ("piece", "times", "limit"),
    [
        ("A\n", 25_001, "25,000 statements"),
        ("A" * 1000 + "\n", 1001, "1,000,000 characters"),
        ("\n", 200_000, "200,000 lines"),
        ("#", 5_000_000, "5,000,000 characters"),
    ],
    ids=["statements", "algebra", "lines", "characters"],
)
def test_a_book_past_a_limit_stops_every_run(piece, times, limit):
    rules = load_rules(book_of(piece * times))
    (found,) = rules.errors
    assert rules.findings == (found,)
    assert found.code == "too-large"
    assert limit in found.message
