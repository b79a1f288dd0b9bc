"""A participant's own settlement figures, made up."""

from dataclasses import replace
from datetime import date

import pytest

from settlement import RuleBook, load_rules
from settlement.data.inputs.binding import bind
from settlement.data.tables import Dataset
from settlement.errors import DataError

RULES = """
QM[u,γ]: MWh "Metered"
QCOB[Ω,γ]: MWh "Obligated"
PIMB[γ]: €/MWh "Price"
CDAY[p,d]: € "Daily"
CWEEK[Ω,b]: € "Weekly"
PSTR[m]: €/MWh "Strike"
"""
HEADINGS = "Resource,Time,Variable,Value,Settlement Run"
MIXED = f"""{HEADINGS}
Alder 1,2030-07-21 17:00,QM,10,Initial
Alder 1,2030-07-21 18:00,QM,11,Initial
Alder,2030-07-21 17:00,QM,10,Initial
Site,2030-07-21 17:00,QCOB,40,Initial
,2030-07-21 17:00,PIMB,99.5,Initial
Alder,2030-07-21,CDAY,-5,Initial
Site,2030-07-21 00:00,CWEEK,70,Initial
,2030-07,PSTR,500,Initial
"""


def runs(*names):
    return "\n".join([HEADINGS, *(f"GU_9,2030-07-21 17:00,QM,{place},{name}" for place, name in enumerate(names))])


def test_resources_and_times_are_whatever_each_variable_needs(dataset_of, shown):
    dataset = dataset_of({"a.csv": MIXED})
    metered = shown("QM", RULES, dataset)
    assert metered.select("unit", "proposal").rows() == [("Alder 1", 10), ("Alder 1", None), ("Alder 1", 11)]
    assert shown("QCOB", RULES, dataset).select("cmu", "proposal").row(0) == ("Site", 40)
    assert shown("PIMB", RULES, dataset)["proposal"].to_list() == [99.5, None, None]
    assert shown("CDAY", RULES, dataset).rows() == [("Alder", date(2030, 7, 21), -5)]
    assert shown("CWEEK", RULES, dataset).rows() == [("Site", date(2030, 7, 21), 70)]
    assert shown("PSTR", RULES, dataset)["proposal"].to_list() == [500]


def test_headings_alone_show_which_variables_a_statement_gives(dataset_of):
    outlines = tuple(replace(table, frame=table.frame.clear()) for table in dataset_of({"a.csv": MIXED}).tables)
    binding = bind(Dataset(outlines), load_rules(RuleBook.parse(f"## A\n```formula{RULES}```\n"))._symbols)
    assert {key.name for key, _ in binding.sources} >= {"QM", "QCOB", "PIMB", "CDAY", "CWEEK", "PSTR"}


def test_a_day_has_no_period_number(dataset_of, shown):
    text = "Resource,Date,Period,Variable,Value\nGU_9,21/07/2030,1,QM,10\nPT_9,21/07/2030,,CDAY,-5"
    dataset = dataset_of({"a.csv": text})
    assert shown("QM", RULES, dataset)["proposal"].to_list() == [10]
    assert shown("CDAY", RULES, dataset).rows() == [("PT_9", date(2030, 7, 21), -5)]


@pytest.mark.parametrize(
    ("names", "latest"),
    [
        (["M+13", "Indicative", "M+4", "Initial"], 0),
        (["INDIC", "m + 4 resettlement", "INIT"], 1),
        (["Ad hoc 2", "Ad-hoc", "Initial"], 0),
        (["9", "10", "2"], 1),
        (["30/07/2030", "22/11/2030", "23/07/2030"], 1),
    ],
)
def test_the_latest_run_counts_whatever_the_order_of_rows(table_of, names, latest):
    assert table_of(runs(*names)).read("QM", "number").to_list() == [latest]


def test_each_figure_has_its_own_latest_run_across_files(dataset_of):
    initial = f"{runs('Initial')}\nGU_9,2030-07-21 17:30,QM,5,Initial"
    [table] = dataset_of({"b.csv": runs("M+4").replace("QM,0", "QM,7"), "a.csv": initial}).tables
    assert [(str(table.source_row(n)), table.frame["QM"][n]) for n in (0, 1)] == [
        ("b.csv, row 2", "7"),
        ("a.csv, row 3", "5"),
    ]
    assert any("1 from Initial and 1 from M+4, replacing 1 earlier row" in note.text for note in table.notes)


def test_another_run_can_be_chosen(dataset_of):
    [table] = dataset_of({"a.csv": runs("Indicative", "INIT", "M+4")}, settlement_run="Initial").tables
    assert table.read("QM", "number").to_list() == [1]


def test_a_run_may_be_chosen_among_files_of_one_run_each(dataset_of):
    [table] = dataset_of({"a.csv": runs("Initial"), "b.csv": runs("M+4")}, settlement_run="Initial").tables
    assert table.sources == ["a.csv"]


def test_a_run_that_the_file_lacks_is_asked_about(dataset_of):
    with pytest.raises(DataError, match='no settlement run "M\\+13", but only Initial and M\\+4'):
        dataset_of({"a.csv": runs("Initial", "M+4")}, settlement_run="M+13")


def test_runs_with_no_known_order_are_refused(refusal_of):
    assert 'row 3, column Settlement Run: "Final" cannot be put in order' in refusal_of(runs("Initial", "Final"))


def test_an_ad_hoc_run_over_a_resettlement_is_a_caveat(table_of):
    assert any(note.is_caveat and "ad hoc" in note.text for note in table_of(runs("Ad hoc", "M+13")).notes)


def test_figures_in_sterling_do_not_pass_for_euro(dataset_of, shown):
    dataset = dataset_of({"a.csv": "Resource,Date,Variable,Value,Currency\nPT_9,2030-07-21,CDAY,5,GBP"})
    with pytest.raises(DataError, match="GBP"):
        shown("CDAY", RULES, dataset)


def test_a_table_with_a_column_for_each_variable_may_have_runs_too(table_of):
    table = table_of("unit,period,QM,Run Type\nA,2030-07-21 17:00,2,M+4\nA,2030-07-21 17:00,1,Initial")
    assert table.frame.select("unit", "QM").rows() == [("A", "2")]
