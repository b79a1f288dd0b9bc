import re
from itertools import combinations

from moddesk.trying.picture import MOST_ACROSS, MOST_LAYERS, picture_of
from settlement import RuleBook, load_rules
from settlement.engine.reach import reach
from settlement.language.rulebook import BUNDLED


def paragraph(number, *formulas, prose=""):
    names = (each.partition(" =")[0] for each in formulas)
    lines = [*(f'{name}: number "A figure"' for name in names if not name.endswith("0]")), *formulas]
    algebra = "\n".join(each for each in lines if re.search("[:=]", each))
    return f"## {number}\n{prose}\n```formula\n{algebra}\n```\n"


CODE = "".join(
    [
        paragraph("A.1", "IN[γ]", "OTHER[γ]", "SPARE[γ]"),
        paragraph("A.2", "A[γ] = IN[γ]"),
        paragraph("A.3", "B[γ] = A[γ] + C[γ-1]", "C[γ] = B[γ]", "C[0] = 0"),
        paragraph("A.4", "D[γ] = A[γ] + C[γ] + OTHER[γ]"),
        paragraph("A.5", "E[γ] = SPARE[γ]", prose="See A.2."),
        "## A.6\nSee A.2.1, A.20 and BA.2.\n",
    ]
)
OUTCOME = "```formula\noutcome D[γ]\n```\n"


def reach_of(text, code=CODE):
    book = RuleBook.parse(code, name="code")
    return reach(load_rules(book), load_rules(book, RuleBook.parse(text, name="text")))


def effects(found):
    return {each.key.name: (each.effect, each.layer) for each in found.variables}


def test_a_change_reaches_what_is_worked_out_from_it_and_nothing_else():
    found = reach_of(OUTCOME + paragraph("A.2", "A[γ] = IN[γ] × N", "N = 2"))
    downstream = {"B": ("downstream", 2), "C": ("downstream", 3), "D": ("downstream", 4)}
    assert effects(found) == {"N": ("new", 0), "A": ("changed", 1)} | downstream
    assert [(each.number, each.is_set, each.cites) for each in found.paragraphs] == [
        ("A.2", True, ()),
        ("A.3", False, ()),
        ("A.4", False, ()),
        ("A.5", False, ("A.2",)),
    ]
    assert {each.name for each in found.inputs} == {"IN[γ]", "OTHER[γ]"}


def test_a_formula_that_is_only_written_again_touches_no_variable():
    found = reach_of(paragraph("A.2", "A[γ] =  (IN[γ])", prose="New words."))
    assert (found.variables, [each.number for each in found.paragraphs]) == ((), ["A.2", "A.5"])


def test_a_starting_value_is_part_of_its_variable():
    found = reach_of(paragraph("A.3", "B[γ] = A[γ] + C[γ-1]", "C[γ] = B[γ]", "C[0] = 1"))
    assert effects(found) == {"B": ("downstream", 0), "C": ("changed", 1), "D": ("downstream", 2)}
    picture = picture_of(found.variables)
    assert (len(picture.arrows), len(picture.returns)) == (2, 1)


def test_a_circular_definition_can_still_be_drawn():
    found = reach_of(paragraph("A.2", "A[γ] = D[γ]"))
    assert {each.layer for each in found.variables} == {0}
    assert picture_of(found.variables).returns


def test_the_users_of_a_removed_variable_are_downstream_and_not_changed():
    found = effects(reach_of("## A.2\nIntentionally blank."))
    assert (found["A"], found["B"][0], found["D"][0]) == (("removed", 0), "downstream", "downstream")


def test_a_text_with_no_outcome_is_pointed_to_the_editors_button():
    assert "Measure it" in reach_of(paragraph("A.2", "A[γ] = IN[γ] × 2")).obstacle


def test_a_text_with_an_error_still_shows_its_reach_but_no_inputs():
    found = reach_of(OUTCOME + paragraph("A.2", "A[γ] = INN[γ]"))
    assert (set(effects(found)), found.inputs) == (set("ABCD"), ())
    assert "error" in found.obstacle


def test_mod_09_22_changes_one_charge_of_all_that_it_restates_and_every_variable_is_drawn():
    found = reach(load_rules("tsc"), load_rules("tsc", BUNDLED / "amendments/mod_09_22.md"))
    assert [str(each.key) for each in found.own] == ["CDIFFCTWD[Ω,γ,k]"]
    assert [str(each.key) for each in found.downstream if each.is_outcome] == ["CDIFFCTOT[Ω,γ]"]
    picture = picture_of(found.variables)
    assert len(picture.boxes) == len(found.variables)
    assert len(picture.arrows) == sum(len(each.feeds) for each in found.variables)


def test_a_picture_of_200_variables_stays_small_and_loses_none():
    formulas = (f"V{number} = V{max(number - 12, 0)} + V{number // 3}" for number in range(1, 200))
    found = reach_of(paragraph("A.1", "V0 = 2"), paragraph("A.1", "V0 = 1") + paragraph("A.2", *formulas))
    picture = picture_of(found.variables)
    assert sum(len(box.members) for box in picture.boxes) == 200
    assert len(picture.boxes) <= MOST_ACROSS * MOST_LAYERS
    assert picture.width < 800
    for one, other in combinations(picture.boxes, 2):
        assert one.y != other.y or one.x + one.width < other.x or other.x + other.width < one.x


def test_only_the_cases_that_can_move_are_listed_with_the_rewritten_first():
    cases = {"B.1": "IN[γ] > 1: X[γ] = A[γ]", "B.2": "IN[γ] < 0: X[γ] = OTHER[γ]", "B.3": "IN[γ] = 0: X[γ] = 1"}
    written = {number: f"## {number}\n```formula\nwhen {case}\n```\n" for number, case in cases.items()}
    code = CODE + paragraph("B.0", "X[γ]") + "".join(written.values())

    def paragraphs(text):
        return next(each.paragraphs for each in reach_of(text, code).variables if each.key.name == "X")

    doubled = written["B.3"].replace("= 1", "= 2")
    assert paragraphs(doubled) == ("B.3",)
    assert paragraphs(doubled + paragraph("A.2", "A[γ] = 2")) == ("B.3", "B.1")
    assert set(paragraphs(written["B.3"].replace("= 0:", "= 1:"))) == set(cases)
    assert set(paragraphs(paragraph("A.1", "IN[γ] = 3", "OTHER[γ]", "SPARE[γ]"))) == set(cases)
