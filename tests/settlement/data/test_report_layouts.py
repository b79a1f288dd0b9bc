"""The reports whose rows are not periods, on made-up rows under the real headings."""

from datetime import UTC, datetime, timedelta

import pytest

from settlement.errors import DataError

NOON = datetime(2030, 7, 20, 12, tzinfo=UTC)
FIVE = "StartTime,EndTime,ImbalancePrice,DefaultPriceUsage,MarketBackupPrice"
NOTIFIED = "ResourceName,StartTime,StartMW,EndTime,EndMW,UnderTestFlag"
UNITS = "TradeDate,ParticipantName,ParticipantFullName,ResourceName,ResourceType,Jurisdiction,FuelType"


def at(minutes):
    return f"{NOON + timedelta(minutes=minutes):%Y-%m-%dT%H:%M:%S}"


def five_minutes(*prices, start=0):
    rows = (f"{at(start + 5 * n)},{at(start + 5 * n + 5)},{price},N,60" for n, price in enumerate(prices))
    return "\n".join([FIVE, *rows])


def notified(*segments):
    rows = (f"GU_9,{at(start)},{first},{at(end)},{last},{flag}" for start, first, end, last, flag in segments)
    return "\n".join([NOTIFIED, *rows])


def notes(table):
    return " ".join(note.text for note in table.notes)


@pytest.mark.parametrize(
    ("prices", "mean"),
    [
        ((1, 1, 1, 1, 1, 1.03), 1.01),
        ((-1, -1, -1, -1, -1, -1.03), -1.01),
        ((2.67, 2.68, 2.67, 2.68, 2.67, 2.68), 2.68),
        ((1, 1, 1, 1, 1, 1.02), 1),
        ((0, 0, 0, 0, 0, ""), 10),
    ],
    ids=["half a cent", "negative half", "a half that floats round down", "under half", "the backup for a blank"],
)
def test_pimb_is_the_mean_of_six_prices_with_halves_away_from_zero(table_of, prices, mean):
    assert table_of(five_minutes(*prices)).frame.rows() == [(2, NOON, mean)]


def test_a_period_with_five_prices_is_missing_with_a_note(table_of):
    table = table_of(five_minutes(*range(11)))
    assert table.frame["PIMB"].to_list() == [2.5]
    assert "missing for 1 period with fewer than six prices: 13:30 on 20 July 2030" in notes(table)


def test_a_periods_prices_may_lie_in_overlapping_downloads(dataset_of):
    [table] = dataset_of({"a.csv": five_minutes(1, 2, 3, 4), "b.csv": five_minutes(4, 5, 6, start=15)}).tables
    assert table.frame["PIMB"].to_list() == [3.5]
    assert "dropped 1 exact repeat" in notes(table)


def test_two_prices_for_five_minutes_leave_the_period_missing_and_name_both_rows(dataset_of):
    [table] = dataset_of({"a.csv": five_minutes(1, 2, 3, 4, 5), "b.csv": five_minutes(9, start=20)}).tables
    assert table.frame.is_empty()
    assert any("row 6 of a.csv and row 2 of b.csv" in note.text and note.is_caveat for note in table.notes)


def test_the_published_price_counts_and_five_minute_prices_fill_its_gaps(dataset_of, shown):
    files = {"a.csv": five_minutes(*[1] * 6, *[2] * 6), "b.csv": f"StartTime,ImbalanceSettlementPrice\n{at(0)},7"}
    assert shown("PIMB", 'PIMB[γ]: €/MWh "Price"', dataset_of(files))["proposal"].to_list() == [7, 2]


@pytest.mark.parametrize(
    ("segments", "energy"),
    [
        ([(0, 0, 60, 120, "N")], [15, 45]),
        ([(0, 60, 10, 60, "N"), (10, 60, 40, 0, "N"), (40, 0, 60, 0, "N")], [23.333333333, 1.666666667]),
        ([(0, -8, 30, 8, "N"), (0, -8, 30, 8, "N")], [0]),
        ([(1, 10, 60, 10, "N")], [None, 5]),
        ([(0, 10, 20, 10, "N"), (10, 10, 20, 10, "N")], [None]),
        ([(0, "", 30, 10, "N")], [None]),
    ],
    ids=["a ramp", "a ramp across periods", "a repeat", "a minute short", "an overlap", "a blank"],
)
def test_notifications_are_integrated_over_each_period_that_they_cover(table_of, segments, energy):
    assert table_of(notified(*segments)).frame["QFPN"].to_list() == energy


