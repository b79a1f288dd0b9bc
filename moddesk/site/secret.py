"""The generated secret that signs a site's cookies."""

import secrets
import tempfile
from contextlib import suppress
from pathlib import Path


def secret_in(home: Path) -> str:
    """The site's secret, which the first process to ask for it generates."""
    path = home / "secret"
    if not path.exists():
        home.mkdir(mode=0o700, parents=True, exist_ok=True)
        # A link appears whole or not at all, so processes that start together agree on one secret.
        with tempfile.NamedTemporaryFile("w", dir=home) as draft, suppress(FileExistsError):
            draft.write(secrets.token_urlsafe(50))
            draft.flush()
            path.hardlink_to(draft.name)
    return path.read_text().strip()
