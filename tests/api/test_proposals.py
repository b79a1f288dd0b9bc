import io
import zipfile

from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone

from proposals.codes.actions import add_code_version
from proposals.register.models import Proposal
from proposals.register.states import State
from tests.api.walk import API, edit, listed, ok, places, url_of
from tests.proposals.register import CAP, MISSPELT_CAP
from tests.support.crawling import text_of
from tests.support.lifecycle import FORM

PROPOSALS = f"{API}/proposals/"
FEE = '## A.3 Fee\n\n```formula\nFEE[u,γ]: € "Fee"\nFEE[u,γ] = PAY[u,γ] / 100\n```'


def test_an_edit_needs_a_current_copy_of_the_draft(api, lifecycle, colleague):
    mine, theirs, url = api(lifecycle.proposer), api(colleague), url_of(lifecycle.draft(), "draft/")
    held = {"If-Match": mine.get(url)["ETag"]}
    assert mine.patch(url, {"title": "Mine"}).status_code == 428
    saved = theirs.patch(url, {"title": "Theirs"}, headers=held)
    assert saved["ETag"] == mine.get(url)["ETag"] != held["If-Match"]
    stale = mine.patch(url, {"title": "Mine"}, headers=held)
    assert (stale.status_code, stale.json()["code"]) == (412, "stale")
    assert mine.delete(url, headers=held).status_code == 412
    assert (ok(mine.get(url))["title"], ok(mine.get(url))["text"]) == ("Theirs", CAP)
    assert ok(mine.patch(url, {"impacts": ""}, headers={"If-Match": f"W/{saved['ETag']}"}))["lacking"] == [
        {"field": "impacts", "detail": "Give the impacts."}
    ]
    assert (mine.delete(url).status_code, Proposal.objects.count()) == (204, 0)


def test_a_repeated_key_makes_nothing_twice(api, lifecycle, colleague):
    caller, key, body = api(lifecycle.proposer), {"Idempotency-Key": "one"}, {"code": "trading", "title": "Once"}
    assert caller.post(PROPOSALS, body | {"base": 9}, headers=key).status_code == 400
    first, second = (caller.post(PROPOSALS, body, headers=key) for _ in range(2))
    assert (second.status_code, second["Location"], second.json()) == (201, first["Location"], first.json())
    assert (second["Idempotency-Replayed"], second["ETag"], Proposal.objects.count()) == ("true", first["ETag"], 1)
    assert caller.post(PROPOSALS, body | {"title": "Other"}, headers=key).json()["code"] == "key-reused"
    assert api(colleague).post(PROPOSALS, body, headers=key)["Location"] != first["Location"]

    url = ok(caller.get(first.json()["draft_url"]))["attachments_url"]
    for _ in range(2):
        file = {"file": SimpleUploadedFile("note.txt", b"Figures")}
        ok(caller.post(url, file, format="multipart", headers={"Idempotency-Key": "two"}))
    [attachment] = ok(caller.get(first.json()["draft_url"]))["attachments"]
    assert caller.get(attachment["url"]).getvalue() == b"Figures"
    assert api(lifecycle.secretariat).get(attachment["url"]).status_code == 404
    assert caller.delete(f"{url}{attachment['id']}/").status_code == 204
    assert caller.get(attachment["url"]).status_code == 404


def test_an_error_names_its_field_and_its_line(api, lifecycle):
    caller = api(lifecycle.proposer)
    reply = caller.post(PROPOSALS, {"code": "none", "title": "x" * 301, "objectives": [{}]})
    assert places(reply) == (400, ["title", "objectives.0", "code"])
    assert places(caller.post(PROPOSALS, {"code": "trading", "objectives": ["(z) Profit"]})) == (400, ["objectives"])
    assert not Proposal.objects.exists()
    broken = caller.post(PROPOSALS, '{\n"code": trading}', content_type="application/json").json()
    assert (broken["code"], broken["errors"][0]["line"]) == ("parse-error", 2)
    assert caller.post(PROPOSALS, {"text": "x" * 3_000_000}).json()["code"] == "too-large"

    proposal = lifecycle.draft(text=MISSPELT_CAP)
    example = {"name": "High", "about": "PAY[u,γ]", "values": {}, "expected": {"PAY[u,γ]": "1"}}
    [fault] = caller.post(url_of(proposal, "examples/"), example).json()["errors"]
    assert (fault["code"], fault["paragraph"], fault["line"]) == ("unknown-name", "A.2", 15)
    [finding] = listed(caller, url_of(proposal, "findings/"), severity="error")
    assert (finding["line"], finding["column"], finding["is_in_code"]) == (15, 16, False)


