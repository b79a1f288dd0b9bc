"""SEMO's reports: made-up rows under the real headings, then the real files where they are to hand."""

from datetime import UTC, datetime
from pathlib import Path

import polars as pl
import pytest

from settlement.data.files import load_data
from settlement.data.mapping import Answers, DataMapping
from settlement.errors import DataError

REAL = Path(__file__).parents[4] / "shared" / "market-data"
needs_real_files = pytest.mark.skipif(not REAL.is_dir(), reason="SEMO's files are not licensed for the repository")

NOON = datetime(2030, 7, 20, 12, tzinfo=UTC)
TIMES = '"2030-07-20T12:00:00","2030-07-20T12:30:00"'
METER = "TradeDate,ParticipantName,ResourceName,ResourceType,StartTime,EndTime,Jurisdiction,MeteredMW"


def meter_row(unit, figure):
    return f"2030-07-20,PT_9,{unit},GEN,2030-07-20T12:00:00,2030-07-20T12:29:59,ROI,{figure}"


def notes(table):
    return " ".join(note.text for note in table.notes)


@pytest.mark.parametrize(
    ("content", "report", "row"),
    [
        (
            f"TradeDate,StartTime,EndTime,NetImbalanceVolume,ImbalanceSettlementPrice\n2030-07-20,{TIMES},1,99.5",
            "SEMO imbalance prices",
            {"period": NOON, "PIMB": 99.5},
        ),
        (
            f"StartTime,EndTime,ImbalanceVolume,ImbalancePrice,ImbalanceCost\n{TIMES},1,NULL,NULL",
            "SEMO imbalance costs",
            {"period": NOON, "PIMB": None},
        ),
        (
            f"{METER}\n{meter_row('GU_9', 7.5)}",
            "SEMO meter data",
            {"unit": "GU_9", "participant": "PT_9", "period": NOON, "QM": 7.5},
        ),
        (
            f"TradeDate,DeliveryDate,StartTime,EndTime,ResourceName,DispatchQuantity\n2030-07-20,2030-07-20,{TIMES},GU_9,8",
            "SEMO dispatch quantities",
            {"unit": "GU_9", "period": NOON, "QD": 8},
        ),
        (
            f"StartTime,EndTime,ParticipantName,ResourceName,AvgOutturnAvail\n{TIMES},PT_9,GU_9,101",
            "SEMO availability",
            {"unit": "GU_9", "participant": "PT_9", "period": NOON, "QAVAILO": 50.5, "qAA": 101},
        ),
        (
            "starttime;IMBALANCESETTLEMENTPRICE;PTDA\n20/07/2030 12:00;99,5;80",
            "SEMO imbalance prices",
            {"period": NOON, "PIMB": 99.5, "PTDA": "80"},
        ),
    ],
    ids=["prices", "costs", "meter", "dispatch", "availability", "saved again with a column added"],
)
def test_a_report_is_known_by_its_columns_and_read_in_utc(table_of, content, report, row):
    table = table_of(content)
    assert table.report == report
    assert table.frame.to_dicts() == [{"_row": 2, **row}]
    assert "times are in UTC" in notes(table)


def test_only_runs_that_use_qaa_hear_that_it_is_approximated(table_of):
    table = table_of(f"StartTime,EndTime,ResourceName,AvgOutturnAvail\n{TIMES},GU_9,101")
    assert [note.columns for note in table.notes if "approximates" in note.text] == [("qAA",)]


def test_the_last_settlement_run_counts_and_disagreements_are_counted(table_of):
    table = table_of("\n".join([METER, *map(meter_row, "ABAB", [1, 2, 1.5, 2])]))
    assert table.frame.select("_row", "unit", "QM").rows() == [(4, "A", 1.5), (5, "B", 2)]
    assert "The runs disagreed on 1 figure." in notes(table)


@pytest.mark.parametrize(("rows", "noted"), [(4_999, False), (5_000, True)])
def test_a_download_that_stopped_at_five_thousand_rows_is_noted(table_of, rows, noted):
    table = table_of("\n".join([METER, *(meter_row(f"GU_{number}", 1) for number in range(rows))]))
    assert ("exactly 5,000 rows" in notes(table)) is noted


def test_another_reports_rows_below_are_left_out_with_a_note(table_of):
    table = table_of(f"{METER},ExchangeRate\n{meter_row('A', 1)},\n2030-07-20,,,,,,,,1.2")
    assert table.frame["QM"].to_list() == [1]
    assert "left row 3 out of SEMO meter data" in notes(table)


