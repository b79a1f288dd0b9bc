from collections.abc import Callable
from functools import wraps
from typing import Any

from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse

from foundation.accounts.access import signed_in_secretariat

View = Callable[..., HttpResponse]


def for_the_secretariat(view: View) -> View:
    @wraps(view)
    def guarded(request: HttpRequest, **arguments: Any) -> HttpResponse:
        signed_in_secretariat(request)
        return view(request, **arguments)

    return login_required(guarded)
