from datetime import timedelta

from django.contrib.auth.models import AnonymousUser
from django.db import models
from django.utils import timezone

from foundation.accounts.models import Reader, User
from foundation.jobs.models import Job
from foundation.records import Record

KEPT_FOR = timedelta(hours=1)


class Edition(models.TextChoices):
    OWN = "own"
    COMMITTEE = "committee"
    PUBLIC = "public"


class OrderQuerySet(models.QuerySet["Order"]):
    def visible_to(self, reader: Reader) -> "OrderQuerySet":
        """A document is for the one who asked, unless it was made for the public."""
        public = models.Q(user=None)
        return self.filter(public | models.Q(user=reader) if isinstance(reader, User) else public)

    def expired(self) -> "OrderQuerySet":
        return self.filter(job__ended_at__lt=timezone.now() - KEPT_FOR)


class Order(Record):
    """A document that a worker makes and that is kept briefly. It can be made again, so is no part of the record."""

    document = models.CharField(max_length=30, help_text="Its key in the catalogue.")
    address = models.TextField(help_text="That of the page which it is made of.")
    user = models.ForeignKey(User, models.PROTECT, null=True, related_name="+", help_text="Empty for the public.")
    edition = models.CharField(max_length=20, choices=Edition)
    standing = models.CharField(max_length=200, help_text="The day, the length of the history, and the user’s access.")
    job = models.OneToOneField(Job, models.CASCADE, related_name="+")

    objects = OrderQuerySet.as_manager()

    def __str__(self) -> str:
        return f"{self.document} of {self.address}"

    @property
    def asker(self) -> Reader:
        return self.user or AnonymousUser()

    @property
    def source(self) -> str:
        """The address at which it was asked for."""
        return f"{self.address}{self.document}?copy={self.edition}"

    @property
    def file(self) -> str:
        """Its name in the site's storage."""
        return f"documents/{self.pk}"
