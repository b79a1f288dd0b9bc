"""What `backup`, `restore` and `verify` share."""

import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager

from django.core.management.base import CommandError

from foundation.events.models import Event
from moddesk.operating.backups import BackupError
from moddesk.operating.dumps import DumpError
from moddesk.operating.verifying import Mark, faults_in_files, faults_in_history, files_to_keep
from settlement.wording import counted


@contextmanager
def plain_refusals() -> Iterator[None]:
    try:
        yield
    except (BackupError, DumpError, sqlite3.Error) as error:
        raise CommandError(error) from None
    except OSError as error:
        raise CommandError(f"{error.filename or 'A file'} cannot be used: {error.strerror}.") from None


def verify(*, since: Mark | None) -> str:
    """Say what was found to be sound, or else raise with every fault."""
    files = files_to_keep()
    if faults := [*faults_in_history(since=since), *faults_in_files(files)]:
        raise CommandError("\n".join([f"The site has {counted(len(faults), 'fault')}.", *faults]))
    return f"{counted(len(files), 'file')} and {counted(Event.objects.count(), 'event')} are as they were written."
