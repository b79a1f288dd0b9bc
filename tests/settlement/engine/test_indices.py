"""Ranges, lists, spans and the calendar. Both evaluators share the market's layout, so each value is written out."""

from datetime import UTC, datetime

import pytest

UNITS = "unit,cmu,participant,A\nU1,C1,P1,1\nU2,C1,P1,2\nU10,C2,P2,4\nU3,,P2,8"
TRADES = """
    cmu,trade,AT,Q
    C1,10,2024-01-01 10:00,1
    C1,2,2024-01-01 10:00,2
    C1,7,2024-01-01 09:00,4
"""
LIST = """
list k of Ω "Trades" key trade ordered by AT
AT[Ω,k]: time "When"
Q[Ω,k]: number "Quantity"
"""


def series(*values, start="2024-01-06T22:00Z"):
    """A unit's values of A, from two hours before a Billing Period ends."""
    first = datetime.fromisoformat(start).timestamp()
    moments = (datetime.fromtimestamp(first + 1800 * step, UTC).isoformat() for step in range(len(values)))
    return "unit,period,A\n" + "\n".join(f"U1,{moment},{value}" for moment, value in zip(moments, values, strict=True))


@pytest.mark.parametrize(
    ("target", "formula", "expected"),
    [
        ("X[Ω]", "Sum(u in Ω: A[u])", [3, 4]),
        ("X[p]", "Sum(u in p: A[u])", [3, 12]),
        ("X[p]", "Sum(Ω in p: Sum(u in Ω: A[u]))", [3, 4]),
        ("X[u]", "Sum(u' in Ω: A[u'])", [3, 3, None, 4]),
        ("X[u]", "A[u] / Sum(u': A[u']) × 15", [1, 2, 8, 4]),
        ("X[Ω]", "Mean(u in Ω where A[u] < 4: A[u])", [1.5, None]),
        ("X[Ω]", "Count(u in Ω: A[u] > 1)", [1, 1]),
        ("X", "Last(u: A[u])", [4]),
        ("X", 'Sum(u where Key(p) = "P2": A[u])', [12]),
    ],
)
def test_a_range_over_entities(values_of, target, formula, expected):
    assert values_of(f'A[u]: number "A"\n{target}: number "X"\n{target} = {formula}', UNITS) == expected


@pytest.mark.parametrize(
    ("formula", "of_7_2_and_10"),
    [
        ("Position(k)", [1, 2, 3]),
        ("Sum(k' < k: Q[Ω,k'])", [0, 4, 6]),
        ("Sum(k' <= k: Q[Ω,k'])", [4, 6, 7]),
        ("Min(k' < k: Q[Ω,k'])", [None, 4, 2]),
        ("Q[Ω,k-1]", [None, 4, 2]),
        ("Default(X[Ω,k-1], 0) × 10 + Q[Ω,k]", [4, 42, 421]),
    ],
)
def test_rows_go_by_their_order_and_then_by_their_key(values_of, formula, of_7_2_and_10):
    two, seven, ten = values_of(f'{LIST}X[Ω,k]: number "X"\nX[Ω,k] = {formula}', TRADES)

    assert [seven, two, ten] == of_7_2_and_10


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("Sum(k: Q[Ω,k])", [7, 0]),
        ("Max(k: Q[Ω,k])", [4, None]),
        ("First(k: Q[Ω,k])", [4, None]),
        ("Last(k where Q[Ω,k] > 1: Q[Ω,k])", [2, None]),
        ("if All(k: Q[Ω,k] > 1) then 1 else 0", [0, 1]),
        ("if Any(k: Q[Ω,k] > 1) then 1 else 0", [1, 0]),
    ],
)
def test_a_parent_with_no_rows_has_an_empty_list(values_of, formula, expected):
    assert values_of(f'{LIST}X[Ω]: number "X"\nX[Ω] = {formula}', TRADES, UNITS) == expected


def test_a_list_may_be_keyed_by_unit_which_breaks_the_last_tie(values_of):
    trades = "unit,trade,AT,Q\nU2,1,2024-01-01 10:00,2\nU1,1,2024-01-01 10:00,1"
    statements = f'{LIST}X[Ω]: number "X"\nX[Ω] = Sum(k: Q[Ω,k] × Position(k))'

    assert values_of(statements, trades, UNITS) == [5, 0]


@pytest.mark.parametrize(
    ("parents", "target", "formula", "expected"),
    [
        ("u", "X[u,r]", "Sum(γ in r: A[u,γ])", [1, 9, 5]),
        ("u,b", "X[u,r]", "Sum(γ in r: A[u,γ])", [1, 5, 4, 5]),
        ("u,b", "X[u,r]", "Position(r)", [1, 2, 1, 2]),
        ("u,b", "X[u,r]", "Default(X[u,r-1], 0) + First(γ in r: A[u,γ])", [1, 3, 4, 9]),
        ("u", "X[u,r]", 'Start(r) - "2024-01-06 22:00"', [0, 1, 3]),
        ("u", "X[u,γ]", "Position(γ in r)", [1, None, 1, 2, 3, None, 1]),
        ("u,b", "X[u,b]", "Count(r: true)", [2, 2]),
    ],
)
def test_spans(values_of, parents, target, formula, expected):
    statements = f"""
        span r of {parents} "Running" where A[u,γ] > 0
        A[u,γ]: number "A"
        {target}: number "X"
        {target} = {formula}
    """

    assert values_of(statements, series(1, 0, 2, 3, 4, 0, 5)) == expected


