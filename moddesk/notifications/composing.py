"""A letter as an email, at the moment of sending."""

from email.utils import parseaddr
from textwrap import shorten

from django.conf import settings
from django.contrib.auth.tokens import default_token_generator
from django.core.mail import EmailMessage
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.http import urlsafe_base64_encode

from foundation.accounts.models import Invitation
from moddesk.notifications.addresses import absolute, unsubscribe_link
from moddesk.notifications.models import Letter, standing_of
from moddesk.notifications.text import one_line, plain

_LONGEST_SUBJECT = 150


def compose(letter: Letter) -> EmailMessage | None:
    """Nothing, if it has ceased to be wanted while it waited."""
    user = letter.user
    if user is None:
        invitation = letter.invitation
        if invitation is None or not Invitation.objects.usable().contains(invitation):
            return None
        return _message(letter, invitation.email, invitation=invitation, link=absolute(invitation.path))
    # A closed account can be reopened, so this goes even then.
    if letter.former_address:
        return _message(letter, letter.former_address.email)
    if not user.is_active:
        return None
    if letter.purpose == Letter.Purpose.PASSWORD:
        proof = [urlsafe_base64_encode(str(user.pk).encode()), default_token_generator.make_token(user)]
        return _message(letter, user.email, link=absolute(reverse("password_reset_confirm", args=proof)))
    # It may hold what was for an organisation that they have since left, or a role that has since ended.
    if not set(letter.standing) <= set(standing_of(user)):
        return None
    if letter.purpose in (Letter.Purpose.CLEARED, Letter.Purpose.NOTICE):
        return _message(letter, user.email, link=absolute(reverse("account")))
    if not user.wants_email:
        return None
    link = unsubscribe_link(user)
    message = _message(letter, user.email, account=absolute(reverse("account")), link=link)
    message.extra_headers |= {"List-Unsubscribe": f"<{link}>", "List-Unsubscribe-Post": "List-Unsubscribe=One-Click"}
    return message


def _message(letter: Letter, address: str, **context: object) -> EmailMessage:
    body = render_to_string(f"notifications/{letter.purpose}.txt", {"letter": letter, **context})
    # A mail program would decode what follows "=?", and that could be anything.
    subject = shorten(one_line(letter.subject).replace("=?", "= ?"), _LONGEST_SUBJECT, placeholder=" …")
    # If a worker dies just after sending, the letter goes again, and this lets an inbox drop the copy.
    identity = f"<{letter.pk}@{parseaddr(settings.DEFAULT_FROM_EMAIL)[1].rpartition('@')[2]}>"
    headers = {"Message-ID": identity, "Auto-Submitted": "auto-generated"}
    return EmailMessage(subject, plain(body) + "\n", to=[address], headers=headers)
