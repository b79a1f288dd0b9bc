"""Moddesk's commands, as the separate processes that a user starts."""

import os
import re
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from urllib.parse import quote

from django.db import connection

from tests.support import CHECKOUT

# Only a cap on a runaway.
PATIENCE_SECONDS = 180

MANAGE = (sys.executable, CHECKOUT / "manage.py")
_SETTINGS = {"DATABASE_URL", "DJANGO_SETTINGS_MODULE", "MODDESK_HOME", "REDIS_URL"}

# A shell's background job ignores Ctrl-C, and the commands that it starts would inherit that.
signal.signal(signal.SIGINT, signal.default_int_handler)


def eventually(condition):
    """The first true value that `condition` gives."""
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not (value := condition()):
        assert time.monotonic() < deadline, "What the test was waiting for did not happen."
        time.sleep(0.05)
    return value


class Process:
    """A running command. Its environment has none of the site's settings but those given."""

    def __init__(self, *command, cwd=None, user=None, **settings):
        inherited = {name: value for name, value in os.environ.items() if name not in _SETTINGS}
        descriptor, name = tempfile.mkstemp(suffix=".log")
        self._log = Path(name)
        self.popen = subprocess.Popen(
            list(map(str, command)),
            cwd=cwd,
            user=user,
            env=inherited | {name: str(value) for name, value in settings.items()},
            stdin=subprocess.DEVNULL,
            stdout=descriptor,
            stderr=subprocess.STDOUT,
            start_new_session=True,
        )
        os.close(descriptor)

    def __enter__(self):
        return self

    def __exit__(self, kind, error, traceback):
        self.popen.kill()
        self.popen.wait()
        if error is not None:
            print(self.output)
        self._log.unlink()

    @property
    def output(self):
        return self._log.read_text(errors="replace")

    def wait_for(self, pattern):
        """The match of a regular expression, once the command has printed it."""

        def printed():
            has_ended = self.popen.poll() is not None
            match = re.search(pattern, self.output)
            assert match or not has_ended, f"The command ended without printing {pattern}:\n{self.output}"
            return match

        return eventually(printed)

    def wait(self):
        return self.popen.wait(PATIENCE_SECONDS)

    def stop(self, how=signal.SIGINT):
        """Signal the whole group, as Ctrl-C in a terminal does, and give the exit status."""
        os.killpg(self.popen.pid, how)
        return self.wait()


def address_of(demo):
    """Wait for a demo to start, and give its address with no closing slash."""
    return demo.wait_for(r"(?s)(http://127\.0\.0\.1:\d+)/.*Ctrl-C")[1]


def finished(*command, **options):
    """Run a command to its end, and give its exit status and all that it printed."""
    with Process(*command, **options) as process:
        status, output = process.wait(), process.output
    # Pytest shows this if the test fails.
    print(output)
    return status, output


def is_alive(pid):
    """False for a zombie too, since an orphan may never be reaped in a container."""
    try:
        os.kill(pid, 0)
        return not Path("/proc").is_dir() or Path(f"/proc/{pid}/stat").read_text().rpartition(") ")[2][0] != "Z"
    except (FileNotFoundError, ProcessLookupError):
        return False


def url_of_test_database():
    database = {name: quote(str(value), safe="") for name, value in connection.settings_dict.items()}
    if connection.vendor == "sqlite":
        return "sqlite:///{NAME}".format_map(database)
    return "postgres://{USER}:{PASSWORD}@{HOST}:{PORT}/{NAME}".format_map(database)
