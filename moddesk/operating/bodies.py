"""Refusing a request whose body ends early.

Gunicorn passes on whatever arrived, and Django keeps each file in it that is whole. An upload that a lost connection
had cut short would then become a dataset with some of its files missing.
"""

from collections.abc import Iterable
from wsgiref.types import InputStream, StartResponse, WSGIApplication, WSGIEnvironment


class _WholeBody:
    def __init__(self, stream: InputStream, length: int) -> None:
        self._stream, self._left = stream, length

    def read(self, size: int) -> bytes:
        content = self._stream.read(size)
        return self._counted(content, is_short=len(content) < size)

    def readline(self, size: int) -> bytes:
        line = self._stream.readline(size)
        return self._counted(line, is_short=len(line) < size and not line.endswith(b"\n"))

    def _counted(self, content: bytes, *, is_short: bool) -> bytes:
        self._left -= len(content)
        if is_short and self._left > 0:
            raise ConnectionAbortedError(f"The request ended {self._left:,} bytes before it should have.")
        return content


def with_whole_bodies(application: WSGIApplication) -> WSGIApplication:
    def respond(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        if (length := environ.get("CONTENT_LENGTH", "")).isdecimal():
            environ["wsgi.input"] = _WholeBody(environ["wsgi.input"], int(length))
        return application(environ, start_response)

    return respond
