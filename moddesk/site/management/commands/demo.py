import socket
from argparse import ArgumentParser
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from typing import Any

import waitress
from django.conf import settings
from django.core.management import call_command
from django.core.management.base import BaseCommand, CommandError
from django.core.wsgi import get_wsgi_application
from django.db import connection

from foundation.accounts.models import Role, User
from moddesk.site.demo.accounts import demo_users, email_of, password
from moddesk.site.demo.loading import LoadingError, load_demo
from moddesk.site.worker import check_redis, until_stopped, working

_LOOPBACK = "127.0.0.1"


class Command(BaseCommand):
    help = "Load the demo and serve it on this computer, with a worker. A second start keeps what was there."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--port", type=int, default=8000, help="8000 unless given. 0 takes any free port.")
        parser.add_argument(
            "--no-worker", action="store_true", help='Leave the jobs to "moddesk worker". This needs REDIS_URL.'
        )

    def handle(self, *args: Any, **options: Any) -> None:
        if not settings.DEMO:
            raise CommandError('The demo has settings of its own. Start it with "moddesk demo".')
        check_redis(required=options["no_worker"])
        with until_stopped(), socket.socket() as listener:
            # The port is tried before the slow work, but takes no connection until there are pages to serve.
            with _using_port(options["port"]):
                listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
                listener.bind((_LOOPBACK, options["port"]))
            self._load()
            with _using_port(options["port"]):
                listener.listen()
            server = waitress.create_server(get_wsgi_application(), sockets=[listener], threads=8)
            with nullcontext() if options["no_worker"] else working():
                self._announce(*listener.getsockname())
                server.run()

    def _load(self) -> None:
        has_users = User._meta.db_table in connection.introspection.table_names() and User.objects.exists()
        if has_users and not demo_users().exists():
            raise CommandError(
                "This database belongs to a site that is not the demo, and the demo would let anyone sign in to it. "
                "Give the demo its own MODDESK_HOME or DATABASE_URL."
            )
        call_command("migrate", verbosity=0)
        if not has_users:
            self._say("Loading the demo, and running each proposal on a made-up market...")
            try:
                load_demo()
            except LoadingError as error:
                raise CommandError(f"The demo could not be loaded. {error}") from None
        connection.close()

    def _announce(self, host: str, port: int) -> None:
        accounts = "\n".join(f"  {role.label:<24}{email_of(role)}" for role in Role)
        self._say(
            f"\nModdesk is at http://{host}:{port}/\n\n"
            f"Choose a role there to sign in with one click, or use the password {password()} with:\n{accounts}\n\n"
            f"Its files are in {settings.HOME}. Press Ctrl-C to stop."
        )

    def _say(self, text: str) -> None:
        self.stdout.write(text)
        self.stdout.flush()


@contextmanager
def _using_port(port: int) -> Iterator[None]:
    try:
        yield
    except (OSError, OverflowError) as error:
        reason = error.strerror if isinstance(error, OSError) else "a port is a number from 0 to 65535"
        raise CommandError(
            f'Port {port} cannot be used: {reason}. Choose another, as in "moddesk demo --port 8001" '
            'or "make demo PORT=8001".'
        ) from None
