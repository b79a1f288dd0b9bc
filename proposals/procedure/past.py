"""Entering a proposal that was raised elsewhere, with what became of it. Nothing here changes a Code."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone

from foundation.accounts.access import require_role
from foundation.accounts.models import Organisation, Role, User
from foundation.directory.organisations import create_organisation
from foundation.events.history import take_turn
from proposals.codes.models import Code, CodeVersion
from proposals.procedure.actions import perform
from proposals.procedure.case import Case
from proposals.procedure.steps.corrections import RECORD_PAST, has_only_a_past
from proposals.procedure.steps.dates import check_past
from proposals.procedure.steps.intake import VOTED, nothing_is_pending
from proposals.procedure.tables import table_of
from proposals.register.actions import enter_proposal, enter_version
from proposals.register.models import Proposal, Version
from proposals.register.states import State
from settlement.calendar import day_of, format_day, midnight


@dataclass(frozen=True, kw_only=True)
class Past:
    """What is known of a past proposal. `proposer` is a name, and `raises` the ID of another proposal."""

    code: Code
    title: str
    reference: str = ""
    type: str = ""
    proposer: str = ""
    received_on: date | None = None
    raises: str = ""
    known_outcome: str = ""
    is_example: bool = False

    cited_code_version: str = ""
    base: CodeVersion | None = None
    explanation: str = ""
    text: str = ""

    state: State = State.NOT_KNOWN
    happened_on: date | None = None
    summary: str = ""
    effective_at: datetime | None = None
    took_effect: bool = False

    def faults(self) -> Iterator[tuple[str, str]]:
        """Each fact that cannot be so, by its name, with the cure."""
        today, received_on = day_of(timezone.now()), self.received_on
        for name, day in (("received_on", received_on), ("happened_on", self.happened_on)):
            if day and day > today:
                yield name, f"{format_day(day)} has not come yet. Give the day on which it happened."
        if received_on and self.happened_on and self.happened_on < received_on:
            yield "happened_on", f"That is before it was received, on {format_day(received_on)}. Correct one of them."
        if self.state not in table_of(self.code)[RECORD_PAST].targets:
            yield "state", f"A past proposal to the {self.code} cannot be “{self.state.label}”. Give another status."
        if self.effective_at and self.state != State.APPROVED:
            yield "effective_at", "Only an approved proposal takes effect. Clear this, or change the status."
        elif self.effective_at and received_on and self.effective_at < midnight(received_on):
            yield "effective_at", f"That is before it was received, on {format_day(received_on)}. Correct one of them."
        if self.base and self.base.code_id != self.code.pk:
            yield "base", f"Choose a version of the {self.code}, or none."


@transaction.atomic
def enter_past(*, by: User, past: Past) -> Proposal:
    """Its first version is entered too, if anything is known of that."""
    require_role(by, Role.SECRETARIAT)
    take_turn()
    faults, raises = dict(past.faults()), held_as(past.raises)
    if held := held_as(past.reference):
        faults["reference"] = f"{held} is on the register already, as “{held.title}”."
    owners = Code.objects.filter(prefix__iexact=past.reference.partition("_")[0])
    if owners and past.code not in owners:
        faults["code"] = f"The ID {past.reference} belongs to the {owners[0]}. Correct the ID or the Code."
    if past.raises and not raises:
        faults["raises"] = f"No proposal has the ID {past.raises}. Enter that one first, or leave this empty."
    if faults:
        raise ValidationError(faults)
    proposal = enter_proposal(
        by=by,
        code=past.code,
        title=past.title,
        reference=past.reference,
        type=past.type,
        proposer=_organisation(past.proposer, by) if past.proposer else None,
        received_on=past.received_on,
        raises=raises,
        known_outcome=past.known_outcome,
        is_example=past.is_example,
    )
    form = {"cited_code_version": past.cited_code_version, "explanation": past.explanation, "text": past.text}
    if past.base or any(form.values()):
        enter_version(by=by, proposal=proposal, base=past.base, received_on=past.received_on, **form)
    if past.state != State.NOT_KNOWN or past.summary:
        day = past.happened_on or (past.received_on if past.state == State.RECEIVED and not past.summary else None)
        step = {"state": past.state, "happened_on": day, "summary": past.summary, "effective_at": past.effective_at}
        perform(RECORD_PAST, by=by, proposal=proposal, data=step | {"took_effect": past.took_effect})
    return proposal


@transaction.atomic
def enter_past_version(*, by: User, proposal: Proposal, received_on: date | None = None, **form: Any) -> Version:
    require_role(by, Role.SECRETARIAT)
    take_turn()
    case = Case(Proposal.objects.get(pk=proposal.pk), by)
    if obstacle := why_no_past_version(case):
        raise ValidationError(obstacle)
    if received_on:
        since = (case.version.received_on if case.version else None) or case.proposal.received_on
        try:
            check_past(received_on, case, since=since)
        except ValidationError as error:
            raise ValidationError({"received_on": error}) from None
    return enter_version(by=by, proposal=case.proposal, received_on=received_on, **form)


def why_no_past_version(case: Case) -> str | None:
    """The procedure acts on the newest version, so none may be slipped under a vote or decision made here."""
    proposal = case.proposal
    if not proposal.is_past:
        return f"{proposal} was raised here, so only its proposer can submit a version."
    is_revisable = proposal.state in table_of(case.code)["receive-version"].sources and proposal.state not in VOTED
    if case.version and not is_revisable and not has_only_a_past(case):
        return f"The procedure here has acted on {case.version}. Correct those steps before you enter another version."
    return nothing_is_pending(case)


def held_as(reference: str) -> Proposal | None:
    return Proposal.objects.filter(reference__iexact=reference).first() if reference else None


def name_key(name: str) -> str:
    """The same for two spellings of a name that differ only in case or spacing."""
    return " ".join(name.casefold().split())


def _organisation(name: str, by: User) -> Organisation:
    held = (each for each in Organisation.objects.all() if name_key(each.name) == name_key(name))
    try:
        return next(held, None) or create_organisation(name, by=by)
    except ValidationError as error:
        raise ValidationError({"proposer": error.messages}) from None
