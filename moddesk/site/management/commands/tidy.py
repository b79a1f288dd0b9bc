from typing import Any

from django.core.management import call_command
from django.core.management.base import BaseCommand, CommandError
from django.utils import timezone

from foundation.jobs.files import DamagedFileError
from moddesk.operating.tidying import tidy
from moddesk.site.management.backups import plain_refusals
from moddesk.site.management.databases import require_tables
from settlement.wording import counted


class Command(BaseCommand):
    help = "Remove expired sessions, and week-old stored files that no record mentions. The site may be in use."
    requires_system_checks = ()

    def handle(self, *args: Any, **options: Any) -> None:
        require_tables()
        call_command("clearsessions")
        try:
            with plain_refusals():
                removed = tidy(now=timezone.now())
        except DamagedFileError as error:
            raise CommandError(
                f"{error} It lists other files that are needed, so none was removed. Mend it from a backup."
            ) from None
        self.stdout.write(f"Removed {counted(removed, 'file')} that no record mentions.")
