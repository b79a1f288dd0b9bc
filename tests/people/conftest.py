from datetime import timedelta

import pytest
import time_machine
from django.utils import timezone
from rest_framework.test import APIClient

from moddesk.api.tokens import issue_token


@pytest.fixture
def clock():
    """It starts just after a new code does."""
    with time_machine.travel((timezone.now() + timedelta(minutes=1)).replace(second=1)) as traveller:
        yield traveller


@pytest.fixture
def script_of(db):
    """A function that gives a client with a new token of a person's."""

    def make(user):
        _, secret = issue_token(by=user, name="Tests", life=timedelta(days=365), is_read_only=False)
        return APIClient(headers={"Authorization": f"Bearer {secret}"})

    return make
