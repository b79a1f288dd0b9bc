from typing import Any

from django.conf import settings
from django.http import HttpRequest

from foundation.accounts.models import Role


def site(request: HttpRequest) -> dict[str, Any]:
    return {"demo_roles": list(Role) if settings.DEMO else []}
