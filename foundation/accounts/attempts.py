"""Limits on guessing. The counts are in the database, so every server process shares them, and none needs Redis."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import datetime, timedelta

from django.utils import timezone
from django.utils.crypto import salted_hmac

from foundation.accounts.models import Attempt


@dataclass(frozen=True)
class Limit:
    name: str
    most: int
    minutes: int


# A limit, and whom or what it is counted for.
Counter = tuple[Limit, object]


class TooManyAttemptsError(Exception):
    def __init__(self, until: datetime) -> None:
        super().__init__(f"Try again at {until}.")
        self.until = until


def count(*counters: Counter) -> list[Attempt]:
    """Count one attempt, or refuse it. A refused one is not counted, so trying too soon never lengthens the wait.

    Each is written before the others are read, so a burst of requests cannot slip past. So call it in no transaction.
    """
    now = timezone.now()
    Attempt.objects.filter(expires_at__lte=now).delete()
    own = Attempt.objects.bulk_create(
        Attempt(counter=_hashed(limit, whose), expires_at=now + timedelta(minutes=limit.minutes))
        for limit, whose in counters
    )
    waits: list[datetime] = []
    for (limit, _), attempt in zip(counters, own, strict=True):
        others = Attempt.objects.filter(counter=attempt.counter).exclude(pk=attempt.pk).order_by("-expires_at")
        waits += others.values_list("expires_at", flat=True)[limit.most - 1 : limit.most]
    if waits:
        _forget(own)
        raise TooManyAttemptsError(max(waits))
    return own


@contextmanager
def counting_failure(*counters: Counter) -> Iterator[None]:
    """The attempt stays counted only if the block raises."""
    own = count(*counters)
    yield
    _forget(own)


def _forget(attempts: list[Attempt]) -> None:
    Attempt.objects.filter(pk__in=[each.pk for each in attempts]).delete()


def _hashed(limit: Limit, whose: object) -> str:
    """People sometimes type their password where their address should go."""
    return salted_hmac(limit.name, ascii(whose), algorithm="sha256").hexdigest()
