"""Moving a proposal along its Code's procedure."""

from collections.abc import Iterator

from django.db import transaction
from django.http import Http404
from drf_spectacular.utils import OpenApiExample, OpenApiParameter, extend_schema
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from foundation.events.history import take_turn
from moddesk.api.bodies import JsonParser, Query
from moddesk.api.register.proposals.below import OfProposal
from moddesk.api.register.proposals.drafts import DraftSerializer, drafts_of
from moddesk.api.register.proposals.offers import TransitionSerializer, as_posted, body_of, offered_to
from moddesk.api.register.proposals.standing import ProposalSerializer, proposals_for
from proposals.procedure.actions import offered, perform
from proposals.procedure.case import Case
from proposals.procedure.tables import COMMITTEE, WORKSHOP, table_of
from proposals.register.models import Draft, Proposal

_NAME = OpenApiParameter("name", location="path", enum=sorted({each.name for each in (*COMMITTEE, *WORKSHOP)}))
_TAG = OpenApiParameter(
    "If-Match",
    location="header",
    description="The ETag that was read: the proposal’s or, to submit, the draft’s.",
)
_ANSWERS = {"type": "object", "additionalProperties": True, "description": "The `fields` that the transition lists."}
_EXAMPLES = [
    OpenApiExample("submit", {}, request_only=True),
    OpenApiExample("withdraw", {"reason": "Another proposal covers it."}, request_only=True),
    OpenApiExample(
        "approve", {"reasons": "It furthers competition.", "effective_at": "2026-10-01T00:00+01:00"}, request_only=True
    ),
]


class Transitions(OfProposal):
    serializer_class, filter_backends = TransitionSerializer, ()
    parser_classes = (JsonParser, MultiPartParser)
    how_to_change = "To make a transition, post to its own url, such as transitions/submit/."

    def list(self, request: Request, proposal: str) -> Response:
        """The transitions that the caller may make, each with what is unmet and the fields that it takes."""
        self.given(Query)
        return self.paged(offered_to(Case(self.proposal, self.reader)))

    @extend_schema(parameters=[_NAME])
    def retrieve(self, request: Request, proposal: str, name: str) -> Response:
        """One of those."""
        for each in offered_to(Case(self.proposal, self.reader)):
            if each.transition.name == name:
                return Response(self.get_serializer(each).data)
        raise Http404

    @extend_schema(
        parameters=[_NAME, _TAG],
        request={"application/json": _ANSWERS, "multipart/form-data": _ANSWERS},
        responses=ProposalSerializer,
        examples=_EXAMPLES,
    )
    def make(self, request: Request, proposal: str, name: str) -> Response:
        """Make a transition. A field that is left out takes its default, and nothing is ever confirmed by default.

        It gives the proposal as it then stands or, for raise-again, the new one. One that is not open now is a 409.
        """
        with transaction.atomic():
            take_turn()
            found = self.proposal
            if name not in table_of(found.code):
                raise Http404
            if request.headers.get("If-Match"):
                self.require_current(self._as_it_stands(found), *(self._drafts() if name == "submit" else ()))
            case = Case(found, self.by)
            form = offered(case, name).form(case)
            answers = as_posted(form, self.given(body_of(form), partial=True))
            done = perform(name, by=self.by, proposal=found, data=answers, files=request.FILES)
        return Response(self._as_it_stands(done.onward.proposal if isinstance(done.onward, Draft) else found))

    def _drafts(self) -> Iterator[object]:
        for draft in drafts_of(self.proposal, self.reader):
            yield DraftSerializer(draft, context=self.get_serializer_context()).data

    def _as_it_stands(self, proposal: Proposal) -> object:
        fresh = proposals_for(self.reader).get(pk=proposal.pk)
        return ProposalSerializer(fresh, context=self.get_serializer_context()).data
