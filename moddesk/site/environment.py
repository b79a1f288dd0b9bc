"""The settings that come from the environment. No message quotes an address, since it may hold a password."""

import os
import re
import secrets
import tempfile
from contextlib import suppress
from email.utils import parseaddr
from pathlib import Path
from typing import Any
from urllib.parse import unquote, urlsplit

from django.core.exceptions import ImproperlyConfigured
from environ import Env

_MAIL_PORTS = {"smtp": 25, "smtp+tls": 587, "smtp+ssl": 465}


def home() -> Path:
    """The site's folder, which is made, with a secret in it, if need be."""
    folder = Path(os.environ.get("MODDESK_HOME") or ".moddesk")
    try:
        folder = folder.expanduser().resolve()
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        # A link appears whole or not at all, so processes that start together agree on one secret.
        with tempfile.NamedTemporaryFile("w", dir=folder) as draft, suppress(FileExistsError):
            draft.write(secrets.token_urlsafe(50))
            draft.flush()
            (folder / "secret").hardlink_to(draft.name)
    except (OSError, RuntimeError) as error:
        raise ImproperlyConfigured(
            f"Moddesk cannot keep its files in {folder}: {getattr(error, 'strerror', error)}. "
            "Set MODDESK_HOME to a folder that you can write to."
        ) from None
    return folder


def secret_in(folder: Path) -> str:
    path = folder / "secret"
    with suppress(OSError, UnicodeError):
        if secret := path.read_text().strip():
            return secret
    raise ImproperlyConfigured(
        f"{path} is empty or cannot be read. Run Moddesk as the user who owns it, or delete it, "
        "which signs everyone out."
    )


def database(*, otherwise: Path) -> dict[str, Any]:
    """Django's description of the database at DATABASE_URL, or else of a SQLite file."""
    with suppress(ValueError):
        url = os.environ.get("DATABASE_URL", "").strip()
        if not url:
            return _sqlite(str(otherwise))
        if url.startswith(("postgres://", "postgresql://")) and (config := Env.db_url_config(url))["NAME"]:
            return {**config, "OPTIONS": {"connect_timeout": 10, **config.get("OPTIONS", {})}}
        # Each thread would have a different database in memory.
        if url.startswith("sqlite:///") and (file := Env.db_url_config(url)["NAME"]) != ":memory:":
            return _sqlite(file)
    raise ImproperlyConfigured(
        "DATABASE_URL is not understood. Write it as postgres://USER:PASSWORD@HOST:5432/NAME or as sqlite:///FILE, "
        "or leave it unset to keep the database in MODDESK_HOME."
    )


def _sqlite(file: str) -> dict[str, Any]:
    return {
        "ENGINE": "django.db.backends.sqlite3",
        "NAME": file,
        # SQLite cannot lock a row, so each transaction takes the write lock as it begins.
        "OPTIONS": {"init_command": "PRAGMA journal_mode=WAL", "transaction_mode": "IMMEDIATE", "timeout": 30},
    }


def redis_url() -> str:
    """REDIS_URL, which is empty if the site has no Redis."""
    url = os.environ.get("REDIS_URL", "").strip()
    with suppress(ValueError):
        parts = urlsplit(url)
        is_redis = parts.scheme in ("redis", "rediss") and parts.hostname and parts.port != 0
        if not url or (is_redis and re.fullmatch(r"/?[0-9]*", parts.path) and not parts.query):
            return url
    raise ImproperlyConfigured(
        "REDIS_URL is not understood. Write it as redis://HOST:6379/0, or leave it unset to do without Redis."
    )


def site_url() -> str:
    """MODDESK_URL with no closing slash, or else nothing."""
    url = os.environ.get("MODDESK_URL", "").strip().removesuffix("/")
    with suppress(ValueError):
        if not url or (re.fullmatch(r"https?://[A-Za-z0-9.:\[\]-]+", url) and _has_a_host(url)):
            return url
    raise ImproperlyConfigured(
        "MODDESK_URL is not understood. Write it as https://HOST or http://HOST:PORT, with nothing after that."
    )


def email(*, otherwise: Path) -> dict[str, Any]:
    """Django's settings for the mail server at EMAIL_URL, or else for a folder of files."""
    url = os.environ.get("EMAIL_URL", "").strip()
    if not url:
        return {"EMAIL_BACKEND": "django.core.mail.backends.filebased.EmailBackend", "EMAIL_FILE_PATH": otherwise}
    with suppress(ValueError):
        parts = urlsplit(url)
        if parts.scheme in _MAIL_PORTS and _has_a_host(url) and not (parts.path.strip("/") or parts.query):
            return dict(Env.email_url_config(url)) | {
                "EMAIL_PORT": parts.port or _MAIL_PORTS[parts.scheme],
                # The library would turn a plus sign into a space.
                "EMAIL_HOST_USER": unquote(parts.username or ""),
                "EMAIL_HOST_PASSWORD": unquote(parts.password or ""),
            }
    raise ImproperlyConfigured(
        "EMAIL_URL is not understood. Write it as smtp+tls://USER:PASSWORD@HOST:587, or begin it with smtp+ssl:// or "
        "smtp://. Leave it unset to keep mail as files in MODDESK_HOME."
    )


def sender() -> str:
    """MODDESK_FROM_EMAIL, which a site with a mail server must have."""
    address = os.environ.get("MODDESK_FROM_EMAIL", "").strip()
    if not address and not os.environ.get("EMAIL_URL", "").strip():
        return "Moddesk <moddesk@localhost>"
    if address.isprintable() and re.fullmatch(r"[\w.+-]+@[\w.-]+", parseaddr(address)[1], re.ASCII):
        return address
    raise ImproperlyConfigured(
        'Set MODDESK_FROM_EMAIL to the address that mail comes from, as in "Moddesk <moddesk@example.org>".'
    )


def _has_a_host(url: str) -> bool:
    """Raises `ValueError` if its port is no number."""
    parts = urlsplit(url)
    return bool(parts.hostname) and parts.port != 0
