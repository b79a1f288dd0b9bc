from datetime import date, datetime, timedelta

from django.db import models
from django.db.models import Q
from django.urls import reverse
from django.utils import timezone

from foundation.accounts.access import has_role
from foundation.accounts.models import Appointment, Reader, User
from foundation.memo import once_while_reading
from foundation.records import Immutable, ImmutableQuerySet, Record
from proposals.codes.models import Code
from proposals.codes.working_days import add_working_days
from proposals.register.history import COMMITTEE_ROLES
from proposals.register.models import Proposal, Version
from settlement.calendar import day_of, midnight


class SeatKind(models.TextChoices):
    GENERATOR = "generator", "Generator"
    SUPPLIER = "supplier", "Supplier"
    DEMAND_SIDE = "demand-side", "Demand Side"
    METER_DATA_PROVIDER = "meter-data-provider", "Meter Data Provider"
    MARKET_OPERATOR = "market-operator", "Market Operator"
    SYSTEM_OPERATOR = "system-operator", "System Operator"
    REGULATOR = "regulator", "Regulatory Authority"


def assumed_quorum() -> dict[str, int]:
    return {"generator": 2, "supplier": 2, "market-operator": 1, "system-operator": 1, "regulator": 1}


def assumed_voting_kinds() -> list[str]:
    return ["generator", "supplier", "demand-side"]


class Committee(Record):
    """A Code's rules of voting. One that has no row here has the assumed ones."""

    code = models.OneToOneField(Code, models.PROTECT, related_name="+")
    quorum = models.JSONField(default=assumed_quorum, help_text="How many seats of each kind must be filled.")
    voting_kinds = models.JSONField(default=assumed_voting_kinds, help_text="The kinds of seat that vote.")

    def __str__(self) -> str:
        return f"The Committee of the {self.code}"

    @classmethod
    @once_while_reading
    def of(cls, code: Code) -> "Committee":
        return cls.objects.filter(code=code).first() or cls(code=code)

    @property
    def is_assumed(self) -> bool:
        return self._state.adding


class Seat(Record):
    code = models.ForeignKey(Code, models.PROTECT, related_name="seats")
    kind = models.CharField(max_length=30, choices=SeatKind)
    number = models.PositiveSmallIntegerField(help_text="Its place among the seats of its kind.")

    class Meta:
        ordering = ("kind", "number")
        constraints = (models.UniqueConstraint(fields=["code", "kind", "number"], name="one_seat_for_a_number"),)

    def __str__(self) -> str:
        return f"{self.get_kind_display()} seat {self.number}"


def seat_order(seat: Seat | None) -> tuple[int, int]:
    """Participants' seats come first, and the chair, which has none, comes last."""
    return (SeatKind.values.index(seat.kind), seat.number) if seat else (len(SeatKind), 0)


class TermQuerySet(models.QuerySet["Term"]):
    def visible_to(self, reader: Reader) -> "TermQuerySet":
        """Who sits on a Committee is public."""
        return self.all()

    def standing(self) -> "TermQuerySet":
        """All but those struck out, which end as they start."""
        return self.exclude(appointment__ends_at__lte=models.F("appointment__starts_at"))

    def held_at(self, moment: datetime) -> "TermQuerySet":
        return self.filter(appointment__in=Appointment.objects.held_at(moment))


class Term(Record):
    """A person's time in a seat, as its member or, if the appointment is a deputy's, as its Alternate."""

    seat = models.ForeignKey(Seat, models.PROTECT, related_name="terms")
    appointment = models.OneToOneField(Appointment, models.PROTECT, related_name="term")

    objects = TermQuerySet.as_manager()

    def __str__(self) -> str:
        return f"{self.appointment.user} in {self.seat}"

    @property
    def rank(self) -> str:
        return "Alternate" if self.appointment.is_deputy else "member"

    @property
    def first_day(self) -> date:
        return day_of(self.appointment.starts_at)

    @property
    def last_day(self) -> date | None:
        ends_at = self.appointment.ends_at
        return day_of(ends_at - timedelta(microseconds=1)) if ends_at else None


class MeetingQuerySet(models.QuerySet["Meeting"]):
    def visible_to(self, reader: Reader) -> "MeetingQuerySet":
        """That a meeting is held is public. Its minutes are, once they are published."""
        return self.all()

    def going_ahead(self) -> "MeetingQuerySet":
        return self.filter(cancelled_at=None)

    def still_open(self) -> "MeetingQuerySet":
        """One that is over stays open until its minutes are out."""
        return self.going_ahead().filter(minutes_published_at=None)


