"""What is different about a site whose address begins with https."""

import os
from typing import Any
from urllib.parse import urlsplit

from django.core.exceptions import ImproperlyConfigured

# Each has a default that suits one computer, and that would quietly lose records in a container.
_REQUIRED = ("MODDESK_SECRET", "MODDESK_HOME", "DATABASE_URL", "REDIS_URL")


def check_environment() -> None:
    if missing := [name for name in _REQUIRED if not os.environ.get(name, "").strip()]:
        raise ImproperlyConfigured(
            f"MODDESK_URL begins with https, so this site is in production, and also needs: {', '.join(missing)}."
        )


def security(url: str) -> dict[str, Any]:
    """Django's settings for a site at this address, behind one proxy that ends TLS."""
    host = urlsplit(url).netloc.lower().removesuffix(":443")
    name = urlsplit(url).hostname or ""
    return {
        "ALLOWED_HOSTS": [f"[{name}]" if ":" in name else name],
        "CSRF_TRUSTED_ORIGINS": [f"https://{host}"],
        "CSRF_COOKIE_SECURE": True,
        "SESSION_COOKIE_SECURE": True,
        "SECURE_PROXY_SSL_HEADER": ("HTTP_X_FORWARDED_PROTO", "https"),
        "SECURE_SSL_REDIRECT": True,
        "SECURE_SSL_HOST": host,
        "SECURE_HSTS_SECONDS": 365 * 24 * 60 * 60,
        "SECURE_HSTS_INCLUDE_SUBDOMAINS": True,
        "SECURE_HSTS_PRELOAD": True,
    }
