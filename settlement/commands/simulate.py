"""Run an amendment on data, and say who gains and who pays."""

import json
import shlex
import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import Any

from settlement.commands.report import as_json, as_text
from settlement.data.files import load_for_rules
from settlement.engine.comparison import compare, values_and_doubts
from settlement.engine.gaps import GapsError
from settlement.engine.run import Run
from settlement.errors import SettlementError
from settlement.export import to_csv
from settlement.language.findings import RulesError
from settlement.language.rulebook import RuleBook
from settlement.language.rules import load_rules


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("--code", required=True, help="a rule book's path, or tsc or cmc for a bundled Code")
    add("--amendment", action="append", default=[], metavar="FILE", help="several apply in order")
    add("--against", metavar="FILE", help="compare with the Code with this amendment, and not with the Code alone")
    add("--data", required=True, action="extend", nargs="+", metavar="PATH", help="CSV, Parquet, folders or zips")
    add("--mapping", metavar="FILE", help="a JSON file of answers about the data's columns and times")
    add("--scenario", metavar="FILE", help="a text file of scenario lines, which apply before any --set")
    add("--set", action="append", default=[], metavar="FORMULA", help="a scenario line; several apply in order")
    add("--from", dest="from_day", metavar="DAY", help="the first day to report, such as 2024-10-27")
    add("--to", dest="to_day", metavar="DAY", help="the last day to report")
    add("--cut", nargs=2, metavar=("START", "END"), help="drop the data before START, and from END on")
    add("--participant", action="append", default=[], metavar="NAME", help="report only these participants")
    add("--unit", action="append", default=[], metavar="NAME", help="report only these units, of any kind")
    add("--constant", action="append", default=[], metavar="INPUT=VALUE", help="assume it where the data lacks it")
    add("--allow-gaps", action="store_true", help="leave missing values out of both totals")
    output = parser.add_mutually_exclusive_group()
    output.add_argument("--json", action="store_true", help="print the result as JSON")
    output.add_argument("--show", metavar="VARIABLE", help="print every value of a variable as CSV")


def _scenario_in(path: str | None) -> list[str]:
    try:
        return [Path(path).read_text("utf-8-sig")] if path is not None else []
    except OSError as error:
        raise SettlementError(f"{path} cannot be opened: {error.strerror}. Check its name and folder.") from None
    except UnicodeDecodeError:
        raise SettlementError(f"{path} is not UTF-8 text. Save it again in that encoding.") from None


def run(options: Namespace) -> int:
    code = RuleBook.read(options.code)
    baseline = load_rules(code, *filter(None, [options.against]))
    proposal = load_rules(code, *options.amendment)
    if errors := (*baseline.errors, *proposal.errors):
        raise RulesError(errors)
    inputs = baseline, proposal, load_for_rules(options.data, (baseline, proposal), mapping=options.mapping)
    choices: dict[str, Any] = {
        "scenario": [*_scenario_in(options.scenario), *options.set],
        "from_day": options.from_day,
        "to_day": options.to_day,
        "cut": options.cut,
        "participants": options.participant,
        "units": options.unit,
        "constants": {name.strip(): value for name, _, value in (each.partition("=") for each in options.constant)},
    }
    if options.show is not None:
        days, whose = (options.from_day, options.to_day), (options.participant, options.unit)
        shown = Run(*inputs, choices["scenario"], days, options.cut, chosen=whose, constants=choices["constants"])
        values, doubts = values_and_doubts(options.show, shown)
        sys.stdout.write(to_csv(values))
        sys.stderr.writelines(f"{doubt}\n" for doubt in doubts)
        return 0
    try:
        comparison = compare(*inputs, **choices, allow_gaps=options.allow_gaps)
    except GapsError as error:
        chosen = [f"--participant {shlex.quote(name)}" for name in error.participants]
        chosen += [f"--unit {shlex.quote(name)}" for name in error.units]
        flags = [" ".join(chosen)] if chosen else []
        flags += [] if options.allow_gaps or error.is_total else ["--allow-gaps"]
        flags += [f"--cut {' '.join(error.cut)}"] if error.cut else []
        raise GapsError("\n".join([str(error), *(f"Option: {flag}" for flag in flags)]), error.cut) from None
    print(json.dumps(as_json(comparison), indent=2, ensure_ascii=False) if options.json else as_text(comparison))
    return 0
