"""The `moddesk` command. It imports late, so that `checkrules` and `simulate` start without Django."""

import os
import sys

HELP = """\
usage: moddesk COMMAND [OPTIONS]

  demo        Load the demo and serve it on this computer
  worker      Read uploads and calculate runs, apart from the web server
  checkrules  Report the faults in a Code or an amendment
  simulate    Run an amendment on data, and say who gains and who pays

"moddesk help COMMAND" gives a command's options.
Django's commands, such as migrate, work too: "moddesk help --commands" lists them."""


def main() -> int:
    match sys.argv[1:]:
        case [] | ["help" | "--help" | "-h"]:
            print(HELP)
            return 0
        case ["help", "checkrules" | "simulate" as name]:
            return _without_django([name, "--help"])
        case ["checkrules" | "simulate", *_]:
            return _without_django(sys.argv[1:])
        case ["demo", *_]:
            return _with_django("moddesk.site.demo.settings")
        case _:
            return _with_django("moddesk.site.settings")


def _without_django(arguments: list[str]) -> int:
    from settlement import commands

    return commands.main(arguments)


def _with_django(settings: str) -> int:
    from django.core.management import execute_from_command_line

    os.environ["DJANGO_SETTINGS_MODULE"] = settings
    execute_from_command_line()
    return 0
