import threading
from typing import Any

from django.core.management.base import BaseCommand

from moddesk.site.worker import working


class Command(BaseCommand):
    help = "Read uploads and calculate runs, apart from the web server."

    def handle(self, *args: Any, **options: Any) -> None:
        with working():
            self.stdout.write("Waiting for jobs. Press Ctrl-C to stop.")
            self.stdout.flush()
            threading.Event().wait()
