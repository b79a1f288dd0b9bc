"""The job that reads a dataset's uploads."""

from foundation.events.history import record, text_hash
from foundation.jobs.kinds import Kind, Publish
from foundation.jobs.models import Job
from foundation.jobs.workspace import Workspace
from simulations.datasets import reader
from simulations.datasets.models import Revision, StoredTable


def _read(job: Job, workspace: Workspace) -> Publish:
    revision = Revision.objects.get(job=job)
    uploads = list(revision.uploads.all())
    files = [(upload.name, workspace.fetch(upload.hash)) for upload in uploads]
    reply = workspace.ask(reader.read, {"files": files})
    tables = [
        StoredTable(
            revision=revision,
            position=position,
            hash=workspace.keep(table["file"]),
            outline_hash=workspace.keep(table["outline"]),
            **table["description"],
        )
        for position, table in enumerate(reply["tables"])
    ]

    def publish() -> None:
        dataset = revision.dataset
        revision.number = dataset.revisions.exclude(number=None).count() + 1
        revision.is_made_up = any(upload.is_made_up for upload in uploads) or _copies_a_sample(tables)
        revision.content_hash = text_hash(" ".join(table.hash for table in tables))
        revision.notes = reply["notes"]
        revision.save()
        dataset.current, dataset.attempt = revision, None
        dataset.save(update_fields=["current", "attempt"])
        StoredTable.objects.bulk_create(tables)
        record("dataset.read", dataset, by=None, revision=revision.number, content_hash=revision.content_hash)

    return publish


def _copies_a_sample(tables: list[StoredTable]) -> bool:
    """A sample stays labelled as made up when it is downloaded and uploaded again."""
    fingerprints = {table.fingerprint for table in tables if table.fingerprint}
    return StoredTable.objects.filter(revision__dataset__is_sample=True, fingerprint__in=fingerprints).exists()


def _refused(job: Job) -> None:
    record("dataset.refused", Revision.objects.get(job=job).dataset, by=None)


READ = Kind("datasets.read", work=_read, failed=_refused)
