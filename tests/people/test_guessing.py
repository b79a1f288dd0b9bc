import re
from contextlib import suppress

import pytest
from django.core.cache import cache
from django.db import connection
from django.test import Client
from django.urls import reverse

from foundation.accounts.attempts import Limit, TooManyAttemptsError, count
from foundation.accounts.models import Attempt
from tests.notifications.post import deliver, path_in
from tests.people.phone import CODE, SET_UP, Phone, client_of, is_signed_in, sign_in
from tests.support.cast import PASSWORD

pytestmark = pytest.mark.usefixtures("db", "clock")


def test_five_wrong_passwords_mean_a_wait_which_is_the_same_with_no_such_account(client, proposer, clock):
    pages = []
    for email in (proposer.email, "nobody@tests.example"):
        assert [sign_in(client, email, "wrong").status_code for _ in range(5)] == [200] * 5
        cache.clear()  # As another server process would have it.
        refusal = sign_in(client, email.upper())
        assert (refusal.status_code, 290 < int(refusal["Retry-After"]) <= 300) == (429, True)
        pages.append(re.sub(r"<time.*?</time>", "", refusal.text))
    assert (pages[0] == pages[1], "Please wait 5 minutes" in pages[0]) == (True, True)
    assert "tests.example" not in str(list(Attempt.objects.values()))

    clock.shift(200)
    assert {sign_in(client, proposer.email).status_code for _ in range(5)} == {429}
    clock.shift(101)
    assert sign_in(client, proposer.email).status_code == 302


def test_strangers_shut_a_member_out_of_neither_their_own_browser_nor_a_link_by_email(client, rival, proposer):
    own, strangers = Client(), Client()
    for browser, user in [(own, rival), (strangers, proposer)]:
        sign_in(browser, user.email)
        browser.post("/sign-out/")
    tries = [sign_in(strangers, rival.email, "wrong", at=f"198.51.100.{n}").status_code for n in range(21)]
    assert tries == [200] * 20 + [429]
    assert (sign_in(client, rival.email).status_code, sign_in(own, rival.email).status_code) == (429, 302)

    client.post(reverse("password_reset"), {"email": rival.email})
    link = path_in(deliver()["rival"].body, "forgotten-password")
    client.post(client.get(link).url, dict.fromkeys(["new_password1", "new_password2"], "another one for tests"))
    assert is_signed_in(client)
    assert [sign_in(own, rival.email, "wrong").status_code for _ in range(11)] == [200] * 10 + [429]


def test_an_address_may_fail_a_hundred_times_and_signing_in_is_no_failure(client, proposer):
    room = [f"2001:db8::{n:x}" for n in range(100)]
    assert {sign_in(client, f"{n}@tests.example", "wrong", at=room[n]).status_code for n in range(99)} == {200}
    assert {sign_in(Client(), proposer.email, at=each).status_code for each in room[:6]} == {302}
    assert sign_in(client, "last@tests.example", "wrong", at=room[99]).status_code == 200
    assert sign_in(client, proposer.email, at=room[0]).status_code == 429
    assert sign_in(client, proposer.email, at="2001:db8:1::1").status_code == 302


@pytest.mark.parametrize(("is_production", "status"), [(True, 302), (False, 429)])
def test_only_production_takes_the_address_from_the_proxy(settings, proposer, is_production, status):
    settings.PRODUCTION = is_production
    for n in range(6):
        last = sign_in(Client(headers={"X-Forwarded-For": f"10.0.0.{n}, 198.51.100.1"}), proposer.email, "wrong")
    assert last.status_code == 429
    assert sign_in(Client(headers={"X-Forwarded-For": "198.51.100.2"}), proposer.email).status_code == status


def test_codes_are_limited_by_the_minute_and_by_the_day_however_often_the_password_is_given(client, proposer, clock):
    phone = Phone(proposer, clock)
    for _ in range(6):
        clock.shift(301)
        sign_in(client, proposer.email)
        assert [client.post(CODE, {"code": "wrong"}).status_code for _ in range(6)] == [200] * 5 + [429]
    clock.shift(301)
    refusal = client.post(CODE, {"code": phone.next_code()})
    assert (refusal.status_code, int(refusal["Retry-After"]) > 23 * 3600) == (429, True)


def test_signing_in_from_many_browsers_earns_no_more_guesses_later(proposer, clock):
    browsers = [Client() for _ in range(11)]
    for each in browsers:
        sign_in(each, proposer.email)
    Phone(proposer, clock)
    for each in browsers[:6]:
        sign_in(each, proposer.email)
    assert [each.post(CODE, {"code": "wrong"}).status_code for each in browsers[:6]] == [200] * 5 + [429]
    assert [sign_in(each, proposer.email, "wrong").status_code for each in browsers] == [200] * 10 + [429]


def test_an_open_session_is_no_place_to_guess_a_password_or_a_code(proposer, rival, clock):
    theirs = client_of(rival)
    assert {theirs.post(reverse("password_change"), {"old_password": "wrong"}).status_code for _ in range(5)} == {200}
    assert theirs.post(SET_UP, {"code": "123456", "password": PASSWORD}).status_code == 429
    theirs = Phone(proposer, clock).client
    assert [theirs.post(SET_UP, {"remove": "", "code": "x"}).status_code for _ in range(6)] == [200] * 5 + [429]


def test_an_address_may_ask_for_thirty_reset_links(client, proposer):
    asked = [client.post(reverse("password_reset"), {"email": proposer.email}).status_code for _ in range(31)]
    assert (asked, list(deliver())) == ([302] * 30 + [429], ["proposer"])


def test_an_attempt_that_overtakes_another_still_counts_against_it():
    counter, let_in, overtakers = (Limit("tests", most=1, minutes=5), "someone"), [], ["second"]

    def attempt(name):
        with suppress(TooManyAttemptsError):
            count(counter)
            let_in.append(name)

    def overtake_at_the_write(execute, sql, *rest):
        if sql.startswith("INSERT") and overtakers:
            attempt(overtakers.pop())
        return execute(sql, *rest)

    with connection.execute_wrapper(overtake_at_the_write):
        attempt("first")
    assert let_in == ["second"]
