"""One company's own figures for a few days, with public ones for longer, give that company's result."""

import json
import shlex

import pytest

from settlement import compare, load_data
from tests.support.cases import AMENDMENTS, CASES, expected, own_and_public, saved, sides_of

OWN_LISTS = {"shapes": [{"covers": "own", "covers_from": "2024-10-26", "covers_to": "2024-10-28"}]}


@pytest.fixture(scope="module")
def folders(tmp_path_factory):
    folder = tmp_path_factory.mktemp("alder")
    (folder / "mapping.json").write_text(json.dumps(OWN_LISTS))
    own, public = own_and_public(days_around=2)
    return saved(folder / "own", own), saved(folder / "public", public), folder / "mapping.json"


def totals(comparison):
    return pytest.approx((float(comparison.outcome.baseline), float(comparison.outcome.proposal)), rel=0, abs=0.005)


@pytest.mark.parametrize("name", ["mod_07_24_v2", "mod_05_24"])
def test_naming_the_unit_is_enough_where_public_files_name_every_other(folders, name):
    comparison = compare(*sides_of(name), load_data(*folders[:2], mapping=folders[2]), units="GU_900001")

    assert totals(comparison) == expected(name, "GU_900001")
    assert comparison.outcome.participants["participant"].to_list() == ["Alder Power"]
    assert comparison.sentence.startswith("For GU_900001 only, the proposal")
    assert comparison.outcome.left_out == 0


def test_a_year_of_prices_leaves_the_result_that_of_the_units_own_days(tmp_path):
    own, public = own_and_public(days_around=182, rivals=False)
    data = load_data(saved(tmp_path / "own", own), saved(tmp_path / "public", public))

    comparison = compare(*sides_of("non_performance"), data, participants="Alder Power")

    assert totals(comparison) == expected("non_performance", "CMU_A")
    assert "from 26 to 28 October 2024" in comparison.sentence
    assert any(each.startswith("The calculation begins at 00:00 on 26 October 2024") for each in comparison.caveats)


def test_the_command_offers_the_option_that_gives_the_result(command, folders):
    simulate = "simulate", "--code=tsc", "--amendment", AMENDMENTS / "mod_09_22.md", "--data", *folders[:2], "--json"
    (folders[0] / "rivals.csv").write_text("unit,cmu\nGU_900002,CMU_B")
    refused = command(*simulate)
    offered = next(line for line in refused.err.splitlines() if line.startswith("Option: "))
    result = command(*simulate, *shlex.split(offered)[1:])
    (folders[0] / "rivals.csv").unlink()

    assert (refused.status, offered) == (1, "Option: --unit CMU_A")
    figures = [float(json.loads(result.out)[side]) for side in ("baseline", "proposal")]
    assert figures == pytest.approx(expected("mod_09_22", "CMU_A"), rel=0, abs=0.005)


def test_a_unit_brings_its_whole_capacity_market_unit_and_says_so():
    comparison = compare(*sides_of("non_performance"), load_data(CASES / "market"), units="GU_900002")

    assert totals(comparison) == expected("non_performance", "CMU_B")
    assert comparison.sentence.startswith("For CMU_B only")
    assert any("the figures of CMU_B include GU_900003 as well" in each for each in comparison.caveats)


def test_showing_a_variable_prints_only_the_caveats_of_its_own_tables(command, tmp_path):
    (tmp_path / "prices.csv").write_text("period,PIMB\n2030-01-20 12:00,5")
    (tmp_path / "availability.csv").write_text("StartTime,ResourceName,AvgOutturnAvail\n2030-01-20 12:00,GU_1,5")
    simulate = "simulate", "--code=tsc", "--data", tmp_path, "--show"

    assert command(*simulate, "PIMB").err == ""
    assert "only approximates" in command(*simulate, "qAA").err