def test_a_gap_in_a_condition_spoils_only_the_spans_of_its_own_parents(values_of):
    statements = """
        span r of u,b "Running" where A[u,γ] > 0
        A[u,γ]: number "A"
        X[u,b]: number "X"
        X[u,b] = Count(r: true)
    """

    assert values_of(statements, series(1, "", 0, 0, 4, 0, 5)) == [None, 2]


@pytest.mark.parametrize(("day", "periods"), [("2024-03-31", 46), ("2024-06-01", 48), ("2024-10-27", 50)])
def test_a_day_has_the_periods_that_the_clocks_give_it(values_of, day, periods):
    assert values_of('X[d]: number "X"\nX[d] = Count(γ in d: true)', f"day,Z\n{day},1") == [periods]


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("Position(γ in d)", [46, 47, 48, 1]),
        ("Position(γ in t)", [48, 1, 2, 3]),
        ("Position(d in b)", [7, 7, 7, 1]),
        ("Position(m in y)", [4, 4, 4, 4]),
        ("Sum(γ' in t: A[u,γ'])", [1, 14, 14, 14]),
        ("Sum(γ' in b: A[u,γ'])", [7, 7, 7, 8]),
        ("A[u,γ-1]", [None, 1, 2, 4]),
    ],
)
def test_time_follows_the_calendar_even_where_the_data_starts_later(values_of, formula, expected):
    statements = f'A[u,γ]: number "A"\nX[u,γ]: number "X"\nX[u,γ] = {formula}'

    assert values_of(statements, series(1, 2, 4, 8, start="2024-01-06T22:30Z")) == expected


def test_days_choose_what_is_reported_and_a_cut_moves_the_start(values_of):
    statements = """
        A[u,γ]: number "A"
        X[u,γ]: number "Running total"
        X[u,γ] = X[u,γ-1] + A[u,γ]
        X[u,0] = 0
    """
    data = series(1, 1, 1, 1, 1, 1)

    assert values_of(statements, data, from_day="2024-01-07") == [5, 6]
    assert values_of(statements, data, to_day="2024-01-06") == [1, 2, 3, 4]
    assert values_of(statements, data, cut=("2024-01-06 23:30", "2024-01-07 00:30")) == [1, 2]


def test_rules_may_declare_entities_of_their_own(values_of):
    statements = """
        index v "Supplier Unit" key supplier_unit within p
        A[v]: number "A"
        X[p]: number "X"
        X[p] = Sum(v in p: A[v])
    """

    assert values_of(statements, "supplier_unit,participant,A\n01,P1,1\n1,P1,2\nV,P2,4") == [3, 4]


def test_a_chain_of_variables_may_be_longer_than_pythons_stack(values_of):
    chain = "".join(f'V{each}: number "V"\nV{each} = V{each - 1} + 1\n' for each in range(1, 1201))

    assert values_of(f'V0: number "V"\n{chain}X: number "X"\nX = V1200', "V0\n5") == [1205]


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("A[u,γ-2]", [None, None, 1, 2, 4]),
        ("Default(X[u,γ-1], 1) + Default(X[u,γ-2], 0)", [1, 1, 2, 3, 5]),
        ("Sum(γ-3 < γ' <= γ: A[u,γ'])", [None, None, 7, 14, 28]),
        ("Max(γ-3 <= γ' <= γ-2: A[u,γ'])", [None, None, None, 2, 4]),
        ("First(γ-2 <= γ' < γ where A[u,γ'] > 1: A[u,γ'])", [None, None, 2, 2, 4]),
        ("Sum(d-1 <= d' < d: Sum(γ' in d': A[u,γ']))", [None, None, None, None, 15]),
    ],
)
def test_steps_back_and_windows_which_never_begin_before_the_data(values_of, formula, expected):
    assert values_of(f'A[u,γ]: number "A"\nX[u,γ]: number "X"\nX[u,γ] = {formula}', series(1, 2, 4, 8, 16)) == expected


def test_a_window_on_a_list_holds_the_rows_that_there_are(values_of):
    two, seven, ten = values_of(f"{LIST}X[Ω,k]: number \"X\"\nX[Ω,k] = Sum(k-2 < k' <= k: Q[Ω,k'])", TRADES)

    assert [seven, two, ten] == [4, 6, 3]


@pytest.mark.parametrize(
    ("target", "formula", "expected"),
    [("X[j]", "Sum(u in j: A[u])", [9, 6]), ("X[u]", "RATE[j]", [10, 20, 10, 20]), ("X[z]", "Sum(u in z: A[u])", [15])],
)
def test_units_may_be_grouped_and_so_may_their_groups(values_of, target, formula, expected):
    statements = f"""
        index z "Island" key island groups j
        index j "Jurisdiction" key jurisdiction groups u
        A[u]: number "A"
        RATE[j]: number "Rate"
        {target}: number "X"
        {target} = {formula}
    """
    tables = "unit,jurisdiction\nU1,IE\nU2,NI\nU3,IE\nU10,NI", "jurisdiction,island,RATE\nIE,All,10\nNI,All,20"

    assert values_of(statements, UNITS, *tables) == expected
