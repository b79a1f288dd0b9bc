"""The texts that a run may use, besides its proposal's versions and readings."""

import re

from foundation.accounts.models import Reader
from proposals.codes.models import Code, CodeVersion
from proposals.register.drafting import DRAFT, Drafting
from proposals.register.models import Draft, Proposal, Version

_CHANGES_ALGEBRA = re.compile(r"[`~]{3} *formula|intentionally blank", re.IGNORECASE)


class Unsubmitted(Drafting):
    """A draft's text at one moment. Its `version` is an unsaved stand-in."""

    key = DRAFT
    is_draft = True
    name = "Unsubmitted draft"
    phrase = "unsubmitted draft"

    @classmethod
    def of(cls, proposal: Proposal, base: CodeVersion, text: str) -> "Unsubmitted":
        return cls(base, Version(proposal=proposal, number=0, base=base, text=text))

    def get_absolute_url(self) -> str:
        return self.version.proposal.get_absolute_url()


def own_draft(proposal: Proposal, reader: Reader) -> Unsubmitted | None:
    draft = Draft.objects.visible_to(reader).filter(proposal=proposal).first()
    return Unsubmitted.of(proposal, draft.base, draft.text) if draft and draft.base and draft.text.strip() else None


def draftings_under(code: Code, reader: Reader) -> list[Drafting]:
    """The versions and readings of every proposal to change a Code's algebra, newest first. None is checked here."""
    versions = (
        Version.objects.filter(proposal__in=Proposal.objects.visible_to(reader).filter(code=code), setting_aside=None)
        .select_related("proposal", "base__code")
        .prefetch_related("readings")
        .order_by("-proposal__created_at", "proposal", "-number")
    )
    return [
        Drafting(version.base, version, reading)
        for version in versions
        if version.base
        for reading in (None, *version.readings.all())
        if _CHANGES_ALGEBRA.search((reading or version).text)
    ]
