"""The drafting that an address asks to try."""

from dataclasses import dataclass
from urllib.parse import urlencode

from django.http import Http404, HttpRequest
from django.urls import reverse

from proposals.register.drafting import DRAFT, Drafting, draftings_of
from proposals.register.finding import find_proposal
from proposals.register.models import Proposal
from proposals.register.wordings import find, wordings_of
from settlement import Rules


@dataclass(frozen=True)
class Trial:
    """`home` is the page that shows the drafting's text."""

    proposal: Proposal
    drafting: Drafting
    name: str
    home: str
    reader_has_draft: bool

    @property
    def key(self) -> str:
        return self.drafting.key

    @property
    def rules(self) -> tuple[Rules, Rules]:
        return self.drafting.sides

    def query(self, case: dict[str, object]) -> str:
        return urlencode({"drafting": self.key} | case, doseq=True)

    def address(self, page: str, case: dict[str, object]) -> str:
        return f"{reverse(page, args=[self.proposal.key])}?{self.query(case)}"


def trial_of(request: HttpRequest, key: str) -> Trial:
    """With no drafting named, it is the newest that can run."""
    proposal = find_proposal(request.user, key)
    wanted, wordings = request.GET.get("drafting", ""), wordings_of(proposal, request.user)
    has_draft = any(each.key == DRAFT and each.drafting for each in wordings)
    for each in draftings_of(proposal):
        if each.key == wanted or (not wanted and each.can_run):
            return Trial(proposal, each, each.name, each.get_absolute_url(), has_draft)
    if (wording := find(wordings, wanted)) and (drafting := wording.drafting):
        return Trial(proposal, drafting, wording.name, wording.home, has_draft)
    raise Http404
