from argparse import ArgumentParser
from typing import Any

from django.core.exceptions import ValidationError
from django.core.management.base import BaseCommand, CommandError

from foundation.directory.factors import clear_factor_as_operator


class Command(BaseCommand):
    help = "Clear a lost second factor, when nobody in the Secretariat can sign in to do it."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("email", help="The address that they sign in with.")

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            user = clear_factor_as_operator(email=options["email"])
        except ValidationError as error:
            raise CommandError(" ".join(error.messages)) from None
        self.stdout.write(f"The second factor of {user} is cleared. They can sign in with their password alone.")
