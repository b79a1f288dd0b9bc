"""The kinds of job. Each app registers its own when it starts."""

from collections.abc import Callable
from dataclasses import dataclass

from foundation.jobs.models import Job
from foundation.jobs.workspace import Workspace

Publish = Callable[[], None]


@dataclass(frozen=True)
class Kind:
    name: str
    """Stored with each job, so it is permanent."""
    work: Callable[[Job, Workspace], Publish]
    """Does the slow part, writing no rows. What it returns is called in the transaction that ends the job."""
    failed: Callable[[Job], None]
    """Called in the transaction that fails the job."""


KINDS: dict[str, Kind] = {}


def register(kind: Kind) -> None:
    KINDS[kind.name] = kind
