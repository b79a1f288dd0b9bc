"""A backup is a zip of `backup.json`, `database` and `files/HASH`.

A file is stored before any row names it, and is never changed, nor removed while one does. So files that are copied
after the database include all that it needs, and nothing has to stop.
"""

import hashlib
import json
import os
import shutil
import tempfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass
from importlib.metadata import version
from pathlib import Path
from typing import IO, Any
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile

from django.conf import settings
from django.core.management import call_command
from django.db import connection
from django.db.migrations.loader import MigrationLoader
from django.utils import timezone

from foundation.jobs.files import DamagedFileError, open_stored, store
from foundation.jobs.models import Job, Worker
from moddesk.operating import dumps
from moddesk.operating.verifying import Mark, files_to_keep, told

FORMAT = 1
_MANIFEST, _DATABASE, _FILES = "backup.json", "database", "files/"


class BackupError(Exception):
    """The message is for whoever runs the site."""


@dataclass(frozen=True)
class Manifest:
    format: int
    release: str
    taken_at: str
    is_demo: bool
    database: str
    database_hash: str
    migrations: list[str]
    newest_event: dict[str, Any] | None
    files: list[str]

    @property
    def mark(self) -> Mark | None:
        return Mark(**self.newest_event) if self.newest_event else None


def back_up(target: Path, *, is_demo: bool) -> tuple[Manifest, list[str]]:
    """Write a backup, which appears whole or not at all. Files that are damaged are left out, and told of."""
    if target.exists():
        raise BackupError(f"{target} exists, and a backup never replaces anything. Give the name of a new file.")
    # This is read first, so that the copy is sure to have it.
    now, mark = timezone.now(), Mark.newest()
    with tempfile.TemporaryDirectory(dir=target.parent, prefix=".moddesk-") as folder:
        database, draft = Path(folder, _DATABASE), Path(folder, "draft")
        dumps.dump(database)
        draft.touch(mode=0o600)
        with draft.open("wb") as file:
            with ZipFile(file, "w", ZIP_DEFLATED, compresslevel=1) as archive, database.open("rb") as content:
                _add(archive, _DATABASE, content)
                kept, faults = _add_files(archive)
                content.seek(0)
                manifest = Manifest(
                    format=FORMAT,
                    release=version("moddesk"),
                    taken_at=now.isoformat(),
                    is_demo=is_demo,
                    database=connection.display_name,
                    database_hash=_hash(content),
                    migrations=sorted(map(".".join, MigrationLoader(connection).applied_migrations)),
                    newest_event=asdict(mark) if mark else None,
                    files=kept,
                )
                archive.writestr(_MANIFEST, json.dumps(asdict(manifest), indent=1))
            file.flush()
            os.fsync(file.fileno())
        draft.rename(target)
    return manifest, faults


def checked(source: Path) -> Manifest:
    """What a backup says of itself, once all its parts have been read and found to be as it says."""
    with _reading(source) as archive:
        said = json.loads(archive.read(_MANIFEST))
        if said["format"] != FORMAT:
            raise BackupError(f"{source} was written by a later release, {said['release']}. Use that release.")
        manifest = Manifest(**said)
        parts = {_DATABASE: manifest.database_hash} | {_FILES + digest: digest for digest in manifest.files}
        for name, digest in parts.items():
            with archive.open(name) as content:
                if _hash(content) != digest:
                    raise BackupError(f"{source} is damaged: its {name} has been altered. Use another backup.")
    return manifest


def restore(source: Path) -> Manifest:
    """The files go first and the database last, so that a restore which is cut short can simply be repeated."""
    if connection.introspection.table_names():
        raise BackupError(
            "This database is in use: it already has tables. Restore into an empty one, with a new DATABASE_URL or "
            "MODDESK_HOME, before the site is first started."
        )
    manifest = checked(source)
    _check_that_it_fits(manifest)
    with ZipFile(source) as archive, tempfile.TemporaryDirectory(prefix="moddesk-") as folder:
        for digest in manifest.files:
            with archive.open(_FILES + digest) as packed, tempfile.TemporaryFile() as content:
                shutil.copyfileobj(packed, content)
                content.seek(0)
                store(content)
        dumps.load(Path(archive.extract(_DATABASE, folder)))
    call_command("migrate", verbosity=0)
    # The workers of that time are not this site's, so what they held begins again.
    Worker.objects.all().delete()
    Job.objects.filter(state=Job.State.RUNNING).update(state=Job.State.WAITING, claim=None, progress=0, attempts=0)
    return manifest


def _check_that_it_fits(manifest: Manifest) -> None:
    if manifest.database != connection.display_name:
        raise BackupError(
            f"This is a backup of {manifest.database}, and cannot be restored to {connection.display_name}. "
            "Change DATABASE_URL."
        )
    if set(manifest.migrations) - set(map(".".join, MigrationLoader(None).disk_migrations)):
        raise BackupError(f"This backup is from a later release, {manifest.release}. Restore it with that release.")
    if manifest.is_demo and settings.PRODUCTION:
        raise BackupError("This is a backup of the demo, whose accounts cannot exist in production.")


def _add_files(archive: ZipFile) -> tuple[list[str], list[str]]:
    kept, faults = [], []
    for digest, holder in sorted(files_to_keep().items()):
        try:
            with open_stored(digest) as content:
                _add(archive, _FILES + digest, content)
            kept.append(digest)
        except DamagedFileError as error:
            faults += told(error, digest, holder)
    return kept, faults


def _add(archive: ZipFile, name: str, content: IO[bytes]) -> None:
    with archive.open(name, "w", force_zip64=True) as entry:
        shutil.copyfileobj(content, entry)


def _hash(content: Any) -> str:
    return hashlib.file_digest(content, "sha256").hexdigest()


@contextmanager
def _reading(source: Path) -> Iterator[ZipFile]:
    try:
        with ZipFile(source) as archive:
            yield archive
    except (BadZipFile, EOFError, KeyError, NotImplementedError, TypeError, ValueError, zlib.error):
        raise BackupError(f'{source} is damaged, or was not written by "moddesk backup". Use another backup.') from None
