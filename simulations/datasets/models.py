from django.db import models
from django.db.models import Exists, F, OuterRef, Q
from django.urls import reverse

from foundation.accounts.access import public_or_own
from foundation.accounts.models import Organisation, Reader, User
from foundation.jobs.files import read_stored
from foundation.jobs.models import Job
from foundation.records import Immutable, ImmutableQuerySet, Record
from settlement.calendar import format_days
from settlement.data.mapping import DataMapping
from settlement.data.store import read_table
from settlement.data.tables import Table
from settlement.wording import counted


class DatasetQuerySet(models.QuerySet["Dataset"]):
    def visible_to(self, reader: Reader) -> "DatasetQuerySet":
        return self.filter(public_or_own(reader) | Q(pk__in=_shares_with(reader).values("dataset")))

    def ready(self) -> "DatasetQuerySet":
        return self.exclude(current=None)

    def samples(self) -> "DatasetQuerySet":
        return self.ready().filter(is_sample=True).order_by("created_at").prefetch_related("current__uploads")

    def for_listing(self) -> "DatasetQuerySet":
        return self.select_related("organisation", "current", "attempt__job").prefetch_related(
            "current__tables", "shares"
        )


class Dataset(Record):
    """An organisation's data under one name. Its files and tables belong to its revisions."""

    name = models.CharField(max_length=200)
    organisation = models.ForeignKey(Organisation, models.PROTECT, related_name="+")
    created_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)
    published_at = models.DateTimeField(null=True, blank=True)
    public_from = models.PositiveIntegerField(null=True, help_text="The first revision that is public.")
    is_sample = models.BooleanField(default=False, help_text="Made up, and offered as an example of the layout.")
    current = models.OneToOneField(
        "Revision", models.PROTECT, null=True, related_name="+", help_text="The last that was read. New runs use it."
    )
    attempt = models.OneToOneField(
        "Revision", models.PROTECT, null=True, related_name="+", help_text="A change being read, or one refused."
    )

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
    def is_made_up(self) -> bool:
        return bool(self.current and self.current.is_made_up)

    @property
    def contents(self) -> str:
        return self.current.contents if self.current else ""

    @property
    def latest(self) -> "Revision":
        """What its owner's next change starts from."""
        revision = self.attempt or self.current
        assert revision
        return revision


class Share(Record):
    """Leave for another organisation to see a dataset and run on it."""

    dataset = models.ForeignKey(Dataset, models.PROTECT, related_name="shares")
    organisation = models.ForeignKey(Organisation, models.PROTECT, related_name="+")
    first = models.PositiveIntegerField(help_text="The first revision that it may see.")

    class Meta:
        ordering = ("organisation__name",)
        constraints = (models.UniqueConstraint(fields=["dataset", "organisation"], name="one_share_each"),)

    def __str__(self) -> str:
        return str(self.organisation)


def _shares_with(reader: Reader) -> models.QuerySet[Share]:
    if isinstance(reader, User):
        return Share.objects.filter(organisation=reader.organisation_id)
    return Share.objects.none()


class RevisionQuerySet(models.QuerySet["Revision"]):
    def visible_to(self, reader: Reader) -> "RevisionQuerySet":
        """Others never see an attempt, nor a file that was taken out before the dataset was opened to them."""
        seen = Q(number__gte=F("dataset__public_from"))
        if isinstance(reader, User):
            shares = _shares_with(reader).filter(dataset=OuterRef("dataset"), first__lte=OuterRef("number"))
            seen |= Q(dataset__organisation=reader.organisation_id) | Q(Exists(shares))
        return self.filter(seen)


