"""Two sides on one dataset: totals, scenarios, supplied figures, gaps, claims and what is said about them."""

from decimal import Decimal

import pytest

from settlement import DataError, GapsError, RulesError, SettlementError

CODE = {
    "A": 'P[γ]: €/MWh "Price"\nQ[u,γ]: MWh "Quantity"',
    "B": 'GROSS[u,γ]: € "Gross"\nGROSS[u,γ] = P[γ] × Q[u,γ]',
    "C": 'PAY[u,γ]: € "Payment"\nPAY[u,γ] = GROSS[u,γ]',
}
HEAD = "outcome PAY[u,γ]"
CAPPED = {"head": HEAD, "C": 'PAY[u,γ]: € "Payment"\nPAY[u,γ] = Min(GROSS[u,γ], 100)'}
UNITS = "unit,participant\nU1,Alder\nU2,Birch"
PRICES = "period,P\n2024-01-06 23:30,10\n2024-01-07 00:00,100"
QUANTITIES = """
    unit,period,Q
    U1,2024-01-06 23:30,1
    U1,2024-01-07 00:00,1.5
    U2,2024-01-06 23:30,2
    U2,2024-01-07 00:00,3
"""
DATA = UNITS, PRICES, QUANTITIES
HOLED = UNITS, PRICES, QUANTITIES.replace(",1.5", ",")


def totals(comparison):
    return comparison.outcome.baseline, comparison.outcome.proposal


def said(comparison):
    return "\n".join(comparison.notes)


def test_a_result_says_what_changes_by_how_much_for_whom_and_when(comparison_of):
    comparison = comparison_of(CODE, CAPPED, *DATA)

    assert comparison.sentence == (
        "The proposal leaves participants €250.00 worse off in Payment from 6 to 7 January 2024: "
        "2 participants lose, Birch the most (€200.00), and this outcome does not show who gains."
    )
    assert comparison.outcome.participants.rows() == [("Alder", 160, 110, -50), ("Birch", 320, 120, -200)]
    assert comparison.outcome.over_time["difference"].to_list() == [0, -250]
    assert comparison.outcome.values["difference"].to_list() == [0, -50, 0, -200]
    assert "6 January 2024 is a partial day: the data covers 1 of its 48 periods." in comparison.notes


def test_totals_are_not_rounded_on_the_way(comparison_of):
    comparison = comparison_of(CODE, CAPPED, *DATA, scenario=["P[γ] = 0.004", "Q[u,γ] = 1"])

    assert comparison.outcome.proposal == Decimal("0.016")


def test_an_outcome_that_only_one_side_has_counts_as_zero_on_the_other(comparison_of):
    comparison = comparison_of(CODE, {"head": "outcome FEE[p]", "D": 'FEE[p]: € "Fee"\nFEE[p] = -5'}, *DATA)

    assert totals(comparison) == (0, -10)
    assert "The baseline has no FEE[p], so it counts as 0 there." in comparison.notes


def test_an_outcome_may_be_one_that_the_amendment_deletes(comparison_of):
    assert totals(comparison_of(CODE, {"head": HEAD, "C": ""}, *DATA)) == (480, 0)


def test_with_no_outcome_some_are_suggested(comparison_of):
    with pytest.raises(SettlementError, match=r"Likely ones are PAY\[u,γ\]"):
        comparison_of(CODE, {"C": CAPPED["C"]}, *DATA)


def test_an_error_in_the_code_stops_only_the_runs_that_need_it(comparison_of):
    assert totals(comparison_of(CODE | {"D": 'BAD: number "Bad"\nBAD = NOBODY'}, CAPPED, *DATA)) == (480, 230)
    with pytest.raises(RulesError, match="NOBODY"):
        comparison_of(CODE | {"B": 'GROSS[u,γ]: € "Gross"\nGROSS[u,γ] = NOBODY'}, CAPPED, *DATA)


def test_any_error_in_an_amendment_stops_the_run(comparison_of):
    with pytest.raises(RulesError, match="NOBODY"):
        comparison_of(CODE, CAPPED | {"D": 'BAD: number "Bad"\nBAD = NOBODY'}, *DATA)


