import threading
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError
from django.db import connection
from django.db.migrations.executor import MigrationExecutor

from moddesk.site.worker import check_redis, until_stopped, working


class Command(BaseCommand):
    help = "Read uploads, calculate runs and send mail, apart from the web server."

    def handle(self, *args: Any, **options: Any) -> None:
        check_redis(required=True)
        _check_database()
        with until_stopped(), working():
            self.stdout.write(f"Waiting for jobs, with the files in {settings.HOME}. Press Ctrl-C to stop.")
            self.stdout.flush()
            threading.Event().wait()


def _check_database() -> None:
    executor = MigrationExecutor(connection)
    if executor.migration_plan(executor.loader.graph.leaf_nodes()):
        raise CommandError(
            "The database is not ready for this release. Give the worker the same MODDESK_HOME and DATABASE_URL "
            'as the site, and start the site or run "moddesk migrate" first.'
        )
    connection.close()
