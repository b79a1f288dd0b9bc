from datetime import timedelta

import pytest
from django.core.cache import cache
from rest_framework.test import APIClient

from moddesk.api.tokens import issue_token


@pytest.fixture
def api(db):
    """A function that gives a client with a person's token, or the public's with none."""

    def client_of(user=None, *, read_only=False):
        client = APIClient()
        if user:
            _, secret = issue_token(by=user, name="Tests", life=timedelta(days=365), is_read_only=read_only)
            client.credentials(HTTP_AUTHORIZATION=f"Bearer {secret}")
        return client

    cache.clear()  # It holds the counts of requests.
    return client_of
