"""Each change that a person makes to a dataset's files and answers."""

import os
from collections.abc import Collection, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import PurePosixPath
from typing import IO

from django.core.exceptions import ValidationError
from django.db import transaction

from foundation.accounts.access import require_member
from foundation.accounts.models import User
from foundation.events.history import record, take_turn
from foundation.jobs.files import store
from foundation.jobs.queue import cancel, enqueue
from settlement import limits
from settlement.data.mapping import Answers, DataMapping
from settlement.wording import listed
from simulations.datasets.jobs import FILES_AT_ONCE, READ
from simulations.datasets.models import Dataset, Revision, Upload

Files = Sequence[tuple[str, IO[bytes]]]


def upload_dataset(
    *,
    by: User,
    files: Files,
    name: str = "",
    is_made_up: bool = False,
    is_sample: bool = False,
    mapping: DataMapping | None = None,
) -> Dataset:
    """Keep named files, private to the uploader's organisation, and have a worker read them."""
    if not files:
        raise ValidationError("Choose at least one file.")
    uploads = _stored(files, is_made_up=is_made_up or is_sample)
    with transaction.atomic():
        dataset = Dataset.objects.create(
            name=name or listed((upload.name for upload in uploads), most=2)[:200],
            organisation=by.organisation,
            created_by=by,
            is_sample=is_sample,
        )
        _attempt(by, dataset, uploads, mapping or DataMapping(), event="dataset.uploaded")
    return dataset


def change_files(
    *, by: User, dataset: Dataset, add: Files = (), remove: Collection[str] = (), is_made_up: bool = False
) -> Revision:
    """Add files and remove others by name. A file takes the place of any that has its name."""
    require_member(by, dataset.organisation)
    added = _stored(add, is_made_up=is_made_up)
    with transaction.atomic():
        latest = _at_rest(dataset)
        held = list(latest.uploads.all())
        if unknown := set(remove) - {upload.name for upload in held}:
            raise ValidationError(f"This dataset has no file called {listed(sorted(unknown), most=3)}.")
        if not added and not remove:
            raise ValidationError("Choose a file to add, or tick one to remove.")
        gone = {*remove, *(upload.name for upload in added)}
        if not (uploads := [upload for upload in held if upload.name not in gone] + added):
            raise ValidationError("A dataset needs at least one file. Add another in place of the last.")
        mapping = DataMapping(tuple(map(_for_other_files, latest.answers.shapes)))
        return _attempt(by, dataset, uploads, mapping, recalled=latest.recalled)


@transaction.atomic
def change_answers(*, by: User, revision: Revision, answers: Sequence[Answers]) -> Revision:
    """Read the latest revision's files again. Each entry takes the place of all the answers for its shape."""
    dataset = revision.dataset
    require_member(by, dataset.organisation)
    latest = _at_rest(dataset)
    if latest != revision:
        raise ValidationError("This dataset has changed since you opened the page. Look again, and then answer.")
    changed = {each.shape for each in answers}
    kept = DataMapping(tuple(each for each in latest.answers.shapes if each.shape not in changed))
    recalled = [shape for shape in latest.recalled if shape not in changed]
    return _attempt(by, dataset, list(latest.uploads.all()), kept.with_answers(*answers), recalled=recalled)


@transaction.atomic
def rename_dataset(*, by: User, dataset: Dataset, name: str) -> None:
    require_member(by, dataset.organisation)
    dataset.name = name.strip()
    dataset.clean_fields(exclude=["public_from", "current", "attempt"])
    dataset.save(update_fields=["name"])
    record("dataset.renamed", dataset, by=by)


@transaction.atomic
def cancel_reading(*, by: User, dataset: Dataset) -> None:
    """Stop reading the latest change. Its files are kept, as those of one that was refused are."""
    require_member(by, dataset.organisation)
    if not cancel(dataset.latest.job):
        raise ValidationError("The reading has already ended.", "not-offered")
    record("dataset.cancelled", dataset, by=by)


@transaction.atomic
def discard_attempt(*, by: User, dataset: Dataset) -> None:
    """Give up a change that was refused, so that the next starts from the current revision."""
    require_member(by, dataset.organisation)
    latest = _at_rest(dataset)
    if not dataset.current:
        raise ValidationError("There is no earlier revision to go back to.", "not-offered")
    if dataset.attempt:
        dataset.attempt = None
        dataset.save(update_fields=["attempt"])
        record("dataset.discarded", dataset, by=by, attempt=str(latest.pk))


def _for_other_files(answers: Answers) -> Answers:
    """What a table covers was said of the earlier files. Said of others, it could turn missing rows into zeros."""
    return replace(answers, covers_from=None, covers_to=None) if answers.covers == "own" else answers.without_cover()


def _stored(files: Files, *, is_made_up: bool) -> list[Upload]:
    """Called before the transaction, since a slow write must not hold the database's lock."""
    sizes = [content.seek(0, os.SEEK_END) for _, content in files]
    if sum(sizes) > limits.DATA_BYTES:
        raise ValidationError(
            f"These files pass the limit of {limits.DATA_BYTES:,} bytes. Make several datasets of them."
        )
    with ThreadPoolExecutor(FILES_AT_ONCE) as pool:
        hashes = list(pool.map(store, (content for _, content in files)))
    uploads: dict[str, Upload] = {}
    for (given, _), size, digest in zip(files, sizes, hashes, strict=True):
        # Two folders may each hold a file of one name, and a browser sends no folder.
        path, name, copy = PurePosixPath(given), given, 1
        while name in uploads:
            copy += 1
            name = f"{path.stem[:230]} ({copy}){path.suffix[:10]}"
        uploads[name] = Upload(name=name, hash=digest, size=size, is_made_up=is_made_up)
    return list(uploads.values())


def _at_rest(dataset: Dataset) -> Revision:
    """Changes take turns, since the later of two that began from one revision would undo the earlier."""
    take_turn()
    dataset.refresh_from_db()
    if not dataset.latest.job.has_ended:
        raise ValidationError(
            "Another change to this dataset is being read. Try again when that has ended.", "not-offered"
        )
    return dataset.latest


def _attempt(
    by: User,
    dataset: Dataset,
    uploads: list[Upload],
    mapping: DataMapping,
    *,
    recalled: Sequence[str] = (),
    event: str = "dataset.revised",
) -> Revision:
    job = enqueue(READ, dataset.organisation)
    revision = dataset.revisions.create(created_by=by, mapping=mapping.as_json(), recalled=list(recalled), job=job)
    Upload.objects.bulk_create(
        Upload(
            revision=revision,
            position=position,
            name=upload.name,
            size=upload.size,
            hash=upload.hash,
            is_made_up=upload.is_made_up,
        )
        for position, upload in enumerate(uploads)
    )
    dataset.attempt = revision
    dataset.save(update_fields=["attempt"])
    record(event, dataset, by=by, hashes=[upload.hash for upload in uploads])
    return revision
