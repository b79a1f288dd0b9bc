"""Which column fills which variable."""

import pytest

from settlement import DataError

NOON, HALF_PAST = "2024-01-06 12:00", "2024-01-06 12:30"
PERIODS = f"unit,period,Z\nU1,{NOON},0\nU1,{HALF_PAST},0"


def refusal(values_of, *arguments, **options):
    with pytest.raises(DataError) as error:
        values_of(*arguments, **options)
    return str(error.value)


def test_a_column_fills_the_namesake_that_has_its_tables_indices(values_of):
    statements = 'A[u]: number "A"\nA[p]: number "A"\nX[u]: number "X"\nX[u] = A[u] + A[p]'

    assert values_of(statements, "unit,participant,A\nU1,P1,1", "participant,A\nP1,10") == [11]


def test_a_flat_sheet_may_repeat_a_price_on_each_units_row(values_of):
    assert values_of('X[γ]: €/MWh "X"', f"unit,period,X\nU1,{NOON},5\nU2,{NOON},5\nU3,{NOON},") == [5]


def test_copies_that_disagree_are_refused_with_both_rows(values_of):
    message = refusal(values_of, 'X[γ]: €/MWh "X"', f"unit,period,X\nU1,{NOON},5\nU2,{NOON},6")

    assert '"5" in 1.csv, row 2, but "6" in 1.csv, row 3' in message


def test_files_may_each_hold_some_of_the_values_and_may_overlap(values_of):
    files = f"period,X\n{NOON},1", f"period,X\n{NOON},1.0\n{HALF_PAST},2"

    assert values_of('X[γ]: number "X"', *files) == [1, 2]


def test_files_that_contradict_each_other_are_both_named(values_of):
    message = refusal(values_of, 'X[γ]: number "X"', f"period,X\n{NOON},1", f"period,X\n{NOON},2")

    assert "1.csv, row 2" in message
    assert "2.csv, row 2" in message


def test_a_price_for_a_day_is_repeated_over_its_periods(values_of):
    assert values_of('X[u,γ]: €/MWh "X"', PERIODS, "unit,trading_day,X\nU1,2024-01-06,7") == [7, 7]


@pytest.mark.parametrize("unit", ["MWh", "€"])
@pytest.mark.parametrize("table", ["unit,day,X\nU1,2024-01-06,7", "unit,X\nU1,7"])
def test_an_amount_is_never_repeated_over_periods(values_of, unit, table):
    assert "is not repeated over shorter times" in refusal(values_of, f'X[u,γ]: {unit} "X"', PERIODS, table)


def test_an_amount_with_no_time_key_is_repeated_over_longer_times(values_of):
    assert values_of('X[u,b]: € "X"', PERIODS, "unit,X\nU1,7") == [7]


def test_an_empty_cell_or_absent_row_takes_the_default_or_is_missing(values_of):
    table = f"unit,period,X\nU1,{NOON},\nU2,{HALF_PAST},3"

    assert values_of('X[u,γ]: number "X"', table) == [None, None, None, 3]
    assert values_of('X[u,γ]: number "X" default 9', table) == [9, 9, 9, 3]


def test_all_that_the_data_lacks_is_named_at_once_with_its_keys(values_of):
    statements = """
        list k of u "Offers" key offer
        A[u,γ]: MW "Availability"
        B[m]: €/MWh "Strike Price"
        X[u,γ]: number "X"
        X[u,γ] = A[u,γ] × B[m] × Count(k: true)
    """

    message = refusal(values_of, statements, PERIODS)

    assert "A[u,γ] (Availability, MW), in a table keyed by unit and period." in message
    assert "B[m] (Strike Price, €/MWh), in a table keyed by month." in message
    assert "k, a list (Offers), in a table keyed by unit and offer." in message


def test_a_heading_in_careless_case_is_read_but_q_is_never_taken_for_capital_q(values_of):
    assert values_of('PIMB: number "P"\nX: number "X"\nX = PIMB', "pimb\n4") == [4]
    assert "q is MW where Q is MWh" in refusal(values_of, 'qAA: MW "A"\nX: MW "X"\nX = qAA', "QAA\n4")


def test_a_unit_in_a_heading_must_be_the_variables_own(values_of):
    assert values_of('X[u]: €/MWh "X"', "unit,X (EUR/MWh)\nU1,4") == [4]
    assert "cannot be converted" in refusal(values_of, 'X[u]: MWh "X"', "unit,X (MW)\nU1,4")


def test_a_unit_in_two_participants_is_refused(values_of):
    statements = 'X[p]: number "X"\nX[p] = Count(u in p: true)'

    message = refusal(values_of, statements, "unit,participant\nU1,P1", "unit,participant\nU1,P2")

    assert "U1 belongs to P1 in 1.csv, row 2, but to P2 in 2.csv, row 2" in message


def test_a_row_with_a_value_but_no_unit_is_refused(values_of):
    assert "row 3" in refusal(values_of, 'X[u]: number "X"', "unit,X\nU1,1\n,2\nU2,3")


def test_a_stray_date_that_would_fill_the_memory_is_refused(values_of):
    rows = "".join(f"U{each},{NOON},1\n" for each in range(400))

    message = refusal(values_of, 'X[u,γ]: number "X"', f"unit,period,X\n{rows}U1,2054-01-06 12:00,1")

    assert "look for a stray date" in message


def test_a_total_over_units_is_refused_where_the_data_names_none(values_of):
    statements = 'A[u]: number "A" default 1\nX: number "X"\nX = Sum(u: A[u])'

    assert "Add a table with a unit column" in refusal(values_of, statements, f"period,Z\n{NOON},1")
