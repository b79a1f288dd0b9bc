"""Each change to who may see a dataset."""

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone

from foundation.accounts.access import require_member
from foundation.accounts.models import Organisation, User
from foundation.events.history import record, take_turn
from simulations.datasets.models import Dataset


@transaction.atomic
def publish_dataset(*, by: User, dataset: Dataset, with_earlier: bool = False) -> None:
    """Let anyone read, download and run on a dataset. Its runs stay as private as they were."""
    first = _first_to_open(by, dataset, with_earlier=with_earlier)
    if dataset.public_from is None or first < dataset.public_from:
        dataset.published_at, dataset.public_from = dataset.published_at or timezone.now(), first
        dataset.save(update_fields=["published_at", "public_from"])
        record("dataset.published", dataset, by=by, first=first)


@transaction.atomic
def withdraw_dataset(*, by: User, dataset: Dataset) -> None:
    """Hide a dataset from the public again, and with it others' own runs on it. Published evidence stays whole."""
    require_member(by, dataset.organisation)
    if Dataset.objects.filter(pk=dataset.pk).exclude(published_at=None).update(published_at=None, public_from=None):
        record("dataset.withdrawn", dataset, by=by)


@transaction.atomic
def share_dataset(*, by: User, dataset: Dataset, organisation: Organisation, with_earlier: bool = False) -> None:
    """Let one other organisation read, download and run on a dataset. Neither sees the other's runs."""
    first = _first_to_open(by, dataset, with_earlier=with_earlier)
    if organisation == dataset.organisation:
        raise ValidationError(f"{organisation} owns this dataset. Choose another organisation.")
    if not dataset.shares.filter(organisation=organisation, first__lte=first).exists():
        dataset.shares.update_or_create(organisation=organisation, defaults={"first": first})
        record("dataset.shared", dataset, by=by, organisation=str(organisation.pk), first=first)


@transaction.atomic
def end_share(*, by: User, dataset: Dataset, organisation: Organisation) -> None:
    """Hide a dataset from an organisation again, and with it that organisation's own runs on it."""
    require_member(by, dataset.organisation)
    take_turn()
    ended, _ = dataset.shares.filter(organisation=organisation).delete()
    if ended:
        record("dataset.unshared", dataset, by=by, organisation=str(organisation.pk))


def _first_to_open(by: User, dataset: Dataset, *, with_earlier: bool) -> int:
    """Earlier revisions stay closed unless they are asked for, since they may hold files that were taken out."""
    require_member(by, dataset.organisation)
    take_turn()
    dataset.refresh_from_db()
    if not dataset.current or not dataset.current.number:
        raise ValidationError("Only a dataset that has been read can be shared or made public.", "not-offered")
    return 1 if with_earlier else dataset.current.number
