from datetime import timedelta

import pytest
import time_machine
from django.contrib.auth import authenticate
from django.core import serializers
from django.core.exceptions import PermissionDenied, ValidationError
from django.utils import timezone

from foundation.accounts.models import Invitation, Organisation, Role, User
from foundation.directory import accounts, invitations, organisations, roles
from foundation.events.models import Event
from moddesk.notifications.models import Letter
from tests.notifications.post import deliver
from tests.support.cast import PASSWORD, add_user
from tests.support.threads import at_once


@pytest.fixture
def invitation(secretariat, proposer):
    return invitations.invite(
        by=secretariat,
        email="invitee@tests.example",
        name="Invitee",
        organisation=proposer.organisation,
        offices=["vice-chair", "proposer"],
    )


def accept(token):
    return invitations.accept_invitation(token=token, password=PASSWORD)


def test_only_the_secretariat_changes_people_and_organisations(secretariat, regulator, proposer, invitation):
    employer = proposer.organisation
    participant = organisations.add_participant_id(by=secretariat, organisation=employer, value="PT_400090")
    details = {"name": "Other", "email": "other@tests.example", "organisation": employer}
    changes = {
        organisations.add_organisation: {"name": "Other"},
        organisations.rename_organisation: {"organisation": employer, "name": "Other"},
        organisations.add_participant_id: {"organisation": employer, "value": "PT_1"},
        organisations.remove_participant_id: {"participant": participant},
        invitations.invite: details,
        invitations.resend_invitation: {"invitation": invitation},
        invitations.revoke_invitation: {"invitation": invitation},
        roles.grant_role: {"user": proposer, "office": "chair"},
        roles.end_role: {"appointment": proposer.appointments.get()},
        accounts.correct_account: details | {"user": proposer, "email": "changed@tests.example"},
        accounts.close_account: {"user": proposer},
        accounts.reopen_account: {"user": proposer},
    }
    for change, arguments in changes.items():
        events = Event.objects.count()
        for outsider in (regulator, proposer):
            with pytest.raises(PermissionDenied):
                change(by=outsider, **arguments)
        change(by=secretariat, **arguments | ({"name": "Another"} if change is organisations.add_organisation else {}))
        assert (Event.objects.count(), Event.objects.last().actor) == (events + 1, secretariat)
    assert "@" not in str(list(Event.objects.values_list("details")))


@pytest.mark.parametrize("name", ["ÉIRE  power", " ", "x" * 201, "Nul\0"])
def test_an_organisation_needs_a_name_of_its_own(secretariat, name):
    organisations.add_organisation(by=secretariat, name="Éire Power")
    with pytest.raises(ValidationError) as refusal:
        organisations.add_organisation(by=secretariat, name=name)
    assert list(refusal.value.message_dict) == ["name"]


def test_a_participant_id_belongs_to_one_organisation_at_a_time(secretariat, proposer, rival):
    held = organisations.add_participant_id(by=secretariat, organisation=proposer.organisation, value=" pt_400090 ")
    with pytest.raises(ValidationError, match="PT_400090 already belongs to Test Generator"):
        organisations.add_participant_id(by=secretariat, organisation=rival.organisation, value="PT_400090")
    with pytest.raises(ValidationError, match="Write it like PT_400090"):
        organisations.add_participant_id(by=secretariat, organisation=rival.organisation, value="400090")

    organisations.remove_participant_id(by=secretariat, participant=held)
    organisations.add_participant_id(by=secretariat, organisation=rival.organisation, value="PT_400090")
    assert rival.organisation.participant_ids.get().value == "PT_400090"


def test_an_invitation_makes_an_account_with_its_roles_once(invitation, proposer):
    user = accept(invitation.token)

    assert authenticate(username="invitee@tests.example", password=PASSWORD) == user
    assert user.organisation == proposer.organisation
    assert sorted(each.title for each in user.appointments.all()) == ["Proposer", "Vice Chair"]
    with pytest.raises(ValidationError, match="no longer works"):
        accept(invitation.token)


@pytest.mark.django_db(transaction=True)
def test_two_acceptances_at_once_make_one_account(invitation):
    def try_it():
        try:
            return accept(invitation.token)
        except ValidationError:
            return None

    assert list(filter(None, at_once(try_it, threads=2))) == [User.objects.get(name="Invitee")]


def test_the_link_is_emailed_though_the_database_never_holds_it(invitation):
    assert invitation.token in deliver()["invitee"].body
    stored = serializers.serialize("json", [*Invitation.objects.all(), *Letter.objects.all(), *Event.objects.all()])
    assert invitation.token not in stored


