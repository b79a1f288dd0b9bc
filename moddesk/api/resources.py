"""What every resource does alike."""

import json
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from typing import Any

from django.db import transaction
from django.db.models import Model, QuerySet
from django.http import Http404, HttpRequest
from django.http.response import HttpResponseBase
from django.utils.cache import patch_cache_control, patch_vary_headers
from django.utils.http import parse_etags, quote_etag
from rest_framework import serializers, status, viewsets
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.reverse import reverse
from rest_framework.utils.encoders import JSONEncoder

from foundation.accounts.access import signed_in, signed_in_secretariat
from foundation.accounts.models import Reader, User
from foundation.events.history import take_turn, text_hash
from moddesk.api.bodies import check_storable
from moddesk.api.problems import ProblemError
from moddesk.api.receipts import once
from settlement.wording import listed


class Resource(viewsets.GenericViewSet[Any]):
    """Its `get_queryset` starts from `visible_to(self.reader)`, and each of its changes calls one action.

    Every POST honours `Idempotency-Key`, and every JSON reply has an ETag. `summary_class` gives a list's rows, if
    they are shorter than what `retrieve` gives.
    """

    summary_class: type[serializers.Serializer[Any]] | None = None

    @property
    def reader(self) -> Reader:
        return self.request.user

    @property
    def by(self) -> User:
        return signed_in(self.request)

    @property
    def secretariat(self) -> User:
        """Ask for this before the body is read, since a refusal of that could tell who has an account."""
        return signed_in_secretariat(self.request)

    def get_serializer_class(self) -> Any:
        return self.summary_class if self.action == "list" and self.summary_class else super().get_serializer_class()

    def filter_queryset(self, queryset: QuerySet[Any, Any]) -> QuerySet[Any, Any]:
        return queryset if self.detail else super().filter_queryset(queryset)

    def perform_content_negotiation(self, request: Request, force: bool = False) -> Any:
        try:
            return super().perform_content_negotiation(request, force)
        except Http404:
            formats = listed((str(each.format) for each in self.get_renderers()), joiner="or")
            raise serializers.ValidationError({"format": [f"This comes as {formats}."]}) from None

    def options(self, request: HttpRequest, *args: Any, **kwargs: Any) -> Response:
        """The framework would give a reply's fields as those of a request."""
        return Response({"methods": self.allowed_methods, "schema": self.address("schema")})

    def address(self, route: str, *parts: object) -> str:
        return reverse(f"api:{route}", parts, request=self.request).partition("?")[0]

    def afresh(self, thing: Model) -> Any:
        """What `retrieve` would now give, so that the reply to a change has the ETag for the next."""
        return self.get_serializer(self.get_queryset().get(pk=thing.pk)).data

    def paged(self, items: Sequence[Any]) -> Response:
        """A list that is no queryset."""
        return self.get_paginated_response(self.get_serializer(self.paginate_queryset(items), many=True).data)

    def given(self, body: type[serializers.Serializer[Any]], *, partial: bool = False) -> dict[str, Any]:
        """The request's body, validated. For a GET, its query."""
        data = self.request.query_params if self.request.method in ("GET", "HEAD") else self.request.data
        serializer = body(data=data, partial=partial, context=self.get_serializer_context())
        serializer.is_valid(raise_exception=True)
        return dict(serializer.validated_data)

    def created(self, data: Any) -> Response:
        """`data` has the `url` of what was made."""
        return Response(data, status.HTTP_201_CREATED, headers={"Location": data["url"]})

    def accepted(self, data: Any) -> Response:
        """`data` has the `url` at which to follow the work."""
        return Response(data, status.HTTP_202_ACCEPTED, headers={"Location": data["url"]})

    @contextmanager
    def editing(self, *, needs_tag: bool = True) -> Iterator[Any]:
        """Gives the object to change, if the request was made from what `retrieve` would give now."""
        with transaction.atomic():
            take_turn()
            thing = self.get_object()
            if self.request.headers.get("If-Match"):
                self.require_current(self.get_serializer(thing).data)
            elif needs_tag:
                raise ProblemError(428, "etag-required", "Get this first, and send its ETag as If-Match.")
            yield thing

    def require_current(self, *copies: object) -> None:
        """Refuses the request unless its `If-Match` is the ETag of one of the copies, with or without the quotes."""
        held = self.request.headers["If-Match"]
        # A proxy that compresses a reply marks its tag as weak.
        tags = [each.removeprefix("W/") for each in parse_etags(held) or [f'"{held}"']]
        if tags != ["*"] and not any(_tag(each) in tags for each in copies):
            raise ProblemError(412, "stale", "This has changed since you got it. Get it again, and redo your edit.")

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        check_storable([kwargs, dict(request.query_params.lists())])
        if request.method == "POST" and (post := getattr(self, "post", None)):
            self.post = lambda request, **kwargs: once(request, partial(post, request, **kwargs))

    def finalize_response(self, request: Request, response: Any, *args: Any, **kwargs: Any) -> Any:
        finished: HttpResponseBase = super().finalize_response(request, response, *args, **kwargs)
        if isinstance(response, Response) and response.data is not None and status.is_success(response.status_code):
            finished["ETag"] = _tag(response.data)
        patch_vary_headers(finished, ["Authorization", "Cookie"])
        patch_cache_control(finished, private=True, no_cache=True)
        return finished


class Download(Resource):
    """Gives a file, whatever type the caller says that it accepts."""

    pagination_class, filter_backends = None, ()

    def perform_content_negotiation(self, request: Request, force: bool = False) -> Any:
        return super().perform_content_negotiation(request, force=True)


def _tag(data: object) -> str:
    return quote_etag(text_hash(json.dumps(data, cls=JSONEncoder))[:32])
