import uuid
from datetime import datetime

from django.core.validators import RegexValidator
from django.db import models
from django.db.models import Exists, OuterRef, Q
from django.db.models.functions import Lower
from django.urls import reverse
from django.utils import timezone
from django.utils.functional import cached_property

from foundation.accounts.access import has_role, public_or_own
from foundation.accounts.models import Organisation, Reader, Role, User
from foundation.memo import once_while_reading
from foundation.prepared import prepared
from foundation.records import Immutable, ImmutableQuerySet, Record
from proposals.codes.checking import book_of
from proposals.codes.models import Code, CodeVersion
from proposals.register.states import EFFECTIVE, ENDED, STATUSES, Stage, State
from proposals.register.validators import validate_examples
from settlement import RuleBook


class Type(models.TextChoices):
    STANDARD = "standard"
    PROVISIONAL = "provisional"
    URGENT = "urgent"


class ProposalQuerySet(models.QuerySet["Proposal"]):
    def visible_to(self, reader: Reader) -> "ProposalQuerySet":
        """A draft is its organisation's alone. The Secretariat sees it once submitted, and everyone once received."""
        visible = public_or_own(reader, owner="proposer")
        return self.filter(visible | ~Q(state=State.DRAFT) if has_role(reader, Role.SECRETARIAT) else visible)

    def addressed_as(self, key: str) -> "ProposalQuerySet":
        """A proposal's UUID keeps working once it has an ID, and so does a corrected ID until another has it."""
        try:
            return self.filter(pk=uuid.UUID(key))
        except ValueError:
            if not key.isprintable() or not key:
                return self.none()
        current = Proposal.objects.filter(reference=key)
        former = FormerReference.objects.filter(reference=key).exclude(Exists(current)).values("proposal")
        return self.filter(Q(reference=key) | Q(pk__in=former))

    def with_status(self, status: str) -> "ProposalQuerySet":
        effective = effective_by(timezone.now())
        return self.filter(effective) if status == EFFECTIVE else self.filter(state=status).exclude(effective)

    def in_stage(self, stage: str, *, now: datetime | None = None) -> "ProposalQuerySet":
        closed, unknown = Q(state__in=ENDED) | effective_by(now or timezone.now()), Q(state=State.NOT_KNOWN)
        return self.filter({Stage.CLOSED: closed, Stage.NOT_KNOWN: unknown}.get(Stage(stage), ~(closed | unknown)))


def effective_by(moment: datetime) -> Q:
    return Q(state=State.APPROVED) & (Q(effective_at__lte=moment) | Q(took_effect=True))


class Proposal(Record):
    """Its state and dates are changed only by the procedure's transitions."""

    code = models.ForeignKey(Code, models.PROTECT, related_name="proposals")
    reference = models.CharField(
        "ID",
        max_length=30,
        blank=True,
        validators=[RegexValidator(r"\A[A-Za-z0-9_-]+\Z", "Write it like Mod_07_24, with no spaces.")],
        help_text="The ID that the Secretariat assigns, such as Mod_07_24.",
    )
    title = models.CharField(max_length=300)
    question = models.CharField(max_length=300, blank=True, help_text="What it asks the Committee, in plain words.")
    type = models.CharField(max_length=20, choices=Type, blank=True)
    proposer = models.ForeignKey(Organisation, models.PROTECT, null=True, blank=True, related_name="+")
    raises = models.ForeignKey(
        "self", models.PROTECT, null=True, blank=True, related_name="raised_by", help_text="The one that it repeats."
    )
    related = models.ManyToManyField("self", blank=True)
    is_past = models.BooleanField(default=False, help_text="It was raised elsewhere, and the Secretariat entered it.")
    is_example = models.BooleanField(default=False, help_text="It is made up, and so is all that happens to it.")
    known_outcome = models.TextField(blank=True, help_text="What became of a proposal that was handled elsewhere.")
    created_at = models.DateTimeField(default=timezone.now)
    published_at = models.DateTimeField(null=True, blank=True)

    state = models.CharField(max_length=30, choices=State, default=State.DRAFT, db_index=True)
    pending = models.ForeignKey(
        "Submission", models.PROTECT, null=True, blank=True, related_name="+", help_text="Not yet received or returned."
    )
    is_urgent = models.BooleanField(null=True, blank=True, help_text="Empty until the Regulatory Authorities rule.")
    received_on = models.DateField(null=True, blank=True)
    due_on = models.DateField(null=True, blank=True, help_text="When the step that its state waits for is due.")
    report_due_on = models.DateField(null=True, blank=True)
    decision_due_on = models.DateField(null=True, blank=True)
    effective_at = models.DateTimeField(null=True, blank=True)
    took_effect = models.BooleanField(
        default=False, help_text="A past proposal that is in force from a time not known."
    )

    objects = ProposalQuerySet.as_manager()

    class Meta:
        ordering = ("created_at",)
        constraints = (
            models.UniqueConstraint(
                Lower("reference"),
                condition=~Q(reference=""),
                name="one_proposal_for_a_reference",
                violation_error_message="Another proposal has this ID.",
            ),
        )

    def __str__(self) -> str:
        return self.reference or self.title

    def get_absolute_url(self) -> str:
        return reverse("proposal", args=[self.key])

    @property
    def key(self) -> str:
        return self.reference or str(self.pk)

    @property
    @once_while_reading
    def version(self) -> "Version | None":
        """The newest that stands, which is the one that the procedure acts on."""
        for version in _newest_version(self.pk):
            version.proposal = self
            return version
        return None

    @property
    def is_effective(self) -> bool:
        has_come = self.effective_at is not None and self.effective_at <= timezone.now()
        return self.state == State.APPROVED and (has_come or self.took_effect)

    @property
    def status(self) -> str:
        return EFFECTIVE if self.is_effective else self.state

    @property
    def status_label(self) -> str:
        return str(STATUSES[self.status])

    @property
    def stage(self) -> Stage:
        if self.state == State.NOT_KNOWN:
            return Stage.NOT_KNOWN
        return Stage.CLOSED if self.state in ENDED or self.is_effective else Stage.ACTIVE


