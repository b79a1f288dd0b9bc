from celery import shared_task
from django.db import connections

from foundation.jobs.attempts import attempt


@shared_task(name="jobs.attempt")
def attempt_job(job_id: str) -> None:
    try:
        attempt(job_id)
    finally:
        connections.close_all()
