"""A whole database as one file, by the database's own means, which see it at one moment while others write."""

import os
import sqlite3
import subprocess
from contextlib import closing
from pathlib import Path

from django.contrib.sessions.models import Session
from django.db import connection


class DumpError(Exception):
    """The message is for whoever runs the site."""


def dump(file: Path) -> None:
    """It has no sessions. Each one's key is its cookie, so whoever read it could be that person on the live site."""
    sessions = Session._meta.db_table
    if connection.vendor == "postgresql":
        _run("pg_dump", "--format=custom", f"--exclude-table-data={sessions}", f"--file={file}")
    else:
        with closing(sqlite3.connect(file)) as copy:
            _sqlite().backup(copy)
            # Deleted rows stay in the file's free pages until it is vacuumed.
            copy.executescript(f"DELETE FROM {sessions}; VACUUM")


def load(file: Path) -> None:
    """Fill an empty database, wholly or not at all."""
    if connection.vendor == "postgresql":
        _run("pg_restore", "--single-transaction", "--no-owner", "--no-privileges", "--no-comments", str(file))
    else:
        with closing(sqlite3.connect(file)) as copy:
            copy.backup(_sqlite())
    connection.close()


def _sqlite() -> sqlite3.Connection:
    connection.ensure_connection()
    opened: sqlite3.Connection = connection.connection
    return opened


def _run(program: str, *options: str) -> None:
    # These are what Django gives psql. The password is in the environment, where no other user can read it.
    (_, *server, name), variables = connection.client.settings_to_cmd_args_env(connection.settings_dict, [])
    command = [program, *server, f"--dbname={name}", "--no-password", *options]
    try:
        subprocess.run(command, env={**os.environ, **(variables or {})}, capture_output=True, check=True)
    except FileNotFoundError:
        raise DumpError(f"{program} is not installed. Install PostgreSQL's client, as new as its server.") from None
    except subprocess.CalledProcessError as error:
        raise DumpError(f"{program} failed.\n{error.stderr.decode(errors='replace').strip()}") from None
