"""The one shape of an error, from RFC 9457. Its `code` is permanent, and its words are not."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import asdict
from http import HTTPStatus
from typing import Any

from django.conf import settings
from django.core import exceptions as django
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.utils.text import slugify
from rest_framework import exceptions, serializers
from rest_framework.settings import api_settings

from foundation.jobs.files import DamagedFileError
from moddesk.api.addresses import directions_from
from settlement import DataError, RulesError, SettlementError
from settlement.wording import listed

MEDIA_TYPE = "application/problem+json"

Fault = dict[str, Any]

# The codes of an action's refusals that mean "not now" or "not from that copy", where the rest mean "not like that".
_STATUSES = {"not-offered": HTTPStatus.CONFLICT, "gone": HTTPStatus.CONFLICT, "stale": HTTPStatus.PRECONDITION_FAILED}
_PLACES = ("field", "paragraph", "file", "sheet", "line", "row", "column", "value")


class FaultSerializer(serializers.Serializer[Any]):
    """One thing that is wrong, with as much of its place as is known."""

    code = serializers.CharField()
    detail = serializers.CharField()
    field = serializers.CharField(required=False, help_text="In the request. Nested names are joined by dots.")
    paragraph = serializers.CharField(required=False)
    file = serializers.CharField(required=False)
    sheet = serializers.CharField(required=False)
    line = serializers.IntegerField(required=False)
    row = serializers.IntegerField(required=False)
    column = serializers.CharField(required=False, help_text="A table's heading, or a place in a formula's line.")
    value = serializers.CharField(required=False, allow_blank=True)


class ProblemSerializer(serializers.Serializer[Any]):
    type = serializers.CharField()
    title = serializers.CharField()
    status = serializers.IntegerField()
    code = serializers.CharField(help_text="The kind of error, which does not change between releases.")
    detail = serializers.CharField(help_text="What is wrong and what to do, for a person.")

    def get_fields(self) -> dict[str, serializers.Field[Any, Any, Any, Any]]:
        # A serializer has `errors` of its own, so the field cannot be an attribute.
        return super().get_fields() | {"errors": FaultSerializer(many=True)}


class ProblemError(Exception):
    def __init__(self, status: int, code: str, detail: str, errors: Sequence[Fault] = ()) -> None:
        super().__init__(detail)
        self.status, self.code, self.errors = HTTPStatus(status), code, list(errors)

    def as_json(self) -> dict[str, Any]:
        head = {"type": "about:blank", "title": self.status.phrase, "status": self.status.value}
        return head | {"code": self.code, "detail": str(self), "errors": self.errors}

    def as_response(self) -> JsonResponse:
        return JsonResponse(self.as_json(), status=self.status, content_type=MEDIA_TYPE)


def handle(error: Exception, context: Mapping[str, Any]) -> HttpResponse | None:
    if (problem := problem_of(error)) is None:
        return None
    if cure := _cure(error, context["view"]):
        problem = ProblemError(problem.status, problem.code, f"{problem} {cure}")
    response = problem.as_response()
    if scheme := getattr(error, "auth_header", None):
        response["WWW-Authenticate"] = scheme
    if isinstance(error, exceptions.Throttled):
        response["Retry-After"] = max(int(getattr(error, "wait", None) or 0), 1)
    return response


def _cure(error: Exception, view: Any) -> str:
    """The framework says what is wrong, but not what to do."""
    match error:
        case exceptions.NotAuthenticated():
            return 'Make a token at /account/tokens/, and send "Authorization: Bearer TOKEN".'
        case exceptions.PermissionDenied() if str(error.detail).startswith("CSRF"):
            return "A program should send a token from /account/tokens/, and not a browser’s cookies."
        case exceptions.MethodNotAllowed():
            return f"Use {listed(view.allowed_methods, joiner='or')}. {getattr(view, 'how_to_change', '')}".rstrip()
        case exceptions.UnsupportedMediaType():
            return f"Send Content-Type: {listed((each.media_type for each in view.parser_classes), joiner='or')}."
        case exceptions.NotAcceptable():
            return f"Accept {listed((each.media_type for each in view.renderer_classes), joiner='or')}."
    return ""


def problem_of(error: Exception) -> ProblemError | None:
    """None for a fault of Moddesk's own."""
    match error:
        case ProblemError():
            return error
        case Http404():
            return ProblemError(404, "not-found", "There is nothing here, or nothing that you may see.")
        case django.PermissionDenied():
            return ProblemError(403, "permission-denied", str(error) or "You may not do this.")
        case django.RequestDataTooBig():
            size = f"{settings.DATA_UPLOAD_MAX_MEMORY_SIZE / 2**20:g} MB"
            return ProblemError(400, "too-large", f"A body may be {size}, not counting files. Send less, or a file.")
        case django.ValidationError():
            return _invalid(list(_of_action(error)))
        case exceptions.ValidationError():
            return _invalid(list(_of_serializer(error.detail)))
        case exceptions.APIException():
            return ProblemError(error.status_code, _code(getattr(error.detail, "code", None)), str(error.detail))
        case RulesError():
            return ProblemError(400, "rules", str(error), [fault(**asdict(each)) for each in error.findings])
        case DataError():
            return ProblemError(
                400, "data", str(error), [fault(code="data", **asdict(each)) for each in error.problems]
            )
        case SettlementError():
            return ProblemError(400, "invalid", str(error))
        case django.TooManyFilesSent():
            most = f"{settings.DATA_UPLOAD_MAX_NUMBER_FILES} files"
            return ProblemError(400, "too-large", f"A request may hold {most}. Send more as one zip file.")
        case DamagedFileError():
            return ProblemError(410, "damaged-file", f"{error} Tell whoever runs this site.")
    return None


