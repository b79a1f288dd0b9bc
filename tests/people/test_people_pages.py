import uuid

import pytest
from django.contrib.auth import authenticate
from django.test import Client
from django.urls import reverse

from foundation.accounts.models import Invitation, Organisation, Role, User
from foundation.events.models import Event
from moddesk.people.urls import urlpatterns
from tests.notifications.post import deliver, path_in
from tests.support.cast import PASSWORD

NEW_PASSWORD = "another password for tests"
NEW = {"new_password1": NEW_PASSWORD, "new_password2": NEW_PASSWORD}
FOR_ANYONE = {
    *("sign-in", "sign-in-code", "sign-out"),
    *("password_reset", "password_reset_confirm", "invitation", "organisation"),
}
FOR_ONESELF = {"account", "account-email", "password_change", "second-factor"}


def client_of(user):
    client = Client()
    client.force_login(user)
    return client


@pytest.fixture
def desk(secretariat):
    return client_of(secretariat)


def test_every_other_address_is_the_secretariats_alone(client, regulator):
    patterns = [each for each in urlpatterns if each.name not in FOR_ANYONE | FOR_ONESELF]
    assert len(patterns) > 10
    for pattern in patterns:
        url = reverse(pattern.name, kwargs=dict.fromkeys(pattern.pattern.converters, uuid.uuid4()))
        assert client.post(url).url.startswith("/sign-in/")
        assert client_of(regulator).get(url).status_code == client_of(regulator).post(url).status_code == 403


def test_someone_is_invited_chooses_a_password_and_is_signed_in(desk, client, settings):
    settings.SITE_URL = "https://moddesk.example"
    desk.post(reverse("organisations"), {"name": "Test Wind"})
    employer = Organisation.objects.get(name="Test Wind")
    details = {"name": "Invitee", "email": "invitee@tests.example", "organisation": employer.pk, "offices": "regulator"}
    shown = desk.post(reverse("invite"), details)
    link = path_in(shown.text, "join")

    assert "no-store" in shown["Cache-Control"]
    assert f"https://moddesk.example{link}" in deliver()["invitee"].body
    listed = desk.get(reverse("people")).text
    assert "invitee@tests.example" in listed
    assert link not in listed

    assert "too common" in client.post(link, dict.fromkeys(NEW, "password1234")).text
    assert "too similar" in client.post(link, dict.fromkeys(NEW, "invitee@tests.example")).text
    assert client.post(link, NEW).url == reverse("home")
    assert "Regulatory Authorities" in client.get(reverse("account")).text
    assert Client().get(link).status_code == 404


def test_an_invitation_is_sent_again_and_revoked(desk, client, proposer):
    details = {"name": "Invitee", "email": "invitee@tests.example", "organisation": proposer.organisation_id}
    first = path_in(desk.post(reverse("invite"), details).text, "join")
    key = Invitation.objects.get().pk
    second = path_in(desk.post(reverse("invitation-resend", args=[key])).text, "join")

    assert second in deliver()["invitee"].body
    assert (client.get(first).status_code, client.get(second).status_code) == (404, 200)
    desk.post(reverse("invitation-revoke", args=[key]))
    assert client.get(second).status_code == 404
    assert "has been revoked" in desk.post(reverse("invitation-resend", args=[key]), follow=True).text


def test_a_refused_form_keeps_what_was_typed(desk, proposer, rival):
    details = {"name": "<b>Twin</b>", "email": proposer.email, "organisation": rival.organisation_id}
    for url in (reverse("invite"), reverse("person", args=[rival.pk])):
        page = desk.post(url, details).text
        assert "The account of Proposer has this address" in page
        assert 'value="&lt;b&gt;Twin&lt;/b&gt;"' in page


def test_odd_input_is_never_an_error_of_the_site(desk, proposer):
    odd = dict.fromkeys(["name", "email", "organisation", "offices", "office", "value", "search"], "\0\n<'%")
    employer = [proposer.organisation_id]
    posts = {"invite": [], "organisations": [], "person": [proposer.pk], "role-grant": [proposer.pk]}
    for name, arguments in (posts | {"organisation-rename": employer, "participant-id-add": employer}).items():
        assert "field-errors" in desk.post(reverse(name, args=arguments), odd).text
    assert desk.get(reverse("people"), odd).status_code == desk.get(reverse("invite"), odd).status_code == 200