def test_a_caveat_is_shown_only_where_its_paragraph_is_used(comparison_of):
    code = CODE | {"B": CODE["B"] + '\ncaveat "Reconstructed"', "D": 'Z: number "Z"\nZ = 1\ncaveat "Unused"'}

    comparison = comparison_of(code, CAPPED | {"head": f'{HEAD}\ncaveat "A sketch"'}, *DATA)

    assert comparison.caveats == ("A sketch", "Reconstructed (B)")


@pytest.mark.parametrize(
    ("scenario", "expected"),
    [
        (["P[γ] = P[γ] × 2"], (960, 260)),
        (["P[γ] = P[γ] + 10", "P[γ] = P[γ] × 2"], (1110, 320)),
        (['when Key(u) = "U2": Q[u,γ] = 0'], (160, 110)),
        (["GROSS[u,γ] = GROSS[u,γ] + 1"], (484, 232)),
        (["P[γ] = Default(P[γ-1], 0)"], (45, 45)),
        (["when PAY[u,γ] > 100: Q[u,γ] = 0"], (30, 230)),
    ],
)
def test_a_scenario_overrides_both_sides_in_order(comparison_of, scenario, expected):
    assert totals(comparison_of(CODE, CAPPED, *DATA, scenario=scenario)) == expected


def test_a_scenario_may_set_an_input_that_the_data_lacks(comparison_of):
    assert totals(comparison_of(CODE, CAPPED, UNITS, QUANTITIES, scenario="P[γ] = 2")) == (15, 15)


def test_a_side_borrows_the_variable_that_it_lacks_for_a_scenario_line(comparison_of):
    amendment = CAPPED | {"D": 'PEAK[γ]: flag "Peak"\nPEAK[γ] = P[γ] > 50'}

    assert totals(comparison_of(CODE, amendment, *DATA, scenario="when PEAK[γ]: P[γ] = 0")) == (30, 30)


def test_a_scenario_line_that_changes_nothing_is_a_caveat(comparison_of):
    scenario = ["Z = 1", 'when Key(u) = "U9": Q[u,γ] = 0', 'when Key(u) = "U1": Q[u,γ] = 0']

    unused, mistyped = comparison_of(CODE | {"D": 'Z: number "Z"'}, CAPPED, *DATA, scenario=scenario).caveats

    assert "Z = 1 has no effect" in unused
    assert '"U9": Q[u,γ] = 0 sets nothing' in mistyped


def test_a_change_that_falls_on_a_few_of_many_days_says_so(comparison_of):
    scenario = ["P[γ] = Default(P[γ], 0)", "Q[u,γ] = 2"]

    comparison = comparison_of(CODE, CAPPED, UNITS, PRICES + "\n2024-01-31 00:00,0", scenario=scenario)

    assert "from 6 to 31 January 2024, all of it on 7 January: " in comparison.sentence


def test_a_faulty_scenario_line_is_refused_with_the_nearest_name(comparison_of):
    with pytest.raises(RulesError, match=r"(?s)line 2.*GROSS"):
        comparison_of(CODE, CAPPED, *DATA, scenario=["P[γ] = 1", "GROS[u,γ] = 1"])


STATEMENT = QUANTITIES.replace(",Q", ",GROSS")


def test_a_supplied_figure_stands_in_for_its_formula(comparison_of):
    comparison = comparison_of(CODE, CAPPED, UNITS, STATEMENT)

    assert totals(comparison) == (7.5, 7.5)
    assert "stand in for the formulas of GROSS[u,γ]" in said(comparison)


def test_a_supplied_figure_stands_in_gaps_and_all(comparison_of):
    with pytest.raises(GapsError, match=r"GROSS\[u,γ\] for U1"):
        comparison_of(CODE, CAPPED, *DATA, STATEMENT.replace(",1.5", ","))


def test_a_supplied_figure_gives_way_to_a_scenario_that_moves_it(comparison_of):
    assert totals(comparison_of(CODE, CAPPED, *DATA, STATEMENT, scenario="P[γ] = P[γ]")) == (480, 230)


