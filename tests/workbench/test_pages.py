"""The workbench as a browser with no script uses it, and the requests that its script makes."""

import re
from html import unescape
from html.parser import HTMLParser

import pytest
from django.urls import reverse

from proposals.codes.actions import add_code_version
from proposals.register import drafts
from proposals.register.models import Draft, Reading
from tests.proposals.register import CAP, CODE, MISSPELT_CAP

pytestmark = pytest.mark.once


class Page(HTMLParser):
    """What a browser would send from a page's workbench."""

    def __init__(self, client, address, response=None):
        super().__init__()
        self.client, self.address, self.fields, self._open = client, address, {}, None
        self.response = response or client.get(address)
        self.text = self.response.text
        self.feed(self.text)

    def handle_starttag(self, tag, attributes):
        found = dict(attributes)
        if tag in ("textarea", "select"):
            self._open, self.fields[found["name"]] = found["name"], ""
        elif tag == "option" and "selected" in found:
            self.fields[self._open] = found["value"]
        elif tag == "input" and (found.get("type") not in ("radio", "checkbox", "file") or "checked" in found):
            self.fields[found["name"]] = found.get("value", "on" if "checked" in found else "")

    def handle_data(self, data):
        if self.lasttag == "textarea" and self._open:
            self.fields[self._open], self._open = data.removeprefix("\n").replace("\n", "\r\n"), None

    def send(self, typed=(), **fields):
        return Page(
            self.client, self.address, self.client.post(self.address, self.fields | dict(typed) | fields, follow=True)
        )

    def press(self, label, typed=()):
        name, value = re.search(rf'name="(\w+)" value="([^"]*)"[^>]*>{re.escape(label)}', self.text).groups()
        return self.send(typed, **{name: unescape(value)})

    def autosave(self, **typed):
        """The page stays open, and takes in the reply's hidden fields."""
        self.fields |= typed
        reply = self.send(action="autosave")
        self.fields |= reply.fields
        return reply.text


@pytest.fixture
def draft(lifecycle, client):
    client.force_login(lifecycle.proposer)
    return lifecycle.draft().draft


@pytest.fixture
def open_draft(client, draft):
    def opened(text=None):
        if text is not None:
            Draft.objects.update(text=text)
        return Page(client, draft.get_absolute_url())

    return opened


def saved(name="text"):
    return getattr(Draft.objects.get(), name)


def test_text_that_cannot_be_split_survives_a_save_of_something_else(open_draft):
    odd = "Stray <b>words</b>\n\n\n##A.7\n> ```formula\n> X = 1\n> ```\n"
    odd += "## A.8   Spaced\nOne\n\n\n\n```formula\nY = (\n```"
    open_draft(odd).send(title="New")
    assert (saved("title"), saved()) == ("New", odd)


def test_paragraphs_are_changed_added_and_deleted_with_no_markdown_typed(open_draft):
    page = open_draft("").press("Find", {"find": "meters"}).press("Change")
    page = page.press("Add one after", {"p1.0": "Each unit is paid."})
    page = page.press("Find", {"p2.title": "Notices", "p2.0": "In writing.", "find": "price"}).press("Delete<")
    page.press("Find", {"find": "Price Cap"}).press("Define")
    assert saved().split("\n\n") == [
        *("## A.1 Market data", "Intentionally blank.", "## A.2 Payment", "Each unit is paid."),
        *(CODE.split("\n\n")[-1].strip(), "## A.3 Notices", "In writing.", "## Glossary.PC Price Cap"),
    ]


def test_what_is_taken_out_or_deleted_can_be_put_back(open_draft):
    for button in ("Take it out", "Delete it from the Code"):
        page = open_draft().press(button)
        assert "Min(" not in saved()
        page.press("Put it back")
        assert saved() == CAP.strip()


