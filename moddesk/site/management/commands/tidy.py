from typing import Any

from django.core.management.base import BaseCommand
from django.utils import timezone

from moddesk.operating.tidying import tidy
from moddesk.site.management.backups import plain_refusals
from moddesk.site.management.databases import require_tables
from settlement.wording import counted


class Command(BaseCommand):
    help = "Remove stored files that are over a week old, and that no record mentions. The site may be in use."
    requires_system_checks = ()

    def handle(self, *args: Any, **options: Any) -> None:
        require_tables()
        with plain_refusals():
            self.stdout.write(f"Removed {counted(tidy(now=timezone.now()), 'file')} that no record mentions.")