class FormerReference(Record):
    """An ID that was corrected, and that people may have cited."""

    proposal = models.ForeignKey(Proposal, models.PROTECT, related_name="+")
    reference = models.CharField(max_length=30, unique=True)

    def __str__(self) -> str:
        return self.reference


class AttachmentQuerySet(ImmutableQuerySet["Attachment"]):
    def visible_to(self, reader: Reader) -> "AttachmentQuerySet":
        return self.filter(
            Q(version__proposal__in=Proposal.objects.visible_to(reader))
            | Q(submission__in=Submission.objects.visible_to(reader))
            | Q(draft__in=Draft.objects.visible_to(reader))
        ).distinct()


class Attachment(Immutable):
    """A stored file. It may be read by whoever may read a form that holds it."""

    name = models.CharField(max_length=255)
    hash = models.CharField(max_length=64)
    size = models.PositiveBigIntegerField()

    objects = AttachmentQuerySet.as_manager()

    class Meta:
        ordering = ("name",)

    def __str__(self) -> str:
        return self.name


class Form(models.Model):
    """What the proposal form says, less how to reach its originator."""

    title = models.CharField(max_length=300, blank=True)
    question = models.CharField("the question, in plain words", max_length=300, blank=True)
    type = models.CharField(max_length=20, choices=Type, blank=True)
    originator = models.CharField("originator’s name", max_length=200, blank=True)
    documents = models.CharField("documents affected", max_length=300, blank=True)
    sections = models.CharField("sections affected", max_length=500, blank=True)
    base = models.ForeignKey(
        CodeVersion,
        models.PROTECT,
        null=True,
        blank=True,
        related_name="+",
        verbose_name="Code version used in drafting",
    )
    explanation = models.TextField(blank=True)
    text = models.TextField("legal drafting", blank=True)
    examples = models.JSONField("worked examples", default=dict, blank=True, validators=[validate_examples])
    justification = models.TextField(blank=True)
    objectives = models.JSONField("Code Objectives furthered", default=list, blank=True)
    objectives_reason = models.TextField("how it furthers them", blank=True)
    implication = models.TextField("implication of not implementing it", blank=True)
    needs_working_group = models.BooleanField("whether a Working Group is needed", null=True, blank=True)
    impacts = models.TextField(blank=True)
    agrees_to_licence = models.BooleanField("agreement to the licence terms", default=False)
    attachments = models.ManyToManyField(Attachment, blank=True)

    class Meta:
        abstract = True


class PrivateForm(Form):
    """The whole form. A version has no place for these fields, so they cannot become public."""

    telephone = models.CharField("originator’s telephone", max_length=50, blank=True)
    email = models.EmailField("originator’s email", blank=True)

    class Meta:
        abstract = True


class DraftQuerySet(models.QuerySet["Draft"]):
    def visible_to(self, reader: Reader) -> "DraftQuerySet":
        return self.filter(proposal__proposer=reader.organisation_id) if isinstance(reader, User) else self.none()


class Draft(Record, PrivateForm):
    """The form while its organisation works on it, for a first version or a later one."""

    proposal = models.OneToOneField(Proposal, models.CASCADE, related_name="draft")
    revision = models.PositiveIntegerField(default=1, help_text="Rises at each save, so that none overwrites another.")
    saved_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    saved_at = models.DateTimeField(auto_now=True)

    objects = DraftQuerySet.as_manager()

    def __str__(self) -> str:
        return f"Draft of {self.proposal}"

    def get_absolute_url(self) -> str:
        return reverse("draft", args=[self.proposal.key])


