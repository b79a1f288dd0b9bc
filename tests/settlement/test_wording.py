from decimal import Decimal

import pytest

from settlement.wording import counted, format_amount, listed, rounded


@pytest.mark.parametrize(
    ("value", "unit", "shown"),
    [
        (-1199014, "€", "-€1,199,014.00"),
        (2.675, "€", "€2.68"),
        (-2.675, "€", "-€2.68"),
        (1.15 * 0.1, "€", "€0.12"),
        (-0.004, "€", "€0.00"),
        (Decimal("123456789012345678.905"), "€", "€123,456,789,012,345,678.91"),
        (0.1 + 0.2, "MW", "0.3 MW"),
        (12345678.900000002, "MWh", "12,345,678.9 MWh"),
        (1 / 3, "€/MWh", "0.333333333 €/MWh"),
        (1000.0, "", "1,000"),
        (1e-9, "", "0.000000001"),
        (-1e-12, "", "0"),
    ],
)
def test_money_is_shown_to_the_cent_and_other_figures_without_noise(value, unit, shown):
    assert format_amount(value, unit) == shown


def test_a_difference_shows_its_sign_unless_it_rounds_to_nothing():
    assert [format_amount(value, "€", signed=True) for value in (1, -1, 0.001)] == ["+€1.00", "-€1.00", "€0.00"]


def test_the_largest_float_can_be_rounded():
    assert rounded(1.7e308, "MW") == Decimal("1.7e308")


def test_a_count_agrees_with_its_noun():
    assert [counted(number, "row") for number in (0, 1, 5000)] == ["0 rows", "1 row", "5,000 rows"]
    assert counted(2, "index", "indices") == "2 indices"


@pytest.mark.parametrize(
    ("items", "words"),
    [("", ""), ("A", "A"), ("AB", "A and B"), ("ABC", "A, B and C"), ("ABCD", "A, B and 2 more")],
)
def test_a_list_is_cut_short_only_where_that_saves_words(items, words):
    assert listed(items, most=2) == words
