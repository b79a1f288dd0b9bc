"""The settings that come from the environment. No message quotes an address, since it may hold a password."""

import os
import re
import secrets
import tempfile
from contextlib import suppress
from email.utils import parseaddr
from importlib.util import find_spec
from pathlib import Path
from typing import Any
from urllib.parse import unquote, urlsplit

from django.core.exceptions import ImproperlyConfigured
from environ import Env

_MAIL_PORTS = {"smtp": 25, "smtp+tls": 587, "smtp+ssl": 465}
# Otherwise a query to a machine that has been lost would wait for hours. The last is in milliseconds.
_PATIENCE = {"connect_timeout": 5, "keepalives_idle": 10, "keepalives_interval": 5, "tcp_user_timeout": 30_000}


def home() -> Path:
    """The site's folder, which is made, with a secret in it unless the environment gives one."""
    folder = Path(os.environ.get("MODDESK_HOME") or ".moddesk")
    try:
        folder = folder.expanduser().resolve()
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        # A link appears whole or not at all, so processes that start together agree on one secret.
        with tempfile.NamedTemporaryFile("w", dir=folder) as draft, suppress(FileExistsError):
            if not _given_secret():
                draft.write(secrets.token_urlsafe(50))
                draft.flush()
                (folder / "secret").hardlink_to(draft.name)
    except (OSError, RuntimeError) as error:
        raise ImproperlyConfigured(
            f"Moddesk cannot keep its files in {folder}: {getattr(error, 'strerror', error)}. "
            "Set MODDESK_HOME to a folder that you can write to."
        ) from None
    return folder


def secret(*, otherwise: Path) -> str:
    """MODDESK_SECRET, or else the one in a file."""
    if given := _given_secret():
        return given
    with suppress(OSError, UnicodeError):
        if kept := otherwise.read_text().strip():
            return kept
    raise ImproperlyConfigured(
        f"{otherwise} is empty or cannot be read. Run Moddesk as the user who owns it, or delete it, "
        "which signs everyone out."
    )


def _given_secret() -> str:
    given = os.environ.get("MODDESK_SECRET", "").strip()
    if given and (len(given) < 50 or len(set(given)) < 10 or given.startswith("django-insecure-")):
        raise ImproperlyConfigured(
            'MODDESK_SECRET is too easy to guess. It needs 50 random characters: "openssl rand -hex 32" prints enough.'
        )
    return given


def database(*, otherwise: Path) -> dict[str, Any]:
    """Django's description of the database at DATABASE_URL, or else of a SQLite file."""
    with suppress(ValueError):
        url = os.environ.get("DATABASE_URL", "").strip()
        if not url:
            return _sqlite(str(otherwise))
        if url.startswith(("postgres://", "postgresql://")) and (config := Env.db_url_config(url))["NAME"]:
            return {**config, "ENGINE": "moddesk.site.postgresql", "OPTIONS": _PATIENCE | config.get("OPTIONS", {})}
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


def storage(*, otherwise: Path) -> dict[str, Any]:
    """Django's description of the bucket at STORAGE_URL, or else of a folder."""
    url = os.environ.get("STORAGE_URL", "").strip()
    if not url:
        return {"BACKEND": "foundation.jobs.files.WholeFileStorage", "OPTIONS": {"location": otherwise}}
    if not (find_spec("storages") and find_spec("boto3")):
        raise ImproperlyConfigured('STORAGE_URL needs Moddesk\'s extra libraries: pip install ".[production]"')
    with suppress(ValueError):
        parts = urlsplit(url)
        place = re.fullmatch(r"/([a-z0-9][a-z0-9.-]+)((?:/[\w-]+)*)/?", parts.path, re.ASCII)
        region = re.fullmatch(r"(?:region=([a-zA-Z0-9-]+))?", parts.query)
        # Given no key, the library would look for one in files and on the network.
        has_key = parts.username and parts.password
        if parts.scheme in ("http", "https") and _has_a_host(url) and has_key and place and region:
            options = {
                "endpoint_url": f"{parts.scheme}://{parts.netloc.rpartition('@')[2]}",
                "access_key": unquote(parts.username or ""),
                "secret_key": unquote(parts.password or ""),
                "bucket_name": place[1],
                "location": place[2].removeprefix("/"),
                "region_name": region[1] or "us-east-1",
            }
            return {"BACKEND": "foundation.jobs.buckets.BucketStorage", "OPTIONS": options}
    raise ImproperlyConfigured(
        "STORAGE_URL is not understood. Write it as https://KEY:SECRET@HOST/BUCKET?region=REGION, with any punctuation "
        "in the secret percent-encoded, or leave it unset to keep the files in MODDESK_HOME."
    )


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
