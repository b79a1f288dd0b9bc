"""The system's Chromium, and pages in it that are watched for faults."""

from contextlib import contextmanager

from playwright.sync_api import expect, sync_playwright

from tests.support.processes import PATIENCE_SECONDS
from tests.support.programs import require

expect.set_options(timeout=PATIENCE_SECONDS * 1000)

# A page lives for a moment, so optimising its scripts costs more than it saves.
_FLAGS = ["--js-flags=--no-opt --no-maglev"]


@contextmanager
def launched():
    """Playwright runs an event loop, beside which Django refuses to query, so it must not outlive its tests."""
    chromium = require("chromium")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=_FLAGS)


@contextmanager
def watching(browser, address):
    """Gives a function that opens a site afresh. A console error, or a request to another host, fails the test."""
    problems = []

    def open_page(**options):
        page = browser.new_context(base_url=address, **options).new_page()
        page.set_default_timeout(PATIENCE_SECONDS * 1000)
        page.on("console", lambda message: message.type == "error" and problems.append(message.text))
        page.on("pageerror", lambda error: problems.append(error))
        page.on("request", lambda request: request.url.startswith(address) or problems.append(request.url))
        page.goto("/")
        return page

    yield open_page
    for context in browser.contexts:
        context.close()
    assert problems == [], problems