def test_the_secretariat_grants_and_ends_a_role_and_moves_someone(desk, proposer, rival):
    desk.post(reverse("role-grant", args=[proposer.pk]), {"office": "vice-chair"})
    desk.post(reverse("role-end", args=[proposer.pk, proposer.appointments.get(role=Role.PROPOSER).pk]))
    details = {"name": "Moved", "email": "moved@tests.example", "organisation": rival.organisation_id}
    page = desk.post(reverse("person", args=[proposer.pk]), details, follow=True).text

    moved = User.objects.get(email="moved@tests.example", name="Moved", organisation=rival.organisation)
    assert moved.roles() == [Role.CHAIR]
    assert "<strong>Vice Chair</strong>" in page


def test_closing_an_account_signs_its_holder_out_and_reopening_lets_them_back(desk, proposer, secretariat):
    theirs = client_of(proposer)
    desk.post(reverse("person-close", args=[proposer.pk]))
    assert theirs.get(reverse("account")).url.startswith("/sign-in/")
    desk.post(reverse("person-reopen", args=[proposer.pk]))
    assert authenticate(username=proposer.email, password=PASSWORD) == proposer

    assert "last account" in desk.post(reverse("person-close", args=[secretariat.pk]), follow=True).text


def test_an_organisations_page_shows_its_ids_to_all_and_its_people_and_drafts_to_few(lifecycle, desk, client, rival):
    employer = lifecycle.proposer.organisation
    lifecycle.draft(title="A covert plan")
    desk.post(reverse("participant-id-add", args=[employer.pk]), {"value": "PT_400090"})
    desk.post(reverse("organisation-rename", args=[employer.pk]), {"name": "Test Power"})

    for reader in (client, client_of(rival)):
        page = reader.get(employer.get_absolute_url()).text
        assert [each in page for each in ("Test Power", "PT_400090", "@tests", "covert")] == [
            True,
            True,
            False,
            False,
        ]
    assert lifecycle.proposer.email in desk.get(employer.get_absolute_url()).text
    desk.post(reverse("participant-id-remove", args=[employer.pk, employer.participant_ids.get().pk]))
    assert not employer.participant_ids.exists()


def test_the_list_of_people_is_searched_and_leads_to_the_seats(lifecycle, desk):
    page = desk.get(reverse("people"), {"search": "test generator"}).text
    assert (lifecycle.proposer.email in page, lifecycle.chair.email in page) == (True, False)
    assert reverse("seats", args=["trading"]) in page
    assert "Generator seat 1" in desk.get(reverse("person", args=[lifecycle.members[0].pk])).text


def test_changing_a_password_needs_the_old_one_and_signs_out_elsewhere(proposer):
    here, elsewhere = client_of(proposer), client_of(proposer)
    assert "entered incorrectly" in here.post(reverse("password_change"), NEW | {"old_password": "wrong"}).text
    here.post(reverse("password_change"), NEW | {"old_password": PASSWORD})

    assert authenticate(username=proposer.email, password=NEW_PASSWORD) == proposer
    assert (here.get(reverse("account")).status_code, elsewhere.get(reverse("account")).status_code) == (200, 302)
    assert Event.objects.get().kind == "user.password_changed"


def test_a_forgotten_password_is_reset_by_one_link_even_with_email_off(client, proposer):
    User.objects.update(wants_email=False)
    addresses = (proposer.email.upper(), proposer.email, "nobody@tests.example")
    assert {client.post(reverse("password_reset"), {"email": each}).url for each in addresses} == {"/sign-in/"}
    [message] = deliver().values()
    link = path_in(message.body, "forgotten-password")

    client.post(client.get(link).url, NEW)
    assert client.get(reverse("account")).status_code == 200
    assert authenticate(username=proposer.email, password=NEW_PASSWORD) == proposer
    assert "no longer works" in Client().get(link).text
