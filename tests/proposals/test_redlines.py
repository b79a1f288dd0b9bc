import html
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from proposals.codes.redlines import redline

PROSE = st.lists(st.sampled_from(["pay", "not", "5", "5.5", "<b>", "&", " ", " ", "\n", "\n\n", "(a) "])).map("".join)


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
    ],
)
def test_a_redline_marks_just_what_differs(old, new, expected):
    assert marks(old, new) == expected


@given(PROSE, PROSE)
def test_both_texts_can_be_read_back_from_a_redline(old, new):
    marked = redline(old, new)
    assert "<b>" not in marked
    for text, other in ((old, "ins"), (new, "del")):
        kept = html.unescape(re.sub(rf"<{other}>.*?</{other}>|<[^>]*>", "", marked))
        assert "".join(kept.split()) == "".join(text.split())
