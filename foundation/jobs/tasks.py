import logging
from contextlib import suppress

from celery import shared_task
from django.db import connections
from django.utils import timezone
from kombu.exceptions import OperationalError

from foundation.jobs import database
from foundation.jobs.attempts import carry_out, stopping
from foundation.jobs.models import Job, Worker
from foundation.jobs.turns import THIS_WORKER, claim_next
from foundation.stack import with_room

logger = logging.getLogger(__name__)


@shared_task(name="jobs.attempt")
def attempt_job(job_id: str, passes: int = 0) -> None:
    """Wake a worker. It does whichever jobs are due their turn, until it has no place for any that is left."""
    try:
        job = _next()
        if not job or str(job.pk) != job_id:
            _pass_on(job_id, passes)
        while job:
            with_room(carry_out, job)
            job = _next()
    except database.AWAY as error:
        if not database.is_outage(error):
            raise
        # The sweep sends the message again.
        logger.warning("Job %s must wait for the database: %s", job_id, error)
    finally:
        connections.close_all()


def _next() -> Job | None:
    return None if stopping.is_set() else claim_next(THIS_WORKER)


def _pass_on(job_id: str, passes: int) -> None:
    """Another worker may have a place for a job that this one has left. Redis hands messages to each in turn."""
    now = timezone.now()
    if Job.objects.ready_at(now).filter(pk=job_id).exists() and passes + 1 < Worker.objects.alive_at(now).count():
        # If the broker is away, the sweep sends it again.
        with suppress(OperationalError):
            attempt_job.delay(job_id, passes + 1)
