"""Each change that a person makes to a run."""

import json
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from django.core.exceptions import PermissionDenied
from django.db import transaction

from foundation.accounts.models import User
from foundation.events.history import record, take_turn, text_hash
from foundation.jobs.models import Job
from foundation.jobs.queue import enqueue
from proposals.register.models import Proposal
from settlement import ENGINE_VERSION, LANGUAGE_VERSION, RuleBook
from simulations.datasets.models import Revision
from simulations.runs.jobs import CALCULATE
from simulations.runs.models import Part, Run
from simulations.runs.plan import Plan
from simulations.scenarios.models import Scenario

_REUSABLE = (Job.State.WAITING, Job.State.RUNNING, Job.State.DONE)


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
    own = Run.objects.visible_to(by).filter(organisation=by.organisation, job__state__in=_REUSABLE)
    same = own.filter(proposal=plan.drafting.version.proposal, base=plan.drafting.base, fingerprint=_fingerprint(plan))
    stopped = Part.objects.exclude(alone__job__state__in=_REUSABLE)
    return same.exclude(parts__in=stopped).first()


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
    for position, revision in enumerate(plan.revisions):
        run.inputs.create(position=position, revision=revision)
    for position, alone in enumerate(parts):
        run.parts.create(position=position, alone=alone)
    hashes = [revision.content_hash for revision in plan.revisions]
    record("run.started", run, by=by, rules_hash=run.fingerprint, dataset_hashes=hashes)
    return run


def _record_of(plan: Plan) -> dict[str, Any]:
    """All that decides a result, besides the data."""
    covers = {question.key: plan.terms.covers.get(question.key) for question in plan.questions}
    return {
        "baseline_books": _copies(plan.baseline_books),
        "proposal_books": _copies(plan.proposal_books),
        "stored_terms": replace(plan.terms, covers={key: each for key, each in covers.items() if each}).as_json(),
        "engine_version": str(ENGINE_VERSION),
        "language_version": str(LANGUAGE_VERSION),
    }


def _fingerprint(plan: Plan) -> str:
    return text_hash(json.dumps([_record_of(plan), [str(each.pk) for each in plan.revisions]], sort_keys=True))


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
