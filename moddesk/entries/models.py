"""Past forms as they were uploaded. They hold contact details, so only the Secretariat may see any of this."""

from django.db import models
from django.urls import reverse

from foundation.accounts.access import has_role
from foundation.accounts.models import Reader, Role
from foundation.jobs.models import Job
from foundation.records import Immutable, ImmutableQuerySet, Record
from proposals.register.models import Version


class BatchQuerySet(models.QuerySet["Batch"]):
    def visible_to(self, reader: Reader) -> "BatchQuerySet":
        return self.all() if has_role(reader, Role.SECRETARIAT) else self.none()


class Batch(Record):
    """A zip of past forms."""

    name = models.CharField(max_length=255)
    file = models.CharField(max_length=64)
    job = models.OneToOneField(Job, models.PROTECT, related_name="+")
    result = models.CharField(max_length=64, blank=True, help_text="A stored file, once the job is done.")

    objects = BatchQuerySet.as_manager()

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("past-forms", args=[self.pk])


class OriginalQuerySet(ImmutableQuerySet["Original"]):
    def visible_to(self, reader: Reader) -> "OriginalQuerySet":
        return self.all() if has_role(reader, Role.SECRETARIAT) else self.none()


class Original(Immutable):
    """The file of a past version. It is no attachment, since those are published."""

    version = models.ForeignKey(Version, models.PROTECT, related_name="+")
    number = models.PositiveSmallIntegerField(help_text="Which version the form itself is, by its own count.")
    name = models.CharField(max_length=255)
    file = models.CharField(max_length=64, unique=True)

    objects = OriginalQuerySet.as_manager()

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("past-original", args=[self.pk])
