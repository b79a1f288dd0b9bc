"""What the Secretariat may know of background work, and trying a job again.

A job's failure quotes its organisation's data, and even who is running what is commercial. So a page is given only the
records here, which hold neither.
"""

from collections import Counter
from dataclasses import dataclass
from datetime import datetime, timedelta
from uuid import UUID

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import Count, Min, QuerySet

from foundation.accounts.access import require_role
from foundation.accounts.models import Role, User
from foundation.events.history import record, take_turn
from foundation.jobs.kinds import KINDS, kinds_in
from foundation.jobs.lanes import LANES
from foundation.jobs.models import Job, Worker
from foundation.jobs.queue import revive

RECENT = timedelta(days=1)


@dataclass(frozen=True)
class Queue:
    name: str
    waiting: int
    waiting_since: datetime | None
    running: int
    places: int
    done: int
    refused: int


@dataclass(frozen=True)
class Failure:
    key: UUID
    what: str
    why: str
    at: datetime | None
    can_be_retried: bool

    @classmethod
    def of(cls, job: Job) -> "Failure":
        kind = KINDS[job.kind]
        return cls(job.pk, kind.label, job.get_cause_display(), job.ended_at, kind.may_retry(job))


def queues(*, now: datetime) -> list[Queue]:
    workers, found = Worker.objects.alive_at(now).count(), []
    for lane in LANES:
        jobs = Job.objects.filter(kind__in=kinds_in(lane))
        waiting = jobs.filter(state=Job.State.WAITING).aggregate(count=Count("pk"), since=Min("created_at"))
        ended = jobs.filter(ended_at__gt=now - RECENT)
        found.append(
            Queue(
                name=lane.name,
                waiting=waiting["count"],
                waiting_since=waiting["since"],
                running=jobs.filter(state=Job.State.RUNNING).count(),
                places=lane.places * workers,
                done=ended.filter(state=Job.State.DONE).count(),
                refused=ended.filter(cause=Job.Cause.REFUSED).count(),
            )
        )
    return found


def workers(*, now: datetime) -> list[tuple[Worker, bool, int]]:
    """Each with whether it is alive, and how many jobs it holds."""
    held = Counter(Job.objects.filter(state=Job.State.RUNNING).values_list("worker", flat=True))
    return [(each, each.is_alive_at(now), held[each.pk]) for each in Worker.objects.order_by("-started_at")]


def failed_jobs() -> QuerySet[Job]:
    """Those that were refused are left out: their users have been told the cure, and nobody else can apply it."""
    failed = Job.objects.filter(state=Job.State.FAILED, kind__in=KINDS)
    return failed.exclude(cause=Job.Cause.REFUSED).order_by("-ended_at")


@transaction.atomic
def retry_job(*, by: User, job: Job) -> None:
    require_role(by, Role.SECRETARIAT)
    if not (failed_jobs().contains(job) and revive(job)):
        raise ValidationError("That job is no longer among those that have failed.")
    take_turn()
    if not KINDS[job.kind].may_retry(job):
        raise ValidationError("That job cannot be tried again here. Whoever asked for it can start it afresh.")
    record("job.retried", job, by=by, job_kind=job.kind)
