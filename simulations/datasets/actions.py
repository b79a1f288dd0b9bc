"""Each change that a person makes to a dataset."""

import os
from collections.abc import Sequence
from typing import IO

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone

from foundation.accounts.access import require_member
from foundation.accounts.models import User
from foundation.events.history import record
from foundation.jobs.files import store
from foundation.jobs.queue import enqueue
from settlement.wording import listed
from simulations.datasets.jobs import READ
from simulations.datasets.models import Dataset, Upload


def upload_dataset(
    *,
    by: User,
    files: Sequence[tuple[str, IO[bytes]]],
    name: str = "",
    is_made_up: bool = False,
    is_sample: bool = False,
) -> Dataset:
    """Keep named files, private to the uploader's organisation, and have a worker read them."""
    if not files:
        raise ValidationError("Choose at least one file.")
    # The files are stored first, since a slow write must not hold the database's lock.
    uploads = [
        Upload(position=position, name=file_name, hash=store(content), size=content.seek(0, os.SEEK_END))
        for position, (file_name, content) in enumerate(files)
    ]
    with transaction.atomic():
        dataset = Dataset.objects.create(
            name=name or listed((upload.name for upload in uploads), most=2)[:200],
            organisation=by.organisation,
            created_by=by,
            is_made_up=is_made_up or is_sample,
            is_sample=is_sample,
            job=enqueue(READ, by.organisation),
        )
        for upload in uploads:
            upload.dataset = dataset
        Upload.objects.bulk_create(uploads)
        record("dataset.uploaded", dataset, by=by, hashes=[upload.hash for upload in uploads])
    return dataset


@transaction.atomic
def publish_dataset(*, by: User, dataset: Dataset) -> None:
    """Let anyone read, download and run on a dataset. Its runs stay as private as they were."""
    require_member(by, dataset.organisation)
    if not Dataset.objects.ready().contains(dataset):
        raise ValidationError("Only a dataset that has been read can be made public.")
    if Dataset.objects.filter(pk=dataset.pk, published_at=None).update(published_at=timezone.now()):
        record("dataset.published", dataset, by=by)


@transaction.atomic
def withdraw_dataset(*, by: User, dataset: Dataset) -> None:
    """Hide a dataset from other organisations again, and with it every run that uses it."""
    require_member(by, dataset.organisation)
    if Dataset.objects.filter(pk=dataset.pk).exclude(published_at=None).update(published_at=None):
        record("dataset.withdrawn", dataset, by=by)
