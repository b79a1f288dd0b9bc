import pytest

from tests.limits.capped import findings_of
from tests.limits.oversize import CASES


@pytest.fixture(scope="module")
def refusals(tmp_path_factory):
    """What was said of each input. One that kills the process has the end of its output, and the rest go on."""
    folder, said = tmp_path_factory.mktemp("oversize"), {}
    while left := [name for name in CASES if name not in said]:
        found, output = findings_of("oversize", folder, *left)
        said |= found
        if unanswered := [name for name in left if name not in found]:
            assert found or len(left) < len(CASES), output
            said[unanswered[0]] = {"death": output}
    return said


@pytest.mark.parametrize("name", CASES)
def test_an_input_past_a_limit_is_answered_within_the_caps_and_the_limit_is_named(refusals, name):
    assert "death" not in refusals[name]
    for words in CASES[name][1:]:
        assert words in refusals[name]["said"]
