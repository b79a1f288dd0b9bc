"""The kinds of job. Each app registers its own when it starts."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import timedelta

from foundation.jobs.child import RefusalError
from foundation.jobs.lanes import CALCULATIONS, Lane
from foundation.jobs.models import Job
from foundation.jobs.workspace import Workspace

Publish = Callable[[], None]


class NotYetError(Exception):
    """Something that the work needs is away. The job waits, and this does not count as an attempt.

    If all jobs of its kind need that thing, they wait too, so that they do not each keep a worker from other work.
    """

    def __init__(self, reason: str, *, wait: timedelta, holds_up_its_kind: bool = False) -> None:
        super().__init__(reason)
        self.wait, self.holds_up_its_kind = wait, holds_up_its_kind


class TurnedAwayError(RefusalError):
    """Another server has refused the work for good. That is for the site's operator to mend, and not for a user."""


@dataclass(frozen=True)
class Kind:
    name: str
    """Stored with each job, so it is permanent."""
    work: Callable[[Job, Workspace], Publish]
    """Does the slow part, writing no rows. What it returns is called in the transaction that ends the job."""
    failed: Callable[[Job], None]
    """Called in the transaction that fails the job."""
    label: str = "A job"
    lane: Lane = CALCULATIONS
    may_retry: Callable[[Job], bool] = lambda job: True
    """Whether a job that has failed can be done after all, as though it had only been waiting."""


KINDS: dict[str, Kind] = {}


def kinds_in(lane: Lane) -> list[str]:
    return [name for name, kind in KINDS.items() if kind.lane == lane]


def register(kind: Kind) -> None:
    KINDS[kind.name] = kind
