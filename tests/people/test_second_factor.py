import pytest
from django.core.management import CommandError, call_command
from django.test import Client
from django.urls import reverse

from foundation.accounts.models import FactorRequirement, RecoveryCode, Role, User
from foundation.directory.accounts import change_password, close_account
from foundation.directory.factors import require_factor
from foundation.directory.invitations import invite
from foundation.directory.roles import grant_role
from foundation.events.models import Event
from moddesk.site.demo.accounts import email_of
from tests.notifications.post import deliver, path_in
from tests.people.phone import CODE, SET_UP, Phone, client_of, code_for, codes_on, is_signed_in, key_on, sign_in
from tests.support.cast import PASSWORD

NEW = dict.fromkeys(["new_password1", "new_password2"], "another password for tests")


@pytest.fixture
def phone(proposer, clock):
    return Phone(proposer, clock)


def gets_in(user, code):
    client = Client()
    sign_in(client, user.email)
    client.post(CODE, {"code": code})
    return is_signed_in(client)


def kinds():
    return list(Event.objects.values_list("kind", flat=True))


def test_setting_up_needs_the_password_and_a_code_and_signs_out_elsewhere(proposer, clock):
    here, elsewhere = client_of(proposer), client_of(proposer)
    key = key_on(here.get(SET_UP))
    assert key != key_on(elsewhere.get(SET_UP))
    for code, password in [(code_for(key), "wrong"), ("12345x", PASSWORD), ("²", PASSWORD)]:
        assert key_on(here.post(SET_UP, {"code": code, "password": password})) == key
    assert not proposer.has_second_factor

    page = here.post(f"{SET_UP}?next=//elsewhere.example/", {"code": code_for(key), "password": PASSWORD})
    codes = codes_on(page)
    assert (len(set(codes)), "no-store" in page["Cache-Control"], "elsewhere.example" in page.text) == (10, True, False)
    assert (is_signed_in(here), is_signed_in(elsewhere)) == (True, False)
    assert kinds() == ["user.second_factor_set_up"]
    kept = str([*RecoveryCode.objects.values(), *Event.objects.values(), here.get(SET_UP).text])
    assert not any(each in kept for each in (key, codes[0], codes[0].replace("-", "")))


def test_a_password_alone_signs_nobody_in_and_a_code_works_once(client, proposer, phone):
    assert not gets_in(proposer, code_for(phone.key)), "Setting it up spent this one."
    assert sign_in(client, proposer.email, next="/runs/").url == CODE
    assert not is_signed_in(client)
    code = phone.next_code()
    assert client.post(CODE, {"code": f"{code[:3]} {code[3:]}"}).url == "/runs/"
    assert (is_signed_in(client), gets_in(proposer, code)) == (True, False)

    unused = phone.next_code()
    phone.clock.shift(90)
    assert not gets_in(proposer, unused)


def test_a_recovery_code_works_once_for_its_holder_until_new_ones_are_made(proposer, rival, phone):
    first, second, third, *_ = phone.recovery_codes
    Phone(rival, phone.clock)
    assert [gets_in(rival, first), gets_in(proposer, first.upper()), gets_in(proposer, first)] == [False, True, False]
    renewed = codes_on(phone.client.post(SET_UP, {"renew": "", "code": second}))
    assert [gets_in(proposer, third), gets_in(proposer, renewed[0])] == [False, True]


@pytest.mark.parametrize("meanwhile", ["time passes", "password changed", "account closed"])
def test_a_half_finished_sign_in_lapses(client, proposer, secretariat, phone, meanwhile):
    sign_in(client, proposer.email)
    match meanwhile:
        case "time passes":
            phone.clock.shift(15 * 60)
        case "password changed":
            change_password(by=proposer, password=NEW["new_password1"])
        case "account closed":
            close_account(by=secretariat, user=proposer)
    assert client.post(CODE, {"code": phone.next_code()}).url == "/sign-in/"


def test_a_reset_link_leads_to_the_code(client, proposer, phone):
    client.post(reverse("password_reset"), {"email": proposer.email})
    link = path_in(deliver()["proposer"].body, "forgotten-password")
    assert client.post(client.get(link).url, NEW).url == CODE
    assert not is_signed_in(client)
    client.post(CODE, {"code": phone.next_code()})
    assert is_signed_in(client)


def test_removing_it_needs_a_code(client, proposer, phone):
    phone.client.post(SET_UP, {"remove": "", "code": "wrong"})
    assert proposer.has_second_factor
    phone.client.post(SET_UP, {"remove": "", "code": phone.next_code()})
    sign_in(client, proposer.email)
    assert (is_signed_in(client), is_signed_in(phone.client), RecoveryCode.objects.count()) == (True, True, 0)


