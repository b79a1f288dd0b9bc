from fractions import Fraction
from textwrap import dedent

import pytest

from settlement import RuleBook, SettlementError, calculate, compare, load_data, load_rules
from settlement.language.rulebook import BUNDLED
from settlement.trying.cases import Case, Size, usual_size
from settlement.trying.questions import BeyondError, Question, calculated
from settlement.trying.search import search
from settlement.trying.sheets import Deadline, OutOfTimeError, Sheet
from settlement.trying.values import read_number, read_time, read_value, write_value
from settlement.trying.working import results, steps

AMPLE = 600


def bundled(name):
    code = "cmc" if name.startswith("cmc") else "tsc"
    return load_rules(code), load_rules(code, BUNDLED / "amendments" / f"{name}.md")


def made_up(statements):
    rules = load_rules(RuleBook.parse(f"## A.1\n```formula\n{dedent(statements)}\n```\n"))
    assert not [each for each in rules.findings if each.severity == "error"]
    return rules, rules


def sheet_of(rules, about, *texts, typed=None, seconds=AMPLE, **size):
    case = Case(Question(*rules, about, typed), Size(**size))
    typing = zip(case.cells, texts, strict=True)
    values = {cell: read_value(text, cell.variable.type.kind) for cell, text in typing if text}
    return Sheet(case, values, Deadline(seconds))


def figures(sheet):
    return [(each.baseline, each.proposal) for each in results(sheet)]


def dataset_of(case, values, folder):
    """The same case as files, for a real run."""
    times = [write_value(case.market.timeline.moment(each)) for each in range(case.size.periods)]
    files = {
        "market": [
            "unit,cmu,participant,period",
            *(f"U{unit},C,P,{time}" for unit in range(case.size.units) for time in times),
        ]
    }
    for index in case.question.lists:
        files[index.key] = [",".join([*index.owner.keys, index.key])]
    coarse = {"month": "2025-01", "capacity_year": "2024/25", "billing_period": "2025-01-12"}
    for cell, value in values.items():
        known = {"unit": f"U{cell.entity}", "cmu": "C", "period": times[cell.time], "day": "2025-01-15"}
        keys = cell.variable.shape.keys
        lines = files.setdefault(str(cell.key), [",".join([*keys, cell.key.name])])
        lines.append(",".join([*((known | coarse).get(key, str(cell.row + 1)) for key in keys), write_value(value)]))
    for number, lines in enumerate(each for each in files.values() if len(each) > 1):
        (folder / f"{number}.csv").write_text("\n".join(lines))
    return load_data(folder)


def test_four_values_show_that_a_partly_available_unit_pays_nothing():
    rules = bundled("non_performance")
    first = str(calculated(*rules)[0][0].key)
    sheet = sheet_of(rules, first, "100", "60", "60", "60")
    assert [cell.name for cell in sheet.case.cells] == ["QCOB[Ω,γ]", "QAVAILO[u,γ]", "QD[u,γ]", "QDIFFTRACK[Ω,γ]"]
    assert figures(sheet) == [(40, 0)]
    assert steps(sheet)[-1].lines == [
        "Max(Max(100 - 60, Min(60, 100), 0) - 60, 0)",
        "Max(Max(40, 60, 0) - 60, 0)",
        "Max(60 - 60, 0)",
        "Max(0, 0)",
    ]


def test_a_variable_that_only_the_proposal_has_may_be_typed():
    typed = ["QDIFFTRACK[Ω,γ]", "QD[Ω,γ]"]
    sheet = sheet_of(bundled("non_performance"), "QDIFFCNP[Ω,γ]", "100", "60", "90", "60", typed=typed)
    assert sheet.case.cells[2].name == "QD[Ω,γ]"
    assert figures(sheet) == [(40, 30)]


@pytest.mark.parametrize(
    ("name", "variable"),
    [("mod_09_22", "CDIFFCTWD[Ω,γ,k]"), ("mod_07_24_v2", "CTEGAC[u,d]"), ("cmc_08_19", "GDRCN[u]")],
)
def test_a_case_gives_the_figures_of_a_run_on_the_same_values(name, variable, tmp_path):
    rules = bundled(name)
    case = Case(Question(*rules, variable, ()), Size(periods=2, rows=2, units=2))
    special = {"PSTR": 5, "PIMB": 4 if name == "mod_09_22" else 90, "QTID": 0, "QCOB": 900, "qAA": 900, "GDRCE": 0}
    special |= {"NDRVE": 90_000}
    values = {}
    for number, cell in enumerate(case.cells):
        by_kind = {
            "flag": cell.key.name == "AGU" or (cell.key.name != "UNDERTEST" and cell.entity == cell.row),
            "time": Size().start.replace(hour=9 - cell.row),
        }
        values[cell] = by_kind.get(cell.variable.type.kind, Fraction(special.get(cell.key.name, 11 + number * 7 % 30)))
    ours = [float(each or 0) for pair in figures(Sheet(case, values, Deadline(AMPLE))) for each in pair]
    run = calculate(variable, *rules, dataset_of(case, values, tmp_path))
    run = run.sort([each for each in ("unit", "period", "trade") if each in run.columns])
    assert ours == pytest.approx([each or 0 for row in run.select("baseline", "proposal").rows() for each in row])
    assert ours[::2] != ours[1::2]


