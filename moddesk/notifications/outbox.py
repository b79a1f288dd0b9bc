"""Posting a letter: a row, and the job that sends it."""

from datetime import datetime, timedelta

from django.db import transaction

from foundation.accounts.models import FormerAddress, Invitation, User
from foundation.events.history import take_turn
from foundation.jobs.models import Job
from foundation.jobs.queue import enqueue
from moddesk.notifications.models import Letter, standing_of
from moddesk.notifications.sending import SEND
from settlement import limits

_BETWEEN_RESETS = timedelta(minutes=limits.MINUTES_BETWEEN_RESETS)


@transaction.atomic
def post_news(user: User, subject: str, body: str) -> None:
    job = enqueue(SEND, user.organisation)
    Letter.objects.create(
        job=job, purpose=Letter.Purpose.NEWS, user=user, subject=subject, body=body, standing=standing_of(user)
    )


@transaction.atomic
def post_factor_cleared(user: User) -> None:
    job, subject = enqueue(SEND, user.organisation), "Your second factor for Moddesk was cleared"
    Letter.objects.create(job=job, purpose=Letter.Purpose.CLEARED, user=user, subject=subject)


@transaction.atomic
def post_address_changed(user: User, former: FormerAddress, body: str) -> None:
    job, subject = enqueue(SEND, user.organisation), "Your email address for Moddesk was changed"
    Letter.objects.create(
        job=job, purpose=Letter.Purpose.READDRESSED, user=user, former_address=former, subject=subject, body=body
    )


@transaction.atomic
def post_notice(user: User, body: str) -> None:
    job, subject = enqueue(SEND, user.organisation), f"A change to who can see the data of {user.organisation}"
    standing = [str(user.organisation_id)]
    Letter.objects.create(
        job=job, purpose=Letter.Purpose.NOTICE, user=user, subject=subject, body=body, standing=standing
    )


@transaction.atomic
def post_invitation(invitation: Invitation) -> None:
    letters = Letter.objects.filter(purpose=Letter.Purpose.INVITATION, invitation=invitation)
    # One that still waits will carry the newest link.
    if not letters.filter(job__state=Job.State.WAITING).exists():
        job = enqueue(SEND, invitation.organisation)
        subject = "Your invitation to Moddesk"
        Letter.objects.create(job=job, purpose=Letter.Purpose.INVITATION, invitation=invitation, subject=subject)


@transaction.atomic
def post_password_reset(user: User, *, now: datetime) -> None:
    """Anyone may ask for this, so asking again and again does not fill an inbox."""
    take_turn()
    letters = Letter.objects.filter(purpose=Letter.Purpose.PASSWORD, user=user)
    if letters.filter(created_at__gt=now - _BETWEEN_RESETS).exists() or letters.filter(job__ended_at=None).exists():
        return
    job = enqueue(SEND, user.organisation)
    subject = "Choose a new password for Moddesk"
    Letter.objects.create(job=job, purpose=Letter.Purpose.PASSWORD, user=user, subject=subject, created_at=now)
