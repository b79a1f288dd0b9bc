from datetime import timedelta

import pytest
from django.contrib.auth import authenticate
from django.contrib.auth.models import AnonymousUser
from django.core.exceptions import PermissionDenied
from django.db import IntegrityError
from django.utils import timezone

from foundation.accounts.access import acts_for, require_member, require_role
from foundation.accounts.models import Role, User
from tests.support.cast import PASSWORD


def test_an_address_signs_in_whatever_its_capitals(proposer):
    assert authenticate(username=proposer.email.upper(), password=PASSWORD) == proposer


def test_two_accounts_cannot_share_an_address_by_changing_its_capitals(proposer):
    with pytest.raises(IntegrityError):
        User.objects.create(email=proposer.email.upper(), name="Twin", organisation=proposer.organisation)


def test_a_deactivated_account_cannot_sign_in(proposer):
    User.objects.update(is_active=False)
    assert authenticate(username=proposer.email, password=PASSWORD) is None


def test_a_role_is_held_only_from_its_start_to_its_end(colleague):
    now, day = timezone.now(), timedelta(days=1)
    colleague.appointments.create(role=Role.CHAIR, starts_at=now - day, ends_at=now)
    colleague.appointments.create(role=Role.MEMBER, starts_at=now - day, ends_at=now + day)
    colleague.appointments.create(role=Role.REGULATOR, starts_at=now + day)

    assert colleague.roles() == [Role.MEMBER]
    require_role(colleague, Role.MEMBER)
    with pytest.raises(PermissionDenied, match="needs the role of Chair"):
        require_role(colleague, Role.CHAIR)


def test_only_its_own_people_act_for_an_organisation(proposer, colleague, rival, secretariat, regulator):
    readers = [proposer, colleague, rival, secretariat, regulator, AnonymousUser()]
    assert [reader for reader in readers if acts_for(reader, proposer.organisation)] == [proposer, colleague]
    with pytest.raises(PermissionDenied, match="Only Test Generator"):
        require_member(rival, proposer.organisation)
