"""Which stored files the database names. A record that begins to name files must be added here."""

from collections.abc import Iterator
from typing import Any

from django.apps import apps

from foundation.events.models import Event
from foundation.jobs.files import DamagedFileError
from moddesk.entries.models import Batch
from moddesk.entries.zipped.jobs import files_of

# The columns that hold the hash of a stored file.
FIELDS = {
    "codes.Conversion": ("file", "result"),
    "codes.Picture": ("file",),
    "datasets.StoredSeries": ("values_hash", "daily_hash"),
    "datasets.StoredTable": ("hash", "outline_hash"),
    "datasets.Upload": ("hash",),
    "entries.Batch": ("file", "result"),
    "entries.Original": ("file",),
    "register.Attachment": ("hash",),
    "studies.Batch": ("points_hash",),
    "studies.Conclusion": ("findings_hash",),
}


def named_files(*, or_raise: bool = False) -> dict[str, str]:
    """The hash of each, with a record that needs it. Some are named in a stored list, which may be damaged."""
    named = {digest: holder for digest, holder in _references() if digest}
    for batch in Batch.objects.exclude(result=""):
        try:
            named |= {file.hash: f"entries.Batch {batch.pk}" for file in files_of(batch) if file.hash}
        except DamagedFileError:
            # The list is itself among those named, so whoever checks them will report it.
            if or_raise:
                raise
    return named


def _references() -> Iterator[tuple[str, str]]:
    for label, fields in FIELDS.items():
        for key, *digests in _rows(label, *fields):
            yield from ((digest, f"{label} {key}") for digest in digests)
    for key, findings in _rows("runs.Result", "stored_findings"):
        yield from ((digest, f"runs.Result {key}") for digest in _tables_of(findings))
    for key, copy in _rows("evidence.Copy", "content"):
        studies = (study["hash"] for study in copy.get("studies", ()))
        yield from ((digest, f"evidence.Copy {key}") for digest in (*_tables_of(copy["findings"]), *studies))
    for event in Event.objects.filter(kind="draft.imported"):
        yield from ((event.details[name], f"event {event.position}") for name in ("file", "report"))


def _rows(label: str, *fields: str) -> Iterator[tuple[Any, ...]]:
    rows: Iterator[tuple[Any, ...]] = apps.get_model(label)._base_manager.values_list("pk", *fields).iterator(100)
    return rows


def _tables_of(findings: dict[str, Any]) -> Iterator[str]:
    for outcome in findings["outcomes"]:
        yield from outcome["tables"].values()
