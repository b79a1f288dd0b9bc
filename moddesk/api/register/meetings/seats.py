"""A Committee's seats, the terms for which people hold them, and its rules of voting."""

from uuid import UUID

import django_filters
from django.db.models import Prefetch, QuerySet
from django.http import Http404
from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from foundation.accounts.models import User
from moddesk.api.bodies import Body, Model, Reply
from moddesk.api.fields import Address, Day, Text
from moddesk.api.filters import code_filter
from moddesk.api.register.codes.codes import OfCode
from moddesk.api.register.references import PersonReferenceSerializer, ReasonSerializer, by_id, named_code
from moddesk.api.resources import Resource
from moddesk.meetings.fields import MOST_REASON
from proposals.committee import seats
from proposals.committee.models import Committee, Seat, SeatKind, Term


class SeatTermSerializer(Reply):
    url = Address("term-detail", "pk")
    id = serializers.UUIDField()
    seat = serializers.UUIDField(source="seat_id")
    person = PersonReferenceSerializer(source="appointment.user")
    is_alternate = serializers.BooleanField(source="appointment.is_deputy")
    first_day = serializers.DateField()
    last_day = serializers.DateField(allow_null=True)


class SeatSerializer(Model):
    url = Address("seat-detail", "pk")
    code = serializers.CharField(source="code.slug")
    name = serializers.CharField(source="*")
    holders = SeatTermSerializer(many=True, help_text="Its member and its Alternate now.")
    terms_url = Address("term-list", query={"seat": "pk"})
    voting_rules_url = Address("voting-rules", "code.slug")

    class Meta:
        model = Seat
        fields = ("url", "id", "code", "name", "kind", "number", "holders", "terms_url", "voting_rules_url")


class NewSeatSerializer(Body):
    code = named_code()
    kind = serializers.ChoiceField(SeatKind.choices)


class _SeatFilter(django_filters.FilterSet):  # type: ignore[misc]
    code = code_filter("code")
    kind = django_filters.ChoiceFilter(choices=SeatKind.choices)


def _with_people(terms: QuerySet[Term]) -> QuerySet[Term]:
    in_order = terms.order_by("appointment__is_deputy", "appointment__starts_at")
    return in_order.select_related("appointment__user__organisation")


class Seats(mixins.ListModelMixin, mixins.RetrieveModelMixin, Resource):
    """The seats of each Committee, with those who hold them."""

    queryset, serializer_class, filterset_class = Seat.objects.none(), SeatSerializer, _SeatFilter
    lookup_value_converter, ordering_fields = "uuid", ("kind", "number")

    def get_queryset(self) -> QuerySet[Seat]:
        held = _with_people(Term.objects.visible_to(self.reader).held_at(timezone.now()))
        return Seat.objects.select_related("code").prefetch_related(Prefetch("terms", held, to_attr="holders"))

    @extend_schema(request=NewSeatSerializer)
    def create(self, request: Request) -> Response:
        """The Secretariat adds a seat."""
        return self.created(self.afresh(seats.add_seat(by=self.secretariat, **self.given(NewSeatSerializer))))

    def destroy(self, request: Request, pk: UUID) -> Response:
        """The Secretariat removes a seat that nobody has held."""
        seats.remove_seat(by=self.secretariat, seat=self.get_object())
        return Response(status=204)


class _Days(Body):
    first_day = Day()
    last_day = Day(required=False, allow_null=True)


class NewTermSerializer(_Days):
    seat = by_id(Seat.objects.all())
    person = by_id(User.objects.all(), source="user")
    is_alternate = serializers.BooleanField(default=False)


class TermChangeSerializer(_Days):
    reason = Text(max_length=MOST_REASON, help_text="It is needed, and is published.")


class _TermFilter(django_filters.FilterSet):  # type: ignore[misc]
    code = code_filter("seat__code")
    seat = django_filters.UUIDFilter()
    person = django_filters.UUIDFilter("appointment__user")


class Terms(mixins.ListModelMixin, mixins.RetrieveModelMixin, Resource):
    """Each person’s time in a seat: past, present and to come."""

    queryset, serializer_class, filterset_class = Term.objects.none(), SeatTermSerializer, _TermFilter
    lookup_value_converter = "uuid"
    search_fields = ("appointment__user__name", "appointment__user__organisation__name")

    def get_queryset(self) -> QuerySet[Term]:
        return _with_people(Term.objects.visible_to(self.reader).standing())

    @extend_schema(request=NewTermSerializer)
    def create(self, request: Request) -> Response:
        """The Secretariat appoints a member or an Alternate."""
        return self.created(self.afresh(seats.appoint(by=self.secretariat, **self.given(NewTermSerializer))))

    @extend_schema(request=TermChangeSerializer)
    def partial_update(self, request: Request, pk: UUID) -> Response:
        """The Secretariat ends a term, extends it or corrects its days."""
        by = self.secretariat
        with self.editing() as term:
            held = {"first_day": term.first_day, "last_day": term.last_day, "reason": ""}
            seats.change_term(by=by, term=term, **held | self.given(TermChangeSerializer, partial=True))
        return Response(self.afresh(term))

    @extend_schema(request=ReasonSerializer, responses={204: None})
    @action(detail=True, methods=["post"], url_path="strike-out")
    def strike_out(self, request: Request, pk: UUID) -> Response:
        """The Secretariat strikes out a term that should never have been entered."""
        seats.strike_out_term(by=self.secretariat, term=self.get_object(), **self.given(ReasonSerializer))
        return Response(status=204)


def _quorum() -> serializers.DictField:
    count = serializers.IntegerField(min_value=0, max_value=250)
    return serializers.DictField(child=count, help_text="How many seats of each kind must be filled.")


def _voting_kinds() -> serializers.ListField:
    return serializers.ListField(child=serializers.ChoiceField(SeatKind.choices), max_length=50)


class VotingRulesSerializer(Reply):
    url = Address("voting-rules", "code.slug")
    quorum = _quorum()
    voting_kinds = _voting_kinds()
    is_assumed = serializers.BooleanField(help_text="The Secretariat has yet to confirm them.")


class NewVotingRulesSerializer(Body):
    quorum = _quorum()
    voting_kinds = _voting_kinds()


class VotingRules(mixins.RetrieveModelMixin, OfCode):
    """A Committee’s quorum, and the kinds of seat that vote."""

    serializer_class = VotingRulesSerializer

    def get_object(self) -> Committee:
        if not self.code.has_committee:
            raise Http404
        return Committee.of(self.code)

    @extend_schema(request=NewVotingRulesSerializer)
    def update(self, request: Request, code: str) -> Response:
        """The Secretariat confirms or changes the rules, for votes that are opened from now on."""
        by = self.secretariat
        with self.editing():
            seats.set_voting_rules(by=by, code=self.code, **self.given(NewVotingRulesSerializer))
        return self.retrieve(request)
