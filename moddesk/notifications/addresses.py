"""The links that emails hold. None depends on a request, whose Host header is the visitor's to choose."""

from django.conf import settings
from django.core import signing
from django.urls import reverse

from foundation.accounts.models import User

_SALT = "unsubscribe"


def absolute(path: str) -> str:
    return f"{settings.SITE_URL or f'http://127.0.0.1:{settings.PORT}'}{path}"


def has_mail_server() -> bool:
    return not settings.EMAIL_BACKEND.endswith("filebased.EmailBackend")


def unsubscribe_link(user: User) -> str:
    return absolute(reverse("unsubscribe", args=[signing.Signer(salt=_SALT, sep=".").sign(user.pk.hex)]))


def unsubscriber(token: str) -> User | None:
    try:
        return User.objects.filter(pk=signing.Signer(salt=_SALT, sep=".").unsign(token)).first()
    except signing.BadSignature:
        return None
