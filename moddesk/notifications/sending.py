"""The job that hands one letter to the mail server."""

import logging
from contextlib import suppress
from datetime import timedelta
from smtplib import SMTPDataError, SMTPRecipientsRefused

from django.core.exceptions import ImproperlyConfigured
from django.core.mail import EmailMessage, get_connection
from django.utils import timezone

from foundation.jobs.kinds import Kind, NotYetError, Publish, TurnedAwayError
from foundation.jobs.lanes import MAIL
from foundation.jobs.models import Job
from foundation.jobs.workspace import Workspace
from moddesk.notifications.composing import compose
from moddesk.notifications.models import Letter

WAIT_FOR_THE_SERVER = timedelta(minutes=1)
WAIT_FOR_A_MAILBOX = timedelta(minutes=15)
GIVE_UP_ON_A_MAILBOX = timedelta(days=7)

logger = logging.getLogger(__name__)


def _send(job: Job, workspace: Workspace) -> Publish:
    if message := compose(Letter.objects.get(job=job)):
        try:
            server = get_connection()
            server.open()
        except (OSError, ImproperlyConfigured) as error:
            reason = f"The mail server cannot be used: {error}"
            raise NotYetError(reason, wait=WAIT_FOR_THE_SERVER, holds_up_its_kind=True) from error
        try:
            workspace.heartbeat(None)
            message.connection = server
            _hand_over(message, is_last_try=timezone.now() - job.created_at > GIVE_UP_ON_A_MAILBOX)
        finally:
            # A server that has taken the letter and then hangs up must not be given it again.
            with suppress(OSError):
                server.close()
    return lambda: None


def _hand_over(message: EmailMessage, *, is_last_try: bool) -> None:
    try:
        message.send()
    except SMTPRecipientsRefused as error:
        [(code, _)] = error.recipients.values()
        raise _refusal(code, is_last_try=is_last_try) from error
    except SMTPDataError as error:
        raise _refusal(error.smtp_code, is_last_try=is_last_try) from error
    except OSError as error:
        raise NotYetError(f"The mail server did not take it: {error}", wait=WAIT_FOR_A_MAILBOX) from error


def _refusal(code: int, *, is_last_try: bool) -> Exception:
    reason = f"The mail server refused it, with code {code}."
    return TurnedAwayError(reason) if code >= 500 or is_last_try else NotYetError(reason, wait=WAIT_FOR_A_MAILBOX)


def _failed(job: Job) -> None:
    letter = Letter.objects.get(job=job)
    logger.warning("The letter to %s will not be sent. See job %s.", letter.user or letter.invitation, job.pk)


SEND = Kind("notifications.send", work=_send, failed=_failed, label="Sending a letter", lane=MAIL)
