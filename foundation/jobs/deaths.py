"""Knowing at once that a worker has died.

Each worker locks a file in the site's folder, and only the end of its process lets go. So any worker that shares the
folder, or is started in its place, need not wait for its heartbeat to grow old.
"""

import fcntl
import shutil
import tempfile
import uuid
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from django.conf import settings


def hold_lock(worker: uuid.UUID) -> None:
    """Until this process ends. Where the folder cannot have one, the heartbeat is enough."""
    with suppress(OSError):
        _folder().mkdir(exist_ok=True)
        descriptor, draft = tempfile.mkstemp(dir=_folder(), suffix=".draft")
        fcntl.flock(descriptor, fcntl.LOCK_EX)
        # It has its name only once it is locked, or another worker could take this one for dead.
        Path(draft).rename(_folder() / f"{worker}.lock")


def dead_workers() -> Iterator[uuid.UUID]:
    for lock in sorted(_folder().glob("*.lock")):
        # A stray file must not stop every sweep.
        with suppress(ValueError):
            if _is_free(lock):
                yield uuid.UUID(lock.stem)


def scratch_folder(worker: uuid.UUID | None) -> "tempfile.TemporaryDirectory[str]":
    return tempfile.TemporaryDirectory(prefix=f"moddesk-{worker}-")


def clear_up_after(worker: uuid.UUID) -> None:
    for folder in Path(tempfile.gettempdir()).glob(f"moddesk-{worker}-*"):
        shutil.rmtree(folder, ignore_errors=True)
    (_folder() / f"{worker}.lock").unlink(missing_ok=True)


def _folder() -> Path:
    return Path(settings.HOME, "workers")


def _is_free(lock: Path) -> bool:
    try:
        with lock.open() as file:
            fcntl.flock(file, fcntl.LOCK_SH | fcntl.LOCK_NB)
    except OSError:
        return False
    return True
