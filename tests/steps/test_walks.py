"""A proposal of each Code goes from draft to the Code in force through the pages alone, each step as its own role."""

from datetime import datetime, timedelta

import pytest
from playwright.sync_api import expect

from settlement.calendar import IRISH_TIME
from tests.browser.chromium import launched, watching
from tests.proposals.register import CAP
from tests.support.cast import PASSWORD

OLD_WORDS, NEW_WORDS = "Each unit is paid for what it meters.", "The price is capped."


class Walker:
    """One browser, which each person uses in turn."""

    def __init__(self, page, lifecycle):
        self.page, self.lifecycle = page, lifecycle

    def sign_in(self, user):
        self.page.context.clear_cookies()
        self.page.goto("/sign-in/")
        self.page.get_by_label("Email").fill(user.email)
        self.page.get_by_label("Password").fill(PASSWORD)
        self.press("Sign in")
        expect(self.page.get_by_role("heading", name="What waits for you")).to_be_visible()

    def take_up(self, user, task):
        """Sign in, and open a task from the home page."""
        self.sign_in(user)
        self.page.locator("#waiting").get_by_role("link", name=task).click()

    def follow(self, link):
        self.page.get_by_role("main").get_by_role("link", name=link).first.click()

    def press(self, button):
        self.page.get_by_role("button", name=button, exact=True).first.click()

    def fill(self, answers):
        for label, answer in answers.items():
            field = self.page.get_by_label(label).first
            field.check() if answer is True else field.fill(answer)

    def step(self, label, answers=None, *, says, button=None):
        self.follow(label)
        self.fill(answers or {})
        self.press(button or label)
        self.is_told(says)

    def is_told(self, words):
        expect(self.page.get_by_role("status")).to_contain_text(words)

    def submit(self, code):
        self.sign_in(self.lifecycle.proposer)
        self.follow("Start a proposal")
        self.fill({code.name: True})
        self.press("Start the draft")
        form = {"title": "A price cap", "telephone": "01 555 0100", "sections": "A.2", "p0.raw": CAP}
        form |= dict.fromkeys(["explanation", "justification", "implication", "impacts"], "Prices are too high.")
        self.page.get_by_role("button", name="Edit it as one rule-book text").click()
        for name, answer in form.items():
            self.page.locator(f'[name="{name}"]').fill(answer)
        self.fill({"(a) Competition": True, "licence terms": True})
        if code.has_committee:
            self.page.locator("[name=needs_working_group]").last.check()
        self.press("Save and submit")
        self.press("Submit it")
        self.is_told("Submitted it")

    def receive_for_a_meeting(self, code, reference):
        self.take_up(self.lifecycle.secretariat, "Receive it, or return it")
        self.step("Receive it", says=f"Received it as {reference}")
        self.page.goto(f"/meetings/?code={code.slug}")
        self.follow("Schedule a")
        self.fill({"Day": "2051-03-13"})
        self.page.get_by_role("main").locator("button.primary").click()
        self.meeting = self.page.url
        self.press("Add all that are due")
        expect(self.page.locator("#agenda .items")).to_contain_text(reference)

    def hold_the_meeting(self, attendees):
        self.lifecycle.go_to(datetime(2051, 3, 13, 10, 5, tzinfo=IRISH_TIME))
        self.sign_in(self.lifecycle.secretariat)
        self.page.goto(self.meeting)
        self.follow("Record the attendance")
        for user in attendees:
            self.page.locator(f"[name=attendees][value='{user.pk}']").check()
        self.page.get_by_role("main").locator("button.primary").click()

    def see_the_code_change(self, code, reference, at):
        self.page.context.clear_cookies()
        for moment, status, words, other_words in (
            (at - timedelta(minutes=1), "RA Decision: Approved", OLD_WORDS, NEW_WORDS),
            (at, "Effective", NEW_WORDS, OLD_WORDS),
        ):
            self.lifecycle.go_to(moment)
            self.page.goto(code.get_absolute_url())
            expect(self.page.get_by_role("main")).to_contain_text(words)
            expect(self.page.get_by_role("main")).not_to_contain_text(other_words)
            self.page.goto(f"/proposals/{reference}/")
            expect(self.page.locator(".eyebrow .status")).to_have_text(status)


