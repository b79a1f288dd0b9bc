"""Which job a worker does next."""

import os
import socket
import uuid
from collections import Counter
from datetime import datetime, timedelta

from django.db import transaction
from django.db.models import Max, Min, QuerySet
from django.utils import timezone

from foundation.jobs.attempts import claim
from foundation.jobs.kinds import kinds_in
from foundation.jobs.lanes import LANES, Lane
from foundation.jobs.models import Job, Worker

THIS_WORKER = uuid.uuid4()
_FORGET_AFTER = timedelta(days=1)


def check_in(*, now: datetime) -> None:
    """Say that this process is a worker, and is alive."""
    if not Worker.objects.filter(pk=THIS_WORKER).update(seen_at=now):
        Worker.objects.create(pk=THIS_WORKER, name=f"{socket.gethostname()}, process {os.getpid()}", seen_at=now)
        Worker.objects.filter(seen_at__lt=now - _FORGET_AFTER).delete()


def check_out() -> None:
    Worker.objects.filter(pk=THIS_WORKER).delete()


@transaction.atomic
def claim_next(worker: uuid.UUID) -> Job | None:
    """Claim the job whose turn it is, in any lane in which the worker has a place free."""
    now = timezone.now()
    # Workers choose one at a time, or two could each give an organisation the last place of its share.
    workers = Worker.objects.select_for_update().order_by("pk")
    count = len({worker} | {each.pk for each in workers if each.is_alive_at(now)})
    for lane in LANES:
        while key := _next_in(lane, worker=worker, share=lane.share(workers=count), now=now):
            # It may have been cancelled just now.
            if job := claim(key, worker=worker):
                return job
    return None


def _next_in(lane: Lane, *, worker: uuid.UUID, share: int, now: datetime) -> uuid.UUID | None:
    """The oldest job of the organisation that holds fewest places, or else that has gone longest without one."""
    jobs = Job.objects.filter(kind__in=kinds_in(lane))
    running = list(jobs.filter(state=Job.State.RUNNING).values_list("organisation", "worker"))
    if sum(holder == worker for _, holder in running) >= lane.places:
        return None
    held, ready = Counter(organisation for organisation, _ in running), jobs.ready_at(now)
    since = dict(ready.values_list("organisation").annotate(Min("created_at")))
    waiting = [organisation for organisation in since if held[organisation] < share]
    if not waiting:
        return None
    if len(waiting) > 1:
        waiting.sort(key=lambda each: (held[each], _last_served(jobs.filter(organisation=each)), since[each]))
    return ready.filter(organisation=waiting[0]).order_by("created_at").values_list("pk", flat=True).first()


def _last_served(jobs: QuerySet[Job]) -> float:
    last = jobs.aggregate(last=Max("heartbeat_at"))["last"]
    return float(last.timestamp()) if last else 0
