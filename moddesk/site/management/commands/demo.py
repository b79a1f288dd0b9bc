from typing import Any

from django.conf import settings
from django.core.management import call_command
from django.core.management.base import CommandError
from django.db import connection, transaction
from django.utils import timezone

from foundation.accounts.models import Organisation, Role
from moddesk.notifications.rounds import pass_over_history
from moddesk.site.demo.accounts import email_of, password
from moddesk.site.demo.loading import LoadingError, load_demo
from moddesk.site.management.databases import belongs_to_the_demo
from moddesk.site.serving import ServingCommand


class Command(ServingCommand):
    help = "Load the demo and serve it on this computer, with a worker. A second start keeps what was there."
    another_port = '"moddesk demo --port 8001" or "make demo PORT=8001"'

    def handle(self, *args: Any, **options: Any) -> None:
        if not settings.DEMO:
            raise CommandError('The demo has settings of its own. Start it with "moddesk demo".')
        super().handle(*args, **options)

    def prepare(self) -> None:
        has_tables = Organisation._meta.db_table in connection.introspection.table_names()
        is_in_use = has_tables and Organisation.objects.exists()
        if is_in_use and not belongs_to_the_demo():
            raise CommandError(
                "This database belongs to a site that is not the demo, and the demo would let anyone sign in to it. "
                "Give the demo its own MODDESK_HOME or DATABASE_URL."
            )
        call_command("migrate", verbosity=0)
        if not is_in_use:
            self.say("Loading the demo, and running each proposal on a made-up market...")
            try:
                with transaction.atomic():
                    load_demo()
                    pass_over_history(now=timezone.now())
            except LoadingError as error:
                raise CommandError(f"The demo could not be loaded. {error}") from None

    def advice(self) -> str:
        accounts = "\n".join(f"  {role.label:<24}{email_of(role)}" for role in Role)
        return f"Choose a role there to sign in with one click, or use the password {password()} with:\n{accounts}"
