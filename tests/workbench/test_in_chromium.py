import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from proposals.codes.actions import add_code, add_code_version
from settlement import RuleBook
from tests.browser.chromium import launched
from tests.support.cast import PASSWORD
from tests.support.processes import PATIENCE_SECONDS

EXPLANATION = "A unit with 100 MWh obliged, and 60 available, dispatched and delivered, is exposed for 40."
ADDED = """QAVAILO[Ω,γ]: MWh "Outturn Availability Quantity of the Capacity Market Unit"
QAVAILO[Ω,γ] = Sum(u in Ω: QAVAILO[u,γ])
QD[Ω,γ]: MWh "Dispatch Quantity of the Capacity Market Unit"
QD[Ω,γ] = Sum(u in Ω: QD[u,γ])
"""


@pytest.fixture
def page(live_server, transactional_db, proposer, secretariat):
    code = add_code(by=secretariat, slug="tsc", name="Trading and Settlement Code")
    add_code_version(by=secretariat, code=code, label="first", text=RuleBook.read("tsc").text)
    problems = []
    with launched() as browser:
        page = browser.new_context(base_url=live_server.url).new_page()
        page.set_default_timeout(PATIENCE_SECONDS * 1000)
        page.on("pageerror", lambda error: problems.append(error))
        page.on("console", lambda message: message.type == "error" and problems.append(message.text))
        yield page
    # The test cuts the connection and ends the sign-in, and Chromium logs each request that then fails.
    assert [each for each in problems if not any(cause in str(each) for cause in ("DISCONNECTED", "403"))] == []


def sign_in(page):
    page.get_by_label("Email").fill("proposer@tests.example")
    page.get_by_label("Password").fill(PASSWORD)
    page.get_by_role("button", name="Sign in").click()


@pytest.mark.once
def test_the_non_performance_change_is_drafted_fixed_and_found_to_give_0_where_it_promises_40(page):
    page.goto("/codes/tsc/paragraphs/F.18.7.2/")
    page.get_by_role("link", name="Propose a change to this paragraph").click()
    sign_in(page)
    page.get_by_role("button", name="Start a new proposal").click()

    formulas = page.get_by_label("Formulas of F.18.7.2")
    declaration = formulas.input_value().split("\n")[0]
    # The box is there before its script is, and keys that come sooner open no list.
    page.wait_for_load_state()
    formulas.fill(f"{ADDED}{declaration}\nQDIFFCNP[Ω,γ] = Max(Max(")
    page.keyboard.type("QCO")
    expect(page.get_by_role("option").filter(has_text="QCOB[Ω,γ]")).to_contain_text("MWh")
    page.keyboard.press("Enter")
    page.keyboard.type(r" - QVAILO[\Omega,")
    page.get_by_role("button", name="Insert gamma").click()
    page.keyboard.insert_text("], Min(QD[Ω,γ], QCOB[Ω,γ]), 0) - QDIFFTRACK[Ω,γ], 0)")
    expect(page.locator(".marks mark").last).to_have_text("QVAILO")
    assert Axe().run(page).response["violations"] == []
    page.get_by_role("button", name="Change to QAVAILO").click()
    expect(page.locator("#verdict")).to_have_text("The checker finds no fault.")
    assert "Max(Max(QCOB[Ω,γ] - QAVAILO[Ω,γ], Min(" in formulas.input_value()
    expect(page.locator(".where")).to_contain_text("Outturn Availability Quantity of the Capacity Market Unit")

    page.context.set_offline(True)
    page.get_by_label("Explanation").fill(EXPLANATION)
    expect(page.get_by_text("The site cannot be reached")).to_be_visible()
    page.context.clear_cookies()
    page.context.set_offline(False)
    page.get_by_role("button", name="Save", exact=True).click()
    with page.expect_popup() as opened:
        page.get_by_role("link", name="sign in on a new tab").click()
    sign_in(opened.value)
    expect(opened.value.get_by_role("button", name="Sign out")).to_be_visible()
    expect(page.get_by_text("You are no longer signed in")).to_be_hidden()

    page.get_by_role("link", name="try it in the calculator").click()
    page.locator("[name=about]").select_option("QDIFFCNP[Ω,γ]")
    page.get_by_role("button", name="Choose").click()
    for name, value in {"QCOB": "100", "QAVAILO": "60", "QD": "60", "QDIFFTRACK": "60"}.items():
        page.locator(f'input:visible[name^="v.{name}["]').fill(value)
    page.get_by_role("button", name="Work it out").click()
    figures = page.locator("#answer .compared tbody tr").first.locator("td")
    expect(figures.nth(0)).to_have_text("40 MWh")
    expect(figures.nth(1)).to_have_text("0 MWh")

    page.locator("a[href$='/draft/#drafting']").first.click()
    expect(page.get_by_label("Explanation")).to_have_value(EXPLANATION)

    # What is typed before the script comes is checked and saved all the same.
    held = []
    page.route("**/workbench/main*.js", lambda route: held.append(route))
    with page.expect_request("**/workbench/main*.js"):
        page.reload(wait_until="commit")
    formulas.fill(f"{declaration}\nQDIFFCNP[Ω,γ] = QEARLY[Ω,γ]")
    with page.expect_response(lambda response: "autosave" in (response.request.post_data or "")):
        held[0].continue_()
    expect(page.locator(".marks mark").last).to_have_text("QEARLY")
    assert "QEARLY" in page.request.get(page.url).text()
