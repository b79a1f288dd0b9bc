import hashlib
from datetime import datetime
from typing import ClassVar

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.contrib.auth.models import AnonymousUser
from django.core.validators import RegexValidator
from django.db import models
from django.db.models import Q
from django.db.models.functions import Lower
from django.urls import reverse
from django.utils import timezone
from django.utils.crypto import salted_hmac
from django_otp.plugins.otp_totp.models import TOTPDevice

from foundation.memo import once_while_reading
from foundation.records import Record
from settlement.wording import listed


class Organisation(Record):
    """A company or public body. It, and not the person who acted for it, owns data and runs."""

    name = models.CharField(max_length=200, unique=True)

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("organisation", args=[self.pk])


class ParticipantId(Record):
    """What the market's data calls a participant. An organisation may have several."""

    organisation = models.ForeignKey(Organisation, models.PROTECT, related_name="participant_ids")
    value = models.CharField(
        max_length=30,
        unique=True,
        validators=[RegexValidator(r"\A[A-Z]+_[A-Z0-9]+\Z", "Write it like PT_400090, with no spaces.")],
    )

    class Meta:
        ordering = ("value",)

    def __str__(self) -> str:
        return self.value


class UserQuerySet(models.QuerySet["User"]):
    def visible_to(self, reader: "Reader") -> "UserQuerySet":
        """An account, with its email address, is seen by its holder and the Secretariat."""
        if not isinstance(reader, User):
            return self.none()
        return self.all() if Role.SECRETARIAT in reader.roles() else self.filter(pk=reader.pk)

    def holding(self, *roles: "Role") -> "UserQuerySet":
        """The open accounts that hold any of the roles now."""
        held = Appointment.objects.filter(role__in=roles).held_at(timezone.now())
        return self.filter(is_active=True, pk__in=held.values("user"))


class UserManager(BaseUserManager["User"]):
    def get_queryset(self) -> UserQuerySet:
        return UserQuerySet(self.model, using=self._db)

    def visible_to(self, reader: "Reader") -> UserQuerySet:
        return self.get_queryset().visible_to(reader)

    def holding(self, *roles: "Role") -> UserQuerySet:
        return self.get_queryset().holding(*roles)

    def get_by_natural_key(self, username: str | None) -> "User":
        return self.get(email__iexact=username)


class User(Record, AbstractBaseUser):
    email = models.EmailField(unique=True)
    name = models.CharField(max_length=200)
    organisation = models.ForeignKey(Organisation, models.PROTECT, related_name="users")
    is_active = models.BooleanField(default=True)
    wants_email = models.BooleanField(default=True, help_text="About events and coming deadlines.")
    session_number = models.PositiveIntegerField(default=0, help_text="Rises to sign them out everywhere.")
    tokens_ended_at = models.DateTimeField(null=True, blank=True, help_text="No API token from before then works.")

    objects: ClassVar[UserManager] = UserManager()

    USERNAME_FIELD = EMAIL_FIELD = "email"

    class Meta:
        constraints = (models.UniqueConstraint(Lower("email"), name="one_account_for_an_address"),)

    def __str__(self) -> str:
        return self.name

    @once_while_reading
    def roles(self) -> list["Role"]:
        """The roles that this person holds now."""
        return sorted({Role(each.role) for each in Appointment.objects.filter(user=self) if each.is_held})

    @property
    def has_second_factor(self) -> bool:
        return bool(TOTPDevice.objects.filter(user=self).exists())

    def get_session_auth_hash(self) -> str:
        """Django ends any session that began when this was different."""
        return salted_hmac("session", f"{self.password}:{self.session_number}", algorithm="sha256").hexdigest()


Reader = User | AnonymousUser


class Role(models.TextChoices):
    PROPOSER = "proposer", "Proposer"
    MEMBER = "member", "Committee member"
    CHAIR = "chair", "Chair"
    SECRETARIAT = "secretariat", "Secretariat"
    REGULATOR = "regulator", "Regulatory Authorities"


