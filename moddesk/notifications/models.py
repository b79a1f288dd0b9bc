from django.db import models
from django.db.models import Q
from django.urls import reverse
from django.utils import timezone

from foundation.accounts.models import FormerAddress, Invitation, Reader, User
from foundation.jobs.models import Job
from foundation.records import Record
from proposals.codes.models import Paragraph
from proposals.register.models import Proposal


class FollowQuerySet(models.QuerySet["Follow"]):
    def visible_to(self, reader: Reader) -> "FollowQuerySet":
        """What someone follows is theirs alone to see, and only while they may see the thing itself."""
        if not isinstance(reader, User):
            return self.none()
        return self.filter(Q(proposal=None) | Q(proposal__in=Proposal.objects.visible_to(reader)), user=reader)


class Follow(Record):
    user = models.ForeignKey(User, models.PROTECT, related_name="+")
    proposal = models.ForeignKey(Proposal, models.CASCADE, null=True, related_name="+")
    paragraph = models.ForeignKey(Paragraph, models.PROTECT, null=True, related_name="+")
    since = models.DateTimeField(default=timezone.now)

    objects = FollowQuerySet.as_manager()

    class Meta:
        ordering = ("since",)
        constraints = (
            models.CheckConstraint(
                condition=Q(proposal=None, paragraph__isnull=False) | Q(paragraph=None, proposal__isnull=False),
                name="a_follow_is_of_one_thing",
            ),
            models.UniqueConstraint(fields=["user", "proposal"], name="one_follow_of_a_proposal"),
            models.UniqueConstraint(fields=["user", "paragraph"], name="one_follow_of_a_paragraph"),
        )

    def __str__(self) -> str:
        return f"{self.user} follows {self.thing}"

    @property
    def thing(self) -> Proposal | Paragraph:
        thing = self.proposal or self.paragraph
        assert thing is not None
        return thing

    @property
    def path(self) -> str:
        thing = self.thing
        return thing.get_absolute_url() if isinstance(thing, Proposal) else path_of(thing)


def path_of(paragraph: Paragraph) -> str:
    return reverse("paragraph", args=[paragraph.code.slug, paragraph.number])


class Letter(Record):
    """An email that is to be sent, or has been. A link that opens an account is added only as it goes."""

    class Purpose(models.TextChoices):
        NEWS = "news"
        INVITATION = "invitation"
        PASSWORD = "password"
        CLEARED = "cleared"
        NOTICE = "notice"
        READDRESSED = "readdressed"

    job = models.OneToOneField(Job, models.PROTECT, related_name="+")
    purpose = models.CharField(max_length=20, choices=Purpose)
    user = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    invitation = models.ForeignKey(Invitation, models.PROTECT, null=True, related_name="+")
    former_address = models.ForeignKey(FormerAddress, models.PROTECT, null=True, related_name="+")
    subject = models.TextField()
    body = models.TextField(blank=True)
    standing = models.JSONField(default=list, help_text="The organisation and roles for which news was written.")
    created_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return self.subject


class Reminder(Record):
    """Says that someone has been reminded of what is due on a day, at one page of the site."""

    user = models.ForeignKey(User, models.PROTECT, related_name="+")
    path = models.CharField(max_length=300)
    due_on = models.DateField()

    class Meta:
        constraints = (models.UniqueConstraint(fields=["user", "path", "due_on"], name="one_reminder_of_a_deadline"),)

    def __str__(self) -> str:
        return f"{self.user}: {self.path}, {self.due_on}"


class Bookmark(models.Model):
    """How far the mail has got. There is one, and the worker that moves it posts the letters for that stretch."""

    position = models.PositiveBigIntegerField(default=0, help_text="That of the last event that has been read.")
    effective_at = models.DateTimeField(null=True, help_text="That of the last Code version seen to take effect.")
    reminded_on = models.DateField(null=True)

    def __str__(self) -> str:
        return f"Read to event {self.position}"

    @classmethod
    def get(cls) -> "Bookmark":
        return cls.objects.get_or_create(pk=1)[0]


def standing_of(user: User) -> list[str]:
    return [str(user.organisation_id), *user.roles()]
