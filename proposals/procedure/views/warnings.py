"""What a page warns of before a proposal is received or approved."""

from proposals.codes.checking import Fault, book_of, faults_in, rules_of
from proposals.procedure.case import Case
from proposals.procedure.incorporation import Conflict, conflicts
from proposals.register.models import Submission
from proposals.register.states import Stage


def conflicts_of(case: Case) -> list[Conflict]:
    """Where the Code, with all that is set to take effect, no longer reads as the newest version supposes."""
    latest = case.code.latest()
    return conflicts(case.version, latest) if case.version and latest and not case.code_version else []


def conflicts_to_warn_of(case: Case) -> list[Conflict]:
    """Against a Code version that is not held here, every paragraph would seem to have changed."""
    return conflicts_of(case) if case.proposal.stage == Stage.ACTIVE and case.version and case.version.base_id else []


def pending_submission(case: Case) -> Submission | None:
    pending = case.proposal.pending
    return pending if pending and Submission.objects.visible_to(case.reader).contains(pending) else None


def pending_faults(case: Case) -> list[Fault]:
    """What the checker finds in a submission that waits to be received, for those who may read it."""
    submission = pending_submission(case)
    if submission is None or submission.base is None:
        return []
    book = book_of(submission.text, str(submission))
    return faults_in(book, rules_of(submission.base.book, book))
