"""Opening a result by its charts, in Chromium."""

from playwright.sync_api import expect

from tests.support.processes import eventually


def click_in_chart(page, section, shape):
    """Plotly lays a sheet over its shapes to take the pointer, so the click is at a place and not on an element."""
    target = page.locator(f"#{section} {shape}").first
    page.mouse.move(0, 0)
    target.scroll_into_view_if_needed()

    def is_pointed_at():
        # In one leap, since a click takes the last shape that Plotly noticed, which may be one that was passed over.
        box = target.bounding_box()
        page.mouse.move(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
        return page.locator(f"#{section} .chart.linked").count()

    eventually(is_pointed_at)
    with page.expect_navigation():
        page.mouse.down()
        page.mouse.up()


def test_a_member_clicks_through_the_charts_from_the_total_to_a_units_day(page):
    page.locator(".entry", has_text="Mod_07_24").get_by_role("link", name="Read the result").click()
    heading, steps = page.get_by_role("heading", level=1), page.locator(".descent li")
    for depth in (2, 3):
        name, difference = page.locator("#who tbody tr").first.locator("th a, .figure").all_inner_texts()[:2]
        click_in_chart(page, "who", ".point")
        expect(heading).to_contain_text(f"leaves {name} {difference.lstrip('+')} better off")
        expect(steps).to_have_count(depth)

    unit = page.url
    # The middle of the month's map is its 14th or 15th day.
    click_in_chart(page, "heat-map", ".hm image")
    assert steps.last.inner_text() in ("14 February 2026", "15 February 2026")
    page.goto(unit)
    click_in_chart(page, "periods", ".point")
    expect(steps).to_have_count(5)
    difference = page.locator(".totals dd").inner_text()
    page.get_by_role("link", name="Why?").click()
    expect(page.get_by_role("main")).to_contain_text(difference.lstrip("+"))