def test_a_supplied_figure_that_the_amendment_moves_is_only_compared(comparison_of):
    paid = "unit,period,PAY\nU1,2024-01-06 23:30,10\nU1,2024-01-07 00:00,151"

    comparison = comparison_of(CODE, CAPPED, *DATA, paid)

    assert totals(comparison) == (480, 230)
    assert "The baseline matches 1 of the 2 figures given, and is at most €1.00 out." in said(comparison)


def test_a_formula_that_is_only_respelt_has_not_changed(comparison_of):
    respelt = {"head": HEAD, "B": 'GROSS[u,γ]: € "Gross"\nGROSS[u,gamma] = (P[γ]) * Q[u,γ]'}

    assert totals(comparison_of(CODE, respelt, UNITS, STATEMENT)) == (7.5, 7.5)


def test_a_gap_fails_the_run_and_names_its_cause(comparison_of):
    with pytest.raises(GapsError) as error:
        comparison_of(CODE, CAPPED, *HOLED)

    assert "PAY[u,γ] is missing 1 of its 4 values" in str(error.value)
    assert "Q[u,γ] for U1 at 00:00 on 7 January 2024 has no value in the data" in str(error.value)


def test_a_gap_on_one_side_is_left_out_of_both(comparison_of):
    amendment = {"head": HEAD, "C": 'PAY[u,γ]: € "Payment"\nPAY[u,γ] = GROSS[u,γ] / (if Q[u,γ] = 3 then 0 else 2)'}

    comparison = comparison_of(CODE, amendment, *DATA, allow_gaps=True)

    assert totals(comparison) == (180, 90)
    assert (comparison.outcome.counted, comparison.outcome.left_out) == (3, 1)
    assert "cover 3 of 4 values (75%)" in said(comparison)
    assert "divides by zero" in said(comparison)


def test_nothing_but_gaps_is_no_total_even_where_gaps_are_allowed(comparison_of):
    with pytest.raises(GapsError, match="nothing to add up"):
        comparison_of(CODE, CAPPED, *DATA, scenario="P[γ] = 1 / 0", allow_gaps=True)


def test_inputs_that_end_at_different_times_are_offered_a_cut_that_works(comparison_of):
    data = UNITS, PRICES + "\n2024-01-07 00:30,5", QUANTITIES
    with pytest.raises(GapsError) as error:
        comparison_of(CODE, CAPPED, *data)

    assert error.value.cut == ("2024-01-06T23:30+00:00", "2024-01-07T00:30+00:00")
    assert totals(comparison_of(CODE, CAPPED, *data, cut=error.value.cut)) == (480, 230)


def test_the_cause_of_a_gap_is_found_far_back_in_a_recurrence(comparison_of):
    total = 'A[γ]: € "A"\nT[γ]: € "T"\nT[γ] = T[γ-1] + A[γ]\nT[0] = 0\nX: € "X"\nX = Last(γ: T[γ])'
    days = "\n".join(f"2024-01-{day:02},{'' if day == 2 else 1}" for day in range(1, 32))
    code = {"A": total.replace("€", "number")}

    with pytest.raises(GapsError, match=r"A\[γ\] at .* on 2 January 2024 has no value"):
        comparison_of(code, {"head": "outcome X"}, f"day,A\n{days}")


def test_defaults_repeats_and_unused_columns_are_reported(comparison_of):
    code = CODE | {"A": CODE["A"] + " default 0"}

    notes = said(comparison_of(code, CAPPED, *HOLED, PRICES, "unit,Colour\nU1,red"))

    assert "Q[u,γ] took its default of 0 for 1 of 4 values" in notes
    assert "dropped 2 exact repeats of P[γ]" in notes
    assert "Colour names no variable" in notes


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"from_day": "2025-01-01"}, "The data covers 6 to 7 January 2024"),
        ({"from_day": "2024-01-07", "to_day": "2024-01-06"}, "Swap them"),
        ({"from_day": "Tuesday"}, "is not a day"),
        ({"cut": ("2025-01-01", "2025-01-02")}, "The cut leaves no data"),
        ({"cut": ("2024-01-06 23:40", "2024-01-08")}, "on the hour or half hour"),
        ({"cut": ("2024-01-08", "2024-01-06")}, "must end after it starts"),
    ],
)
def test_dates_that_choose_nothing_are_refused(comparison_of, options, words):
    with pytest.raises(SettlementError, match=words):
        comparison_of(CODE, CAPPED, *DATA, **options)


