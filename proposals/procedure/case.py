"""A proposal as one reader finds it now: what they are to it, and the records that its next step rests on."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import date, datetime
from enum import Flag, auto
from uuid import UUID

from django.utils import timezone
from django.utils.functional import cached_property

from foundation.accounts.access import acts_for
from foundation.accounts.models import Reader, Role, User
from proposals.codes.models import Code, CodeVersion
from proposals.committee.models import AgendaItem, Motion
from proposals.procedure.docket import Docket
from proposals.procedure.models import Consultation, Report, Review, Step, StepQuerySet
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


def parties_of(reader: Reader) -> Party:
    """What the reader is to every proposal."""
    if not isinstance(reader, User) or not reader.is_active:
        return Party(0)
    parties = Party.ANYONE
    for role in reader.roles():
        parties |= _OF_ROLE.get(role, Party.ANYONE)
    return parties


@dataclass
class Case:
    proposal: Proposal
    reader: Reader
    now: datetime = field(default_factory=timezone.now)

    @classmethod
    def each_of(cls, proposals: Iterable[Proposal], reader: Reader) -> list["Case"]:
        """They share one docket, so that they take as few queries as one case."""
        now = timezone.now()
        cases = [cls(each, reader, now) for each in proposals]
        docket = Docket([each.proposal for each in cases], reader)
        for case in cases:
            case.docket = docket
        return cases

    @cached_property
    def docket(self) -> Docket:
        return Docket([self.proposal], self.reader)

    @property
    def code(self) -> Code:
        return self.proposal.code

    @property
    def today(self) -> date:
        return day_of(self.now)

    @cached_property
    def parties(self) -> Party:
        parties, proposer = parties_of(self.reader), self.proposal.proposer
        return parties | Party.PROPOSER if parties and proposer and acts_for(self.reader, proposer) else parties

    @property
    def steps(self) -> StepQuerySet:
        return Step.objects.filter(proposal=self.proposal).live()

    @property
    def last_step(self) -> Step | None:
        return self.docket.last_steps.get(self.proposal.pk)

    @property
    def version(self) -> Version | None:
        return self.docket.versions.get(self.proposal.pk)

    @property
    def draft(self) -> Draft | None:
        return self.docket.drafts.get(self.proposal.pk)

    @property
    def items(self) -> list[AgendaItem]:
        return self.docket.items[self.proposal.pk]

    @cached_property
    def item(self) -> AgendaItem | None:
        """Its place at the meeting that is to take it, or is taking it."""
        if self.proposal.state not in AT_A_MEETING:
            return None
        return next((each for each in self.items[::-1] if not each.outcome and not each.meeting.is_working_group), None)

    @property
    def motions(self) -> list[Motion]:
        return self.docket.motions[self.proposal.pk]

    @cached_property
    def motion(self) -> Motion | None:
        """The latest vote on its newest version. An earlier version's is never inherited."""
        held = (each for each in self.motions[::-1] if each.result != Motion.Result.ABANDONED)
        return next((each for each in held if each.version == self.version), None)

    @property
    def consultations(self) -> list[Consultation]:
        return self.docket.consultations[self.proposal.pk]

    @cached_property
    def consultation(self) -> Consultation | None:
        return next((each for each in self.consultations[::-1] if each.status == Consultation.Status.OPEN), None)

    @property
    def report(self) -> Report | None:
        """The newest draft of the report on that vote, whether or not the reader may see it."""
        return self.docket.reports.get(self._reported(self.version)) if self.version else None

    @property
    def reviews(self) -> list[Review]:
        """Those on any draft of that report."""
        return self.docket.reviews[self._reported(self.version)] if self.version else []

    @property
    def code_version(self) -> CodeVersion | None:
        return self.docket.code_versions.get(self.proposal.pk)

    def _reported(self, version: Version) -> tuple[UUID, UUID | None]:
        return version.pk, self.motion.pk if self.motion else None