def fault(*, code: str | None, message: str, **place: object) -> Fault:
    known = {name: place[name] for name in _PLACES if place.get(name) not in (None, "")}
    return {"code": _code(code), "detail": message} | {
        name: each if name in ("line", "row") else str(each) for name, each in known.items()
    }


def in_one_shape(get_response: Callable[[HttpRequest], HttpResponse]) -> Callable[[HttpRequest], HttpResponse]:
    """Middleware for the errors that no view of the API's made, such as an unknown address or a crash."""

    def respond(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        if not request.path.startswith("/api/") or response.status_code < 400 or response["Content-Type"] == MEDIA_TYPE:
            return response
        status = HTTPStatus(response.status_code)
        is_no_route = status == HTTPStatus.NOT_FOUND and not request.resolver_match
        detail = directions_from(request.path) if is_no_route else f"{status.description}."
        return ProblemError(status, slugify(status.phrase), detail).as_response()

    return respond


def _invalid(faults: list[Fault]) -> ProblemError:
    code = next((each["code"] for each in faults if each["code"] in _STATUSES), "invalid")
    said = (f"{each['field']}: {each['detail']}" if "field" in each else each["detail"] for each in faults[:5])
    return ProblemError(_STATUSES.get(code, HTTPStatus.BAD_REQUEST), code, " ".join(said), faults)


def _of_action(error: django.ValidationError) -> Iterator[Fault]:
    by_field = error.error_dict if hasattr(error, "error_dict") else {django.NON_FIELD_ERRORS: error.error_list}
    for field, errors in by_field.items():
        for each in errors:
            named = None if field == django.NON_FIELD_ERRORS else field
            place = {name: (each.params or {}).get(name) for name in ("line", "column")}
            yield fault(code=each.code, message=" ".join(each.messages), field=named, **place)


def _of_serializer(detail: object, path: tuple[str, ...] = ()) -> Iterator[Fault]:
    if isinstance(detail, dict):
        for name, each in detail.items():
            yield from _of_serializer(each, path if name == api_settings.NON_FIELD_ERRORS_KEY else (*path, str(name)))
    elif isinstance(detail, list):
        for place, each in enumerate(detail):
            yield from _of_serializer(each, path if isinstance(each, str) else (*path, str(place)))
    else:
        yield fault(code=getattr(detail, "code", None), message=str(detail), field=".".join(path))


def _code(code: str | None) -> str:
    return (code or "invalid").replace("_", "-")
