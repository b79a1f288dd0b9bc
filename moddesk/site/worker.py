"""A Celery worker and its sweep, on threads of this process. The threads only wait: child processes calculate."""

import logging
import os
import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import timedelta

from celery.worker import WorkController
from django.db import DatabaseError, connections
from django.utils import timezone

from foundation.jobs.attempts import stopping
from foundation.jobs.queue import RESEND_AFTER, sweep
from moddesk.site.celery import app

_SWEEP_SECONDS = 5

logger = logging.getLogger(__name__)


@contextmanager
def working() -> Iterator[None]:
    """Work on jobs until the block ends, as Ctrl-C or SIGTERM makes it. Unfinished jobs go back in the queue."""
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    worker = app.WorkController(pool_cls="threads", concurrency=2, without_gossip=True, without_mingle=True)
    threading.Thread(target=_consume, args=[worker], name="worker", daemon=True).start()
    threading.Thread(target=_sweep_until_stopped, name="sweep", daemon=True).start()
    try:
        with suppress(KeyboardInterrupt):
            yield
    finally:
        stopping.set()


def _consume(worker: WorkController) -> None:
    try:
        worker.start()
    finally:
        # A process that went on without its worker would accept jobs and never do them.
        if not stopping.is_set():
            logger.error("The worker has stopped, so this process is stopping too")
            os.kill(os.getpid(), signal.SIGTERM)


def _sweep_until_stopped() -> None:
    resend_after = timedelta(0)
    while not stopping.is_set():
        try:
            sweep(now=timezone.now(), resend_after=resend_after)
        except DatabaseError:
            logger.exception("The sweep could not use the database")
        finally:
            connections.close_all()
        resend_after = RESEND_AFTER
        stopping.wait(_SWEEP_SECONDS)
