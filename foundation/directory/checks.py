"""What a name or an email address must be."""

from django.core.exceptions import ValidationError

from foundation.accounts.models import Invitation, User


def tidy_name(name: str) -> str:
    name = " ".join(name.split())
    if not name.isprintable():
        raise ValidationError({"name": "This has a character that cannot be shown. Type it afresh."})
    return name


def check_address_is_free(email: str, *, holder: User | Invitation) -> None:
    if not email.isprintable():
        raise ValidationError({"email": "This has a character that cannot be shown. Type it afresh."})
    if user := User.objects.exclude(pk=holder.pk).filter(email__iexact=email).first():
        cure = "Change that account instead." if user.is_active else "It is closed, and you can reopen it."
        raise ValidationError({"email": f"The account of {user} has this address. {cure}"})
    if other := Invitation.objects.outstanding().exclude(pk=holder.pk).filter(email__iexact=email).first():
        raise ValidationError(
            {"email": f"{other.name} has been invited at this address. Send that invitation again, or revoke it."}
        )