def test_a_unit_is_under_test_in_each_period_that_a_flagged_segment_overlaps(table_of):
    table = table_of(notified((0, 1, 29, 1, "N"), (29, 1, 60, 1, "Y"), (60, 1, 90, 1, "N")))
    assert table.frame["UNDERTEST"].to_list() == [True, True, False]


def test_a_segment_that_ends_before_it_starts_is_refused(refusal_of):
    assert "row 2, column EndTime" in refusal_of(notified((30, 1, 0, 1, "N")))


SPELLS = (
    f"ResourceName,TradeDate,StartTime,EndTime\nGU_9,2030-07-20,{at(15)},{at(60)}\nGU_9,2030-07-20,{at(0)},{at(15)}"
)


def test_rows_with_no_value_are_asked_about(dataset_of):
    with pytest.raises(DataError, match="Is it SEMO units under test") as refusal:
        dataset_of({"a.csv": SPELLS})
    [asked] = refusal.value.questions
    assert (asked.answer, [choice.value for choice in asked.choices]) == ("holds", ["UNDERTEST"])


def test_a_listed_test_prevails_over_a_notifications_flag(dataset_of, shown):
    dataset = dataset_of({"a.csv": SPELLS, "b.csv": notified((0, 1, 90, 1, "N"))}, holds="UNDERTEST")
    assert shown("UNDERTEST", 'UNDERTEST[u,γ]: flag "Test"', dataset)["proposal"].to_list() == [True, True, False]


def test_tsync_is_the_issue_time_in_the_period_in_which_the_first_sync_takes_effect(dataset_of, shown):
    rows = [(31, "Sync.", 1.5), (0, "MWOF", 0), (50, "SYNC", 49)]
    lines = (f"{at(effect)},GU_9,{code},{at(issue)}" for effect, code, issue in rows)
    dataset = dataset_of({"a.csv": "\n".join(["EffTime,ResourceName,InstructionCode,InstrIssueTime", *lines])})
    values = shown("TSYNC", 'TSYNC[u,γ]: time "Issued"', dataset)
    assert values.rows() == [("GU_9", NOON + timedelta(minutes=30), NOON + timedelta(seconds=90))]
    assert "the first to take effect counts, and not row 4" in notes(dataset.tables[0])


REGISTER = f"""{UNITS}
2030-07-19,PT_8,Birch Energy,GU_9,GEN,ROI,WIND
2030-07-20,PT_9,Alder Power,GU_9,GEN,ROI,WIND
2030-07-20,PT_9,Alder Power,GU_9,GEN,ROI,WIND
2030-07-20,PT_8,Birch Energy,GU_8,GEN,NI,
"""


def test_the_register_gives_its_latest_day_under_standard_names(dataset_of):
    units, participants = (table.frame.drop("_row") for table in dataset_of({"a.csv": REGISTER}).tables)
    assert units.columns == ["unit", "participant", "jurisdiction", "fuel", "unit_type"]
    assert units.rows() == [("GU_9", "PT_9", "ROI", "WIND", "GEN"), ("GU_8", "PT_8", "NI", None, "GEN")]
    assert participants.to_dict(as_series=False) == {
        "participant": ["PT_9", "PT_8"],
        "participant_name": ["Alder Power", "Birch Energy"],
    }


@pytest.mark.parametrize(("owner", "name"), [("", "Alder Power"), ("PT_8", "Birch Energy")])
def test_the_register_adds_no_unit_to_a_run_and_yields_to_a_stated_owner(dataset_of, shown, owner, name):
    dataset = dataset_of({"a.csv": REGISTER, "b.csv": f"unit,participant,X\nGU_9,{owner},1"})
    assert shown("fuel", 'fuel[u]: text "Fuel"', dataset).rows() == [("GU_9", "WIND")]
    assert shown("participant_name", 'participant_name[p]: text "Name"', dataset)["proposal"].to_list() == [name]


@pytest.mark.parametrize(("days", "kept"), [(1_300, 3), (200, 4)])
def test_stray_rows_from_years_before_are_left_out_with_a_note(table_of, days, kept):
    rows = (f"{at(minutes)},1" for minutes in (-days * 1_440, 0, 30, 60))
    table = table_of("\n".join(["StartTime,ImbalanceSettlementPrice", *rows]))
    assert (table.frame.height, "1 stray row from" in notes(table)) == (kept, kept == 3)


def test_a_report_that_is_not_described_still_has_its_times_in_utc(table_of):
    table = table_of(f"TradeDate,ResourceName,StartTime,EndTime,Forecast\n2030-07-20,GU_9,{at(0)},{at(30)},5")
    assert table.frame.to_dicts() == [{"_row": 2, "unit": "GU_9", "period": NOON, "Forecast": "5"}]
