import csv
import io
import zipfile
from datetime import date, timedelta

import fastexcel
import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone

from moddesk.entries.views.register import PER_PAGE
from proposals.procedure.past import Past, enter_past
from proposals.register.actions import enter_proposal, enter_version
from proposals.register.discussion import add_comment, take_down
from proposals.register.drafts import save_draft
from proposals.register.states import State


def found(client, **query):
    return [str(each) for each in client.get(reverse("register"), query).context["page"]]


@pytest.fixture
def enter(lifecycle):
    def enter(reference, **facts):
        past = Past(**{"code": lifecycle.tsc, "title": "Old", "reference": reference} | facts)
        return enter_past(by=lifecycle.secretariat, past=past)

    return enter


@pytest.fixture
def four(lifecycle, enter):
    soon = timezone.now() + timedelta(days=1)
    enter("Mod_100_19", title="beta", state=State.APPROVED, effective_at=soon - timedelta(days=9), type="urgent")
    enter("Mod_99_19", title="Alpha", state=State.APPROVED, effective_at=soon, proposer="Zed Power")
    enter("CMC_02_24", title="Delta", code=lifecycle.cmc, state=State.DEFERRED, received_on=date(2024, 1, 5))
    enter("", title="Gamma", received_on=date(2022, 3, 1), proposer="able Energy")


def test_an_empty_register_says_so(client, db):
    assert "The register is empty" in client.get(reverse("register")).text


@pytest.mark.parametrize(
    ("ordering", "expected"),
    [
        ("", "CMC_02_24 Gamma Mod_100_19 Mod_99_19"),
        ("id", "Mod_99_19 Mod_100_19 Gamma CMC_02_24"),
        ("title", "Mod_99_19 Mod_100_19 CMC_02_24 Gamma"),
        ("-proposer", "Mod_99_19 Gamma CMC_02_24 Mod_100_19"),
        ("received", "Gamma CMC_02_24 Mod_100_19 Mod_99_19"),
        ("status", "CMC_02_24 Mod_99_19 Mod_100_19 Gamma"),
        ("stage", "CMC_02_24 Mod_99_19 Mod_100_19 Gamma"),
    ],
)
def test_each_column_sorts(client, four, ordering, expected):
    assert found(client, ordering=ordering) == expected.split()


def test_each_filter_narrows_the_list(client, four):
    zed = client.get(reverse("register")).context["form"].fields["proposer"].queryset.get(name="Zed Power")
    for query, expected in [
        ({"code": "capacity"}, ["CMC_02_24"]),
        ({"status": "effective"}, ["Mod_100_19"]),
        ({"status": "approved"}, ["Mod_99_19"]),
        ({"stage": "active"}, ["CMC_02_24", "Mod_99_19"]),
        ({"type": "urgent"}, ["Mod_100_19"]),
        ({"proposer": zed.pk}, ["Mod_99_19"]),
        ({"year": 2022}, ["Gamma"]),
        ({"year": 2019, "stage": "closed", "search": "BETA"}, ["Mod_100_19"]),
    ]:
        assert found(client, **query) == expected


@pytest.mark.parametrize("name", ["status", "year", "proposer", "ordering", "code", "search"])
def test_a_filter_that_makes_no_sense_is_refused_and_not_ignored(client, four, name):
    page = client.get(reverse("register-csv"), {name: "no\0such"}, follow=True)
    assert "does not have" in page.text
    assert "Mod_99_19" not in page.text


def test_every_word_must_be_found_but_each_may_be_anywhere(client, lifecycle, enter):
    enter("Mod_01_19", known_outcome="Overtaken", summary="Workshop twelve", proposer="Éire Power", title="100% firm")
    proposal = lifecycle.proposal(State.ON_AGENDA, impacts="The unit’s metering.")
    lifecycle.do(proposal, "defer", note="Awaiting costings")
    add_comment(by=lifecycle.chair, proposal=proposal, text="Consider batteries.")
    for words in ["mod_01_51 CAP generator", "unit's competition", "Min(PRICE[Γ]", "costings batteries", '"price cap"']:
        assert found(client, search=words) == ["Mod_01_51"]
    for words in ["ÉIRE overtaken", "eire twelve", "%"]:
        assert found(client, search=words) == ["Mod_01_19"]
    for words in ["batteries overtaken", '"cap price"', "Mod_01_1_", "register"]:
        assert found(client, search=words) == []


