from proposals.register.states import State
from tests.api.walk import ok, places, url_of

CASE = {"about": "PAY[u,γ]", "values": {"PRICE[γ]": "800.5", "QM[u,γ]": "2"}}


def sides(calculation):
    return [(each["baseline"], each["proposal"], each["difference"]) for each in calculation["results"]]


def test_anyone_works_out_a_small_case_and_is_told_what_it_needs(api, lifecycle):
    public, url = api(), url_of(lifecycle.proposal(State.RECEIVED), "calculator/")
    assert ok(public.get(url))["changed"] == ["PAY[u,γ]"]
    empty = ok(public.post(url, {"about": "PAY"}, headers={"Idempotency-Key": "any"}))
    assert ({each["cell"] for each in empty["inputs"]}, sides(empty)) == (set(CASE["values"]), [(None, None, None)])
    assert "No value is typed" in empty["results"][0]["causes"][0]

    worked = ok(public.post(url, CASE))
    assert sides(worked) == [("1601.00", "200.00", "-1401.00")]
    assert {each["side"]: each["value"] for each in worked["steps"]} == {"baseline": "1601.00", "proposal": "200.00"}
    assert ok(public.post(url, worked["request"])) == worked
    for wrong, field in (
        ({"about": "NOTHING"}, "about"),
        ({"is_claim": True}, "about"),
        ({"values": {"PRICE[γ]": "1,5"}}, "values.PRICE[γ]"),
        ({"typed": ["NOTHING"]}, "typed"),
        ({"start": "2025-01-15T17:10"}, "start"),
    ):
        assert places(public.post(url, CASE | wrong)) == (400, [field])


def test_a_counterexample_is_found_within_the_ranges_and_opens_in_the_calculator(api, lifecycle, rival):
    draft, caller = lifecycle.draft(), api(lifecycle.proposer, read_only=True)
    url, asked = url_of(draft, "counterexamples/"), {"claim": "Nobody loses"}
    found = ok(caller.post(url, asked))["counterexample"]
    price, quantity = (int(found["request"]["values"][name]) for name in CASE["values"])
    assert (found["holds"], sides(found)[0][2]) == (False, f"{(100 - price) * quantity}.00")
    assert sides(ok(caller.post(url_of(draft, "calculator/"), found["request"]))) == sides(found)

    narrow = {"lowest": {"PRICE[γ]": "100"}, "highest": {"PRICE[γ]": "100", "QM[u,γ]": "0"}}
    none = ok(caller.post(url, asked | narrow))
    assert (none["counterexample"], none["tested"], none["highest"]) == (None, 1, narrow["highest"])
    assert places(caller.post(url, asked | {"highest": {"PRICE[γ]": "-1"}})) == (400, ["highest.PRICE[γ]"])
    assert api(rival).post(url, asked).status_code == 404
