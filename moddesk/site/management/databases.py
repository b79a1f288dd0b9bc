"""Keeping the demo's database and a real site's apart."""

from django.core.management import call_command
from django.core.management.base import CommandError
from django.db import connection

from foundation.accounts.models import User
from moddesk.site.demo.accounts import demo_users


def belongs_to_the_demo() -> bool:
    return User._meta.db_table in connection.introspection.table_names() and demo_users().exists()


def prepare_real_site() -> None:
    if belongs_to_the_demo():
        raise CommandError(
            "This database belongs to the demo, and is full of made-up records. "
            "Give a real site its own MODDESK_HOME or DATABASE_URL."
        )
    call_command("migrate", verbosity=0)
