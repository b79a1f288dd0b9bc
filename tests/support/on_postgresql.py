"""Run the command that follows with DATABASE_URL set to a private PostgreSQL, which is then removed."""

import os
import subprocess
import sys

import pytest

from tests.support.servers import postgresql_server

if __name__ == "__main__":
    try:
        with postgresql_server() as url:
            status = subprocess.call(sys.argv[1:], env=os.environ | {"DATABASE_URL": url})
    except (pytest.skip.Exception, pytest.fail.Exception):
        sys.exit("PostgreSQL is not installed.")
    sys.exit(status)
