"""Asking the database once, in a request that changes nothing."""

from collections.abc import Callable
from contextvars import ContextVar
from functools import wraps
from typing import Any, TypeVar

from django.db.models import Model
from django.http import HttpRequest, HttpResponse

_Row = TypeVar("_Row", bound=Model)
_Answer = TypeVar("_Answer")

_answers: ContextVar[dict[tuple[object, object], Any] | None] = ContextVar("answers", default=None)


def once_while_reading(method: Callable[[_Row], _Answer]) -> Callable[[_Row], _Answer]:
    """For a model's method. Anywhere but in a GET, the answer may change between calls, so it is never kept."""

    @wraps(method)
    def remembered(row: _Row) -> _Answer:
        if (answers := _answers.get()) is None:
            return method(row)
        if (method, row.pk) not in answers:
            answers[method, row.pk] = method(row)
        answer: _Answer = answers[method, row.pk]
        return answer

    return remembered


def reading(get_response: Callable[[HttpRequest], HttpResponse]) -> Callable[[HttpRequest], HttpResponse]:
    """The middleware that marks such a request."""

    def respond(request: HttpRequest) -> HttpResponse:
        before = _answers.set({} if request.method in ("GET", "HEAD") else None)
        try:
            return get_response(request)
        finally:
            _answers.reset(before)

    return respond
