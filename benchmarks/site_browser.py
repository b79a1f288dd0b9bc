"""Chromium, signed in to a site of the benchmarks."""

from collections.abc import Iterator
from contextlib import contextmanager
from urllib.parse import urlsplit

from playwright.sync_api import Page

from tests.browser.chromium import launched
from tests.support.processes import PATIENCE_SECONDS, address_of
from tests.support.site import Site


@contextmanager
def signed_in_page(site: Site) -> Iterator[Page]:
    """A site in production needs a proxy to end TLS, so this starts `moddesk serve` beside it, on the same records."""
    server = site.start("serve", "--no-worker", "--port", "0", MODDESK_URL="")
    address = address_of(server)
    with launched() as browser:
        context = browser.new_context(base_url=address)
        context.add_cookies([{"name": "sessionid", "value": site.keys["session"], "url": address}])
        context.set_default_timeout(PATIENCE_SECONDS * 1000)
        yield context.new_page()
    server.stop()


def path_of(address: str) -> str:
    return urlsplit(address).path
