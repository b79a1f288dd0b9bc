"""A proposal as one reader finds it now: what they are to it, and the records that its next step rests on."""

from dataclasses import dataclass, field
from datetime import date, datetime
from enum import Flag, auto
from functools import cached_property

from django.utils import timezone

from foundation.accounts.access import acts_for
from foundation.accounts.models import Reader, Role, User
from proposals.codes.models import Code, CodeVersion
from proposals.committee.models import AgendaItem, Meeting, Motion
from proposals.procedure.models import Consultation, Report, Step, StepQuerySet, code_version_of
from proposals.register.models import Draft, Proposal, Version
from proposals.register.states import AT_A_MEETING
from settlement.calendar import day_of
from settlement.wording import listed


class Party(Flag):
    """The proposer is anyone in the organisation that raised the proposal."""

    PROPOSER = auto()
    SECRETARIAT = auto()
    CHAIR = auto()
    MEMBER = auto()
    REGULATOR = auto()
    ANYONE = auto()

    @property
    def words(self) -> str:
        return listed((_WORDS[party] for party in self), joiner="or")


_WORDS = {
    Party.PROPOSER: "the proposer",
    Party.SECRETARIAT: "the Secretariat",
    Party.CHAIR: "the Chair",
    Party.MEMBER: "committee members",
    Party.REGULATOR: "the Regulatory Authorities",
    Party.ANYONE: "anyone with an account",
}
_OF_ROLE = {
    Role.SECRETARIAT: Party.SECRETARIAT,
    Role.CHAIR: Party.CHAIR,
    Role.MEMBER: Party.MEMBER,
    Role.REGULATOR: Party.REGULATOR,
}


@dataclass
class Case:
    proposal: Proposal
    reader: Reader
    now: datetime = field(default_factory=timezone.now)

    @property
    def code(self) -> Code:
        return self.proposal.code

    @property
    def today(self) -> date:
        return day_of(self.now)

    @cached_property
    def parties(self) -> Party:
        if not isinstance(self.reader, User) or not self.reader.is_active:
            return Party(0)
        parties, proposer = Party.ANYONE, self.proposal.proposer
        for role in self.reader.roles():
            parties |= _OF_ROLE.get(role, Party.ANYONE)
        return parties | Party.PROPOSER if proposer and acts_for(self.reader, proposer) else parties

    @property
    def steps(self) -> StepQuerySet:
        return Step.objects.filter(proposal=self.proposal).live()

    @cached_property
    def last_step(self) -> Step | None:
        return self.steps.last()

    @cached_property
    def version(self) -> Version | None:
        return self.proposal.version

    @cached_property
    def draft(self) -> Draft | None:
        return Draft.objects.visible_to(self.reader).filter(proposal=self.proposal).first()

    @cached_property
    def item(self) -> AgendaItem | None:
        """Its place at the meeting that is to take it, or is taking it."""
        if self.proposal.state not in AT_A_MEETING:
            return None
        items = self.proposal.agenda_items.filter(is_removed=False).exclude(meeting__kind=Meeting.Kind.WORKING_GROUP)
        return items.filter(outcome="").select_related("meeting__code").order_by("added_at").last()

    @cached_property
    def motion(self) -> Motion | None:
        """The latest vote on its newest version. An earlier version's is never inherited."""
        return self.version.motions.exclude(result=Motion.Result.ABANDONED).last() if self.version else None

    @cached_property
    def consultation(self) -> Consultation | None:
        return Consultation.objects.filter(version__proposal=self.proposal, status=Consultation.Status.OPEN).last()

    @cached_property
    def report(self) -> Report | None:
        """The newest draft of the report on that vote, whether or not the reader may see it."""
        return self.version.reports.filter(motion=self.motion).last() if self.version else None

    @cached_property
    def code_version(self) -> CodeVersion | None:
        return code_version_of(self.proposal)
