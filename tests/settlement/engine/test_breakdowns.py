"""Every breakdown of an outcome adds up to its total, exactly."""

from decimal import Decimal

import polars as pl
import pytest
from polars.testing import assert_frame_equal

from settlement import threads
from settlement.wording import format_result

CODE = {
    "A": """
        PIMB[γ]: €/MWh "Price"
        QM[u,γ]: MWh "Metered"
        BIG[u]: flag "Large"
        PAY[u,γ]: € "Payment"
        PAY[u,γ] = PIMB[γ] × QM[u,γ]
        LEVY[u,γ]: € "Levy"
        LEVY[u,γ] = 0.07 × PAY[u,γ]
        FEE[u,γ]: € "Fee"
        FEE[u,γ] = 1.1
    """,
    "B": """
        X[u,γ]: € "Net"
        X[u,γ] = PAY[u,γ] - LEVY[u,γ] - FEE[u,γ]
    """,
}
CAPPED = CODE["A"].replace("= PIMB[γ] ×", "= Min(PIMB[γ], 100) ×")
UNITS = """
    unit,cmu,participant,participant_name,jurisdiction,Fuel,BIG
    GU_1,C_1,PT_1,Alder Power,ROI,GAS,true
    GU_2,C_1,PT_1,Alder Power,NI,GAS,false
    GU_3,C_2,PT_2,,NI,,false
"""
TIMES = ("2025-01-06 23:00", "2025-01-06 23:30", "2025-01-07 00:00")
PRICES = "period,PIMB,QDEMAND\n" + "\n".join(
    f"{time},{price},2000.1" for time, price in zip(TIMES, (80.1, 150.3, 110.7), strict=True)
)
METERS = "unit,period,QM\n" + "\n".join(
    f"{unit},{time},{mwh}" for unit, mwh in (("GU_1", 10.1), ("GU_2", -4.2), ("GU_3", 0.3)) for time in TIMES
)


@pytest.fixture
def breakdown_of(comparison_of):
    def breakdown(outcome="X[u,γ]", *, code="", amended=None, head="", tables=(UNITS, PRICES, METERS), **options):
        amendment = {"head": f"outcome {outcome}\n{head}", "A": CAPPED} | (amended or {})
        comparison = comparison_of(CODE | ({"C": code} if code else {}), amendment, *tables, **options)
        breakdown = comparison._workings.breakdowns[0]
        assert_adds_up(breakdown)
        breakdown.comparison = comparison
        return breakdown

    return breakdown


def assert_adds_up(breakdown):
    tables, outcome = breakdown.tables(), breakdown.totals.outcome
    frames = [frame for name, frame in tables.items() if name not in ("largest", "prices", "groups")]
    for frame in (*frames, *(tables["groups"].partition_by("grouping") if "groups" in tables else ())):
        for side in {"baseline", "proposal", "difference"}.intersection(frame.columns):
            assert sum(Decimal(repr(each)) for each in frame[side].drop_nulls()) == getattr(outcome, side), frame


def differences(breakdown, table, *keys):
    return breakdown.tables()[table].select(*keys, "difference").rows()


def test_the_components_are_the_terms_that_moved_with_their_signs(breakdown_of):
    assert differences(breakdown_of(), "components", "component", "variable") == [
        ("Payment", "PAY[u,γ]", -378.2),
        ("Levy", "LEVY[u,γ]", 26.474),
        ("Terms that do not move", "", 0),
    ]


@pytest.mark.parametrize(
    ("baseline", "proposal", "expected"),
    [
        ("X[u,γ] = PAY[u,γ]", "X[u,γ] = PAY[u,γ] + FEE[u,γ]", {"Payment": -378.2, "Fee": 9.9}),
        ("X[u,γ] = -(FEE[u,γ] - PAY[u,γ])", "X[u,γ] = PAY[u,γ] + FEE[u,γ]", {"Payment": -378.2, "Fee": 19.8}),
        ("X[u,γ] = FEE[u,γ]", "X[u,γ] = FEE[u,γ] + Sum(u': FEE[u',γ])", {"The sum of Fee": 29.7}),
        ("X[u,γ] = FEE[u,γ] + 2", "X[u,γ] = FEE[u,γ] + 3", {"The constant in X[u,γ]": 9}),
        (
            "X[u,γ] = FEE[u,γ] + 2 × QM[u,γ]",
            "X[u,γ] = FEE[u,γ] + Min(2, PIMB[γ]) × QM[u,γ] + 1",
            {"The rewritten terms of X[u,γ]": 9},
        ),
        ("X[u,γ] = FEE[u,γ]", "X[u,γ] = if BIG[u] then FEE[u,γ] + PAY[u,γ] else 0", {"Fee": -6.6, "Payment": 2829.01}),
        (
            "X[u,γ] = FEE[u,γ]",
            "when BIG[u]: X[u,γ] = FEE[u,γ] + PAY[u,γ]\nX[u,γ] = -FEE[u,γ]",
            {"Fee": -13.2, "Payment": 2829.01},
        ),
        (
            'X[u,γ] = Y[u,γ] + FEE[u,γ]\nY[u,γ]: € "Inner"\nY[u,γ] = PAY[u,γ] - LEVY[u,γ]',
            None,
            {"Payment": -378.2, "Levy": 26.474},
        ),
    ],
)
def test_terms_are_found_however_the_sum_is_written(comparison_of, baseline, proposal, expected):
    declared = 'X[u,γ]: € "Net"\n'
    amendment = {"head": "outcome X[u,γ]", "A": CAPPED, "B": declared + (proposal or baseline)}
    comparison = comparison_of(CODE | {"B": declared + baseline}, amendment, UNITS, PRICES, METERS)
    [breakdown] = comparison._workings.breakdowns
    assert_adds_up(breakdown)
    found = dict(differences(breakdown, "components", "component"))
    assert found.pop("Terms that do not move", 0) == 0
    assert found == expected


