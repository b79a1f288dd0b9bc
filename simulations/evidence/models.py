from django.db import models
from django.db.models import Q
from django.urls import reverse
from django.utils.functional import cached_property

from foundation.accounts.access import acts_for, has_role
from foundation.accounts.models import Organisation, Reader, Role, User
from foundation.records import Immutable, ImmutableQuerySet
from proposals.codes.models import CodeVersion
from proposals.register.drafting import Drafting
from proposals.register.history import DECIDING_ROLES
from proposals.register.models import Proposal, Reading, Version
from simulations.evidence.choices import LONGEST_REASON, LONGEST_TITLE, Audience
from simulations.runs.models import Run
from simulations.runs.showing import Detail


class EvidenceQuerySet(ImmutableQuerySet["Evidence"]):
    def visible_to(self, reader: Reader) -> "EvidenceQuerySet":
        """Who may know of it. `Evidence.detail_for` says how much of it each may read."""
        seen = Q(audience__in=Audience.values if has_role(reader, *DECIDING_ROLES) else [Audience.EVERYONE])
        if isinstance(reader, User):
            seen |= Q(organisation=reader.organisation_id)
        return self.filter(seen, version__proposal__in=Proposal.objects.visible_to(reader))

    def standing(self) -> "EvidenceQuerySet":
        return self.filter(withdrawals=None)

    def for_listing(self) -> "EvidenceQuerySet":
        related = self.select_related("organisation", "base", "version__proposal", "reading")
        return related.prefetch_related("withdrawals")


class Evidence(Immutable):
    """A run, published on a version. Its readers are served from its copies, and never from the run."""

    run = models.ForeignKey(Run, models.PROTECT, related_name="evidence")
    organisation = models.ForeignKey(Organisation, models.PROTECT, related_name="+")
    published_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    published_at = models.DateTimeField(auto_now_add=True)

    base = models.ForeignKey(CodeVersion, models.PROTECT, related_name="+")
    version = models.ForeignKey(Version, models.PROTECT, related_name="evidence")
    reading = models.ForeignKey(Reading, models.PROTECT, null=True, related_name="+")
    is_against_the_code = models.BooleanField(help_text="Whether it compares this proposal alone with the Code.")
    conditions = models.CharField(max_length=64, help_text="A hash of all that decided it, except its drafting.")

    title = models.CharField(max_length=LONGEST_TITLE, blank=True)
    audience = models.CharField(max_length=20, choices=Audience)
    detail = models.CharField(max_length=20, choices=Detail)
    regulators_see_everything = models.BooleanField()
    shows_assumptions = models.BooleanField()
    withholds_groups = models.BooleanField()
    studies = models.JSONField(help_text="The ids of those that went with it.")
    participants = models.JSONField(help_text="The IDs whose holders are given their own rows.")

    objects = EvidenceQuerySet.as_manager()

    class Meta:
        ordering = ("published_at",)
        verbose_name_plural = "evidence"

    def __str__(self) -> str:
        return self.title or str(self.drafting)

    def get_absolute_url(self) -> str:
        return reverse("evidence", args=[self.pk])

    @cached_property
    def drafting(self) -> Drafting:
        return Drafting(self.base, self.version, self.reading)

    @property
    def is_public(self) -> bool:
        return self.audience == Audience.EVERYONE

    @property
    def is_withdrawn(self) -> bool:
        return bool(self.withdrawals.all())

    @property
    def is_sealed(self) -> bool:
        return any(each.seals for each in self.withdrawals.all())

    def is_managed_by(self, reader: Reader) -> bool:
        """The Secretariat can withdraw it too, so that one whose figures it reveals has somebody to turn to."""
        return acts_for(reader, self.organisation) or has_role(reader, Role.SECRETARIAT)

    def detail_for(self, reader: Reader, own: frozenset[str]) -> Detail | None:
        """For one to whom it is visible, and who holds the IDs in `own`. None if it is sealed against them."""
        is_regulator = has_role(reader, Role.REGULATOR)
        if self.is_sealed and not is_regulator and not self.is_managed_by(reader):
            return None
        if is_regulator and self.regulators_see_everything:
            return Detail.EVERYTHING
        if self.detail == Detail.OWN and own.isdisjoint(self.participants):
            return Detail.TOTALS
        return Detail(self.detail)


class Copy(Immutable):
    """All that a reader at one detail can be shown."""

    evidence = models.ForeignKey(Evidence, models.PROTECT, related_name="copies")
    detail = models.CharField(max_length=20, choices=Detail)
    content = models.JSONField(help_text="As `redaction.copy_of` makes it.")

    objects = ImmutableQuerySet.as_manager()

    class Meta:
        verbose_name_plural = "copies"
        constraints = (models.UniqueConstraint(fields=["evidence", "detail"], name="one_copy_each_detail"),)

    def __str__(self) -> str:
        return f"{self.evidence}: {self.get_detail_display()}"


class Withdrawal(Immutable):
    """Evidence that is withdrawn can be withdrawn once more, to seal it."""

    evidence = models.ForeignKey(Evidence, models.PROTECT, related_name="withdrawals")
    organisation = models.ForeignKey(Organisation, models.PROTECT, related_name="+")
    by = models.ForeignKey(User, models.PROTECT, related_name="+")
    at = models.DateTimeField(auto_now_add=True)
    reason = models.TextField(max_length=LONGEST_REASON)
    seals = models.BooleanField(help_text="Closes it to all but its publisher, the Secretariat and the regulators.")

    objects = ImmutableQuerySet.as_manager()

    class Meta:
        ordering = ("at",)

    def __str__(self) -> str:
        return self.reason