class Meeting(Record):
    class Kind(models.TextChoices):
        ORDINARY = "ordinary", "Meeting"
        EMERGENCY = "emergency", "Emergency Meeting"
        WORKING_GROUP = "working-group", "Working Group"
        WORKSHOP = "workshop", "Workshop"

    code = models.ForeignKey(Code, models.PROTECT, related_name="meetings")
    kind = models.CharField(max_length=20, choices=Kind)
    title = models.CharField(max_length=200, help_text="Such as Meeting 121.")
    starts_at = models.DateTimeField()
    ends_at = models.DateTimeField()
    place = models.CharField(max_length=300, blank=True)
    is_example = models.BooleanField(default=False, help_text="It is made up.")
    attendees = models.ManyToManyField(User, blank=True, related_name="+")
    observers = models.TextField(blank=True, help_text="Those present who have no account here.")
    agenda_issued_at = models.DateTimeField(null=True, blank=True)
    minutes = models.TextField(blank=True)
    minutes_revision = models.PositiveIntegerField(default=0, help_text="Rises at each save, so that none is lost.")
    minutes_published_at = models.DateTimeField(null=True, blank=True)
    cancelled_at = models.DateTimeField(null=True, blank=True)

    objects = MeetingQuerySet.as_manager()

    class Meta:
        ordering = ("starts_at",)

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return reverse("meeting", args=[self.pk])

    @property
    def day(self) -> date:
        return day_of(self.starts_at)

    @property
    def is_emergency(self) -> bool:
        return self.kind == self.Kind.EMERGENCY

    @property
    def cut_off(self) -> date | None:
        """The last day on which a new proposal may be received for it."""
        has_one = self.kind in (self.Kind.ORDINARY, self.Kind.WORKSHOP)
        return add_working_days(self.day, -self.code.cut_off_days) if has_one else None

    @property
    def agenda_due_on(self) -> date:
        return self.day if self.is_emergency else add_working_days(self.day, -self.code.agenda_days)

    def has_begun_by(self, moment: datetime) -> bool:
        """The Secretariat opens the record on the day, before people arrive."""
        return self.day <= day_of(moment)

    @classmethod
    def kinds_for(cls, code: Code) -> list[Kind]:
        return [kind for kind in cls.Kind if (kind == cls.Kind.WORKSHOP) != code.has_committee]

    @property
    def is_working_group(self) -> bool:
        return self.kind == self.Kind.WORKING_GROUP

    @property
    def is_open(self) -> bool:
        """Its time and its agenda can still change."""
        return not self.cancelled_at and not self.minutes_published_at

    @property
    @once_while_reading
    def has_attendance(self) -> bool:
        return bool(self.observers) or self.attendees.exists()

    @property
    def agenda(self) -> "models.QuerySet[AgendaItem]":
        return self.items.filter(is_removed=False).select_related("proposal__code", "proposal__proposer")

    def minutes_for(self, reader: Reader) -> str:
        """They are the Committee's alone until they are published."""
        return self.minutes if self.minutes_published_at or has_role(reader, *COMMITTEE_ROLES) else ""


class MinutesCorrection(Immutable):
    """A change to published minutes, with the text as it was before."""

    meeting = models.ForeignKey(Meeting, models.PROTECT, related_name="corrections")
    earlier_text = models.TextField()
    reason = models.TextField()
    corrected_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    corrected_at = models.DateTimeField(default=timezone.now)

    objects = ImmutableQuerySet.as_manager()

    class Meta:
        ordering = ("corrected_at",)

    def __str__(self) -> str:
        return f"Correction of the minutes of {self.meeting}"


class AgendaItem(Record):
    """A proposal's place on an agenda. The procedure adds it, and says what came of it."""

    meeting = models.ForeignKey(Meeting, models.PROTECT, related_name="items")
    proposal = models.ForeignKey(Proposal, models.PROTECT, related_name="agenda_items")
    is_new = models.BooleanField(help_text="No earlier meeting has taken it. The others come first.")
    outcome = models.CharField(max_length=300, blank=True)
    added_at = models.DateTimeField(default=timezone.now)
    is_removed = models.BooleanField(default=False)

    class Meta:
        ordering = ("is_new", "proposal__received_on", "proposal__reference")

    def __str__(self) -> str:
        return f"{self.proposal} at {self.meeting}"


class ActionQuerySet(models.QuerySet["Action"]):
    def visible_to(self, reader: Reader) -> "ActionQuerySet":
        """The Committee and its owner see an action at once, and everyone does with its meeting's minutes."""
        if has_role(reader, *COMMITTEE_ROLES):
            return self.all()
        published = Q(meeting__minutes_published_at__isnull=False)
        return self.filter(published | Q(owner=reader) if isinstance(reader, User) else published)

    def carried_to(self, meeting: Meeting) -> "ActionQuerySet":
        """Those of earlier meetings that were open when this one's agenda went out, or when its day came."""
        since = min(filter(None, [meeting.agenda_issued_at, midnight(meeting.day)]))
        earlier = self.filter(meeting__code=meeting.code, meeting__starts_at__lt=meeting.starts_at)
        return earlier.exclude(closed_at__lt=since)