def test_a_weak_password_is_refused_and_the_link_still_works(invitation):
    with pytest.raises(ValidationError, match="too short"):
        invitations.accept_invitation(token=invitation.token, password="short")
    assert accept(invitation.token).name == "Invitee"


def test_a_link_expires_and_sending_another_ends_the_first(invitation, secretariat):
    first = invitation.token
    with time_machine.travel(timezone.now() + invitations.LIFETIME + timedelta(seconds=1)):
        with pytest.raises(ValidationError):
            accept(first)
        invitations.resend_invitation(by=secretariat, invitation=invitation)
        with pytest.raises(ValidationError):
            accept(first)
        assert accept(invitation.token).name == "Invitee"


def test_a_revoked_invitation_is_neither_emailed_nor_accepted_nor_sent_again(invitation, secretariat):
    invitations.revoke_invitation(by=secretariat, invitation=invitation)

    assert deliver() == {}
    with pytest.raises(ValidationError, match="no longer works"):
        accept(invitation.token)
    with pytest.raises(ValidationError, match="has been revoked"):
        invitations.resend_invitation(by=secretariat, invitation=invitation)


@pytest.mark.parametrize(
    ("email", "fault"),
    [
        ("PROPOSER@tests.example", "The account of Proposer has this address"),
        ("Invitee@tests.example", "Invitee has been invited"),
        ("a@tests.example\nBcc: b@tests.example", "valid email"),
    ],
)
def test_an_address_is_one_persons_alone(invitation, secretariat, rival, email, fault):
    details = {"name": "Twin", "email": email, "organisation": rival.organisation}
    with pytest.raises(ValidationError, match=fault):
        invitations.invite(by=secretariat, **details)
    with pytest.raises(ValidationError, match=fault):
        accounts.correct_account(by=secretariat, user=rival, **details)
    assert rival.name == "Rival"


def test_nobody_is_both_chair_and_vice_chair(secretariat, chair):
    with pytest.raises(ValidationError, match="End that role first"):
        roles.grant_role(by=secretariat, user=chair, office="vice-chair")
    with pytest.raises(ValidationError, match="Choose one"):
        invitations.invite(
            by=secretariat,
            email="a@tests.example",
            name="Invitee",
            organisation=chair.organisation,
            offices=["chair", "vice-chair"],
        )


def test_a_members_role_is_left_to_the_seats(secretariat, proposer, rival):
    with pytest.raises(ValidationError, match="appointed to a seat"):
        roles.grant_role(by=secretariat, user=proposer, office="member")
    with pytest.raises(ValidationError, match="ends with their term"):
        roles.end_role(by=secretariat, appointment=rival.appointments.get(role=Role.MEMBER))


def test_the_last_secretariat_account_cannot_be_removed(secretariat):
    closed = add_user("Closed", "Test Secretariat", Role.SECRETARIAT)
    accounts.close_account(by=secretariat, user=closed)

    with pytest.raises(ValidationError, match="last account"):
        accounts.close_account(by=secretariat, user=secretariat)
    with pytest.raises(ValidationError, match="last account"):
        roles.end_role(by=secretariat, appointment=secretariat.appointments.get())
    with pytest.raises(PermissionDenied):
        accounts.reopen_account(by=closed, user=closed)


@pytest.mark.django_db(transaction=True)
def test_two_of_the_secretariat_who_leave_at_once_leave_one_behind(secretariat):
    leavers = [secretariat, add_user("Second", "Test Secretariat", Role.SECRETARIAT)]

    def leave():
        user = leavers.pop()
        try:
            accounts.close_account(by=user, user=user)
        except ValidationError:
            return "stayed"
        return "left"

    assert sorted(at_once(leave, threads=2)) == ["left", "stayed"]


def test_someone_who_leaves_the_secretariat_cannot_return_by_a_link_that_they_saw(secretariat, invitation):
    successor = add_user("Successor", "Test Secretariat", Role.SECRETARIAT)
    roles.end_role(by=successor, appointment=secretariat.appointments.get())
    with pytest.raises(ValidationError, match="no longer works"):
        accept(invitation.token)


def test_the_first_secretariat_is_invited_only_while_there_is_none(db):
    details = {"email": "first@tests.example", "name": "Secretariat", "organisation": "Test Secretariat"}
    mistyped = invitations.invite_first_secretariat(**details | {"email": "frist@tests.example"})
    invitation = invitations.invite_first_secretariat(**details)

    assert (deliver(), Organisation.objects.count()) == ({}, 1)
    with pytest.raises(ValidationError, match="no longer works"):
        accept(mistyped.token)
    assert accept(invitation.token).roles() == [Role.SECRETARIAT]
    with pytest.raises(ValidationError, match="already has a Secretariat"):
        invitations.invite_first_secretariat(**details | {"email": "second@tests.example"})