def test_an_outcome_that_is_no_sum_has_no_components(breakdown_of):
    assert "components" not in breakdown_of("PAY[u,γ]").tables()


@pytest.mark.parametrize(
    ("outcome", "formula", "variable", "by_period"),
    [
        ("D[u,d]", "Sum(γ in d: PAY[u,γ]) + 5", "PAY[u,γ]", [0, -311.86, -66.34]),
        ("D[u,m]", "Sum(d in m: Sum(γ in d: PAY[u,γ]))", "PAY[u,γ]", [0, -311.86, -66.34]),
        ("D[p,d]", "-Sum(u in p: Sum(γ in d: PAY[u,γ]))", None, [0, 311.86, 66.34]),
        ("D[u,d]", "if BIG[u] then Sum(γ in d where PIMB[γ] > 120: 2 × PAY[u,γ]) else 0", None, [0, -1016.06, 0]),
        ("D[u]", "Sum(γ: PAY[u,γ])", "PAY[u,γ]", [0, -311.86, -66.34]),
        ("D[γ]", "Sum(u: PAY[u,γ])", None, [0, -311.86, -66.34]),
        ("D[u,d]", "Max(γ in d: PAY[u,γ])", None, None),
        ("D[u,d]", "Max(0, Sum(γ in d: PAY[u,γ]))", None, None),
    ],
)
def test_a_coarser_outcome_is_traced_to_half_hours_only_where_it_is_their_sum(
    breakdown_of, outcome, formula, variable, by_period
):
    breakdown = breakdown_of(outcome, code=f'{outcome}: € "Total"\n{outcome} = {formula}')
    periods = breakdown.tables().get("periods")
    assert (None if periods is None else periods["difference"].to_list()) == by_period
    assert breakdown.movements.period_variable == variable


def test_spans_that_differ_between_the_sides_add_up(breakdown_of):
    spans = 'span r of u "Run" where PAY[u,γ] > 1010\nD[u,r]: € "Total"\nD[u,r] = Sum(γ in r: PAY[u,γ]) + 1'
    assert breakdown_of("D[u,r]", code=spans).totals.outcome.difference == Decimal("-2637.1")


def test_days_that_are_left_out_or_not_reported_are_in_no_breakdown(breakdown_of):
    daily = 'D[u,d]: € "Total"\nD[u,d] = Sum(γ in d: PAY[u,γ]) + 5'
    short = METERS.replace("GU_1,2025-01-06 23:00,10.1\n", "")
    gappy = breakdown_of("D[u,d]", code=daily, tables=(UNITS, PRICES, short), allow_gaps=True)
    assert gappy.tables()["periods"]["difference"].to_list() == [0, 196.17, -66.34]
    assert gappy.tables()["values"]["difference"].null_count() == 1
    later = breakdown_of("D[u,d]", code=daily, from_day="2025-01-07", units=["GU_1"])
    assert differences(later, "changes", "unit") == [("GU_1", -108.07)]


def test_units_are_grouped_and_participants_named_as_the_data_says(breakdown_of):
    breakdown = breakdown_of("PAY[u,γ]")
    assert differences(breakdown, "groups", "grouping", "group", "participants") == [
        ("jurisdiction", "NI", 2, 237.9),
        ("jurisdiction", "ROI", 1, -616.1),
        ("fuel", None, 1, -18.3),
        ("fuel", "GAS", 1, -359.9),
    ]
    assert breakdown.tables()["participants"]["participant_name"].to_list() == [None, "Alder Power"]
    assert not any("not used" in note for note in breakdown.comparison.notes)


