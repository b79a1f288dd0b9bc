import re

from settlement import limits
from tests.support import CHECKOUT

SIZES = {"": 1, " MB": 10**6, " GB": 10**9}


def test_the_manual_states_every_limit_once_and_as_it_is():
    rows = re.findall(
        r"\| ([\d,]+)( [MG]B)? \| `(\w+)` \|", (CHECKOUT / "docs" / "limits.md").read_text(encoding="utf-8")
    )
    stated = [(name, int(figure.replace(",", "")) * SIZES[size]) for figure, size, name in rows]
    assert sorted(stated) == sorted((name, most) for name, most in vars(limits).items() if name.isupper())
