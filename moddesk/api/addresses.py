"""Addresses that a program has nearly right."""

import re
from collections.abc import Callable

from django.http import HttpRequest, HttpResponse
from django.urls import get_resolver, is_valid_path

from settlement.wording import listed

ROOT = "/api/v1/"


def with_or_without_slash(get_response: Callable[[HttpRequest], HttpResponse]) -> Callable[[HttpRequest], HttpResponse]:
    """Middleware. Clients follow a redirect with a GET, so a POST would seem to succeed and have done nothing."""

    def respond(request: HttpRequest) -> HttpResponse:
        path = request.path_info
        if f"{path}/".startswith(ROOT) and not is_valid_path(path) and is_valid_path(f"{path}/"):
            request.path_info, request.path = f"{path}/", f"{request.path}/"
        return get_response(request)

    return respond


def directions_from(path: str) -> str:
    """For an address that is no route: the routes that end in its last word."""
    noun = path.rstrip("/").rpartition("/")[2]
    _, api = get_resolver().namespace_dict["api"]
    routes = (re.sub(r"<(?:\w+:)?(\w+)>", r"{\1}", str(each.pattern)) for each in api.url_patterns)
    near = [each for each in routes if re.search(rf"(^|/){re.escape(noun)}/$", each)]
    advice = f"Below {ROOT}, try {listed(near, joiner='or')}." if near else "Check any ID in it."
    return f"There is no such address. {advice} {ROOT}docs/ lists them all."
