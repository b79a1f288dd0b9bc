"""A Celery worker, its sweep and its rounds of mail, on threads of this process. Child processes calculate."""

import logging
import os
import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from datetime import timedelta
from itertools import chain, repeat

from celery.worker import WorkController, state
from django.conf import settings
from django.core.management.base import CommandError
from django.db import Error, connections
from django.utils import timezone
from kombu.exceptions import OperationalError

from foundation.jobs.attempts import stopping
from foundation.jobs.database import is_outage
from foundation.jobs.deaths import hold_lock
from foundation.jobs.lanes import LANES
from foundation.jobs.processes import child_kept_warm
from foundation.jobs.queue import RESEND_AFTER, sweep
from foundation.jobs.turns import THIS_WORKER, check_in, check_out
from moddesk.notifications.rounds import make_round
from moddesk.site.celery import app

# One more than can be at work, so that messages are always read.
_THREADS = sum(lane.places for lane in LANES) + 1
_TIMER_SECONDS = 5
_STOP_SECONDS = 5
# The work that somebody sits and waits for.
_WAITED_FOR = ("simulations.runs.calculator", "simulations.studies.calculator", "simulations.datasets.reader")

logger = logging.getLogger(__name__)


def check_redis(*, required: bool) -> None:
    """A Redis that is absent at the start is most likely a mistake. One that goes away later is waited for."""
    if settings.REDIS_URL:
        try:
            with app.connection_for_write() as broker:
                broker.ensure_connection(max_retries=0)
        except OperationalError as error:
            raise CommandError(f"Redis cannot be used. Start it, or correct REDIS_URL.\n{error}") from None
    elif required:
        raise CommandError(
            "A separate worker hears of jobs through Redis, so set REDIS_URL, as in redis://localhost:6379/0. "
            'Without Redis, "moddesk demo" and "moddesk serve" do their own jobs.'
        )


@contextmanager
def until_stopped() -> Iterator[None]:
    """Let Ctrl-C or SIGTERM end the block quietly."""
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, signal.default_int_handler)
    with suppress(KeyboardInterrupt):
        yield


@contextmanager
def working() -> Iterator[None]:
    """Work on jobs until the block ends. Unfinished jobs then go back in the queue."""
    with child_kept_warm(*_WAITED_FOR), _consuming():
        yield


@contextmanager
def _consuming() -> Iterator[None]:
    worker = app.WorkController(pool_cls="threads", concurrency=_THREADS, without_gossip=True, without_mingle=True)
    has_died = threading.Event()
    consumer = threading.Thread(target=_consume, args=[worker, has_died], name="worker", daemon=True)
    hold_lock(THIS_WORKER)
    check_in(now=timezone.now())
    connections.close_all()
    try:
        consumer.start()
        threading.Thread(target=_check_in_until_stopped, name="presence", daemon=True).start()
        threading.Thread(target=_sweep_until_stopped, name="sweep", daemon=True).start()
        threading.Thread(target=_make_rounds_until_stopped, name="mail", daemon=True).start()
        yield
    finally:
        stopping.set()
        # This is how Celery's own handler of SIGTERM asks for a warm shutdown.
        state.should_stop = os.EX_OK  # type: ignore[assignment]
        consumer.join(_STOP_SECONDS)
        with suppress(Error):
            check_out()
        if has_died.is_set():
            raise CommandError("The worker has stopped, so this command has stopped too. The log above says why.")


def _consume(worker: WorkController, has_died: threading.Event) -> None:
    try:
        worker.start()
    finally:
        # A process that went on without its worker would accept jobs and never do them.
        if not stopping.is_set():
            has_died.set()
            os.kill(os.getpid(), signal.SIGTERM)


def _check_in_until_stopped() -> None:
    _repeat("Checking in", lambda: check_in(now=timezone.now()))


def _sweep_until_stopped() -> None:
    # Messages may have been lost while no worker ran, however lately they were sent.
    waits = chain([timedelta(0)], repeat(RESEND_AFTER))
    _repeat("The sweep", lambda: sweep(now=timezone.now(), resend_after=next(waits)))


def _make_rounds_until_stopped() -> None:
    _repeat("A round of mail", lambda: make_round(now=timezone.now()))


def _repeat(name: str, chore: Callable[[], None]) -> None:
    while not stopping.is_set():
        try:
            chore()
        except Exception as error:
            if is_outage(error):
                logger.warning("%s must wait for the database: %s", name, error)
            else:
                logger.exception("%s failed, and will be tried again", name)
        finally:
            connections.close_all()
        stopping.wait(_TIMER_SECONDS)