def test_a_finding_stands_under_its_box_and_its_fix_needs_no_script(open_draft):
    page = open_draft(MISSPELT_CAP)
    assert re.search(r'id="p1.1.marks".*\n.*Min\(<mark>PRISE</mark>', page.text)
    assert "The text has changed since" in page.press("Change to PRICE", {"p1.0": "Moved.\n\nDown."}).text
    assert "PRISE" in saved()
    assert "finds no fault" in open_draft(MISSPELT_CAP).press("Change to PRICE").text
    assert saved() == CAP.strip()


def test_an_error_is_shown_again_before_submitting_and_does_not_bar_it(open_draft):
    page = open_draft(MISSPELT_CAP).press("Save and submit").text
    assert "PRISE is not declared" in page
    assert "does not stop you from submitting it" in page


def test_what_a_deletion_breaks_elsewhere_is_shown(open_draft):
    page = open_draft("## A.1\n\nIntentionally blank.")
    assert "PRICE is not declared" in page.text
    assert "p2.1" in page.press("Change A.2 too").fields


def test_an_outcome_and_a_claim_are_a_click_each(open_draft):
    page = open_draft(CAP[CAP.index("## A.2") :]).press("Start a claim").press("Measure it")
    assert 'claim "PAY never falls" for u,γ: PAY[u,γ] ≥ Baseline(PAY[u,γ])\noutcome PAY[u,γ]\n```' in saved()
    assert "finds no fault" in page.text
    assert ('value="measure:' in page.text, 'value="claim:PAY[u,γ]"' in page.text) == (False, True)


def test_a_very_long_drafting_is_edited_as_one_text(open_draft):
    text = "\n\n".join(f"## B.{number}\n\nWords." for number in range(1, 200))
    page = open_draft(text)
    assert "p1.source" not in page.fields
    page.send()
    assert saved() == text


def test_the_preview_has_cases_links_and_a_where_list(open_draft):
    formula = "if PRICE[γ] > 9 then (if QM[u,γ] > 0 then 1 else 2) else if PRICE[γ] < 0 then 3 else 4"
    html = open_draft(CAP.replace("Min(PRICE[γ], 100) × QM[u,γ]", formula)).text
    cases = re.search(r'class="cases">(.*)', html)[1].replace("</span>", "|")
    assert unescape(re.sub("<.*?>", "", cases)).split(" |")[:6] == [
        *("(if QMu,γ > 0 then 1 else 2)", "if PRICEγ > 9", "3", "if PRICEγ < 0", "4", "otherwise")
    ]
    assert '<a href="/codes/trading/paragraphs/A.1/?version=1" title="Price">PRICE<sub>γ</sub></a>' in html
    assert '<a href="#paragraph-A.2" title="Payment">' in html
    assert re.search(r'Metered Quantity <span class="help">MWh · <a href="[^"]*A.1', html)


def test_the_codes_page_and_the_proposals_say_what_each_name_means(client, lifecycle):
    for address in (reverse("paragraph", args=["trading", "A.2"]), lifecycle.past().get_absolute_url()):
        html = client.get(address).text
        assert re.search(r'Metered Quantity <span class="help">MWh · <a href="[^"]*A.1', html)
        assert 'title="Price">PRICE<sub>γ</sub></a>' in html


def test_completion_offers_names_functions_and_terms(client, draft):
    text = '## Glossary.PC Price Cap\n\nThe most.\n\n```formula\nCAP: €/MWh "<b>Limit</b>"\nX = (\n```'
    for kind, before, offered in [
        ("formula", "X = pri", ["PRICE[γ]"]),
        ("formula", "X = meter", ["QM[u,γ]"]),
        ("formula", "X = CA", ["CAP"]),
        ("formula", "X = Sq", ["Sqrt("]),
        ("formula", "X = QM[Ω", []),
        ("formula", "outc", ["outcome "]),
        ("formula", 'X: € "pri', []),
        ("prose", "Under the Price C", ["Price Cap"]),
        ("prose", "the pri", []),
    ]:
        asked = {"base": draft.base_id, "text": text, "kind": kind, "before": before}
        html = client.post(reverse("workbench-complete"), asked).text
        assert re.findall('data-text="(.*?)"', html) == offered, before
        assert "<b>" not in html


