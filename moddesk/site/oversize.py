"""Refusing a request by the length that it declares, before any of its body is stored."""

from collections.abc import Callable
from copy import copy
from http import HTTPStatus

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.http.cookie import parse_cookie
from django.shortcuts import render
from waitress.adjustments import Adjustments
from waitress.channel import HTTPChannel
from waitress.parser import HTTPRequestParser

from moddesk.api.problems import ProblemError
from settlement import limits

_TAKING_DATA = ("/datasets/", "/api/v1/datasets")


def _limit(path: str, *, is_known: bool) -> tuple[int, str]:
    """The most bytes that a request may have, and what to say of one that has more."""
    if not is_known:
        most, what, cure = limits.VISITOR_REQUEST_BYTES, "someone who is signed out", "Sign in, and send it again."
    elif path.startswith(_TAKING_DATA):
        most, what, cure = limits.DATA_BYTES, "an upload of data", "Make several datasets of the files."
    else:
        most, what, cure = limits.REQUEST_BYTES, "one request", "Send fewer or smaller files."
    return most, f"That is over the limit of {most // 10**6:,} MB for {what}. {cure}"


def refused(get_response: Callable[[HttpRequest], HttpResponse]) -> Callable[[HttpRequest], HttpResponse]:
    """Middleware. It comes before the check of a form's CSRF token, which is the first thing to read a body."""

    def respond(request: HttpRequest) -> HttpResponse:
        try:
            length = int(request.META.get("CONTENT_LENGTH") or 0)
        except ValueError:
            # Django reads nothing of such a body.
            length = 0
        if length <= limits.VISITOR_REQUEST_BYTES:
            return get_response(request)
        is_api = request.path_info.startswith("/api/")
        # The API checks a token before it reads a body.
        is_known = request.user.is_authenticated or (is_api and bool(request.headers.get("Authorization")))
        most, refusal = _limit(request.path_info, is_known=is_known)
        if length <= most:
            return get_response(request)
        if is_api:
            return ProblemError(HTTPStatus.REQUEST_ENTITY_TOO_LARGE, "too-large", refusal).as_response()
        return render(request, "413.html", {"refusal": refusal}, status=HTTPStatus.REQUEST_ENTITY_TOO_LARGE)

    return respond


class _Parser(HTTPRequestParser):  # type: ignore[misc]
    adj: Adjustments
    content_length: int

    def parse_header(self, header_plus: bytes) -> None:
        super().parse_header(header_plus)
        # This thread serves every connection, so it cannot wait for the database to say whose these are.
        cookies = parse_cookie(self.headers.get("COOKIE", ""))
        is_known = settings.SESSION_COOKIE_NAME in cookies or bool(self.headers.get("AUTHORIZATION"))
        most, _ = _limit(self.path, is_known=is_known)
        # A body in chunks declares no length, and waitress stops it at this one.
        self.adj = copy(self.adj)
        self.adj.max_request_body_size = most + 1
        if self.content_length > most:
            # The headers go on alone, for the middleware to refuse. The body must not pass for the next request.
            self.body_rcv, self.content_length, self.expect_continue = None, 0, False
            self.headers["CONNECTION"] = "close"


class Channel(HTTPChannel):  # type: ignore[misc]
    """A connection to waitress, which would otherwise store a whole body before Django saw its length."""

    parser_class = _Parser
