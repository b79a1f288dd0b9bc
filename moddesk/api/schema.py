"""What the OpenAPI schema says of every operation: its token, its headers and its errors."""

from typing import Any

from drf_spectacular.extensions import OpenApiAuthenticationExtension
from drf_spectacular.openapi import AutoSchema
from drf_spectacular.plumbing import get_lib_doc_excludes
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, OpenApiResponse

from moddesk.api.bodies import Body, Model, Query, Reply
from moddesk.api.problems import MEDIA_TYPE, ProblemSerializer
from moddesk.api.resources import Download, Resource


def refusal(status: int, description: str) -> dict[tuple[int, str], OpenApiResponse]:
    """An error that only some operations give."""
    return {(status, MEDIA_TYPE): OpenApiResponse(ProblemSerializer, description)}


DAMAGED = refusal(410, "A stored file is lost or damaged.")
A_FILE: dict[Any, Any] = {(200, "application/octet-stream"): OpenApiTypes.BINARY, **DAMAGED}
_ERRORS = {
    "400": "The request is at fault. `errors` says where.",
    "401": "A token is needed, or the one given does not work.",
    "403": "The caller may not do this.",
    "404": "There is nothing here that the caller may see.",
    "429": "Too many requests. `Retry-After` says how many seconds to wait.",
}
_OF_CHANGES = {"409": "It cannot be done as things now stand.", "415": "The body is of a type that is not read."}
_OF_POSTS = {"412": "It was asked from a stale copy.", "422": "The Idempotency-Key was used for another request."}
_OF_EDITS = {"412": "It has changed since the caller got it.", "428": "If-Match is missing."}
_TOO_LONG = "The address is too long for the web server, which answers in its own words."
_SHARED = _ERRORS | _OF_CHANGES | _OF_POSTS | {"414": _TOO_LONG}
_KEY = OpenApiParameter(
    "Idempotency-Key", location="header", description="Repeating a request with the same key makes nothing twice."
)
_TAG = OpenApiParameter("If-Match", location="header", required=True, description="The ETag of the caller's copy.")
IF_MATCH = OpenApiParameter("If-Match", location="header", description="To act only if it is as the caller got it.")


class TokenScheme(OpenApiAuthenticationExtension):  # type: ignore[no-untyped-call]
    target_class = "moddesk.api.access.TokenAuthentication"
    name = "token"

    def get_security_definition(self, auto_schema: AutoSchema) -> dict[str, str]:
        return {"type": "http", "scheme": "bearer"}


class Schema(AutoSchema):
    def get_override_parameters(self) -> list[Any]:
        return {"POST": [_KEY], "PUT": [_TAG], "PATCH": [_TAG]}.get(self.method, [])

    def get_auth(self) -> list[dict[str, Any]]:
        return [{"token": []}, {}] if self.method == "GET" else [{"token": []}]

    def _map_basic_serializer(self, serializer: Any, direction: Any) -> Any:
        schema = super()._map_basic_serializer(serializer, direction)  # type: ignore[no-untyped-call]
        if isinstance(serializer, Reply):
            schema["required"] = list(schema["properties"])
        elif isinstance(serializer, Body):
            schema["additionalProperties"] = False
        return schema

    def get_operation(self, *args: Any, **kwargs: Any) -> dict[str, Any] | None:
        operation = super().get_operation(*args, **kwargs)
        if operation:
            super().get_auth()  # Puts the token's scheme among the components.
            own = {"GET": {}, "POST": _OF_CHANGES | _OF_POSTS, "DELETE": _OF_CHANGES}
            content = {MEDIA_TYPE: {"schema": self.resolve_serializer(ProblemSerializer, "response").ref}}
            for status, description in (_ERRORS | own.get(self.method, _OF_CHANGES | _OF_EDITS)).items():
                operation["responses"].setdefault(status, {"description": description, "content": content})
            if self.method == "GET":
                operation["responses"]["414"] = {"description": _TOO_LONG}
        return operation


def undescribed() -> list[type]:
    """The classes whose docstrings are for us, and not for the schema's readers."""
    return [*get_lib_doc_excludes(), Resource, Download, Body, Query, Reply, Model]  # type: ignore[no-untyped-call]


def share_errors(result: dict[str, Any], **context: Any) -> dict[str, Any]:
    """Describes each error once. Repeated under every operation, they would be half of the schema."""
    shared = result["components"].setdefault("responses", {})
    for operation in (each for path in result["paths"].values() for each in path.values()):
        for status, reply in operation["responses"].items():
            if reply["description"] == _SHARED.get(status):
                shared[status], operation["responses"][status] = reply, {"$ref": f"#/components/responses/{status}"}
    return result
