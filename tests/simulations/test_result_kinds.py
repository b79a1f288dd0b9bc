"""Outcomes of every shape and unit, on the weekend in which the clocks go back. Its top-ups come to €1,586."""

import html
import re

import pytest

from proposals.register.actions import add_reading
from simulations.runs.models import Run
from tests.simulations.market import words_of
from tests.simulations.rivals import publish
from tests.simulations.test_result_parts import AUTUMN

pytestmark = pytest.mark.once

FORMULAS = """\
TOPUP[u,γ]: € "Top-up"
TOPUP[u,γ] = Max(PRICE[γ] - 100, 0) × QM[u,γ]
DAILY[u,d]: € "Daily top-up"
DAILY[u,d] = Sum(γ in d: TOPUP[u,γ])
OWED[p,b]: € "Owed"
OWED[p,b] = Sum(u in p: Sum(γ in b: TOPUP[u,γ]))
span a of u "Spike" where PRICE[γ] > 100 and QM[u,γ] ≠ 0
SPIKE[u,a]: € "Spike pay"
SPIKE[u,a] = Sum(γ in a: TOPUP[u,γ])
BREACH[u,γ]: flag "Breaches"
BREACH[u,γ] = PRICE[γ] > 100 and QM[u,γ] > 0
CAPPED[γ]: €/MWh "Capped price"
CAPPED[γ] = Min(PRICE[γ], 100)
HELD[u,d]: MW "Held"
HELD[u,d] = 10
"""
WITH_A_GAP = AUTUMN | {
    "meters.csv": AUTUMN["meters.csv"].replace("GU_1,2024-10-27T01:00Z,10", "GU_1,2024-10-27T01:00Z,")
}


@pytest.fixture
def result_of(upload, run_on, intended):
    def result_of(*outcomes, files=AUTUMN, **fields):
        head = "".join(f"outcome {each}\n" for each in outcomes)
        text = f"```formula\n{head}```\n\n## A.3 Top-up\n\n```formula\n{FORMULAS}```\n"
        reading = add_reading(
            by=intended.reading.author, version=intended.version, name="Kinds", departures="A top-up.", text=text
        )
        return run_on(upload(files), drafting=reading.pk, **fields).get_absolute_url()

    return result_of


def test_every_kind_of_link_from_a_coarser_outcome_opens(client, result_of):
    here = result_of("DAILY[u,d]", "OWED[p,b]", "SPIKE[u,a]")
    waiting, kinds = [here], set()
    while waiting:
        page = client.get(address := waiting.pop())
        assert page.status_code == 200, address
        for link in map(html.unescape, re.findall(rf'href="({here}outcomes/\d/(?:\?[^"#]*)?)"', page.text)):
            if (kind := re.sub("=[^&]*", "", link)) not in kinds and "by" not in kind and kind.count("&") < 2:
                kinds.add(kind)
                waiting.append(link)
    assert {f"{here}outcomes/{position}/?period" for position in (1, 2, 3)} <= kinds
    half_hour = client.get(f"{here}outcomes/1/", {"period": "2024-10-27T01:00+00:00", "by": "fuel"})
    assert "GAS +€1,200.00 WIND +€20.00" in words_of(half_hour)
    # However a payment is indexed, it is spread over the same demand.
    for position in (1, 2, 3):
        words = words_of(client.get(f"{here}outcomes/{position}/"))
        assert "9,800 MWh of demand in that time, it would add €0.162" in words


def test_a_rate_is_told_by_its_average(client, result_of):
    here = result_of("CAPPED[γ]")
    words = words_of(client.get(here))
    assert "Baseline, on average 0 €/MWh Proposal, on average 51.531 €/MWh Difference, on average +51.531" in words
    day = words_of(client.get(f"{here}outcomes/1/", {"day": "2024-10-27"}))
    assert "the sum of Capped price" in day
    assert "Baseline, summed 0 €/MWh" in day
    assert "raises the average of Capped price by 51.531 €/MWh, to 51.531 €/MWh, from 26" in words
    assert "sums of its values, not averages" in words
    assert "+100 €/MWh for Capped price at 18:00" in words


def test_a_rate_is_told_by_its_average_where_it_is_not_the_first_outcome(client, result_of):
    here = result_of("DAILY[u,d]", "CAPPED[γ]")
    words = words_of(client.get(here))
    assert "Difference +€1,586.00" in words
    assert "Difference, on average +51.531 €/MWh" in words
    assert "changes the average of Capped price by +51.531 €/MWh" in words_of(client.get(f"{here}outcomes/2/"))


def test_megawatts_of_several_days_are_called_a_sum(client, result_of):
    here = result_of("HELD[u,d]")
    assert "raises the sum of Held over 2 Settlement Days by" in words_of(client.get(here))
    assert "changes the sum of Held by +20 MW" in words_of(client.get(f"{here}outcomes/1/", {"entity": "GU_1"}))
    evidence = publish(Run.objects.get())
    assert "raises the sum of Held over 2 Settlement Days by" in words_of(client.get(evidence.get_absolute_url()))


def test_more_of_a_flag_is_not_called_a_gain(client, result_of):
    words = words_of(client.get(result_of("BREACH[u,γ]")))
    assert "Alder has 6 more, and no participant has less" in words
    assert not re.search(r"\bgains|Winners", words)


def test_part_of_the_market_is_not_taken_for_the_net_payment(client, result_of):
    words = words_of(client.get(result_of("DAILY[u,d]", units="GU_3")))
    assert "does not show the net payment" in words
    assert not re.search("net saving|for each MWh", words)


def test_a_gap_is_marked_where_it_falls_and_never_shown_as_zero(client, result_of):
    here = result_of("DAILY[u,d]", files=WITH_A_GAP, allow_gaps="on")
    words = words_of(client.get(here))
    assert "Alder 1 gap +€226.00" in words
    assert "Gaps in the data leave 1 value out of that" in words
    missing = words_of(client.get(f"{here}outcomes/1/?entity=GU_1&day=2024-10-27"))
    assert "The data has gaps in Daily top-up for GU_1" in missing
    assert not re.search("€0.00|total changes", missing)
    assert "2024-10-27" not in client.get(f"{here}outcomes/1/periods.csv?entity=GU_1").text


def test_the_scenario_that_is_offered_names_companies_too(client, result_of):
    words = words_of(client.get(result_of("TOPUP[u,γ]", scenario="PRICE[γ] = 50")))
    assert re.search("not a forecast. The proposal .*: Alder gains .*, and Birch Ltd loses", words)
