import pytest
from playwright.sync_api import expect, sync_playwright

from tests.support.processes import PATIENCE_SECONDS
from tests.support.programs import require

expect.set_options(timeout=PATIENCE_SECONDS * 1000)


# Playwright runs an event loop, beside which Django refuses to query, so it must not outlive these tests.
@pytest.fixture(scope="module")
def browser():
    chromium = require("chromium")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium)


@pytest.fixture
def open_page(browser, demo_address):
    """A function that opens the demo afresh. A console error, or a request to another host, fails the test."""
    problems = []

    def open_page(**options):
        page = browser.new_context(base_url=demo_address, **options).new_page()
        page.set_default_timeout(PATIENCE_SECONDS * 1000)
        page.on("console", lambda message: message.type == "error" and problems.append(message.text))
        page.on("pageerror", lambda error: problems.append(error))
        page.on("request", lambda request: request.url.startswith(demo_address) or problems.append(request.url))
        page.goto("/")
        return page

    yield open_page
    for context in browser.contexts:
        context.close()
    assert problems == []


@pytest.fixture
def page(open_page):
    return open_page()
