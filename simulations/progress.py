"""What a page that waits on a job needs of its view."""

from typing import Protocol

from django.http import HttpRequest, HttpResponse
from django.utils.cache import add_never_cache_headers
from django_htmx.http import HttpResponseClientRefresh


class Work(Protocol):
    @property
    def has_ended(self) -> bool: ...


def reload_if_ended(request: HttpRequest, work: Work) -> HttpResponse | None:
    """Tell a page that is polling to load afresh, once there is no more progress to show."""
    return reload() if "HX-Request" in request.headers and work.has_ended else None


def reload() -> HttpResponse:
    response = HttpResponseClientRefresh()
    # This empty reply has the page's own address, so the Back button must never find it.
    add_never_cache_headers(response)
    return response
