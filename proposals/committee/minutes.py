"""Writing, publishing and correcting a meeting's minutes."""

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone

from foundation.accounts.models import User
from foundation.events.history import text_hash
from proposals.committee.history import require_reason
from proposals.committee.meetings import require_begun, take, take_open, without_outcome
from proposals.committee.models import Meeting
from proposals.register.history import Audience, tell
from settlement.calendar import format_day
from settlement.wording import listed


class StaleMinutesError(ValidationError):
    """The minutes were saved by someone else after this user read them."""

    CODE = "stale"

    def __init__(self) -> None:
        super().__init__(
            "The minutes have been changed since you opened this page. Read them, then try again.", self.CODE
        )


@transaction.atomic
def save_minutes(*, by: User, meeting: Meeting, text: str, revision: int, reason: str = "") -> None:
    """`revision` is the meeting's `minutes_revision` when the user began. Published minutes need a `reason`."""
    take(meeting, by)
    require_begun(meeting)
    if revision != meeting.minutes_revision:
        raise StaleMinutesError
    if not text.strip():
        raise ValidationError({"text": "Write the minutes."})
    if meeting.minutes_published_at:
        if text == meeting.minutes:
            raise ValidationError({"text": "Nothing differs from the published minutes. Change what is mistaken."})
        require_reason(reason, "The minutes are published. Say why they are corrected.")
        meeting.corrections.create(earlier_text=meeting.minutes, reason=reason, corrected_by=by)
        kind, summary, audience = "meeting.minutes_corrected", f"Corrected the minutes of {meeting}", Audience.EVERYONE
    else:
        kind, summary, audience = "meeting.minutes_saved", "Saved a draft of the minutes", Audience.COMMITTEE
    meeting.minutes, meeting.minutes_revision = text, revision + 1
    meeting.save()
    tell(kind, meeting, summary, by=by, note=reason, audience=audience, text_hash=text_hash(text))


@transaction.atomic
def publish_minutes(*, by: User, meeting: Meeting, revision: int) -> None:
    """Make the minutes and the actions public, and close the agenda. `revision` is the one that the user has read."""
    take_open(meeting, by)
    if obstacle := why_not_published(meeting):
        raise ValidationError(obstacle)
    if revision != meeting.minutes_revision:
        raise StaleMinutesError
    meeting.minutes_published_at = timezone.now()
    meeting.save()
    summary = f"Published the minutes of {meeting}, {format_day(meeting.day)}"
    tell("meeting.minutes_published", meeting, summary, by=by, text_hash=text_hash(meeting.minutes))


def why_not_published(meeting: Meeting) -> str | None:
    if waiting := without_outcome(meeting):
        return (
            f"No outcome is recorded for {listed(waiting)}. Record one, or take it off the agenda, before publishing."
        )
    return None if meeting.minutes else "Write the minutes before publishing them."