def test_an_input_that_only_the_proposal_needs_must_be_in_the_data(comparison_of):
    amendment = {"head": HEAD, "C": 'CAP: € "Cap"\nPAY[u,γ]: € "Payment"\nPAY[u,γ] = Min(GROSS[u,γ], CAP)'}

    with pytest.raises(DataError, match=r"CAP \(Cap, €\), in a table of one row"):
        comparison_of(CODE, amendment, *DATA)


@pytest.mark.parametrize(
    ("claim", "verdict"),
    [
        ("for u,γ: PAY[u,γ] <= Baseline(PAY[u,γ])", (True, 4, 0)),
        ("for u,γ: PAY[u,γ] >= Baseline(PAY[u,γ])", (False, 4, 2)),
        ("for u,γ where P[γ] < 50: PAY[u,γ] = Baseline(PAY[u,γ])", (True, 2, 0)),
        ("for p: Sum(u in p: Sum(γ: PAY[u,γ])) > 115", (False, 2, 1)),
        ("for u,γ: Q[u,γ-1] > 0", (True, 2, 0)),
        ("for u,γ where P[γ] > 1000: PAY[u,γ] = 0", (None, 0, 0)),
        ("for u,γ: PAY[u,γ] < ABSENT", (None, 0, 0)),
    ],
)
def test_a_claim_is_tested_wherever_it_applies_and_has_a_value(comparison_of, claim, verdict):
    amendment = CAPPED | {"head": f'{HEAD}\nclaim "It is so" {claim}'}

    [found] = comparison_of(CODE | {"D": 'ABSENT: € "Absent"'}, amendment, *DATA).claims

    assert (found.holds, found.tested, found.failures) == verdict
    assert (bool(found.example), bool(found.reason)) == (found.holds is False, found.holds is None)


def test_a_failing_claim_shows_its_terms_where_it_fails_by_most(comparison_of):
    amendment = CAPPED | {"head": f'{HEAD}\nclaim "Nobody loses" for u,γ: PAY[u,γ] >= Baseline(PAY[u,γ])'}

    [claim] = comparison_of(CODE, amendment, *DATA).claims

    assert claim.example == (
        "U2 at 00:00 on 7 January 2024: PAY[u,γ] is €100.00 and the baseline's PAY[u,γ] is €300.00."
    )


def test_each_side_has_spans_of_its_own(comparison_of):
    def starts(threshold):
        return f'span r of u "Running" where Q[u,γ] > {threshold}\nCSU[u,r]: € "Start"\nCSU[u,r] = 10'

    comparison = comparison_of(CODE | {"D": starts(0)}, {"head": "outcome CSU[u,r]", "D": starts(2)}, *DATA)

    assert comparison.outcome.participants.rows() == [("Birch", 10, 10, 0), ("Alder", 10, 0, -10)]


@pytest.mark.parametrize(
    ("before", "after", "expected"), [("", "ordered by RANK", (1, 2)), ("ordered by RANK", "", (2, 1))]
)
def test_each_side_orders_a_list_in_its_own_way(comparison_of, before, after, expected):
    first = 'RANK[u,k]: number "Rank"\nBID[u,k]: € "Bid"\nX[u]: € "X"\nX[u] = First(k: BID[u,k])'
    code, amendment = ({"L": f'list k of u "Bids" key bid_number {order}'} for order in (before, after))

    comparison = comparison_of(
        code | {"A": first}, amendment | {"head": "outcome X[u]"}, "unit,bid_number,RANK,BID\nU1,1,9,1\nU1,2,3,2"
    )

    assert totals(comparison) == expected


@pytest.mark.parametrize("sure_side", [0, 1])
def test_spans_that_one_side_cannot_know_are_left_out_of_both(comparison_of, sure_side):
    sides = [
        {"D": f'span r of u "Running" where {condition} > 0\nCSU[u,r]: € "Start"\nCSU[u,r] = 10'}
        for condition in ("Default(Q[u,γ], 0)", "Q[u,γ]")
    ]

    comparison = comparison_of(
        CODE | sides[sure_side], sides[1 - sure_side] | {"head": "outcome CSU[u,r]"}, *HOLED, allow_gaps=True
    )

    assert comparison.outcome.participants.rows() == [("Birch", 10, 10, 0)]
    assert "Q[u,γ] for U1 at 00:00 on 7 January 2024 has no value" in said(comparison)


