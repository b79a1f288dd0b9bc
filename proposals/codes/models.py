from collections.abc import Mapping
from datetime import datetime
from functools import lru_cache
from uuid import UUID

from django.core.validators import MaxValueValidator, RegexValidator
from django.db import models
from django.db.models import Exists, F, OuterRef, Q
from django.urls import reverse
from django.utils.functional import cached_property

from foundation.accounts.access import has_role
from foundation.accounts.models import Reader, Role
from foundation.jobs.models import Job
from foundation.memo import once_while_reading
from foundation.prepared import prepared
from foundation.records import Immutable, ImmutableQuerySet, Record
from settlement import RuleBook
from settlement.language.rulebook import natural_key


class CodeQuerySet(models.QuerySet["Code"]):
    def visible_to(self, reader: Reader) -> "CodeQuerySet":
        """A Code is public law."""
        return self.all()


def _time_limit(default: int, name: str) -> "models.PositiveSmallIntegerField[int, int]":
    return models.PositiveSmallIntegerField(name, default=default, validators=[MaxValueValidator(250)])


TIME_LIMITS = (
    *("cut_off_days", "agenda_days", "consultation_days", "least_consultation_days", "urgent_consultation_days"),
    *("report_months", "review_days", "decision_weeks", "effect_days"),
)
_OF_A_COMMITTEE = ("report_months", "review_days")


class Code(Record):
    """Its time limits are assumed defaults, which the Secretariat confirms or edits."""

    class Procedure(models.TextChoices):
        COMMITTEE = "committee", "A Committee votes, and reports to the Regulatory Authorities"
        WORKSHOP = "workshop", "A workshop and a consultation, with no vote"

    slug = models.SlugField(unique=True)
    name = models.CharField(max_length=200)
    procedure = models.CharField(max_length=20, choices=Procedure, default=Procedure.COMMITTEE)
    prefix = models.CharField(
        max_length=15,
        default="Mod",
        validators=[RegexValidator(r"\A[A-Za-z][A-Za-z0-9]*\Z", "Use letters and digits, beginning with a letter.")],
        help_text="What its proposals’ IDs begin with, as in Mod_07_24.",
    )
    objectives = models.TextField("Code Objectives", blank=True, help_text="One on each line.")

    cut_off_days = _time_limit(10, "Working Days from the cut-off to a meeting")
    agenda_days = _time_limit(5, "Working Days from the agenda to a meeting")
    consultation_days = _time_limit(20, "Working Days of a usual consultation")
    least_consultation_days = _time_limit(10, "Working Days of the shortest consultation")
    urgent_consultation_days = _time_limit(5, "Working Days of the shortest consultation on an Urgent proposal")
    report_months = _time_limit(8, "months from receipt to the Final Recommendation Report")
    review_days = _time_limit(5, "Working Days for the Committee to review a report")
    decision_weeks = _time_limit(5, "weeks for the Regulatory Authorities to decide")
    effect_days = _time_limit(2, "Working Days from approval to effect")
    confirmed_limits = models.JSONField(default=list, blank=True, help_text="Those checked against the Code’s text.")

    objects = CodeQuerySet.as_manager()

    class Meta:
        ordering = ("name",)

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("code", args=[self.slug])

    @property
    def has_committee(self) -> bool:
        return self.procedure == self.Procedure.COMMITTEE

    def time_limits(self) -> list[str]:
        """The names of those that its procedure uses."""
        return [name for name in TIME_LIMITS if self.has_committee or name not in _OF_A_COMMITTEE]

    def list_objectives(self) -> list[str]:
        return [line.strip() for line in self.objectives.splitlines() if line.strip()]

    def timeline(self) -> "models.QuerySet[CodeVersion]":
        """The versions that have been, or will be, in force, in that order."""
        return self.versions.on_the_timeline()

    @once_while_reading
    def latest(self) -> "CodeVersion | None":
        """With all that is set to take effect."""
        return self._own(_latest_version(self.pk))

    def in_force(self, at: datetime) -> "CodeVersion | None":
        return self._own(_version_in_force(self.pk, at))

    def _own(self, found: "list[CodeVersion]") -> "CodeVersion | None":
        for version in found:
            version.code = self
        return next(iter(found), None)


class Paragraph(Immutable):
    """A place in a Code. Its number is permanent, and its text is in its revisions."""

    code = models.ForeignKey(Code, models.PROTECT, related_name="paragraphs")
    number = models.CharField(max_length=100)

    objects = ImmutableQuerySet.as_manager()

    class Meta:
        constraints = (models.UniqueConstraint(fields=["code", "number"], name="one_paragraph_for_a_number"),)

    def __str__(self) -> str:
        return self.number

    def get_absolute_url(self) -> str:
        return reverse("paragraph", args=[self.code.slug, self.number])


class Revision(Immutable):
    """One wording of a paragraph, shared by every Code version that has it."""

    paragraph = models.ForeignKey(Paragraph, models.PROTECT, related_name="revisions")
    text = models.TextField(help_text="Markdown, with its heading.")

    objects = ImmutableQuerySet.as_manager()

    def __str__(self) -> str:
        return self.text.partition("\n")[0]


class Change(Immutable):
    """The paragraphs that one modification, or one load of a rule book, sets."""

    code = models.ForeignKey(Code, models.PROTECT, related_name="changes")
    label = models.CharField(max_length=100)
    preamble = models.TextField(blank=True, help_text="Empty if it leaves the Code’s own as it was.")
    revisions = models.ManyToManyField(Revision, related_name="changes")

    objects = ImmutableQuerySet.as_manager()

    def __str__(self) -> str:
        return self.label

    @cached_property
    def texts(self) -> dict[str, str]:
        return dict(self.revisions.values_list("paragraph__number", "text"))


