import pytest
from django.test import Client
from django.views.defaults import server_error

from tests.support.cast import PASSWORD


@pytest.mark.parametrize(
    ("address", "words"),
    [
        ("/", "No proposal has been entered yet"),
        ("/codes/", "No Code has been loaded yet"),
        ("/datasets/?page=other", "Upload one to begin"),
        ("/runs/?page=9", "Choose a proposal"),
    ],
)
def test_an_empty_site_says_what_to_do(client, db, address, words):
    assert words in client.get(address).text


def test_signing_in_leads_back_to_the_page_that_needed_it(client, proposer):
    address = client.get("/datasets/new/").url
    assert client.post(address, {"username": proposer.email.upper(), "password": PASSWORD}).url == "/datasets/new/"
    assert client.post("/sign-out/").url == "/"
    assert client.get("/datasets/new/").status_code == 302


def test_a_wrong_password_gets_a_message(client, proposer):
    assert "You are not signed in" in client.post("/sign-in/", {"username": proposer.email, "password": "other"}).text


def test_only_the_demo_signs_in_with_one_click(client, db):
    assert client.post("/demo/sign-in/", {"role": "chair"}).status_code == 404
    assert 'name="role"' not in client.get("/sign-in/").text


def test_a_page_that_is_not_found_offers_to_sign_in(client, db):
    response = client.get("/nowhere/")
    assert response.status_code == 404
    assert 'href="/sign-in/?next=/nowhere/"' in response.text


def test_an_expired_form_says_what_to_do(db):
    response = Client(enforce_csrf_checks=True).post("/sign-in/")
    assert response.status_code == 403
    assert "reload the page" in response.text


def test_the_page_for_a_fault_needs_no_database(rf):
    assert "The fault is in Moddesk" in server_error(rf.get("/")).text


def test_pages_may_load_nothing_from_another_host(client, db):
    assert "default-src 'self'" in client.get("/")["Content-Security-Policy"]
