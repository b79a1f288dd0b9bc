"""Making a transition, and undoing one that was entered by mistake. Pages and the API go through these alone."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.utils import timezone

from foundation.accounts.models import User
from foundation.events.history import take_turn
from proposals.codes.models import CodeVersion
from proposals.committee.history import require_reason
from proposals.committee.models import AgendaItem
from proposals.procedure.case import Case, Party
from proposals.procedure.models import Correction, Step
from proposals.procedure.tables import table_of
from proposals.procedure.transition import Done, StepForm, Transition
from proposals.register.history import NOT_KNOWN, tell
from proposals.register.models import Proposal
from proposals.register.states import AT_A_MEETING, State


@dataclass(frozen=True)
class Offer:
    """A transition that the reader may make, once nothing is `unmet`."""

    transition: Transition
    unmet: tuple[str, ...]


class NotOfferedError(ValidationError):
    """A transition that the user's role allows, but the proposal does not as it now stands."""

    def __init__(self, *reasons: str) -> None:
        super().__init__([ValidationError(reason, code="not-offered") for reason in reasons])


class FormError(ValidationError):
    """What was given for a transition is at fault. `form` has the errors, by field, and all that was typed."""

    def __init__(self, form: StepForm) -> None:
        super().__init__(form.errors.as_data())
        self.form = form


def offers(case: Case) -> list[Offer]:
    return [Offer(each, tuple(each.unmet(case))) for each in table_of(case.code).values() if each.is_offered(case)]


def offered(case: Case, name: str) -> Transition:
    """The transition, if the reader may make it now."""
    transition, proposal = table_of(case.code).get(name), case.proposal
    if not Proposal.objects.visible_to(case.reader).contains(proposal):
        raise PermissionDenied
    if transition is None:
        raise NotOfferedError(f"The {case.code} has no such step.")
    if not case.parties & transition.who:
        raise PermissionDenied(f"Only {transition.who.words} may do this.")
    if not transition.is_offered(case):
        raise NotOfferedError(
            f"“{transition.label}” is not open now. The status of {proposal} is {proposal.status_label}."
        )
    if unmet := list(transition.unmet(case)):
        raise NotOfferedError(*unmet)
    return transition


def perform(
    name: str,
    *,
    by: User,
    proposal: Proposal,
    data: Mapping[str, Any] | None = None,
    files: Any = None,
    seen: str | None = None,
    now: datetime | None = None,
) -> Done:
    """Make a transition, and bring `proposal` up to date. `seen` is its `standing` when the user chose to."""
    with transaction.atomic():
        take_turn()
        case = Case(Proposal.objects.select_related("code", "proposer").get(pk=proposal.pk), by, now or timezone.now())
        transition = offered(case, name)
        form = transition.form(case, data or {}, files)
        if seen not in (None, standing(case)):
            form.add_error(None, f"{proposal} has moved on since you opened this page. Check it, then try again.")
        if not form.is_valid():
            raise FormError(form)
        try:
            done = _make(transition, form, case, by)
        except ValidationError as error:
            form.add_error(None, error)
            raise FormError(form) from error
    proposal.refresh_from_db()
    return done


def standing(case: Case) -> str:
    """Changes whenever a step is made or corrected, or a version is submitted."""
    return (
        f"{case.last_step and case.last_step.number}.{case.version and case.version.number}.{case.proposal.pending_id}"
    )


def correctable(case: Case) -> Step | None:
    """The last step, if it can be undone, by a reader who could have made it."""
    step = case.last_step
    transition = table_of(case.code).get(step.transition) if step else None
    if transition is None or not transition.form.can_be_undone:
        return None
    return step if case.parties & transition.who & ~Party.PROPOSER else None


def in_force_by_last_step(case: Case) -> CodeVersion | None:
    """The Code version that undoing the last step would annul, if it has come into force."""
    return case.code_version if case.proposal.is_effective else None


@transaction.atomic
def correct(*, by: User, step: Step, reason: str, changes_the_past: bool = False) -> None:
    """Undo a proposal's last step, which stays in the history. Undoing what is in force must be meant."""
    take_turn()
    case = Case(Proposal.objects.get(pk=step.proposal_id), by)
    if step != case.last_step:
        raise ValidationError(
            "Only the last step can be corrected, and this is no longer that. Correct the later ones first."
        )
    if step != correctable(case):
        raise PermissionDenied("You may not correct this step.")
    require_reason(reason, "Say why the entry was mistaken.")
    if step.item and step.item.meeting.cancelled_at and step.source in AT_A_MEETING:
        raise ValidationError(f"This would put it back on the agenda of {step.item.meeting}, which is cancelled.")
    if in_force_by_last_step(case) and not changes_the_past:
        raise ValidationError("Its change is in force. Confirm that the Code is to show it as never having been.")
    Correction.objects.create(step=step, reason=reason)
    for field in Proposal._meta.fields:
        if field.attname in step.before:
            setattr(case.proposal, field.attname, field.to_python(step.before[field.attname]))
    case.proposal.save()
    AgendaItem.objects.filter(steps=step).update(outcome="")
    table_of(case.code)[step.transition].form.undo(step, Case(case.proposal, by), by)
    summary = f"Corrected the record by undoing “{step.summary}”"
    tell("step.corrected", case.proposal, summary, by=by, note=reason, corrects=str(step.pk))


def _make(transition: Transition, form: StepForm, case: Case, by: User) -> Done:
    """Carries out a valid form, and writes its step and its event."""
    proposal, item, source = case.proposal, case.item, State(case.proposal.state)
    before = _snapshot(proposal)
    done = form.apply()
    target = done.to or (transition.targets[0] if len(transition.targets) == 1 else source)
    assert target in (transition.targets or [source])
    proposal.due_on = done.due_on or (proposal.due_on if target == source else None)
    proposal.state = target
    proposal.save()
    if item and target not in AT_A_MEETING and not item.is_removed:
        # The record of a workshop outlasts the wait that follows it.
        item.outcome = "Discussed" if target == State.AWAITING_TIMETABLE else str(target.label)
        item.save()

    details = dict(done.details)
    if not transition.aside:
        after = _snapshot(proposal)
        step = proposal.steps.create(
            number=proposal.steps.count() + 1,
            transition=transition.name,
            source=source,
            target=target,
            summary=done.summary,
            note=done.note,
            by=by,
            happened_at=None if done.at is NOT_KNOWN else done.at if isinstance(done.at, datetime) else case.now,
            before={name: value for name, value in before.items() if value != after[name]},
            **{"version": case.version, "item": item} | done.records,
        )
        details |= {"step": str(step.pk), "state": target.value}
    if done.audience:
        kind = f"proposal.{transition.name}"
        tell(
            kind,
            proposal,
            done.summary,
            by=by,
            at=done.at or case.now,
            note=done.note,
            audience=done.audience,
            **details,
        )
    return done


def _snapshot(proposal: Proposal) -> dict[str, str | None]:
    return {
        field.attname: None if field.value_from_object(proposal) is None else field.value_to_string(proposal)
        for field in Proposal._meta.fields
    }
