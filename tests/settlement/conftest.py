from typing import NamedTuple

import pytest

from settlement import commands


class Printed(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def command(capsys):
    """Runs `checkrules` or `simulate` in this process."""

    def run(*arguments):
        return Printed(commands.main([str(each) for each in arguments]), *capsys.readouterr())

    return run
