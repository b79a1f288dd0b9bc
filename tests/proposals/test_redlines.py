import html
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from proposals.codes.redlines import redline

PROSE = st.lists(st.sampled_from(["pay", "not", "5", "5.5", "<b>", "&", " ", " ", "\n", "\n\n", "(a) "])).map("".join)
TERMS = ["A", "B", "=", "=", "1", ".", "5", "+", " < ", "(", ")", '"<b>"', "#", " ", " ", "\n", "\n  "]
ALGEBRA = st.lists(st.sampled_from(TERMS)).map(lambda terms: "".join(["A = ", *terms]))


def algebra(text):
    return f"```formula\n{text}\n```"


def marks(old, new):
    return re.findall(r"<(ins|del)>(.*?)</\1>", redline(old, new))


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        (
            "It shall pay €1,000.50 at once.",
            "It shall pay €1,000.05 at once.",
            [("del", "1,000.50"), ("ins", "1,000.05")],
        ),
        ("## A.1 Old title\nWords.", "## A.1 New title\nWords.", [("del", "Old"), ("ins", "New")]),
        ("It is paid\nat once.", "It is\npaid at once.", []),
        ("(a) First;\n(b) last.", "(a) First;\n(aa) between;\n(b) last.", [("ins", "(aa) between;")]),
        (
            "```formula\nA = B[u] + 1\n```",
            "```formula\nA = B[v] + 1\n```",
            [("del", "B<sub>u</sub>"), ("ins", "B<sub>v</sub>")],
        ),
        (algebra("A = 1.25 × B"), algebra("A = 1.5 × B"), [("del", "1.25"), ("ins", "1.5")]),
        (algebra("A = B[u,γ] * C - D"), algebra("A =\n    B[u, γ]×C\n    − D"), []),
        (algebra("A = B + C + D"), algebra("A = B\n    + X + D"), [("del", "C"), ("ins", "X")]),
        (algebra("A = B"), algebra("A = Max(B, C, D, E, 0)"), [("ins", "Max("), ("ins", ", C, D, E, 0)")]),
        (algebra("A = X + 1\nB = X + 2"), algebra("B = X + 3"), [("del", "A = X + 1"), ("del", "2"), ("ins", "3")]),
    ],
)
def test_a_redline_marks_just_what_differs(old, new, expected):
    assert marks(old, new) == expected


@given(st.tuples(PROSE, PROSE, st.just(str)) | st.tuples(ALGEBRA, ALGEBRA, st.just(algebra)))
def test_both_texts_can_be_read_back_from_a_redline(texts):
    old, new, written = texts
    marked = redline(written(old), written(new))
    assert "<b>" not in marked
    for text, other in ((old, "ins"), (new, "del")):
        kept = html.unescape(re.sub(rf"<{other}>.*?</{other}>|<[^>]*>", "", marked))
        assert "".join(kept.split()) == "".join(text.split())
