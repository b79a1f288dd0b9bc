import pytest
from django.core.exceptions import ValidationError


@pytest.fixture
def refusal(lifecycle):
    """All that is said when a transition is refused."""

    def refuse(proposal, name, by=None, **data):
        with pytest.raises(ValidationError) as error:
            lifecycle.do(proposal, name, by, **data)
        return " ".join(error.value.messages)

    return refuse
