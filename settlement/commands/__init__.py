"""The commands that need no database, broker or server."""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from typing import NoReturn

from settlement.commands import checkrules, readform, simulate
from settlement.data.problems import how_to_answer
from settlement.errors import DataError, SettlementError


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f'{self.prog}: {message}\n"{self.prog} --help" gives the options.\n')


def main(arguments: Sequence[str]) -> int:
    parser = _Parser(prog="moddesk")
    commands = parser.add_subparsers(required=True)
    for name, command in (("checkrules", checkrules), ("readform", readform), ("simulate", simulate)):
        command.add_arguments(subparser := commands.add_parser(name, description=command.__doc__))
        subparser.set_defaults(run=command.run)
    for stream in (sys.stdout, sys.stderr):
        # The algebra's Ω and γ are in no single-byte encoding that a terminal or a pipe might claim.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    options = parser.parse_args(arguments)
    try:
        status: int = options.run(options)
        sys.stdout.flush()
    except SettlementError as error:
        print(error, file=sys.stderr)
        if isinstance(error, DataError) and error.questions:
            print(how_to_answer(error.questions), file=sys.stderr)
        return 1
    except BrokenPipeError:
        # Whoever was reading, such as head, has had enough. Python would complain again as it closed the stream.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    return status
