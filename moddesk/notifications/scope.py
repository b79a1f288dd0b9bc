"""What a feed covers. Feed readers do not sign in, so it is only what is public."""

from dataclasses import dataclass

from django.contrib.auth.models import AnonymousUser
from django.http import Http404, HttpRequest

from moddesk.notifications.text import one_line
from proposals.codes.finding import find_code
from proposals.codes.models import Code
from proposals.committee.models import Meeting, MeetingQuerySet
from proposals.register.finding import find_proposal
from proposals.register.models import Proposal, ProposalQuerySet


@dataclass(frozen=True)
class Scope:
    """What `?proposal=` and `?code=` ask for."""

    proposal: Proposal | None
    code: Code | None

    @classmethod
    def of(cls, request: HttpRequest) -> "Scope":
        key, slug = request.GET.get("proposal"), request.GET.get("code")
        if slug and not slug.isprintable():
            raise Http404
        return cls(
            find_proposal(AnonymousUser(), key) if key else None,
            find_code(AnonymousUser(), slug) if slug else None,
        )

    def proposals(self) -> ProposalQuerySet:
        public = Proposal.objects.visible_to(AnonymousUser())
        public = public.filter(code=self.code) if self.code else public
        return public.filter(pk=self.proposal.pk) if self.proposal else public

    def meetings(self) -> MeetingQuerySet:
        public = Meeting.objects.visible_to(AnonymousUser())
        public = public.filter(code=self.code) if self.code else public
        if self.proposal:
            return public.filter(pk__in=self.proposal.agenda_items.filter(is_removed=False).values("meeting"))
        return public

    @property
    def title(self) -> str:
        subject = self.proposal or self.code
        return one_line(f"Moddesk: {subject}") if subject else "Moddesk"
