from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand

from moddesk.operating.backups import checked
from moddesk.site.management.backups import plain_refusals, verify
from moddesk.site.management.databases import require_tables


class Command(BaseCommand):
    help = "Check that each stored file is there and has its hash, and that the history is unaltered."
    requires_system_checks = ()

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "file", type=Path, nargs="?", help="A backup. It is checked too, and the history must continue its own."
        )

    def handle(self, *args: Any, file: Path | None, **options: Any) -> None:
        require_tables()
        with plain_refusals():
            self.stdout.write(verify(since=checked(file).mark if file else None))
        if file:
            self.stdout.write(f"{file} is whole, and the site's history continues its own.")
