import re
from datetime import timedelta

import pytest
import time_machine
from django.core.exceptions import PermissionDenied
from django.utils import timezone

from foundation.directory.accounts import close_account
from foundation.events.models import Event
from moddesk.api.access import RateLimit
from moddesk.api.models import Token
from moddesk.api.tokens import revoke_token

ME = "/api/v1/me/"


def test_a_token_is_shown_once_is_not_stored_and_works_until_it_is_revoked(client, api, proposer):
    client.force_login(proposer)
    page = client.post("/account/tokens/", {"name": "Notebook", "days": 30})
    secret = re.search(r"moddesk_[\w-]+", page.text)[0]
    assert "no-store" in page["Cache-Control"]
    assert secret not in client.get("/account/tokens/").text
    assert secret not in str([*Token.objects.values(), *Event.objects.values(), dict(client.session)])

    bearer = {"Authorization": f"Bearer {secret}"}
    expected = {"name": "Proposer", "organisation": "Test Generator", "roles": ["proposer"]}
    assert api().get(ME, headers=bearer).json() == expected
    client.post(f"/account/tokens/{Token.objects.get().pk}/revoke/")
    assert api().get(ME, headers=bearer).status_code == 401


def test_a_token_ends_with_its_time_or_its_account(api, proposer, secretariat):
    caller = api(proposer)
    with time_machine.travel(timezone.now() + timedelta(days=366)):
        assert caller.get(ME).status_code == 401
    assert caller.get(ME).status_code == 200
    close_account(by=secretariat, user=proposer)
    assert caller.get(ME).status_code == 401


def test_only_its_holder_may_revoke_a_token(api, proposer, colleague):
    api(proposer)
    with pytest.raises(PermissionDenied):
        revoke_token(by=colleague, token=Token.objects.get())


@pytest.mark.parametrize("header", ["Bearer wrong", "Basic dXNlcg==", "Bearer é", "Bearer"])
def test_a_bad_token_is_refused_even_where_none_is_needed(api, header):
    assert api().get("/api/v1/").status_code == 200
    reply = api().get("/api/v1/", headers={"Authorization": header})
    assert (reply.status_code, reply["WWW-Authenticate"], reply.json()["code"]) == (
        401,
        "Bearer",
        "authentication-failed",
    )


def test_a_change_needs_a_token_that_is_not_read_only(api, proposer):
    callers = api(), api(proposer, read_only=True), api(proposer)
    codes = [caller.post(ME).json()["code"] for caller in callers]
    assert codes == ["not-authenticated", "read-only-token", "method-not-allowed"]


def test_each_caller_has_a_limit_and_is_told_how_long_to_wait(api, proposer, monkeypatch):
    monkeypatch.setattr(RateLimit, "THROTTLE_RATES", {"public": "2/minute", "signed-in": "3/minute"})
    for caller, allowed in ((api(), 2), (api(proposer), 3)):
        replies = [caller.get("/api/v1/", headers={"X-Forwarded-For": f"10.0.0.{n}"}) for n in range(allowed + 1)]
        assert [each.status_code for each in replies] == [200] * allowed + [429]
        assert 1 <= int(replies[-1]["Retry-After"]) <= 60
        assert replies[-1].json()["code"] == "throttled"


def test_an_unknown_address_gives_the_one_shape_of_error(api):
    reply = api().get("/api/v1/nothing/")
    assert reply["Content-Type"] == "application/problem+json"
    assert reply.json().keys() == {"type", "title", "status", "code", "detail", "errors"}
    assert (reply.json()["status"], reply.json()["code"]) == (404, "not-found")
