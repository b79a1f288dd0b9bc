"""The child process's side of a job. It has a folder of files, and no database.

The worker writes `request.json`. The child keeps `progress` up to date and ends by writing `reply.json` or
`refusal.json`.
"""

import json
import os
import re
import sys
import threading
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from settlement.errors import SettlementError

REQUEST, PROGRESS, REPLY, REFUSAL = "request.json", "progress", "reply.json", "refusal.json"

Message = dict[str, Any]


class RefusalError(Exception):
    """Work that cannot be done as it was asked for. The message is for the user, and trying again is no use."""

    def __init__(self, message: str, cures: Mapping[str, Any] | None = None) -> None:
        super().__init__(message)
        self.cures = dict(cures or {})


def serve(work: Callable[[Message], Message]) -> None:
    """Answer the request in the current folder."""
    threading.Thread(target=_end_with_the_worker, daemon=True).start()
    try:
        _write(REPLY, work(json.loads(Path(REQUEST).read_bytes())))
    except RefusalError as refusal:
        _write(REFUSAL, {"message": str(refusal), "cures": refusal.cures})
    except SettlementError as error:
        _write(REFUSAL, {"message": str(error), "cures": {}})
    except MemoryError:
        _write(REFUSAL, {"message": "This needs more memory than the site has. Try it with less data.", "cures": {}})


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


def _end_with_the_worker() -> None:
    # The worker holds the other end of this pipe and writes nothing, so the read returns only when it has gone.
    os.read(sys.stdin.fileno(), 1)
    os._exit(1)
