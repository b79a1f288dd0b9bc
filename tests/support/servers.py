"""Private Redis and PostgreSQL servers on loopback, which leave any that the machine has alone."""

import os
import shutil
import signal
import socket
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path

from tests.support.processes import Process
from tests.support.programs import require


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


@contextmanager
def redis_server(port=None):
    """Give the URL of an empty Redis."""
    port = port or free_port()
    command = (require("redis-server"), "--bind", "127.0.0.1", "--port", port, "--save", "")
    with tempfile.TemporaryDirectory() as folder, Process(*command, cwd=folder) as server:
        server.wait_for("Ready to accept connections")
        yield f"redis://127.0.0.1:{port}/0"


@contextmanager
def postgresql_server():
    """Give the URL of an empty database."""
    programs, port = Path(require("postgres")).resolve().parent, free_port()
    # PostgreSQL will not run as root.
    user = "nobody" if os.geteuid() == 0 else None
    with tempfile.TemporaryDirectory() as folder:
        if user:
            shutil.chown(folder, user)
        initdb = [programs / "initdb", "--no-sync", "--auth=trust", "--username=moddesk", "--encoding=UTF8"]
        subprocess.run([*initdb, "--no-locale", folder], cwd=folder, user=user, stdout=subprocess.DEVNULL, check=True)
        command = (programs / "postgres", "-D", folder, "-k", folder, "-h", "127.0.0.1", "-p", port, "-F")
        with Process(*command, cwd=folder, user=user) as server:
            server.wait_for("ready to accept connections")
            try:
                yield f"postgres://moddesk@127.0.0.1:{port}/postgres"
            finally:
                server.popen.send_signal(signal.SIGINT)
                server.wait()
