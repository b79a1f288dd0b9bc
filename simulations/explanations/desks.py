"""Keeping a run worked out while someone reads it, so that each click is a look-up.

A desk is a child process that holds one run. It belongs to the web process, and not to a worker, since a question must
reach the very process that has the run, and must not queue behind a long job. Nothing at a desk is stored: any that is
closed or lost is made again from the recipe.
"""

import json
import logging
import tempfile
import threading
import time
from collections.abc import Mapping
from concurrent.futures import Future, ThreadPoolExecutor, wait
from pathlib import Path
from typing import Any

from foundation.events.history import text_hash
from foundation.jobs.child import Message, RefusalError
from foundation.jobs.processes import Child
from foundation.jobs.workspace import Workspace
from simulations.explanations import explainer
from simulations.runs.showing import Showing

# A year of the whole market takes gigabytes, so few are kept, and not for long.
MOST_DESKS, IDLE_SECONDS, LIMIT_SECONDS = 2, 600, 300
_MOST_WAITING, _MOST_ANSWERS = 8, 50
# A failure is kept this long, so that a page which waits for it shows it, and does not begin the work again.
_FAILURE_SECONDS = 10
# A desk that was used this lately does not make way for a guess. That also bounds the work which mere reading causes.
_IN_USE_SECONDS = 120

logger = logging.getLogger(__name__)

_desks: dict[str, "_Desk"] = {}
_lock = threading.Lock()


def ask(showing: Showing, address: Mapping[str, str], *, follow: bool, page: int, seconds: float) -> Message | None:
    """An explanation, or None if it is not ready within some seconds. The work goes on, so ask again.

    Raises `RefusalError`, with words for the reader.
    """
    if showing.recipe is None:
        raise RefusalError("An explanation leads to the data, which this result does not show.", {"is_unknown": True})
    recipe, question = _recipe(showing), _question(address, follow=follow, page=page)
    with _lock:
        desk = _desk_for(recipe, question)
        answer = desk and desk.put(question)
    if not answer or not wait([answer], seconds).done:
        return None
    # Each raising adds to an exception's traceback, so the one that is kept would hold every request that met it.
    if isinstance(refusal := answer.exception(), RefusalError):
        raise RefusalError(str(refusal), refusal.cures)
    return answer.result()


def progress_of(showing: Showing) -> float | None:
    """How much of its run has been worked out. None while every desk is at work on another."""
    desk = _desks.get(text_hash(_recipe(showing)))
    return desk.progress if desk else None


def prepare(showing: Showing, address: Mapping[str, str]) -> None:
    """Begin to follow a figure that the reader is likely to ask about, unless that could hold up one who has asked."""
    recipe, question = _recipe(showing), _question(address, follow=True, page=1)
    with _lock:
        if text_hash(recipe) in _desks or any(desk.waiting for desk in _desks.values()):
            return
        has_room = len(_desks) < MOST_DESKS or next(iter(_desks.values())).idle_seconds > _IN_USE_SECONDS
        if has_room and (desk := _desk_for(recipe, question)):
            desk.put(question)


def close_all() -> None:
    for desk in list(_desks.values()):
        _close(desk)


class _Desk:
    def __init__(self, recipe: str) -> None:
        self._recipe = recipe
        self._ended_at: float | None = None
        self._folder = tempfile.TemporaryDirectory(prefix="moddesk-")
        self._clerk = ThreadPoolExecutor(1, thread_name_prefix="explain")
        self._answers: dict[str, Future[Message]] = {}
        self._workspace: Workspace | None = None
        self._child = Child(importing=[explainer.__name__])
        self._idling: threading.Timer | None = None
        self._deadline = self._asked_at = 0.0
        self.progress = 0.0

    @property
    def idle_seconds(self) -> float:
        return time.monotonic() - self._asked_at

    @property
    def waiting(self) -> int:
        return sum(not each.done() for each in self._answers.values())

    def can_answer(self, question: str) -> bool:
        if self._ended_at is None:
            return True
        return question in self._answers and time.monotonic() < self._ended_at + _FAILURE_SECONDS

    def put(self, question: str) -> Future[Message] | None:
        """None if too many are waiting already."""
        if question not in self._answers and self.waiting >= _MOST_WAITING:
            return None
        self._asked_at = time.monotonic()
        known = self._answers.pop(question, None)
        self._answers[question] = known or self._clerk.submit(self._answer, question)
        if len(self._answers) > _MOST_ANSWERS:
            del self._answers[next(name for name, answer in self._answers.items() if answer.done())]
        if self._idling:
            self._idling.cancel()
        self._idling = threading.Timer(IDLE_SECONDS, _close, [self])
        self._idling.daemon = True
        self._idling.start()
        return self._answers[question]

    def close(self) -> None:
        self._ended_at = time.monotonic()
        if self._idling:
            self._idling.cancel()
        # The clerk stops at its next heartbeat, and clears up after whatever it was doing.
        self._clerk.submit(self._clear)
        self._clerk.shutdown(wait=False)

    def _clear(self) -> None:
        self._child.kill()
        self._folder.cleanup()

    def _answer(self, question: str) -> Message:
        self._deadline = time.monotonic() + LIMIT_SECONDS
        try:
            self._heartbeat(None)
            self._workspace = self._workspace or self._furnished()
            return self._workspace.ask(explainer.answer, json.loads(question))
        except RefusalError:
            raise
        except Exception as error:
            self._ended_at = time.monotonic()
            self._child.kill()
            logger.exception("An explanation failed: %s", question)
            raise RefusalError(
                "This could not be worked out, perhaps for want of memory or time. The result itself stands. "
                "Try again, and if it fails again, tell whoever runs this site."
            ) from error

    def _furnished(self) -> Workspace:
        workspace = Workspace(Path(self._folder.name), self._heartbeat, self._child)
        recipe: dict[str, Any] = json.loads(self._recipe)
        (workspace.folder / explainer.RECIPE).write_text(self._recipe)
        for _, digest in recipe["tables"]:
            workspace.fetch(digest)
        return workspace

    def _heartbeat(self, progress: float | None) -> None:
        if self._ended_at is not None or time.monotonic() > self._deadline or not threading.main_thread().is_alive():
            raise TimeoutError
        self.progress = progress or self.progress


def _recipe(showing: Showing) -> str:
    assert showing.recipe
    return json.dumps(showing.recipe, sort_keys=True)


def _question(address: Mapping[str, str], *, follow: bool, page: int) -> str:
    return json.dumps({"address": dict(address), "follow": follow, "page": page}, sort_keys=True)


def _desk_for(recipe: str, question: str) -> _Desk | None:
    """The one least lately used makes way. None if all are at work on other runs."""
    key = text_hash(recipe)
    if key in _desks and not _desks[key].can_answer(question):
        _desks.pop(key).close()
    if key not in _desks and len(_desks) >= MOST_DESKS:
        idle = next((name for name, desk in _desks.items() if not desk.waiting), None)
        if idle is None:
            return None
        _desks.pop(idle).close()
    _desks[key] = _desks.pop(key) if key in _desks else _Desk(recipe)
    return _desks[key]


def _close(desk: _Desk) -> None:
    with _lock:
        for key in [key for key, each in _desks.items() if each is desk]:
            _desks.pop(key).close()
