"""One attempt at a job: claim it, keep a heartbeat, and end it if the claim still holds."""

import logging
import threading
import time
import uuid
from datetime import timedelta
from functools import partial
from pathlib import Path

from django.db import transaction
from django.db.models import F, QuerySet
from django.utils import timezone

from foundation.jobs import database
from foundation.jobs.child import RefusalError
from foundation.jobs.deaths import scratch_folder
from foundation.jobs.disks import is_disk_fault
from foundation.jobs.files import DamagedFileError, StorageAwayError
from foundation.jobs.kinds import KINDS, NotYetError, TurnedAwayError
from foundation.jobs.models import Job
from foundation.jobs.processes import ChildDiedError
from foundation.jobs.workspace import Workspace
from foundation.logs import logging_under

MOST_ATTEMPTS = 3
WAIT_FOR_STORAGE = timedelta(seconds=30)
_FAULT = "A fault in Moddesk stopped this"
_NO_DISK = "The site’s disk is full or cannot be written to, so this was stopped"

logger = logging.getLogger(__name__)

# Set when this process's worker is asked to stop.
stopping = threading.Event()


class _AbandonedError(Exception):
    """The job is cancelled, its claim has passed to another worker, or this one is stopping."""


def attempt(job_id: uuid.UUID | str) -> None:
    """Do a job now if it is waiting, whether or not it is its turn."""
    if not stopping.is_set() and (job := claim(job_id)):
        carry_out(job)


def carry_out(job: Job) -> None:
    """Do a job that has been claimed."""
    with logging_under(job=job.pk, kind=job.kind):
        started = time.monotonic()
        try:
            _try(job)
        except database.AWAY as error:
            logger.warning("Job %s lost the database: %s", job, error, exc_info=not database.is_outage(error))
            _wait_for_database()
            retry(job)
        facts = {"attempt": job.attempts, "milliseconds": round(1000 * (time.monotonic() - started))}
        state = Job.objects.filter(pk=job.pk).values_list("state", flat=True).first()
        logger.info("Attempted", extra={"facts": facts | {"state": state}})


def _try(job: Job) -> None:
    try:
        with scratch_folder(job.worker) as folder:
            publish = KINDS[job.kind].work(job, Workspace(Path(folder), partial(_heartbeat, job)))
        _wait_for_database()
        with transaction.atomic():
            if _claimed(job).update(state=Job.State.DONE, progress=1, claim=None, ended_at=timezone.now()):
                publish()
    except _AbandonedError:
        _put_back(job, attempts=F("attempts") - 1)
    except NotYetError as delay:
        logger.warning("Job %s must wait: %s", job, delay)
        _put_off(job, delay)
    except StorageAwayError as error:
        logger.warning("Job %s must wait: %s", job, error)
        _put_off(job, NotYetError(str(error), wait=WAIT_FOR_STORAGE))
    except ChildDiedError as error:
        logger.warning("Job %s was interrupted: %s", job, error)
        retry(job)
    except database.AWAY:
        raise
    except RefusalError as refusal:
        _fail(job, Job.Cause.TURNED_AWAY if isinstance(refusal, TurnedAwayError) else Job.Cause.REFUSED, refusal)
    except DamagedFileError as error:
        logger.exception("Job %s needs a damaged file", job)
        _fail(job, Job.Cause.DAMAGED, RefusalError(f"{error} Upload the data again, and tell whoever runs this site."))
    except Exception as error:
        logger.exception("Job %s failed", job)
        cause, why = (Job.Cause.DISK, _NO_DISK) if is_disk_fault(error) else (Job.Cause.FAULT, _FAULT)
        advice = f"Tell whoever runs this site: its log has the details, under {job.pk}."
        _fail(job, cause, RefusalError(f"{why}, and no figure has been kept. {advice}"))


def _wait_for_database() -> None:
    while not database.is_reachable() and not stopping.wait(1):
        pass


def retry(job: Job) -> None:
    """Put back a job whose attempt was cut short, unless that has happened too often."""
    if job.attempts < MOST_ATTEMPTS:
        _put_back(job)
    else:
        message = (
            f"This was interrupted {job.attempts} times, perhaps for want of memory. "
            "Try it with less data, or tell whoever runs this site."
        )
        _fail(job, Job.Cause.INTERRUPTED, RefusalError(message))


def _put_back(job: Job, **changes: object) -> None:
    _claimed(job).update(state=Job.State.WAITING, progress=0, claim=None, sent_at=None, **changes)


@transaction.atomic
def _put_off(job: Job, delay: NotYetError) -> None:
    until = timezone.now() + delay.wait
    _put_back(job, attempts=F("attempts") - 1, not_before=until)
    if delay.holds_up_its_kind:
        Job.objects.ready_at(until).filter(kind=job.kind).update(not_before=until)


def claim(job_id: uuid.UUID | str, *, worker: uuid.UUID | None = None) -> Job | None:
    """Of all who try for one job, only one is given it."""
    key = uuid.uuid4()
    # During an upgrade, a job of a new kind waits for a worker that knows it.
    Job.objects.ready_at(timezone.now()).filter(pk=job_id, kind__in=KINDS).update(
        state=Job.State.RUNNING, claim=key, worker=worker, attempts=F("attempts") + 1, heartbeat_at=timezone.now()
    )
    return Job.objects.filter(pk=job_id, claim=key).first()


def _claimed(job: Job) -> QuerySet[Job]:
    return Job.objects.filter(pk=job.pk, state=Job.State.RUNNING, claim=job.claim)


def _heartbeat(job: Job, progress: float | None) -> None:
    if progress is not None:
        job.progress = progress
    try:
        if stopping.is_set() or not _claimed(job).update(heartbeat_at=timezone.now(), progress=job.progress):
            raise _AbandonedError
    except database.AWAY:
        # The child needs no database, so a long calculation need not begin again because one has restarted.
        database.forget_lost_connection()


@transaction.atomic
def _fail(job: Job, cause: Job.Cause, refusal: RefusalError) -> None:
    why = {"cause": cause, "failure": str(refusal), "cures": refusal.cures}
    if _claimed(job).update(state=Job.State.FAILED, claim=None, ended_at=timezone.now(), **why):
        KINDS[job.kind].failed(job)
