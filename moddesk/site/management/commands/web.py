import os
import re
import sys
from argparse import ArgumentParser
from importlib.util import find_spec
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError
from django.db import connections

from moddesk.site.management.databases import prepare_real_site


class Command(BaseCommand):
    help = "Bring a production site's database up to date, and serve it with gunicorn, for a proxy that ends TLS."
    requires_system_checks = ()

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "--bind",
            default="127.0.0.1:8000",
            metavar="HOST:PORT",
            help="%(default)s unless given. Only the proxy may be able to reach it.",
        )

    def handle(self, *args: Any, **options: Any) -> None:
        if not settings.PRODUCTION:
            raise CommandError(
                "Set MODDESK_URL to the site's address, as in https://moddesk.example.org. "
                'To serve only this computer, use "moddesk serve".'
            )
        if not (address := re.fullmatch(r"[\w.:\[\]-]+:([0-9]{1,5})", options["bind"])) or int(address[1]) > 65535:
            raise CommandError("Write --bind as HOST:PORT, as in 127.0.0.1:8000.")
        if not find_spec("gunicorn"):
            raise CommandError('Gunicorn is not installed. Install Moddesk with its extra: pip install ".[production]"')
        # Redis is not asked for, since the register must be served even while it is away.
        prepare_real_site()
        connections.close_all()
        # Gunicorn forks, and Polars can hang after a fork, so it begins in a process that has imported nothing.
        gunicorn = ("-m", "gunicorn", "--config", "python:moddesk.site.gunicorn", "--bind", options["bind"])
        os.execv(sys.executable, [sys.executable, *gunicorn])
