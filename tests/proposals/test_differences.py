import re
from datetime import timedelta
from html import unescape

from django.urls import reverse
from django.utils import timezone
from django.utils.html import strip_tags

from proposals.codes.actions import add_code_version
from proposals.register.actions import add_reading, enter_version
from proposals.register.drafts import save_draft
from proposals.register.models import Draft
from proposals.register.states import State
from tests.proposals.register import CAP, CODE, MISSPELT_CAP

FEE = "\n## A.3 Fee\n\nThere is a fee.\n"


def changes(client, proposal, **ends):
    return client.get(reverse("proposal-changes", args=[proposal.key]), ends)


def marks(response):
    """Less the two in the page's key."""
    found = re.findall(r"<(ins|del)>(.*?)</\1>", response.text)[2:]
    return [(tag, unescape(strip_tags(words))) for tag, words in found]


def follow(client, address, text):
    return client.get(unescape(re.search(rf'href="([^"]*)">{text}', client.get(address).text)[1]))


def test_two_versions_are_compared_by_term_by_word_and_in_every_field(client, lifecycle):
    proposal = lifecycle.past()
    text = CAP.replace("100) ×", "99.5) ×").replace("A.2 Payment", "A.2 Capped Payment").replace("only an", "an")
    enter_version(by=lifecycle.secretariat, proposal=proposal, base=proposal.version.base, text=text, impacts="<b>")
    drafting = [("ins", "Capped"), ("del", "100"), ("ins", "99.5")]
    caveat = [("del", '"The cap is only an example"'), ("ins", '"The cap is an example"')]
    for address in (proposal.get_absolute_url(), reverse("proposal-version", args=[proposal.key, 1])):
        page = follow(client, address, "What changed in version 2")
        assert marks(page) == [*drafting, *caveat, ("ins", "<b>")]
        assert "<b>" not in page.text
    assert ("del", "99.5") in marks(changes(client, proposal, **{"from": 2, "to": 1}))
    assert marks(changes(client, proposal, **{"from": 2, "to": 2})) == []
    assert changes(client, proposal, to=3).status_code == 404


def test_a_paragraph_that_a_version_drops_goes_back_to_the_code_and_is_not_deleted(client, lifecycle):
    proposal = lifecycle.past(text=CAP[CAP.index("## A.2") :])
    enter_version(by=lifecycle.secretariat, proposal=proposal, base=proposal.version.base, text=FEE)
    found = marks(changes(client, proposal))
    assert [each for each in found if "(" in each[1] or ")" in each[1]] == [("del", "Min("), ("del", ", 100)")]
    assert {("ins", "Each unit is paid for what it meters."), ("ins", "There is a fee.")} <= set(found)


def test_a_difference_that_is_the_codes_is_told_apart(client, lifecycle):
    proposal = lifecycle.past()
    code = CODE.replace("what it meters", "all that it meters") + FEE
    soon = timezone.now() + timedelta(days=1)
    later = add_code_version(by=lifecycle.secretariat, code=proposal.code, label="later", text=code, effective_at=soon)
    enter_version(by=lifecycle.secretariat, proposal=proposal, base=later, text=CAP.replace("100) ×", "90) ×"))
    page = changes(client, proposal)
    for words in ("different versions of the Code", "own text of A.2 differs", "also differs in A.3"):
        assert words in page.text
    assert ("ins", "all that") in marks(page)
    enter_version(by=lifecycle.secretariat, proposal=proposal, base=None, text=FEE)
    assert "the Code’s text is not held here" in changes(client, proposal).text


def test_a_reading_is_compared_with_its_version(client, lifecycle):
    proposal = lifecycle.past(text=MISSPELT_CAP)
    assert "only one text" in changes(client, proposal).text
    reading = add_reading(by=lifecycle.secretariat, version=proposal.version, name="Meant", departures="S.", text=CAP)
    page = follow(client, f"{proposal.get_absolute_url()}?drafting={reading.pk}", "How it differs from version 1")
    assert marks(page) == [("del", "PRISEγ"), ("ins", "PRICEγ")]


def test_a_draft_is_compared_for_its_organisation_alone_and_a_submission_for_the_secretariat_too(client, lifecycle):
    proposal = lifecycle.proposal(State.RECEIVED)
    lifecycle.do(proposal, "start-version")
    draft = Draft.objects.get(proposal=proposal)
    save_draft(by=lifecycle.proposer, draft=draft, revision=1, question="A secret", telephone="555 0199")
    client.force_login(lifecycle.proposer)
    page = follow(client, proposal.get_absolute_url(), "How your draft differs")
    assert "secret" in page.text
    assert "555 0199" not in page.text
    client.force_login(lifecycle.secretariat)
    assert changes(client, proposal, to="draft").status_code == 404
    assert "secret" not in changes(client, proposal).text

    lifecycle.do(proposal, "submit-version")
    sent = proposal.submissions.last()
    assert "secret" in follow(client, reverse("submission", args=[sent.pk]), "What it changes").text
    client.logout()
    assert changes(client, proposal, to=sent.pk).status_code == 404
    assert "secret" not in changes(client, proposal).text
