from django.db import models
from django.urls import reverse
from django.utils.functional import cached_property

from foundation.accounts.models import Organisation, Reader, User
from foundation.jobs.models import Job
from foundation.records import Immutable, ImmutableQuerySet, Record
from proposals.codes.checking import rules_of
from proposals.codes.models import CodeVersion
from proposals.register.drafting import Drafting
from proposals.register.models import Proposal, Reading, Version
from settlement import RuleBook, Rules
from simulations.datasets.models import Dataset, Revision
from simulations.runs.draftings import Unsubmitted
from simulations.runs.findings import Findings, Outcome
from simulations.runs.terms import Terms


class RunQuerySet(models.QuerySet["Run"]):
    def visible_to(self, reader: Reader) -> "RunQuerySet":
        """A result can reveal any of its inputs, so its organisation sees a run only while it may see all of its data.

        Others see only the evidence that is published from it.
        """
        if not isinstance(reader, User):
            return self.none()
        hidden_inputs = Input.objects.exclude(revision__in=Revision.objects.visible_to(reader))
        return self.filter(
            ~models.Exists(hidden_inputs.filter(run=models.OuterRef("pk"))),
            organisation=reader.organisation_id,
            proposal__in=Proposal.objects.visible_to(reader),
        )

    def plain(self) -> "RunQuerySet":
        """Those of one version or reading, against the Code that it was drafted against."""
        return self.filter(against_version=None, parts=None, base=models.F("version__base"))

    def for_listing(self) -> "RunQuerySet":
        return self.select_related(
            "job",
            "result",
            "organisation",
            "base",
            "proposal",
            "version__proposal",
            "reading",
            "against_version",
            "against_reading",
        ).prefetch_related("inputs__revision__dataset", "parts")


class Run(Record):
    """A comparison of two sets of rules on some data. Once it is started, it never changes."""

    organisation = models.ForeignKey(Organisation, models.PROTECT, related_name="+")
    created_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)
    job = models.OneToOneField(Job, models.PROTECT, related_name="+")

    # A proposal that was never submitted is deleted with its draft. Its runs stay in the history, and nobody sees them.
    proposal = models.ForeignKey(Proposal, models.DO_NOTHING, db_constraint=False, related_name="+")
    base = models.ForeignKey(CodeVersion, models.PROTECT, related_name="+", help_text="Both sides rest on it.")
    version = models.ForeignKey(Version, models.PROTECT, null=True, related_name="runs", help_text="Empty for a draft.")
    reading = models.ForeignKey(Reading, models.PROTECT, null=True, related_name="+")
    against_version = models.ForeignKey(Version, models.PROTECT, null=True, related_name="+")
    against_reading = models.ForeignKey(Reading, models.PROTECT, null=True, related_name="+")
    baseline_books = models.JSONField(help_text="The name and full text of a Code, and then of each amendment.")
    proposal_books = models.JSONField()
    cautions = models.JSONField(default=list, help_text="On the Code that it rests on, and on texts that clash.")

    scenario_name = models.CharField(max_length=100, blank=True, help_text="If its lines were a saved scenario's.")
    stored_terms = models.JSONField(default=dict)
    fingerprint = models.CharField(max_length=64, db_index=True, help_text="Of all that decides its result.")
    engine_version = models.CharField(max_length=30)
    language_version = models.CharField(max_length=30)

    objects = RunQuerySet.as_manager()

    class Meta:
        ordering = ("-created_at",)

    def __str__(self) -> str:
        return " + ".join(map(str, (self.drafting, *self.alongside)))

    def get_absolute_url(self) -> str:
        return reverse("run", args=[self.pk])

    @cached_property
    def drafting(self) -> Drafting:
        if self.version is None:
            return Unsubmitted.of(self.proposal, self.base, self.proposal_books[1]["text"])
        return Drafting(self.base, self.version, self.reading)

    @cached_property
    def alongside(self) -> list[Drafting]:
        """The other proposals that it applies after its own, in order."""
        return [part.alone.drafting for part in list(self.parts.all())[1:]]

    @cached_property
    def against(self) -> Drafting | None:
        """What it is compared with, if that is not the Code."""
        return Drafting(self.base, self.against_version, self.against_reading) if self.against_version else None

    @property
    def is_rebased(self) -> bool:
        """Whether it rests on another Code version than its text was drafted against."""
        return self.version is not None and self.version.base_id != self.base_id

    @property
    def baseline_name(self) -> str:
        """What it is compared with, inside a sentence."""
        if not self.against:
            return f"version {self.base.number} of the Code" if self.is_rebased else "the Code"
        return self.against.phrase if self.against.version.proposal_id == self.proposal_id else str(self.against)

    @cached_property
    def sides(self) -> tuple[Rules, Rules]:
        baseline, proposal = (
            rules_of(*(RuleBook.parse(book["text"], name=book["name"]) for book in books))
            for books in (self.baseline_books, self.proposal_books)
        )
        return baseline, proposal

    @cached_property
    def terms(self) -> Terms:
        return Terms.from_json(self.stored_terms)

    @property
    def superseded(self) -> list[Revision]:
        """The revisions that it used, of which a newer one now exists."""
        return [revision for revision in self.revisions if not revision.is_current]

    @property
    def revisions(self) -> list[Revision]:
        return [each.revision for each in self.inputs.all()]

    @property
    def datasets(self) -> list[Dataset]:
        return [revision.dataset for revision in self.revisions]

    @property
    def is_made_up(self) -> bool:
        return any(revision.is_made_up for revision in self.revisions)


class Input(Immutable):
    """One of a run's datasets, at the revision that was current."""

    run = models.ForeignKey(Run, models.PROTECT, related_name="inputs")
    position = models.PositiveSmallIntegerField()
    revision = models.ForeignKey(Revision, models.PROTECT, related_name="+")

    objects = ImmutableQuerySet.as_manager()

    class Meta:
        ordering = ("position",)

    def __str__(self) -> str:
        return str(self.revision)


class Part(Immutable):
    """One of several proposals that are run together, with its own run on the same Code, data and terms."""

    run = models.ForeignKey(Run, models.PROTECT, related_name="parts")
    position = models.PositiveSmallIntegerField()
    alone = models.ForeignKey(Run, models.PROTECT, related_name="+")

    objects = ImmutableQuerySet.as_manager()

    class Meta:
        ordering = ("position",)

    def __str__(self) -> str:
        return str(self.alone)


class Result(Immutable):
    """What a run found. It appears in the transaction that ends the run's job."""

    run = models.OneToOneField(Run, models.PROTECT, related_name="result")
    stored_findings = models.JSONField()

    objects = ImmutableQuerySet.as_manager()

    def __str__(self) -> str:
        return self.sentence

    @cached_property
    def findings(self) -> Findings:
        return Findings.from_json(self.stored_findings)

    @property
    def sentence(self) -> str:
        return self.findings.sentence

    @property
    def headline(self) -> Outcome:
        return self.findings.headline
