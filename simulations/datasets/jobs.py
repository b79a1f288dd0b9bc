"""The job that reads a dataset's uploads."""

from foundation.events.history import record, text_hash
from foundation.jobs.kinds import Kind, Publish
from foundation.jobs.models import Job
from foundation.jobs.workspace import Workspace
from simulations.datasets.models import Dataset, StoredTable


def _read(job: Job, workspace: Workspace) -> Publish:
    dataset = Dataset.objects.get(job=job)
    files = [(upload.name, workspace.fetch(upload.hash)) for upload in dataset.uploads.all()]
    reply = workspace.ask("simulations.datasets.reader", {"files": files})
    tables = [
        StoredTable(
            dataset=dataset,
            position=position,
            hash=workspace.keep(table["file"]),
            outline_hash=workspace.keep(table["outline"]),
            **table["description"],
        )
        for position, table in enumerate(reply["tables"])
    ]

    def publish() -> None:
        dataset.is_made_up |= _copies_a_sample(tables)
        dataset.content_hash = text_hash(" ".join(table.hash for table in tables))
        dataset.notes = reply["notes"]
        dataset.save(update_fields=["is_made_up", "content_hash", "notes"])
        StoredTable.objects.bulk_create(tables)
        record("dataset.read", dataset, by=None, content_hash=dataset.content_hash)

    return publish


def _copies_a_sample(tables: list[StoredTable]) -> bool:
    """A sample stays labelled as made up when it is downloaded and uploaded again."""
    fingerprints = {table.fingerprint for table in tables if table.fingerprint}
    return StoredTable.objects.filter(dataset__is_sample=True, fingerprint__in=fingerprints).exists()


def _refused(job: Job) -> None:
    record("dataset.refused", Dataset.objects.get(job=job), by=None)


READ = Kind("datasets.read", work=_read, failed=_refused)
