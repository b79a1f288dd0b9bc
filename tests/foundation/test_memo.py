import pytest

from foundation.accounts.models import Role
from foundation.memo import reading


@pytest.mark.parametrize(("method", "later"), [("get", []), ("post", [Role.CHAIR])])
def test_roles_are_kept_only_within_a_request_that_changes_nothing(rf, colleague, proposer, method, later):
    def view(request):
        first = colleague.roles()
        colleague.appointments.create(role=Role.CHAIR)
        return first, colleague.roles(), proposer.roles()

    assert reading(view)(getattr(rf, method)("/")) == ([], later, [Role.PROPOSER])
    assert colleague.roles() == [Role.CHAIR]