@pytest.fixture
def walker(live_server, transactional_db, lifecycle):
    with launched() as browser, watching(browser, live_server.url) as open_page:
        yield Walker(open_page(), lifecycle)


@pytest.mark.once
def test_a_proposal_goes_through_the_committee_into_the_trading_code(walker, lifecycle):
    walker.submit(lifecycle.tsc)
    walker.receive_for_a_meeting(lifecycle.tsc, "Mod_01_51")
    walker.hold_the_meeting([*lifecycle.members, lifecycle.chair])

    walker.take_up(lifecycle.chair, "Record what Meeting 1 does with it")
    walker.step("Open a vote", {"Conditions or reasons": "Review it in a year."}, says="Opened a vote on version 1")
    for member, choice in zip(lifecycle.members, ["For", "For", "Against"], strict=False):
        walker.take_up(member, "Vote")
        walker.page.get_by_label(choice, exact=True).check()
        walker.press("Cast my vote")
        expect(walker.page.get_by_role("row", name=member.name)).to_contain_text(choice)
    walker.take_up(lifecycle.chair, "Declare the result of the vote")
    walker.step("Declare the result", says="recommended for approval, by majority (2 for, 1 against)")

    walker.take_up(lifecycle.secretariat, "Write the report")
    walker.step("Write the report", says="Saved draft 1", button="Save the draft")
    expect(walker.page.locator(".document")).to_contain_text("Review it in a year.")
    walker.step("Send the report for review", says="Sent the report to the Committee")
    walker.take_up(lifecycle.members[0], "Review the report")
    walker.step("Review the report", {"I agree": True}, says="Agreed draft 1", button="Send my review")
    walker.take_up(lifecycle.secretariat, "Send the report to the RAs")
    walker.step("Send the report to the RAs", says="Sent the Final Recommendation Report")

    walker.take_up(lifecycle.regulator, "Approve it, reject it")
    decision = {"Reasons": "It protects consumers.", "At a later time": True, "The time, if": "2051-06-01T23:00"}
    walker.step("Approve it", decision, says="to take effect from 23:00 on 1 June 2051")
    walker.see_the_code_change(lifecycle.tsc, "Mod_01_51", datetime(2051, 6, 1, 23, tzinfo=IRISH_TIME))


@pytest.mark.once
def test_a_proposal_goes_through_a_workshop_and_a_consultation_into_the_capacity_code(walker, lifecycle):
    walker.submit(lifecycle.cmc)
    walker.receive_for_a_meeting(lifecycle.cmc, "CMC_01_51")
    walker.hold_the_meeting([lifecycle.proposer, lifecycle.regulator])
    walker.step("Record the workshop", {"What the workshop said": "It is worth a consultation."}, says="Discussed at")

    walker.take_up(lifecycle.regulator, "Set its timetable")
    timetable = {"is to open on": "2051-03-13", "decision is due on": "2051-05-31"}
    walker.step("Set its timetable", timetable, says="Set its timetable")
    paper = {"What respondents are asked": "Is the cap right?", "It closes on": "2051-04-20"}
    walker.step("Open the consultation", paper, says="until 17:00 on 20 April 2051")
    walker.take_up(lifecycle.members[0], "Respond to the consultation")
    walker.step("Respond", {"Supports": True, "Response": "It is about right."}, says="Gave the response")

    lifecycle.go_to(datetime(2051, 4, 20, 17, tzinfo=IRISH_TIME))
    walker.take_up(lifecycle.secretariat, "Close the consultation")
    walker.step("Close the consultation", says="with 1 response")
    walker.take_up(lifecycle.regulator, "Approve it, reject it")
    walker.step("Approve it", {"Reasons": "Nobody opposed it.", "to be set later": True}, says="Approved version 1")
    walker.step("Set its effective time", {"It takes effect at": "2051-07-01T00:00"}, says="00:00 on 1 July 2051")
    walker.see_the_code_change(lifecycle.cmc, "CMC_01_51", datetime(2051, 7, 1, tzinfo=IRISH_TIME))
