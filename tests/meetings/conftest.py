import pytest
from django.test import Client

from proposals.register.states import State


@pytest.fixture
def coming(lifecycle):
    """On Monday 13 March 2051, at 10:00."""
    return lifecycle.meeting(lifecycle.tsc)


@pytest.fixture
def taken(lifecycle):
    """A proposal on the agenda of today's meeting, which everyone attends."""
    return lifecycle.proposal(State.ON_AGENDA)


@pytest.fixture
def sitting(taken):
    return taken.agenda_items.get().meeting


@pytest.fixture
def motion(lifecycle, taken):
    return lifecycle.do(taken, "open-vote").onward


@pytest.fixture
def visit(db):
    """A function that gives a client, signed in as a user if one is given."""

    def visit(user=None):
        client = Client()
        if user:
            client.force_login(user)
        return client

    return visit
