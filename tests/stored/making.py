"""Write `site.zip`, the backup of a small site that later releases must be able to open.

    python -m tests.stored.making

Run it when a first migration has been rewritten. Once a release is out, its zip must stay as it is.
"""

import os
from datetime import UTC, datetime
from importlib import import_module
from pathlib import Path

import django
import time_machine
from django.core.management import call_command

BACKUP = Path(__file__).with_name("site.zip")
# In the past, so that what is in force is the same whenever the site is opened.
_MADE_AT = datetime(2025, 6, 3, 12, tzinfo=UTC)

if __name__ == "__main__":
    os.environ.pop("DATABASE_URL", None)
    # These settings have a home of their own, which is removed at the end.
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    django.setup()
    call_command("migrate", verbosity=0)
    with time_machine.travel(_MADE_AT):
        import_module("tests.stored.contents").fill()
        BACKUP.unlink(missing_ok=True)
        call_command("backup", BACKUP)
    BACKUP.chmod(0o644)