def test_two_prices_for_a_period_are_both_kept(table_of):
    table = table_of(f"StartTime,EndTime,ImbalancePrice,ImbalanceCost\n{TIMES},1,0\n{TIMES},2,0")
    assert table.frame["PIMB"].to_list() == [1, 2]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (
            "StartTime,EndTime,ImbalancePrice,ImbalanceCost\n2030-07-20 12:00,2030-07-20 13:00,1,2",
            'row 2, column EndTime: "2030-07-20 13:00" is not half an hour after',
        ),
        (f"{METER}\n{meter_row('A', 'tbc')}", 'row 2, column MeteredMW: "tbc" is not a number'),
        (f"{METER},QM\n{meter_row('A', 1)},2", "MeteredMW and QM both give QM"),
    ],
)
def test_a_report_that_cannot_be_read_is_refused_by_name(refusal_of, content, message):
    assert message in refusal_of(content)


@needs_real_files
def test_the_november_downloads_are_read_untouched():
    tables = {table.report: table for table in load_data(REAL / "november-2023").tables}
    assert {report: table.frame.height for report, table in tables.items()} == {
        "SEMO availability": 5_000,
        "SEMO dispatch quantities": 5_000,
        "SEMO imbalance prices": 4_405,
        "SEMO meter data": 2_637,
    }
    assert "disagreed on 73 figures" in notes(tables["SEMO meter data"])


@needs_real_files
def test_the_january_costs_hold_the_price_spike():
    [table] = load_data(REAL / "january-2019").tables
    assert table.read("PIMB", "number").max() == 3773.69


@needs_real_files
def test_meter_data_reads_the_same_with_exchange_rates_pasted_below():
    clean, untidy = load_data(REAL / "november-2023/meter-data.csv", REAL / "untidy/two-reports-in-one.csv").tables
    assert set(untidy.frame.select("unit", "period").rows()) == set(clean.frame.select("unit", "period").rows())


def real(name, **answers):
    return load_data(REAL / name, mapping=DataMapping((Answers(**answers),))).tables


@needs_real_files
def test_five_minute_prices_give_the_published_price_in_every_complete_period():
    [means], [published] = (
        real("more-reports/five-minute-prices-api.csv"),
        real("more-reports/imbalance-prices-api.csv"),
    )
    both = means.frame.join(published.frame, on="period")
    assert means.frame.height == (both["PIMB"] == both["PIMB_right"]).sum() == 4_411
    assert published.frame["period"].min().year == 2023


@needs_real_files
@pytest.mark.parametrize(
    ("name", "variable", "values"),
    [
        ("more-reports/PUB_30MinAvgImbalPrc.xml", "PIMB", 1),
        ("more-reports/PUB_DailyFinalPhysicalNotifications.xml", "QFPN", 21),
        ("more-reports/PUB_DailyMeterDataD1.xml", "QM", 37),
        ("more-reports/availability-50-periods.xml", "qAA", 50),
        ("more-reports/dispatch-instructions.csv", "TSYNC", 17),
        ("more-reports/physical-notifications.csv", "QFPN", 10_126),
        ("more-reports/semopx-day-ahead.csv", "PTDA", 48),
        ("more-reports/semopx-day-ahead.csv", "QTDA", 379 * 48),
        ("more-reports/units.xml", "fuel", 2),
        ("untidy/Dispatch Quantity.csv", "PIMB", 4_404),
    ],
)
def test_each_real_report_gives_its_variable(name, variable, values):
    [table] = (table for table in real(name) if variable in table.columns)
    assert table.frame[variable].count() == values


@needs_real_files
def test_in_the_real_auction_generators_sell_and_suppliers_buy():
    _, quantities = real("more-reports/semopx-day-ahead.csv")
    by_kind = quantities.frame.group_by(pl.col("unit").cast(pl.String).str.head(3)).agg(pl.col("QTDA").sum())
    totals = dict(by_kind.rows())
    assert totals["GU_"] > 0 > totals["SU_"]


@needs_real_files
def test_the_real_units_under_test_are_read_once_the_question_is_answered():
    with pytest.raises(DataError, match="Is it SEMO units under test"):
        real("more-reports/units-under-test.csv")
    [table] = real("more-reports/units-under-test.csv", holds="UNDERTEST")
    assert table.frame["UNDERTEST"].all()
    assert table.frame.select("unit", "period").is_unique().all()


@needs_real_files
def test_the_real_costs_with_two_prices_for_307_periods_are_refused(shown):
    with pytest.raises(DataError, match="two different values for 307 cells"):
        shown("PIMB", 'PIMB[γ]: €/MWh "Price"', load_data(REAL / "untidy/imbalance-costs-2018-19.csv"))
