from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

PHONE = {"width": 360, "height": 740}


def the_fullest_pages(page):
    """Go to each in turn, and wait for its charts. tests/security has one of every kind, on less data."""
    result = page.locator(".entry .onward").first.get_attribute("href")
    for address in ("/", "/codes/tsc/", "/proposals/Mod_07_24/", result):
        assert page.goto(address).ok
        expect(page.locator(".chart:not(:has(.bars .point, .scatterlayer .trace, .hm image))")).to_have_count(0)
        yield address


def test_the_home_page_gives_each_proposals_question_finding_chart_and_fault(page):
    entries = page.locator(".entry")
    expect(entries).to_have_count(6)
    expect(entries.last.locator(".eyebrow")).to_contain_text("Example")
    for entry in entries.all()[:5]:
        expect(entry.get_by_role("heading", level=2)).to_contain_text("?")
        expect(entry.locator(".chart .bars .point").first).to_be_visible()
        assert entry.locator(".finding").inner_text()
        assert entry.locator(".fault mark").inner_text()
        assert "Made-up data" in entry.inner_text()


def test_the_fullest_pages_fit_a_phone_and_pass_the_accessibility_checks(open_page):
    page = open_page(viewport=PHONE)
    for address in the_fullest_pages(page):
        assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"], address
        found = Axe().run(page)
        assert found.violations_count == 0, f"{address}\n{found.generate_report()}"


def test_a_result_can_be_reached_by_keyboard(page):
    page.keyboard.press("Tab")
    expect(page.get_by_role("link", name="Skip to the content")).to_be_in_viewport()
    for key in ("Enter", "Tab", "Tab", "Enter"):
        page.keyboard.press(key)
    expect(page.get_by_role("heading", name="Winners and losers")).to_be_visible()


def test_a_printed_result_keeps_its_caveats_and_drops_its_buttons(page):
    page.locator(".entry .onward").first.click()
    page.emulate_media(media="print")
    expect(page.locator(".caveats").get_by_text("Made-up data")).to_be_visible()
    expect(page.locator("button:visible, .button:visible")).to_have_count(0)
