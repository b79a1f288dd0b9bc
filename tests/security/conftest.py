import pickle
import sys

import pytest

from tests.support import CHECKOUT
from tests.support.processes import Process

# Only a cap on a runaway.
_LONGEST_TOUR_SECONDS = 900


@pytest.fixture(scope="session")
def tour(tmp_path_factory):
    file = tmp_path_factory.mktemp("security") / "tour"
    with Process(sys.executable, "-m", "tests.security.tour", file, cwd=CHECKOUT) as process:
        assert process.popen.wait(_LONGEST_TOUR_SECONDS) == 0
    return pickle.loads(file.read_bytes())
