"""The overlap that is foreseen is held to what a run then does."""

import random

import pytest

from settlement import GapsError, compare, load_rules
from settlement.engine.overlap import overlap_in
from settlement.engine.run import Run
from tests.settlement.engine.conftest import book_of

INPUTS = 'Q[u,d]: MWh "Output"\nR[u,d]: MWh "Plan"\nP[d]: €/MWh "Price"\n'
UNITS = "unit,participant\nU1,Alder\nU2,Alder\nU3,Birch\nU4,Cedar"
PRICES = "day,P\n" + "\n".join(f"2024-05-0{day},10" for day in range(1, 7))


def sides_of(outcome, formula):
    code = book_of("code", A=INPUTS)
    return load_rules(code), load_rules(code, book_of("amendment", f"outcome {outcome}", B=f"{outcome}: €\n{formula}"))


def table(name, **days):
    return f"unit,day,{name}\n" + "\n".join(f"{unit},2024-05-0{day},1" for unit in days for day in days[unit])


def foreseen(sides, data, *, scenario="", days=(None, None), units=()):
    return overlap_in(Run(*sides, data, scenario, days, None, chosen=((), units)))


PAY = "X[u,d]", "X[u,d] = P[d] × (Q[u,d] - R[u,d])"


@pytest.mark.parametrize(
    "rules",
    [
        PAY,
        ("X[u,d]", "X[u,0] = 0\nX[u,d] = X[u,d-1] + P[d] × (Q[u,d] - R[u,d])"),
        ("X[u,d]", "X[u,d] = P[d] × (Q[u,d] - Sum(u': R[u',d]))"),
        ("X[u,d]", "X[u,d] = P[d] × (Q[u,d] - Sum(u' in p: R[u',d]))"),
        ("X[u,d]", "X[u,d] = P[d] × (Q[u,d] - Default(R[u,d], 0))"),
        ("X[p,d]", "X[p,d] = P[d] × Sum(u in p: Q[u,d] - R[u,d])"),
        ("X[d]", "X[d] = P[d] × Sum(u: Q[u,d] - R[u,d])"),
        ("X[u]", "X[u] = Sum(d: P[d] × (Q[u,d] - R[u,d]))"),
    ],
    ids=lambda rules: rules[1],
)
def test_a_run_stops_just_where_gaps_are_foreseen_and_never_on_the_overlap(data_of, rules):
    sides, chance, cured = sides_of(*rules), random.Random(1), 0
    for _ in range(8):
        stretches = ["123456"] * 6 + ["2345", "2345", "234", "3456", "12356", ""]
        tables = (table(name, **{f"U{unit}": chance.choice(stretches) for unit in range(1, 5)}) for name in "QR")
        data = data_of(UNITS, PRICES, *tables)
        if (overlap := foreseen(sides, data)) is None:
            compare(*sides, data)
            continue
        with pytest.raises(GapsError):
            compare(*sides, data)
        if overlap.start:
            found = compare(*sides, data, cut=overlap.cut, participants=overlap.participants, units=overlap.units)
            days = (overlap.end - overlap.start).days if ",d]" in rules[0] or "[d]" in rules[0] else 1
            assert found.outcome.counted == overlap.count * days
            cured += 1
    assert cured


def test_the_overlap_keeps_the_most_values(data_of):
    data = data_of(
        UNITS,
        PRICES,
        table("Q", U1="12345", U2="2345", U3="2345", U4="6"),
        table("R", U1="123456", U2="123456", U3="123456"),
    )
    overlap = foreseen(sides_of(*PAY), data)

    assert str(overlap) == "for 3 Generator Units from 00:00 on 2 May 2024 to 00:00 on 6 May 2024"
    assert (overlap.units, overlap.left_out) == (("U1", "U2", "U3"), ("U4",))


def test_nothing_is_foreseen_that_the_runs_own_terms_cure(data_of):
    sides, data = sides_of(*PAY), data_of(PRICES, table("Q", U1="23", U2="23"), table("R", U1="123456", U2="123456"))

    assert foreseen(sides, data).terms == {"cut_start": "2024-05-02T00:00+01:00", "cut_end": "2024-05-04T00:00+01:00"}
    assert foreseen(sides, data, units="U1") is None
    assert foreseen(sides, data, days=("2024-05-02", "2024-05-03")) is None
    assert foreseen(sides, data, scenario="Q[u,d] = Default(Q[u,d], 0)") is None


def test_files_with_no_time_in_common_have_no_overlap_to_offer(data_of):
    overlap = foreseen(sides_of(*PAY), data_of(PRICES, table("Q", U1="12"), table("R", U1="45")))

    assert (overlap.terms, sorted(overlap.extents.values())) == ({}, [["P[d]"], ["Q[u,d]"], ["R[u,d]"]])
