"""An authenticator app, written from RFC 6238 and not with the site's library, and a person who uses it."""

import hmac
import re
import time
from base64 import b32decode

from django.test import Client

from tests.support.cast import PASSWORD

SET_UP, CODE = "/account/second-factor/", "/sign-in/code/"


def code_for(key):
    digest = hmac.digest(b32decode(key.replace(" ", "")), (int(time.time()) // 30).to_bytes(8), "sha1")
    start = digest[-1] % 16
    return f"{int.from_bytes(digest[start : start + 4]) % 2**31 % 10**6:06}"


def key_on(page):
    return re.search(r'id="key">([A-Z2-7 ]+)<', page.text)[1]


def codes_on(page):
    return re.search(r'id="codes">([^<]+)<', page.text)[1].split()


def client_of(user):
    user.refresh_from_db()
    client = Client()
    client.force_login(user)
    return client


def sign_in(client, email, password=PASSWORD, *, at="192.0.2.1", **more):
    return client.post("/sign-in/", {"username": email, "password": password, **more}, REMOTE_ADDR=at)


def is_signed_in(client):
    return client.get("/api/v1/me/").status_code == 200


class Phone:
    def __init__(self, user, clock, client=None):
        self.clock, self.client = clock, client or client_of(user)
        self.key = key_on(self.client.get(SET_UP))
        self.recovery_codes = codes_on(self.client.post(SET_UP, {"code": self.next_code(), "password": PASSWORD}))

    def next_code(self):
        self.clock.shift(30)
        return code_for(self.key)