def test_an_input_that_becomes_daily_takes_the_daily_table_and_the_baseline_the_monthly_one(comparison_of):
    code, amendment = ({"A": f'S[{each}]: €/MWh "Strike"\nX[d]: €/MWh "X"\nX[d] = S[{each}]'} for each in "md")
    tables = "month,S\n2024-10,500", "day,S\n2024-10-26,600\n2024-10-27,700"

    assert totals(comparison_of(code, amendment | {"head": "outcome X[d]"}, *tables)) == (1000, 1300)


def test_an_index_may_have_another_key_on_each_side(comparison_of):
    code, amendment = ({"I": f'index v "Site" key {key}'} for key in ("site", "zone"))
    code["A"] = 'S[v]: € "S"\nX: € "X"\nX = Sum(v: S[v])'

    assert totals(comparison_of(code, amendment | {"head": "outcome X"}, "site,S\na,1", "zone,S\nb,5")) == (1, 5)


def test_a_list_that_stops_days_before_the_rest_of_the_data_is_a_caveat(comparison_of):
    code = {"A": 'list k of γ "Trades" key trade\nX: number "X"\nX = Sum(γ: Count(k: true))'}

    comparison = comparison_of(code, {"head": "outcome X"}, "period,trade\n2024-01-05 12:00,1", PRICES)

    assert "The data gives a trade only for 5 January 2024" in comparison.caveats[0]


def test_a_formula_of_the_code_with_a_misspelt_left_side_is_a_caveat(comparison_of):
    [caveat] = comparison_of(CODE | {"D": "when P[γ] > 50: Gross[u,γ] = 0"}, CAPPED, *DATA).caveats

    assert caveat.startswith("The formula for Gross[u,γ] in code, paragraph D")
    assert caveat.endswith("Did you mean GROSS?")


def test_a_unit_that_no_participants_sum_reaches_and_a_partial_month_are_noted(comparison_of):
    amendment = {"head": "outcome X[p,m]", "D": 'X[p,m]: € "X"\nX[p,m] = Sum(u in p: Sum(γ in m: PAY[u,γ]))'}

    notes = said(comparison_of(CODE, amendment, "unit,participant\nU1,Alder", PRICES, QUANTITIES))

    assert "The data puts U2 in no Participant" in notes
    assert "January 2024 is partial: the data covers 2 of its 1,488 periods." in notes


def test_a_default_that_stood_everywhere_is_a_caveat_on_a_result_of_nothing(comparison_of):
    comparison = comparison_of(CODE | {"A": CODE["A"] + " default 0"}, CAPPED, UNITS, PRICES)

    assert comparison.caveats == ("The data has no Q[u,γ], so the default of 0 was taken for 4 values.",)


def test_no_cut_is_offered_that_would_cure_none_of_the_gaps(comparison_of):
    code = CODE | {"B": 'GROSS[u,γ]: € "Gross"\nGROSS[u,γ] = if P[γ] > 0 then P[γ] × Q[u,γ] else 0'}

    with pytest.raises(GapsError) as error:
        comparison_of(code, CAPPED, UNITS, PRICES + "\n2024-01-07 00:30,0", HOLED[2])

    assert error.value.cut is None


def test_an_unreadable_formula_stops_only_the_variable_on_its_left(comparison_of):
    code = CODE | {"B": CODE["B"] + '\nR: € "R"\nR := 2'}

    assert totals(comparison_of(code, CAPPED, *DATA)) == (480, 230)


def test_a_term_of_two_lists_is_refused_as_beyond_the_engine(comparison_of):
    lists = 'list k of u "Bands" key band\nlist j of γ "Slots" key slot\nX[u,γ]: number "X"\n'

    with pytest.raises(RulesError, match=r"one list at a time.*unsupported"):
        comparison_of(CODE, CAPPED | {"D": lists + "X[u,γ] = Sum(k: Sum(j: Position(j) × Position(k)))"}, *DATA)
