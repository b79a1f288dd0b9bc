import csv
import json
from dataclasses import replace
from datetime import datetime, timedelta
from decimal import Decimal
from functools import cache
from random import Random

import polars as pl
import pytest

from settlement import calculate, compare, load_data, load_rules
from settlement.engine.places import place_at
from settlement.explaining.addresses import Address, NoSuchFigureError, keys_of
from settlement.explaining.explanations import explain, follow
from settlement.explaining.inquiry import Inquiry
from settlement.explaining.writing import literal, written
from settlement.language.scenario import read_scenario
from tests.settlement.engine.conftest import book_of, data_of  # noqa: F401
from tests.settlement.engine.random_algebra import DECLARATIONS, SEEDS, RandomAlgebra, book, random_tables
from tests.support.cases import CASES, PROPOSALS, sides_of

SIDES = ("baseline", "proposal")


@cache
def bundled(folder):
    return load_data(CASES / folder)


@cache
def rows_of(file):
    return [None, None, *csv.DictReader((CASES / file).read_text().splitlines())]


def opened(inquiry, address, **options):
    view = explain(inquiry, Address.from_json(address), **options)
    assert json.loads(json.dumps(view)) == view
    assert [side["doubt"] for side in view["sides"]] == [""] * len(view["sides"])
    return view


def links_in(view):
    rows = [*view["terms"], *view["spans"], *(view["members"]["rows"] if view["members"] else ())]
    return [row for row in rows if row["address"]]


def walk(inquiry, address, random, *, steps):
    """Views that a reader could reach. Each shows the figures that the row which led to it did."""
    view = opened(inquiry, address)
    yield view
    while (steps := steps - 1) and (links := links_in(view)):
        link = random.choice(links)
        view = opened(inquiry, link["address"])
        for side in SIDES:
            if link[side] and view[side]:
                assert link[side]["value"] == view[side]["value"], (link, view["sentence"])
        yield view


def check_cited_row(figure, origin):
    """Against the file itself, read with no help from the library."""
    row, keys = rows_of(origin["row"]["file"])[origin["row"]["row"]], Address.from_json(figure["address"]).keys
    assert {key: keys[key] for key in keys if key in row} == {key: row[key] for key in keys if key in row}
    if "trading_day" in row and "period" in keys:
        assert row["trading_day"] == f"{datetime.fromisoformat(keys['period']) + timedelta(hours=1):%F}"
    cell, value = row[origin["row"]["column"]], (figure["proposal"] or figure["baseline"])["value"]
    if origin["kind"] != "row":
        assert cell == ""
    elif figure["unit"] or (cell[0].isdigit() and ":" not in cell):
        assert Decimal(cell) == Decimal(value)
    else:
        assert cell == (str(value).lower() if isinstance(value, bool) else value)


BEGINS = {
    "mod_07_24_v2": ("CDAY[u,d]", "the proposal adds CTEGAC[u,d]", "PIMB[γ]"),
    "mod_09_22": ("CDIFFCTWD[Ω,γ,k]", "the proposal adds PIMB[γ] ≥ PSTR[m]", "PIMB[γ]"),
    "non_performance": ("QDIFFCNP[Ω,γ]", "where the baseline has QCOB[Ω,γ]", "QAVAILO[u,γ]"),
    "mod_05_24": ("TRIGGERED[u,r]", "the proposal adds First(γ in r: Any(o: COMPLEX[u,γ,o]))", "COMPLEX[u,γ,o]"),
    "cmc_08_19": ("Min(DRFT[u,i]", "the proposal has ICT[u,i] where the baseline has ICE[u,i]", "ICT[u,i]"),
}


