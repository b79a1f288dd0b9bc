"""A server on loopback that gives a browser the pages of the tour, with the headers that the site sent."""

import mimetypes
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

from django.contrib.staticfiles import finders

from tests.support import CHECKOUT


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        if self.headers["Sec-Fetch-Dest"] == "document":
            self._show()
        elif part := self.server.parts.get(self.path):
            self._send(part.status, part.headers, part.content)
        elif self.path.startswith("/static/") and (file := finders.find(self.path.removeprefix("/static/"))):
            headers = {"Content-Type": mimetypes.guess_type(file)[0], "Cache-Control": "max-age=3600"}
            self._send(200, headers, Path(file).read_bytes())
        elif self.path == "/api/v1/schema/":
            self._send(
                200, {"Content-Type": "application/vnd.oai.openapi"}, (CHECKOUT / "docs/openapi.yaml").read_bytes()
            )
        else:
            # A page that asks after its job hears that there is no news.
            self._send(204 if self.headers["HX-Request"] else 404, {}, b"")

    def _show(self):
        visit, self.server.showing = self.server.showing, None
        if visit:
            # Chromium would log a page's own 404 as an error.
            self._send(200, visit.headers, visit.content)
        else:
            # The page has started a download, and so stays where it is.
            self._send(204, {}, b"")

    def _send(self, status, headers, content):
        self.send_response(status)
        for name, value in (headers | {"Content-Length": len(content)}).items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(content)

    def log_message(self, *arguments):
        pass


@contextmanager
def replaying(visits):
    """Whatever page is next asked for, it gives the visit that is set as its `showing`."""
    with ThreadingHTTPServer(("127.0.0.1", 0), _Handler) as server:
        server.parts = {each.address: each for each in visits if each.status < 300 and not each.is_page}
        server.address = f"http://127.0.0.1:{server.server_port}"
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()
