"""Every route, as every role. `routes.txt` has what each must get."""

import pytest
from django.db import transaction
from django.urls import URLResolver, get_resolver

from simulations.explanations import desks
from tests.api.simulating import Analyst, body_of
from tests.api.walk import Walk, listed
from tests.api.world import ROLES, World, expected_statuses, plain
from tests.simulations.market import FILES, as_uploads
from tests.simulations.rivals import planted_in
from tests.support.crawling import text_of

_OF_FILES = ("/datasets/", "/datasets/{}/revisions/")


def operations():
    [api] = [each for each in get_resolver().url_patterns if isinstance(each, URLResolver) and each.namespace == "api"]
    for each in api.url_patterns:
        for method in list(getattr(each.callback, "actions", ["get"])):
            if method != "head":
                yield method.upper(), plain(f"api/v1/{each.pattern}")


@pytest.fixture
def world(api, lifecycle, rival, finish_jobs):
    yield World(api, lifecycle, rival, finish_jobs)
    desks.close_all()


def call(world, role, method, route):
    """The status and all the text of the reply. Whatever it changed is undone."""
    client, address = world.clients[role], world.address(route)
    with transaction.atomic():
        if method == "GET":
            reply = client.get(address)
        elif method == "POST" and route in _OF_FILES:
            reply = client.post(address, {"files": as_uploads(FILES)}, format="multipart")
        else:
            reply = getattr(client, method.lower())(address, world.bodies.get(route, {}), headers={"If-Match": "*"})
        text = f"{reply.headers}\n{text_of(reply.getvalue())}"
        transaction.set_rollback(True)
    return reply.status_code, text


def test_the_table_has_every_route_and_no_other():
    assert set(operations()) == set(expected_statuses())


def test_each_role_gets_what_the_table_says_and_only_the_owner_sees_the_planted_figures(world, finish_jobs):
    found, leaks = {}, {role: {} for role in ROLES}
    for method, route in operations():
        replies = {role: call(world, role, method, route) for role in ROLES}
        found[method, route] = {role: status for role, (status, _) in replies.items()}
        for role, (_, text) in replies.items():
            leaks[role] |= {(method, route): planted} if (planted := planted_in(text)) else {}
    assert ("GET", "/runs/{}/results/") in leaks.pop("proposer")
    assert leaks == {role: {} for role in leaks}
    assert found == expected_statuses()

    rival, results = world.clients["rival"], world.address("/evidence/{}/results/")
    ways = body_of(world.clients["proposer"].get(world.address("/runs/{}/results/")))["outcomes"][0]["groupings"]
    queries = [f"{results}?by={way}{more}&format=parquet" for way in ways for more in ("", ",participant")]
    queries += [
        f"{world.address('/evidence/{}/studies/{}/results/')}?by={way}" for way in ("participant", "jurisdiction")
    ]
    queries.append(rival.get(world.address("/evidence/{}/documents/{}/"))["Location"])
    finish_jobs()
    texts = [text_of(rival.get(each).getvalue()) for each in queries]
    assert ("GU_2" in str(texts[:-1]), "GU_2" in texts[-1], planted_in(str(texts))) == (True, True, set())


def test_a_proposal_goes_from_draft_through_upload_run_publication_and_vote_to_effective(api, lifecycle, finish_jobs):
    walk = Walk(api, lifecycle)
    analyst, draft = Analyst(walk.proposer, finish_jobs), walk.draft()
    dataset = analyst.upload()
    trial = analyst.run(dataset, proposal=draft["url"].split("/")[-2])
    assert (trial["request"]["draft"], trial["totals"]["difference"]) == (True, "-300.00")

    proposal = walk.submit_and_receive(draft)
    analyst.publish(analyst.run(dataset, proposal=proposal["id"]))
    proposal = walk.approve(walk.report(walk.vote(walk.hold_a_meeting(proposal))))
    assert walk.take_effect(proposal)["status"] == "effective"

    [evidence] = listed(walk.public, "/api/v1/evidence/", proposal=proposal["id"])
    assert body_of(walk.public.get(evidence["results"]))["totals"]["difference"] == "-300.00"
    assert analyst.run(dataset, proposal=proposal["id"], allow_gaps=True)["totals"]["difference"] == "-300.00"
