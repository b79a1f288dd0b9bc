import threading
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError
from django.db import connection
from django.db.backends.signals import connection_created

from foundation.jobs.database import limit_silence
from foundation.jobs.files import check_storage, is_stored
from moddesk.site.management.databases import refuse_the_demo, require_tables
from moddesk.site.worker import check_redis, until_stopped, working
from simulations.datasets.models import Upload


class Command(BaseCommand):
    help = "Read uploads, calculate runs and send mail, apart from the web server."

    def handle(self, *args: Any, **options: Any) -> None:
        check_redis(required=True)
        require_tables()
        if settings.PRODUCTION:
            refuse_the_demo()
        _check_files()
        connection.close()
        connection_created.connect(limit_silence)
        with until_stopped(), working():
            self.stdout.write("Waiting for jobs. Press Ctrl-C to stop.")
            self.stdout.flush()
            threading.Event().wait()


def _check_files() -> None:
    """A worker with a folder of its own would keep results where the site cannot find them."""
    check_storage()
    latest = Upload.objects.order_by("-revision__created_at").values_list("hash", flat=True)[:20]
    if latest and not any(map(is_stored, latest)):
        raise CommandError(
            "The site's files are not here. Give the worker the same STORAGE_URL as the site, "
            "or else the same MODDESK_HOME."
        )
