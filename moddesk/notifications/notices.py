"""Telling an organisation's people when the Secretariat changes who can read its private data.

The Secretariat may not read that data, but it says who has an account. These go even to those whose email is off.
"""

from collections.abc import Iterable
from typing import NamedTuple
from uuid import UUID

from foundation.accounts.models import FormerAddress, Invitation, User
from foundation.events.models import Event
from moddesk.notifications.outbox import post_address_changed, post_notice
from moddesk.notifications.text import one_line
from settlement.calendar import format_time


class _Change(NamedTuple):
    organisation: UUID
    account: UUID | None
    sentence: str


def post_notices(events: Iterable[Event]) -> None:
    by_user: dict[User, list[str]] = {}
    for event in events:
        if event.actor_id and (change := _change_in(event)):
            paragraph = one_line(f"{change.sentence} {_by_whom(event)}")
            for user in User.objects.filter(organisation=change.organisation, is_active=True):
                if user.pk not in (event.actor_id, change.account):
                    by_user.setdefault(user, []).append(paragraph)
    for user, paragraphs in by_user.items():
        post_notice(user, "\n\n".join(paragraphs))


def tell_former_addresses(events: Iterable[Event]) -> None:
    """The new address is not given, since the old one may be a stranger's, or a past employer's."""
    for event in events:
        if event.kind == "user.corrected" and (former := event.details.get("former_address_id")):
            user = User.objects.get(pk=event.subject_id)
            post_address_changed(user, FormerAddress.objects.get(pk=former), one_line(_by_whom(event)))


def _by_whom(event: Event) -> str:
    return f"{event.actor} did this at {format_time(event.happened_at)}."


def _change_in(event: Event) -> _Change | None:
    if event.kind == "invitation.issued":
        return _of_invitation(Invitation.objects.get(pk=event.subject_id))
    changed = event.details["changed"] if event.kind == "user.corrected" else ()
    if event.kind == "user.reopened":
        what = "has been reopened"
    elif "organisation" in changed:
        what = "has been moved here from another organisation"
    elif "email" in changed:
        what = "has been given this new address"
    else:
        return None
    user = User.objects.get(pk=event.subject_id)
    # It may have been moved on again before this round, and that must not hide where it has been.
    organisation = event.details.get("organisation_id", user.organisation_id)
    return _Change(organisation, user.pk, f"The account of {user} ({user.email}) {what}.")


def _of_invitation(invitation: Invitation) -> _Change | None:
    if not invitation.user_id and not Invitation.objects.usable().contains(invitation):
        return None
    sentence = f"{invitation.name} ({invitation.email}) has been invited to join."
    return _Change(invitation.organisation_id, invitation.user_id, sentence)
