"""What a proposal needs, where it is to be had, what would spare it, and the template that gathers it."""

import io
from datetime import date

import openpyxl
import polars as pl
import pytest

from settlement import (
    Dataset,
    SettlementError,
    calculate,
    compare,
    load_data,
    load_rules,
)
from settlement.engine.sparing import sparing
from settlement.engine.survey import survey
from settlement.engine.template import Prefill, write_template
from tests.settlement.engine.conftest import book_of
from tests.settlement.test_own_data import totals
from tests.support.cases import (
    CASES,
    PROPOSALS,
    expected,
    filled_in,
    saved,
    sides_of,
    tables_for,
)

NOTHING = Dataset(())


@pytest.fixture(scope="module")
def market():
    return load_data(CASES / "market")


def template_of(name, data=NOTHING, **prefill):
    return write_template(name, survey(*sides_of(name), data).needs, Prefill(**prefill))


def rows_of(template):
    return {sheet.title: list(sheet.values) for sheet in openpyxl.load_workbook(io.BytesIO(template))}


@pytest.mark.parametrize("name", PROPOSALS)
def test_a_filled_in_template_runs_its_proposal(tmp_path, name):
    (tmp_path / "filled.xlsx").write_bytes(filled_in(template_of(name), tables_for(name)))

    assert totals(compare(*sides_of(name), load_data(tmp_path / "filled.xlsx"))) == expected(name)


def test_a_template_has_only_what_is_missing_with_rows_for_the_chosen_units_and_days():
    data = load_data(*(CASES / "market" / f"{name}.csv" for name in ("prices", "units", "unit_periods")))
    sheets = rows_of(
        template_of(
            "mod_07_24_v2",
            data,
            names={"unit": ["007"]},
            days=(date(2024, 10, 27),) * 2,
        )
    )

    assert list(sheets) == ["Instructions", "1 unit period", "2 unit day"]
    headings, *rows = sheets["1 unit period"]
    assert (headings, len(set(rows))) == (("unit", "period", "PINC1 (€/MWh)"), 50)
    assert rows[4] == ("007", "2024-10-27 01:00+00:00", None)


def test_the_rows_that_a_template_writes_out_are_read_back(tmp_path):
    name, names = "non_performance", {"unit": ["007"], "cmu": ["01"]}
    (tmp_path / "blank.xlsx").write_bytes(template_of(name, names=names, days=(date(2024, 10, 27),) * 2))

    keys = calculate("QD[u,γ]", *sides_of(name), load_data(tmp_path / "blank.xlsx"))

    assert (set(keys["unit"]), keys["period"].n_unique(), keys["proposal"].count()) == ({"007"}, 50, 0)


def test_a_template_that_is_too_large_is_refused():
    with pytest.raises(SettlementError, match="Choose fewer units or days"):
        template_of(
            "mod_05_24",
            names={"unit": list("ABCDEF")},
            days=(date(2024, 1, 1), date(2024, 12, 31)),
        )


def test_a_users_text_is_never_a_formula_and_a_new_input_is_not_placed():
    rules = load_rules(book_of("code", head="outcome QM[p]", A='QM[p]: MWh "=1+1"'))
    [need] = survey(rules, rules, NOTHING).needs
    book = openpyxl.load_workbook(io.BytesIO(write_template("=2+2", [need], Prefill(names={"participant": ["=3+3"]}))))

    assert [each.kind for each in need.whereabouts] == ["unknown"]
    assert {cell.data_type for sheet in book for row in sheet for cell in row if cell.value} == {"s"}
    assert book.worksheets[1]["A2"].value == "=3+3"


def test_every_input_of_the_five_proposals_has_a_known_source():
    needs = {need.name: need for name in PROPOSALS for need in survey(*sides_of(name), NOTHING).needs}
    kinds = {name: {each.kind for each in need.whereabouts} for name, need in needs.items()}

    assert [name for name in kinds if "unknown" in kinds[name]] == []
    assert (kinds["PIMB[γ]"], kinds["QCOB[Ω,γ]"], kinds["u in Ω"]) == (
        {"public"},
        {"statement"},
        {"records"},
    )


@pytest.mark.parametrize(
    ("name", "figures", "some_spared"),
    [
        (
            "non_performance",
            {"QDIFFTRACK", "CDIFFCDA", "CDIFFCWD"},
            {"k, a list", "QEX[u,γ]", "PTDA[γ]"},
        ),
        ("mod_09_22", {"QDIFFDA", "CDIFFCDA", "CDIFFCNP"}, {"QTDA[u,γ]", "CSLLB[Ω,b]"}),
        ("mod_05_24", {"CSTART"}, {"DHOT[u]", "CSUCOLD[u,t]"}),
    ],
)
def test_the_figures_that_are_said_to_spare_inputs_do(tmp_path, market, name, figures, some_spared):
    sides = sides_of(name)
    found = sparing(*sides, NOTHING)
    gone = {need.column or need.keys[-1] for need in found.spared}
    tables = {file: frame.drop(gone, strict=False) for file, frame in tables_for(name).items()}
    tables = {file: frame for file, frame in tables.items() if file != "trades" or "trade" in frame.columns}
    for figure in found.figures:
        statement = calculate(figure.name, *sides, market)
        tables[figure.column] = statement.select(*figure.keys, pl.col("baseline").round(9).alias(figure.column))

    assert {figure.column for figure in found.figures} == figures
    assert some_spared <= {need.name for need in found.spared}
    assert totals(compare(*sides, load_data(saved(tmp_path / "data", tables)))) == expected(name)


def test_a_figure_that_the_change_or_a_scenario_moves_spares_nothing():
    assert sparing(*sides_of("cmc_08_19"), NOTHING) is None
    found = sparing(*sides_of("non_performance"), NOTHING, scenario="PTDA[γ] = PTDA[γ] × 2")
    assert "CDIFFCDA" not in {figure.column for figure in found.figures}


def test_a_constant_leaves_a_statements_figures_standing(tmp_path):
    files = [path for path in (CASES / "two-idle-units").iterdir() if path.stem != "strike_prices"]

    found = compare(
        *sides_of("non_performance"),
        load_data(*files),
        constants={"PSTR": 500, "PIMB": 501},
    )

    # A euro on 100 MWh in each of 336 periods, for two units and then for the one on outage.
    assert (found.outcome.baseline, found.outcome.proposal) == (-67_200, -33_600)


def test_the_shorter_template_asks_for_the_statement_in_place_of_the_trades():
    sheets = rows_of(write_template("", sparing(*sides_of("non_performance"), NOTHING).needs, Prefill()))

    assert [name for name in sheets if "trade" in name] == []
    assert any({"cmu", "QDIFFTRACK (MWh)", "CDIFFCWD (€)"} <= set(rows[0]) for rows in sheets.values())