@pytest.mark.parametrize("name", PROPOSALS)
def test_the_largest_changes_are_the_runs_own_and_lead_to_the_amended_formula_and_the_right_rows(name):
    data = bundled("qualification" if name.startswith("cmc") else "market")
    outcome, inquiry = compare(*sides_of(name), data).outcome, Inquiry.into(*sides_of(name), data)
    random, chains = Random(name), []
    for row in outcome.values.sort(pl.col("difference").abs(), descending=True).head(2).to_dicts():
        figures = {side: row.pop(side) for side in (*SIDES, "difference")}
        address = Address(outcome.variable, {key: str(value) for key, value in row.items()})
        chains.append(follow(inquiry, address))
        assert [float(chains[-1]["steps"][0][side]["value"]) for side in SIDES] == [figures[side] for side in SIDES]
        for figure in chains[-1]["inputs"]:
            if figure["origin"]["row"]:
                check_cited_row(figure, figure["origin"])
        for view in walk(inquiry, address.as_json(), random, steps=9):
            if (origin := view["sides"][0]["origin"]) and origin["row"]:
                check_cited_row(view, origin)

    variable, words, behind = BEGINS[name]
    [first] = (step for step in chains[0]["steps"] if step["first_differs"])
    assert first["name"].startswith(variable)
    assert words in first["lead"]
    assert behind in [each["name"] for each in chains[0]["inputs"] if each["origin"]["kind"] == "row"]