class SubmissionQuerySet(ImmutableQuerySet["Submission"]):
    def visible_to(self, reader: Reader) -> "SubmissionQuerySet":
        if not isinstance(reader, User):
            return self.none()
        return (
            self.all() if has_role(reader, Role.SECRETARIAT) else self.filter(proposal__proposer=reader.organisation_id)
        )


class Submission(Immutable, PrivateForm):
    """The form as it was sent to the Secretariat. If it is received, a version is copied from it."""

    proposal = models.ForeignKey(Proposal, models.PROTECT, related_name="submissions")
    submitted_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    submitted_at = models.DateTimeField()

    objects = SubmissionQuerySet.as_manager()

    class Meta:
        ordering = ("submitted_at",)

    def __str__(self) -> str:
        return f"Submission of {self.proposal}"


class VersionQuerySet(ImmutableQuerySet["Version"]):
    def newest(self) -> "VersionQuerySet":
        """Each that is its proposal's `version`."""
        newer = Version.objects.filter(setting_aside=None, proposal=OuterRef("proposal"), number__gt=OuterRef("number"))
        return self.filter(~Exists(newer), setting_aside=None)


class Version(Immutable, Form):
    """A proposal's public text, faults and all. `base` is empty if the Code version that it cites is not held here."""

    class Origin(models.TextChoices):
        SUBMITTED = "submitted", "Submitted by the proposer"
        ENTERED = "entered", "Entered by the Secretariat"
        ALTERED = "altered", "Altered by the Regulatory Authorities"
        RECONCILED = "reconciled", "Reconciled with the Code"

    proposal = models.ForeignKey(Proposal, models.PROTECT, related_name="versions")
    number = models.PositiveSmallIntegerField()
    origin = models.CharField(max_length=20, choices=Origin)
    submission = models.OneToOneField(Submission, models.PROTECT, null=True, blank=True, related_name="version")
    cited_code_version = models.CharField(max_length=100, blank=True, help_text="As the form names it.")
    is_reconstructed = models.BooleanField(default=False, help_text="The form itself is not to hand.")
    received_on = models.DateField(null=True, blank=True)

    objects = VersionQuerySet.as_manager()

    class Meta:
        ordering = ("number",)
        constraints = (models.UniqueConstraint(fields=["proposal", "number"], name="one_version_for_a_number"),)

    def __str__(self) -> str:
        return f"{self.proposal} v{self.number}"

    @cached_property
    def book(self) -> RuleBook:
        return book_of(self.text, str(self))


class SettingAside(Immutable):
    """Marks a version that was made by a step which has been undone. It can be read, and counts for nothing."""

    version = models.OneToOneField(Version, models.PROTECT, related_name="setting_aside")

    objects = ImmutableQuerySet.as_manager()

    def __str__(self) -> str:
        return f"Setting aside of {self.version}"


class Reading(Immutable):
    """Formulas that let a faulty or wordy version be run. A reading is never voted on or incorporated."""

    version = models.ForeignKey(Version, models.PROTECT, related_name="readings")
    name = models.CharField(max_length=100)
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    departures = models.TextField(help_text="How it differs from the version's text.")
    text = models.TextField()
    created_at = models.DateTimeField(auto_now_add=True)

    objects = ImmutableQuerySet.as_manager()

    class Meta:
        ordering = ("created_at",)
        constraints = (models.UniqueConstraint(fields=["version", "name"], name="one_reading_for_a_name"),)

    def __str__(self) -> str:
        return f"{self.version}: {self.name}"


class Comment(Immutable):
    """A remark in a proposal's public discussion."""

    proposal = models.ForeignKey(Proposal, models.PROTECT, related_name="comments")
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    organisation = models.ForeignKey(Organisation, models.PROTECT, related_name="+", help_text="Theirs at the time.")
    text = models.TextField()
    created_at = models.DateTimeField(default=timezone.now)

    objects = ImmutableQuerySet.as_manager()

    class Meta:
        ordering = ("created_at",)

    def __str__(self) -> str:
        return f"{self.author} on {self.proposal}"


class Takedown(Immutable):
    """A comment that the Secretariat has taken down. It stays on the record, but is no longer shown or searched."""

    comment = models.OneToOneField(Comment, models.PROTECT, related_name="takedown")
    reason = models.TextField()
    created_at = models.DateTimeField(default=timezone.now)

    objects = ImmutableQuerySet.as_manager()

    def __str__(self) -> str:
        return f"Takedown of {self.comment}"


@prepared
def _newest_version(proposal: uuid.UUID) -> models.QuerySet[Version]:
    return Version.objects.filter(proposal=proposal, setting_aside=None).reverse()[:1]
