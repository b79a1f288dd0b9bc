"""What a request is told when something that the site rests on has failed, and Moddesk has not."""

import sys
from contextlib import suppress
from http import HTTPStatus
from typing import Any
from weakref import WeakKeyDictionary

from django.core.signals import got_request_exception
from django.dispatch import receiver
from django.http import HttpRequest, HttpResponse, UnreadablePostError
from django.template.loader import render_to_string

from foundation.jobs.database import is_outage
from foundation.jobs.disks import is_disk_fault
from foundation.jobs.files import StorageAwayError
from moddesk.api.problems import MEDIA_TYPE, ProblemError

_NO_DATABASE = (
    "The site’s database cannot be used just now. Nothing that it held is lost, and uploads and runs will carry on. "
    "Try again in a minute. If you were saving something, first look to see whether it was kept."
)
_NO_FILES = (
    "The site cannot store or read files just now, perhaps because its disk is full. Nothing was changed. "
    "Try again later, and tell whoever runs this site."
)
_CUT_SHORT = "Only part of the request arrived, so nothing was changed. Send it again."

_problems: WeakKeyDictionary[HttpRequest, ProblemError] = WeakKeyDictionary()


@receiver(got_request_exception)
def _note(request: HttpRequest | None, **others: Any) -> None:
    """Unlike middleware, this also hears of what other middleware raises."""
    if request and (error := sys.exception()) and (problem := _problem_of(error)):
        _problems[request] = problem


def _problem_of(error: BaseException) -> ProblemError | None:
    if isinstance(error, UnreadablePostError):
        return ProblemError(HTTPStatus.BAD_REQUEST, "parse-error", _CUT_SHORT)
    if is_outage(error):
        return ProblemError(HTTPStatus.SERVICE_UNAVAILABLE, "unavailable", _NO_DATABASE)
    if isinstance(error, StorageAwayError) or is_disk_fault(error):
        return ProblemError(HTTPStatus.SERVICE_UNAVAILABLE, "unavailable", _NO_FILES)
    return None


def explain(request: HttpRequest, response: HttpResponse) -> None:
    """Reword the reply to a request that an outage ended. It keeps the headers that other middleware gave it."""
    if not (problem := _problems.pop(request, None)):
        return
    # A client that is still sending would see a broken connection, and not this.
    with suppress(OSError):
        while request.read(2**20):
            pass
    is_api = response["Content-Type"] == MEDIA_TYPE
    response.content = problem.as_response().content if is_api else render_to_string("503.html", {"why": problem})
    response.status_code = problem.status
    response["Content-Length"], response["Cache-Control"] = len(response.content), "no-store"
    if problem.status == HTTPStatus.SERVICE_UNAVAILABLE:
        response["Retry-After"] = 30
