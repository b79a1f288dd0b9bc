"""Granting and ending roles. A member's is granted and ended with the seat."""

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone

from foundation.accounts.access import require_role
from foundation.accounts.models import Appointment, Invitation, Office, Role, User
from foundation.events.history import record, take_turn


@transaction.atomic
def grant_role(*, by: User, user: User, office: str) -> Appointment:
    take_turn()
    require_role(by, Role.SECRETARIAT)
    if office not in Office.values:
        raise ValidationError({"office": "Choose one of the roles listed. Members are appointed to a seat."})
    if not User.objects.filter(pk=user.pk, is_active=True).exists():
        raise ValidationError(f"The account of {user} is closed. Reopen it first.")
    return appoint(user, Office(office), by=by)


def appoint(user: User, office: Office, *, by: User | None) -> Appointment:
    """The caller checks permission, and holds the turn to write."""
    now = timezone.now()
    if held := Appointment.objects.held_at(now).filter(user=user, role=office.role).first():
        cure = "" if held.is_deputy == office.is_deputy else " End that role first."
        raise ValidationError({"office": f"{user} already has the role of {held.title}.{cure}"})
    appointment = user.appointments.create(role=office.role, is_deputy=office.is_deputy, starts_at=now)
    record("user.role_granted", user, by=by, role=office.value, appointment=str(appointment.pk))
    return appointment


@transaction.atomic
def end_role(*, by: User, appointment: Appointment) -> None:
    take_turn()
    require_role(by, Role.SECRETARIAT)
    appointment.refresh_from_db()
    if appointment.comes_with_a_seat:
        raise ValidationError("A member’s role ends with their term. End that on the page of the Committee’s seats.")
    if appointment.has_ended:
        raise ValidationError(f"The role of {appointment.user} as {appointment.title} has already ended.")
    if appointment.role == Role.SECRETARIAT:
        leave_the_secretariat(appointment.user)
    appointment.ends_at = timezone.now()
    appointment.save(update_fields=["ends_at"])
    record("user.role_ended", appointment.user, by=by, role=appointment.role, appointment=str(appointment.pk))


def leave_the_secretariat(user: User) -> None:
    """Refuses to lose its last account. The leaver has seen the links that they issued, so those expire."""
    if not User.objects.holding(Role.SECRETARIAT).exclude(pk=user.pk).exists():
        raise ValidationError(
            f"{user} has the Secretariat’s last account, and nobody could run the site without it. "
            "Give someone else that role first."
        )
    Invitation.objects.usable().filter(issued_by=user).update(expires_at=timezone.now())
