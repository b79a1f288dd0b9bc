"""Report the faults in a Code, or in the Code with an amendment applied."""

import json
import sys
from argparse import ArgumentParser, Namespace

from settlement.language.findings import errors_among
from settlement.language.rules import load_rules
from settlement.wording import counted


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--code", required=True, help="a rule book's path, or tsc or cmc for a bundled Code")
    parser.add_argument("amendments", nargs="*", metavar="AMENDMENT", help="a rule book that amends the Code")
    parser.add_argument("--json", action="store_true", help="print the findings as a JSON list")


def run(options: Namespace) -> int:
    findings = load_rules(options.code, *options.amendments).findings
    errors = errors_among(findings)
    summary = f"{counted(len(errors), 'error')} and {counted(len(findings) - len(errors), 'warning')}."
    if options.json:
        print(json.dumps([finding.as_dict() for finding in findings], indent=2, ensure_ascii=False))
    else:
        print(*findings, sep="\n") if findings else print("No findings.")
    if findings and (errors or not options.json):
        sys.stdout.flush()
        print(summary, file=sys.stderr)
    return 1 if errors else 0
