import json

import pytest

from tests.support import CHECKOUT

BOOKS = CHECKOUT / "settlement" / "rulebooks"
MARKET = CHECKOUT / "tests" / "cases" / "market"
EMERGENCY = "simulate", "--code=tsc", "--amendment", BOOKS / "amendments" / "mod_07_24_v2.md"


def test_checkrules_passes_a_sound_book(command):
    assert command("checkrules", "--code=tsc", BOOKS / "amendments" / "mod_09_22.md") == (0, "No findings.\n", "")


def test_checkrules_gives_each_finding_its_place(command, tmp_path):
    amendment = tmp_path / "draft.md"
    amendment.write_text('## Z.1\n```formula\nX[γ]: €/MWh "X"\nX[γ] = PIMBB[γ]\n```\n')

    printed = command("checkrules", "--code=tsc", amendment, "--json")

    [error] = [each for each in json.loads(printed.out) if each["severity"] == "error"]
    assert printed.status == 1
    assert "PIMB" in error.pop("message")
    assert error == {
        "code": "unknown-name",
        "severity": "error",
        "paragraph": "Z.1",
        "file": str(amendment),
        "line": 4,
        "column": 8,
    }


def test_simulate_opens_with_a_sentence_and_its_caveats_and_then_lists_winners_and_losers(command):
    sentence, caveats, table, *_ = command(*EMERGENCY, "--data", MARKET).out.split("\n\n")

    assert sentence.startswith("The proposal leaves participants €1,585,927.28 better off")
    assert "The data has no CIMB[u,d]" in caveats
    assert table.splitlines()[2].split() == ["Birch", "Energy", "€0.00", "€839,821.41", "+€839,821.41"]


def test_json_gives_money_as_text_to_the_cent(command):
    result = json.loads(command(*EMERGENCY, "--data", MARKET, "--json").out)

    assert [result[name] for name in ("outcome", "unit", "baseline", "proposal", "difference")] == [
        *("CDAY[u,d]", "€", "0.00", "1585927.28", "1585927.28")
    ]
    assert result["participants"][0] == {
        "participant": "Birch Energy",
        "baseline": "0.00",
        "proposal": "839821.41",
        "difference": "839821.41",
    }
    assert [(claim["holds"], claim["failures"]) for claim in result["claims"]] == [(True, 0), (False, 40)]


def test_show_leaves_empty_the_side_that_has_no_such_variable(command):
    headings, first, *_ = command(*EMERGENCY, "--data", MARKET, "--show", "CTEGAC[u,gamma]").out.splitlines()

    assert (headings, first) == ("unit,period,baseline,proposal", "GU_900001,2024-10-26T00:00+01:00,,0")


def test_show_applies_a_scenario_file_and_then_each_line_that_is_set(command, tmp_path):
    (data := tmp_path / "data.csv").write_text("period,PIMB\n2024-01-01 00:00,100")
    (scenario := tmp_path / "scenario.txt").write_text("PIMB[γ] = PIMB[γ] × 2", "utf-8")
    options = "--scenario", scenario, "--set", "PIMB[γ] = PIMB[γ] + 1"

    printed = command("simulate", "--code=tsc", "--data", data, *options, "--show", "PIMB[γ]")

    assert printed.out.splitlines()[1:] == ["2024-01-01T00:00+00:00,201,201"]


def test_a_name_that_a_spreadsheet_would_run_stays_text(command, tmp_path):
    (tmp_path / "data.csv").write_text("unit,period,QM\n=1+1,2024-01-01 00:00,-5")

    printed = command("simulate", "--code=tsc", "--data", tmp_path, "--show", "QM[u,γ]")

    assert printed.out.splitlines()[1] == "'=1+1,2024-01-01T00:00+00:00,-5,-5"


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["--data", "nowhere.csv"], "nowhere.csv"),
        (["--data", MARKET / "prices.csv"], "The result depends on what the data does not give"),
        (["--data", MARKET, "--show", "PIMBB[γ]"], "Did you mean PIMB?"),
        (["--data", MARKET, "--show", "CTEGAC"], "CTEGAC[u,γ]"),
        (["--data", MARKET, "--set", "PIMB[γ] = (1"], "bracket"),
        (["--data", MARKET, "--set", "when PIMB[γ] > 500: PIMB[γ] = 1 / 0"], "Option: --allow-gaps"),
        (["--data", MARKET, "--amendment", BOOKS / "as-printed" / "mod_09_22.md"], "mod_09_22.md"),
    ],
)
def test_a_fault_is_a_message_on_standard_error_and_status_1(command, arguments, words):
    printed = command(*EMERGENCY, *arguments)

    assert (printed.status, printed.out) == (1, "")
    assert words in printed.err


def test_gaps_are_not_offered_where_every_value_is_missing(command, tmp_path):
    (tmp_path / "code.md").write_text('## A\n```formula\nP[γ]: € "Price"\n```\n')
    running = 'R[γ]: € "Running total"\nR[γ] = R[γ-1] + P[γ]'
    (tmp_path / "draft.md").write_text(f"```formula\noutcome R[γ]\n```\n## B\n```formula\n{running}\n```\n")
    (tmp_path / "data.csv").write_text("period,P\n2025-01-06 17:00,1\n2025-01-06 17:30,2\n")

    files = "--code", tmp_path / "code.md", "--amendment", tmp_path / "draft.md", "--data", tmp_path / "data.csv"
    printed = command("simulate", *files)

    assert printed.status == 1
    assert 'write a line that begins "R[0] =", or put the step back inside Default' in printed.err
    assert "nothing to add up" in printed.err
    assert "--allow-gaps" not in printed.err
