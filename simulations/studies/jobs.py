"""A study's jobs: one for each batch of points, and a last one that joins them."""

from functools import partial
from itertools import pairwise
from math import ceil

from foundation.events.history import record, take_turn
from foundation.jobs.child import Message, RefusalError
from foundation.jobs.kinds import Kind, Publish
from foundation.jobs.lanes import STUDIES
from foundation.jobs.models import Job
from foundation.jobs.queue import enqueue
from foundation.jobs.workspace import Workspace
from foundation.logs import also_under
from simulations.runs.jobs import recipe_of
from simulations.studies import calculator
from simulations.studies.models import Batch, Conclusion, Study

# Each batch reads and binds the data, which costs as much as several points. But others wait for its place meanwhile.
LARGEST_BATCH = 50
# Each batch that ends puts the next at the back of the queue, behind whatever was started in the meantime.
BATCHES_AT_ONCE = 2


def release(study: Study) -> None:
    """Queue what is next. The caller holds the history's lock, so two batches that end together take turns."""
    batches = list(study.batches.all())
    unfinished, first = sum(not batch.points_hash for batch in batches), batches[-1].end if batches else 0
    ends = [end for end in _ends_of_batches(len(study.design)) if end > first]
    for start, end in pairwise([first, *ends[: max(BATCHES_AT_ONCE - unfinished, 0)]]):
        study.batches.create(first=start, end=end, job=enqueue(EXPLORE, study.organisation))
    if not unfinished and not ends:
        study.last_job = enqueue(CONCLUDE, study.organisation)
        study.save(update_fields=["last_job"])


def _ends_of_batches(points: int) -> list[int]:
    """They are of one size and come in whole rounds, so that no worker is left to do the last alone.

    A few points are not worth reading the data twice.
    """
    rounds = ceil(points / (BATCHES_AT_ONCE * LARGEST_BATCH))
    count = 1 if points <= LARGEST_BATCH // 4 else rounds * BATCHES_AT_ONCE
    return [points * number // count for number in range(1, count + 1)]


def end(study: Study, state: Study.State, failure: str = "") -> bool:
    """Only the first ending counts."""
    take_turn()
    return bool(Study.objects.under_way().filter(pk=study.pk).update(state=state, failure=failure))


def _explore(job: Job, workspace: Workspace) -> Publish:
    batch = Batch.objects.get(job=job)
    study = batch.study
    also_under(run=study.run_id, study=study.pk)
    if study.has_ended:
        raise RefusalError("Its study has ended.")
    request: Message = recipe_of(study.run) | {"design": study.stored_design, "numbers": (batch.first, batch.end)}
    for _, digest in request["tables"]:
        workspace.fetch(digest)
    batch.points_hash = workspace.keep(workspace.ask(calculator.explore, request)["file"])

    def publish() -> None:
        take_turn()
        batch.save(update_fields=["points_hash"])
        if Study.objects.under_way().contains(study):
            release(study)

    return publish


def _conclude(job: Job, workspace: Workspace) -> Publish:
    study = Study.objects.get(last_job=job)
    also_under(run=study.run_id, study=study.pk)
    request = {
        "baseline": study.run.baseline_books,
        "proposal": study.run.proposal_books,
        "scenario": study.run.terms.scenario,
        "design": study.stored_design,
        "batches": [workspace.fetch(batch.points_hash) for batch in study.batches.all()],
    }
    reply = workspace.ask(calculator.conclude, request)
    findings_hash = workspace.keep(reply["file"])

    def publish() -> None:
        if end(study, Study.State.DONE):
            Conclusion.objects.create(study=study, sentence=reply["sentence"], findings_hash=findings_hash)
            record("study.finished", study, by=None, findings_hash=findings_hash)

    return publish


def _failed(job: Job) -> None:
    study = Study.objects.filter(last_job=job).first() or Batch.objects.get(job=job).study
    if end(study, Study.State.FAILED, Job.objects.get(pk=job.pk).failure):
        record("study.failed", study, by=None)


# A job that fails ends its study, and the other batches with it, so it cannot be tried again by itself.
_part = partial(Kind, failed=_failed, label="Part of a study", lane=STUDIES, may_retry=lambda job: False)
EXPLORE = _part("studies.explore", work=_explore)
CONCLUDE = _part("studies.conclude", work=_conclude)
