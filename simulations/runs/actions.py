"""Each change that a person makes to a run."""

import json
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any, TypedDict
from uuid import uuid4

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction

from foundation.accounts.access import require_member
from foundation.accounts.models import User
from foundation.events.history import record, take_turn, text_hash
from foundation.jobs.models import Job
from foundation.jobs.queue import cancel, enqueue
from proposals.register.models import Proposal
from settlement import ENGINE_VERSION, LANGUAGE_VERSION, RuleBook
from settlement.scenarios.sharing import lines_for
from simulations.datasets.models import Revision
from simulations.runs.jobs import CALCULATE
from simulations.runs.models import Part, Run
from simulations.runs.plan import Plan
from simulations.scenarios.models import Scenario

_REUSABLE = (Job.State.WAITING, Job.State.RUNNING, Job.State.DONE)


class _Record(TypedDict):
    """The fields of a run that decide its result, besides the data."""

    baseline_books: list[dict[str, str]]
    proposal_books: list[dict[str, str]]
    stored_terms: dict[str, Any]
    engine_version: str
    language_version: str


def start_run(*, by: User, plan: Plan) -> Run:
    """Record all that decides the result, private to the user's organisation, and have a worker calculate it.

    If the organisation has the very same run already, finished or under way, that is given instead.
    """
    _require_access(by, plan)
    plan.check()
    plan.check_data()
    with transaction.atomic():
        take_turn()
        return _find_or_start(by, plan)


def identical_run(*, by: User, plan: Plan) -> Run | None:
    """Only the organisation's own, so that nobody learns what a rival has run."""
    return _reusable(
        by, proposal=plan.drafting.version.proposal, base=plan.drafting.base, fingerprint=_fingerprint(plan)
    )


@transaction.atomic
def repeat_run(*, by: User, run: Run, scenario: str) -> Run:
    """A run with another scenario and all else the same, even if its datasets have newer revisions."""
    take_turn()
    if not Run.objects.visible_to(by).contains(run):
        raise PermissionDenied("You may not see that run.")
    return _repeat(by, run, scenario)


@transaction.atomic
def cancel_run(*, by: User, run: Run) -> None:
    require_member(by, run.organisation)
    if not cancel(run.job):
        raise ValidationError("This run has already ended.", "not-offered")
    record("run.cancelled", run, by=by)


def _reusable(by: User, **same: object) -> Run | None:
    own = Run.objects.visible_to(by).filter(organisation=by.organisation, job__state__in=_REUSABLE)
    stopped = Part.objects.exclude(alone__job__state__in=_REUSABLE)
    return own.filter(**same).exclude(parts__in=stopped).first()


def _repeat(by: User, earlier: Run, scenario: str) -> Run:
    run = Run.objects.get(pk=earlier.pk)
    run.stored_terms, run.scenario_name = replace(earlier.terms, scenario=scenario).as_json(), ""
    run.fingerprint = _hash_of({name: getattr(run, name) for name in _Record.__annotations__}, earlier.revisions)
    if same := _reusable(by, proposal=run.proposal, base=run.base, fingerprint=run.fingerprint):
        return same
    alone = [part.alone for part in earlier.parts.all()]
    parts = [_repeat(by, each, lines_for(scenario, each.sides, among=earlier.sides)) for each in alone]
    run.id, run._state.adding = uuid4(), True
    run.organisation, run.created_by, run.job = by.organisation, by, enqueue(CALCULATE, by.organisation)
    run.save()
    return _completed(run, earlier.revisions, parts)


def _find_or_start(by: User, plan: Plan) -> Run:
    if run := identical_run(by=by, plan=plan):
        return run
    parts = [_find_or_start(by, each) for each in plan.parts]
    drafting, saved = plan.drafting, Scenario.objects.visible_to(by).filter(text=plan.terms.scenario).first()
    run = Run.objects.create(
        organisation=by.organisation,
        created_by=by,
        job=enqueue(CALCULATE, by.organisation),
        proposal=drafting.version.proposal,
        base=drafting.base,
        version=None if drafting.is_draft else drafting.version,
        reading=drafting.reading,
        against_version=plan.against.version if plan.against else None,
        against_reading=plan.against.reading if plan.against else None,
        cautions=plan.cautions,
        scenario_name=saved.name if saved else "",
        fingerprint=_fingerprint(plan),
        **_record_of(plan),
    )
    return _completed(run, plan.revisions, parts)


def _completed(run: Run, revisions: list[Revision], parts: list[Run]) -> Run:
    for position, revision in enumerate(revisions):
        run.inputs.create(position=position, revision=revision)
    for position, alone in enumerate(parts):
        run.parts.create(position=position, alone=alone)
    hashes = [revision.content_hash for revision in revisions]
    record("run.started", run, by=run.created_by, rules_hash=run.fingerprint, dataset_hashes=hashes)
    return run


def _record_of(plan: Plan) -> _Record:
    covers = {question.key: plan.terms.covers.get(question.key) for question in plan.questions}
    return {
        "baseline_books": _copies(plan.baseline_books),
        "proposal_books": _copies(plan.proposal_books),
        "stored_terms": replace(plan.terms, covers={key: each for key, each in covers.items() if each}).as_json(),
        "engine_version": str(ENGINE_VERSION),
        "language_version": str(LANGUAGE_VERSION),
    }


def _fingerprint(plan: Plan) -> str:
    return _hash_of(_record_of(plan), plan.revisions)


def _hash_of(deciding: Mapping[str, object], revisions: list[Revision]) -> str:
    return text_hash(json.dumps([deciding, [str(each.pk) for each in revisions]], sort_keys=True))


def _require_access(user: User, plan: Plan) -> None:
    proposals = Proposal.objects.visible_to(user)
    if not all(proposals.contains(each.version.proposal) for each in plan.draftings):
        raise PermissionDenied("You may not see that proposal.")
    if plan.drafting.is_draft and plan.drafting.version.proposal.proposer != user.organisation:
        raise PermissionDenied("Only its proposer may run a draft.")
    revisions = Revision.objects.visible_to(user)
    if not all(dataset.current and revisions.contains(dataset.current) for dataset in plan.datasets):
        raise PermissionDenied("A run can use only datasets that you may see, and that have been read.")


def _copies(books: Iterable[RuleBook]) -> list[dict[str, str]]:
    return [{"name": book.name, "text": book.text} for book in books]
