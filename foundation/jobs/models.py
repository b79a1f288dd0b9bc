from datetime import datetime, timedelta

from django.db import models
from django.db.models import Q
from django.utils import timezone

from foundation.accounts.models import Organisation
from foundation.records import Record

# A worker or a job that has been silent for this long is taken for dead.
DEAD_AFTER = timedelta(seconds=60)


class WorkerQuerySet(models.QuerySet["Worker"]):
    def alive_at(self, moment: datetime) -> "WorkerQuerySet":
        return self.filter(seen_at__gte=moment - DEAD_AFTER)


class Worker(Record):
    """A process that does jobs. It removes its row as it stops, so one that is silent was killed or cut off."""

    name = models.TextField()
    started_at = models.DateTimeField(default=timezone.now)
    seen_at = models.DateTimeField(default=timezone.now)

    objects = WorkerQuerySet.as_manager()

    def __str__(self) -> str:
        return self.name

    def is_alive_at(self, moment: datetime) -> bool:
        return self.seen_at >= moment - DEAD_AFTER


class JobQuerySet(models.QuerySet["Job"]):
    def ready_at(self, moment: datetime) -> "JobQuerySet":
        return self.filter(Q(not_before=None) | Q(not_before__lte=moment), state=Job.State.WAITING)


class Job(Record):
    """A piece of background work. This row is the truth, and a Celery message only wakes a worker."""

    class State(models.TextChoices):
        WAITING = "waiting"
        RUNNING = "running"
        DONE = "done"
        FAILED = "failed"
        CANCELLED = "cancelled"

    class Cause(models.TextChoices):
        REFUSED = "refused", "Its rules or data were refused"
        TURNED_AWAY = "turned away", "Turned away by another server"
        INTERRUPTED = "interrupted", "Interrupted too often"
        DAMAGED = "damaged", "A stored file is damaged"
        DISK = "disk", "A disk is full, or cannot be written to"
        FAULT = "fault", "A fault in Moddesk"

    kind = models.CharField(max_length=100)
    organisation = models.ForeignKey(Organisation, models.PROTECT, null=True, related_name="+")
    state = models.CharField(max_length=20, choices=State, default=State.WAITING, db_index=True)
    attempts = models.PositiveSmallIntegerField(default=0)
    claim = models.UUIDField(null=True, help_text="Changes with each attempt. Only its holder may end the job.")
    worker = models.UUIDField(null=True, help_text="The one that claimed it last, whose own row may have gone.")
    progress = models.FloatField(default=0)
    failure = models.TextField(blank=True, help_text="Why it failed, in words for the user.")
    cause = models.CharField(max_length=20, choices=Cause, blank=True, help_text="Unlike `failure`, it quotes no data.")
    cures = models.JSONField(default=dict, help_text="Changes to the request that a page can offer.")
    created_at = models.DateTimeField(default=timezone.now)
    sent_at = models.DateTimeField(default=timezone.now, null=True, help_text="Empty if no message is on its way.")
    not_before = models.DateTimeField(null=True, help_text="Set when it has been put off.")
    heartbeat_at = models.DateTimeField(null=True)
    ended_at = models.DateTimeField(null=True)

    objects = JobQuerySet.as_manager()

    def __str__(self) -> str:
        return f"{self.kind} {self.pk}"

    @property
    def has_ended(self) -> bool:
        return self.is_done or self.has_failed

    @property
    def has_failed(self) -> bool:
        """Whether it has ended with no result, as one that was cancelled has too."""
        return self.state == self.State.FAILED or self.was_cancelled

    @property
    def was_cancelled(self) -> bool:
        return self.state == self.State.CANCELLED

    @property
    def is_done(self) -> bool:
        return self.state == self.State.DONE
