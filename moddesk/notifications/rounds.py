"""What the worker's timer does: post the letters that have become due since the bookmark.

A round reads without a lock, then moves the bookmark and posts in one transaction. If another worker has moved the
bookmark meanwhile, it posts nothing. So no letter is lost or posted twice, and no page waits on the reading.
"""

import logging
from datetime import datetime, time

from django.db import DatabaseError, InterfaceError, transaction
from django.db.models import Max
from django.utils import timezone

from foundation.accounts.models import Invitation, User
from foundation.events.models import Event
from moddesk.notifications import news, reminders
from moddesk.notifications.digests import post_digests
from moddesk.notifications.models import Bookmark
from moddesk.notifications.notices import post_notices, tell_former_addresses
from moddesk.notifications.outbox import post_factor_cleared, post_invitation
from proposals.codes.models import CodeVersion
from proposals.codes.working_days import is_working_day
from settlement.calendar import day_of

REMIND_FROM = time(7)
_EVENTS_AT_ONCE = 500

logger = logging.getLogger(__name__)


def make_round(*, now: datetime) -> None:
    """With nothing to do, this is three small queries and writes nothing."""
    bookmark = Bookmark.get()
    _tell_events(bookmark)
    _tell_taking_effect(bookmark, now)
    _remind(bookmark, now)


@transaction.atomic
def pass_over_history(*, now: datetime) -> None:
    """Tell nobody of anything that has happened so far."""
    position = Event.objects.aggregate(last=Max("position"))["last"] or 0
    _move(Bookmark.get(), position=position, effective_at=now, reminded_on=day_of(now))


def _tell_events(bookmark: Bookmark) -> None:
    events = list(Event.objects.filter(position__gt=bookmark.position).select_related("actor")[:_EVENTS_AT_ONCE])
    if not events:
        return
    items = [item for event in events for item in _news_of(event)]
    # The site's first invitation has no actor. Its link is printed instead.
    invited = [event.subject_id for event in events if event.kind == "invitation.issued" and event.actor]
    cleared = [event.subject_id for event in events if event.kind == "user.second_factor_cleared"]
    with transaction.atomic():
        if _move(bookmark, position=events[-1].position):
            post_digests(items)
            post_notices(events)
            tell_former_addresses(events)
            for invitation in Invitation.objects.usable().filter(pk__in=invited):
                post_invitation(invitation)
            for user in User.objects.filter(pk__in=cleared):
                post_factor_cleared(user)


def _news_of(event: Event) -> list[news.Item]:
    try:
        return news.of_event(event)
    except (DatabaseError, InterfaceError):
        raise
    except Exception:
        # It would fail again in every round, and hold up all later mail.
        logger.exception("Nobody will be emailed about event %s", event)
        return []


def _tell_taking_effect(bookmark: Bookmark, now: datetime) -> None:
    in_force = CodeVersion.objects.filter(annulment=None, effective_at__lte=now).order_by("effective_at", "number")
    versions = list(in_force.filter(effective_at__gt=bookmark.effective_at) if bookmark.effective_at else in_force)
    if not versions:
        return
    items = [item for version in versions for item in news.of_taking_effect(version)]
    with transaction.atomic():
        if _move(bookmark, effective_at=versions[-1].effective_at):
            post_digests(items)


def _remind(bookmark: Bookmark, now: datetime) -> None:
    today = day_of(now)
    if bookmark.reminded_on == today or timezone.localtime(now).time() < REMIND_FROM or not is_working_day(today):
        return
    due = reminders.not_yet_reminded(now)
    with transaction.atomic():
        if _move(bookmark, reminded_on=today):
            reminders.mark_reminded(due)
            post_digests(each.item for each in due)


def _move(bookmark: Bookmark, **to: object) -> bool:
    as_read = {field: getattr(bookmark, field) for field in to}
    return bool(Bookmark.objects.filter(pk=bookmark.pk, **as_read).update(**to))
