import uuid

from django.core.validators import RegexValidator
from django.db import models
from django.urls import reverse

from foundation.accounts.access import public_or_own
from foundation.accounts.models import Organisation, Reader, User
from foundation.records import Immutable, ImmutableQuerySet, Record
from proposals.codes.models import Code, CodeVersion


class ProposalQuerySet(models.QuerySet["Proposal"]):
    def visible_to(self, reader: Reader) -> "ProposalQuerySet":
        return self.filter(public_or_own(reader, owner="proposer"))

    def addressed_as(self, key: str) -> "ProposalQuerySet":
        """A proposal's UUID keeps working after it has been given a reference."""
        try:
            return self.filter(pk=uuid.UUID(key))
        except ValueError:
            return self.filter(reference=key) if key.isprintable() and key else self.none()


class Proposal(Record):
    class Type(models.TextChoices):
        STANDARD = "standard"
        PROVISIONAL = "provisional"
        URGENT = "urgent"

    code = models.ForeignKey(Code, models.PROTECT, related_name="proposals")
    reference = models.CharField(
        max_length=30,
        blank=True,
        validators=[RegexValidator(r"\A[A-Za-z0-9_-]+\Z")],
        help_text="The ID that the Secretariat assigns, such as Mod_07_24.",
    )
    title = models.CharField(max_length=300)
    question = models.CharField(max_length=300, blank=True, help_text="What it asks the Committee, in plain words.")
    type = models.CharField(max_length=20, choices=Type, blank=True)
    proposer = models.ForeignKey(Organisation, models.PROTECT, null=True, blank=True, related_name="+")
    known_outcome = models.TextField(blank=True, help_text="What became of a proposal that was handled elsewhere.")
    published_at = models.DateTimeField(null=True, blank=True)

    objects = ProposalQuerySet.as_manager()

    class Meta:
        ordering = ("published_at",)
        constraints = (
            models.UniqueConstraint(
                fields=["reference"], condition=~models.Q(reference=""), name="one_proposal_for_a_reference"
            ),
        )

    def __str__(self) -> str:
        return self.reference or self.title

    def get_absolute_url(self) -> str:
        return reverse("proposal", args=[self.key])

    @property
    def key(self) -> str:
        return self.reference or str(self.pk)


class Version(Immutable):
    """A proposal as it was submitted, faults and all. Altered drafting is another version."""

    proposal = models.ForeignKey(Proposal, models.PROTECT, related_name="versions")
    number = models.PositiveSmallIntegerField()
    base = models.ForeignKey(
        CodeVersion, models.PROTECT, null=True, related_name="+", help_text="Empty if that version is not held here."
    )
    cited_code_version = models.CharField(max_length=100, blank=True, help_text="As the form names it.")
    explanation = models.TextField()
    text = models.TextField(blank=True, help_text="The legal drafting, as an amendment to the base.")
    is_reconstructed = models.BooleanField(default=False, help_text="The form itself is not to hand.")
    received_on = models.DateField(null=True)

    objects = ImmutableQuerySet.as_manager()

    class Meta:
        ordering = ("number",)
        constraints = (models.UniqueConstraint(fields=["proposal", "number"], name="one_version_for_a_number"),)

    def __str__(self) -> str:
        return f"{self.proposal} v{self.number}"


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
