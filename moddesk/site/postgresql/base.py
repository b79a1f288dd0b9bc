import os
import socket
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from django.db.backends.postgresql import base


class DatabaseWrapper(base.DatabaseWrapper):
    def is_usable(self) -> bool:
        """A server that hangs keeps its connections open, so a kept one is given only as long as a new one would be."""
        if self.connection is None or self.connection.closed:
            return False
        with socket.socket(fileno=os.dup(self.connection.fileno())) as line:
            # To PostgreSQL, zero means no limit.
            seconds = float(self.settings_dict["OPTIONS"]["connect_timeout"]) or threading.TIMEOUT_MAX
            deadline = threading.Timer(seconds, _hang_up, [line])
            deadline.start()
            try:
                return super().is_usable()
            finally:
                deadline.cancel()
                deadline.join()

    @contextmanager
    def keeping_plans(self) -> Iterator[None]:
        """For queries that are often repeated. Planning one of many joins takes the server longer than answering it.

        Others are left as Django sends them, since some that it writes cannot have their parameters sent apart.
        """
        self.close_if_health_check_failed()
        self.ensure_connection()
        line = self.connection
        before = line.cursor_factory, line.prepare_threshold
        line.cursor_factory, line.prepare_threshold = base.ServerBindingCursor, 0
        try:
            yield
        finally:
            line.cursor_factory, line.prepare_threshold = before


def _hang_up(line: socket.socket) -> None:
    with suppress(OSError):
        line.shutdown(socket.SHUT_RDWR)
