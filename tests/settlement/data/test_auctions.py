"""SEMOpx's results, made up in their real shape."""

import pytest

from settlement.errors import DataError

TIMES = "2030-07-20T22:00:00Z;2030-07-20T22:30:00Z"
IDS = "400000000000010;400000000000020"
RESULTS = f"""Auction;SEM-DA
Auction name;MADE-UP
Market;NI-DA
Index prices;30;EUR
{TIMES}
56,850;-4,00
Index prices;30;GBP
{TIMES}
50,00;-3,00
Market;ROI-DA
Index prices;30;EUR
{TIMES}
56,850;-4,00
Portfolio;ALDER;GU_9;30;EUR;N
Linear order;ALDER01
{TIMES}
-100,0;0
{IDS}
{IDS}
Scalable complex order;ALDER02
{TIMES}
-0,2;20,0
;
;
Bidding level;ROI-EIRGRID-DA
Net position;30
{TIMES}
345,2;365,8
"""


def figures(dataset):
    return [table.frame.to_series(-1).to_list() for table in dataset.tables]


@pytest.mark.parametrize(
    "text",
    [RESULTS, RESULTS.replace("\n", ";;\r\n"), RESULTS.replace(",", ".").replace(";", ",")],
    ids=["as published", "padded", "saved with commas"],
)
def test_prices_are_those_in_euro_and_a_sale_is_positive_energy(dataset_of, text):
    dataset = dataset_of({"a.csv": text})
    assert figures(dataset) == [[56.85, -4], [50.1, -10]]
    assert dataset.tables[1].frame.select("_row", "unit").row(0) == (17, "GU_9")
    assert f"{dataset.tables[0].frame['period'][0]:%H:%M %Z}" == "22:00 UTC"


def test_an_older_files_hour_is_two_periods(dataset_of):
    older = RESULTS.replace(";30", ";60").replace("T22:30", "T23:00").replace("Auction;", "Area set;")
    assert figures(dataset_of({"a.csv": older.replace("Market;", "Market Area;")})) == [
        [56.85, 56.85, -4, -4],
        [50.1, 50.1, -10, -10],
    ]


def test_days_are_joined_and_an_intraday_auction_is_not_taken_for_the_day_ahead(dataset_of):
    files = {"a.csv": RESULTS, "b.csv": RESULTS.replace("07-20", "07-21"), "c.csv": RESULTS.replace("-DA", "-IDA1")}
    dataset = dataset_of(files)
    assert [table.sources for table in dataset.tables] == [["a.csv", "b.csv"]] * 2
    assert dataset.notes == ("c.csv is the results of another auction than the day-ahead one, and was left out.",)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("-100,0;0", "-100,0", "row 17 has 1 figures for the 2 times in row 16"),
        ("-100,0;0", "-100,0;tbc", '"tbc" is not a number'),
        ("-100,0;0", ";", "is too large for a price or a quantity"),
        ("Scalable complex order", "Novelty", "row 21 holds times in a portfolio, but below no order"),
        ("GU_9;30", "GU_9;15", "30 or 60 minutes"),
        ("GU_9;30", "GU_9;60", "is less than a period after"),
    ],
)
def test_results_that_would_be_misread_are_refused(dataset_of, old, new, message):
    with pytest.raises(DataError, match=message):
        dataset_of({"a.csv": RESULTS.replace(old, new)})