def test_a_capacity_market_unit_whose_units_differ_is_mixed(breakdown_of):
    breakdown = breakdown_of("D[Ω,γ]", code='D[Ω,γ]: € "Total"\nD[Ω,γ] = Sum(u in Ω: PAY[u,γ])')
    described = breakdown.tables()["entities"].sort("cmu").select("cmu", "jurisdiction", "fuel").rows()
    assert described == [("C_1", "Mixed", "GAS"), ("C_2", "NI", None)]


def test_values_that_are_zero_on_both_sides_are_not_stored(breakdown_of):
    tables = breakdown_of("PAY[u,γ]", tables=(UNITS, PRICES, METERS.replace(",0.3", ",0"))).tables()
    assert set(tables["values"]["unit"]) == {"GU_1", "GU_2"}
    assert tables["largest"].select("unit", "participant", "difference").row(0) == ("GU_1", "PT_1", -508.03)
    assert tables["largest"].filter(pl.col("difference") == 0).is_empty()


@pytest.mark.parametrize(
    ("outcome", "claim", "share"),
    [
        ("PAY[u,γ]", "for u,γ: PAY[u,γ] >= Baseline(PAY[u,γ])", "-634.4"),
        ("PAY[u,γ]", "for γ: PIMB[γ] < 120", "-311.86"),
        ("PAY[u,γ]", "for u: not BIG[u]", "-616.1"),
        ("D[u,d]", "for u,γ: PIMB[γ] > 90 and PIMB[γ] < 120 and QM[u,γ] < 99", "-311.86"),
        ("E[p,γ]", "for u,γ: not BIG[u] or PIMB[γ] < 0", None),
    ],
)
def test_a_failing_claim_has_the_difference_that_falls_where_it_fails(breakdown_of, outcome, claim, share):
    code = 'D[u,d]: € "Daily"\nD[u,d] = Sum(γ in d: PAY[u,γ])\nE[p,γ]: € "Own"\nE[p,γ] = Sum(u in p: PAY[u,γ])'
    breakdown = breakdown_of(outcome, code=code, head=f'claim "It holds" {claim}')
    assert breakdown.where_it_fails(breakdown.comparison._workings.claims[0]) == (share and Decimal(share))


def test_the_price_is_the_one_that_the_scenario_left(breakdown_of):
    breakdown = breakdown_of(scenario="PIMB[γ] = PIMB[γ] + 1")
    assert breakdown.tables()["prices"]["price"].to_list() == [81.1, 151.3, 111.7]


def test_demand_covers_just_the_reported_time_or_is_not_used(breakdown_of):
    assert breakdown_of().demand == Decimal("6000.3")
    assert breakdown_of(from_day="2025-01-07").demand == Decimal("2000.1")
    converted = breakdown_of(tables=(UNITS, PRICES.replace("QDEMAND", "QDEMAND (GWh)"), METERS))
    assert converted.demand == Decimal("6000300")
    short = breakdown_of(tables=(UNITS, PRICES.replace("150.3,2000.1", "150.3,"), METERS))
    assert short.demand is None
    assert "no value for 1 of the 3 periods" in short.notes[0]


def test_the_baseline_is_held_to_settled_amounts(breakdown_of):
    settled = "unit,period,PAY\nGU_1,2025-01-06 23:00,809.01\nGU_1,2025-01-06 23:30,1500"
    [found] = breakdown_of(tables=(UNITS, PRICES, METERS, settled)).comparison._workings.agreements()
    assert (found.compared, found.matching, round(found.widest, 2)) == (2, 1, 18.03)
    assert (found.settled, found.calculated) == (Decimal("2309.01"), Decimal("2327.04"))


def test_a_result_that_is_not_money_is_shown_to_three_places_unless_it_is_small():
    shown = [format_result(value, "MW") for value in (1234.56789, 2.5, 0.0123456, -0.00000049996, 0)]
    assert shown == ["1,234.568 MW", "2.5 MW", "0.0123 MW", "-0.0000005 MW", "0 MW"]


@pytest.mark.parametrize("options", [{}, {"units": ["GU_1", "GU_3"]}, {"scenario": "QM[u,γ] = 1"}])
def test_the_tables_are_the_same_however_the_work_is_cut_up(breakdown_of, monkeypatch, options):
    whole = breakdown_of(**options).tables()
    monkeypatch.setattr(threads, "PART", 4)
    in_parts = breakdown_of(**options).tables()
    assert {"values", "largest", "periods", "components"} <= set(whole) == set(in_parts)
    for name, frame in whole.items():
        assert_frame_equal(in_parts[name], frame, check_exact=True)
