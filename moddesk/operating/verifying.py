"""Checking that the record is as it was written."""

from collections.abc import Iterator
from dataclasses import dataclass

from foundation.events.history import first_broken_link
from foundation.events.models import Event
from foundation.jobs.files import DamagedFileError, all_stored, is_stored, open_stored
from moddesk.operating.references import named_files


@dataclass(frozen=True)
class Mark:
    """The newest event at some time. Kept elsewhere, it vouches for the whole history up to then."""

    position: int
    hash: str

    @classmethod
    def newest(cls) -> "Mark | None":
        event = Event.objects.last()
        return cls(event.position, event.hash) if event else None


def files_to_keep() -> dict[str, str]:
    """Those that the database names and those that storage holds, each with a record that needs it, if any does."""
    named = named_files()
    return dict.fromkeys(all_stored(), "") | named


def faults_in_files(files: dict[str, str]) -> Iterator[str]:
    for digest, holder in sorted(files.items()):
        try:
            open_stored(digest).close()
        except DamagedFileError as error:
            yield from told(error, digest, holder)


def told(error: DamagedFileError, digest: str, holder: str) -> list[str]:
    if holder:
        return [f"{error} It is needed by {holder}."]
    # It may have been tidied away since it was listed.
    return [f"{error} No record was found that needs it."] if is_stored(digest) else []


def faults_in_history(*, since: Mark | None = None) -> Iterator[str]:
    if event := first_broken_link():
        yield f"The history is broken at event {event.position}: it has been altered, or the one before it removed."
    if since and not Event.objects.filter(position=since.position, hash=since.hash).exists():
        yield (
            f"The history no longer has event {since.position} as the backup has it. "
            "It has been cut short or rewritten, or the backup is another site's."
        )
