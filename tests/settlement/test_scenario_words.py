from datetime import UTC, date, datetime

import pytest

from settlement import load_rules
from settlement.scenarios.lines import Change, write_line
from settlement.scenarios.words import in_words

CODE = load_rules("tsc")
PRICE = "Imbalance Settlement Price (PIMB) is"
DAY = date(2024, 10, 27)


def at(hour):
    return datetime(2024, 10, 27, hour, tzinfo=UTC)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (("PIMB", "scale", "120%", {}), f"{PRICE} multiplied by 1.2 throughout."),
        (("PIMB", "shift", -1500, {"start": DAY, "end": DAY}), f"{PRICE} lowered by €1,500/MWh on 27 October 2024."),
        (
            ("PIMB", "set", -5, {"start": at(1), "end": at(17)}),
            f"{PRICE} set to -€5/MWh from 01:00 (UTC+00:00) until 17:00 on 27 October 2024.",
        ),
        (
            ("UNDERTEST", "set", True, {"units": ['A "1"', "B"], "participants": ["P"], "end": DAY}),
            'Under Test (UNDERTEST) is set to yes for Generator Units A "1" and B and for Participant P, '
            "until 00:00 on 28 October 2024.",
        ),
        (
            ("PSTR", "set", 400, {"start": DAY}),
            "Strike Price (PSTR) is set to €400/MWh in each Month that starts at or after 00:00 on 1 October 2024.",
        ),
        (
            ("TTRADE", "shift", 0.5, {"units": ["A"]}),
            "Time of the trade (TTRADE) is made 0.5 h later for each Capacity Market Unit that holds any of "
            "Generator Unit A.",
        ),
    ],
)
def test_what_the_form_writes_is_said_in_full(change, words):
    variable, operation, value, where = change
    line = write_line(Change(variable=variable, operation=operation, value=value, **where), CODE)
    assert [each.words for each in in_words(line, CODE)] == [words]


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ('when "2024-01-18" <= Start(γ) < "2024-01-20": PIMB[γ] = 0', "set to €0/MWh from 18 to 19 January 2024."),
        ("PIMB[γ] = PTDA[γ] × 2", "set by a formula throughout."),
        ("PIMB[γ] = PIMB[γ] × 2 + 1", "set by a formula throughout."),
        ("PIMB[γ] = PIMB[γ-1] + 1", "set by a formula throughout."),
        ('when Start(γ) < "2024-01-18" or PIMB[γ] > 0: PIMB[γ] = 1', "set to €1/MWh where its condition holds."),
        (
            'when Start(γ) < "2024-01-18" and PIMB[γ] > 0: PIMB[γ] = 1',
            "set to €1/MWh until 00:00 on 18 January 2024, where the rest of its condition holds.",
        ),
    ],
)
def test_a_line_that_was_typed_is_never_said_to_do_what_it_does_not(line, words):
    assert in_words(line, CODE)[0].words == f"{PRICE} {words}"


def test_each_line_keeps_its_number_and_a_fault_spoils_only_its_own():
    said = in_words("# A note\nPIMB[γ] = (1\n\nNEW = 2", CODE)
    assert [(each.number, each.is_readable) for each in said] == [(2, False), (4, True)]
    assert said[1].words == "NEW is set to 2."
