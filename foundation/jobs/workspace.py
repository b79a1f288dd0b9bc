"""The worker's side of a job: a folder, and a child process that works in it.

Polars can hang after a fork and a thread cannot be stopped, so calculation has a process of its own.
"""

import json
import os
import shutil
import subprocess
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from datetime import timedelta
from pathlib import Path

from foundation.jobs import files
from foundation.jobs.child import PROGRESS, REFUSAL, REPLY, REQUEST, Message, RefusalError

TIME_LIMIT = timedelta(minutes=30)
_HEARTBEAT_SECONDS = 0.5
_IMPORT_ROOT = Path(__file__).resolve().parents[2]


class ChildDiedError(Exception):
    """The child was killed from outside, so another attempt may succeed."""


@dataclass(frozen=True)
class Workspace:
    folder: Path
    heartbeat: Callable[[float | None], None]
    """Takes the progress, if it is known, and raises if the work should stop."""

    def fetch(self, digest: str) -> str:
        """Copy a stored file into the folder, and give its name there."""
        with files.open_stored(digest) as source, (self.folder / digest).open("wb") as target:
            shutil.copyfileobj(source, target)
        self.heartbeat(None)
        return digest

    def keep(self, name: str) -> str:
        """Store a file that the child wrote, and give its hash."""
        self.heartbeat(None)
        with (self.folder / name).open("rb") as content:
            return files.store(content)

    def ask(self, module: str, request: Message) -> Message:
        """Run a module that calls `child.serve`, and give its reply."""
        (self.folder / REQUEST).write_text(json.dumps(request))
        command = [sys.executable, "-P", "-m", module]
        path = os.pathsep.join(filter(None, [str(_IMPORT_ROOT), os.environ.get("PYTHONPATH")]))
        environment = os.environ | {"PYTHONPATH": path}
        with subprocess.Popen(
            command, cwd=self.folder, env=environment, stdin=subprocess.PIPE, start_new_session=True
        ) as child:
            try:
                status = self._wait(child)
            finally:
                child.kill()
        if status < 0:
            raise ChildDiedError(f"{module} was ended by signal {-status}.")
        if status > 0:
            raise subprocess.CalledProcessError(status, command)
        if (self.folder / REFUSAL).exists():
            raise RefusalError(**json.loads((self.folder / REFUSAL).read_bytes()))
        reply: Message = json.loads((self.folder / REPLY).read_bytes())
        return reply

    def _wait(self, child: subprocess.Popen[bytes]) -> int:
        deadline = time.monotonic() + TIME_LIMIT.total_seconds()
        progress = self.folder / PROGRESS
        while time.monotonic() < deadline:
            with suppress(subprocess.TimeoutExpired):
                return child.wait(_HEARTBEAT_SECONDS)
            self.heartbeat(float(progress.read_text()) if progress.exists() else None)
        minutes = TIME_LIMIT // timedelta(minutes=1)
        raise RefusalError(f"This was stopped at the limit of {minutes} minutes. Try it with less data.")
