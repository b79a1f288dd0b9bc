from django.db import models
from django.urls import reverse

from foundation.accounts.access import public_or_own
from foundation.accounts.models import Organisation, Reader, User
from foundation.jobs.files import read_stored
from foundation.jobs.models import Job
from foundation.records import Immutable, ImmutableQuerySet, Record
from settlement.calendar import format_days
from settlement.data.store import read_table
from settlement.data.tables import Table
from settlement.wording import counted


class DatasetQuerySet(models.QuerySet["Dataset"]):
    def visible_to(self, reader: Reader) -> "DatasetQuerySet":
        return self.filter(public_or_own(reader))

    def ready(self) -> "DatasetQuerySet":
        return self.filter(job__state=Job.State.DONE)

    def samples(self) -> "DatasetQuerySet":
        return self.filter(is_sample=True).order_by("created_at").prefetch_related("uploads")


class Dataset(Record):
    """Files that were uploaded together. Once they have been read, only who may see them can change."""

    name = models.CharField(max_length=200)
    organisation = models.ForeignKey(Organisation, models.PROTECT, related_name="+")
    created_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)
    published_at = models.DateTimeField(null=True, blank=True)
    is_made_up = models.BooleanField(default=False)
    is_sample = models.BooleanField(default=False, help_text="Made up, and offered as an example of the layout.")
    job = models.OneToOneField(Job, models.PROTECT, related_name="+")
    content_hash = models.CharField(max_length=64, blank=True, help_text="Of its tables' hashes, in order.")
    notes = models.JSONField(default=list, blank=True, help_text="Of the files that held no table.")

    objects = DatasetQuerySet.as_manager()

    class Meta:
        ordering = ("-created_at",)

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("dataset", args=[self.pk])

    @property
    def is_public(self) -> bool:
        return self.published_at is not None

    @property
    def contents(self) -> str:
        """Its size and dates, in a sentence."""
        tables = self.tables.all()
        # As in a run, half-hourly tables set the dates. A month's Strike Price does not stretch them.
        dated = [table for table in tables if "period" in table.keys] or tables
        days = [day for table in dated for day in (table.first_day, table.last_day) if day]
        dates = f", for {format_days(min(days), max(days))}" if days else ""
        return f"{counted(sum(table.rows for table in tables), 'row')} in {counted(len(tables), 'table')}{dates}."


class Upload(Immutable):
    """A file exactly as it was given."""

    dataset = models.ForeignKey(Dataset, models.PROTECT, related_name="uploads")
    position = models.PositiveIntegerField()
    name = models.CharField(max_length=255)
    size = models.PositiveBigIntegerField()
    hash = models.CharField(max_length=64)

    objects = ImmutableQuerySet.as_manager()

    class Meta:
        ordering = ("position",)

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("upload-download", args=[self.dataset_id, self.pk])


class StoredTable(Immutable):
    """A table that was read from the uploads, and what was recognised in it."""

    dataset = models.ForeignKey(Dataset, models.PROTECT, related_name="tables")
    position = models.PositiveIntegerField()
    hash = models.CharField(max_length=64, help_text="Of its Parquet file.")
    outline_hash = models.CharField(max_length=64, help_text="Of the same with no rows, which a page can afford.")
    fingerprint = models.CharField(max_length=64, blank=True, db_index=True, help_text="Of its cells alone.")
    source = models.TextField()
    report = models.TextField(blank=True, help_text="The operator's report that it is, if any.")
    rows = models.PositiveBigIntegerField()
    keys = models.JSONField()
    columns = models.JSONField()
    entities = models.JSONField(help_text="How many different values each entity key has.")
    first_day = models.DateField(null=True)
    last_day = models.DateField(null=True)
    notes = models.JSONField()

    objects = ImmutableQuerySet.as_manager()

    class Meta:
        ordering = ("position",)

    def __str__(self) -> str:
        return self.source

    @property
    def dates(self) -> str:
        return format_days(self.first_day, self.last_day) if self.first_day and self.last_day else ""

    def outline(self) -> Table:
        return read_table(read_stored(self.outline_hash))
