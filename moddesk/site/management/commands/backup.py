from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError

from moddesk.operating.backups import back_up
from moddesk.site.management.backups import plain_refusals
from moddesk.site.management.databases import belongs_to_the_demo, require_tables
from settlement.wording import counted


class Command(BaseCommand):
    help = "Copy the database and the stored files into one new file. The site may be in use."
    requires_system_checks = ()

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path, help="The zip to write. It holds every organisation's data.")

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        require_tables()
        if not file.parent.is_dir():
            raise CommandError(f"There is no folder {file.parent}. Make it first.")
        with plain_refusals():
            manifest, faults = back_up(file, is_demo=belongs_to_the_demo())
        self.stdout.write(f"{file} holds the database and {counted(len(manifest.files), 'file')}.")
        if faults:
            advice = "These are not in it, so keep the earlier backups that have them."
            raise CommandError("\n".join([advice, *faults]))
