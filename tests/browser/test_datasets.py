"""Getting data in, in Chromium: drop files, answer a question, map a column, and see the coverage."""

from playwright.sync_api import expect

PRICES = "period,PIMB\n" + "".join(
    f"2025-01-06 {hour:02}:{minute},{hour}\n" for hour in range(24) for minute in ("00", "30")
)
METERS = "unit,period,Meter reading\nGU_1,2025-01-06 17:00,10\nGU_1,2025-01-07 17:00,12\n"


def drop(page, files):
    transfer = page.evaluate_handle(
        """files => {
            const transfer = new DataTransfer();
            for (const [name, text] of Object.entries(files)) transfer.items.add(new File([text], name));
            return transfer;
        }""",
        files,
    )
    page.get_by_text("Drop files or folders here").dispatch_event("drop", {"dataTransfer": transfer})


def test_dropped_files_are_questioned_mapped_and_drawn(page):
    page.get_by_role("button", name="Proposer").click()
    page.goto("/datasets/new/")
    drop(page, {f"{number}.csv": "" for number in range(201)})
    expect(page.get_by_role("alert")).to_contain_text("Put them in one zip")
    drop(page, {"prices.csv": PRICES + "2025-01-07 00:00,5\n2025-01-07 00:00,6\n", "unwanted.csv": ""})
    drop(page, {"meters.csv": METERS})
    page.get_by_role("button", name="Leave out unwanted.csv").click()
    expect(page.get_by_text("2 files chosen")).to_be_visible()
    page.get_by_role("button", name="Upload").click()

    expect(page.locator(".problems")).to_contain_text('PIMB at 00:00 on 7 January 2025 is also given as "5", in row 50')
    page.get_by_label("Treat each such cell as missing").check()
    page.get_by_role("button", name="Answer and read again").click()

    expect(page.get_by_text("Check the sample rows")).to_be_visible()
    page.get_by_label("Meter reading holds").select_option(label="QM[u,γ]: Metered Quantity, MWh")
    page.get_by_role("button", name="Read again with these answers").click()
    expect(page.get_by_text("Revision 2")).to_be_visible()

    page.get_by_role("link", name="Coverage and quality").click()
    expect(page.get_by_role("row", name="PIMB[γ]")).to_contain_text("1 day complete, 1 day with none")
    expect(page.get_by_role("row", name="QM[u,γ]")).to_contain_text("2 values for 1 unit. 2 days partial")
    expect(page.locator("#quality")).to_contain_text("no participant for 1 unit: GU_1")
    page.get_by_role("link", name="PIMB[γ]").click()
    expect(page.locator(".chart .point")).to_have_count(48)
