"""The settings that come from the environment. No message quotes an address, since it may hold a password."""

import os
import re
import secrets
import tempfile
from contextlib import suppress
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from django.core.exceptions import ImproperlyConfigured
from environ import Env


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