def test_whoever_owes_one_can_only_set_it_up_or_sign_out(secretariat, rival, proposer, script_of, clock):
    theirs, leaving, script = client_of(rival), client_of(rival), script_of(rival)
    client_of(secretariat).post(reverse("factor-requirement"), {"of_roles": ["member", "chair"]})
    assert Event.objects.last().details == {"of_everyone": False, "of_roles": ["member", "chair"]}

    for page in ("/", "/runs/", "/account/tokens/", "/feed.atom"):
        assert theirs.get(page).url.startswith(f"{SET_UP}?next=")
    assert theirs.get("/help/guides/signing-in/").status_code == 200
    assert theirs.get("/runs/", headers={"HX-Request": "true"})["HX-Redirect"] == SET_UP
    assert theirs.post("/account/tokens/", {"name": "Another", "days": 7}).status_code == 403
    for reply in (theirs.get("/api/v1/runs/"), script.get("/api/v1/runs/"), script.post("/api/v1/runs/")):
        assert (reply.status_code, reply.json()["code"]) == (403, "second-factor-required")
        assert SET_UP in reply.json()["detail"]
    leaving.post("/sign-out/")
    assert leaving.get("/api/v1/me/").status_code == 401

    Phone(rival, clock, theirs)
    # Whoever had only the password could have made the first token.
    assert (is_signed_in(theirs), is_signed_in(script), is_signed_in(script_of(rival))) == (True, False, True)

    other = client_of(proposer)
    assert is_signed_in(other)
    grant_role(by=secretariat, user=proposer, office="vice-chair")
    assert not is_signed_in(other)


def test_the_secretariat_needs_its_own_before_requiring_it_of_all_and_an_invitation_is_no_way_round(
    client, secretariat, script_of, clock
):
    script, body = script_of(secretariat), {"of_everyone": True, "of_roles": []}
    refusal = script.put("/api/v1/second-factor/", body, headers={"If-Match": "*"})
    assert (refusal.status_code, "your own" in refusal.text, str(FactorRequirement.get())) == (400, True, "nobody")
    desk, script = Phone(secretariat, clock).client, script_of(secretariat)
    assert script.put("/api/v1/second-factor/", body, headers={"If-Match": "*"}).json() == body

    invitation = invite(by=secretariat, email="new@tests.example", name="New", organisation=secretariat.organisation)
    assert client.post(invitation.path, NEW, follow=True).request["PATH_INFO"] == SET_UP
    page = desk.get(reverse("factor-requirement")).text
    assert ("Must set it up" in page, "Secretariat required it of everyone" in page) == (True, True)


def test_the_secretariat_clears_a_lost_one_and_its_holder_is_told_even_with_email_off(proposer, secretariat, phone):
    User.objects.update(wants_email=False)
    desk = Phone(secretariat, phone.clock).client
    desk.post(reverse("factor-clear", args=[secretariat.pk]))
    page = desk.post(reverse("factor-clear", args=[proposer.pk]), follow=True)

    assert (secretariat.has_second_factor, proposer.has_second_factor) == (True, False)
    assert (is_signed_in(phone.client), proposer.recovery_codes.count()) == (False, 0)
    assert "Cleared by Secretariat" in page.text
    assert {name: "cleared" in each.subject for name, each in deliver().items()} == {"proposer": True}


def test_a_token_made_on_a_lost_phone_ends_when_the_factor_is_cleared(proposer, phone, script_of):
    assert is_signed_in(script := script_of(proposer))
    call_command("clearfactor", proposer.email)
    assert not is_signed_in(script)


def test_a_command_clears_that_of_the_last_secretariat_account(client, secretariat, clock):
    Phone(secretariat, clock)
    require_factor(by=secretariat, of_everyone=True, of_roles=[])
    call_command("clearfactor", secretariat.email.upper())
    assert (Event.objects.last().kind, Event.objects.last().actor) == ("user.second_factor_cleared", None)
    sign_in(client, secretariat.email)
    assert key_on(client.get("/", follow=True))
    for email, refusal in [(secretariat.email, "has no second factor"), ("nobody@tests.example", "No account")]:
        with pytest.raises(CommandError, match=refusal):
            call_command("clearfactor", email)


def test_the_demos_one_click_stands_for_the_code_too(settings, secretariat, rival, clock):
    settings.ROOT_URLCONF = "moddesk.site.demo.urls"
    User.objects.filter(pk=secretariat.pk).update(email=email_of(Role.SECRETARIAT))
    Phone(secretariat, clock)
    require_factor(by=secretariat, of_everyone=True, of_roles=[])
    held_back = client_of(rival)
    held_back.post("/demo/sign-in/", {"role": "secretariat"})
    assert held_back.get("/people/").status_code == 200
