from datetime import datetime

from django.db import models
from django.db.models import F, Q
from django.urls import reverse
from django.utils.functional import cached_property

from foundation.accounts.models import Reader
from foundation.records import Immutable, ImmutableQuerySet, Record
from settlement import RuleBook
from settlement.language.rulebook import natural_key


class CodeQuerySet(models.QuerySet["Code"]):
    def visible_to(self, reader: Reader) -> "CodeQuerySet":
        """A Code is public law."""
        return self.all()


class Code(Record):
    slug = models.SlugField(unique=True)
    name = models.CharField(max_length=200)

    objects = CodeQuerySet.as_manager()

    class Meta:
        ordering = ("name",)

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("code", args=[self.slug])

    def in_force(self, at: datetime) -> "CodeVersion | None":
        effective = self.versions.filter(Q(effective_at=None) | Q(effective_at__lte=at))
        return effective.order_by(F("effective_at").asc(nulls_first=True), "number").last()


class Paragraph(Immutable):
    """A place in a Code. Its number is permanent, and its text is in its revisions."""

    code = models.ForeignKey(Code, models.PROTECT, related_name="paragraphs")
    number = models.CharField(max_length=100)

    objects = ImmutableQuerySet.as_manager()

    class Meta:
        constraints = (models.UniqueConstraint(fields=["code", "number"], name="one_paragraph_for_a_number"),)

    def __str__(self) -> str:
        return self.number


class Revision(Immutable):
    """One wording of a paragraph, shared by every Code version that has it."""

    paragraph = models.ForeignKey(Paragraph, models.PROTECT, related_name="revisions")
    text = models.TextField(help_text="Markdown, with its heading.")

    objects = ImmutableQuerySet.as_manager()

    def __str__(self) -> str:
        return self.text.partition("\n")[0]


class CodeVersion(Immutable):
    """A whole Code at one point in its history."""

    code = models.ForeignKey(Code, models.PROTECT, related_name="versions")
    number = models.PositiveIntegerField(help_text="Its place among the versions held here, from 1.")
    label = models.CharField(max_length=100, help_text="What people call it.")
    preamble = models.TextField(blank=True)
    revisions = models.ManyToManyField(Revision, through="Inclusion", related_name="+")
    effective_at = models.DateTimeField(null=True, help_text="Empty if that was before this site's records begin.")

    objects = ImmutableQuerySet.as_manager()

    class Meta:
        ordering = ("number",)
        constraints = (models.UniqueConstraint(fields=["code", "number"], name="one_code_version_for_a_number"),)

    def __str__(self) -> str:
        return f"{self.code} ({self.label})"

    def get_absolute_url(self) -> str:
        return reverse("code-version", args=[self.code.slug, self.number])

    @cached_property
    def book(self) -> RuleBook:
        paragraphs = dict(self.revisions.values_list("paragraph__number", "text"))
        parts = [self.preamble, *(paragraphs[number] for number in sorted(paragraphs, key=natural_key))]
        return RuleBook.parse("\n\n".join(filter(None, parts)) + "\n", name=str(self))


class Inclusion(Immutable):
    """A revision's place in a Code version."""

    version = models.ForeignKey(CodeVersion, models.PROTECT, related_name="+")
    revision = models.ForeignKey(Revision, models.PROTECT, related_name="+")

    objects = ImmutableQuerySet.as_manager()

    class Meta:
        constraints = (models.UniqueConstraint(fields=["version", "revision"], name="one_inclusion_of_a_revision"),)

    def __str__(self) -> str:
        return f"{self.revision} in {self.version}"
