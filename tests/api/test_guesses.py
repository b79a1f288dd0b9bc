"""What a program would plausibly try either works, or is told what would."""

from django.core.files.uploadedfile import SimpleUploadedFile

from proposals.register.states import State
from tests.api.walk import API, edit, listed, ok, places, url_of
from tests.proposals.register import CAP


def test_a_post_with_no_closing_slash_is_not_turned_into_a_get(api, lifecycle):
    assert ok(api(lifecycle.proposer).post(f"{API}/proposals", {"code": "trading", "title": "A"}), 201)["title"] == "A"


def test_a_refusal_says_what_would_work(api, lifecycle):
    caller, url = api(lifecycle.proposer), url_of(lifecycle.draft())
    for reply, status, cure in (
        (caller.get(f"{API}/paragraphs/"), 404, "try codes/{code}/paragraphs/."),
        (caller.get(f"{API}/proposals/?stage=open"), 400, "active"),
        (caller.get(f"{API}/proposals/?changed_since=yesterday"), 400, "2026-06-01"),
        (caller.get(f"{API}/proposals/?format=csv"), 400, "comes as json"),
        (caller.get(url, headers={"Accept": "text/html"}), 406, "Accept application/json"),
        (caller.patch(url, {}), 405, "draft_url"),
        (caller.post(f"{API}/proposals/", {"code": "trading"}, format="multipart"), 415, "application/json"),
        (api().post(f"{API}/proposals/"), 401, "/account/tokens/"),
    ):
        assert (reply.status_code, cure in reply.json()["detail"]) == (status, True), reply.json()
    assert set(ok(caller.options(f"{url}draft/"))["methods"]) == {"GET", "PATCH", "DELETE", "HEAD", "OPTIONS"}


def test_no_query_gets_the_answer_to_another(api, lifecycle):
    public, url = api(), url_of(lifecycle.proposal(State.RECEIVED))
    assert places(public.get(f"{API}/proposals/?status=received&status=rejected")) == (400, ["status"])
    assert places(public.get(f"{url}findings/?severity=error&severity=warning")) == (400, ["severity"])
    counts = [len(listed(public, f"{API}/proposals/", paragraph=each)) for each in ("a.2", "A", "A.", "A.20", "A.1")]
    assert counts == [1, 1, 1, 0, 0]
    assert len(listed(public, f"{API}/proposals/?changed_since=2001-06-01T00:00:00+01:00")) == 1
    for rest, field in (("paragraphs/?at=2098-06-01T00:00+01:00&", "number"), ("variables/?", "name")):
        up, down = (listed(public, f"{API}/codes/trading/{rest}ordering={sign}{field}") for sign in ("", "-"))
        assert up == down[::-1] != down
    assert [len(listed(public, f"{url}redlines/", search=each)) for each in ("capped", "zebra")] == [1, 0]
    links = ok(public.get(url))
    assert [listed(public, links[f"{noun}_url"]) for noun in ("votes", "consultations", "evidence")] == [[]] * 3


def test_a_fix_that_is_offered_cures_its_finding(api, lifecycle):
    text = CAP.replace("Min(PRICE", "Min(PRICR")
    checked = ok(api(lifecycle.proposer).post(f"{API}/codes/trading/findings/", {"text": text}))
    fix, read = checked["fixes"][0], checked["text"]
    assert checked["findings"][fix["finding"]]["code"] == "unknown-name"
    assert read[: fix["start"]] + fix["text"] + read[fix["end"] :] == CAP


def test_nobody_submits_an_edit_that_they_have_not_read(api, lifecycle, colleague):
    mine, url = api(lifecycle.proposer), url_of(lifecycle.draft())
    stale = [mine.get(each)["ETag"] for each in (url, f"{url}draft/")]
    ok(edit(api(colleague), f"{url}draft/", explanation="Something else."))
    tags = [*stale, mine.get(f"{url}draft/")["ETag"]]
    replies = [mine.post(f"{url}transitions/submit/", headers={"If-Match": each}) for each in tags]
    assert [each.status_code for each in replies] == [412, 412, 200]


def test_a_misspelt_variable_is_refused_with_the_nearest_that_the_caller_may_know_of(api, lifecycle):
    lifecycle.draft(text=f'{CAP}\n## Z.9\n\n```formula\nSECRET: € "Unpublished"\nSECRET = 1\n```\n')
    for name in ("variable", "dependants_of"):
        reply = api().get(f"{API}/proposals/", {name: "PRICR"})
        assert places(reply) == (400, [name])
        assert "Did you mean PRICE?" in reply.json()["detail"]
        assert listed(api(), f"{API}/proposals/", **{name: "PRICE[γ]"}) == []
    said = [api(each).get(f"{API}/proposals/?variable=SECRIT").json()["detail"] for each in (None, lifecycle.proposer)]
    assert ["SECRET" in each for each in said] == [False, True]
    assert listed(api(lifecycle.proposer), f"{API}/proposals/", variable="SECRET", status="received") == []


def test_a_second_file_or_value_does_not_silently_take_the_place_of_the_first(api, lifecycle):
    caller, url = api(lifecycle.proposer), url_of(lifecycle.draft())
    files = [SimpleUploadedFile(name, b"Made up") for name in ("one.txt", "two.txt")]
    assert places(caller.post(f"{url}draft/attachments/", {"file": files}, format="multipart")) == (400, ["file"])
    assert ok(caller.get(f"{url}draft/"))["attachments"] == []
    assert places(caller.get(f"{url}needs/?version=1&version=2")) == (400, ["version"])