@pytest.mark.parametrize("name", ["mod_05_24", "mod_07_24_v2", "mod_09_22", "cmc_08_19"])
def test_every_bundled_formula_can_be_worked_out(name):
    rules = bundled(name)
    changed, others = calculated(*rules)
    for variable in changed + (others if name == "mod_05_24" else []):
        case = Case(Question(*rules, str(variable.key), ()), Size(periods=2))
        by_kind = {"flag": True, "time": Size().start, "number": Fraction(10)}
        values = {cell: by_kind[cell.variable.type.kind] for cell in case.cells}
        values |= {cell: False for cell in case.cells if cell.key.name in ("AUTOPRODUCER", "UNDERTEST")}
        sheet = Sheet(case, values, Deadline(AMPLE))
        assert variable.key in [each.variable.key for each in steps(sheet)]
        assert not [cause for each in results(sheet) for cause in each.causes]


RATIO = 'A: number "A"\nB: number "B" default 4\nX: number "X"\nX = if A > 0 then (A - -1) / B else 0'


def test_an_empty_value_takes_its_default_or_is_missing_with_a_cause():
    assert figures(sheet_of(made_up(RATIO), "X", "1", "")) == [(Fraction(1, 2), Fraction(1, 2))]
    assert results(sheet_of(made_up(RATIO), "X", "", "1"))[0].causes == ["No value is typed for A"]
    assert "divides by zero" in results(sheet_of(made_up(RATIO), "X", "1", "0"))[0].causes[0]


def test_the_working_keeps_brackets_and_shows_only_the_branch_taken():
    assert "if true then (1 - (-1)) / 4 else …" in steps(sheet_of(made_up(RATIO), "X", "1", ""))[0].lines
    assert steps(sheet_of(made_up(RATIO), "X", "-1", ""))[0].lines[0] == "if -1 > 0 then … else 0"


def test_figures_that_grow_without_bound_are_refused():
    squares = "\n".join(f'X{n}: number "X"\nX{n} = X{n - 1} × X{n - 1}' for n in range(1, 40))
    for start in ("3", "0.3"):
        with pytest.raises(BeyondError, match="too many digits"):
            results(sheet_of(made_up(f'X0: number "X"\n{squares}'), "X39", start, typed=()))


def test_a_long_chain_of_formulas_is_refused():
    chain = "\n".join(f'X{n}: number "X"\nX{n} = X{n - 1} + 1' for n in range(1, 600))
    with pytest.raises(BeyondError, match="one inside another"):
        results(sheet_of(made_up(f'X0: number "X"\n{chain}'), "X599", "1", typed=()))


def test_a_case_with_too_many_values_is_refused():
    with pytest.raises(BeyondError, match="at most 70"):
        Case(Question(*bundled("mod_09_22"), "CDIFFCTOT[Ω,γ]", ()), Size(periods=4, rows=4))


def test_an_input_that_the_sides_declare_differently_is_refused():
    sides = [made_up(f'A: {kind} "A"\nX: flag "X"\nX = Given(A)')[0] for kind in ("number", "flag")]
    with pytest.raises(BeyondError, match="declare A differently"):
        Case(Question(*sides, "X"), Size())


def test_work_stops_at_its_deadline():
    with pytest.raises(OutOfTimeError):
        results(sheet_of(made_up(RATIO), "X", "1", "1", seconds=0))
    late = search(Question(*bundled("non_performance"), 3, ()), {}, Deadline(0))
    assert (late.ran_out_of_time, late.tried, late.counterexample) == (True, 0, None)


@pytest.mark.parametrize("text", ["1,5", "1,000", "ten", "60 MWh", "1e9", ".", "-", "٣", "1" * 15, "0.0000000001"])
def test_a_doubtful_number_is_refused(text):
    with pytest.raises(SettlementError):
        read_number(text)


@pytest.mark.parametrize(("text", "written"), [("−12.50", "-12.5"), ("20%", "0.2"), (".5", "0.5"), ("100", "100")])
def test_a_number_is_read_exactly(text, written):
    assert write_value(read_number(text)) == written


