"""The quick ways that a large market takes must give what the plain ways do."""

from itertools import product

import numpy as np
import polars as pl
import pytest

from settlement import DataError, arrays, calculate, load_data, load_rules
from settlement.engine.fast import cells, decimals, ordering
from tests.settlement.engine.conftest import book_of

TIMES = ["2024-01-06 23:00", "2024-01-06 23:30", "2024-01-07 00:00"]
GRID = [f"{unit},{time},{number}" for number, (unit, time) in enumerate(product(["U2", "U10"], TIMES))]


def series(*numbers):
    return "\n".join(
        ["period,A", *(f"2024-01-06 {step // 2:02}:{step % 2 * 30:02},{each}" for step, each in enumerate(numbers))]
    )


@pytest.mark.parametrize(
    "order",
    [(0, 1, 2, 3, 4, 5), (3, 4, 5, 0, 1, 2), (0, 3, 1, 4, 2, 5), (0, 4, 2, 3, 1, 5), (0, 2, 1, 3, 5, 4)],
    ids=["as the grid lies", "units reversed", "by period", "units swapped inside", "periods swapped"],
)
def test_a_full_grid_may_be_in_any_order(values_of, order):
    table = "\n".join(["unit,period,X", *(GRID[place] for place in order)])

    assert values_of('X[u,γ]: number "X"', table) == [0, 1, 2, 3, 4, 5]


def test_a_table_as_long_as_the_grid_may_still_give_a_cell_twice(values_of):
    with pytest.raises(DataError, match="two different values"):
        values_of('X[u,γ]: number "X"', "\n".join(["unit,period,X", *GRID[:5], f"U10,{TIMES[1]},9"]))


def test_a_default_leaves_the_table_as_it_was(tmp_path):
    periods = pl.Series(TIMES).str.to_datetime(time_zone="UTC")
    pl.DataFrame({"period": periods, "X": [1.5, None, 2.5]}).write_parquet(tmp_path / "prices.parquet")
    data = load_data(tmp_path)
    sides = (load_rules(book_of("code", A=f'X[γ]: number "X" default {each}')) for each in (7, 8))

    assert [calculate("X", rules, rules, data)["proposal"][1] for rules in sides] == [7, 8]


def test_an_input_given_for_each_day_counts_its_defaults_by_the_period(comparison_of):
    code = {"A": 'A[u,γ]: number "A" default 5\nX[u,γ]: number "X"\nX[u,γ] = A[u,γ]'}
    tables = "\n".join(["unit,period,Z", *GRID]), "unit,day,A\nU2,2024-01-06,1\nU2,2024-01-07,2\nU10,2024-01-07,3"

    found = comparison_of(code, {"head": "outcome X[u,γ]"}, *tables)

    assert found.outcome.values["proposal"].to_list() == [1, 1, 2, 5, 5, 3]
    assert "A[u,γ] took its default of 5 for 2 of 6 values, which the data leaves empty." in found.notes


@pytest.mark.parametrize("keys", [[10, 2, 0], [0, 2, 10], [-1, 1, -10], [2**40, 3, 20]])
def test_keys_that_are_typed_as_numbers_go_in_the_order_of_their_text(tmp_path, keys):
    offers = pl.DataFrame({"unit": "U1", "offer": keys, "A": [1, 2, 3]})
    offers.write_parquet(tmp_path / "numbers.parquet")
    offers.cast({"offer": pl.String}).write_parquet(tmp_path / "texts.parquet")
    rules = load_rules(book_of("code", A='list o of u "Offers" key offer\nA[u,o]: number "A"'))

    one, other = (calculate("A", rules, rules, load_data(path)) for path in tmp_path.iterdir())

    assert one.equals(other)


def test_a_key_that_is_written_both_as_1_and_as_1_point_0_is_one_row(comparison_of):
    statements = """
        list o of u "Offers" key offer
        A[u,o]: number "A" default 0
        B[u,o]: number "B" default 0
        X[u]: number "X"
        X[u] = Sum(o: A[u,o] × B[u,o])
    """
    tables = "unit,offer,A\nU1,1,2\nU1,10,3\nU1,1.1,7", "unit,offer,B\nU1,1.0,5\nU1,10.0,100\nU1,1.10,9"

    found = comparison_of({"A": statements}, {"head": "outcome X[u]"}, *tables)

    assert found.outcome.proposal == 310


