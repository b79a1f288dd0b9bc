from django.db import models
from django.db.models import F, Q
from django.urls import reverse
from django.utils import timezone

from foundation.accounts.access import has_role
from foundation.accounts.models import Organisation, Reader, Role, User
from foundation.records import Immutable, ImmutableQuerySet, Record
from proposals.codes.models import Change
from proposals.committee.models import AgendaItem, Motion
from proposals.register.history import COMMITTEE_ROLES
from proposals.register.models import Attachment, Proposal, Version
from proposals.register.states import State

DECISIONS = (State.APPROVED, State.REJECTED, State.FURTHER_WORK)
_DECIDING = ("approve", "reject", "ask-for-further-work", "record-past")


class StepQuerySet(ImmutableQuerySet["Step"]):
    def live(self) -> "StepQuerySet":
        return self.filter(correction=None)

    def decisions_visible_to(self, reader: Reader) -> "StepQuerySet":
        """Those of the Regulatory Authorities that stand, whether made here or entered from the past."""
        decided = self.live().filter(target__in=DECISIONS, transition__in=_DECIDING).exclude(source=F("target"))
        return decided.filter(proposal__in=Proposal.objects.visible_to(reader))


class Step(Immutable):
    """A transition that was made. It is the record of a decision, a deferral or a timetable, with its reasons."""

    proposal = models.ForeignKey(Proposal, models.PROTECT, related_name="steps")
    number = models.PositiveIntegerField()
    transition = models.CharField(max_length=50)
    source = models.CharField(max_length=30, choices=State)
    target = models.CharField(max_length=30, choices=State)
    summary = models.TextField()
    note = models.TextField(blank=True)
    by = models.ForeignKey(User, models.PROTECT, related_name="+")
    happened_at = models.DateTimeField(null=True, help_text="Empty for a past step whose date is not known.")
    version = models.ForeignKey(Version, models.PROTECT, null=True, related_name="+")
    item = models.ForeignKey(AgendaItem, models.PROTECT, null=True, related_name="steps")
    motion = models.ForeignKey(Motion, models.PROTECT, null=True, related_name="steps")
    consultation = models.ForeignKey("Consultation", models.PROTECT, null=True, related_name="steps")
    report = models.ForeignKey("Report", models.PROTECT, null=True, related_name="steps")
    before = models.JSONField(help_text="The proposal’s fields that it changed, as they were.")

    objects = StepQuerySet.as_manager()

    class Meta:
        ordering = ("number",)
        constraints = (models.UniqueConstraint(fields=["proposal", "number"], name="one_step_for_a_number"),)

    def __str__(self) -> str:
        return self.summary


class Correction(Immutable):
    """Says that a step was entered by mistake. The step stays on the record, and no longer counts."""

    step = models.OneToOneField(Step, models.PROTECT, related_name="correction")
    reason = models.TextField()

    objects = ImmutableQuerySet.as_manager()

    def __str__(self) -> str:
        return f"Correction of “{self.step}”"


class ConsultationQuerySet(models.QuerySet["Consultation"]):
    def visible_to(self, reader: Reader) -> "ConsultationQuerySet":
        return self.filter(version__proposal__in=Proposal.objects.visible_to(reader))


class Consultation(Record):
    class Status(models.TextChoices):
        OPEN = "open"
        CLOSED = "closed"
        CALLED_OFF = "called-off"

    version = models.ForeignKey(Version, models.PROTECT, related_name="consultations")
    paper = models.TextField(help_text="What respondents are asked.")
    opened_at = models.DateTimeField()
    closes_at = models.DateTimeField()
    status = models.CharField(max_length=20, choices=Status, default=Status.OPEN)

    objects = ConsultationQuerySet.as_manager()

    class Meta:
        ordering = ("opened_at",)

    def __str__(self) -> str:
        return f"Consultation on {self.version}"

    def get_absolute_url(self) -> str:
        return reverse("consultation", args=[self.pk])

    @property
    def takes_responses(self) -> bool:
        return self.status == self.Status.OPEN and timezone.now() < self.closes_at


