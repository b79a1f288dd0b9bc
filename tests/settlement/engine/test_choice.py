"""A choice of participants or units limits what is reported, and never what is calculated."""

import pytest

from settlement import DataError, GapsError, SettlementError

CODE = {"A": 'Q[u,d]: MWh "Output"\nP[d]: €/MWh "Price"\nX[u,d]: € "Pay"\nX[u,d] = P[d] × Q[u,d]'}
UNITS = "unit,cmu,participant\nU1,C1,Alder\nU2,C1,Alder\nU3,,Birch"
PRICES = "day,P\n" + "\n".join(f"2024-05-0{day},10" for day in range(1, 5))


def amended(formula, head="outcome X[u,d]"):
    return {"head": head, "A": CODE["A"].rsplit("\n", 1)[0] + f"\nX[u,d] = {formula}"}


DOUBLED = amended("2 × P[d] × Q[u,d]")


def outputs(**days):
    """Each unit's output is its number, on the days of May that are given."""
    return "unit,day,Q\n" + "\n".join(f"{unit},2024-05-0{day},{unit[1]}" for unit in days for day in days[unit])


def test_a_sum_over_the_market_stays_the_markets(comparison_of):
    share = amended("600 × Q[u,d] / Sum(u': Q[u',d]) × P[d] × Q[u,d] / Q[u,d]")
    found = comparison_of(CODE, share, UNITS, PRICES, outputs(U1="1234", U2="1234", U3="1234"), units="u1")

    assert (found.outcome.proposal, found.outcome.counted) == (4 * 1000, 4)
    assert any("ranges over the whole market, of which the data names 3" in each for each in found.caveats)


def test_a_gap_outside_the_choice_stops_the_run_only_if_a_formula_reaches_it(comparison_of):
    tables = UNITS, PRICES, outputs(U1="1234", U2="1234")

    assert comparison_of(CODE, DOUBLED, *tables, participants="Alder").outcome.difference == 120
    with pytest.raises(GapsError, match=r"Q\[u,d\] for U3 on 1 May 2024 has no value"):
        comparison_of(CODE, amended("P[d] × Sum(u': Q[u',d])"), *tables, participants="Alder")


def test_a_run_that_fails_names_those_whose_inputs_are_there(comparison_of):
    with pytest.raises(GapsError, match="limit the run to U2, whose inputs are there") as refusal:
        comparison_of(CODE, DOUBLED, UNITS, PRICES, outputs(U2="23"))
    assert refusal.value.units == ("U2",)


def test_claims_are_tested_only_for_those_chosen(comparison_of):
    claiming = amended("P[d] × Q[u,d]", head='outcome X[u,d]\nclaim "Small" for u,d: Q[u,d] < 3')
    [claim] = comparison_of(CODE, claiming, UNITS, PRICES, outputs(U1="1234", U2="1234", U3="1234"), units="C1").claims

    assert (claim.tested, claim.failures) == (8, 0)


def test_public_figures_from_before_the_units_own_still_count(comparison_of):
    found = comparison_of(CODE, amended("(P[d] + Default(P[d-1], 0)) × Q[u,d]"), PRICES, outputs(U2="23"), units="U2")

    assert (found.outcome.difference, found.outcome.over_time.height) == (40, 2)
    assert any("from 00:00 on 2 May 2024 to 00:00 on 4 May 2024" in each for each in found.caveats)


@pytest.mark.parametrize(
    ("days", "options"),
    [("13", {}), ("23", {"from_day": "2024-05-01"}), ("23", {"cut": ("2024-05-01", "2024-05-04")})],
    ids=["a hole", "a day that was asked for", "the user's own cut"],
)
def test_fitting_the_dates_never_hides(comparison_of, days, options):
    with pytest.raises(GapsError):
        comparison_of(CODE, DOUBLED, PRICES, outputs(U2=days), units="U2", **options)


def test_fitting_the_dates_never_drops_a_change_that_could_be_calculated(comparison_of):
    code = {"A": amended("if Position(d in m) = 1 then P[d] × P[d] / P[d] else P[d] × Q[u,d]")["A"]}

    with pytest.raises(GapsError):
        comparison_of(
            code, amended("if Position(d in m) = 1 then 0 else P[d] × Q[u,d]"), PRICES, outputs(U2="3"), units="U2"
        )


def test_a_choice_that_cannot_be_reported_is_refused_or_named(comparison_of):
    tables = UNITS, PRICES, outputs(U1="1234", U2="1234", U3="1234")
    by_cmu = {"head": "outcome Y[Ω]", "B": 'Y[Ω]: € "Total"\nY[Ω] = Sum(u in Ω: Sum(d: X[u,d]))'}
    whole = {"head": "outcome Y", "B": 'Y: € "Total"\nY = Sum(u: Sum(d: X[u,d]))'}

    with pytest.raises(DataError, match=r'no participant "Aldre"\. Did you mean Alder\?'):
        comparison_of(CODE, DOUBLED, *tables, participants="Aldre")
    with pytest.raises(DataError, match="the data gives none for U3"):
        comparison_of(CODE, by_cmu, *tables, units="U3")
    assert any("nothing for them" in each for each in comparison_of(CODE, by_cmu, *tables, units=["U1", "U3"]).caveats)
    unlimited = comparison_of(CODE, whole, *tables, units="U3")
    assert (unlimited.outcome.proposal, unlimited.sentence[:12]) == (240, "The proposal")
    assert "Y belongs to no participant or unit, so the choice does not limit it." in unlimited.caveats


def test_a_chosen_whole_with_no_known_parts_is_a_caveat(comparison_of):
    by_cmu = {"head": "outcome Y[Ω]", "B": 'Y[Ω]: € "Total"\nY[Ω] = Sum(u in Ω: Sum(d: X[u,d]))'}
    tables = UNITS, "cmu,participant\nC2,Birch", PRICES, outputs(U1="1234", U2="1234")

    whole, empty = (comparison_of(CODE, by_cmu, *tables, units=cmu).caveats for cmu in ("C1", "C2"))

    assert [any("are 0, since the data gives none" in each for each in some) for some in (whole, empty)] == [
        False,
        True,
    ]


def test_a_constant_stands_where_the_data_lacks_an_input_and_is_reported(comparison_of):
    found = comparison_of(CODE, DOUBLED, UNITS, outputs(U1="12"), constants={"P": "1,000.5", "Q[u, d]": 0})

    assert found.outcome.difference == 2001
    assert "Assumed: Price, P[d], is 1,000.5 €/MWh throughout." in found.caveats
    assert "Assumed: Output, Q[u,d], is 0 MWh for 4 values that the data lacks." in found.caveats


@pytest.mark.parametrize(
    ("constants", "words"),
    [
        ({"P": "Q[u,d]"}, "Give a number"),
        ({"P": "1e999"}, "Give a number"),
        ({"P": "1\0"}, "one line"),
        ({"X": 1}, "is not an input"),
    ],
)
def test_a_constant_is_a_value_for_an_input(comparison_of, constants, words):
    with pytest.raises(SettlementError, match=words):
        comparison_of(CODE, DOUBLED, outputs(U1="1"), constants=constants)