class Revision(Record):
    """Some files, and the answers with which they are read. It takes a number once read, and never changes again."""

    dataset = models.ForeignKey(Dataset, models.PROTECT, related_name="revisions")
    number = models.PositiveIntegerField(null=True)
    created_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)
    mapping = models.JSONField(help_text="As `simulate --mapping` takes it, with an entry for each shape that was met.")
    recalled = models.JSONField(default=list, help_text="The shapes whose answers came from the organisation's memory.")
    job = models.OneToOneField(Job, models.PROTECT, related_name="+")
    is_made_up = models.BooleanField(default=False)
    content_hash = models.CharField(max_length=64, blank=True, help_text="Of its tables' hashes, in order.")
    notes = models.JSONField(default=list, blank=True, help_text="Of the files that held no table.")
    groups = models.JSONField(default=list, help_text="What was understood of each shape of table.")
    doubts = models.JSONField(default=list, help_text="The quality report.")

    objects = RevisionQuerySet.as_manager()

    class Meta:
        ordering = ("-number",)
        constraints = (models.UniqueConstraint(fields=["dataset", "number"], name="one_revision_each_number"),)

    def __str__(self) -> str:
        return f"{self.dataset}, revision {self.number}" if (self.number or 0) > 1 else str(self.dataset)

    def get_absolute_url(self) -> str:
        return reverse("revision", args=[self.dataset_id, self.number])

    @property
    def answers(self) -> DataMapping:
        return DataMapping.from_json(self.mapping)

    @property
    def is_current(self) -> bool:
        return self.dataset.current_id == self.pk

    @property
    def is_public(self) -> bool:
        first = self.dataset.public_from
        return first is not None and self.number is not None and self.number >= first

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

    revision = models.ForeignKey(Revision, models.PROTECT, related_name="uploads")
    position = models.PositiveIntegerField()
    name = models.CharField(max_length=255)
    size = models.PositiveBigIntegerField()
    hash = models.CharField(max_length=64)
    is_made_up = models.BooleanField(default=False)

    objects = ImmutableQuerySet.as_manager()

    class Meta:
        ordering = ("position",)

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("upload-download", args=[self.revision.dataset_id, self.pk])


class StoredTable(Immutable):
    """A table that was read from the uploads, and what was recognised in it."""

    revision = models.ForeignKey(Revision, models.PROTECT, related_name="tables")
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


class StoredSeries(Immutable):
    """A variable's values in a revision, and their summary by day, so that a chart need not gather them."""

    revision = models.ForeignKey(Revision, models.PROTECT, related_name="series")
    position = models.PositiveIntegerField(help_text="From 1.")
    variable = models.TextField()
    description = models.TextField()
    unit = models.TextField(blank=True)
    kind = models.CharField(max_length=20)
    keys = models.JSONField(help_text="The key that gives each of its entity, time and row.")
    columns = models.JSONField(help_text="The column of the file of values that has each of those, and the value.")
    is_dense = models.BooleanField(help_text="Whether each cell should have a value.")
    count = models.PositiveBigIntegerField()
    entities = models.PositiveIntegerField()
    stretches = models.JSONField(help_text="The days on which it has values.")
    values_hash = models.CharField(max_length=64, help_text="Of a Parquet file with the values. It may be a table's.")
    daily_hash = models.CharField(max_length=64, help_text="Of one with a row for each entity and day.")

    objects = ImmutableQuerySet.as_manager()

    class Meta:
        ordering = ("position",)

    def __str__(self) -> str:
        return self.variable

    def get_absolute_url(self) -> str:
        return reverse("series", args=[self.revision.dataset_id, self.revision.number, self.position])

    @property
    def noun(self) -> str:
        """What each of its entities is."""
        key: str = self.keys.get("entity", "")
        return "Capacity Market Unit" if key == "cmu" else key.replace("_", " ")


class RememberedQuerySet(models.QuerySet["Remembered"]):
    def visible_to(self, reader: Reader) -> "RememberedQuerySet":
        return self.filter(organisation=reader.organisation_id) if isinstance(reader, User) else self.none()


class Remembered(Record):
    """An organisation's answers for one shape of table, which its next file of that shape is read with."""

    organisation = models.ForeignKey(Organisation, models.PROTECT, related_name="+")
    shape = models.CharField(max_length=64)
    answers = models.JSONField()
    changed_at = models.DateTimeField(auto_now=True)

    objects = RememberedQuerySet.as_manager()

    class Meta:
        ordering = ("-changed_at",)
        constraints = (models.UniqueConstraint(fields=["organisation", "shape"], name="one_memory_each_shape"),)

    def __str__(self) -> str:
        return self.shape
