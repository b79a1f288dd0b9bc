"""Private Redis and PostgreSQL servers on loopback, which leave any that the machine has alone."""

import os
import shutil
import signal
import socket
import subprocess
import tempfile
from contextlib import ExitStack, contextmanager
from pathlib import Path

from tests.support.processes import Process
from tests.support.programs import require


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


class _Server:
    """Runs for the length of a `with` block, and comes back at the same `url` after an `outage`."""

    user = None

    def __init__(self, port=None):
        self.port = port or free_port()

    def __enter__(self):
        with ExitStack() as stack:
            self.folder = stack.enter_context(tempfile.TemporaryDirectory())
            self._running = stack.enter_context(ExitStack())
            self._prepare()
            self._start()
            self._stack = stack.pop_all()
        return self

    def __exit__(self, *error):
        self._stack.close()

    @contextmanager
    def outage(self):
        self._running.close()
        try:
            yield
        finally:
            self._start()

    def _prepare(self):
        pass

    def _start(self):
        self.process = server = self._running.enter_context(Process(*self._command(), cwd=self.folder, user=self.user))
        self._running.callback(server.wait)
        self._running.callback(server.popen.send_signal, self.crash)
        server.wait_for("(?i)ready to accept connections")


class Redis(_Server):
    """It saves nothing, so it always starts empty."""

    crash = signal.SIGKILL

    @property
    def url(self):
        return f"redis://127.0.0.1:{self.port}/0"

    def _command(self):
        return require("redis-server"), "--bind", "127.0.0.1", "--port", self.port, "--save", ""


class PostgreSQL(_Server):
    # It ends at once, and recovers from its log when it next starts.
    crash = signal.SIGQUIT
    # It will not run as root.
    user = "nobody" if os.geteuid() == 0 else None

    @property
    def url(self):
        return f"postgres://moddesk@127.0.0.1:{self.port}/postgres"

    def _prepare(self):
        self._programs = Path(require("postgres")).resolve().parent
        if self.user:
            shutil.chown(self.folder, self.user)
        initdb = [self._programs / "initdb", "--no-sync", "--auth=trust", "--username=moddesk", "--encoding=UTF8"]
        command = [*initdb, "--no-locale", self.folder]
        subprocess.run(command, cwd=self.folder, user=self.user, stdout=subprocess.DEVNULL, check=True)

    def _command(self):
        folders = ("-D", self.folder, "-k", self.folder)
        return self._programs / "postgres", *folders, "-h", "127.0.0.1", "-p", self.port, "-F"


@contextmanager
def redis_server(port=None):
    """Give the URL of an empty Redis."""
    with Redis(port) as server:
        yield server.url


@contextmanager
def postgresql_server():
    """Give the URL of an empty database."""
    with PostgreSQL() as server:
        yield server.url
