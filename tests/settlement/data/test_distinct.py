from datetime import UTC, datetime, timedelta
from random import Random

import polars as pl
import pytest

from settlement.data.values.distinct import are_distinct, distinct, numbered

START = datetime(2024, 10, 27, tzinfo=UTC)
KEYS = {
    "times": [START + timedelta(minutes=30 * step) for step in (5, 0, 2, 900)],
    "whole numbers": [7, -3, 12, 2],
    "numbers far apart": [-(2**62), 2**62, 0, 1],
    "names": ["GU_2", "GU_10", None, "GU_1"],
}


@pytest.mark.parametrize("run", [1, 100])
@pytest.mark.parametrize("kind", KEYS)
def test_a_long_column_is_numbered_as_a_search_would_number_it(kind, run):
    keys, random = KEYS[kind], Random(1)
    values = [key for key in random.choices(keys, k=5000 // run) for _ in range(run)]
    assert distinct(pl.Series(values)).to_list() == list(dict.fromkeys(values))
    for among in (keys, keys[:2], keys[1:]):
        expected = [among.index(value) if value in among else -1 for value in values]
        assert numbered(pl.Series(values), pl.Series(among)).tolist() == expected


@pytest.mark.parametrize("stray", [None, 3, 4_500, 9_999])
def test_one_time_out_of_turn_is_found_among_many_rounds(stray):
    times = [START + timedelta(minutes=30 * (99 if place == stray else place % 48)) for place in range(10_000)]
    assert distinct(pl.Series(times)).to_list() == list(dict.fromkeys(times))


def test_rows_are_distinct_whenever_a_set_of_them_is_as_long():
    random, found = Random(1), set()
    for _ in range(200):
        rows = [tuple(random.choices([None, 1, 2, 3], k=3)) for _ in range(random.randrange(9))]
        # In order as a whole, or in two stretches that each are.
        cut = random.choice([0, 3])
        rows = [row for part in (rows[:cut], rows[cut:]) for row in sorted(part, key=lambda row: [n or 0 for n in row])]
        frame = pl.DataFrame(rows, schema=dict.fromkeys("abc", pl.Int64), orient="row")
        for width in (1, 2, 3):
            found.add(expected := len({row[:width] for row in rows}) == len(rows))
            assert are_distinct(frame[:, :width]) == expected, (rows, width)
    assert found == {True, False}
