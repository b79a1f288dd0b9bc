"""Results that were calculated apart from this engine. Their data is made up, except for what is in ../shared."""

import csv
import io
import json

import pytest

from tests.support import CHECKOUT

CASES = CHECKOUT / "tests" / "cases"
AMENDMENTS = CHECKOUT / "settlement" / "rulebooks" / "amendments"


def by_key(text):
    """The headings of CSV from `--show`, and its two figures for each key."""
    headings, *rows = csv.reader(io.StringIO(text))
    figures = {tuple(row[:-2]): [float(cell) if cell else None for cell in row[-2:]] for row in rows}
    assert len(figures) == len(rows)
    return headings, figures


@pytest.mark.parametrize(
    ("name", "amendments", "against", "variable"),
    [
        ("mod_07_24_v2", ["mod_07_24_v2"], None, "CDAY[u,d]"),
        ("mod_07_24_v2_against_v1", ["mod_07_24_v2"], "mod_07_24_v1", "CDAY[u,d]"),
        ("mod_07_24_v2_literal", ["../as-printed/mod_07_24_v2_literal"], None, "CDAY[u,d]"),
        ("mod_09_22", ["mod_09_22"], None, "CDIFFCTOT[Ω,γ]"),
        ("non_performance", ["non_performance"], None, "CDIFFCTOT[Ω,γ]"),
        ("mod_09_22_and_non_performance", ["mod_09_22", "non_performance"], None, "CDIFFCTOT[Ω,γ]"),
        ("mod_05_24", ["mod_05_24"], None, "CSU[u,γ]"),
        ("mod_05_24_against_go_live", ["mod_05_24"], "start_up_go_live", "CSU[u,γ]"),
        ("cmc_08_19", ["cmc_08_19"], None, "GDRCN[u]"),
    ],
)
def test_each_proposal_gives_the_expected_values(command, name, amendments, against, variable):
    code, data = ("cmc", "qualification") if name.startswith("cmc") else ("tsc", "market")
    books = [f"--amendment={AMENDMENTS / each}.md" for each in amendments]
    books += [f"--against={AMENDMENTS / against}.md"] if against else []

    printed = command("simulate", "--code", code, *books, "--data", CASES / data, "--show", variable)

    headings, figures = by_key(printed.out)
    expected_headings, expected = by_key((CASES / "expected" / f"{name}.csv").read_text())
    assert headings == expected_headings
    assert figures == {key: pytest.approx(pair, rel=0, abs=0.005) for key, pair in expected.items()}


def prices_in(command, name):
    return command("simulate", "--code", "tsc", "--data", CASES / "inputs" / f"{name}.csv", "--show", "PIMB[γ]")


@pytest.mark.parametrize(
    "name",
    [
        "autumn-period-numbers",
        "autumn-local-times",
        "autumn-period-end",
        "autumn-excel-europe",
        "autumn-days-down-periods-across",
        "spring-period-numbers",
    ],
)
def test_a_file_as_people_save_it_gives_the_prices_of_the_clean_one(command, name):
    season = name.split("-")[0]
    clean = prices_in(command, f"{season}-clean").out

    assert len(by_key(clean)[1]) == {"autumn": 50, "spring": 46}[season]
    assert prices_in(command, name).out == clean


def test_words_for_nothing_are_missing_prices(command):
    clean, holed = (by_key(prices_in(command, name).out)[1] for name in ("autumn-clean", "autumn-null-text"))

    assert [holed[key] for key in clean if holed[key] != clean[key]] == [[None, None]] * 3


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("refuse-conflict", ["row 6,", "row 52"]),
        ("refuse-no-such-time", ["01:30 did not exist on 30 March 2025"]),
        ("refuse-text-in-number", ["row 8", "PIMB"]),
    ],
)
def test_a_faulty_file_is_refused_at_its_place(command, name, words):
    printed = prices_in(command, name)

    assert (printed.status, printed.out) == (1, "")
    assert [each for each in words if each not in printed.err] == []


def test_the_price_spike_of_january_2019(command, shared):
    data = shared / "market-data" / "january-2019", CASES / "two-idle-units"
    amendment = AMENDMENTS / "non_performance.md"

    result = json.loads(command("simulate", "--code=tsc", "--amendment", amendment, "--data", *data, "--json").out)

    assert (result["baseline"], result["proposal"]) == ("-1199014.00", "-599507.00")


def test_emergency_generation_in_november_2023(command, shared):
    printed = command(
        *("simulate", "--code=tsc", "--amendment", AMENDMENTS / "mod_07_24_v2.md"),
        *("--data", shared / "market-data" / "november-2023"),
        *("--set", 'TEGON[γ] = "2023-11-19 01:00" <= Start(γ) < "2023-11-19 03:00"'),
        *("--set", "PIMB[γ] = PIMB[γ] + 600", "--set", "PINC1[u,γ] = 150", "--allow-gaps", "--json"),
    )

    result = json.loads(printed.out)
    assert result["difference"] == "6044532.30"
    assert "all of it on 19 November 2023" in result["sentence"]
    assert sum("exactly 5,000 rows" in caveat for caveat in result["caveats"]) == 2
