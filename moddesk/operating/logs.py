"""How lines of the log are written. Gunicorn uses this too, before there is any Django."""

import json
import logging
import re
from datetime import UTC, datetime
from typing import Any

from foundation.logs import current_ids

# These quote the address that was asked for.
_OF_REQUESTS = ("django.request", "django.security", "gunicorn", "waitress", "moddesk.operating.requests")
# Every link that works as a password has a part this long. A record's key is as long, and is no secret.
_TOKEN = re.compile(r"(?<=/)(?![0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}(?![^/\s]))[^/\s]{30,}")


def configuration(*, is_production: bool) -> dict[str, Any]:
    """In production each request and each job has a line. Elsewhere only trouble does."""
    own = {"level": "INFO" if is_production else "WARNING"}
    return {
        "version": 1,
        "disable_existing_loggers": False,
        "formatters": {"lines": {"()": JsonLines if is_production else PlainLines}},
        "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "lines"}},
        "root": {"handlers": ["console"], "level": "WARNING"},
        "loggers": {
            "foundation": own,
            "moddesk": own,
            "django": {"level": "ERROR"},
            "gunicorn.access": {"level": "ERROR"},
            "gunicorn.error": own | {"propagate": True},
            "waitress.queue": {"level": "ERROR"},
        },
    }


class PlainLines(logging.Formatter):
    def formatMessage(self, record: logging.LogRecord) -> str:  # noqa: N802
        ids = "".join(f" [{name} {value}]" for name, value in current_ids().items())
        return f"{self.formatTime(record)} {record.levelname} {record.name}: {_message(record)}{ids}"


class JsonLines(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        line = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname,
            "logger": record.name,
            "message": _message(record),
            **current_ids(),
            **getattr(record, "facts", {}),
        }
        if record.exc_info:
            line["traceback"] = self.formatException(record.exc_info)
        return json.dumps(line, default=str)


def _message(record: logging.LogRecord) -> str:
    message = record.getMessage()
    return _TOKEN.sub("...", message) if record.name.startswith(_OF_REQUESTS) else message
