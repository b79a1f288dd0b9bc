"""What the commands that serve the site on this computer share."""

import socket
from argparse import ArgumentParser
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from functools import partial
from typing import Any

import waitress
from django.conf import settings
from django.core.management.base import BaseCommand, CommandError
from django.core.wsgi import get_wsgi_application
from django.db import connection

from foundation.stack import with_room
from moddesk.site.oversize import Channel
from moddesk.site.worker import check_redis, until_stopped, working

_LOOPBACK = "127.0.0.1"


class ServingCommand(BaseCommand):
    another_port: str
    """How to ask for one, as an example."""

    def prepare(self) -> None:
        """Makes the database ready."""
        raise NotImplementedError

    def advice(self) -> str:
        """What to do first at the site."""
        raise NotImplementedError

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "--port", type=int, default=settings.PORT, help=f"{settings.PORT} unless given. 0 takes any free port."
        )
        parser.add_argument(
            "--no-worker", action="store_true", help='Leave the jobs to "moddesk worker". This needs REDIS_URL.'
        )

    def handle(self, *args: Any, **options: Any) -> None:
        if settings.PRODUCTION:
            raise CommandError(
                'MODDESK_URL begins with https, so this site is in production. Start it with "moddesk web" and '
                '"moddesk worker", or unset MODDESK_URL to serve only this computer.'
            )
        check_redis(required=options["no_worker"])
        with until_stopped(), socket.socket() as listener:
            # The port is tried before the slow work, but takes no connection until there are pages to serve.
            with self._using_port(options["port"]):
                listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
                listener.bind((_LOOPBACK, options["port"]))
            settings.PORT = listener.getsockname()[1]
            self.prepare()
            advice = self.advice()
            connection.close()
            with self._using_port(options["port"]):
                listener.listen()
            server = waitress.create_server(partial(with_room, get_wsgi_application()), sockets=[listener], threads=8)
            server.channel_class = Channel
            with nullcontext() if options["no_worker"] else working():
                self.say(
                    f"\nModdesk is at http://{_LOOPBACK}:{settings.PORT}/\n\n{advice}\n\n"
                    f"Its files are in {settings.HOME}. Press Ctrl-C to stop."
                )
                server.run()

    def say(self, text: str) -> None:
        self.stdout.write(text)
        self.stdout.flush()

    @contextmanager
    def _using_port(self, port: int) -> Iterator[None]:
        try:
            yield
        except (OSError, OverflowError) as error:
            reason = error.strerror if isinstance(error, OSError) else "a port is a number from 0 to 65535"
            raise CommandError(
                f"Port {port} cannot be used: {reason}. Choose another, as in {self.another_port}."
            ) from None
