"""Each change that a person makes to a run."""

import json
from collections.abc import Iterable
from dataclasses import replace

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.utils import timezone

from foundation.accounts.access import require_member
from foundation.accounts.models import User
from foundation.events.history import record, text_hash
from foundation.jobs.queue import enqueue
from proposals.register.models import Proposal
from settlement import ENGINE_VERSION, LANGUAGE_VERSION, RuleBook
from settlement.wording import listed
from simulations.datasets.models import Revision
from simulations.runs.jobs import CALCULATE
from simulations.runs.models import Run, Scenario
from simulations.runs.plan import Plan


def start_run(*, by: User, plan: Plan) -> Run:
    """Record all that decides the result, private to the user's organisation, and have a worker calculate it."""
    _require_access(by, plan)
    plan.check()
    plan.check_data()
    covers = {question.key: plan.terms.covers[question.key] for question in plan.questions}
    scenario, terms = plan.terms.scenario, replace(plan.terms, scenario="", covers=covers).as_json()
    with transaction.atomic():
        run = Run.objects.create(
            organisation=by.organisation,
            created_by=by,
            job=enqueue(CALCULATE, by.organisation),
            base=plan.drafting.base,
            version=plan.drafting.version,
            reading=plan.drafting.reading,
            against_version=plan.against.version if plan.against else None,
            against_reading=plan.against.reading if plan.against else None,
            baseline_books=_copies(plan.baseline_books),
            proposal_books=_copies(plan.drafting.books),
            scenario=Scenario.objects.create(organisation=by.organisation, text=scenario) if scenario else None,
            stored_terms=terms,
            engine_version=str(ENGINE_VERSION),
            language_version=str(LANGUAGE_VERSION),
        )
        for position, revision in enumerate(plan.revisions):
            run.inputs.create(position=position, revision=revision)
        hashes = [revision.content_hash for revision in plan.revisions]
        rules = json.dumps([run.baseline_books, run.proposal_books, scenario, terms], sort_keys=True)
        record("run.started", run, by=by, rules_hash=text_hash(rules), dataset_hashes=hashes)
    return run


@transaction.atomic
def publish_run(*, by: User, run: Run) -> None:
    """Let anyone read a result in full. Its data must be public already, since a result can reveal any input."""
    require_member(by, run.organisation)
    run = Run.objects.get(pk=run.pk)
    if not run.job.is_done:
        raise ValidationError("Only a run with a result can be made public.")
    if private := run.private_datasets:
        names = listed(f"“{dataset}”" for dataset in private)
        raise ValidationError(f"This result would reveal private data. Make {names} public first.")
    if Run.objects.filter(pk=run.pk, published_at=None).update(published_at=timezone.now()):
        record("run.published", run, by=by)


@transaction.atomic
def withdraw_run(*, by: User, run: Run) -> None:
    require_member(by, run.organisation)
    if Run.objects.filter(pk=run.pk).exclude(published_at=None).update(published_at=None):
        record("run.withdrawn", run, by=by)


def _require_access(user: User, plan: Plan) -> None:
    proposals = Proposal.objects.visible_to(user)
    if not all(proposals.contains(each.version.proposal) for each in (plan.drafting, plan.against) if each):
        raise PermissionDenied("You may not see that proposal.")
    revisions = Revision.objects.visible_to(user)
    if not all(dataset.current and revisions.contains(dataset.current) for dataset in plan.datasets):
        raise PermissionDenied("A run can use only datasets that you may see, and that have been read.")


def _copies(books: Iterable[RuleBook]) -> list[dict[str, str]]:
    return [{"name": book.name, "text": book.text} for book in books]
