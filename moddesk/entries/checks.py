"""The faults and redline of a form that is not yet a version."""

from proposals.register.drafting import Drafting
from proposals.register.models import Draft, Submission, Version


def drafting_in(form: Draft | Submission) -> Drafting | None:
    """Its legal drafting, as it would be shown if it were received."""
    if not form.base or not form.text.strip():
        return None
    number = form.proposal.versions.count() + 1
    return Drafting(form.base, Version(proposal=form.proposal, number=number, text=form.text))
