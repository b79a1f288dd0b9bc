import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from proposals.codes.markup import render
from proposals.codes.redlines import redline
from proposals.codes.typesetting import terms, typeset

TRAP = "<script>alert(1)</script>"


def block(*lines):
    return "\n".join(["```formula", *lines, "```"])


@pytest.mark.parametrize(
    ("line", "html"),
    [
        ("QM[u,γ]", "QM<sub>u,γ</sub>"),
        ("T[Ω,γ,k-1] - T[Ω,γ,0]", "T<sub>Ω,γ,k−1</sub> − T<sub>Ω,γ,0</sub>"),
        ("Sum(k' <= k: Q[k'])", '<span class="sum">Σ</span><sub>k′ ≤ k</sub>(Q<sub>k′</sub>)'),
        ("if A * 2 >= 1", "<i>if</i> A × 2 ≥ 1"),
        ("MAX[A, B]", "MAX[A, B]"),
        ('"Day-ahead X[u]"', '<span class="gloss">&quot;Day-ahead X[u]&quot;</span>'),
        ("MIN[(A[u] ] ]", "MIN[(A<sub>u</sub> ] ]"),
    ],
)
def test_algebra_is_typeset_as_the_codes_print_it(line, html):
    assert typeset(line) == html


@given(st.text("Sum(k<'\":[]γ,-10 #&>"))
def test_typesetting_loses_no_term_and_adds_only_its_own_tags(line):
    assert "".join(terms(line)) == line
    assert "<" not in re.sub(r'</?(sub|i|span)( class="\w+")?>', "", typeset(line))


def test_a_redline_marks_only_the_term_that_changed():
    html = redline(block("T[u] = A[u] + B[u] + C[u]"), block("T[u] = A[u] + B[u] + D[u]"))
    assert re.findall(r"<(ins|del)>(.*?)</\1>", html) == [("del", "C<sub>u</sub>"), ("ins", "D<sub>u</sub>")]


def test_a_redline_shows_formulas_that_were_dropped():
    assert "<del>A = 1</del>" in redline(block("A = 1"), "Intentionally blank.")


@pytest.mark.parametrize(
    "text", [TRAP, f"# {TRAP}", block(TRAP), block(f'"{TRAP}"'), block(f"Sum({TRAP[:8]}: 1)"), f"```\n{TRAP}\n```"]
)
@pytest.mark.parametrize("replacing", [None, block(f"A = {TRAP}")])
def test_html_in_a_rule_book_stays_text(text, replacing):
    html = redline(replacing, text) if replacing else render(text)
    assert "<script" not in html
    assert "&lt;script" in html


def test_a_rule_book_can_neither_load_an_image_nor_link_to_a_script():
    html = render("![a](/picture.png) [b](javascript:alert(1))")
    assert "<img" not in html
    assert 'href="javascript' not in html


def test_clauses_keep_their_numbers():
    assert re.findall(r'<li value="(\d)">', render("3. Third\n7. Seventh")) == ["3", "7"]
