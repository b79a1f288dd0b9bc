"""The questions of permission that every part asks."""

from django.core.exceptions import PermissionDenied
from django.db.models import Q
from django.http import HttpRequest

from foundation.accounts.models import FactorRequirement, Organisation, Reader, Role, User


def public_or_own(reader: Reader, *, owner: str = "organisation") -> Q:
    """Rows that have been published, or that belong to the reader's organisation."""
    public = Q(published_at__isnull=False)
    return public | Q(**{owner: reader.organisation_id}) if isinstance(reader, User) else public


def acts_for(reader: Reader, organisation: Organisation) -> bool:
    return isinstance(reader, User) and reader.organisation_id == organisation.pk


def require_member(user: User, organisation: Organisation) -> None:
    if not acts_for(user, organisation):
        raise PermissionDenied(f"Only {organisation} may do this.")


def has_role(reader: Reader, *roles: Role) -> bool:
    """Whether the reader holds any of the roles now. A closed account holds none."""
    return isinstance(reader, User) and reader.is_active and not set(roles).isdisjoint(reader.roles())


def require_role(user: User, *roles: Role) -> None:
    if not has_role(user, *roles):
        raise PermissionDenied(f"This needs the role of {' or '.join(role.label for role in roles)}.")


def owes_second_factor(reader: Reader) -> bool:
    """Whether the reader must have one and has not. Until they have, they may do nothing else."""
    return isinstance(reader, User) and FactorRequirement.get().covers(reader) and not reader.has_second_factor


def signed_in(request: HttpRequest) -> User:
    if not isinstance(request.user, User):
        raise PermissionDenied("Sign in first.")
    return request.user


def signed_in_secretariat(request: HttpRequest) -> User:
    """The actions check this too. Here it keeps a form, with its list of accounts, from those who cannot use it."""
    user = signed_in(request)
    require_role(user, Role.SECRETARIAT)
    return user
