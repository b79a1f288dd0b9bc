"""The drafting that an address asks to try."""

from dataclasses import dataclass
from urllib.parse import urlencode

from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404
from django.urls import reverse

from proposals.codes.checking import rules_of
from proposals.register.drafting import Drafting, drafting_in, draftings_of
from proposals.register.models import Draft, Proposal
from settlement import Rules

# All the work of one request, which anyone may make.
SECONDS = 3
_DRAFT = "draft"


@dataclass(frozen=True)
class Trial:
    """`key` names the drafting in an address, and `home` is the page that shows its text."""

    proposal: Proposal
    drafting: Drafting
    key: str
    name: str
    home: str

    @property
    def rules(self) -> tuple[Rules, Rules]:
        return rules_of(self.drafting.base.book), self.drafting.rules

    def address(self, page: str, query: dict[str, object]) -> str:
        return f"{reverse(page, args=[self.proposal.key])}?{urlencode({'drafting': self.key} | query)}"


def trial_of(request: HttpRequest, key: str) -> Trial:
    """With no drafting named, it is the newest that can run."""
    proposal = get_object_or_404(Proposal.objects.visible_to(request.user).addressed_as(key))
    wanted = request.GET.get("drafting")
    if wanted == _DRAFT:
        draft = get_object_or_404(Draft.objects.visible_to(request.user), proposal=proposal)
        if drafting := drafting_in(draft):
            return Trial(proposal, drafting, _DRAFT, "The draft, as last saved", f"{draft.get_absolute_url()}#drafting")
    for each in draftings_of(proposal):
        if each.key == wanted or (not wanted and each.can_run):
            return Trial(proposal, each, each.key, each.name, each.get_absolute_url())
    raise Http404