def test_the_register_is_asked_by_paragraph_variable_and_time(api, lifecycle):
    add_code_version(by=lifecycle.secretariat, code=lifecycle.tsc, label="second", text=FEE)
    lifecycle.proposal(State.RECEIVED, title="Cap")
    lifecycle.proposal(State.WITHDRAWN, title="Old cap")
    lifecycle.proposal(State.RECEIVED, title="Words", text=FEE.replace("Fee\n\n", "Fee\n\nIt is small.\n\n"))
    since = timezone.now().isoformat()
    lifecycle.proposal(State.RECEIVED, title="Fee", text=FEE.replace("100", "50"))
    lifecycle.draft(title="Secret cap")

    def titles(user=None, **query):
        return [each["title"] for each in listed(api(user), PROPOSALS, ordering="title", **query)]

    assert titles(paragraph="A.2", stage="active") == ["Cap"]
    assert titles(lifecycle.proposer, paragraph="A.2", stage="active") == ["Cap", "Secret cap"]
    assert titles(paragraph="A.3") == ["Fee", "Words"]
    assert titles(variable="FEE") == titles(variable="FEE[u, γ]") == titles(changed_since=since) == ["Fee"]
    assert titles(variable="PRICE") == titles(year=2001) == []
    assert titles(dependants_of="PRICE") == ["Cap", "Fee", "Old cap"]
    assert titles(dependants_of="FEE") == ["Fee"]
    assert titles(search="small") == ["Words"]
    for name, value in {"paragraf": "A.2", "status": "open", "ordering": "email", "is_example": "1?"}.items():
        assert places(api().get(PROPOSALS, {name: value})) == (400, [name])
    page = ok(api().get(PROPOSALS, {"page_size": 3}))
    assert (page["count"], page["previous"], len(listed(api(), page["next"]))) == (4, None, 1)
    assert [each["proposal"]["title"] for each in listed(api(), f"{PROPOSALS}Mod_01_51/overlaps/")] == ["Words", "Fee"]


def test_texts_are_redlined_against_the_code_and_each_other_by_those_who_may_read_them(api, lifecycle, rival):
    proposal, own, other = lifecycle.proposal(State.RECEIVED), api(lifecycle.proposer), api(rival)
    [redline] = listed(other, url_of(proposal, "redlines/"))
    assert (redline["paragraph"], redline["effect"]) == ("A.2", "replaced")
    assert ["Min(" in redline[side] for side in ("old", "new")] == [False, True]
    touches = ok(other.get(url_of(proposal, "touches/")))
    assert [(each["id"], each["effect"]) for each in touches["variables"]] == [("PAY[u,γ]", "changed")]

    draft = ok(own.post(url_of(proposal, "transitions/start-version/")))["draft_url"]
    ok(edit(own, draft, text=CAP.replace("], 100)", "], 90)"), impacts="Some."))
    changes = listed(own, url_of(proposal, "redlines/"), version="draft", against=1)
    assert [(each["paragraph"], each["title"]) for each in changes] == [("A.2", "Payment"), (None, "Impacts")]
    assert "<del>100</del><ins>90</ins>" in changes[0]["html"]
    for part in ("redlines/", "findings/", "touches/", "examples/", "overlaps/", "documents/form/"):
        assert other.get(url_of(proposal, part), {"version": "draft"}).status_code == 404
    assert (other.get(draft).status_code, ok(other.get(url_of(proposal)))["draft_url"]) == (404, None)

    reading = ok(
        other.post(url_of(proposal, "readings/"), {"name": "Ours", "departures": "None.", "text": MISSPELT_CAP})
    )
    assert listed(api(), reading["findings_url"])[0]["code"] == "unknown-name"


