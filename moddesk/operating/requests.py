"""Middleware that every request meets first."""

import ipaddress
import logging
import time
import uuid
from collections.abc import Callable
from contextlib import suppress

from django.conf import settings
from django.core.exceptions import MiddlewareNotUsed
from django.http import HttpRequest, HttpResponse, JsonResponse

from foundation.logs import also_under, logging_under
from moddesk.operating import health, outages

Respond = Callable[[HttpRequest], HttpResponse]

logger = logging.getLogger(__name__)


def probes(get_response: Respond) -> Respond:
    """Answer monitors. They ask by number and in plain HTTP, so this comes before the checks of host and scheme."""

    def respond(request: HttpRequest) -> HttpResponse:
        match request.path_info.removesuffix("/"):
            case "/health":
                answer: dict[str, object] = {"status": "alive"}
            case "/ready":
                parts = health.parts_lately()
                status = "ready" if all(parts.values()) else "degraded" if parts["database"] else "down"
                answer = {"status": status, **parts}
            case _:
                return get_response(request)
        code = 503 if answer["status"] == "down" else 200
        return JsonResponse(answer, status=code, headers={"Cache-Control": "no-store"})

    return respond


def behind_the_proxy(get_response: Respond) -> Respond:
    """Give each request its client's address, which rate limits count by. Only production has a proxy to trust."""
    if not settings.PRODUCTION:
        raise MiddlewareNotUsed

    def respond(request: HttpRequest) -> HttpResponse:
        # The proxy writes the last entry. The client may have made up any others.
        last = request.META.get("HTTP_X_FORWARDED_FOR", "").rpartition(",")[2].strip()
        with suppress(ValueError):
            request.META["REMOTE_ADDR"] = str(ipaddress.ip_address(last))
        return get_response(request)

    return respond


def logged(get_response: Respond) -> Respond:
    """Give each request an ID and a line in the log, with the status that its client is given."""

    def respond(request: HttpRequest) -> HttpResponse:
        key, started = uuid.uuid4().hex[:12], time.monotonic()
        with logging_under(request=key):
            response = get_response(request)
            outages.explain(request, response)
            response["X-Request-ID"] = key
            if (match := request.resolver_match) and match.route.startswith("runs/<uuid:key>"):
                also_under(run=match.kwargs["key"])
            facts = {
                "status": response.status_code,
                "milliseconds": round(1000 * (time.monotonic() - started)),
                "client": request.META.get("REMOTE_ADDR"),
            }
            # The query is left out, since it may hold what someone searched for.
            logger.info("%s %s", request.method, request.path, extra={"facts": facts})
        return response

    return respond
