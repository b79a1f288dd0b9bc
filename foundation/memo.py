"""Asking the database once, in a request that changes nothing."""

from collections.abc import Callable
from contextvars import ContextVar
from functools import wraps
from typing import Any, ParamSpec, TypeVar

from django.http import HttpRequest, HttpResponse

_Arguments = ParamSpec("_Arguments")
_Answer = TypeVar("_Answer")

_answers: ContextVar[dict[tuple[object, ...], Any] | None] = ContextVar("answers", default=None)


def once_while_reading(function: Callable[_Arguments, _Answer]) -> Callable[_Arguments, _Answer]:
    """Anywhere but in a GET, the answer may change between calls, so it is never kept.

    Its arguments must be hashable. Two copies of a row are the same argument.
    """

    @wraps(function)
    def remembered(*args: _Arguments.args, **kwargs: _Arguments.kwargs) -> _Answer:
        if (answers := _answers.get()) is None:
            return function(*args, **kwargs)
        if (question := (function, args, *kwargs.items())) not in answers:
            answers[question] = function(*args, **kwargs)
        answer: _Answer = answers[question]
        return answer

    return remembered


def is_reading() -> bool:
    return _answers.get() is not None


def reading(get_response: Callable[[HttpRequest], HttpResponse]) -> Callable[[HttpRequest], HttpResponse]:
    """The middleware that marks such a request."""

    def respond(request: HttpRequest) -> HttpResponse:
        before = _answers.set({} if request.method in ("GET", "HEAD") else None)
        try:
            return get_response(request)
        finally:
            _answers.reset(before)

    return respond
