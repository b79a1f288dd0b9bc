"""The demo's made-up Committee. Each account is named after its seat."""

from datetime import date

from django.contrib.auth.hashers import make_password

from foundation.accounts.models import Role, User
from foundation.directory.organisations import add_organisation
from foundation.events.history import record
from proposals.codes.models import Code
from proposals.committee.models import Seat, SeatKind
from proposals.committee.seats import add_seat, appoint

_KINDS = [SeatKind.GENERATOR] * 2 + [SeatKind.SUPPLIER] * 2 + [SeatKind.DEMAND_SIDE]
_KINDS += [SeatKind.MARKET_OPERATOR, SeatKind.SYSTEM_OPERATOR, SeatKind.REGULATOR]


def seat_committee(code: Code, users: dict[Role, User], *, since: date) -> list[User]:
    """Its members, of whom the first five vote. The one as whom a visitor signs in has the first Supplier seat."""
    by, members = users[Role.SECRETARIAT], []
    for kind in _KINDS:
        seat = add_seat(by=by, code=code, kind=kind)
        is_visitors = (seat.kind, seat.number) == (SeatKind.SUPPLIER, 1)
        members.append(users[Role.MEMBER] if is_visitors else _holder(seat, "Member", by))
        appoint(by=by, seat=seat, user=members[-1], first_day=since)
        if is_visitors:
            appoint(by=by, seat=seat, user=_holder(seat, "Alternate", by), first_day=since, is_alternate=True)
    return members


def _holder(seat: Seat, rank: str, by: User) -> User:
    letter = chr(ord("A") + User.objects.filter(password__startswith="!").count())
    user = User.objects.create(
        email=f"{seat.kind}-{rank.lower()}-{seat.number}@demo.example",
        name=f"{seat.get_kind_display()} {rank} {seat.number}",
        organisation=add_organisation(by=by, name=f"Example {seat.get_kind_display()} {letter}"),
        password=make_password(None),
    )
    record("user.added", user, by=by)
    return user