class Office(models.TextChoices):
    """A role as the Secretariat grants it. A member's comes with a seat, so it is not among these."""

    PROPOSER = "proposer", "Proposer"
    CHAIR = "chair", "Chair"
    VICE_CHAIR = "vice-chair", "Vice Chair"
    SECRETARIAT = "secretariat", "Secretariat"
    REGULATOR = "regulator", "Regulatory Authorities"

    @property
    def is_deputy(self) -> bool:
        return self == Office.VICE_CHAIR

    @property
    def role(self) -> Role:
        return Role.CHAIR if self.is_deputy else Role(self.value)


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
        return f"{self.user} as {self.title}"

    @property
    def title(self) -> str:
        if self.is_deputy:
            return "Vice Chair" if self.role == Role.CHAIR else "Alternate"
        return self.get_role_display()

    @property
    def comes_with_a_seat(self) -> bool:
        return self.role == Role.MEMBER

    @property
    def is_held(self) -> bool:
        return self.starts_at <= timezone.now() and not self.has_ended

    @property
    def has_ended(self) -> bool:
        return self.ends_at is not None and self.ends_at <= timezone.now()


class InvitationQuerySet(models.QuerySet["Invitation"]):
    def visible_to(self, reader: Reader) -> "InvitationQuerySet":
        return self.all() if isinstance(reader, User) and Role.SECRETARIAT in reader.roles() else self.none()

    def outstanding(self) -> "InvitationQuerySet":
        """Neither accepted nor revoked. One that has expired can still be sent again."""
        return self.filter(user=None, revoked_at=None)

    def usable(self) -> "InvitationQuerySet":
        return self.outstanding().filter(expires_at__gt=timezone.now())

    def opened_by(self, token: str) -> "InvitationQuerySet":
        return self.usable().filter(token_hash=hash_of(token))


class Invitation(Record):
    """The offer of an account, through a link that works once."""

    email = models.EmailField()
    name = models.CharField(max_length=200)
    organisation = models.ForeignKey(Organisation, models.PROTECT, related_name="invitations")
    offices = models.JSONField(default=list, blank=True)
    issue = models.PositiveIntegerField(default=0, help_text="Rises with each new link, which ends the one before.")
    issued_by = models.ForeignKey(User, models.PROTECT, null=True, blank=True, related_name="+")
    token_hash = models.CharField(max_length=64, unique=True)
    expires_at = models.DateTimeField()
    revoked_at = models.DateTimeField(null=True, blank=True)
    user = models.OneToOneField(User, models.PROTECT, null=True, blank=True, related_name="+")

    objects = InvitationQuerySet.as_manager()

    class Meta:
        ordering = ("name",)

    def __str__(self) -> str:
        return f"Invitation of {self.name}"

    @property
    def token(self) -> str:
        """Drawn from the site's secret, so that a worker can email the link though the database never holds it."""
        return salted_hmac("invitation", f"{self.pk}:{self.issue}", algorithm="sha256").hexdigest()[:40]

    @property
    def path(self) -> str:
        return reverse("invitation", args=[self.token])

    @property
    def has_expired(self) -> bool:
        return self.expires_at <= timezone.now()

    @property
    def titles(self) -> list[str]:
        return [Office(office).label for office in self.offices]


class FormerAddress(Record):
    """One that an account had until the Secretariat changed it. It is kept here, since no event holds an address."""

    email = models.EmailField()

    def __str__(self) -> str:
        return self.email


class RecoveryCode(Record):
    """Stands in, once, for a code from an authenticator app."""

    user = models.ForeignKey(User, models.PROTECT, related_name="recovery_codes")
    hash = models.CharField(max_length=64)

    def __str__(self) -> str:
        return f"A recovery code of {self.user}"


class FactorRequirement(Record):
    """Who must have a second factor. A site has one."""

    of_everyone = models.BooleanField(default=False)
    of_roles = models.JSONField(default=list)

    def __str__(self) -> str:
        return "everyone" if self.of_everyone else listed(Role(role).label for role in self.of_roles) or "nobody"

    @classmethod
    def get(cls) -> "FactorRequirement":
        return cls.objects.first() or cls()

    def covers(self, user: User) -> bool:
        return self.of_everyone or (bool(self.of_roles) and not set(self.of_roles).isdisjoint(user.roles()))


class Attempt(Record):
    """A try at a password, a code or a reset link, which counts against one limit until it expires."""

    counter = models.CharField(max_length=64, db_index=True, help_text="A hash of what is counted.")
    expires_at = models.DateTimeField(db_index=True)

    def __str__(self) -> str:
        return f"Counted until {self.expires_at}"


def hash_of(token: str) -> str:
    return hashlib.sha256(token.encode()).hexdigest()
