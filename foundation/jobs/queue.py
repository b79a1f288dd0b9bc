"""Getting each job to a worker, however many messages and workers are lost on the way."""

import logging
from datetime import datetime, timedelta

from django.db import transaction
from django.db.models import Q
from django.utils import timezone
from kombu.exceptions import OperationalError

from foundation.accounts.models import Organisation
from foundation.jobs.attempts import retry
from foundation.jobs.deaths import clear_up_after, dead_workers
from foundation.jobs.kinds import KINDS, Kind
from foundation.jobs.models import DEAD_AFTER, Job, Worker
from foundation.jobs.tasks import attempt_job

RESEND_AFTER = timedelta(seconds=15)

logger = logging.getLogger(__name__)


def enqueue(kind: Kind, organisation: Organisation | None) -> Job:
    """Add a job. A worker hears of it once the caller's transaction has committed. A visitor's has no organisation."""
    job = Job.objects.create(kind=kind.name, organisation=organisation)
    _send_on_commit(job)
    return job


def revive(job: Job) -> bool:
    """Give a job that has failed a fresh start, and say whether it had. It locks as `cancel` does."""
    afresh = {"attempts": 0, "progress": 0, "failure": "", "cause": "", "cures": {}, "ended_at": None}
    if not Job.objects.filter(pk=job.pk, state=Job.State.FAILED).update(state=Job.State.WAITING, **afresh):
        return False
    _send_on_commit(job)
    return True


def cancel(job: Job) -> bool:
    """End a job with no result, and say whether it was in time. Its worker kills the child at the next heartbeat.

    Call it before the transaction takes the history's lock, since a worker that ends a job locks them in that order.
    """
    unfinished = Job.objects.filter(pk=job.pk, state__in=(Job.State.WAITING, Job.State.RUNNING))
    return bool(
        unfinished.update(state=Job.State.CANCELLED, claim=None, failure="It was cancelled.", ended_at=timezone.now())
    )


def sweep(*, now: datetime, resend_after: timedelta = RESEND_AFTER) -> None:
    """Take jobs back from dead workers, and send again those that no worker has claimed."""
    jobs = Job.objects.filter(kind__in=KINDS).order_by("created_at")
    for worker in dead_workers():
        for job in jobs.filter(state=Job.State.RUNNING, worker=worker):
            retry(job)
        if Worker.objects.filter(pk=worker).delete()[0]:
            logger.warning("Worker %s ended without stopping, and its jobs have been taken back", worker)
        clear_up_after(worker)
    for job in jobs.filter(state=Job.State.RUNNING, heartbeat_at__lt=now - DEAD_AFTER):
        retry(job)
    for job in jobs.ready_at(now).filter(Q(sent_at=None) | Q(sent_at__lte=now - resend_after)):
        if not _send(job):
            break


def _send_on_commit(job: Job) -> None:
    def send() -> None:
        # This line has both the request's ID and the job's, and so leads from one to the other.
        logger.info("Queued", extra={"facts": {"job": job.pk, "kind": job.kind}})
        _send(job)

    transaction.on_commit(send, robust=True)


def _send(job: Job) -> bool:
    try:
        attempt_job.delay(str(job.pk))
    except OperationalError as error:
        logger.warning("Job %s must wait, because the broker cannot be reached: %s", job, error)
        Job.objects.filter(pk=job.pk).update(sent_at=None)
        return False
    Job.objects.filter(pk=job.pk).update(sent_at=timezone.now())
    return True
