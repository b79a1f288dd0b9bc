"""Each Code's procedure: from which states, to which, who may, and what is needed. Nothing else moves a proposal."""

from collections.abc import Mapping

from proposals.codes.models import Code
from proposals.procedure.case import Party
from proposals.procedure.steps import consultations, corrections, decisions, intake, meetings, reports, votes
from proposals.procedure.transition import Transition
from proposals.register.states import ENDED
from proposals.register.states import State as S  # noqa: N817

PROPOSER, SECRETARIAT, CHAIR, MEMBER, RAS, ANYONE = Party
STAYS: tuple[S, ...] = ()

WAITING_FOR_A_MEETING = (S.RECEIVED, S.DEFERRED, S.FURTHER_WORK)
_PUBLIC = tuple(state for state in S if state not in (S.DRAFT, S.SUBMITTED, S.RETURNED))

# A table is easier to read across than down.
# fmt: off


def _intake(*, revisable: tuple[S, ...], open_: tuple[S, ...]) -> list[Transition]:
    """New versions come in the `revisable` states, and a proposal may be withdrawn in the `open_` ones."""
    return [
        Transition("submit", "Submit it", [S.DRAFT, S.RETURNED], [S.SUBMITTED], PROPOSER, intake.Submit,
                   needs=[intake.form_is_complete], only_if=lambda case: case.draft),
        Transition("receive", "Receive it", [S.SUBMITTED], [S.RECEIVED], SECRETARIAT, intake.Receive),
        Transition(intake.RECEIVE_EMAILED, "Receive it for its proposer", [S.DRAFT], [S.RECEIVED], SECRETARIAT,
                   intake.ReceiveEmailed, needs=[intake.form_can_be_published], only_if=lambda case: case.draft),
        Transition("return", "Return it", [S.SUBMITTED], [S.RETURNED], SECRETARIAT, intake.Return),
        Transition("start-version", "Draft a new version", (*revisable, S.RETURNED), STAYS, PROPOSER,
                   intake.StartVersion, only_if=lambda case: not case.draft and not case.proposal.pending,
                   aside=True, minor=True),
        Transition("submit-version", "Submit the new version", revisable, STAYS, PROPOSER, intake.Submit,
                   needs=[intake.form_is_complete], only_if=lambda case: case.draft, aside=True),
        Transition("receive-version", "Receive the new version", revisable, revisable, SECRETARIAT, intake.Receive,
                   only_if=lambda case: case.proposal.pending),
        Transition("return-version", "Return the new version", revisable, STAYS, SECRETARIAT, intake.Return,
                   only_if=lambda case: case.proposal.pending, aside=True),
        Transition("rule-on-urgency", "Rule on its urgency", open_, STAYS, RAS, intake.RuleOnUrgency,
                   only_if=intake.awaits_ruling),
        Transition("withdraw", "Withdraw it", (S.SUBMITTED, S.RETURNED, *open_), [S.WITHDRAWN], PROPOSER | SECRETARIAT,
                   intake.Withdraw, minor=True),
    ]


def _agenda(who: Party) -> list[Transition]:
    return [
        Transition("put-on-agenda", "Put it on an agenda", WAITING_FOR_A_MEETING, [S.ON_AGENDA], SECRETARIAT,
                   meetings.PutOnAgenda, needs=[meetings.a_meeting_is_open]),
        Transition("defer", "Defer it", [S.ON_AGENDA], [S.DEFERRED], who, meetings.Defer,
                   needs=[meetings.meeting_has_begun]),
        Transition("take-off-agenda", "Take it off the agenda", [S.ON_AGENDA], WAITING_FOR_A_MEETING, SECRETARIAT,
                   meetings.TakeOffAgenda, minor=True),
    ]


