"""The records that the next steps of some proposals rest on."""

from collections import defaultdict
from collections.abc import Sequence
from uuid import UUID

from django.db.models import Exists, F, OuterRef, QuerySet
from django.utils.functional import cached_property

from foundation.accounts.models import Reader, User
from foundation.prepared import prepared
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
        self._keys = list(self._proposals)

    @cached_property
    def versions(self) -> dict[UUID, Version]:
        """The newest that stands."""
        newest = {}
        for version in _versions(self._keys):
            version.proposal = self._proposals[version.proposal_id]
            newest[version.proposal_id] = version
        return newest

    @cached_property
    def last_steps(self) -> dict[UUID, Step]:
        return {each.proposal_id: each for each in _last_steps(self._keys)}

    @cached_property
    def drafts(self) -> dict[UUID, Draft]:
        return {each.proposal_id: each for each in _drafts(self._reader, self._keys)}

    @cached_property
    def items(self) -> defaultdict[UUID, list[AgendaItem]]:
        """Those that were not taken off their agendas."""
        found = defaultdict(list)
        for item in _items(self._keys):
            item.proposal = self._proposals[item.proposal_id]
            item.meeting.code = item.proposal.code
            found[item.proposal_id].append(item)
        return found

    @cached_property
    def open_meetings(self) -> list[Meeting]:
        """Of all the proposals' Codes."""
        codes = {each.code_id: each.code for each in self._proposals.values()}
        meetings = _open_meetings(list(codes))
        for meeting in meetings:
            meeting.code = codes[meeting.code_id]
        return meetings

    @cached_property
    def motions(self) -> defaultdict[UUID, list[Motion]]:
        found = defaultdict(list)
        for motion in _motions(self._keys):
            motion.version.proposal = self._proposals[motion.version.proposal_id]
            found[motion.version.proposal_id].append(motion)
        return found

    @cached_property
    def open_ballots(self) -> defaultdict[UUID, list[Ballot]]:
        """The live ones of votes that are open, under their motion's key."""
        found = defaultdict(list)
        motions = [each.pk for motions in self.motions.values() for each in motions if each.is_open]
        for ballot in _live_ballots(motions):
            found[ballot.presence.motion_id].append(ballot)
        return found

    @cached_property
    def consultations(self) -> defaultdict[UUID, list[Consultation]]:
        found = defaultdict(list)
        for each in _consultations(self._keys):
            found[each.version.proposal_id].append(each)
        return found

    @cached_property
    def answered(self) -> set[UUID]:
        """The keys of the consultations to which the reader's organisation has responded."""
        if not isinstance(self._reader, User):
            return set()
        consultations = [each.pk for consultations in self.consultations.values() for each in consultations]
        return set(_answered(consultations, self._reader.organisation_id))

    @cached_property
    def reports(self) -> dict[tuple[UUID, UUID | None], Report]:
        """The newest draft, under the keys of its version and its vote."""
        reports = _reports([each.pk for each in self.versions.values()])
        return {(each.version_id, each.motion_id): each for each in reports}

    @cached_property
    def reviews(self) -> defaultdict[tuple[UUID, UUID | None], list[Review]]:
        """Of any draft, under the same keys."""
        found = defaultdict(list)
        for each in _reviews([version.pk for version in self.versions.values()]):
            found[each.report.version_id, each.report.motion_id].append(each)
        return found

    @cached_property
    def code_versions(self) -> dict[UUID, CodeVersion]:
        """The version of its Code in which each took effect, or is set to."""
        return {vars(each)["proposal"]: each for each in _code_versions(self._keys)}


@prepared
def _versions(proposals: list[UUID]) -> QuerySet[Version]:
    return Version.objects.filter(proposal__in=proposals, setting_aside=None)


@prepared
def _last_steps(proposals: list[UUID]) -> QuerySet[Step]:
    later = Step.objects.live().filter(proposal=OuterRef("proposal"), number__gt=OuterRef("number"))
    return Step.objects.live().filter(~Exists(later), proposal__in=proposals)


@prepared
def _drafts(reader: Reader, proposals: list[UUID]) -> QuerySet[Draft]:
    return Draft.objects.visible_to(reader).filter(proposal__in=proposals)


@prepared
def _items(proposals: list[UUID]) -> QuerySet[AgendaItem]:
    items = AgendaItem.objects.filter(proposal__in=proposals, is_removed=False)
    return items.select_related("meeting").order_by("added_at")


@prepared
def _open_meetings(codes: list[UUID]) -> QuerySet[Meeting]:
    return Meeting.objects.still_open().filter(code__in=codes)


@prepared
def _motions(proposals: list[UUID]) -> QuerySet[Motion]:
    return Motion.objects.filter(version__proposal__in=proposals).select_related("version", "meeting")


@prepared
def _live_ballots(motions: list[UUID]) -> QuerySet[Ballot]:
    return Ballot.objects.filter(presence__motion__in=motions, is_live=True).select_related("presence__seat")


@prepared
def _consultations(proposals: list[UUID]) -> QuerySet[Consultation]:
    return Consultation.objects.filter(version__proposal__in=proposals).select_related("version")


@prepared
def _answered(consultations: list[UUID], organisation: UUID) -> QuerySet[Response, UUID]:
    responses = Response.objects.filter(consultation__in=consultations, organisation=organisation)
    return responses.values_list("consultation", flat=True)


@prepared
def _reports(versions: list[UUID]) -> QuerySet[Report]:
    return Report.objects.filter(version__in=versions)


@prepared
def _reviews(versions: list[UUID]) -> QuerySet[Review]:
    return Review.objects.filter(report__version__in=versions).select_related("by", "report")


@prepared
def _code_versions(proposals: list[UUID]) -> QuerySet[CodeVersion]:
    way = "change__incorporation__version__proposal"
    return CodeVersion.objects.on_the_timeline().annotate(proposal=F(way)).filter(proposal__in=proposals)
