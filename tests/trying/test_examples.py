import json
from dataclasses import replace
from datetime import UTC, datetime
from fractions import Fraction

import pytest

from settlement import RuleBook, SettlementError, load_rules
from settlement.language.rulebook import BUNDLED
from settlement.trying.cases import Case, Size, usual_size
from settlement.trying.examples import Example, check, expectable, restored, stored
from settlement.trying.questions import Question
from settlement.trying.sheets import Deadline, Sheet
from settlement.trying.values import read_number, read_value, write_result
from tests.proposals.register import CAP, CODE, MISSPELT_CAP

PAY = "PAY[u,γ]"


def sides(text=CAP, code=CODE):
    book = RuleBook.parse(code, name="code")
    return load_rules(book), load_rules(book, RuleBook.parse(text, name="text"))


def bundled(name):
    return load_rules("tsc"), load_rules("tsc", BUNDLED / f"{name}.md")


def example_of(rules, about, texts, expected, **size):
    case = Case(Question(*rules, about), Size(**size))
    typing = zip(case.cells, texts, strict=True)
    values = {cell: read_value(text, cell.variable.type.kind) for cell, text in typing if text}
    return Example.of(case, values, name="A case", expected=expected)


def checked(example, rules=None):
    return check(example, *(rules or sides()), Deadline(600))


def test_the_non_performance_formula_gives_0_where_its_explanation_promises_40():
    rules = bundled("amendments/non_performance")
    example = example_of(rules, "QDIFFCNP[Ω,γ]", ["100", "60", "60", "60"], {"QDIFFCNP[Ω,γ]": "40"})
    result = checked(example, rules)
    assert result.status == "fails"
    assert [(each.expected, each.actual) for each in result.comparisons] == [("40 MWh", "0 MWh")]
    as_printed = checked(example, bundled("as-printed/non_performance"))
    assert as_printed.status == "unworked"
    assert "QVAILO is not declared" in as_printed.cause


@pytest.mark.parametrize(
    ("price", "expected", "status", "shown"),
    [
        ("40.3", "40", "passes", ("€40", "€40.30")),
        ("40.3", "40.0", "fails", ("€40.0", "€40.30")),
        ("2.675", "2.68", "passes", ("€2.68", "€2.675")),
        ("-2.665", "-2.67", "passes", ("-€2.67", "-€2.665")),
        ("40.496", "41", "fails", ("€41", "€40.496")),
        ("0.126", "12%", "fails", ("€0.12", "€0.126")),
        ("-0.001", "0.00", "passes", ("€0.00", "-€0.001")),
    ],
)
def test_a_figure_is_compared_to_the_places_that_it_was_written_with(price, expected, status, shown):
    result = checked(example_of(sides(), PAY, [price, "1"], {PAY: expected}))
    assert (result.status, (result.comparisons[0].expected, result.comparisons[0].actual)) == (status, shown)


@pytest.mark.parametrize("unit", ["€", "MWh"])
@pytest.mark.parametrize("value", [Fraction(1, 3), Fraction(-(10**8), 3), Fraction(500), Fraction(0), Fraction(1, 200)])
def test_the_result_that_is_offered_can_be_typed_back(value, unit):
    assert abs(read_number(write_result(value, unit)) - value) <= Fraction(1, 200)


def test_each_unit_and_period_has_its_own_expectation():
    case = Case(Question(*sides(), PAY), Size(units=2, periods=2))
    values = dict(zip(case.cells, map(Fraction, [10, 200, 1, 2, 3, 4]), strict=True))
    names = list(expectable(Sheet(case, values, Deadline(600))))
    example = Example.of(case, values, name="A", expected=dict(zip(names, ["10", "200", "30", "800"], strict=True)))
    wrong = [(each.where, each.actual) for each in checked(example).comparisons if not each.agrees]
    assert wrong == [("for unit 2, at 17:30", "€400.00")]


def test_a_claim_is_followed_by_its_words_and_not_its_place():
    example = example_of(sides(), 2, ["150", "1"], {"claim": "true"})
    moved = CAP.replace("outcome PAY[u,γ]", 'outcome PAY[u,γ]\nclaim "New" for γ: true')
    assert checked(example, sides(moved)).status == "fails"
    assert checked(example, sides(CAP.replace("Min(PRICE[γ], 100)", "Min(PRICE[γ], 150)"))).status == "passes"
    assert "makes no claim “Nobody loses”" in checked(example, sides(CAP.replace("Nobody", "None"))).cause


