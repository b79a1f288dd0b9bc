"""What every page's header needs."""

from typing import Any

from django.conf import settings
from django.http import HttpRequest

from foundation.accounts.models import Role


def site(request: HttpRequest) -> dict[str, Any]:
    return {
        "demo_roles": list(Role) if settings.DEMO else [],
        # The address of a post may be no page to come back to.
        "return_to": request.get_full_path() if request.method == "GET" else "",
        "most_files": settings.DATA_UPLOAD_MAX_NUMBER_FILES,
    }