def test_contact_details_reach_only_the_proposer_and_the_secretariat(api, lifecycle, rival):
    proposal = lifecycle.proposal(State.RECEIVED)
    addresses = [each for name, each in ok(api().get(url_of(proposal))).items() if name.endswith("url") and each]
    addresses += [url_of(proposal, "submissions/"), f"{API}/people/", f"{API}/terms/", f"{API}/organisations/"]
    for user, may in ((None, False), (rival, False), (lifecycle.secretariat, True)):
        caller = api(user)
        said = "".join(text_of(caller.get(each).getvalue()) for each in addresses)
        assert [FORM["telephone"] in said, FORM["email"] in said, "proposer@" in said] == [may] * 3
        full = caller.get(url_of(proposal, "documents/form/"), {"copy": "full"})
        assert full.status_code == (200 if may else 403)

    form = api().get(url_of(proposal, "documents/form/")).getvalue()
    assert FORM["telephone"] not in zipfile.ZipFile(io.BytesIO(form)).read("word/document.xml").decode()
    upload = {"code": "trading", "file": SimpleUploadedFile("form.docx", form)}
    copy = ok(api(rival).post(f"{PROPOSALS}from-form/", upload, format="multipart"), 201)
    assert "Min(PRICE[γ], 100)" in ok(api(rival).get(copy["draft_url"]))["text"]
    assert any("Mod_01_51" in each for each in copy["unplaced"])


def test_a_worked_example_is_checked_and_kept(api, lifecycle):
    caller, url = api(lifecycle.proposer), url_of(lifecycle.draft(), "examples/")
    case = {"name": "High", "about": "PAY[u,γ]", "values": {"PRICE[γ]": "800", "QM[u,γ]": "2"}}
    assert ok(caller.post(url, case | {"expected": {"PAY[u,γ]": "1600"}}))["status"] == "fails"
    assert ok(caller.post(url, case | {"expected": {"PAY[u,γ]": "200"}}))["status"] == "passes"
    claim = case | {"name": "Loses", "about": "Nobody loses", "is_claim": True, "expected": {"claim": "false"}}
    assert ok(caller.post(url, claim))["status"] == "passes"
    assert places(caller.post(url, case | {"expected": {"PAY": "200"}})) == (400, ["expected.PAY"])
    assert places(caller.post(url, claim | {"values": {"QM[u,γ]": "two"}})) == (400, ["values.QM[u,γ]"])
    assert caller.delete(f"{url}?name=Loses").status_code == 204
    assert [each["name"] for each in listed(caller, url)] == ["High"]


def test_a_past_proposal_is_entered_discussed_linked_and_followed(api, lifecycle, rival):
    secretariat, caller = api(lifecycle.secretariat), api(rival)
    past = {"code": "trading", "reference": "Mod_07_24", "title": "Old", "state": "rejected", "text": CAP}
    assert caller.post(f"{PROPOSALS}past/", past).status_code == 403
    proposal = ok(secretariat.post(f"{PROPOSALS}past/", past), 201)
    assert listed(api(), proposal["decisions_url"])[0]["decided_at"] is None
    assert api().get(proposal["findings_url"]).json()["code"] == "no-base"
    assert len(listed(api(), PROPOSALS, dependants_of="PRICE")) == 1
    assert places(api().get(PROPOSALS, {"dependants_of": "FEE"})) == (400, ["dependants_of"])
    assert ok(secretariat.post(proposal["versions_url"], {"base": 1, "text": CAP}), 201)["number"] == 2
    assert listed(api(), proposal["findings_url"]) == []
    other = lifecycle.past(reference="Mod_08_24")
    assert ok(secretariat.post(f"{proposal['url']}link/", {"other": other.key}))["related"][0]["id"] == "Mod_08_24"
    assert ok(secretariat.post(f"{proposal['url']}unlink/", {"other": other.key}))["related"] == []

    comment = ok(caller.post(proposal["comments_url"], {"text": "A slander."}), 201)
    assert len(listed(api(), proposal["comments_url"], search="slander")) == 1
    taken = ok(secretariat.post(f"{comment['url']}take-down/", {"reason": "It names a person."}))
    assert (taken["text"], listed(api(), proposal["comments_url"], search="slander")) == ("", [])

    follow = ok(caller.post(f"{API}/following/", {"proposal": "Mod_07_24"}), 201)
    ok(caller.post(f"{API}/following/", {"code": "trading", "paragraph": "A.2"}), 201)
    assert (secretariat.delete(follow["url"]).status_code, caller.delete(follow["url"]).status_code) == (404, 204)
    assert [each["paragraph"] for each in listed(caller, f"{API}/following/")] == ["A.2"]
