"""Stored files. Each is named by the SHA-256 of its content, so it never changes and can be checked."""

import hashlib
import os
import re
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import datetime
from pathlib import Path
from typing import IO, Any

from django.core.files import File
from django.core.files.storage import FileSystemStorage, default_storage

from foundation.jobs.disks import DiskError

_DIGEST = re.compile("[0-9a-f]{64}")
_DRAFTS = "draft-"
_PART_BYTES = 1 << 23


class StorageAwayError(Exception):
    """Storage cannot be reached, or will not let us in. Nothing is known to be lost."""


class DamagedFileError(Exception):
    """A stored file that is lost, or no longer has the content that its name promises."""


def store(content: IO[bytes]) -> str:
    """Keep a file, and give its hash. Storing it again repairs a damaged copy."""
    digest = _hash(content)
    default_storage.save(_name(digest), File(content))
    return digest


def open_stored(digest: str) -> IO[bytes]:
    try:
        content = default_storage.open(_name(digest))
    except FileNotFoundError:
        raise DamagedFileError(f"The stored file {digest} is missing.") from None
    if _hash(content) != digest:
        content.close()
        raise DamagedFileError(f"The stored file {digest} has been altered.")
    return content


def read_stored(digest: str) -> bytes:
    with open_stored(digest) as content:
        return content.read()


def lend(digest: str, *, at: Path) -> None:
    """Make a stored file readable at a path, once it has been checked. It must not be written to."""
    with open_stored(digest) as content:
        at.unlink(missing_ok=True)
        if isinstance(default_storage, WholeFileStorage):
            at.symlink_to(default_storage.path(_name(digest)))
        else:
            with at.open("wb") as copy:
                shutil.copyfileobj(content, copy)


def is_stored(digest: str) -> bool:
    return default_storage.exists(_name(digest))


def all_stored() -> Iterator[str]:
    """The hash that names each file. Drafts, and documents that are kept only briefly, have no such name."""
    check_storage()
    for folder in default_storage.listdir("")[0]:
        if len(folder) == 2:
            names = default_storage.listdir(folder)[1]
            yield from (name for name in names if _DIGEST.fullmatch(name) and name.startswith(folder))


def remove_if_stored_between(digest: str, *, since: datetime, until: datetime) -> bool:
    """Storing a file again makes it new, so one that a record is about to name is left."""
    if is_old := since <= default_storage.get_modified_time(_name(digest)) < until:
        default_storage.delete(_name(digest))
    return is_old


def remove_old_drafts(*, than: datetime) -> int:
    """Those that a process was writing when it was killed. Gives their number."""
    if not isinstance(default_storage, WholeFileStorage):
        return 0
    count = 0
    for folder in list(Path(default_storage.location).glob(f"*/{_DRAFTS}*")):
        with suppress(FileNotFoundError):
            if folder.stat().st_mtime < than.timestamp():
                shutil.rmtree(folder)
                count += 1
    return count


def check_storage() -> None:
    """Raises `StorageAwayError`."""
    default_storage.check()  # type: ignore[attr-defined]


def _name(digest: str) -> str:
    return f"{digest[:2]}/{digest}"


def _hash(content: IO[bytes]) -> str:
    digest = hashlib.sha256()
    for chunk in File(content).chunks():
        digest.update(chunk)
    content.seek(0)
    return digest.hexdigest()


def _write_through(content: "File[Any]", draft: IO[bytes]) -> None:
    """Have the disk start on each part while the next is copied. Left alone, it would wait for the whole file."""
    while part := content.read(_PART_BYTES):
        draft.write(part)
        if hasattr(os, "posix_fadvise"):
            # Pages that have yet to be written are sent to the disk by this, and stay in memory.
            os.posix_fadvise(draft.fileno(), draft.tell() - len(part), 0, os.POSIX_FADV_DONTNEED)


@contextmanager
def _using_the_disk(*, passing: type[OSError] = DiskError) -> Iterator[None]:
    try:
        yield
    except passing:
        raise
    except OSError as error:
        raise DiskError(error.errno, error.strerror or str(error), error.filename) from error


class WholeFileStorage(FileSystemStorage):
    """Local storage in which a file appears whole or not at all, even if the process dies while writing it."""

    def check(self) -> None:
        with suppress(OSError):
            Path(self.location).mkdir(parents=True, exist_ok=True)
            if os.access(self.location, os.R_OK | os.W_OK | os.X_OK):
                return
        raise StorageAwayError(f"{self.location} cannot be written to. Run Moddesk as the user who owns it.")

    def get_available_name(self, name: str, max_length: int | None = None) -> str:
        return name

    def _open(self, name: str, mode: str = "rb") -> "File[Any]":
        with _using_the_disk(passing=FileNotFoundError):
            return File(Path(self.path(name)).open(mode))

    @_using_the_disk()
    def _save(self, name: str, content: "File[Any]") -> str:
        path = Path(self.path(name))
        path.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=path.parent, prefix=_DRAFTS) as folder:
            with Path(folder, "draft").open("wb") as draft:
                _write_through(content, draft)
                draft.flush()
                os.fsync(draft.fileno())
            Path(draft.name).replace(path)
        # The row that names the file is committed next, and must not outlive it in a power cut.
        descriptor = os.open(path.parent, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
        return name
