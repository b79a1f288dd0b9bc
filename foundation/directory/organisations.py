"""Organisations and their participant IDs."""

from django.core.exceptions import ValidationError
from django.db import transaction

from foundation.accounts.access import require_role
from foundation.accounts.models import Organisation, ParticipantId, Role, User
from foundation.directory.checks import tidy_name
from foundation.events.history import record, take_turn


@transaction.atomic
def add_organisation(*, by: User, name: str) -> Organisation:
    take_turn()
    require_role(by, Role.SECRETARIAT)
    return create_organisation(name, by=by)


def create_organisation(name: str, *, by: User | None) -> Organisation:
    """The caller checks permission, and holds the turn to write."""
    organisation = Organisation()
    _save_as(organisation, name)
    record("organisation.added", organisation, by=by, name=organisation.name)
    return organisation


@transaction.atomic
def rename_organisation(*, by: User, organisation: Organisation, name: str) -> None:
    take_turn()
    require_role(by, Role.SECRETARIAT)
    stored = Organisation.objects.get(pk=organisation.pk)
    before = stored.name
    _save_as(stored, name)
    if stored.name != before:
        record("organisation.renamed", stored, by=by, name=stored.name, before=before)
    organisation.refresh_from_db()


@transaction.atomic
def add_participant_id(*, by: User, organisation: Organisation, value: str) -> ParticipantId:
    take_turn()
    require_role(by, Role.SECRETARIAT)
    participant = ParticipantId(organisation=organisation, value=value.strip().upper())
    participant.clean_fields()
    if held := ParticipantId.objects.filter(value=participant.value).first():
        cure = "" if held.organisation == organisation else " To move it, remove it there first."
        raise ValidationError({"value": f"{held} already belongs to {held.organisation}.{cure}"})
    participant.save()
    record("organisation.participant_id_added", organisation, by=by, value=participant.value)
    return participant


@transaction.atomic
def remove_participant_id(*, by: User, participant: ParticipantId) -> None:
    take_turn()
    require_role(by, Role.SECRETARIAT)
    removed, _ = ParticipantId.objects.filter(pk=participant.pk).delete()
    if removed:
        record("organisation.participant_id_removed", participant.organisation, by=by, value=participant.value)


def _save_as(organisation: Organisation, name: str) -> None:
    organisation.name = tidy_name(name)
    organisation.clean_fields()
    # SQLite ignores the case of plain letters alone, and Irish names have others.
    for other in Organisation.objects.exclude(pk=organisation.pk):
        if other.name.casefold() == organisation.name.casefold():
            raise ValidationError({"name": f"{other} is already listed. Use that organisation, or another name."})
    organisation.save()