class CodeVersionQuerySet(ImmutableQuerySet["CodeVersion"]):
    def on_the_timeline(self) -> "CodeVersionQuerySet":
        return self.filter(annulment=None).order_by(F("effective_at").asc(nulls_first=True), "number")


class CodeVersion(Immutable):
    """A whole Code at one point in its history: the version before it, with one change."""

    code = models.ForeignKey(Code, models.PROTECT, related_name="versions")
    change = models.ForeignKey(Change, models.PROTECT, related_name="versions")
    number = models.PositiveIntegerField(help_text="Its place among the versions held here, from 1.")
    label = models.CharField(max_length=100, help_text="What people call it.")
    preamble = models.TextField(blank=True)
    revisions = models.ManyToManyField(Revision, through="Inclusion", related_name="+")
    effective_at = models.DateTimeField(null=True, help_text="Empty if that was before this site's records begin.")

    objects = CodeVersionQuerySet.as_manager()

    class Meta:
        ordering = ("number",)
        constraints = (models.UniqueConstraint(fields=["code", "number"], name="one_code_version_for_a_number"),)

    def __str__(self) -> str:
        return f"{self.code}, version {self.number} ({self.label})"

    def get_absolute_url(self) -> str:
        return reverse("code-version", args=[self.code.slug, self.number])

    @cached_property
    def texts(self) -> dict[str, str]:
        """Each paragraph's text, by its number."""
        return texts_of(self.pk)

    @cached_property
    def book(self) -> RuleBook:
        return _book_of(self.pk, self.preamble, str(self))


@lru_cache(maxsize=16)
def texts_of(version: UUID) -> dict[str, str]:
    """Those of a Code version. Every caller is given the same dictionary, and must not change it."""
    return dict(Inclusion.objects.filter(version=version).values_list("revision__paragraph__number", "revision__text"))


@lru_cache(maxsize=16)
def _book_of(version: UUID, preamble: str, name: str) -> RuleBook:
    return assemble(preamble, texts_of(version), name=name)


class Annulment(Immutable):
    """Takes a version off the timeline, because its change was called off or another now comes before it."""

    version = models.OneToOneField(CodeVersion, models.PROTECT, related_name="annulment")
    reason = models.TextField()

    objects = ImmutableQuerySet.as_manager()

    def __str__(self) -> str:
        return f"Annulment of {self.version}"


class Inclusion(Immutable):
    """A revision's place in a Code version."""

    version = models.ForeignKey(CodeVersion, models.PROTECT, related_name="+")
    revision = models.ForeignKey(Revision, models.PROTECT, related_name="+")

    objects = ImmutableQuerySet.as_manager()

    class Meta:
        constraints = (models.UniqueConstraint(fields=["version", "revision"], name="one_inclusion_of_a_revision"),)

    def __str__(self) -> str:
        return f"{self.revision} in {self.version}"


class ConversionQuerySet(models.QuerySet["Conversion"]):
    def visible_to(self, reader: Reader) -> "ConversionQuerySet":
        return self.all() if has_role(reader, Role.SECRETARIAT) else self.none()


class Conversion(Record):
    """A Word file that is made into a rule book, with the formulas of the version that it would be loaded over."""

    code = models.ForeignKey(Code, models.PROTECT, related_name="+")
    name = models.CharField(max_length=255)
    file = models.CharField(max_length=64)
    base = models.ForeignKey(CodeVersion, models.PROTECT, null=True, related_name="+")
    is_whole = models.BooleanField()
    keeps_formulas = models.BooleanField()
    job = models.OneToOneField(Job, models.PROTECT, related_name="+")
    result = models.CharField(max_length=64, blank=True, help_text="A stored file, once the job is done.")

    objects = ConversionQuerySet.as_manager()

    def __str__(self) -> str:
        return self.name


class PictureQuerySet(ImmutableQuerySet["Picture"]):
    def visible_to(self, reader: Reader) -> "PictureQuerySet":
        """It is public once it is in a Code."""
        if has_role(reader, Role.SECRETARIAT):
            return self.all()
        is_in_a_paragraph = Exists(Revision.objects.filter(text__contains=OuterRef("name")))
        return self.filter(is_in_a_paragraph | Exists(Change.objects.filter(preamble__contains=OuterRef("name"))))


class Picture(Immutable):
    """A picture from a Word file. The Code's text names it by the hash of the original."""

    name = models.CharField(max_length=64, unique=True)
    file = models.CharField(max_length=64)
    type = models.CharField(max_length=20, blank=True, help_text="Empty if a browser cannot show it.")

    objects = PictureQuerySet.as_manager()

    def __str__(self) -> str:
        return self.name


def assemble(preamble: str, texts: Mapping[str, str], *, name: str) -> RuleBook:
    parts = [preamble, *(texts[number] for number in sorted(texts, key=natural_key))]
    return RuleBook.parse("\n\n".join(filter(None, parts)) + "\n", name=name)


@prepared
def _latest_version(code: UUID) -> models.QuerySet[CodeVersion]:
    return CodeVersion.objects.filter(code=code).on_the_timeline().reverse()[:1]


@prepared
def _version_in_force(code: UUID, at: datetime) -> models.QuerySet[CodeVersion]:
    timeline = CodeVersion.objects.filter(code=code).on_the_timeline()
    return timeline.filter(Q(effective_at=None) | Q(effective_at__lte=at)).reverse()[:1]
