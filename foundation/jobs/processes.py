"""Child processes, as the worker sees them.

Polars can hang after a fork and a thread cannot be stopped, so calculation has a process of its own. Starting one takes
longer than most jobs do, so a worker starts one before it is needed, and keeps it for the next job.
"""

import atexit
import json
import os
import selectors
import subprocess
import sys
import threading
from collections import deque
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

from foundation.jobs.child import READY, Work
from foundation.jobs.disks import DiskError

_IMPORT_ROOT = Path(__file__).resolve().parents[2]
_COMMAND = (sys.executable, "-P", "-c", "from foundation.jobs.child import serve; serve()")


class ChildDiedError(Exception):
    """The child was killed from outside, so another attempt may succeed."""


def resident_bytes(pid: int) -> int:
    """Zero where the system does not say."""
    with suppress(OSError):
        return int(Path(f"/proc/{pid}/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE")
    return 0


class Child:
    def __init__(self, *, importing: Sequence[str] = ()) -> None:
        """It imports some modules while it waits for work."""
        self._command = [*_COMMAND, *importing]
        self._start()

    def _start(self) -> None:
        path = os.pathsep.join(filter(None, [str(_IMPORT_ROOT), os.environ.get("PYTHONPATH")]))
        self._process = subprocess.Popen(
            self._command,
            cwd="/",
            env=os.environ | {"PYTHONPATH": path},
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            bufsize=0,
            start_new_session=True,
        )
        assert self._process.stdin
        assert self._process.stdout
        self._orders, self._answers = self._process.stdin, self._process.stdout
        self._answer = READY

    @property
    def is_ready(self) -> bool:
        return self._answer == READY and self._process.poll() is None

    @property
    def resident_bytes(self) -> int:
        return resident_bytes(self._process.pid)

    def begin(self, work: Work, folder: Path) -> None:
        self._answer = b""
        # If it has just died, waiting for it will say so.
        with suppress(BrokenPipeError):
            self._orders.write(json.dumps([str(folder), f"{work.__module__}:{work.__name__}"]).encode() + b"\n")

    def finishes_within(self, seconds: float) -> bool:
        with selectors.DefaultSelector() as selector:
            selector.register(self._answers, selectors.EVENT_READ)
            if not selector.select(seconds):
                return False
        self._answer = self._answers.readline()
        if self._answer:
            return True
        if (status := self._process.wait()) < 0:
            raise ChildDiedError(f"The child process was ended by signal {-status}.")
        if status == os.EX_IOERR:
            raise DiskError("The child process could not use its folder. Look for a full disk at TMPDIR.")
        raise subprocess.CalledProcessError(status, _COMMAND)

    def kill(self) -> None:
        with self._process:
            self._process.kill()

    def restart(self) -> None:
        """Stop its work, and be ready for more."""
        self.kill()
        self._start()


_idle: deque[Child] = deque()
_warm_modules: list[str] = []
_lock = threading.Lock()


@contextmanager
def child_kept_warm(*modules: str) -> Iterator[None]:
    """Have a child ready that has imported some modules, and replace it when it is spent, until the block ends."""
    _warm_modules[:] = modules
    try:
        _replenish()
        yield
    finally:
        _warm_modules.clear()
        dismiss_idle()


@contextmanager
def borrowed_child() -> Iterator[Child]:
    """A child for one piece of work. If the block ends while it is still at work, it is killed."""
    child = _take_idle() or Child()
    try:
        yield child
    finally:
        if child.is_ready:
            _idle.append(child)
        else:
            child.kill()
            _replenish()


def _replenish() -> None:
    with _lock:
        if _warm_modules and not _idle:
            # If it cannot start now, the next job will try again, and be told why.
            with suppress(OSError):
                _idle.appendleft(Child(importing=_warm_modules))


def _take_idle() -> Child | None:
    with _lock, suppress(IndexError):
        while not (child := _idle.pop()).is_ready:
            child.kill()
        return child
    return None


@atexit.register
def dismiss_idle() -> None:
    while child := _take_idle():
        child.kill()