def test_a_claim_that_is_not_tested_does_not_pass():
    assert checked(example_of(sides(), 1, ["150", "1"], {"claim": "true"})).status == "unworked"


@pytest.mark.parametrize(
    ("rules", "cause"),
    [
        (lambda: sides(MISSPELT_CAP), "There is an error in A.2. PRISE is not declared"),
        (lambda: sides(CAP.replace("× QM[u,γ]", '× QM[u,γ] × F\nF: number "F"')), "No value is typed for F"),
        (lambda: sides(CAP.replace("× QM[u,γ]", "× QM[u,γ] / 0")), "zero"),
        (lambda: sides("## A.2\nIntentionally blank."), "gives no result for PAY[u,γ]"),
        (lambda: sides('## A.2\n```formula\nPAY[u,γ]: € "Payment" default 200\n```'), "gives no result for PAY[u,γ]"),
        (lambda: sides(code=CODE.replace(": MWh", ": MW")), "has QM[u,γ] as MWh, and this text declares it as MW"),
    ],
)
def test_an_example_that_a_later_text_cannot_work_out_says_why(rules, cause):
    result = checked(example_of(sides(), PAY, ["150", "2"], {PAY: "200"}), rules())
    assert result.status == "unworked"
    assert cause in result.cause


def test_a_value_is_kept_if_a_later_text_gives_it_a_formula_and_is_named_if_unused():
    example = example_of(sides(), PAY, ["150", "2"], {PAY: "200"})
    assert checked(example, sides(code=CODE.replace('"Price"', '"Price"\nPRICE[γ] = 1'))).status == "passes"
    flat = sides(CAP.replace("Min(PRICE[γ], 100)", "100"), CODE.replace("= PRICE[γ] ×", "= 5 ×"))
    assert checked(example, flat).unused == ("PRICE[γ]",)


def test_no_time_gives_no_verdict():
    assert check(example_of(sides(), PAY, ["1", "1"], {PAY: "1"}), *sides(), Deadline(0)).status == "unworked"


def test_examples_come_back_from_json_as_they_were_even_in_the_hour_that_is_repeated():
    example = example_of(sides(), PAY, ["1", "1"], {PAY: "1.0"}, start=datetime(2025, 10, 26, 1, tzinfo=UTC))
    assert restored(json.loads(json.dumps(stored([example])))) == [example]
    bad = [replace(example, size=Size(units=9)), replace(example, expected={}), replace(example, values={PAY: 1})]
    for data in [[], None, {"format": 2, "examples": []}, *(stored([each]) for each in bad)]:
        with pytest.raises(SettlementError, match="format 1"):
            restored(data)


def test_a_case_starts_large_enough_to_show_something():
    assert usual_size(Question(*bundled("amendments/mod_07_24_v2"), "CDAY[u,d]")) == Size(units=2)
    assert usual_size(Question(*bundled("amendments/non_performance"), "QDIFFCNP[Ω,γ]")) == Size()
    assert usual_size(Question(*sides(CAP.replace("Min(PRICE[γ]", "Min(PRICE[γ-2]")), PAY)) == Size(periods=3)


def test_mod_07_24_shows_a_payment_in_the_case_that_it_opens_with():
    question = Question(*bundled("amendments/mod_07_24_v2"), "CTEGAC[u,γ]")
    case = Case(question, usual_size(question))
    emergency, waiting = {"TEG": True, "QD": Fraction(5)}, {"QD": Fraction(0), "PINC1": Fraction(100)}
    waiting |= {"PIMB": Fraction(300), "qAA": Fraction(40), "QM": Fraction(0)}
    given = ((cell, (waiting, emergency)[cell.entity].get(cell.key.name)) for cell in case.cells)
    sheet = Sheet(case, {cell: value for cell, value in given if value is not None}, Deadline(600))
    assert [each.proposal for each in expectable(sheet).values()] == [(300 - 100) * 20, 0]
