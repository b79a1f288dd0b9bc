from datetime import UTC, datetime

import pytest

from moddesk.browsing.reading import MOST_SHOWN_WHOLE
from proposals.codes.actions import add_code, add_code_version, call_off_load
from proposals.register.states import State
from tests.browsing.pages import links, words
from tests.proposals.register import CODE

HOME, PAYMENT = "/codes/trading/", "/codes/trading/paragraphs/A.2/"
PAGES = [HOME, "/codes/trading/chapters/A/", PAYMENT]
# 23:00 in Irish summer time.
SUMMER = datetime(2051, 8, 23, 22, tzinfo=UTC)
REWORDED = CODE.replace("Each unit", "Every generator")


def text_of(response):
    """Less the history, which shows every wording."""
    return words(response).partition("Changes still to come")[0].partition("History")[0]


@pytest.mark.parametrize("page", PAGES)
def test_a_page_says_whether_its_text_is_in_force_past_or_to_come(client, lifecycle, load, page):
    load(REWORDED, SUMMER)

    def read(at=""):
        text = text_of(client.get(page, {"at": at}))
        standings = [each for each in ("In force now", "Past text", "Still to come") if each in text]
        return [each for each in ("Each unit", "Every generator") if each in text] + standings

    assert read() == read("23/08/2051 22:59") == ["Each unit", "In force now"]
    assert read("23/08/2051 23:00") == ["Every generator", "Still to come"]
    lifecycle.go_to(SUMMER)
    assert read() == ["Every generator", "In force now"]
    assert read("23/08/2051") == ["Each unit", "Past text"]


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("2051-08-03", "00:00 on 3 August 2051"),
        ("3/8/2051", "00:00 on 3 August 2051"),
        (" 3 aug 2051, 9:30", "09:30 on 3 August 2051"),
        ("2051-08-03 9:30", "09:30 on 3 August 2051"),
        ("23:00 on 3 August 2051", "23:00 on 3 August 2051"),
        ("2051-08-03T22:00Z", "23:00 on 3 August 2051"),
        ("2051-10-29T01:30+00:00", "01:30 (UTC+00:00) on 29 October 2051"),
    ],
)
def test_a_moment_is_read_in_irish_time_and_kept_by_every_link_and_by_the_form(client, lifecycle, typed, meant):
    page = client.get(PAYMENT, {"at": typed})
    onward = [each for each in links(page) if "?at=" in each]
    assert {each.partition("?")[0] for each in onward} == {*PAGES[:2], "/codes/trading/paragraphs/A.1/"}
    again = client.get(PAYMENT, {"at": page.context["vantage"].form["at"].value()})
    for response in (page, again, *(client.get(each.partition("#")[0]) for each in onward)):
        assert f"As at {meant}." in words(response)


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ("soon", "Write it like 23/08/2024"),
        ("31/02/2051", "is not a date"),
        ("08/23/2051", "is not a date"),
        ("3/8/51", "is not a date"),
        ("3/8/2051 25:00", "is not a time"),
        ("0001-01-01", "Correct the year"),
        ("26/03/2051 01:30", "did not exist"),
        ("29/10/2051 01:30", "came twice"),
        ("\0<b>", "is not a date"),
    ],
)
def test_a_moment_that_cannot_be_read_gets_a_message_and_no_text(client, lifecycle, typed, message):
    for page in (*PAGES, "/codes/trading/text.md"):
        response = client.get(page, {"at": typed})
        assert response.status_code == 400
        assert message in words(response)
        assert "Each unit" not in text_of(response)
        assert "<b>" not in response.text


def test_a_code_with_no_text_at_a_moment_says_so(client, lifecycle):
    code = add_code(by=lifecycle.secretariat, slug="late", name="Late Code")
    assert "The Secretariat loads it" in words(client.get("/codes/late/"))
    add_code_version(by=lifecycle.secretariat, code=code, label="1", text=CODE, effective_at=SUMMER)
    for page in ("", "chapters/A/", "paragraphs/A.2/", "text.md"):
        assert "for a time before 23:00 on 23 August 2051" in words(client.get(f"/codes/late/{page}"))
    assert "No text is in force" in words(client.get("/codes/"))


def test_a_large_code_opens_on_its_chapters(client, load):
    load("## B Charges\n" + "".join(f"## B.{n} Rule\nWords of rule {n}.\n" for n in range(MOST_SHOWN_WHOLE)))
    contents, chapter = words(client.get(HOME)), words(client.get("/codes/trading/chapters/B/"))
    assert "Chapter B: Charges 61 paragraphs, B to B.59" in contents
    assert "Words of rule" not in contents
    assert chapter.index("rule 9.") < chapter.index("rule 10.")
    assert "Each unit" not in chapter


