import re

from playwright.sync_api import expect


def test_an_analyst_sweeps_the_length_of_an_activation_and_opens_a_point(page):
    page.get_by_role("button", name="Proposer").click()
    expect(page.get_by_role("button", name="Sign out")).to_be_visible()
    page.goto("/proposals/Mod_07_24/run/")
    page.get_by_role("checkbox", name="Made-up market").check()
    page.get_by_role("button", name="Run it, then vary it").click()

    first = page.get_by_role("group", name="A parameter")
    first.get_by_label("What varies").select_option("TEGON[γ]")
    expect(first.get_by_label("In those hours it is")).to_be_hidden()
    first.get_by_label("How", exact=True).select_option("window")
    first.get_by_label("In those hours it is").fill("yes")
    first.get_by_label("The hours begin at").fill("2026-02-17T16:00")
    first.get_by_label("the opposite at all other times").check()
    for label, value in (("From", "0"), ("To", "6"), ("In steps of", "2")):
        first.get_by_label(label, exact=True).fill(value)
    page.get_by_role("button", name="Start the study").click()

    expect(page.get_by_role("heading", level=1)).to_contain_text("It starts between")
    expect(page.locator("#effect .scatterlayer .point")).to_have_count(4)
    row = page.locator("#effect tbody tr").last
    figure = row.locator(".figure").inner_text()
    assert re.fullmatch(r"\+€[\d,]+\.\d\d", figure)
    row.get_by_role("button", name="as a run").click()
    expect(page.locator(".totals").first).to_contain_text(figure)
