"""The documents of a result."""

from typing import Any

from django.http import Http404
from django.http.response import HttpResponseBase
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework.decorators import action
from rest_framework.request import Request

from moddesk.api.orders import REPLIES, CopyQuery, ordered
from moddesk.api.simulations.explanations import Explained
from moddesk.api.simulations.tables import WhateverIsAccepted
from moddesk.documents import catalogue

_OF_A_RESULT = {"workbook": catalogue.WORKBOOK, "assessment": catalogue.ASSESSMENT, "bundle": catalogue.BUNDLE}


class Documented(Explained):
    @extend_schema(
        parameters=[CopyQuery, OpenApiParameter("name", enum=list(_OF_A_RESULT), location="path")], responses=REPLIES
    )
    @action(detail=True, url_path="documents/<slug:name>", content_negotiation_class=WhateverIsAccepted)
    def document(self, request: Request, name: str, **path: Any) -> HttpResponseBase:
        """The workbook for Excel, the impact assessment for Word, or the bundle that repeats the run elsewhere."""
        if name not in _OF_A_RESULT:
            raise Http404
        return ordered(self, _OF_A_RESULT[name], self.showing().address)
