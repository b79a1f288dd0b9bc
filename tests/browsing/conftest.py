import pytest

from proposals.codes.actions import add_code_version
from proposals.register.states import State


@pytest.fixture
def load(lifecycle):
    """A function that loads a text into the Trading Code."""

    def load(text, at=None, **options):
        options = {"label": "loaded", "effective_at": at} | options
        return add_code_version(by=lifecycle.secretariat, code=lifecycle.tsc, text=text, **options)

    return load


@pytest.fixture
def approved(lifecycle):
    """The price cap on A.2, which is set to take effect in a few days as version 2."""
    proposal = lifecycle.proposal(State.AWAITING_DECISION)
    lifecycle.do(proposal, "approve")
    assert proposal.effective_at
    return proposal
