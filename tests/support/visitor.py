"""A plain HTTP client with cookies, for tests of a running site that need no browser."""

import re
from http.cookiejar import CookieJar
from urllib.parse import urljoin
from urllib.request import HTTPCookieProcessor, ProxyHandler, Request, build_opener

from django.test.client import BOUNDARY, MULTIPART_CONTENT, encode_multipart

from tests.support.processes import PATIENCE_SECONDS


class Visitor:
    def __init__(self, address):
        self.address = address
        self._opener = build_opener(ProxyHandler({}), HTTPCookieProcessor(CookieJar()))

    def get(self, path):
        with self._opener.open(urljoin(self.address, path), timeout=PATIENCE_SECONDS) as response:
            return response.read().decode(errors="replace")

    def post(self, path, **fields):
        """Send a form, and give the path of the page to which it leads."""
        fields["csrfmiddlewaretoken"] = re.search(r'"csrfmiddlewaretoken" value="(\w+)"', self.get("/sign-in/"))[1]
        request = Request(self.address + path, encode_multipart(BOUNDARY, fields), {"Content-Type": MULTIPART_CONTENT})
        with self._opener.open(request, timeout=PATIENCE_SECONDS) as response:
            return response.url.removeprefix(self.address)
