"""Every kind of page, once, in Chromium at a phone's width."""

import re
from contextlib import contextmanager
from urllib.parse import urlsplit

import pytest
from axe_playwright_python.base import AXE_SCRIPT

from tests.browser.chromium import launched
from tests.security.replay import replaying
from tests.security.visits import Visit
from tests.support.processes import PATIENCE_SECONDS

PHONE = {"width": 360, "height": 740}
_IS_DRAWN = """() => [...document.querySelectorAll(".chart")].every((chart) => chart._fullLayout)
    && !document.querySelector("#swagger-ui:not(:has(.opblock-tag))")"""
_FAULTS = """() => {
    // What is folded away must pass too.
    for (const each of document.querySelectorAll("details")) each.open = true;
    const hasButton = (chart) => chart._context.showSendToCloud || chart.querySelector(".modebar-btn");
    const goesElsewhere = (form) => new URL(form.getAttribute("action") ?? "", location).origin !== origin;
    const charts = [...document.querySelectorAll(".chart")];
    return [
        document.documentElement.scrollWidth > innerWidth && "It is wider than a phone.",
        document.querySelector("planted, [planted], .chart a") && "Text became markup.",
        charts.some(hasButton) && "A chart has a button.",
        [...document.forms].some(goesElsewhere) && "A form goes to another host.",
    ].filter(Boolean);
}"""
_BARRIERS = """async () => {
    const grave = (rule) => ["serious", "critical"].includes(rule.impact);
    const mild = axe._audit.rules.filter((rule) => rule.impact && !grave(rule));
    const rules = Object.fromEntries(mild.map((rule) => [rule.id, { enabled: false }]));
    const { violations } = await axe.run({ rules, resultTypes: ["violations"] });
    return violations.filter(grave).map((rule) => `${rule.id}: ${rule.nodes[0].html.slice(0, 200)}`);
}"""


def barriers_on(page):
    """What axe-core finds that is serious."""
    page.evaluate(AXE_SCRIPT)
    return page.evaluate(_BARRIERS)


def kinds_of(visit):
    """Its route, its status, each of its templates, and whether it has a refusal, an empty list or a chart."""
    states = {name for name in ("error", "empty", "chart") if visit.html.find_class(name)}
    return {("route", visit.route), visit.status, *visit.templates, *((visit.templates[0], each) for each in states)}


def one_of_each_kind(pages):
    """As few as show every kind, and the lighter of any two that would do."""
    kinds = [(kinds_of(each), each) for each in sorted(pages, key=lambda each: len(each.content))]
    unseen = set().union(*(each for each, _ in kinds))
    while unseen:
        found, visit = max(kinds, key=lambda each: len(each[0] & unseen))
        unseen -= found
        yield visit


@contextmanager
def inspecting(visits):
    """Gives a page, and a function that shows a visit in it and lists the faults."""
    with launched() as browser, replaying(visits) as server:
        page, faults = browser.new_page(viewport=PHONE), []
        page.set_default_timeout(PATIENCE_SECONDS * 1000)
        page.on("console", lambda message: message.type == "error" and faults.append(message.text))
        page.on("pageerror", lambda error: faults.append(str(error)))

        def refuse(route):
            faults.append(f"It asked another host for {urlsplit(route.request.url).path}")
            route.abort()

        page.route(re.compile(rf"^(?!{re.escape(server.address)}/)"), refuse)

        def inspect(visit):
            faults.clear()
            server.showing = visit
            page.goto(server.address + visit.address)
            page.wait_for_function(_IS_DRAWN)
            return [*page.evaluate(_FAULTS), *faults]

        yield page, inspect
        browser.close()


@pytest.fixture(scope="module")
def browsing(tour):
    with inspecting(tour.visits) as found:
        yield found


def test_every_kind_of_page_fits_a_phone_logs_no_error_and_calls_no_other_host(tour, browsing):
    page, inspect = browsing
    faults, labels = {}, set()
    for visit in one_of_each_kind(tour.pages):
        faults |= {f"{visit.templates[0]}: {visit}": found} if (found := inspect(visit)) else {}
        labels |= set(page.locator(".chart text").all_text_contents() if visit.charts else [])
    assert not faults, "\n".join(f"{page}\n    {found}" for page, found in faults.items())
    assert any("<planted>%{x}$" in each for each in labels)


@pytest.mark.rare
def test_every_kind_of_page_is_accessible(tour, browsing):
    page, inspect = browsing
    found = {f"{each.templates[0]}: {each}": inspect(each) + barriers_on(page) for each in one_of_each_kind(tour.pages)}
    assert {name: faults for name, faults in found.items() if faults} == {}


def test_an_operation_that_is_opened_in_the_apis_reference_is_accessible(tour, browsing):
    page, inspect = browsing
    inspect(next(each for each in tour.pages if each.route == "api:docs"))
    page.locator(".opblock-tag[data-tag=scenarios]").click()
    for method in ("get", "post"):
        page.locator(f".opblock-{method} .opblock-summary-control").first.click()
        page.locator(f".opblock-{method} .responses-table").wait_for()
    assert page.evaluate(_FAULTS) + barriers_on(page) == []


def test_those_checks_find_what_is_wrong_with_a_bad_page(browsing):
    page, inspect = browsing
    # To a browser, this name for the same server is another host.
    script = "new Image().src = `http://localhost:${location.port}/elsewhere`; missing()"
    content = f'<html lang="en"><title>Bad</title><input style="width: 900px" planted><script>{script}</script>'
    bad = Visit("public", "GET", "/", "", 200, {"Content-Type": "text/html"}, content.encode(), [])
    found = "\n".join(inspect(bad) + barriers_on(page))
    for fault in ("label:", "wider", "became markup", "missing is not defined", "another host for /elsewhere"):
        assert fault in found
