"""Whether the things that the site rests on can be used."""

import logging
import time
from collections.abc import Callable
from functools import lru_cache

import redis
from django.conf import settings
from django.db import Error
from django.utils import timezone

from foundation.jobs.files import StorageAwayError, check_storage
from foundation.jobs.models import Worker

_KEPT_SECONDS = 2

logger = logging.getLogger(__name__)


def parts() -> dict[str, bool]:
    """It names no host and gives no reason, since anyone may ask. The log has the reasons."""
    workers = Worker.objects.alive_at(timezone.now())
    found = {"database": _works("The database", lambda: len(workers)), "storage": _works("Storage", check_storage)}
    if settings.REDIS_URL:
        found["redis"] = _works("Redis", _ping_redis)
    return found | {"workers": found["database"] and bool(workers)}


def parts_lately() -> dict[str, bool]:
    """So that asking often costs the servers no more than asking seldom."""
    return _parts_during(time.monotonic() // _KEPT_SECONDS)


@lru_cache(maxsize=1)
def _parts_during(period: float) -> dict[str, bool]:
    return parts()


def _works(name: str, check: Callable[[], object]) -> bool:
    try:
        check()
    except (Error, redis.RedisError, StorageAwayError) as error:
        logger.warning("%s cannot be used: %s", name, error)
        return False
    return True


def _ping_redis() -> None:
    with redis.Redis.from_url(settings.REDIS_URL, socket_connect_timeout=2, socket_timeout=2) as broker:
        broker.ping()
