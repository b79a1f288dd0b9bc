import uuid

import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("accounts", "0001_initial"),
        ("jobs", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Dataset",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False)),
                ("name", models.CharField(max_length=200)),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("published_at", models.DateTimeField(blank=True, null=True)),
                ("public_from", models.PositiveIntegerField(help_text="The first revision that is public.", null=True)),
                (
                    "is_sample",
                    models.BooleanField(default=False, help_text="Made up, and offered as an example of the layout."),
                ),
                (
                    "created_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
                (
                    "organisation",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="accounts.organisation"
                    ),
                ),
            ],
            options={
                "ordering": ("-created_at",),
            },
        ),
        migrations.CreateModel(
            name="Revision",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False)),
                ("number", models.PositiveIntegerField(null=True)),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                (
                    "mapping",
                    models.JSONField(
                        help_text="As `simulate --mapping` takes it, with an entry for each shape that was met."
                    ),
                ),
                (
                    "recalled",
                    models.JSONField(
                        default=list, help_text="The shapes whose answers came from the organisation's memory."
                    ),
                ),
                ("is_made_up", models.BooleanField(default=False)),
                (
                    "content_hash",
                    models.CharField(blank=True, help_text="Of its tables' hashes, in order.", max_length=64),
                ),
                ("notes", models.JSONField(blank=True, default=list, help_text="Of the files that held no table.")),
                ("groups", models.JSONField(default=list, help_text="What was understood of each shape of table.")),
                ("doubts", models.JSONField(default=list, help_text="The quality report.")),
                (
                    "created_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
                (
                    "dataset",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="revisions", to="datasets.dataset"
                    ),
                ),
                (
                    "job",
                    models.OneToOneField(on_delete=django.db.models.deletion.PROTECT, related_name="+", to="jobs.job"),
                ),
            ],
            options={
                "ordering": ("-number",),
            },
        ),
        migrations.AddField(
            model_name="dataset",
            name="attempt",
            field=models.OneToOneField(
                help_text="A change being read, or one refused.",
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="datasets.revision",
            ),
        ),
        migrations.AddField(
            model_name="dataset",
            name="current",
            field=models.OneToOneField(
                help_text="The last that was read. New runs use it.",
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="datasets.revision",
            ),
        ),
        migrations.CreateModel(
            name="Share",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False)),
                ("first", models.PositiveIntegerField(help_text="The first revision that it may see.")),
                (
                    "dataset",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="shares", to="datasets.dataset"
                    ),
                ),
                (
                    "organisation",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="accounts.organisation"
                    ),
                ),
            ],
            options={
                "ordering": ("organisation__name",),
            },
        ),
        migrations.CreateModel(
            name="StoredSeries",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False)),
                ("position", models.PositiveIntegerField(help_text="From 1.")),
                ("variable", models.TextField()),
                ("description", models.TextField()),
                ("unit", models.TextField(blank=True)),
                ("kind", models.CharField(max_length=20)),
                ("keys", models.JSONField(help_text="The key that gives each of its entity, time and row.")),
                (
                    "columns",
                    models.JSONField(
                        help_text="The column of the file of values that has each of those, and the value."
                    ),
                ),
                ("is_dense", models.BooleanField(help_text="Whether each cell should have a value.")),
                ("count", models.PositiveBigIntegerField()),
                ("entities", models.PositiveIntegerField()),
                ("stretches", models.JSONField(help_text="The days on which it has values.")),
                (
                    "values_hash",
                    models.CharField(
                        help_text="Of a Parquet file with the values. It may be a table's.", max_length=64
                    ),
                ),
                ("daily_hash", models.CharField(help_text="Of one with a row for each entity and day.", max_length=64)),
                (
                    "revision",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="series", to="datasets.revision"
                    ),
                ),
            ],
            options={
                "ordering": ("position",),
            },
        ),
        migrations.CreateModel(
            name="StoredTable",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False)),
                ("position", models.PositiveIntegerField()),
                ("hash", models.CharField(help_text="Of its Parquet file.", max_length=64)),
                (
                    "outline_hash",
                    models.CharField(help_text="Of the same with no rows, which a page can afford.", max_length=64),
                ),
                (
                    "fingerprint",
                    models.CharField(blank=True, db_index=True, help_text="Of its cells alone.", max_length=64),
                ),
                ("source", models.TextField()),
                ("report", models.TextField(blank=True, help_text="The operator's report that it is, if any.")),
                ("rows", models.PositiveBigIntegerField()),
                ("keys", models.JSONField()),
                ("columns", models.JSONField()),
                ("entities", models.JSONField(help_text="How many different values each entity key has.")),
                ("first_day", models.DateField(null=True)),
                ("last_day", models.DateField(null=True)),
                ("notes", models.JSONField()),
                (
                    "revision",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="tables", to="datasets.revision"
                    ),
                ),
            ],
            options={
                "ordering": ("position",),
            },
        ),
        migrations.CreateModel(
            name="Upload",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False)),
                ("position", models.PositiveIntegerField()),
                ("name", models.CharField(max_length=255)),
                ("size", models.PositiveBigIntegerField()),
                ("hash", models.CharField(max_length=64)),
                ("is_made_up", models.BooleanField(default=False)),
                (
                    "revision",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="uploads", to="datasets.revision"
                    ),
                ),
            ],
            options={
                "ordering": ("position",),
            },
        ),
        migrations.CreateModel(
            name="Remembered",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False)),
                ("shape", models.CharField(max_length=64)),
                ("answers", models.JSONField()),
                ("changed_at", models.DateTimeField(auto_now=True)),
                (
                    "organisation",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="accounts.organisation"
                    ),
                ),
            ],
            options={
                "ordering": ("-changed_at",),
                "constraints": [
                    models.UniqueConstraint(fields=("organisation", "shape"), name="one_memory_each_shape")
                ],
            },
        ),
        migrations.AddConstraint(
            model_name="revision",
            constraint=models.UniqueConstraint(fields=("dataset", "number"), name="one_revision_each_number"),
        ),
        migrations.AddConstraint(
            model_name="share",
            constraint=models.UniqueConstraint(fields=("dataset", "organisation"), name="one_share_each"),
        ),
    ]
