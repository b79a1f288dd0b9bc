import pytest


@pytest.fixture
def visit(client):
    """A function that opens an address, or a record's page, as a user or as the public."""

    def visit(where, user=None):
        client.force_login(user) if user else client.logout()
        return client.get(where if isinstance(where, str) else where.get_absolute_url())

    return visit
