"""The child processes that calculate a study's batches, and join them."""

import json
from dataclasses import asdict
from decimal import Decimal
from pathlib import Path

from foundation.heap import keeping_freed_memory
from foundation.jobs.child import Message, RefusalError, report_progress
from settlement import ENGINE_VERSION
from settlement.studies import findings, turns
from settlement.studies.bench import Bench, Point
from settlement.studies.parameters import Setting
from settlement.studies.sentences import sentence
from settlement.studies.storing import from_json
from simulations.runs.calculator import ingredients, rules_from

_ANSWER = "answer.json"


def explore(request: Message) -> Message:
    if request["engine_version"] != str(ENGINE_VERSION):
        raise RefusalError("Moddesk was upgraded during this study. Run its central case again, and vary that.")
    baseline, proposal, data, terms = ingredients(request, Path.cwd())
    arguments = terms.arguments
    bench = Bench(
        from_json(request["design"]), Setting(baseline, proposal, arguments.pop("scenario")), data, **arguments
    )
    with keeping_freed_memory():
        points = turns.explore(bench, range(*request["numbers"]), report_progress)
    Path(_ANSWER).write_text(json.dumps(list(map(asdict, points)), default=str, allow_nan=False))
    return {"file": _ANSWER}


def conclude(request: Message) -> Message:
    setting = Setting(rules_from(request["baseline"]), rules_from(request["proposal"]), request["scenario"])
    points = [_point(each) for file in request["batches"] for each in json.loads(Path(file).read_bytes())]
    found = findings.conclude(from_json(request["design"]), setting, points)
    Path(_ANSWER).write_text(json.dumps(found, allow_nan=False))
    return {"file": _ANSWER, "sentence": sentence(found)}


def _point(stored: Message) -> Point:
    totals: Message = {side: Decimal(stored[side]) for side in ("baseline", "proposal", "difference")}
    totals["values"] = tuple(map(Decimal, stored["values"]))
    return Point(**stored | totals)
