import os
import socket
import threading
from contextlib import suppress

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


def _hang_up(line: socket.socket) -> None:
    with suppress(OSError):
        line.shutdown(socket.SHUT_RDWR)