@pytest.mark.parametrize("seed", SEEDS[: len(SEEDS) // 15])
def test_random_formulas_open_to_the_runs_own_figures(seed, data_of):  # noqa: F811
    random = Random(seed)
    algebra = RandomAlgebra(random)
    for _ in range(10):
        algebra.add_variables()
    text = "\n".join(algebra.statements)
    amended = text.replace("Max(", "Min(", 2).replace(" + ", " - ", 2).replace(" and ", " or ", 1)
    amended = DECLARATIONS.replace(">= 0.3", ">= 0.7").replace("ordered by N", "ordered by T") + amended
    name, shape, _ = next(each for each in reversed(algebra.variables) if each[2] == "number")
    outcome = f"outcome {name}[{','.join(map(str, shape.indices))}]".removesuffix("[]")
    rules = load_rules(book(DECLARATIONS + text, outcome)), load_rules(book(amended, outcome))
    data, scenario = data_of(*random_tables(random)), "when F[u]: N[u,γ] = N[u,γ] + N[γ]\nN[γ] = 0.5"
    inquiry = replace(Inquiry.into(*rules, data, scenario=scenario), long_range=random.choice([2, 200]))
    run = inquiry.run

    for quantity in run.plan.sides.proposal.quantities.values():
        if not quantity.formulas or quantity.variable.key.role != "value" or quantity.line:
            continue
        values = run.evaluator.values(quantity)
        unknown = values.space.unknown
        cells = [cell for cell in range(values.space.size) if unknown is None or not unknown[cell]]
        for place in (place_at(values.space, cell) for cell in random.sample(cells, min(len(cells), 1))):
            address = Address(str(quantity), keys_of(place, run.market))
            first, *_ = walk(inquiry, address.as_json(), random, steps=5)
            expected, found = run.evaluator.value(quantity, place), first["proposal"]["value"]
            if quantity.variable.type.kind == "number" and expected is not None:
                assert float(found) == float(expected)
            elif quantity.variable.type.kind != "time":
                assert found == expected
            assert follow(inquiry, address)["steps"][0]["sentence"] == first["sentence"]

    # What is shown is what runs: each formula, as it is written out, reads back as itself.
    variables = [each for each in rules[1]._symbols.variables.values() if each.key.role == "value"]
    formulas = [(each.key, formula.value) for each in variables for formula in each.formulas]
    lines, _ = read_scenario([f"{key} = {written(value)}" for key, value in formulas], *rules)
    assert [line.proposal.formula.value for line in lines] == [value for _, value in formulas]


def test_a_text_with_a_quotation_mark_is_written_as_it_could_be_typed():
    assert (literal("WIND"), literal('12" main')) == ('"WIND"', '“12" main”')


CODE = """
    P[γ]: €/MWh "Price"
    Q[u,γ]: MWh "Volume"
    F[u]: number "Factor" default 1
    G[u]: number "Loss"
    PAID[u,γ]: € "Payment"
    when F[u] > 0: PAID[u,γ] = F[u] × P[γ] × Q[u,γ]
    when F[u] <= 0: PAID[u,γ] = 0
    SOFAR[u,γ]: € "Paid so far"
    SOFAR[u,0] = 7
    SOFAR[u,γ] = SOFAR[u,γ-1] + PAID[u,γ] + EXTRA[u,γ]
    TOTAL[u]: € "Total"
    TOTAL[u] = Sum(γ where Q[u,γ] > 0: PAID[u,γ] + EXTRA[u,γ])
"""
START = datetime.fromisoformat("2025-01-06 00:00")
PERIODS = [f"{START + timedelta(minutes=30 * step):%F %R}" for step in range(90)]
TABLES = (
    "period,P\n" + "\n".join(f"{period},{500 if step == 3 else step}" for step, period in enumerate(PERIODS)),
    "unit,period,Q\n"
    + "\n".join(f"A,{period},{'' if step == 89 else int(step != 5)}" for step, period in enumerate(PERIODS)),
    "unit,F\nA,\n",
)
EXTRA = 'EXTRA[u,γ]: € "Extra"\nEXTRA[u,γ] = {}'


@pytest.fixture
def inquiry_into(data_of):  # noqa: F811
    def inquiry(*tables, **terms):
        code = book_of("code", A=CODE, B=EXTRA.format(0))
        amendment = book_of("amendment", head="outcome SOFAR[u,γ]", B=EXTRA.format("if P[γ] > 400 then 10 else 0"))
        return Inquiry.into(load_rules(code), load_rules(code, amendment), data_of(*TABLES, *tables), **terms)

    return inquiry


def at(variable, step=None):
    return {"variable": variable, "at.unit": "A"} | ({} if step is None else {"at.period": PERIODS[step]})


def term(view, name):
    return next(each for each in view["terms"] if each["name"] == name)


def test_inputs_are_listed_from_the_end_of_the_chain_back_to_where_the_sides_part(data_of):  # noqa: F811
    inputs, total = "".join(f'{name}[u]: € "Input"\n' for name in "ABC"), 'X[u]: € "Total"\nX[u] = A[u]'
    added = ' + M[u]\nM[u]: € "Outer"\nM[u] = B[u] + N[u]\nN[u]: € "Inner"\nN[u] = 2 × C[u]'
    code, amendment = book_of("code", A=inputs, B=total), book_of("amendment", head="outcome X[u]", B=total + added)
    inquiry = Inquiry.into(load_rules(code), load_rules(code, amendment), data_of("unit,A,B,C\nA,1,2,30"))

    chain = follow(inquiry, Address.from_json(at("X[u]")))

    assert [step["name"] for step in chain["steps"]] == ["X[u]", "M[u]", "N[u]"]
    assert [each["name"] for each in chain["inputs"]] == ["C[u]", "B[u]", "A[u]"]


def test_a_running_total_is_followed_to_the_period_in_which_it_began_to_differ(inquiry_into):
    steps = follow(inquiry_into(), Address.from_json(at("SOFAR[u,γ]", 80)))["steps"]

    assert [(step["name"], step["address"]["at.period"][11:16], step["skipped"]) for step in steps] == [
        ("SOFAR[u,γ]", "16:00", 0),
        ("SOFAR[u,γ]", "01:30", 76),
        ("EXTRA[u,γ]", "01:30", 0),
    ]
    marked = [(part["text"], part["state"]) for line in steps[-1]["sides"][1]["formulas"][0]["lines"] for part in line]
    assert {("10", "differs"), ("0", "idle")} <= set(marked)


def test_the_step_before_the_first_opens_the_starting_value(inquiry_into):
    inquiry = inquiry_into()

    view = opened(inquiry, term(opened(inquiry, at("SOFAR[u,γ]", 0)), "SOFAR[u,γ-1]")["address"])

    assert view["sentence"] == "Starting value of Paid so far for A is €7.00 under both the baseline and the proposal."


def test_a_range_lists_what_differs_first_and_then_the_largest_and_its_pages_add_up(inquiry_into):
    inquiry = inquiry_into(cut=(PERIODS[0], PERIODS[89]))

    views = [opened(inquiry, at("TOTAL[u]"), page=page) for page in (1, 2, 3, 4)]

    shown = [row["proposal"] for view in views for row in view["members"]["rows"]]
    assert [each["shown"] for each in (*shown[:3], shown[-1])] == ["€510.00", "€88.00", "€87.00", "left out"]
    assert sum(Decimal(each["value"] or 0) for each in shown) == Decimal(views[0]["proposal"]["value"])
    assert (len(shown), views[0]["members"]["pages"]) == (89, 4)


def test_only_the_case_that_holds_is_worked(inquiry_into):
    [side] = opened(inquiry_into(), at("PAID[u,γ]", 3))["sides"]

    assert [(each["applies"], each["condition"], each["working"]) for each in side["formulas"]] == [
        (True, ["1 > 0", "true"], ["1 × 500 × 1"]),
        (False, ["1 ≤ 0", "false"], []),
    ]
    assert side["formulas"][0]["paragraph"]["number"] == "A"


def test_a_missing_value_leads_to_its_empty_cell(inquiry_into):
    inquiry = inquiry_into()

    gap = opened(inquiry, at("SOFAR[u,γ]", 89))["sides"][0]["gap"]

    assert gap["sentence"] == "Q[u,γ] for A at 20:30 on 7 January 2025 has no value in the data."
    assert opened(inquiry, gap["address"])["sides"][0]["origin"]["sentence"] == (
        "The cell is empty in 2.csv, row 91, column Q, and the rules give it no default."
    )


def test_a_default_is_told_from_a_constant(inquiry_into):
    def origin(**terms):
        return opened(inquiry_into(**terms), at("F[u]"))["sides"][0]["origin"]

    assert (
        origin()["sentence"] == "The cell is empty in 3.csv, row 2, column F, so it takes the default that A declares."
    )
    assert origin(constants={"F": 2})["kind"] == "constant"


def test_a_supplied_figure_says_that_it_stands_in_for_its_formula(inquiry_into):
    supplied = "unit,period,PAID\n" + "\n".join(f"A,{period},3" for period in PERIODS)

    [side] = opened(inquiry_into(supplied), at("PAID[u,γ]", 1))["sides"]

    assert (side["formulas"], side["origin"]["row"]["text"]) == ([], "4.csv, row 3, column PAID")
    assert "the data supplies the figure" in side["origin"]["notes"][0]


def test_each_scenario_line_opens_into_the_value_before_it(inquiry_into):
    inquiry = inquiry_into(scenario="P[γ] = P[γ] × 2\nF[u] = 3\nwhen P[γ] > 900: P[γ] = 900")
    view, met = opened(inquiry, {"variable": "P[γ]", "at.period": PERIODS[4]}), []
    while True:
        met.append((view["proposal"]["value"], view["sides"][0]["origin"]["sentence"]))
        if not view["terms"]:
            break
        view = opened(inquiry, view["terms"][-1]["address"])

    assert met == [
        ("8", "Line 3 of the scenario does not apply here, so it keeps the value that it had."),
        ("8", "Line 1 of the scenario sets it: P[γ] = P[γ] × 2"),
        ("4", "It comes from 1.csv, row 6, column P."),
    ]


def test_a_row_is_cited_in_its_own_file_after_a_cut_and_a_join(tmp_path):
    for day in (6, 7):
        rows = "".join(f"{period},{step}\n" for step, period in enumerate(PERIODS) if f"-0{day} " in period)
        (tmp_path / f"day{day}.csv").write_text(f"Made-up prices\n\nperiod,P\n{rows}")
    rules = load_rules(book_of("code", head="outcome X[γ]", A='P[γ]: € "P"\nX[γ]: € "X"\nX[γ] = P[γ]'))
    data = load_data(*sorted(tmp_path.iterdir()))

    view = opened(
        Inquiry.into(rules, rules, data, cut=PERIODS[40:61:20]), {"variable": "P[γ]", "at.period": PERIODS[50]}
    )

    assert view["sides"][0]["origin"]["row"]["text"] == "day7.csv, row 6, column P"
    assert float(view["proposal"]["value"]) == calculate("X", rules, rules, data)["proposal"][50] == 50


@pytest.mark.parametrize(
    "address",
    [
        {},
        at("NONE[u]"),
        at("PAID[u,γ]"),
        at("PAID[u,γ]", 0) | {"at.unit": "B"},
        at("PAID[u,γ]") | {"at.period": "2031-01-01 00:00"},
        at("PAID[u,γ]") | {"at.period": "2025-01-06 00:10"},
        at("TOTAL[u]") | {"term": "1.999"},
        at("TOTAL[u]") | {"term": "x"},
        at("TOTAL[u]") | {"before": "4"},
    ],
)
def test_an_address_that_names_nothing_is_refused(inquiry_into, address):
    with pytest.raises(NoSuchFigureError):
        opened(inquiry_into(), address)
