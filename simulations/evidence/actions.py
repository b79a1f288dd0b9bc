"""Previewing, publishing and withdrawing evidence."""

import json
from dataclasses import asdict, dataclass

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction

from foundation.accounts.access import require_member
from foundation.accounts.models import User
from foundation.events.history import Detail as EventDetail
from foundation.events.history import take_turn, text_hash
from proposals.register import history
from settlement.wording import listed
from simulations.evidence.choices import Choices
from simulations.evidence.disclosure import warnings_of
from simulations.evidence.models import Evidence, Withdrawal
from simulations.evidence.owners import participants_in
from simulations.evidence.redaction import copy_of
from simulations.evidence.studies import publishable_studies
from simulations.runs.jobs import recipe_of
from simulations.runs.models import Run
from simulations.runs.showing import Detail


@dataclass(frozen=True)
class Preview:
    """Publishing takes its `token`, which no longer fits once a choice or a warning has changed."""

    warnings: list[str]
    token: str


def require_publishable(by: User, run: Run) -> None:
    require_member(by, run.organisation)
    if not run.job.is_done:
        raise ValidationError("Only a run with a result can be published.", "not-offered")
    if run.version is None:
        raise ValidationError("This run is of a draft. Run it again once the draft has become a version.")
    # Even a total is no safer than its data: a reading or a scenario can make it equal to any one input.
    private = [each.dataset for each in run.revisions if not each.is_public]
    if borrowed := [each for each in private if each.organisation != run.organisation]:
        names = listed(f"“{each}”" for each in borrowed)
        owners = listed(dict.fromkeys(str(each.organisation) for each in borrowed))
        raise ValidationError(
            f"This run uses {names}, which you may run on but not reveal, and even a total can reveal an input. "
            f"Ask {owners} to run it and publish the result, or to make the data public."
        )


def require_manager(by: User, evidence: Evidence) -> None:
    if not evidence.is_managed_by(by):
        raise PermissionDenied(f"Only {evidence.organisation} or the Secretariat may do this.")


def preview_evidence(*, by: User, run: Run, choices: Choices) -> Preview:
    require_publishable(by, run)
    if not set(choices.studies) <= {str(each.pk) for each in publishable_studies(run)}:
        raise ValidationError("Only a finished study of this run can be published with it.")
    warnings = warnings_of(run, choices)
    return Preview(warnings, _hash([str(run.pk), asdict(choices), warnings]))


@transaction.atomic
def publish_evidence(*, by: User, run: Run, choices: Choices, previewed: str) -> Evidence:
    """`previewed` is the token of the preview that the publisher saw."""
    take_turn()
    run = Run.objects.for_listing().get(pk=run.pk)
    if preview_evidence(by=by, run=run, choices=choices).token != previewed:
        raise ValidationError("This is not what you previewed. Read the new preview, and then publish.", "stale")
    if run.evidence.standing().filter(**asdict(choices)).exists():
        raise ValidationError("This run is already published in just this way.", "not-offered")
    evidence = Evidence(
        run=run,
        organisation=run.organisation,
        published_by=by,
        base=run.base,
        version=run.version,
        reading=run.reading,
        is_against_the_code=Run.objects.plain().contains(run),
        conditions=_hash({name: part for name, part in recipe_of(run).items() if name != "proposal"}),
        participants=participants_in(run.result.findings) if choices.detail == Detail.OWN else [],
        **asdict(choices),
    )
    evidence.full_clean(exclude=["reading", "participants", "studies"])
    evidence.save()
    copies = {each: copy_of(run, each, choices) for each in choices.details}
    for detail, content in copies.items():
        evidence.copies.create(detail=detail, content=content)
    _tell(evidence, "published", by=by, note=choices.title, copy_hashes=[_hash(each) for each in copies.values()])
    return evidence


@transaction.atomic
def withdraw_evidence(*, by: User, evidence: Evidence, reason: str, seals: bool = False) -> None:
    """It stays on the record, marked with the reason. `seals` also closes its figures, where they reveal too much."""
    require_manager(by, evidence)
    take_turn()
    evidence.refresh_from_db()
    if evidence.is_sealed or (evidence.is_withdrawn and not seals):
        raise ValidationError("This evidence has already been withdrawn.", "not-offered")
    withdrawal = Withdrawal(evidence=evidence, organisation=by.organisation, by=by, reason=reason.strip(), seals=seals)
    withdrawal.full_clean()
    withdrawal.save()
    _tell(evidence, "withdrawn", by=by, note=withdrawal.reason, seals=seals)


def _tell(evidence: Evidence, what: str, *, by: User, note: str, **details: EventDetail) -> None:
    """Emails and feeds quote events, so these hold nothing of the result."""
    history.tell(
        f"evidence.{what}",
        evidence.version.proposal,
        f"Evidence on version {evidence.version.number} {what}",
        by=by,
        at=None,
        note=note,
        audience=history.Audience.EVERYONE if evidence.is_public else history.Audience.DECIDERS,
        evidence=str(evidence.pk),
        **details,
    )


def _hash(value: object) -> str:
    return text_hash(json.dumps(value, sort_keys=True))
