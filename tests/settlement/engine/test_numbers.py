"""Arithmetic is exact, and nothing becomes zero in silence."""

from decimal import ROUND_HALF_UP, Decimal

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from settlement.engine.fast import decimals

SCALARS = """
A: number "A"
B: number "B"
GAP: number "Missing"
UNSURE: flag "Missing"
"""


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("A + B", 0.3),
        ("Round(2.675, 2)", 2.68),
        ("Round(-2.675, 2)", -2.68),
        ("Round(A × 10.05, 2)", 1.01),
        ("Round(B / 0.08, 0)", 3),
        ("Round(1250, -2)", 1300),
        ("20% × 50", 10),
        ("1 / 3 × 3", 1),
        ("12 / 4 / 3", 1),
        ("2 - 3 - 4", -5),
        ("Sqrt(A × 0.9)", 0.3),
        ("Sqrt(A + B - 0.3)", 0),
        ("Sqrt(-A)", None),
        ("Power(1 + A, 5)", 1.61051),
        ("Power(-2, -2)", 0.25),
        ("Power(-2, 0.5)", None),
        ("Power(0, -1)", None),
        ("Power(10, 1000)", None),
        ("Power(GAP, 0)", None),
        ("1 / (A + B - 0.3)", None),
        ("0 / 0", None),
        ("0 × GAP", None),
        ("Max(GAP, 1)", None),
        ("Default(GAP, 7)", 7),
        ("Default(1 / 0, 7)", 7),
        ("if A < B then 1 else GAP", 1),
        ("if UNSURE then 1 else 1", None),
    ],
)
def test_a_number(values_of, formula, expected):
    statements = f'{SCALARS}X: number "X"\nX = {formula}'

    assert values_of(statements, "A,B,GAP,UNSURE\n0.1,0.2,,") == [expected]


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("A + B = 0.3", True),
        ("A + B > 0.3", False),
        ("A × 3 <= 0.3", True),
        ("0.3 / A >= 3", True),
        ("99999.999999999 + 0.000000001 = 100000", True),
        ("1234567890.1234 - 1234567890.1233 = 0.0001", True),
        ("0.000000001 > 0", True),
        ("A <= B < 0.2", False),
        ("GAP > 0", None),
        ("not UNSURE", None),
        ("UNSURE and false", False),
        ("false and UNSURE", False),
        ("UNSURE or true", True),
        ("UNSURE or false", None),
        ("Given(GAP)", False),
    ],
)
def test_a_flag(values_of, formula, expected):
    statements = f'{SCALARS}X: flag "X"\nX = {formula}'

    assert values_of(statements, "A,B,GAP,UNSURE\n0.1,0.2,,") == [expected]


def test_a_value_is_missing_unless_just_one_formula_applies(values_of):
    statements = """
        A[u]: number "A"
        X[u]: number "X"
        when A[u] > 1: X[u] = 10
        when A[u] > 2: X[u] = 20
    """

    assert values_of(statements, "unit,A\nU1,1\nU2,2\nU3,3\nU4,") == [None, 10, None, None]


def test_a_recurrence_meets_its_threshold_exactly_after_a_thousand_steps(values_of):
    statements = """
        T[γ]: number "Total"
        T[γ] = T[γ-1] + 0.1
        T[0] = 0
        X: number "Periods up to the threshold"
        X = Count(γ: T[γ] <= 100)
    """

    assert values_of(statements, "month,Z\n2024-01,1") == [1000]


def test_a_recurrence_may_outgrow_short_decimals(values_of):
    statements = """
        T[γ]: number "Compounded"
        T[γ] = T[γ-1] × 1.01 + 1 / 3
        T[0] = 1
        X: number "The last"
        X = Last(γ: T[γ])
    """

    assert values_of(statements, "day,Z\n2024-01-01,1") == [pytest.approx(1.01**48 + (1.01**48 - 1) / 0.03, rel=1e-12)]


short_decimals = st.builds(
    lambda digits, places: Decimal(digits).scaleb(-places), st.integers(-(10**13), 10**13), st.integers(0, 9)
)


@given(st.lists(short_decimals, max_size=50))
def test_totals_of_short_decimals_have_no_error(terms):
    wholes, billionths = decimals.split(np.array(terms, float))

    assert decimals.as_decimal(wholes.sum(), billionths.sum()) == sum(terms)


@given(short_decimals, st.integers(-3, 9))
def test_rounding_agrees_with_decimal_arithmetic(value, places):
    expected = value.quantize(Decimal(1).scaleb(-places), ROUND_HALF_UP)

    assert decimals.rounded(np.array(float(value)), np.array(float(places))) == float(expected)


def test_a_variable_may_have_the_name_of_a_function_that_is_not_reserved(values_of):
    assert values_of('POWER[u]: MW "Power"\nX[u]: MW×MW "X"\nX[u] = Power(POWER[u], 2)', "unit,POWER\nU1,3") == [9]