@pytest.mark.parametrize("number", ["F.1(a)", "A/B.1", "..", "50%.2F", "%2F", "Q?#&", "Ω.1", '<b>"', "a\\b", ".5"])
def test_any_number_has_a_page_that_its_code_links_to(client, lifecycle, load, number):
    load(f"## {number} Odd\n\nIts own words.")
    page = client.get(HOME)
    address = lifecycle.tsc.paragraphs.get(number=number).get_absolute_url()
    assert address in links(page)
    assert address.count("/") == 5
    assert "/../" not in address
    assert "Its own words." in text_of(client.get(address))
    assert any("Its own words." in words(client.get(each)) for each in links(page) if "/chapters/" in each)
    assert "<b>" not in page.text


@pytest.mark.parametrize(
    "page", ["paragraphs/Z.9/", "paragraphs/%00/", "chapters/Z/", "?version=9", "?version=x", "text.md?version=²"]
)
def test_what_a_code_never_had_is_not_found(client, lifecycle, page):
    assert client.get(HOME + page).status_code == 404


def test_a_paragraph_shows_a_proposals_change_as_coming_and_then_as_history(client, lifecycle, approved):
    text, _, rest = words(client.get(PAYMENT)).partition("Changes still to come")
    coming, _, rest = rest.partition("History")
    assert "capped" not in text
    assert f"Version 2 ({approved} v1) Made by {approved} v1 A price cap" in coming
    assert f"Open proposals that touch it {approved} v1" in rest

    lifecycle.go_to(approved.effective_at)
    page = client.get(PAYMENT)
    assert "The price is capped." in text_of(page)
    assert "still to come" not in words(page)
    assert "None today." in words(page)
    assert "<del>Each unit is paid for what it meters.</del>" in page.text
    assert "<ins>Min(</ins>" in page.text
    assert approved.get_absolute_url() in links(page)


def test_a_paragraph_lists_no_draft_even_to_its_own_organisation(client, lifecycle):
    lifecycle.draft(title="A secret")
    lifecycle.proposal(State.SUBMITTED, title="A secret")
    lifecycle.proposal(State.RECEIVED, title="In the open")
    for user in (lifecycle.proposer, lifecycle.secretariat):
        client.force_login(user)
        assert "In the open" in words(client.get(PAYMENT))
        assert "A secret" not in words(client.get(PAYMENT))
        assert "In the open" not in words(client.get("/codes/trading/paragraphs/A.1/"))
        assert "A.2 Payment 1 open proposal " in words(client.get(HOME))


def test_a_paragraph_shows_its_own_faults_at_that_moment(client, load):
    load(CODE.replace("= PRICE", "= COST"), SUMMER)
    assert "<mark>COST</mark>" in client.get(PAYMENT, {"version": 2}).text
    assert "<mark>" not in client.get(PAYMENT).text
    assert "<mark>" not in client.get("/codes/trading/paragraphs/A.1/", {"version": 2}).text


def test_an_annulled_version_is_marked_and_is_no_part_of_a_paragraphs_history(client, lifecycle, load, approved):
    version = load(REWORDED, SUMMER)
    call_off_load(by=lifecycle.secretariat, version=version, reason="The wrong file.")
    listing = words(client.get("/codes/trading/versions/"))
    assert "23:00 on 23 August 2051 Annulled Why it was annulled: The wrong file." in listing
    assert f"Still to come Made by {approved} v1 A price cap It set A.2." in listing
    assert "Version 1 (first) · Before this site’s records In force now" in listing
    page = client.get(version.get_absolute_url())
    assert "Annulled: not part of the Code" in words(page)
    assert f"{PAYMENT}?version=3" in links(page)
    assert "Every generator" not in words(client.get(PAYMENT))


def test_a_version_that_was_made_again_points_to_its_new_number(client, load):
    first = load(REWORDED, SUMMER)
    load("## B.1 Notices", SUMMER.replace(month=7))
    assert "Its change stands, in version 4." in words(client.get(first.get_absolute_url()))
    assert words(client.get("/codes/trading/versions/")).count("Its change stands") == 1


def test_a_paragraph_in_another_version_says_if_it_reads_the_same_today(client, load):
    load(REWORDED, SUMMER)
    assert "reads the same today" in words(client.get("/codes/trading/paragraphs/A.1/?version=2"))
    assert "reads the same today" not in words(client.get(f"{PAYMENT}?version=2"))


def test_the_download_is_the_text_at_that_moment(client, load):
    load(REWORDED, SUMMER)
    assert client.get("/codes/trading/text.md").text == CODE
    later = client.get("/codes/trading/text.md", {"at": "24/08/2051"})
    assert later.text == REWORDED
    assert later["Content-Disposition"] == 'attachment; filename="trading-version-2.md"'