def test_a_check_stores_nothing_and_needs_a_sign_in(client, draft):
    asked = {"base": draft.base_id, "text": MISSPELT_CAP}
    assert "Change to PRICE" in client.post(reverse("workbench-check"), asked).text
    assert saved() == CAP
    assert client.post(reverse("workbench-check"), {"base": "nonsense"}).status_code == 404
    client.logout()
    assert client.post(reverse("workbench-check"), asked).status_code == 403


def test_two_editors_of_different_fields_both_keep_their_work(open_draft, draft, colleague):
    page = open_draft()
    drafts.save_draft(by=colleague, draft=draft, revision=draft.revision, impacts="Theirs.")
    assert "Colleague has changed Impacts, and that is kept" in page.autosave(explanation="Mine.")
    page.autosave(explanation="Mine again.")
    assert (saved("explanation"), saved("impacts")) == ("Mine again.", "Theirs.")
    after = page.press("Save and submit")
    assert "but not submitted" in after.text
    assert after.fields["impacts"] == "Theirs."


def test_two_editors_of_one_field_are_told_and_can_keep_both(open_draft, draft, colleague):
    page = open_draft()
    drafts.save_draft(by=colleague, draft=draft, revision=draft.revision, impacts="Theirs.", title="Their title")
    for words in ("Mine", "Mine."):
        assert "has also changed Impacts" in page.autosave(impacts=words, explanation=words)
    assert (saved("explanation"), saved("impacts")) == ("Mine.", "Theirs.")
    compared = page.send(action="save")
    assert "data-autosave" not in compared.text
    compared.press("Keep both")
    assert (saved("impacts"), saved("title")) == ("Mine.\n\nTheirs.", "Their title")


def worded(**paragraphs):
    return "\n\n".join(f"## B.{name[1:]}\n\n{words}" for name, words in paragraphs.items())


def test_two_editors_of_different_paragraphs_both_keep_their_work(open_draft, draft, colleague):
    page = open_draft(worded(b1="One.", b3="Three.", b4="Four."))
    drafts.save_draft(
        by=colleague, draft=draft, revision=draft.revision, text=worded(b1="One.", b2="New.", b3="Theirs.")
    )
    for words in ("Mine", "Mine.", "One.", "Mine again."):
        assert "has changed Legal drafting, and that is kept" in page.autosave(**{"p1.0": words})
        assert saved() == worded(b1=words, b2="New.", b3="Theirs.")
    assert page.send().fields["p3.0"] == "Theirs."


@pytest.mark.parametrize(
    ("choice", "kept"),
    [("Keep only mine", ["Mine."]), ("Keep only theirs", ["Theirs."]), ("Keep both", ["Mine.", "Theirs."])],
)
def test_a_choice_between_two_wordings_of_one_paragraph_loses_no_other_change(
    open_draft, draft, colleague, choice, kept
):
    page = open_draft(worded(b1="One.", b2="Two.", b3="Three."))
    theirs = worded(b1="Their one.", b2="Theirs.", b3="Three.")
    drafts.save_draft(by=colleague, draft=draft, revision=draft.revision, text=theirs)
    assert "has also changed Paragraph B.2, so" in page.autosave(**{"p2.0": "Mine.", "p3.0": "My three."})
    assert saved() == theirs
    compared = page.send(action="save")
    assert "<del>Mine</del><ins>Theirs</ins>" in compared.text
    compared.press(choice)
    assert sorted(re.findall(r"(?m)^\w.*", saved())) == sorted(["Their one.", *kept, "My three."])


