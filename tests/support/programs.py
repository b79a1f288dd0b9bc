"""Programs that some tests need and that pip cannot install."""

import os
import shutil
from pathlib import Path

import pytest

# The best comes first. Chromium's headless shell draws the same pages, with no window to make for each.
_NAMES = {
    "chromium": ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"],
    "redis-server": ["redis-server", "valkey-server"],
}


def require(program):
    """The path of a program such as `postgres` or `soffice`. Without it a test is skipped, and in CI it fails."""
    # Debian keeps PostgreSQL's programs outside PATH.
    folders = [*os.get_exec_path(), *sorted(map(str, Path("/usr/lib/postgresql").glob("*/bin")), reverse=True)]
    for name in _NAMES.get(program, [program]):
        if path := shutil.which(name, path=os.pathsep.join(folders)):
            return path
    stop = pytest.fail if os.environ.get("CI") else pytest.skip
    return stop(f"This test needs {program}, which is not installed.")
