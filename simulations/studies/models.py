import json
from dataclasses import dataclass
from datetime import datetime, timedelta

from django.db import models
from django.urls import reverse
from django.utils.functional import cached_property

from foundation.accounts.models import Organisation, Reader, User
from foundation.jobs.files import read_stored
from foundation.jobs.models import Job
from foundation.records import Immutable, ImmutableQuerySet, Record
from settlement.studies.designs import Design, Draws
from settlement.studies.findings import Findings
from settlement.studies.parameters import Setting
from settlement.studies.storing import from_json
from settlement.wording import counted
from simulations.runs.models import Run


def setting_of(run: Run) -> Setting:
    return Setting(*run.sides, run.terms.scenario)


@dataclass(frozen=True)
class Progress:
    """`left` is unknown until some points are done."""

    done: int
    left: timedelta | None

    @property
    def time_left(self) -> str:
        if self.left is None:
            return ""
        minutes = round(self.left / timedelta(minutes=1))
        return f"about {counted(minutes, 'minute')}" if minutes else "under a minute"


class StudyQuerySet(models.QuerySet["Study"]):
    def visible_to(self, reader: Reader) -> "StudyQuerySet":
        return self.filter(run__in=Run.objects.visible_to(reader))

    def under_way(self) -> "StudyQuerySet":
        return self.filter(state=Study.State.UNDER_WAY)


class Study(Record):
    """A run, repeated for many values of some parameters. The run is its central case."""

    class State(models.TextChoices):
        UNDER_WAY = "under way", "Under way"
        DONE = "done"
        FAILED = "failed"
        CANCELLED = "cancelled"

    run = models.ForeignKey(Run, models.PROTECT, related_name="studies")
    created_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)
    stored_design = models.JSONField()
    design_hash = models.CharField(max_length=64)
    state = models.CharField(max_length=20, choices=State, default=State.UNDER_WAY)
    failure = models.TextField(blank=True)
    last_job = models.OneToOneField(
        Job, models.PROTECT, null=True, related_name="+", help_text="Joins the batches, once all are done."
    )

    objects = StudyQuerySet.as_manager()

    class Meta:
        ordering = ("-created_at",)
        verbose_name_plural = "studies"

    def __str__(self) -> str:
        return f"{'Monte Carlo study' if self.is_drawn else 'Sweep'} of {counted(len(self.design), self.noun)}"

    def get_absolute_url(self) -> str:
        return reverse("study", args=[self.pk])

    @cached_property
    def design(self) -> Design:
        design: Design = from_json(self.stored_design)
        return design

    @property
    def organisation(self) -> Organisation:
        return self.run.organisation

    @property
    def is_drawn(self) -> bool:
        return isinstance(self.design, Draws)

    @property
    def noun(self) -> str:
        return "draw" if self.is_drawn else "point"

    @property
    def has_ended(self) -> bool:
        return self.state != self.State.UNDER_WAY

    @property
    def is_done(self) -> bool:
        return self.state == self.State.DONE

    def progress(self, now: datetime) -> Progress:
        """At the pace so far, which includes any wait for a worker, since each further batch may wait too."""
        done = sum(len(batch.numbers) * batch.job.progress for batch in self.batches.select_related("job"))
        return Progress(round(done), (now - self.created_at) * (len(self.design) / done - 1) if done else None)


class Batch(Record):
    """Some of a study's points. It is made only when its turn comes, and what it finds is shown to nobody."""

    study = models.ForeignKey(Study, models.PROTECT, related_name="batches")
    first = models.PositiveIntegerField()
    end = models.PositiveIntegerField(help_text="The first number after its own.")
    job = models.OneToOneField(Job, models.PROTECT, related_name="+")
    points_hash = models.CharField(max_length=64, blank=True)

    class Meta:
        ordering = ("first",)
        constraints = (models.UniqueConstraint(fields=["study", "first"], name="one_batch_each_start"),)
        verbose_name_plural = "batches"

    def __str__(self) -> str:
        return f"{self.study}, from {self.first}"

    @property
    def numbers(self) -> range:
        return range(self.first, self.end)


class Conclusion(Immutable):
    """All that a study found. It appears in the transaction that ends the study."""

    study = models.OneToOneField(Study, models.PROTECT, related_name="conclusion")
    sentence = models.TextField()
    findings_hash = models.CharField(max_length=64, help_text="Of its JSON file.")

    objects = ImmutableQuerySet.as_manager()

    def __str__(self) -> str:
        return self.sentence

    @cached_property
    def findings(self) -> Findings:
        findings: Findings = json.loads(read_stored(self.findings_hash))
        return findings
