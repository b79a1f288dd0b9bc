"""Outliving a database that goes away for a while."""

import sqlite3
from typing import Any

from django.db import InterfaceError, InternalError, OperationalError, connection
from django.db.backends.base.base import BaseDatabaseWrapper

from foundation.jobs.models import DEAD_AFTER

AWAY = (InterfaceError, InternalError, OperationalError)

_SQLITE_CANNOT_NOW = {sqlite3.SQLITE_BUSY, sqlite3.SQLITE_FULL, sqlite3.SQLITE_IOERR, sqlite3.SQLITE_CANTOPEN}
# PostgreSQL's classes for a lost connection, for want of resources, for a shutdown, and for a silent transaction.
_POSTGRESQL_CANNOT_NOW = ("08", "53", "57P", "25P03")


def is_outage(error: BaseException) -> bool:
    """The same classes of error are raised for some queries that would never work."""
    if not isinstance(error, AWAY):
        return False
    if isinstance(cause := error.__cause__, sqlite3.Error):
        return getattr(cause, "sqlite_errorcode", 0) % 256 in _SQLITE_CANNOT_NOW
    state = getattr(cause, "sqlstate", None)
    return not state or state.startswith(_POSTGRESQL_CANNOT_NOW)


def limit_silence(connection: BaseDatabaseWrapper, **others: Any) -> None:
    """For a worker's connections. One that hung in a transaction would keep its locks, and so stop every writer."""
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            limit = f"{DEAD_AFTER.total_seconds()}s"
            cursor.execute("SELECT set_config('idle_in_transaction_session_timeout', %s, false)", [limit])


def forget_lost_connection() -> None:
    """So that this thread's next query makes a new one."""
    if not connection.is_usable():
        connection.close()


def is_reachable() -> bool:
    try:
        with connection.cursor() as cursor:
            cursor.execute("SELECT 1")
    except AWAY:
        forget_lost_connection()
        return False
    return True
