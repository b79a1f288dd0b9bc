from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.management.base import BaseCommand, CommandError

from foundation.directory.invitations import invite_first_secretariat
from moddesk.notifications.addresses import absolute
from moddesk.site.management.databases import prepare_real_site
from settlement.calendar import format_time


class Command(BaseCommand):
    help = "Make a real site's database, and print the link that makes its first Secretariat account."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--email", required=True, help="The address that you will sign in with.")
        parser.add_argument("--name", required=True, help="Your name, as the site will show it.")
        parser.add_argument("--organisation", required=True, help="The organisation that provides the Secretariat.")

    def handle(self, *args: Any, **options: Any) -> None:
        prepare_real_site()
        try:
            invitation = invite_first_secretariat(
                email=options["email"], name=options["name"], organisation=options["organisation"]
            )
        except ValidationError as error:
            faults = (
                [f"--{option}: {' '.join(messages)}" for option, messages in error.message_dict.items()]
                if hasattr(error, "error_dict")
                else error.messages
            )
            raise CommandError("\n".join(faults)) from None
        port = "" if settings.SITE_URL else " If you serve it on another port, change the link to match."
        command = "web" if settings.PRODUCTION else "serve"
        self.stdout.write(
            f'Start the site with "moddesk {command}", then open this link and choose a password:\n\n'
            f"  {absolute(invitation.path)}\n\n"
            f"It works once, until {format_time(invitation.expires_at)}.{port}"
        )
