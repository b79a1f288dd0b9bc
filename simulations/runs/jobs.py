"""The job that calculates a run."""

from foundation.events.history import record, text_hash
from foundation.jobs.child import Message
from foundation.jobs.kinds import Kind, Publish
from foundation.jobs.models import Job
from foundation.jobs.workspace import Workspace
from foundation.logs import also_under
from simulations.runs import calculator
from simulations.runs.models import Result, Run


def recipe_of(run: Run) -> Message:
    """All that decides a run's result, as JSON. `calculator.ingredients` reads it."""
    return {
        "engine_version": run.engine_version,
        "baseline": run.baseline_books,
        "proposal": run.proposal_books,
        "tables": [[str(revision.pk), table.hash] for revision in run.revisions for table in revision.tables.all()],
        "notes": [note for revision in run.revisions for note in revision.notes],
        "terms": run.terms.as_json(),
    }


def _calculate(job: Job, workspace: Workspace) -> Publish:
    run = Run.objects.get(job=job)
    also_under(run=run.pk)
    recipe = recipe_of(run)
    for _, digest in recipe["tables"]:
        workspace.fetch(digest)
    findings = workspace.ask(calculator.calculate, recipe)
    findings["caveats"] = [*run.cautions, *findings["caveats"]]
    for outcome in findings["outcomes"]:
        outcome["tables"] = {name: workspace.keep(file) for name, file in outcome["tables"].items()}

    def publish() -> None:
        result = Result.objects.create(run=run, stored_findings=findings)
        hashes = [outcome.tables["values"] for outcome in result.findings.outcomes]
        record("run.finished", run, by=None, sentence_hash=text_hash(result.sentence), values_hashes=hashes)

    return publish


def _failed(job: Job) -> None:
    record("run.failed", Run.objects.get(job=job), by=None)


CALCULATE = Kind("runs.calculate", work=_calculate, failed=_failed, label="Calculating a run")
