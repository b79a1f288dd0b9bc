"""The fixed cast of users. Each is a fixture, and all have the same password."""

import pytest
from django.contrib.auth.hashers import make_password

from foundation.accounts.models import Organisation, Role, User

PASSWORD = "a password for tests"


def unsaved_user(name, organisation):
    email = f"{name.lower()}@tests.example"
    return User(email=email, name=name, organisation=organisation, password=make_password(PASSWORD))


def add_user(name, organisation, *roles):
    user = unsaved_user(name, Organisation.objects.get_or_create(name=organisation)[0])
    user.save()
    for role in roles:
        user.appointments.create(role=role)
    return user


@pytest.fixture
def proposer(db):
    return add_user("Proposer", "Test Generator", Role.PROPOSER)


@pytest.fixture
def colleague(db):
    """Works for the proposer's organisation, and holds no role."""
    return add_user("Colleague", "Test Generator")


@pytest.fixture
def rival(db):
    """Works for another participant."""
    return add_user("Rival", "Test Supplier", Role.PROPOSER, Role.MEMBER)


@pytest.fixture
def secretariat(db):
    return add_user("Secretariat", "Test Secretariat", Role.SECRETARIAT)


@pytest.fixture
def chair(db):
    return add_user("Chair", "Test Aggregator", Role.CHAIR)


@pytest.fixture
def regulator(db):
    return add_user("Regulator", "Test Regulator", Role.REGULATOR)