def _consultation(who: Party, *, then: S) -> list[Transition]:
    during = [S.CONSULTATION]
    return [
        Transition("respond", "Respond", during, STAYS, ANYONE, consultations.Respond,
                   needs=[consultations.is_before_the_close], aside=True),
        Transition("record-response", "Record a response", during, STAYS, SECRETARIAT, consultations.RecordResponse,
                   aside=True, minor=True),
        Transition("close-consultation", "Close the consultation", during, [then], who, consultations.CloseConsultation,
                   needs=[consultations.is_after_the_close]),
        Transition("extend-consultation", "Extend the consultation", during, STAYS, who,
                   consultations.ExtendConsultation, minor=True),
    ]


_DECISION = [
    Transition("approve", "Approve it", [S.AWAITING_DECISION], [S.APPROVED], RAS, decisions.Approve,
               needs=[votes.has_a_version]),
    Transition("reject", "Reject it", [S.AWAITING_DECISION], [S.REJECTED], RAS, decisions.Reject),
    Transition("ask-for-further-work", "Ask for further work", [S.AWAITING_DECISION], [S.FURTHER_WORK], RAS,
               decisions.AskForFurtherWork),
    Transition("set-effective-time", "Set its effective time", [S.APPROVED], STAYS, RAS, decisions.SetEffectiveTime,
               needs=[votes.has_a_version], only_if=decisions.is_not_yet_in_force, minor=True),
    Transition("reconcile", "Reconcile it with the Code", [S.AWAITING_DECISION, S.APPROVED], STAYS, SECRETARIAT | RAS,
               decisions.Reconcile, only_if=decisions.needs_reconciling),
    Transition("incorporate", "Incorporate it into the Code", [S.APPROVED], STAYS, SECRETARIAT, decisions.Incorporate,
               only_if=lambda case: case.proposal.effective_at and decisions.is_not_in_the_code(case), minor=True),
    Transition("raise-again", "Raise it again", (*ENDED, S.NOT_KNOWN), STAYS, ANYONE, intake.RaiseAgain,
               only_if=lambda case: case.proposal.published_at, aside=True),
]


def _record(past: tuple[S, ...]) -> list[Transition]:
    return [
        Transition(corrections.RECORD_PAST, "Record a past step", past, past, SECRETARIAT, corrections.RecordPast,
                   only_if=corrections.has_only_a_past, minor=True),
        Transition("correct-details", "Correct its details", _PUBLIC, STAYS, SECRETARIAT, corrections.CorrectDetails,
                   only_if=lambda case: case.proposal.published_at, aside=True, minor=True),
    ]


_IN_COMMITTEE = (*WAITING_FOR_A_MEETING, S.ON_AGENDA, S.WORKING_GROUP, *intake.VOTED)
_BEFORE_THE_REPORT = (*_IN_COMMITTEE, S.CONSULTATION, S.VOTING)
_RECOMMENDED = (S.RECOMMENDED, S.NOT_RECOMMENDED)
_READY = (intake.nothing_is_pending, votes.has_a_version)

