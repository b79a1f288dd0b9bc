"""The demo's accounts: one for each role, each in an organisation that is plainly an example."""

from datetime import timedelta

from django.contrib.auth.hashers import make_password
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.crypto import salted_hmac

from foundation.accounts.models import Organisation, Role, User
from foundation.events.history import record
from moddesk.site.demo.market import PARTICIPANT_IDS

_ORGANISATIONS = {
    Role.PROPOSER: "Example Generator",
    Role.MEMBER: "Example Supplier",
    Role.CHAIR: "Example Aggregator",
    Role.SECRETARIAT: "Example Secretariat",
    Role.REGULATOR: "Example Regulator",
}


def email_of(role: Role) -> str:
    return f"{role.value}@demo.example"


def password() -> str:
    """Drawn from the site's secret, so that it survives a restart and no two sites share it."""
    return salted_hmac("demo password", "", algorithm="sha256").hexdigest()[:16]


def demo_users() -> QuerySet[User]:
    return User.objects.filter(email__in=map(email_of, Role), is_active=True)


def create_accounts() -> dict[Role, User]:
    users = {}
    # Hashing is slow by design, and all of these have one password.
    hashed = make_password(password())
    for role, name in _ORGANISATIONS.items():
        organisation = Organisation.objects.create(name=name)
        user = User.objects.create(email=email_of(role), name=role.label, organisation=organisation, password=hashed)
        # A member's role comes with a seat. The others are older than the examples' meetings.
        if role == Role.MEMBER:
            organisation.participant_ids.create(value=PARTICIPANT_IDS[name])
        else:
            user.appointments.create(role=role, starts_at=timezone.now() - timedelta(days=365))
        record("user.added", user, by=None, roles=[role.value])
        users[role] = user
    return users
