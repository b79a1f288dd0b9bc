"""Whether a database is fit for a command. The demo's and a real site's are kept apart."""

from django.core.management import call_command
from django.core.management.base import CommandError
from django.db import connection
from django.db.migrations.executor import MigrationExecutor

from foundation.accounts.models import User
from moddesk.site.demo.accounts import demo_users


def require_tables() -> None:
    """For the commands that use a site, and must not take an empty database for one."""
    executor = MigrationExecutor(connection)
    if executor.migration_plan(executor.loader.graph.leaf_nodes()):
        raise CommandError(
            "The database is not ready for this release. Give this command the same MODDESK_HOME and DATABASE_URL "
            'as the site, and start the site or run "moddesk migrate" first.'
        )


def belongs_to_the_demo() -> bool:
    return User._meta.db_table in connection.introspection.table_names() and demo_users().exists()


def refuse_the_demo() -> None:
    if belongs_to_the_demo():
        raise CommandError(
            "This database belongs to the demo, and is full of made-up records. "
            "Give a real site its own MODDESK_HOME or DATABASE_URL."
        )


def prepare_real_site() -> None:
    refuse_the_demo()
    call_command("migrate", verbosity=0)