def test_an_earlier_version_is_searched_too(client, lifecycle):
    proposal = lifecycle.past()
    enter_version(by=lifecycle.secretariat, proposal=proposal, base=None, text="Other words")
    assert found(client, search="capped other") == ["An old proposal"]


def test_private_text_is_never_searched(client, lifecycle):
    proposal = lifecycle.proposal(State.SUBMITTED, explanation="Firstthought")
    lifecycle.do(proposal, "return", reason="Vagueness")
    save_draft(by=lifecycle.proposer, draft=proposal.draft, revision=1, explanation="Secondthought")
    for step in ("submit", "receive", "start-version"):
        lifecycle.do(proposal, step)
    save_draft(by=lifecycle.proposer, draft=proposal.draft, revision=1, explanation="Thirdthought")
    comment = add_comment(by=lifecycle.chair, proposal=proposal, text="Rudeness")
    take_down(by=lifecycle.secretariat, comment=comment, reason="Off topic")
    assert found(client, search="Secondthought") == ["Mod_01_51"]
    for word in ("Firstthought", "Thirdthought", "Vagueness", "0100", "originator@", "Rudeness"):
        assert found(client, search=word) == []


def test_a_draft_shows_to_its_organisation_alone_even_among_the_filters(client, lifecycle, colleague):
    address = lifecycle.draft().draft.get_absolute_url()
    client.force_login(colleague)
    assert address in client.get(reverse("register"), {"search": "other"}).text
    client.force_login(lifecycle.secretariat)
    for name in ("register", "register-csv"):
        content = client.get(reverse(name)).getvalue().decode()
        assert "A price cap" not in content
        assert "Test Generator" not in content


def test_pages_share_out_the_rows_and_an_export_has_them_all(client, lifecycle):
    for serial in range(1, PER_PAGE + 2):
        enter_proposal(by=lifecycle.secretariat, code=lifecycle.tsc, title="Same", reference=f"Mod_{serial:02}_20")
    assert len(found(client, ordering="title")) == PER_PAGE
    assert found(client, ordering="title", page=2) == ["Mod_01_20"]
    assert client.get(reverse("register-csv"), {"page": 2}).getvalue().count(b"Same") == PER_PAGE + 1


@pytest.mark.parametrize("name", ["register", "register-csv"])
def test_the_number_of_queries_does_not_grow_with_the_register(client, lifecycle, name):
    def queries():
        lifecycle.proposal(State.RECEIVED)
        lifecycle.draft(lifecycle.cmc)
        with CaptureQueriesContext(connection) as captured:
            assert b"A price cap" in client.get(reverse(name), {"search": "cap", "ordering": "stage"}).getvalue()
        return len(captured)

    client.force_login(lifecycle.proposer)
    queries()  # A first search reads every text, and later ones catch up.
    assert queries() == queries()


def test_an_export_gives_the_day_on_which_the_status_was_reached(client, lifecycle, enter):
    proposal = enter("Mod_03_20", state=State.DEFERRED, happened_on=date(2020, 6, 1))
    lifecycle.do(proposal, "record-past", state="rejected", happened_on="2020-07-01")
    lifecycle.do(proposal, "record-past", state="rejected", happened_on="2020-08-01")
    assert b"RA Decision: Rejected,2020-07-01,Closed" in client.get(reverse("register-csv")).getvalue()


def test_an_export_is_of_the_filtered_list_and_its_text_stays_text(client, four, enter):
    enter("Mod_03_20", title="=1+1", proposer="{=2+2}", received_on=date(2020, 2, 3), known_outcome="http://a.example")
    text = client.get(reverse("register-csv"), {"year": 2020}).getvalue().decode("utf-8-sig")
    [row] = csv.DictReader(io.StringIO(text))
    assert (row["Title"], row["Date received"], row["Stage"]) == ("'=1+1", "2020-02-03", "Not known")
    book = client.get(reverse("register-xlsx"), {"year": 2020}).getvalue()
    [row] = fastexcel.read_excel(book).load_sheet(0).to_polars().iter_rows(named=True)
    assert (row["Title"], row["Proposer"], row["Date received"].date()) == ("=1+1", "{=2+2}", date(2020, 2, 3))
    sheet = zipfile.ZipFile(io.BytesIO(book)).read("xl/worksheets/sheet1.xml")
    assert b"<f" not in sheet
    assert b"hyperlink" not in sheet
