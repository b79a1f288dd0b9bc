import io

import docx
from django.core.files.uploadedfile import SimpleUploadedFile

from foundation.accounts.models import Invitation
from moddesk.api.models import Receipt
from tests.api.walk import API, edit, listed, ok, places
from tests.proposals.register import CODE, MISSPELT_CAP

MORE = """\
## B/1 Totals

```formula
SOFAR[u,γ]: € "Paid so far"
SOFAR[u,0] = 0
SOFAR[u,γ] = SOFAR[u,γ-1] + PAY[u,γ]
PAY[u]: € "A fixed payment" default 5
```
"""


def loaded(caller):
    code = ok(caller.post(f"{API}/codes/", {"slug": "Made-up", "name": "Made-up Code", "objectives": ["(a) One"]}), 201)
    ok(caller.post(code["versions_url"], {"label": "first", "text": CODE}), 201)
    return code


def test_the_secretariat_adds_a_code_previews_a_load_and_calls_it_off(api, secretariat, rival):
    caller = api(secretariat)
    code, load = loaded(caller), {"label": "second", "text": MORE, "effective_at": "2060-07-01T00:00"}
    assert api(rival).post(code["versions_url"], load).status_code == 403
    assert ok(edit(caller, code["url"], review_days=7))["objectives"] == ["(a) One"]
    assert places(edit(caller, code["url"], agenda_days=99)) == (400, ["agenda_days"])
    assert (
        caller.post(code["versions_url"], load | {"text": f"Head\n\n## {'9' * 101}"}).json()["errors"][0]["line"] == 3
    )

    preview = ok(caller.post(f"{code['versions_url']}preview/", load))
    assert (preview["new"], preview["obstacles"]) == (["B/1"], [])
    assert caller.post(code["versions_url"], load | {"label": "other", "seal": preview["seal"]}).status_code == 400
    version = ok(caller.post(code["versions_url"], load | {"seal": preview["seal"]}), 201)
    assert (version["effective_at"], version["changed"]) == ("2060-07-01T00:00:00+01:00", ["B/1"])
    assert [each["number"] for each in listed(api(), code["paragraphs_url"])] == ["A.1", "A.2"]
    [added] = listed(api(), code["paragraphs_url"], at="2060-07-01", search="TOTALS")
    assert ok(api().get(added["url"]))["text"] == MORE.strip()
    assert ok(api().get(version["url"]))["text"] == f"{CODE}\n{MORE}"
    assert ok(caller.post(f"{version['url']}call-off/", {"reason": "Too soon."}))["annulment"] == "Too soon."
    assert len(listed(api(), code["paragraphs_url"], at="2060-07-01")) == 2


def test_a_variable_tells_what_it_uses_and_what_uses_it(api, secretariat):
    caller = api(secretariat)
    code, file = loaded(caller), SimpleUploadedFile("more.md", MORE.encode("utf-16"))
    ok(caller.post(code["versions_url"], {"label": "second", "file": file}, format="multipart"), 201)
    price = ok(api().get(f"{code['variables_url']}PRICE/"))
    assert [price[name] for name in ("indices", "unit", "meaning", "is_input")] == [["γ"], "€/MWh", "Price", True]
    assert (price["used_by"], price["dependants"]) == (["PAY[u,γ]"], ["PAY[u,γ]", "SOFAR[u,γ]"])
    assert api().get(f"{code['variables_url']}PAY/").json()["code"] == "ambiguous"
    fixed, pay = sorted(listed(api(), code["variables_url"], search="payment"), key=lambda each: each["indices"])
    assert (fixed["default"], ok(api().get(pay["url"]))["uses"]) == ("5", ["PRICE[γ]", "QM[u,γ]"])
    assert places(api().get(code["variables_url"], {"name": "PAY"})) == (400, ["name"])


def test_any_text_is_checked_even_with_a_read_only_token(api, secretariat, rival):
    url, caller = loaded(api(secretariat))["findings_url"], api(rival, read_only=True)
    assert ok(caller.post(url, {"text": MISSPELT_CAP}))["findings"][0]["line"] == 15
    broken = ok(caller.post(url, {"text": "## A.1\n\nIntentionally blank."}))["findings"]
    assert {(each["paragraph"], each["is_in_code"]) for each in broken} == {("A.2", True)}
    assert api().post(url, {"text": MISSPELT_CAP}).status_code == 401


def test_a_code_in_word_is_made_a_rule_book(api, secretariat, rival, finish_jobs):
    caller, word, content = api(secretariat), docx.Document(), io.BytesIO()
    for line in ("C.1.1 Each unit shall be metered.", "C.1.2 Each meter shall be read."):
        word.add_paragraph(line)
    word.save(content)
    file = {"file": SimpleUploadedFile("code.docx", content.getvalue())}
    conversion = ok(caller.post(f"{loaded(caller)['url']}conversions/", file, format="multipart"), 202)
    assert (conversion["state"], conversion["text"]) == ("waiting", None)
    finish_jobs()
    assert "## C.1.2" in ok(caller.get(conversion["url"]))["text"]
    assert api(rival).get(conversion["url"]).status_code == 404


def test_the_secretariat_keeps_the_directory(api, secretariat, rival):
    caller, person = api(secretariat), f"{API}/people/{rival.pk}/"
    organisation = ok(caller.post(f"{API}/organisations/", {"name": "Made-up Wind", "participant_ids": ["pt_1"]}), 201)
    assert ok(edit(caller, organisation["url"], participant_ids=["PT_2"]))["participant_ids"] == ["PT_2"]
    assert places(edit(caller, organisation["url"], participant_ids=["PT 3"])) == (400, ["participant_ids"])
    assert ok(api().get(organisation["url"]))["participant_ids"] == ["PT_2"]

    assert edit(api(rival), person, organisation=organisation["id"]).status_code == 403
    assert edit(caller, person, wants_email=False).status_code == 403
    assert ok(edit(api(rival), person, wants_email=False))["wants_email"] is False
    [role] = [
        each for each in ok(caller.post(f"{person}roles/", {"office": "chair"}))["roles"] if each["role"] == "chair"
    ]
    assert (api(rival).delete(role["url"]).status_code, caller.delete(role["url"]).status_code) == (403, 204)
    assert ok(edit(caller, person, is_active=False))["is_active"] is False

    invitee = {"name": "Invitee", "email": "invitee@tests.example", "organisation": organisation["id"]}
    reply = caller.post(f"{API}/invitations/", invitee, headers={"Idempotency-Key": "one"})
    assert Invitation.objects.get().token not in reply.text + Receipt.objects.get().body
    assert ok(caller.post(f"{reply['Location']}resend/"))["expires_at"] > reply.json()["expires_at"]
    assert caller.delete(ok(reply, 201)["url"]).status_code == 204
    assert listed(caller, f"{API}/invitations/") == []