def test_an_autosave_keeps_the_examples_saved_meanwhile(open_draft, draft, lifecycle, client):
    page = open_draft()
    case = {"drafting": "draft", "v.PRICE[γ]": "150", "v.QM[u,γ]": "2"}
    calculator = client.get(reverse("calculator", args=[draft.proposal.key]), case).text
    address = unescape(re.search(r'href="([^"]*)"[^>]*>Save (?:it|this)', calculator)[1])
    Page(client, address).send(name="Capped")
    assert "Passes" in page.autosave(title="New")
    reply = page.autosave(**{"p1.1": page.fields["p1.1"].replace("100", "90")})
    assert "Fails" in reply
    assert "has changed" not in reply


def test_the_draft_shows_another_proposal_on_the_same_paragraph(open_draft, lifecycle):
    lifecycle.proposal("received")
    assert "Same paragraph" in open_draft().text


def test_a_paragraph_starts_a_draft_or_joins_one(client, lifecycle):
    client.force_login(lifecycle.proposer)
    client.post(reverse("propose", args=["trading", "A.2"]))
    assert (saved("sections"), saved()) == ("A.2", CODE[CODE.index("## A.2") :].strip())
    address = reverse("propose", args=["trading", "A.1"])
    for _ in range(2):
        page = client.post(address, {"draft": saved("pk")}, follow=True)
    assert "in the drafting already" in page.text
    assert saved().count("## A.1") == 1
    later = lifecycle.meeting(lifecycle.tsc).starts_at
    add_code_version(
        by=lifecycle.secretariat, code=lifecycle.tsc, label="x", text=f"{CODE}## A.3\nNew.", effective_at=later
    )
    assert "has no paragraph A.3" in client.post(reverse("propose", args=["trading", "A.3"]), follow=True).text
    assert Draft.objects.count() == 1


def test_anyone_signed_in_attaches_a_reading_that_starts_from_the_version(client, lifecycle, rival):
    proposal = lifecycle.past(text=MISSPELT_CAP)
    address = reverse("reading-new", args=[proposal.key, 1])
    assert address in client.get(proposal.get_absolute_url()).text
    assert client.get(address).status_code == 302
    client.force_login(rival)
    page = Page(client, address).press("Change to PRICE", {"name": "As meant"})
    assert "This field is required" in page.send(attach="").text
    client.logout()
    assert "Spelling.</textarea>" in page.send(attach="", departures="Spelling.").text
    client.force_login(rival)
    assert "A reading by Test Supplier" in page.send(attach="", departures="Spelling.").text
    assert "has a reading with this name" in page.send(attach="", departures="Again.").text
    assert (Reading.objects.get().text, proposal.version.text) == (CAP.strip(), MISSPELT_CAP)


def test_an_unfinished_reading_is_kept_for_its_author_until_it_is_attached_or_discarded(client, lifecycle, rival):
    address = reverse("reading-new", args=[lifecycle.past().key, 1])
    client.force_login(rival)
    for ending in ("afresh", "attach"):
        assert "Kept at" in Page(client, address).autosave(name="Half", departures="Some.", **{"p1.0": "My words."})
        resumed = Page(client, address)
        assert (resumed.fields["name"], resumed.fields["p1.0"]) == ("Half", "My words.")
        resumed.send({ending: ""})
        assert "My words." not in client.get(address).text
    page = Page(client, address)
    page.autosave(name="Private")
    client.logout()
    assert page.send(action="autosave").response.status_code == 403
    client.force_login(lifecycle.proposer)
    assert "Private" not in client.get(address).text


def test_a_claim_on_a_new_variable_does_not_look_to_the_baseline(open_draft):
    open_draft('## A.9\n\n```formula\nFEE[γ]: €/MWh "Fee"\nFEE[γ] = PRICE[γ] / 10\n```').press("Start a claim")
    assert 'claim "FEE is never negative" for γ: FEE[γ] ≥ 0' in saved()
