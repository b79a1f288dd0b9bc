"""What each try at a password, a code or a reset link is counted against.

The browsers in which someone has signed in have a count of their own for that account, which no stranger can spend.
They share it, or whoever once had the password could collect any number of counts, to spend on a later one or on codes.
The limits by address are wide, since a whole meeting room may have one address.
"""

import ipaddress
from contextlib import AbstractContextManager

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django_otp.plugins.otp_totp.models import TOTPDevice

from foundation.accounts.attempts import Counter, Limit, count, counting_failure
from foundation.accounts.models import User
from settlement import limits

_PASSWORDS_IN_ITS_BROWSERS = Limit("passwords for an account in its browsers", *limits.PASSWORDS_IN_ITS_BROWSERS)
_PASSWORDS_AT_AN_ADDRESS = Limit("passwords for an account at an address", *limits.PASSWORDS_AT_AN_ADDRESS)
_PASSWORDS = Limit("passwords for an account", *limits.PASSWORDS)
_CODES = Limit("codes", *limits.CODES)
_CODES_IN_A_DAY = Limit("codes in a day", *limits.CODES_IN_A_DAY)
_FAILURES = Limit("failures at an address", *limits.FAILURES_AT_AN_ADDRESS)
# The outbox limits those for one account, and says nothing, so as not to tell who has one.
_RESETS = Limit("resets at an address", *limits.RESETS_AT_AN_ADDRESS)

_COOKIE = "browser"
_COOKIE_SECONDS = 365 * 24 * 60 * 60


def trying_password(request: HttpRequest, email: str) -> AbstractContextManager[None]:
    """It is counted alike whether or not there is such an account."""
    account, address = _folded(email), _address(request)
    if _is_known_browser(request, email):
        return counting_failure((_PASSWORDS_IN_ITS_BROWSERS, account))
    return counting_failure((_PASSWORDS_AT_AN_ADDRESS, (account, address)), (_PASSWORDS, account), (_FAILURES, address))


def trying_code(request: HttpRequest, user: User) -> AbstractContextManager[None]:
    """Only someone with the password or the mailbox gets this far. A new factor starts with a clean count."""
    factor = TOTPDevice.objects.filter(user=user).values_list("key", flat=True).first() or user.pk
    is_known = _is_known_browser(request, user.email)
    counters: list[Counter] = [(_CODES, (factor, is_known)), (_CODES_IN_A_DAY, (factor, is_known))]
    return counting_failure(*counters, *([] if is_known else [(_FAILURES, _address(request))]))


def count_reset(request: HttpRequest) -> None:
    count((_RESETS, _address(request)))


def know_browser(request: HttpRequest, response: HttpResponse, user: User) -> None:
    """The cookie signs nobody in, and stands for no code."""
    response.set_signed_cookie(
        _COOKIE,
        "known",
        salt=ascii(_folded(user.email)),
        max_age=_COOKIE_SECONDS,
        secure=settings.SESSION_COOKIE_SECURE,
        httponly=True,
        samesite="Lax",
    )


def _is_known_browser(request: HttpRequest, email: str) -> bool:
    return bool(request.get_signed_cookie(_COOKIE, None, salt=ascii(_folded(email)), max_age=_COOKIE_SECONDS))


def _folded(email: str) -> str:
    """PostgreSQL compares addresses in capitals, where a dotless ı is an I."""
    return email.upper().casefold()


def _address(request: HttpRequest) -> str:
    """In production, `behind_the_proxy` has put the client's here. One IPv6 subscriber has a whole /64."""
    given: str = request.META.get("REMOTE_ADDR", "")
    try:
        address = ipaddress.IPv6Address(given)
    except ValueError:
        return given
    return str(address.ipv4_mapped or ipaddress.IPv6Network((int(address), 64), strict=False))
