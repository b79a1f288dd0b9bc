"""The job that reads a revision's uploads."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

from foundation.events.history import record, text_hash
from foundation.jobs.kinds import Kind, Publish
from foundation.jobs.models import Job
from foundation.jobs.workspace import Workspace
from settlement.data.mapping import DataMapping
from simulations.datasets import memory, reader
from simulations.datasets.models import Dataset, Revision, StoredSeries, StoredTable
from simulations.datasets.variables import vocabulary_for

# One file can be hashed while another waits for the disk.
FILES_AT_ONCE = 4


def _read(job: Job, workspace: Workspace) -> Publish:
    revision = Revision.objects.get(job=job)
    uploads = list(revision.uploads.all())
    fetched = _for_each(Workspace.fetch, workspace, [upload.hash for upload in uploads])
    request = {
        "files": [(upload.name, fetched[upload.hash]) for upload in uploads],
        "mapping": memory.recall(revision).with_answers(*revision.answers.shapes).as_json(),
        "vocabulary": vocabulary_for(revision.created_by).as_json(),
    }
    reply = workspace.ask(reader.read, request)
    written = [each[part] for each in reply["tables"] for part in ("file", "outline")]
    written += [each[part] for each in reply["series"] for part in ("values", "daily")]
    hashes = _for_each(Workspace.keep, workspace, written)
    tables = [
        StoredTable(
            revision=revision,
            position=position,
            hash=hashes[table["file"]],
            outline_hash=hashes[table["outline"]],
            **table["description"],
        )
        for position, table in enumerate(reply["tables"])
    ]
    series = [
        StoredSeries(
            revision=revision,
            position=position,
            values_hash=hashes[each["values"]],
            daily_hash=hashes[each["daily"]],
            **each["description"],
        )
        for position, each in enumerate(reply["series"], 1)
    ]

    def publish() -> None:
        dataset = revision.dataset
        _settle_answers(revision, DataMapping.from_json(reply["mapping"]))
        revision.number = dataset.revisions.exclude(number=None).count() + 1
        revision.is_made_up = any(upload.is_made_up for upload in uploads) or _copies_a_sample(tables)
        revision.content_hash = text_hash(" ".join(table.hash for table in tables))
        revision.notes, revision.groups, revision.doubts = reply["notes"], reply["groups"], reply["doubts"]
        revision.save()
        StoredTable.objects.bulk_create(tables)
        StoredSeries.objects.bulk_create(series)
        record("dataset.read", dataset, by=None, revision=revision.number, content_hash=revision.content_hash)
        memory.remember(revision, since=dataset.current)
        dataset.current, dataset.attempt = revision, None
        dataset.save(update_fields=["current", "attempt"])

    return publish


def _for_each(move: Callable[[Workspace, str], str], workspace: Workspace, names: list[str]) -> dict[str, str]:
    """Fetch or keep several files at once. The heartbeat stays on this thread, which has the database's connection."""
    quiet, pool = replace(workspace, heartbeat=lambda _: None), ThreadPoolExecutor(FILES_AT_ONCE)
    try:
        moving, moved = {name: pool.submit(move, quiet, name) for name in dict.fromkeys(names)}, {}
        for name, future in moving.items():
            moved[name] = future.result()
            workspace.heartbeat(None)
        return moved
    finally:
        pool.shutdown(cancel_futures=True)


def _settle_answers(revision: Revision, met: DataMapping) -> None:
    """Keep the answers for the shapes that were met, and note those that came from memory."""
    given = {answers.shape for answers in revision.answers.shapes}
    revision.recalled += [each.shape for each in met.shapes if each.shape not in given and len(each.as_json()) > 1]
    revision.mapping = met.as_json()


def _copies_a_sample(tables: list[StoredTable]) -> bool:
    """A sample stays labelled as made up when it is downloaded and uploaded again."""
    fingerprints = {table.fingerprint for table in tables if table.fingerprint}
    return StoredTable.objects.filter(revision__dataset__is_sample=True, fingerprint__in=fingerprints).exists()


def _refused(job: Job) -> None:
    revision = Revision.objects.select_related("job").get(job=job)
    if "mapping" in (found := revision.job.cures):
        # Reading may have stopped before it met every shape that has answers.
        _settle_answers(revision, DataMapping.from_json(found["mapping"]).with_answers(*revision.answers.shapes))
        revision.groups = found["groups"]
        revision.save()
    record("dataset.refused", revision.dataset, by=None)


def _is_latest(job: Job) -> bool:
    """Reading an older change again would undo those that came after it."""
    return Dataset.objects.filter(attempt__job=job).exists()


READ = Kind("datasets.read", work=_read, failed=_refused, label="Reading an upload", may_retry=_is_latest)