def test_the_third_claim_has_a_round_counterexample_that_a_run_confirms(tmp_path):
    rules = bundled("non_performance")
    case, values = search(Question(*rules, 3, ()), {}, Deadline(AMPLE)).counterexample
    assert all(value % 50 == 0 for value in values.values())
    assert search(Question(*rules, 3, ()), {}, Deadline(AMPLE)).counterexample[1] == values

    dataset_of(case, values, tmp_path)
    (tmp_path / "trades.csv").write_text("cmu,period,trade,TTRADE\nOther,2025-01-15 17:00,1,2025-01-15 09:00")
    data = load_data(tmp_path)
    unread = ["PIMB[γ]", "PSTR[m]", "PTDA[γ]", "PTID[Ω,γ,k]", "PTB[Ω,γ,k]", "CSLLB[Ω,b]", "CSLLA[Ω,y]"]
    run = compare(*rules, data, scenario=[f"{each} = 0" for each in unread], allow_gaps=True)
    assert run.claims[2].failures == 1


def test_a_claim_that_only_two_units_can_break_is_broken():
    case, _ = search(Question(*bundled("mod_07_24_v2"), 2, ()), {}, Deadline(AMPLE)).counterexample
    assert case.size.units == 2


@pytest.mark.parametrize("test", ["QCOB[Ω,γ] < 5", "0 < QCOB[Ω,γ] < 3", "177 < QCOB[Ω,γ] and QCOB[Ω,γ] < 190"])
def test_a_claim_that_fails_only_beside_a_threshold_is_broken(test):
    text = f"""```formula
claim "Under 100" for Ω,γ: CRELIEF[Ω,γ] < 100
```
## F.30
```formula
CRELIEF[Ω,γ]: € "Relief"
CRELIEF[Ω,γ] = if {test} then -CDIFFCNP[Ω,γ] / 2 else 0
```"""
    question = Question(load_rules("tsc"), load_rules("tsc", RuleBook.parse(text)), 1, ())
    assert search(question, {}, Deadline(AMPLE)).counterexample


def test_a_true_claim_has_no_counterexample_and_not_every_case_tests_it():
    outcome = search(Question(*bundled("non_performance"), 1, ()), {}, Deadline(AMPLE), most=300)
    assert outcome.counterexample is None
    assert 0 < outcome.tested < outcome.tried <= 300


def test_a_search_keeps_within_its_ranges():
    question = Question(*bundled("non_performance"), 3, ())
    ranges = {each.key: (Fraction(13), Fraction(17)) for each in question.inputs}
    _, values = search(question, ranges, Deadline(AMPLE)).counterexample
    assert all(13 <= value <= 17 for value in values.values())


@pytest.mark.parametrize(("term", "periods"), [("A[u,γ']", 2), ("A[u,γ'-1]", 3)])
def test_a_case_starts_long_enough_for_its_window(term, periods):
    rules = made_up(f'A[u,γ]: number "A"\nX[u,γ]: number "X"\nX[u,γ] = Sum(γ-2 < γ\' <= γ: {term})')
    assert usual_size(Question(*rules, "X")).periods == periods


@pytest.mark.parametrize(("periods", "expected"), [(1, None), (2, 5)])
def test_a_window_has_a_value_only_where_the_case_is_long_enough(periods, expected):
    rules = made_up("""
        index j "Jurisdiction" key jurisdiction groups u
        A[u,γ]: number "A"
        X[j,γ]: number "X"
        X[j,γ] = Sqrt(Sum(γ-2 < γ' <= γ: Sum(u in j: Power(A[u,γ'], 2))))
    """)

    found, _ = figures(sheet_of(rules, "X", *["3", "4"][:periods], periods=periods))[-1]

    assert (found if isinstance(found, Fraction) else None) == expected


def test_a_value_is_written_as_a_run_would_round_it_and_a_time_has_an_offset_only_where_it_needs_one():
    assert [write_value(Fraction(each, 10**10)) for each in (25, -25, -4)] == ["0.000000003", "-0.000000003", "0"]
    for text in ("2025-10-15 17:00", "2025-10-26 01:30+01:00", "2025-10-26 01:30+00:00"):
        assert write_value(read_time(text)) == text


def test_a_step_cites_the_paragraph_of_the_case_that_applies():
    case = Case(Question(*bundled("cmc_08_19"), "GDRCN[u]"), Size())
    values = {cell: True if cell.name == "VU[u]" else Fraction(1) for cell in case.cells if cell.name != "AGU[u]"}
    assert {step.paragraph for step in steps(Sheet(case, values, Deadline(AMPLE)))} == {"E.8.2.5"}
    assert not case.question.has_time
