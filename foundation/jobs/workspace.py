"""The worker's side of a job: a folder, and a child process that works in it."""

import json
import os
import subprocess
import time
from collections.abc import Callable
from contextlib import nullcontext
from dataclasses import dataclass
from datetime import timedelta
from pathlib import Path

from foundation.jobs import files
from foundation.jobs.child import FAULT, PROGRESS, REFUSAL, REPLY, REQUEST, Message, RefusalError, Work
from foundation.jobs.processes import Child, borrowed_child, resident_bytes
from settlement import limits

TIME_LIMIT = timedelta(minutes=limits.JOB_MINUTES)
_HEARTBEAT_SECONDS = 0.5


@dataclass(frozen=True)
class Workspace:
    folder: Path
    heartbeat: Callable[[float | None], None]
    """Takes the progress, if it is known, and raises if the work should stop."""
    child: Child | None = None
    """One that is kept for this folder alone, and so can remember what it has read."""

    def fetch(self, digest: str) -> str:
        """Put a stored file in the folder, for reading only, and give its name there."""
        files.lend(digest, at=self.folder / digest)
        self.heartbeat(None)
        return digest

    def keep(self, name: str) -> str:
        """Store a file that the child wrote, and give its hash."""
        self.heartbeat(None)
        with (self.folder / name).open("rb") as content:
            return files.store(content)

    def ask(self, work: Work, request: Message) -> Message:
        """Call a function in a child process, and give its reply. Its module must not need Django."""
        (self.folder / REQUEST).write_text(json.dumps(request))
        (self.folder / REFUSAL).unlink(missing_ok=True)
        with nullcontext(self.child) if self.child else borrowed_child() as child:
            child.begin(work, self.folder)
            try:
                self._wait(child)
            except subprocess.CalledProcessError as error:
                if (fault := self.folder / FAULT).exists():
                    error.add_note(fault.read_text())
                raise
        if (self.folder / REFUSAL).exists():
            raise RefusalError(**json.loads((self.folder / REFUSAL).read_bytes()))
        reply: Message = json.loads((self.folder / REPLY).read_bytes())
        return reply

    def pulse(self) -> Callable[[], None]:
        """For work that needs the database, and so has no child. Called often, it holds the work to the same limits."""
        deadline = time.monotonic() + TIME_LIMIT.total_seconds()

        def beat() -> None:
            if refusal := _limit_passed(resident_bytes(os.getpid()), deadline=deadline):
                raise refusal
            self.heartbeat(None)

        return beat

    def _wait(self, child: Child) -> None:
        deadline = time.monotonic() + TIME_LIMIT.total_seconds()
        progress = self.folder / PROGRESS
        while not child.finishes_within(_HEARTBEAT_SECONDS):
            if refusal := _limit_passed(child.resident_bytes, deadline=deadline):
                child.restart()
                raise refusal
            self.heartbeat(float(progress.read_text()) if progress.exists() else None)


def _limit_passed(resident: int, *, deadline: float) -> RefusalError | None:
    # Polars reserves far more address space than it uses, so a limit that the system set on that would be no guide.
    if resident > limits.JOB_MEMORY_BYTES:
        limit = f"{limits.JOB_MEMORY_BYTES / 1e9:g} GB of memory"
    elif time.monotonic() > deadline:
        limit = f"{TIME_LIMIT // timedelta(minutes=1)} minutes"
    else:
        return None
    return RefusalError(f"This was stopped at the limit of {limit}. Try it with less data.")