COMMITTEE = [
    Transition("open-vote", "Open a vote", [S.ON_AGENDA], [S.VOTING], SECRETARIAT | CHAIR, votes.OpenVote,
               needs=[meetings.meeting_has_begun, votes.has_quorum, *_READY]),
    Transition("declare-result", "Declare the result", [S.VOTING], [*_RECOMMENDED, S.SPURIOUS, S.ON_AGENDA],
               SECRETARIAT | CHAIR, votes.DeclareResult, needs=[votes.has_a_result]),
    Transition("abandon-vote", "Abandon the vote", [S.VOTING], [S.ON_AGENDA], SECRETARIAT | CHAIR, votes.AbandonVote,
               minor=True),
    Transition("veto", "Veto the rejection", [S.SPURIOUS], [S.DEFERRED], RAS, votes.Veto),
    Transition("send-to-working-group", "Send it to a Working Group", [S.ON_AGENDA], [S.WORKING_GROUP],
               SECRETARIAT | CHAIR, meetings.SendToWorkingGroup, needs=[meetings.meeting_has_begun]),
    Transition("report-from-working-group", "Record the Working Group’s report", [S.WORKING_GROUP], [S.DEFERRED],
               SECRETARIAT, meetings.ReportFromWorkingGroup),
    Transition("put-on-working-group-agenda", "Put it on a Working Group’s agenda", [S.WORKING_GROUP], STAYS,
               SECRETARIAT, meetings.PutOnAgenda, needs=[meetings.a_meeting_is_open]),
    Transition("open-consultation", "Open a consultation", [S.ON_AGENDA], [S.CONSULTATION], SECRETARIAT,
               consultations.OpenConsultation, needs=[meetings.meeting_has_begun, *_READY]),
    *_consultation(SECRETARIAT, then=S.DEFERRED),
    *_agenda(SECRETARIAT | CHAIR),
    Transition("write-report", "Write the report", intake.VOTED, STAYS, SECRETARIAT, reports.WriteReport,
               needs=[votes.has_a_version], aside=True),
    Transition("circulate-report", "Send the report for review", _RECOMMENDED, [S.REPORT_IN_REVIEW], SECRETARIAT,
               reports.CirculateReport, needs=[reports.report_is_written, intake.nothing_is_pending]),
    Transition("review-report", "Review the report", [S.REPORT_IN_REVIEW], STAYS, CHAIR | MEMBER, reports.ReviewReport,
               aside=True),
    Transition("send-report", "Send the report to the RAs", [S.REPORT_IN_REVIEW], [S.AWAITING_DECISION], SECRETARIAT,
               reports.SendReport, needs=[reports.report_is_reviewed, intake.nothing_is_pending]),
    *_DECISION,
    *_intake(revisable=_IN_COMMITTEE, open_=_BEFORE_THE_REPORT),
    Transition("extend-report-deadline", "Extend the time for the report", _BEFORE_THE_REPORT, STAYS, RAS,
               reports.ExtendReportDeadline, minor=True),
    *_record(corrections.PAST_OF_A_COMMITTEE),
]

_BEFORE_CONSULTATION = (*WAITING_FOR_A_MEETING, S.ON_AGENDA, S.AWAITING_TIMETABLE, S.TIMETABLED)

WORKSHOP = [
    Transition("record-workshop", "Record the workshop", [S.ON_AGENDA], [S.AWAITING_TIMETABLE], SECRETARIAT,
               meetings.RecordWorkshop, needs=[meetings.meeting_has_begun]),
    Transition("open-consultation", "Open the consultation", [S.TIMETABLED], [S.CONSULTATION], SECRETARIAT | RAS,
               consultations.OpenConsultation, needs=_READY),
    Transition("set-timetable", "Set its timetable", [S.AWAITING_TIMETABLE, S.TIMETABLED, S.FURTHER_WORK],
               [S.TIMETABLED], RAS, consultations.SetTimetable),
    Transition("skip-consultation", "Treat it as housekeeping", [S.AWAITING_TIMETABLE, S.TIMETABLED],
               [S.AWAITING_DECISION], RAS, consultations.SkipConsultation, needs=_READY),
    *_consultation(SECRETARIAT | RAS, then=S.AWAITING_DECISION),
    *_agenda(SECRETARIAT),
    *_DECISION,
    *_intake(revisable=_BEFORE_CONSULTATION, open_=(*_BEFORE_CONSULTATION, S.CONSULTATION)),
    *_record(corrections.PAST_OF_A_WORKSHOP),
]
# fmt: on


_OF_A_COMMITTEE, _OF_A_WORKSHOP = ({each.name: each for each in rows} for rows in (COMMITTEE, WORKSHOP))


def table_of(code: Code) -> Mapping[str, Transition]:
    return _OF_A_COMMITTEE if code.has_committee else _OF_A_WORKSHOP


def states_open_to(parties: Party) -> set[S]:
    """Those in which any of them can do something, under either procedure."""
    return {state for each in (*COMMITTEE, *WORKSHOP) if each.who & parties for state in each.sources}