class ResponseQuerySet(ImmutableQuerySet["Response"]):
    def visible_to(self, reader: Reader) -> "ResponseQuerySet":
        """Competitors read a response once the consultation is closed, and never if it is confidential."""
        if has_role(reader, Role.SECRETARIAT, Role.REGULATOR):
            return self.all()
        public = Q(consultation__status=Consultation.Status.CLOSED, is_confidential=False)
        return self.filter(public | Q(organisation=reader.organisation_id) if isinstance(reader, User) else public)


class Response(Immutable):
    class Position(models.TextChoices):
        SUPPORTS = "supports"
        OPPOSES = "opposes"
        COMMENTS = "comments", "Comments only"

    consultation = models.ForeignKey(Consultation, models.PROTECT, related_name="responses")
    respondent = models.CharField(max_length=200)
    organisation = models.ForeignKey(Organisation, models.PROTECT, null=True, related_name="+")
    position = models.CharField(max_length=20, choices=Position)
    text = models.TextField()
    attachment = models.ForeignKey(Attachment, models.PROTECT, null=True, related_name="+")
    is_confidential = models.BooleanField()
    received_at = models.DateTimeField()

    objects = ResponseQuerySet.as_manager()

    class Meta:
        ordering = ("received_at",)

    def __str__(self) -> str:
        return f"Response of {self.respondent}"


class ReportQuerySet(ImmutableQuerySet["Report"]):
    def visible_to(self, reader: Reader) -> "ReportQuerySet":
        """The Secretariat reads every draft, the Committee those under review, and everyone what was sent."""
        if has_role(reader, Role.SECRETARIAT):
            return self.all()
        steps = Step.objects.live().exclude(report=None)
        visible = Q(pk__in=steps.filter(target=State.AWAITING_DECISION).values("report"))
        return self.filter(
            visible | Q(is_for_review=True) | Q(pk__in=steps.values("report"))
            if has_role(reader, *COMMITTEE_ROLES)
            else visible
        )


class Report(Immutable):
    """One draft of a Final Recommendation Report. Each edit is another, so what was sent stays as it was."""

    SECTIONS = ("recommendation", "background", "purpose", "process", "assessment", "vote")

    version = models.ForeignKey(Version, models.PROTECT, related_name="reports")
    motion = models.ForeignKey(Motion, models.PROTECT, null=True, related_name="reports")
    number = models.PositiveSmallIntegerField(help_text="Its place among the drafts that report on one vote.")
    recommendation = models.TextField()
    background = models.TextField()
    purpose = models.TextField()
    process = models.TextField("how it was considered", blank=True)
    assessment = models.TextField("objectives and impacts", blank=True)
    vote = models.TextField("the vote, and dissent", blank=True)
    is_for_review = models.BooleanField(help_text="It was written while the Committee was reviewing.")
    created_at = models.DateTimeField(default=timezone.now)

    objects = ReportQuerySet.as_manager()

    class Meta:
        ordering = ("created_at", "number")

    def __str__(self) -> str:
        return f"Final Recommendation Report on {self.version}"

    def get_absolute_url(self) -> str:
        return reverse("report", args=[self.pk])


class ReviewQuerySet(ImmutableQuerySet["Review"]):
    def visible_to(self, reader: Reader) -> "ReviewQuerySet":
        return self.all() if has_role(reader, *COMMITTEE_ROLES) else self.none()


class Review(Immutable):
    report = models.ForeignKey(Report, models.PROTECT, related_name="reviews")
    by = models.ForeignKey(User, models.PROTECT, related_name="+")
    agrees = models.BooleanField()
    comments = models.TextField(blank=True)
    created_at = models.DateTimeField(default=timezone.now)

    objects = ReviewQuerySet.as_manager()

    class Meta:
        ordering = ("created_at",)

    def __str__(self) -> str:
        return f"Review by {self.by}"


class Incorporation(Immutable):
    """The change that a version made to its Code. It stands while a version on the Code's timeline has that change."""

    version = models.ForeignKey(Version, models.PROTECT, related_name="incorporations")
    change = models.OneToOneField(Change, models.PROTECT, related_name="incorporation")

    objects = ImmutableQuerySet.as_manager()

    def __str__(self) -> str:
        return f"Incorporation of {self.version}"