@pytest.mark.parametrize("position", ["1", "2", "3", "0", "1.5"])
@pytest.mark.parametrize("parents", ["", "of u", "of u,d", "of p,d"])
def test_a_position_in_a_span_is_found_as_a_comparison_would_find_it(values_of, parents, position):
    condition = {"": "Sum(u: Default(A[u,γ], 0))", "of p,d": "Sum(u in p: A[u,γ])"}.get(parents, "A[u,γ]")
    statements = f'A[u,γ]: number "A"\nspan r {parents} "On" where {condition} > 0\nX[u,γ]: flag "X"\nX[u,γ] = '
    times = [f"2024-01-{time}" for time in ("06 22:30", "06 23:00", "06 23:30", "07 00:00", "07 00:30")]
    units = {"U1,P1": (1, 0, 1, 1, 1), "U2,P2": (0, 1, 1, "", 0), "U3,": (1, 1, 1, 0, 0)}
    rows = (f"{unit},{time},{each}" for unit in units for time, each in zip(times, units[unit], strict=True))
    table = "\n".join(["unit,participant,period,A", *rows])

    found = values_of(f"{statements}Position(γ in r) = {position}", table)

    assert found == values_of(f"{statements}Position(γ in r) + 0 = {position}", table)
    assert False in found


def test_a_running_total_is_missing_from_a_gap_until_it_starts_afresh(values_of):
    statements = """
        A[γ]: number "A"
        X[γ]: number "X"
        X[0] = 0.1
        X[γ] = if Default(A[γ], 1) = 0 then 0 else X[γ-1] + A[γ]
    """

    assert values_of(statements, series(0.2, 0.7, "", 1, 0, 0.1, 0.2)) == [0.3, 1, None, None, 0, 0.1, 0.3]


def test_a_total_that_starts_afresh_twice_running_keeps_nothing_of_the_first(values_of):
    statements = """
        A[γ]: number "A"
        X[γ]: number "X"
        X[0] = 7
        X[γ] = if Default(A[γ], 0) < 5 then A[γ] else X[γ-1] + A[γ]
    """

    assert values_of(statements, series(0, 0, 5, 2, 1, 0, 3, "", 0, 0, 6)) == [0, 0, 5, 2, 1, 0, 3, None, 0, 0, 6]


@pytest.mark.parametrize(
    ("factor", "numbers"),
    [("A[γ] + A[γ] + A[γ] + A[γ]", (1, "", 2)), ("1 / A[γ] + A[γ] + A[γ] + A[γ]", (1, 0, 0.5))],
    ids=["a gap", "a division by zero"],
)
def test_zero_times_a_missing_value_is_missing_where_the_other_factor_is_seldom_needed(
    values_of, monkeypatch, factor, numbers
):
    monkeypatch.setattr(cells, "_FEW_CELLS", 0)
    statements = f'A[γ]: number "A"\nB: number "B" default 0\nX[γ]: number "X"\nX[γ] = B × ({factor})'

    assert values_of(statements, series(*numbers)) == [0, None, 0]


@pytest.mark.parametrize("widest", [3, 2**30, 2**51, 2**60])
def test_lists_are_sorted_by_their_keys_however_far_apart_those_are(widest):
    random = np.random.default_rng(1)
    counts = random.integers(1, 6, 2_000)
    starts = np.repeat(arrays.offsets_of(counts)[:-1], counts)
    key = random.integers(-widest, widest, len(starts)).astype(float)

    assert ordering._sorted(starts, [key]).tolist() == sorted(range(len(key)), key=lambda row: (starts[row], key[row]))


def test_one_long_decimal_is_found_among_many_short_ones():
    values = np.full(300_000, 0.5)
    values[[7, 200_001]] = np.nan, -2.125

    assert decimals.measure(values) == decimals.Precision(3, 2.125)


def test_choosing_keeps_every_bit_of_the_value_chosen():
    random = np.random.default_rng(1)
    condition = random.random((3, arrays.SMALL)) < 0.5
    one, other = np.array([[np.nan], [-0.1], [np.inf]]), random.normal(size=arrays.SMALL)

    assert arrays.choose(condition, one, other).tobytes() == np.where(condition, one, other).tobytes()
