from argparse import ArgumentParser
from datetime import datetime
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand

from moddesk.operating.backups import restore
from moddesk.site.management.backups import plain_refusals, verify
from settlement.calendar import format_time


class Command(BaseCommand):
    help = "Bring a backup back on an empty database, and verify it."
    requires_system_checks = ()

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path, help='What "moddesk backup" wrote.')

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        with plain_refusals():
            manifest = restore(file)
            self.stdout.write(f"The site is as it was on {format_time(datetime.fromisoformat(manifest.taken_at))}.")
            self.stdout.write(verify(since=manifest.mark))
