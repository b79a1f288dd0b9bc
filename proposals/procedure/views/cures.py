"""Where a reader goes to clear what stands in the way of a step."""

from dataclasses import dataclass

from django.urls import reverse

from proposals.procedure.case import Case, Party
from proposals.procedure.steps import consultations, intake, meetings, reports, votes
from proposals.procedure.tables import table_of
from proposals.procedure.transition import Need, Transition


@dataclass(frozen=True)
class Hindrance:
    """A need that is not met. It has no `url` where the cure is in someone else's hands."""

    reason: str
    cure: str = ""
    url: str = ""


def hindrances(transition: Transition, case: Case) -> list[Hindrance]:
    return [Hindrance(reason, *_cure(need, case)) for need in transition.needs if (reason := need(case))]


def _cure(need: Need, case: Case) -> tuple[str, str]:
    match need:
        case intake.form_is_complete | intake.form_can_be_published if case.draft:
            return "Edit the draft", case.draft.get_absolute_url()
        case intake.nothing_is_pending:
            return _step("receive-version", case)
        case meetings.a_meeting_is_open:
            return "Go to the meetings", reverse("meetings")
        case meetings.meeting_has_begun | votes.has_quorum if case.item:
            return f"Go to {case.item.meeting}", case.item.meeting.get_absolute_url()
        case votes.has_a_version if Party.SECRETARIAT in case.parties:
            return "Enter a version", reverse("enter-version", args=[case.proposal.key])
        case votes.has_a_result if case.motion:
            return "Go to the vote", case.motion.get_absolute_url()
        case reports.report_is_written:
            return _step("write-report", case)
        case reports.report_is_reviewed if case.report:
            return "See the reviews", f"{case.report.get_absolute_url()}#reviews"
        case consultations.is_before_the_close | consultations.is_after_the_close if case.consultation:
            return "Go to the consultation", case.consultation.get_absolute_url()
    return "", ""


def _step(name: str, case: Case) -> tuple[str, str]:
    transition = table_of(case.code)[name]
    url = reverse("step", args=[case.proposal.key, name])
    return (transition.label, url) if transition.is_offered(case) else ("", "")
