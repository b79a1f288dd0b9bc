from datetime import datetime
from typing import ClassVar

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.contrib.auth.models import AnonymousUser
from django.db import models
from django.db.models import Q
from django.db.models.functions import Lower
from django.utils import timezone

from foundation.records import Record


class Organisation(Record):
    """A company or public body. It, and not the person who acted for it, owns data and runs."""

    name = models.CharField(max_length=200, unique=True)

    def __str__(self) -> str:
        return self.name


class UserManager(BaseUserManager["User"]):
    def get_by_natural_key(self, username: str | None) -> "User":
        return self.get(email__iexact=username)


class User(Record, AbstractBaseUser):
    email = models.EmailField(unique=True)
    name = models.CharField(max_length=200)
    organisation = models.ForeignKey(Organisation, models.PROTECT, related_name="users")
    is_active = models.BooleanField(default=True)

    objects: ClassVar[UserManager] = UserManager()

    USERNAME_FIELD = EMAIL_FIELD = "email"

    class Meta:
        constraints = (models.UniqueConstraint(Lower("email"), name="one_account_for_an_address"),)

    def __str__(self) -> str:
        return self.name

    def roles(self) -> list["Role"]:
        """The roles that this person holds now."""
        held = Appointment.objects.filter(user=self).held_at(timezone.now())
        return [Role(role) for role in held.order_by("role").values_list("role", flat=True).distinct()]


Reader = User | AnonymousUser


class Role(models.TextChoices):
    PROPOSER = "proposer", "Proposer"
    MEMBER = "member", "Committee member"
    CHAIR = "chair", "Chair"
    SECRETARIAT = "secretariat", "Secretariat"
    REGULATOR = "regulator", "Regulatory Authorities"


class AppointmentQuerySet(models.QuerySet["Appointment"]):
    def held_at(self, moment: datetime) -> "AppointmentQuerySet":
        return self.filter(Q(ends_at=None) | Q(ends_at__gt=moment), starts_at__lte=moment)


class Appointment(Record):
    """A person's role, from its start up to but not including its end. One person may hold several."""

    user = models.ForeignKey(User, models.PROTECT, related_name="appointments")
    role = models.CharField(max_length=20, choices=Role)
    is_deputy = models.BooleanField(default=False, help_text="An Alternate of a member, or the Vice Chair.")
    starts_at = models.DateTimeField(default=timezone.now)
    ends_at = models.DateTimeField(null=True, blank=True)

    objects = AppointmentQuerySet.as_manager()

    def __str__(self) -> str:
        return f"{self.user} as {self.get_role_display()}"
