"""What each resource below a proposal does alike."""

from django.utils.functional import cached_property

from moddesk.api.problems import ProblemError
from moddesk.api.resources import Resource
from proposals.register.finding import find_proposal
from proposals.register.models import Proposal, Version
from proposals.register.wordings import Wording, find, wordings_of

WHICH_TEXT = (
    "A version’s number, a reading’s or a submission’s id, or `draft`. "
    "By default, the newest version or, until there is one, the draft or submission."
)


class OfProposal(Resource):
    @cached_property
    def proposal(self) -> Proposal:
        return find_proposal(self.reader, self.kwargs["proposal"])

    def wording(self, key: str | None) -> Wording:
        wordings = wordings_of(self.proposal, self.reader)
        if key is None and wordings:
            newest: Version | None = self.proposal.version
            key = str(newest.number) if newest else wordings[-1].key
        if not (found := find(wordings, key or "")):
            raise ProblemError(404, "not-found", f"{self.proposal} has no such text that you may see.")
        return found
