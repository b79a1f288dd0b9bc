"""Submitting, receiving and withdrawing."""

import re
from dataclasses import replace
from datetime import date, datetime

from dateutil.relativedelta import relativedelta
from django import forms
from django.core.exceptions import ValidationError
from django.db.models.functions import Lower

from foundation.accounts.models import Organisation, User
from foundation.directory.organisations import create_organisation
from proposals.codes.fields import Day, Prose
from proposals.committee.models import Motion
from proposals.procedure.case import Case
from proposals.procedure.models import Consultation, Step
from proposals.procedure.steps.dates import check_past, moment_on
from proposals.procedure.transition import Done, StepForm
from proposals.register.drafts import lacking, open_draft, start_draft
from proposals.register.history import Audience
from proposals.register.models import Draft, Proposal, Submission, Type, Version
from proposals.register.states import State
from proposals.register.versions import add_version, fields_of, fingerprint
from settlement.calendar import day_of

VOTED = (State.RECOMMENDED, State.NOT_RECOMMENDED, State.REPORT_IN_REVIEW)
RECEIVE_EMAILED = "receive-emailed"


def form_is_complete(case: Case) -> str | None:
    wanted = [cure for _, cure in lacking(case.draft)] if case.draft else []
    return f"The form is not complete. {' '.join(wanted)}" if wanted else None


def form_can_be_published(case: Case) -> str | None:
    """What else a proposer left out is not the Secretariat's to make up."""
    wanted = [cure for name, cure in lacking(case.draft) if name in ("title", "type", "text")] if case.draft else []
    return f"The form cannot be published yet. {' '.join(wanted)}" if wanted else None


def came_by_email(case: Case) -> bool:
    """And its proposer has done nothing with it here since."""
    proposal = case.proposal
    is_untouched = proposal.submissions.count() == 1 and not Draft.objects.filter(proposal=proposal).exists()
    return is_untouched and case.steps.filter(transition=RECEIVE_EMAILED).exists()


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


def _submit(case: Case, by: User) -> Submission:
    draft = case.draft
    assert draft
    submission = case.proposal.submissions.create(**fields_of(draft), submitted_by=by, submitted_at=case.now)
    submission.attachments.set(draft.attachments.all())
    draft.delete()
    return submission


def _receive(case: Case, submission: Submission, day: date, *, at: datetime) -> Done:
    proposal = case.proposal
    version = add_version(proposal, Version.Origin.SUBMITTED, like=submission, submission=submission, received_on=day)
    proposal.title, proposal.type, proposal.question = version.title, version.type, version.question
    proposal.pending, summary, to = None, f"Received version {version.number}", None
    if not proposal.published_at:
        proposal.reference, proposal.received_on = next_reference(proposal, day), day
        proposal.published_at, proposal.report_due_on = case.now, report_due_on(proposal)
        summary = f"Received it as {proposal.reference}"
    elif proposal.state in VOTED:
        summary, to = f"{summary}, which needs a vote of its own", State.DEFERRED
    return Done(summary, to=to, at=at, records={"version": version}, details={"form_hash": fingerprint(version)})


class Submit(StepForm):
    """The form goes to the Secretariat as it stands, and cannot then be changed."""

    can_be_undone = False

    def apply(self) -> Done:
        proposal = self.proposal
        proposal.pending = submission = _submit(self.case, self.by)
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
        day = self.cleaned_data["received_on"]
        at = max(moment_on(day, self.case), self.submission.submitted_at)
        return _receive(self.case, self.submission, day, at=at)


class ReceiveEmailed(StepForm):
    """This gives it the next ID, and publishes it as its proposer’s, less its originator’s telephone and email."""

    can_be_undone = False
    proposer = forms.ModelChoiceField(
        Organisation.objects.order_by(Lower("name")),
        required=False,
        empty_label="A new organisation, named below",
        help_text="Its people can then see the whole form, and submit new versions.",
    )
    new_proposer = forms.CharField(label="The new organisation’s name", max_length=200, required=False)
    received_on = Day("Date of receipt", help_text="The day that it arrived, which decides the cut-off that is met.")
    agrees_to_licence = forms.BooleanField(label="The proposer has agreed to the licence terms")

    optional_fields = ()

    def prepare(self) -> None:
        self.initial["received_on"] = self.case.today

    def clean_received_on(self) -> date:
        return check_past(self.cleaned_data["received_on"], self.case)

    def apply(self) -> Done:
        assert self.case.draft
        day, self.proposal.proposer = self.cleaned_data["received_on"], self._proposer()
        self.case.draft.agrees_to_licence = True
        done = _receive(self.case, _submit(self.case, self.by), day, at=moment_on(day, self.case))
        return replace(done, summary=f"{done.summary}, from a form that {self.proposal.proposer} sent")

    def _proposer(self) -> Organisation:
        chosen: Organisation | None = self.cleaned_data["proposer"]
        if bool(chosen) == bool(name := self.cleaned_data["new_proposer"]):
            raise ValidationError({"proposer": "Choose the proposer, or name a new organisation, but not both."})
        try:
            return chosen or create_organisation(name, by=self.by)
        except ValidationError as error:
            raise ValidationError({"new_proposer": error.messages}) from None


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
