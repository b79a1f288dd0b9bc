"""The IDs that each line of the log carries: those of the request, the job and the run that it was written for."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar

_ids: ContextVar[dict[str, str] | None] = ContextVar("ids", default=None)


@contextmanager
def logging_under(**ids: object) -> Iterator[None]:
    before = _ids.set(dict(current_ids()))
    try:
        also_under(**ids)
        yield
    finally:
        _ids.reset(before)


def also_under(**ids: object) -> None:
    """Add to the IDs of the enclosing block, so that the line which tells how it ended has them too."""
    if (known := _ids.get()) is not None:
        known.update({name: str(value) for name, value in ids.items()})


def current_ids() -> Mapping[str, str]:
    return _ids.get() or {}
