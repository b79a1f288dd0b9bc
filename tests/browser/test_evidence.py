import re

from playwright.sync_api import expect


def test_a_member_gets_from_the_agenda_to_the_input_behind_the_largest_change_in_three_clicks(page):
    page.get_by_role("button", name="Committee member").click()
    page.get_by_role("complementary", name="Coming up").get_by_role("link", name="Example").click()
    item = page.locator(".items > li", has_text="A tolerance on non-performance")
    expect(item.get_by_text("Committee only")).to_be_visible()

    item.locator(".evidence").get_by_role("link").first.click()
    page.get_by_role("link", name="Follow the largest change to its inputs").click()
    page.locator("#inputs").get_by_role("link", name="Obligated Capacity Quantity").first.click()

    expect(page.get_by_role("heading", level=1)).to_contain_text("Obligated Capacity Quantity")
    expect(page.get_by_role("main")).to_contain_text(re.compile(r"obligations\.csv.*row \d", re.IGNORECASE))
