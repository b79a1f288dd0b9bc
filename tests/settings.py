"""The site's settings, in a home of their own. The database is SQLite unless DATABASE_URL is given."""

import atexit
import os
import shutil
import tempfile

os.environ["MODDESK_HOME"] = tempfile.mkdtemp(prefix="moddesk-tests-")
atexit.register(shutil.rmtree, os.environ["MODDESK_HOME"], ignore_errors=True)
# No test may reach the workers, the files or the mail server of a real site.
for name in ("REDIS_URL", "EMAIL_URL", "MODDESK_FROM_EMAIL", "MODDESK_URL", "MODDESK_SECRET", "STORAGE_URL"):
    os.environ.pop(name, None)

from moddesk.site.settings import *  # noqa: E402, F403
from moddesk.site.settings import DATABASES, HOME  # noqa: E402

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
# Finds a static file when it is asked for, so that no test waits for a list of them all.
WHITENOISE_AUTOREFRESH = True

if DATABASES["default"]["ENGINE"] == "django.db.backends.sqlite3":
    # Django's default is a database in memory, which locks differently from the file that a site has.
    DATABASES["default"]["TEST"] = {"NAME": str(HOME / "tests.sqlite3")}
    # No test cuts the power, so none need wait for the disk.
    DATABASES["default"]["OPTIONS"]["init_command"] += "; PRAGMA synchronous=OFF"
