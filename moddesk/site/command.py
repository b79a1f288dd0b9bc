"""The `moddesk` command. It imports late, so that the commands on files start without Django."""

import os
import signal
import sys
from importlib import import_module

from foundation.stack import with_room

HELP = """\
usage: moddesk COMMAND [OPTIONS]

  demo        Load the demo and serve it on this computer
  setup       Start a real site, by inviting its first Secretariat account
  serve       Serve a real site on this computer
  web         Serve a real site in production, behind a proxy
  worker      Read uploads, calculate runs and send mail, apart from the web server
  backup      Copy the database and the stored files into one file, while the site is in use
  restore     Bring a backup back, on an empty database
  verify      Check the stored files against their hashes, and that the history is unaltered
  tidy        Remove old stored files that no record mentions
  clearfactor Clear the second factor of someone who is locked out
  checkrules  Report the faults in a Code or an amendment
  readform    Print what a filled proposal form says
  simulate    Run an amendment on data, and say who gains and who pays

"moddesk help COMMAND" gives a command's options.
Django's commands, such as migrate, work too: "moddesk help --commands" lists them."""


def main() -> int:
    try:
        return with_room(_dispatch)
    except KeyboardInterrupt:
        return 128 + signal.SIGINT


def _dispatch() -> int:
    match sys.argv[1:]:
        case [] | ["help" | "--help" | "-h"]:
            print(HELP)
            return 0
        case ["version" | "--version"]:
            from importlib.metadata import version

            print(f"Moddesk {version('moddesk')}")
            return 0
        case ["help", "checkrules" | "readform" | "simulate" as name]:
            return _without_django([name, "--help"])
        case ["checkrules" | "readform" | "simulate", *_]:
            return _without_django(sys.argv[1:])
        case ["createsuperuser", *_]:
            print('Moddesk has roles, and no superuser. "moddesk setup" makes the first account.', file=sys.stderr)
            return 1
        case ["demo", *_]:
            return _with_django("moddesk.site.demo.settings")
        case _:
            return _with_django("moddesk.site.settings")


def _without_django(arguments: list[str]) -> int:
    # Nothing here is linear algebra, but its threads would spin while NumPy and the rest are imported.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    from settlement import commands

    return commands.main(arguments)


def _with_django(settings: str) -> int:
    from django.core.exceptions import ImproperlyConfigured
    from django.core.management import execute_from_command_line
    from django.db import DatabaseError

    from foundation.jobs.files import StorageAwayError

    os.environ["DJANGO_SETTINGS_MODULE"] = settings
    try:
        # Django would hide a fault in the settings, and report that the command is unknown.
        import_module(settings)
        execute_from_command_line()
    except (ImproperlyConfigured, DatabaseError, StorageAwayError) as error:
        if "--traceback" in sys.argv:
            raise
        if isinstance(error, DatabaseError):
            print("The database cannot be used. Check DATABASE_URL, or MODDESK_HOME if that is unset.", file=sys.stderr)
        print(error, file=sys.stderr)
        return 1
    return 0
