"""The job that calculates a run."""

from foundation.events.history import record, text_hash
from foundation.jobs.kinds import Kind, Publish
from foundation.jobs.models import Job
from foundation.jobs.workspace import Workspace
from simulations.runs import calculator
from simulations.runs.models import Outcome, Result, Run


def _calculate(job: Job, workspace: Workspace) -> Publish:
    run = Run.objects.get(job=job)
    request = {
        "engine_version": run.engine_version,
        "baseline": run.baseline_books,
        "proposal": run.proposal_books,
        "tables": [
            (str(revision.pk), workspace.fetch(table.hash))
            for revision in run.revisions
            for table in revision.tables.all()
        ],
        "notes": [note for revision in run.revisions for note in revision.notes],
        "terms": run.terms.as_json(),
    }
    reply = workspace.ask(calculator.calculate, request)
    outcomes = [
        Outcome(**outcome | {"tables": {name: workspace.keep(file) for name, file in outcome["tables"].items()}})
        for outcome in reply.pop("outcomes")
    ]

    def publish() -> None:
        result = Result.objects.create(run=run, **reply)
        result.outcomes.add(*outcomes, bulk=False)
        hashes = [outcome.tables["values"] for outcome in outcomes]
        record("run.finished", run, by=None, sentence_hash=text_hash(result.sentence), values_hashes=hashes)

    return publish


def _failed(job: Job) -> None:
    record("run.failed", Run.objects.get(job=job), by=None)


CALCULATE = Kind("runs.calculate", work=_calculate, failed=_failed)
