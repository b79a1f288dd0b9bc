"""Outside what its table covers, a list is missing and not empty."""

import json
from dataclasses import replace

import pytest

from settlement import DataError, Dataset, GapsError, calculate, compare, load_data, load_rules
from settlement.data.inputs.binding import bind
from settlement.data.mapping import Answers
from tests.settlement.engine.conftest import book_of

CODE = """
    list k of Ω,d "Trades" key trade
    Q[Ω,d,k]: MWh "Intraday" default 0
    B[Ω,d,k]: MWh "Balancing" default 0
    P[d]: number "Price"
    X[Ω,d]: MWh "Traded"
    X[Ω,d] = Sum(k: Q[Ω,d,k] + B[Ω,d,k])
    Y[Ω,d,k]: MWh "Twice"
    Y[Ω,d,k] = 2 × Q[Ω,d,k]
"""
MARKET = (
    "unit,cmu,participant\nU1,OURS,Alder\nU2,OURS,Alder\nU3,RIVAL,Birch",
    "day,P\n2024-05-01,1\n2024-05-02,1\n2024-05-03,1\n2024-05-04,1",
)
TRADES = "cmu,day,trade,Q\nOURS,2024-05-02,1,5\nOURS,2024-05-04,1,7"
RULES = load_rules(book_of("code", A=CODE))
NOTHING = [None] * 4


@pytest.fixture
def covered(data_of):
    """The market, with tables of trades that each come with their answers."""

    def covered(*trades):
        tables = data_of(*MARKET, *(text for text, _ in trades)).tables
        answered = (
            replace(table, answers=Answers(**said)) for table, (_, said) in zip(tables[2:], trades, strict=True)
        )
        return Dataset((*tables[:2], *answered))

    return covered


def traded(data, **options):
    return calculate("X", RULES, RULES, data, **options)["proposal"].to_list()


@pytest.mark.parametrize(
    ("answers", "expected"),
    [
        ({}, [0, 5, 0, 7, 0, 0, 0, 0]),
        ({"covers": "market"}, [None, 5, 0, 7, None, 0, 0, 0]),
        ({"covers": "own"}, [None, 5, 0, 7, *NOTHING]),
        ({"covers": "own", "covers_from": "2024-05-01", "covers_to": "2024-05-03"}, [0, 5, 0, None, *NOTHING]),
        ({"covers_only": "birch"}, [*NOTHING, None, 0, 0, 0]),
    ],
)
def test_a_list_is_empty_only_where_its_table_covers_it(covered, answers, expected):
    assert traded(covered((TRADES, answers))) == expected


def test_a_cut_does_not_change_what_a_table_covers(covered):
    assert traded(covered((TRADES, {"covers": "own"})), cut=("2024-05-03", "2024-05-04")) == [0, None]


def test_a_capacity_market_unit_needs_the_trades_of_all_its_units(covered):
    one, other = (f"unit,day,trade,Q\n{unit},2024-05-01,1,{amount}" for unit, amount in (("U1", 5), ("U2", 3)))
    own = {"covers": "own"}

    assert traded(covered((one, own)))[0] is None
    assert traded(covered((one, own), (other, own)))[0] == 8
    assert traded(covered((one, {"covers_only": "U1; U2"})))[0] == 5


def test_the_markets_trades_of_one_kind_say_nothing_of_a_rivals_of_another(covered):
    balancing = "cmu,day,trade,B\nRIVAL,2024-05-02,9,1\nOURS,2024-05-04,9,2"

    assert traded(covered((TRADES, {"covers": "own"}), (balancing, {"covers": "market"}))) == [None, 5, 0, 9, *NOTHING]


@pytest.mark.parametrize("outcome", ["X[Ω,d]", "Y[Ω,d,k]", "Q[Ω,d,k]"])
def test_a_rival_never_shows_a_false_zero(covered, outcome):
    proposal = load_rules(book_of("code", A=CODE), book_of("amendment", head=f"outcome {outcome}", B=""))
    data = covered((TRADES, {"covers": "own", "covers_from": "2024-05-01"}))

    with pytest.raises(GapsError, match=r"for RIVAL on 1 May 2024 is not known, since 3\.csv covers only those that"):
        compare(RULES, proposal, data)
    assert compare(RULES, proposal, data, allow_gaps=True).outcome.participants["participant"].to_list() == ["Alder"]


def test_a_mapping_file_says_what_a_table_covers(tmp_path):
    for number, text in enumerate((*MARKET, TRADES)):
        (tmp_path / f"{number}.csv").write_text(text)
    mapping, files = tmp_path / "mapping.json", sorted(tmp_path.iterdir())
    shape = {"headings": ["cmu", "day", "trade", "Q"], "covers": "own"}

    mapping.write_text(json.dumps({"shapes": [shape]}))
    data = load_data(*files, mapping=mapping)
    assert traded(data) == [None, 5, 0, 7, *NOTHING]
    assert [[each.key for each in keyed.lists] for keyed in bind(data, RULES._symbols).tables] == [[], [], ["trade"]]

    mapping.write_text(json.dumps({"shapes": [shape | {"covers_to": "May"}]}))
    with pytest.raises(DataError, match="covers_to"):
        load_data(*files, mapping=mapping)
