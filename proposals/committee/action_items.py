"""The actions that a meeting gives to people: assigning, closing and correcting them."""

from datetime import date

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from foundation.accounts.access import has_role
from foundation.accounts.models import Reader, Role, User
from foundation.events.history import take_turn
from proposals.committee.history import require_reason
from proposals.committee.meetings import require_begun, take
from proposals.committee.models import Action, Meeting
from proposals.register.history import tell
from proposals.register.models import Proposal
from settlement.calendar import format_day


@transaction.atomic
def assign_action(
    *, by: User, meeting: Meeting, text: str, owner: User, due_on: date, proposal: Proposal | None = None
) -> Action:
    take(meeting, by)
    require_begun(meeting)
    if meeting.actions.filter(text=text, owner=owner, proposal=proposal).exists():
        raise ValidationError(f"{meeting} has given {owner} this action already.")
    action = Action(meeting=meeting)
    _set_details(action, text, owner, due_on, proposal)
    _tell_owner(action, by)
    return action


def may_close(reader: Reader, action: Action) -> bool:
    return action.owner == reader or has_role(reader, Role.SECRETARIAT)


@transaction.atomic
def close_action(*, by: User, action: Action, note: str) -> None:
    take_turn()
    action.refresh_from_db()
    if not may_close(by, action):
        raise PermissionDenied("Only its owner or the Secretariat may close an action.")
    if action.closed_at:
        raise ValidationError("This action is closed already. The Secretariat can reopen it.")
    if not note.strip():
        raise ValidationError({"note": "Say what was done, or why it is no longer needed."})
    action.closed_at, action.closing_note = timezone.now(), note
    action.save()
    tell("action.closed", action, "Closed it", by=by, note=note)


@transaction.atomic
def reopen_action(*, by: User, action: Action, reason: str) -> None:
    take(action.meeting, by)
    action.refresh_from_db()
    if not action.closed_at:
        raise ValidationError("This action is open already.")
    require_reason(reason, "Say why it is reopened.")
    action.closed_at, action.closing_note = None, ""
    action.save()
    tell("action.reopened", action, "Reopened it", by=by, note=reason)


@transaction.atomic
def correct_action(
    *, by: User, action: Action, text: str, owner: User, due_on: date, proposal: Proposal | None, reason: str
) -> None:
    take(action.meeting, by)
    action.refresh_from_db()
    require_reason(reason, "Say why it changes.")
    before, earlier_owner = _details(action), action.owner
    _set_details(action, text, owner, due_on, proposal)
    changes = [f"{what} from {before[what]} to {now}" for what, now in _details(action).items() if now != before[what]]
    if not changes and owner == earlier_owner:
        raise ValidationError("Nothing differs from the record. Change what is mistaken.")
    tell("action.corrected", action, f"Corrected {'; '.join(changes) or 'its owner'}", by=by, note=reason)
    if owner != earlier_owner and not action.closed_at:
        _tell_owner(action, by)


def proposals_for_actions(meeting: Meeting) -> QuerySet[Proposal]:
    """An action becomes public, so it may name only a public proposal."""
    return meeting.code.proposals.exclude(published_at=None)


def _set_details(action: Action, text: str, owner: User, due_on: date, proposal: Proposal | None) -> None:
    meeting = action.meeting
    if due_on < meeting.day:
        raise ValidationError({"due_on": f"That is before {meeting}, on {format_day(meeting.day)}. Give a later day."})
    if not owner.is_active and owner.pk != action.owner_id:
        raise ValidationError({"owner": f"The account of {owner} is closed. Choose someone else."})
    if proposal and not proposals_for_actions(meeting).contains(proposal):
        raise ValidationError({"proposal": f"Choose a proposal in the register of the {meeting.code}."})
    action.text, action.owner, action.due_on, action.proposal = text.strip(), owner, due_on, proposal
    action.full_clean()
    action.save()


def _details(action: Action) -> dict[str, str]:
    return {
        "its words": f"“{action.text}”",
        "its owner": str(action.owner),
        "its due date": format_day(action.due_on),
        "its proposal": str(action.proposal or "none"),
    }


def _tell_owner(action: Action, by: User) -> None:
    summary = f"Gave {action.owner} an action from {action.meeting}, due on {format_day(action.due_on)}"
    tell("action.assigned", action, summary, by=by, note=action.text, owner=str(action.owner_id))
