"""Base classes for stored records."""

import uuid
from typing import Any, NoReturn, TypeVar

from django.db import models

_Model = TypeVar("_Model", bound=models.Model)


class ImmutableError(Exception):
    """An attempt to change what is on the record."""


class Record(models.Model):
    """A row whose key may be shown in an address, since it tells nothing of the other rows."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)

    class Meta:
        abstract = True


class ImmutableQuerySet(models.QuerySet[_Model]):
    def update(self, **kwargs: Any) -> NoReturn:
        raise ImmutableError(f"{self.model.__name__} rows never change.")

    def bulk_create(self, *args: Any, **kwargs: Any) -> list[_Model]:
        if kwargs.get("update_conflicts"):
            raise ImmutableError(f"{self.model.__name__} rows never change.")
        return super().bulk_create(*args, **kwargs)

    def delete(self) -> NoReturn:
        raise ImmutableError(f"{self.model.__name__} rows are never deleted.")


class Immutable(Record):
    """A row that is written once. Its manager must be made from `ImmutableQuerySet`."""

    class Meta:
        abstract = True

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            raise ImmutableError(f"{type(self).__name__} rows never change.")
        super().save(*args, **kwargs)

    def delete(self, *args: Any, **kwargs: Any) -> NoReturn:
        raise ImmutableError(f"{type(self).__name__} rows are never deleted.")
