"""A real site, from an empty folder, through the commands that its operator types."""

import pytest
from django.core.exceptions import ImproperlyConfigured
from django.core.management import CommandError, call_command

from moddesk.site.demo.accounts import create_accounts
from moddesk.site.environment import email, sender, site_url
from tests.notifications.post import path_in
from tests.support.cast import PASSWORD
from tests.support.processes import MANAGE, Process, address_of, eventually, finished
from tests.support.visitor import Visitor

SETUP = ("setup", "--email", "first@tests.example", "--name", "Secretariat", "--organisation", "Test Secretariat")


def test_an_empty_site_gets_its_secretariat_and_keeps_its_mail_as_files(tmp_path):
    environment = {"MODDESK_HOME": tmp_path, "EMAIL_URL": "", "MODDESK_URL": ""}
    status, printed = finished(*MANAGE, *SETUP, **environment)
    assert status == 0

    with Process(*MANAGE, "serve", "--port", 0, **environment) as site:
        visitor = Visitor(address_of(site))
        assert "It has no Secretariat yet" in site.output
        assert "one click" not in visitor.get("/sign-in/")
        visitor.post(path_in(printed, "join"), new_password1=PASSWORD, new_password2=PASSWORD)
        employer = visitor.post("/organisations/", name="Test Wind").split("/")[2]
        visitor.post("/invitations/new/", name="Invitee", email="invitee@tests.example", organisation=employer)

        letters = eventually(lambda: "".join(each.read_text() for each in tmp_path.glob("mail/*")))
        assert "To: invitee@tests.example" in letters
        assert f"{visitor.address}/join/" in letters
        assert "Welcome, Invitee" in Visitor(visitor.address).get(path_in(letters, "join"))
        assert site.stop() == 0
        assert "Traceback" not in site.output


def test_setup_names_the_option_at_fault(db):
    with pytest.raises(CommandError, match="--email: Enter a valid email"):
        call_command(*SETUP, "--email", "first")
    with pytest.raises(CommandError, match="--organisation: This field cannot be blank"):
        call_command(*SETUP, "--organisation", " ")


def test_a_real_site_will_not_start_on_the_demos_records(db):
    create_accounts()
    with pytest.raises(CommandError, match="belongs to the demo"):
        call_command(*SETUP)


def test_with_no_mail_server_named_mail_goes_to_files(monkeypatch, tmp_path):
    monkeypatch.delenv("EMAIL_URL", raising=False)
    assert email(otherwise=tmp_path) == {
        "EMAIL_BACKEND": "django.core.mail.backends.filebased.EmailBackend",
        "EMAIL_FILE_PATH": tmp_path,
    }


def test_the_mail_servers_address_may_have_an_escaped_password(monkeypatch, tmp_path):
    monkeypatch.setenv("EMAIL_URL", "smtp+tls://desk%40tests.example:a+b%2Fc@127.0.0.1")
    config = email(otherwise=tmp_path)
    parts = ("HOST_USER", "HOST_PASSWORD", "HOST", "PORT", "USE_TLS")
    assert [config[f"EMAIL_{part}"] for part in parts] == ["desk@tests.example", "a+b/c", "127.0.0.1", 587, True]


@pytest.mark.parametrize("url", ["127.0.0.1:25", "smtp://", "smtp://:swordfish@127.0.0.1:port", "dummymail://"])
def test_any_other_mail_server_is_refused_without_quoting_it(monkeypatch, tmp_path, url):
    monkeypatch.setenv("EMAIL_URL", url)
    with pytest.raises(ImproperlyConfigured, match="EMAIL_URL is not understood") as refusal:
        email(otherwise=tmp_path)
    assert "swordfish" not in str(refusal.value)


@pytest.mark.parametrize("address", ["", "desk", "desk@tests.example\nBcc: other@tests.example"])
def test_a_site_with_a_mail_server_needs_a_sender(monkeypatch, address):
    monkeypatch.setenv("EMAIL_URL", "smtp://127.0.0.1")
    monkeypatch.setenv("MODDESK_FROM_EMAIL", address)
    with pytest.raises(ImproperlyConfigured, match="Set MODDESK_FROM_EMAIL"):
        sender()


def test_the_sites_address_is_a_scheme_and_a_host(monkeypatch):
    monkeypatch.setenv("MODDESK_URL", "https://moddesk.example/")
    assert site_url() == "https://moddesk.example"
    for url in ("moddesk.example", "https://moddesk.example/desk", "https://moddesk.example:port", "https://"):
        monkeypatch.setenv("MODDESK_URL", url)
        with pytest.raises(ImproperlyConfigured, match="MODDESK_URL is not understood"):
            site_url()
