import re

from settlement import limits
from tests.support import CHECKOUT

SIZES = {None: 1, "MB": 10**6, "GB": 10**9}
MINUTES = {"minutes": 1, "hours": 60}


def limit_in(figure):
    found = re.fullmatch(r"([\d,]+)(?: ([MG]B)| in (\d+) (minutes|hours))?", figure)
    most = int(found[1].replace(",", "")) * SIZES[found[2]]
    return limits.Rate(most, int(found[3]) * MINUTES[found[4]]) if found[3] else most


def test_the_manual_states_every_limit_once_and_as_it_is_and_its_tables_hold_no_other():
    lines = (CHECKOUT / "docs" / "limits.md").read_text(encoding="utf-8").splitlines()
    rows = [line.strip("| ").split(" | ") for line in lines if line.startswith("| ") and not line.startswith("| Of |")]
    stated = [(name.strip("`"), limit_in(figure)) for _, figure, name in rows]
    assert sorted(stated) == sorted((name, most) for name, most in vars(limits).items() if name.isupper())
