import pytest

from tests.browser.chromium import launched, watching


@pytest.fixture(scope="module")
def browser():
    with launched() as browser:
        yield browser


@pytest.fixture
def open_page(browser, demo_address):
    with watching(browser, demo_address) as open_page:
        yield open_page


@pytest.fixture
def page(open_page):
    return open_page()
