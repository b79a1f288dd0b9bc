"""Asking for a scenario, and each way of answering."""

from collections.abc import Iterator, Sequence
from uuid import UUID

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from foundation.accounts.access import has_role, require_member
from foundation.accounts.models import Organisation, Reader, User
from foundation.accounts.waiting import Waiting
from foundation.events.history import record, take_turn, text_hash
from foundation.prepared import prepared
from proposals.register.drafting import Drafting, draftings_of
from proposals.register.history import DECIDING_ROLES
from proposals.register.models import Proposal
from settlement.wording import listed
from simulations.asking.models import LONGEST_REASON, ScenarioRequest
from simulations.datasets.models import Dataset
from simulations.runs.actions import start_run
from simulations.runs.models import Run
from simulations.runs.plan import Plan
from simulations.runs.terms import Terms
from simulations.scenarios.models import LONGEST_TEXT, tidied


def may_ask(reader: Reader, proposal: Proposal) -> bool:
    """Those who decide on a published proposal, and its proposer."""
    is_proposer = isinstance(reader, User) and reader.organisation_id == proposal.proposer_id
    return proposal.published_at is not None and (is_proposer or has_role(reader, *DECIDING_ROLES))


def require_asker(by: User, proposal: Proposal) -> None:
    if not may_ask(by, proposal):
        raise PermissionDenied("Only the proposer, the Committee, its Secretariat and the regulators may ask.")


def data_for(user: User) -> QuerySet[Dataset]:
    """What an owner may answer with. A result on data that is only shared with it could not be published."""
    visible = Dataset.objects.visible_to(user).ready()
    return visible.filter(organisation=user.organisation) | visible.exclude(published_at=None)


def owners_for(user: User) -> QuerySet[Organisation]:
    """All who could answer. Listing only those who hold data would tell who does."""
    return Organisation.objects.filter(users__is_active=True).exclude(pk=user.organisation_id).distinct()


@transaction.atomic
def ask_for_scenario(
    *, by: User, owner: Organisation, drafting: Drafting, scenario: str, reason: str
) -> ScenarioRequest:
    require_asker(by, drafting.version.proposal)
    if drafting not in draftings_of(drafting.version.proposal):
        raise ValidationError({"drafting": "Choose one of this proposal's versions or readings."})
    if not owners_for(by).contains(owner):
        raise ValidationError({"owner": "Choose another organisation, which has an account here."})
    if len(scenario) > LONGEST_TEXT:
        raise ValidationError({"scenario": f"A scenario may have at most {LONGEST_TEXT:,} characters."})
    scenario, reason = tidied(scenario), _reason(reason)
    Plan(drafting=drafting, datasets=[], terms=Terms(scenario=scenario)).check()
    what = {"owner": owner, "version": drafting.version, "reading": drafting.reading, "scenario": scenario}
    take_turn()
    if ScenarioRequest.objects.filter(asker=by.organisation, ending="", **what).exists():
        raise ValidationError(f"{by.organisation} has already asked {owner} for this. It is listed under Runs.")
    request = ScenarioRequest.objects.create(asker=by.organisation, asked_by=by, reason=reason, **what)
    record("request.asked", request, by=by, scenario_hash=text_hash(scenario), reason_hash=text_hash(reason))
    return request


def plan_for(request: ScenarioRequest, datasets: Sequence[Dataset]) -> Plan:
    return Plan(drafting=request.drafting, datasets=datasets, terms=Terms(scenario=request.scenario))


def run_request(*, by: User, request: ScenarioRequest, datasets: Sequence[Dataset]) -> Run:
    """The run is the owner's like any other. The asker hears nothing until it is published."""
    require_member(by, request.owner)
    _still_open(request)
    if borrowed := [f"“{each}”" for each in datasets if not data_for(by).contains(each)]:
        cure = "Choose your organisation's own data, or data that is public."
        raise ValidationError({"datasets": f"You could not publish a result on {listed(borrowed)}. {cure}"})
    return start_run(by=by, plan=plan_for(request, datasets))


@transaction.atomic
def decline_request(*, by: User, request: ScenarioRequest, reason: str) -> None:
    require_member(by, request.owner)
    _end(request, ScenarioRequest.Ending.DECLINED, by=by, refusal=_reason(reason))


@transaction.atomic
def withdraw_request(*, by: User, request: ScenarioRequest) -> None:
    require_member(by, request.asker)
    _end(request, ScenarioRequest.Ending.WITHDRAWN, by=by)


def waiting_for(user: User) -> Iterator[Waiting]:
    for request in _unended(user.organisation_id):
        if request.is_open:
            has_result = any(run.job.is_done for run in request.runs_for(user))
            task = "Publish the scenario’s result, or decline" if has_result else "Run a scenario, or decline"
            yield Waiting(task=task, about=f"{request.drafting}, for {request.asker}", url=request.get_absolute_url())


@prepared
def _unended(owner: UUID) -> QuerySet[ScenarioRequest]:
    return ScenarioRequest.objects.filter(owner=owner, ending="").for_listing()


def _end(request: ScenarioRequest, ending: str, *, by: User, refusal: str = "") -> None:
    take_turn()
    request = _still_open(request)
    request.ending, request.ended_at, request.refusal = ending, timezone.now(), refusal
    request.save()
    record(f"request.{ending}", request, by=by, reason_hash=text_hash(refusal))


def _still_open(request: ScenarioRequest) -> ScenarioRequest:
    request = ScenarioRequest.objects.get(pk=request.pk)
    if not request.is_open:
        raise ValidationError(f"This request has already been {request.ending or 'answered'}.", "not-offered")
    return request


def _reason(text: str) -> str:
    if not 0 < len(text.strip()) <= LONGEST_REASON or "\0" in text:
        raise ValidationError({"reason": f"Give a reason, in at most {LONGEST_REASON:,} characters."})
    return text.strip()
