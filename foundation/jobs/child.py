"""The child process's side of a job. It has a folder of files, and no database.

The worker writes `request.json`, and names the folder and a function in a line of the child's input. The child keeps
`progress` up to date, writes `reply.json` or `refusal.json`, and says on its output whether it will take more.
"""

import gc
import json
import os
import pkgutil
import re
import resource
import sys
import threading
import traceback
from collections.abc import Callable, Mapping
from importlib import import_module
from pathlib import Path
from queue import SimpleQueue
from typing import Any

from foundation.jobs.disks import is_disk_fault
from foundation.stack import with_room
from settlement.errors import SettlementError

REQUEST, PROGRESS, REPLY, REFUSAL = "request.json", "progress", "reply.json", "refusal.json"
FAULT = "fault"
READY, SPENT = b"ready\n", b"spent\n"

# A process seldom gives memory back, so one that has had this many kilobytes is not kept.
_MOST_KEPT = 600_000

Message = dict[str, Any]
Work = Callable[[Message], Message]


class RefusalError(Exception):
    """Work that cannot be done as it was asked for. The message is for the user, and trying again is no use."""

    def __init__(self, message: str, cures: Mapping[str, Any] | None = None) -> None:
        super().__init__(message)
        self.cures = dict(cures or {})


def serve() -> None:
    """Import the modules that the arguments name. Then do what the worker orders, until it has gone."""
    # Importing makes many objects and little garbage, so frequent collections only slow the start.
    gc.set_threshold(50_000)
    orders: SimpleQueue[list[str]] = SimpleQueue()
    threading.Thread(target=_listen, args=[orders], daemon=True).start()
    # Whatever a library prints must not pass for an answer.
    answers = os.dup(sys.stdout.fileno())
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    for module in sys.argv[1:]:
        import_module(module)
    while True:
        folder, function = orders.get()
        os.chdir(folder)
        _answer(pkgutil.resolve_name(function))
        os.chdir("/")
        os.write(answers, READY if _peak_kilobytes() < _MOST_KEPT else SPENT)


def _peak_kilobytes() -> int:
    # On Linux, `getrusage` would count the memory of the process that started this one. On macOS it counts bytes.
    if (status := Path("/proc/self/status")).exists() and (peak := re.search(r"VmHWM:\s*(\d+)", status.read_text())):
        return int(peak[1])
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024


def _answer(work: Work) -> None:
    try:
        _write(REPLY, with_room(work, json.loads(Path(REQUEST).read_bytes())))
    except RefusalError as refusal:
        _write(REFUSAL, {"message": str(refusal), "cures": refusal.cures})
    except SettlementError as error:
        _write(REFUSAL, {"message": str(error), "cures": {}})
    except MemoryError:
        _write(REFUSAL, {"message": "This needs more memory than the site has. Try it with less data.", "cures": {}})
    except Exception as error:
        if is_disk_fault(error):
            os._exit(os.EX_IOERR)
        # The worker logs it, under the job's ID.
        Path(FAULT).write_text(traceback.format_exc(), errors="replace")
        os._exit(1)


def report_progress(fraction: float) -> None:
    draft = Path(f"{PROGRESS}.{threading.get_ident()}")
    draft.write_text(str(fraction))
    draft.replace(PROGRESS)


def _write(name: str, message: Message) -> None:
    Path(name).write_text(json.dumps(_storable(message), allow_nan=False))


def _storable(value: Any) -> Any:
    """Messages quote users' files, and PostgreSQL can hold neither a NUL nor half of a surrogate pair."""
    match value:
        case str():
            return re.sub(r"[\0\ud800-\udfff]", "\N{REPLACEMENT CHARACTER}", value)
        case dict():
            return {key: _storable(item) for key, item in value.items()}
        case list() | tuple():
            return [_storable(item) for item in value]
    return value


def _listen(orders: SimpleQueue[list[str]]) -> None:
    # The worker holds the other end of this pipe, so it closes only when the worker has gone.
    for line in os.fdopen(os.dup(sys.stdin.fileno())):
        orders.put(json.loads(line))
    os._exit(1)
