"""The records that the next steps of some proposals rest on."""

from collections import defaultdict
from collections.abc import Sequence
from uuid import UUID

from django.db.models import Exists, F, OuterRef
from django.utils.functional import cached_property

from foundation.accounts.models import Reader, User
from proposals.codes.models import CodeVersion
from proposals.committee.models import AgendaItem, Ballot, Meeting, Motion
from proposals.procedure.models import Consultation, Report, Response, Review, Step
from proposals.register.models import Draft, Proposal, Version


class Docket:
    """Each kind is read when it is first asked for, in one query for all the proposals.

    It is kept under its proposal's key, oldest first, unless it says otherwise. A `Case` chooses among them.
    """

    def __init__(self, proposals: Sequence[Proposal], reader: Reader) -> None:
        self._proposals, self._reader = {each.pk: each for each in proposals}, reader

    @cached_property
    def versions(self) -> dict[UUID, Version]:
        """The newest that stands."""
        newest = {}
        for version in Version.objects.filter(proposal__in=self._proposals, setting_aside=None):
            version.proposal = self._proposals[version.proposal_id]
            newest[version.proposal_id] = version
        return newest

    @cached_property
    def last_steps(self) -> dict[UUID, Step]:
        later = Step.objects.live().filter(proposal=OuterRef("proposal"), number__gt=OuterRef("number"))
        steps = Step.objects.live().filter(~Exists(later), proposal__in=self._proposals)
        return {each.proposal_id: each for each in steps}

    @cached_property
    def drafts(self) -> dict[UUID, Draft]:
        drafts = Draft.objects.visible_to(self._reader).filter(proposal__in=self._proposals)
        return {each.proposal_id: each for each in drafts}

    @cached_property
    def items(self) -> defaultdict[UUID, list[AgendaItem]]:
        """Those that were not taken off their agendas."""
        found = defaultdict(list)
        items = AgendaItem.objects.filter(proposal__in=self._proposals, is_removed=False)
        for item in items.select_related("meeting").order_by("added_at"):
            item.proposal = self._proposals[item.proposal_id]
            item.meeting.code = item.proposal.code
            found[item.proposal_id].append(item)
        return found

    @cached_property
    def open_meetings(self) -> list[Meeting]:
        """Of all the proposals' Codes."""
        codes = {each.code_id: each.code for each in self._proposals.values()}
        meetings = list(Meeting.objects.still_open().filter(code__in=codes))
        for meeting in meetings:
            meeting.code = codes[meeting.code_id]
        return meetings

    @cached_property
    def motions(self) -> defaultdict[UUID, list[Motion]]:
        found = defaultdict(list)
        motions = Motion.objects.filter(version__proposal__in=self._proposals)
        for motion in motions.select_related("version", "meeting"):
            motion.version.proposal = self._proposals[motion.version.proposal_id]
            found[motion.version.proposal_id].append(motion)
        return found

    @cached_property
    def open_ballots(self) -> defaultdict[UUID, list[Ballot]]:
        """The live ones of votes that are open, under their motion's key."""
        found = defaultdict(list)
        motions = [each for motions in self.motions.values() for each in motions if each.is_open]
        ballots = Ballot.objects.filter(presence__motion__in=motions, is_live=True)
        for ballot in ballots.select_related("presence__seat"):
            found[ballot.presence.motion_id].append(ballot)
        return found

    @cached_property
    def consultations(self) -> defaultdict[UUID, list[Consultation]]:
        found = defaultdict(list)
        for each in Consultation.objects.filter(version__proposal__in=self._proposals).select_related("version"):
            found[each.version.proposal_id].append(each)
        return found

    @cached_property
    def answered(self) -> set[UUID]:
        """The keys of the consultations to which the reader's organisation has responded."""
        if not isinstance(self._reader, User):
            return set()
        consultations = [each for consultations in self.consultations.values() for each in consultations]
        responses = Response.objects.filter(consultation__in=consultations, organisation=self._reader.organisation_id)
        return set(responses.values_list("consultation", flat=True))

    @cached_property
    def reports(self) -> dict[tuple[UUID, UUID | None], Report]:
        """The newest draft, under the keys of its version and its vote."""
        reports = Report.objects.filter(version__in=self.versions.values())
        return {(each.version_id, each.motion_id): each for each in reports}

    @cached_property
    def reviews(self) -> defaultdict[tuple[UUID, UUID | None], list[Review]]:
        """Of any draft, under the same keys."""
        found = defaultdict(list)
        for each in Review.objects.filter(report__version__in=self.versions.values()).select_related("by", "report"):
            found[each.report.version_id, each.report.motion_id].append(each)
        return found

    @cached_property
    def code_versions(self) -> dict[UUID, CodeVersion]:
        """The version of its Code in which each took effect, or is set to."""
        way = "change__incorporation__version__proposal"
        found = CodeVersion.objects.on_the_timeline().annotate(proposal=F(way)).filter(proposal__in=self._proposals)
        return {vars(each)["proposal"]: each for each in found}
