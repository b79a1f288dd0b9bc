"""Submitting, receiving and withdrawing."""

import re
from datetime import date

from dateutil.relativedelta import relativedelta
from django import forms

from foundation.accounts.models import User
from proposals.codes.fields import Day, Prose
from proposals.committee.models import Motion
from proposals.procedure.case import Case
from proposals.procedure.models import Consultation, Step
from proposals.procedure.steps.dates import check_past, moment_on
from proposals.procedure.transition import Done, StepForm
from proposals.register.drafts import lacking, open_draft, start_draft
from proposals.register.history import Audience
from proposals.register.models import Proposal, Type, Version
from proposals.register.states import State
from proposals.register.versions import add_version, fields_of, fingerprint
from settlement.calendar import day_of

VOTED = (State.RECOMMENDED, State.NOT_RECOMMENDED, State.REPORT_IN_REVIEW)


def form_is_complete(case: Case) -> str | None:
    wanted = [cure for _, cure in lacking(case.draft)] if case.draft else []
    return f"The form is not complete. {' '.join(wanted)}" if wanted else None


def nothing_is_pending(case: Case) -> str | None:
    return (
        "A new version has been submitted. The Secretariat must receive or return it first."
        if case.proposal.pending
        else None
    )


def next_reference(proposal: Proposal, received_on: date) -> str:
    """The next serial within the year, after any that were entered from the past. An example takes no real ID."""
    prefix, year = "Example" if proposal.is_example else proposal.code.prefix, f"{received_on:%y}"
    taken = Proposal.objects.filter(reference__istartswith=f"{prefix}_").values_list("reference", flat=True)
    serials = (re.fullmatch(rf"[^_]+_([0-9]+)_{year}", reference) for reference in taken)
    return f"{prefix}_{max((int(each[1]) for each in serials if each), default=0) + 1:02}_{year}"


def report_due_on(proposal: Proposal) -> date | None:
    if not proposal.received_on or not proposal.code.has_committee:
        return None
    return proposal.received_on + relativedelta(months=proposal.code.report_months)


class Submit(StepForm):
    """The form goes to the Secretariat as it stands, and cannot then be changed."""

    can_be_undone = False

    def apply(self) -> Done:
        draft, proposal = self.case.draft, self.proposal
        assert draft
        proposal.pending = submission = proposal.submissions.create(
            **fields_of(draft), submitted_by=self.by, submitted_at=self.case.now
        )
        submission.attachments.set(draft.attachments.all())
        draft.delete()
        if not self.case.version:
            proposal.title, proposal.type, proposal.question = submission.title, submission.type, submission.question
        summary = "Submitted a new version" if self.case.version else "Submitted it"
        return Done(summary, details={"form_hash": fingerprint(submission)})


class Receive(StepForm):
    """This publishes the form, less its originator’s telephone and email. A first version is given the next ID."""

    can_be_undone = False
    received_on = Day("Date of receipt", help_text="It decides which meeting’s cut-off is met.")

    def prepare(self) -> None:
        assert self.proposal.pending
        self.submission = self.proposal.pending
        self.initial["received_on"] = day_of(self.submission.submitted_at)

    def clean_received_on(self) -> date:
        return check_past(self.cleaned_data["received_on"], self.case, since=day_of(self.submission.submitted_at))

    def apply(self) -> Done:
        proposal, submission, day = self.proposal, self.submission, self.cleaned_data["received_on"]
        version = add_version(
            proposal, Version.Origin.SUBMITTED, like=submission, submission=submission, received_on=day
        )
        proposal.title, proposal.type, proposal.question = version.title, version.type, version.question
        proposal.pending, summary, to = None, f"Received version {version.number}", None
        if not proposal.published_at:
            proposal.reference, proposal.received_on = next_reference(proposal, day), day
            proposal.published_at, proposal.report_due_on = self.case.now, report_due_on(proposal)
            summary = f"Received it as {proposal.reference}"
        elif proposal.state in VOTED:
            summary, to = f"{summary}, which needs a vote of its own", State.DEFERRED
        at = max(moment_on(day, self.case), submission.submitted_at)
        return Done(summary, to=to, at=at, records={"version": version}, details={"form_hash": fingerprint(version)})


class Return(StepForm):
    """The proposer gets the form back as a draft. Only they and the Secretariat see the reason."""

    can_be_undone = False
    reason = Prose("What needs to be clarified")

    def apply(self) -> Done:
        submission, self.proposal.pending = self.proposal.pending, None
        assert submission
        open_draft(self.proposal, by=submission.submitted_by, like=submission)
        return Done("Returned it for clarification", self.cleaned_data["reason"], audience=Audience.PARTIES)


class StartVersion(StepForm):
    """You get a draft that starts from the newest version. Only your organisation sees it, until you submit it."""

    def apply(self) -> Done:
        version = self.case.version
        like = (version.submission or version) if version else self.proposal.submissions.last()
        draft = open_draft(self.proposal, by=self.by, like=like)
        return Done("Started a new version", audience=Audience.PROPOSER, onward=draft)


class RaiseAgain(StepForm):
    """You get the draft of a new proposal, which starts from this one and is linked to it once it is received."""

    def apply(self) -> Done:
        draft = start_draft(by=self.by, code=self.code, raises=self.proposal)
        # The old proposal's history would tell competitors of a private draft.
        return Done("Started a private draft that raises it again", audience=None, onward=draft)


class RuleOnUrgency(StepForm):
    """An Urgent proposal may go to an emergency meeting, misses no cut-off, and may have a shorter consultation."""

    is_urgent = forms.TypedChoiceField(
        label="Ruling",
        choices=[("yes", "It is Urgent"), ("no", "It is not Urgent")],
        coerce=lambda answer: answer == "yes",
        widget=forms.RadioSelect,
    )
    reason = Prose("Reasons")

    def apply(self) -> Done:
        self.proposal.is_urgent = self.cleaned_data["is_urgent"]
        return Done(f"Ruled that it is {'' if self.proposal.is_urgent else 'not '}Urgent", self.cleaned_data["reason"])


def awaits_ruling(case: Case) -> bool:
    return case.proposal.type == Type.URGENT and case.proposal.is_urgent is None


class Withdraw(StepForm):
    """This closes the proposal, and ends any vote or consultation on it. It can be raised again as a new one."""

    reason = Prose("Reason")

    def apply(self) -> Done:
        case, records = self.case, dict[str, object]()
        if case.motion and case.motion.is_open:
            case.motion.result, records["motion"] = Motion.Result.ABANDONED, case.motion
            case.motion.save()
        if case.consultation:
            case.consultation.status, records["consultation"] = Consultation.Status.CALLED_OFF, case.consultation
            case.consultation.save()
        self.proposal.pending = None
        return Done("Withdrew it", self.cleaned_data["reason"], records=records)

    @classmethod
    def undo(cls, step: Step, case: Case, by: User) -> None:
        Motion.objects.filter(steps=step).update(result=Motion.Result.OPEN)
        Consultation.objects.filter(steps=step).update(status=Consultation.Status.OPEN)
