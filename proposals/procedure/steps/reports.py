"""The Final Recommendation Report: written, reviewed and sent."""

from datetime import date, timedelta

from django import forms
from django.core.exceptions import ValidationError
from django.db.models import TextField
from django.utils.text import capfirst

from foundation.events.history import text_hash
from proposals.codes.fields import Day, Prose
from proposals.codes.working_days import add_working_days
from proposals.procedure.case import Case
from proposals.procedure.models import Report
from proposals.procedure.report_text import first_draft
from proposals.procedure.steps.dates import check_coming
from proposals.procedure.transition import Done, StepForm
from proposals.register.history import Audience
from proposals.register.states import State
from settlement.calendar import format_day

_MOST_IN_A_SECTION = 300_000


def report_is_written(case: Case) -> str | None:
    return None if case.report else "Write the report first."


def report_is_reviewed(case: Case) -> str | None:
    ends_on = case.proposal.due_on
    if ends_on is None or case.today > ends_on or any(review.agrees for review in case.reviews):
        return None
    return f"The Committee has until {format_day(ends_on)} to review it, and nobody has yet agreed it."


class WriteReport(StepForm):
    """It starts filled in from the record. Each save is kept as a draft of its own."""

    button = "Save the draft"

    draft = forms.IntegerField(widget=forms.HiddenInput, required=False)

    def prepare(self) -> None:
        report = self.case.report
        for name in Report.SECTIONS:
            section = Report._meta.get_field(name)
            assert isinstance(section, TextField)
            label = capfirst(str(section.verbose_name))
            self.fields[name] = Prose(label, required=not section.blank, rows=8, max_length=_MOST_IN_A_SECTION)
        if self.case.version:
            self.initial |= (
                {name: getattr(report, name) for name in Report.SECTIONS} if report else first_draft(self.case)
            )
        self.initial["draft"] = report.number if report else 0

    def apply(self) -> Done:
        assert self.case.version
        newest = self.initial["draft"]
        if self.cleaned_data["draft"] not in (None, newest):
            self.catch_up("draft")
            raise ValidationError(
                f"Draft {newest} was saved after you began. Read it in another tab, then save again to follow it."
            )
        sections = {name: self.cleaned_data[name] for name in Report.SECTIONS}
        in_review = self.proposal.state == State.REPORT_IN_REVIEW
        report = self.case.version.reports.create(
            motion=self.case.motion, number=newest + 1, is_for_review=in_review, **sections
        )
        return Done(
            f"Saved draft {report.number} of the Final Recommendation Report",
            audience=Audience.COMMITTEE if in_review else Audience.SECRETARIAT,
            details={"text_hash": text_hash("\0".join(sections.values()))},
            onward=report,
        )


class CirculateReport(StepForm):
    """The Committee can then read the newest draft, and agree it or comment."""

    ends_on = Day("The review ends on")

    def prepare(self) -> None:
        self.initial["ends_on"] = add_working_days(self.case.today, self.code.review_days)

    def clean_ends_on(self) -> date:
        return check_coming(self.cleaned_data["ends_on"], self.case)

    def apply(self) -> Done:
        ends_on = self.cleaned_data["ends_on"]
        summary = f"Sent the report to the Committee, for review by {format_day(ends_on)}"
        return Done(summary, due_on=ends_on, records={"report": self.case.report})


class ReviewReport(StepForm):
    """Only the Committee and the Secretariat see your review."""

    button = "Send my review"

    agrees = forms.TypedChoiceField(
        label="Your view",
        choices=[("yes", "I agree that it is a fair record"), ("no", "It needs changes")],
        coerce=lambda answer: answer == "yes",
        widget=forms.RadioSelect,
    )
    comments = Prose("Comments", required=False)

    def apply(self) -> Done:
        report, agrees, comments = self.case.report, self.cleaned_data["agrees"], self.cleaned_data["comments"]
        assert report
        if not agrees and not comments:
            raise ValidationError({"comments": "Say what should change."})
        report.reviews.create(by=self.by, agrees=agrees, comments=comments)
        summary = f"{'Agreed' if agrees else 'Asked for changes to'} draft {report.number} of the report"
        return Done(summary, comments, audience=Audience.COMMITTEE, onward=report)


class SendReport(StepForm):
    """The newest draft goes to the Regulatory Authorities, and is published. It cannot then be changed."""

    def apply(self) -> Done:
        self.proposal.decision_due_on = self.case.today + timedelta(weeks=self.code.decision_weeks)
        self.proposal.report_due_on = None
        summary = "Sent the Final Recommendation Report to the Regulatory Authorities"
        return Done(summary, records={"report": self.case.report})


class ExtendReportDeadline(StepForm):
    """This gives the Committee longer to send its Final Recommendation Report."""

    due_on = Day("The report is now due on")
    reason = Prose("Reason", rows=3)

    def clean_due_on(self) -> date:
        day, due_on = check_coming(self.cleaned_data["due_on"], self.case), self.proposal.report_due_on
        if due_on and day <= due_on:
            raise ValidationError(f"It is due on {format_day(due_on)} already. Give a later day.")
        return day

    def apply(self) -> Done:
        self.proposal.report_due_on = due_on = self.cleaned_data["due_on"]
        return Done(f"Extended the time for the report to {format_day(due_on)}", self.cleaned_data["reason"])