class Action(Record):
    """Something that a meeting asked someone to do. It is on every later agenda until it is closed."""

    meeting = models.ForeignKey(Meeting, models.PROTECT, related_name="actions")
    proposal = models.ForeignKey(Proposal, models.PROTECT, null=True, blank=True, related_name="actions")
    text = models.TextField()
    owner = models.ForeignKey(User, models.PROTECT, related_name="+")
    due_on = models.DateField()
    closed_at = models.DateTimeField(null=True, blank=True)
    closing_note = models.TextField(blank=True)

    objects = ActionQuerySet.as_manager()

    class Meta:
        ordering = ("due_on",)

    def __str__(self) -> str:
        return self.text

    def get_absolute_url(self) -> str:
        return reverse("action", args=[self.pk])

    @property
    def is_overdue(self) -> bool:
        return not self.closed_at and self.due_on < day_of(timezone.now())


class MotionQuerySet(models.QuerySet["Motion"]):
    def visible_to(self, reader: Reader) -> "MotionQuerySet":
        """That a vote is held is public. Its ballots are, once it is declared."""
        return self.filter(version__proposal__in=Proposal.objects.visible_to(reader))


class Motion(Record):
    """A vote on one version, with the attendance and the rules as they stood when it was opened."""

    class Question(models.TextChoices):
        APPROVAL = "approval", "Recommend it for approval"
        SPURIOUS = "spurious", "Reject it as spurious"

    class Result(models.TextChoices):
        OPEN = "open"
        CARRIED = "carried"
        LOST = "lost"
        ABANDONED = "abandoned"

    meeting = models.ForeignKey(Meeting, models.PROTECT, related_name="motions")
    version = models.ForeignKey(Version, models.PROTECT, related_name="motions")
    question = models.CharField(max_length=20, choices=Question)
    conditions = models.TextField(blank=True, help_text="Those on a recommendation, or why it is held to be spurious.")
    quorum = models.JSONField()
    opened_at = models.DateTimeField()
    result = models.CharField(max_length=20, choices=Result, default=Result.OPEN)

    objects = MotionQuerySet.as_manager()

    class Meta:
        ordering = ("opened_at",)

    def __str__(self) -> str:
        return f"The vote on {self.version} at {self.meeting}"

    def get_absolute_url(self) -> str:
        return reverse("motion", args=[self.pk])

    @property
    def is_open(self) -> bool:
        return self.result == self.Result.OPEN

    @property
    def is_declared(self) -> bool:
        return self.result in (self.Result.CARRIED, self.Result.LOST)


class Presence(Immutable):
    """Who filled a seat when a motion was opened. The one with no seat took the chair."""

    motion = models.ForeignKey(Motion, models.PROTECT, related_name="presences")
    seat = models.ForeignKey(Seat, models.PROTECT, null=True, related_name="+")
    user = models.ForeignKey(User, models.PROTECT, related_name="+")
    organisation = models.CharField(max_length=200, help_text="Theirs at the time.")
    is_deputy = models.BooleanField()
    votes = models.BooleanField()

    objects = ImmutableQuerySet.as_manager()

    class Meta:
        ordering = ("seat__kind", "seat__number")
        constraints = (models.UniqueConstraint(fields=["motion", "seat"], name="one_person_in_a_seat"),)

    def __str__(self) -> str:
        return str(self.seat or "The chair")


class BallotQuerySet(models.QuerySet["Ballot"]):
    def visible_to(self, reader: Reader) -> "BallotQuerySet":
        """The Committee and the voter see a ballot at once, and everyone does once the result is declared."""
        if has_role(reader, *COMMITTEE_ROLES):
            return self.all()
        declared = Q(presence__motion__result__in=[Motion.Result.CARRIED, Motion.Result.LOST])
        return self.filter(declared | Q(presence__user=reader) if isinstance(reader, User) else declared)


class Ballot(Record):
    """A seat's vote, or the chair's casting vote. A corrected one is kept, and is no longer live."""

    class Choice(models.TextChoices):
        FOR = "for"
        AGAINST = "against"
        ABSTAIN = "abstain"

    presence = models.ForeignKey(Presence, models.PROTECT, related_name="ballots")
    choice = models.CharField(max_length=10, choices=Choice)
    statement = models.TextField(blank=True, help_text="Dissent, or any other reason that the voter wants recorded.")
    recorded_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    recorded_at = models.DateTimeField(default=timezone.now)
    correction = models.TextField(blank=True, help_text="Why it takes the place of an earlier ballot.")
    is_live = models.BooleanField(default=True)

    objects = BallotQuerySet.as_manager()

    class Meta:
        ordering = ("recorded_at",)
        constraints = (
            models.UniqueConstraint(fields=["presence"], condition=Q(is_live=True), name="one_live_ballot_for_a_seat"),
        )

    def __str__(self) -> str:
        return f"{self.presence}: {self.choice}"
