"""Each change to a Committee's seats, to who holds them, and to its rules of voting. Their events are the Code's."""

from collections.abc import Collection, Mapping
from datetime import date, datetime, timedelta

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import Max, QuerySet

from foundation.accounts.access import require_role
from foundation.accounts.models import Appointment, Reader, Role, User
from foundation.events.history import take_turn
from foundation.events.models import Event
from proposals.codes.models import Code
from proposals.committee.history import history_of, require_reason
from proposals.committee.models import Committee, Seat, SeatKind, Term
from proposals.register.history import tell
from settlement.calendar import format_day, midnight
from settlement.wording import counted, listed

# The kinds are published. How many there are of each is assumed.
USUAL_SEATS = {
    SeatKind.GENERATOR: 3,
    SeatKind.SUPPLIER: 3,
    SeatKind.DEMAND_SIDE: 1,
    SeatKind.METER_DATA_PROVIDER: 2,
    SeatKind.MARKET_OPERATOR: 1,
    SeatKind.SYSTEM_OPERATOR: 2,
    SeatKind.REGULATOR: 2,
}


@transaction.atomic
def add_seat(*, by: User, code: Code, kind: str) -> Seat:
    _take(code, by)
    seat = _next_seat(code, kind)
    tell("committee.seat_added", code, f"Added {seat}", by=by, seat=str(seat.pk))
    return seat


@transaction.atomic
def add_usual_seats(*, by: User, code: Code) -> list[Seat]:
    _take(code, by)
    if code.seats.exists():
        raise ValidationError("This Committee has seats already. Add any others one at a time.")
    seats = [_next_seat(code, kind) for kind, count in USUAL_SEATS.items() for _ in range(count)]
    summary = f"Added the usual {len(seats)} seats"
    tell("committee.seats_added", code, summary, by=by, seats=[str(seat.pk) for seat in seats])
    return seats


@transaction.atomic
def remove_seat(*, by: User, seat: Seat) -> None:
    """Only a seat that nobody has held, since nothing on the record rests on it."""
    _take(seat.code, by)
    if seat.terms.exists():
        raise ValidationError(f"{seat} has been held, so it stays on the record. End its terms to leave it vacant.")
    if Seat.objects.filter(pk=seat.pk).delete()[0]:
        tell("committee.seat_removed", seat.code, f"Removed {seat}", by=by, seat=str(seat.pk))


@transaction.atomic
def appoint(
    *, by: User, seat: Seat, user: User, first_day: date, last_day: date | None = None, is_alternate: bool = False
) -> Term:
    """The term gives the role of committee member, from the start of its first day to the end of its last."""
    _take(seat.code, by)
    if not user.is_active:
        raise ValidationError({"user": f"The account of {user} is closed. Choose someone else."})
    appointment = Appointment(user=user, role=Role.MEMBER, is_deputy=is_alternate)
    appointment.starts_at, appointment.ends_at = midnight(first_day), _end_of(last_day)
    term = Term(seat=seat, appointment=appointment)
    _check(term)
    appointment.save()
    term.save()
    summary = f"Appointed {user}, {user.organisation}, as {term.rank} in {seat}, {span_of(term)}"
    tell("committee.appointed", seat.code, summary, by=by, term=str(term.pk), user=str(user.pk))
    return term


@transaction.atomic
def change_term(*, by: User, term: Term, first_day: date, last_day: date | None, reason: str) -> None:
    """End a term, extend it or correct its days. Votes that have been opened keep the people they had."""
    _take_term(term, by)
    require_reason(reason, "Say why the term changes.")
    appointment, before = term.appointment, span_of(term)
    if first_day != term.first_day:
        appointment.starts_at = midnight(first_day)
    if last_day != term.last_day:
        appointment.ends_at = _end_of(last_day)
    if span_of(term) == before:
        raise ValidationError("These are its days already. Change the first or the last.")
    _check(term)
    appointment.save()
    summary = f"Changed the term of {term}: it was {before}, and is {span_of(term)}"
    tell("committee.term_changed", term.seat.code, summary, by=by, note=reason, term=str(term.pk))


@transaction.atomic
def strike_out_term(*, by: User, term: Term, reason: str) -> None:
    """For a term that should never have been entered. It stays in the history, and is held at no time."""
    _take_term(term, by)
    require_reason(reason, "Say why the term was mistaken.")
    summary = f"Struck out the term of {term}, {span_of(term)}"
    term.appointment.ends_at = term.appointment.starts_at
    term.appointment.save()
    tell("committee.term_struck_out", term.seat.code, summary, by=by, note=reason, term=str(term.pk))


@transaction.atomic
def set_voting_rules(*, by: User, code: Code, quorum: Mapping[str, int], voting_kinds: Collection[str]) -> Committee:
    """Confirm or change the rules, for votes that are opened from now on."""
    _take(code, by)
    if unknown := {*quorum, *voting_kinds} - set(SeatKind.values):
        raise ValidationError(f"There is no such kind of seat as {listed(sorted(unknown))}.")
    if not voting_kinds:
        raise ValidationError({"voting_kinds": "Choose at least one kind of seat."})
    for kind, needed in quorum.items():
        if not 0 <= needed <= (held := code.seats.filter(kind=kind).count()):
            seats = counted(held, f"{SeatKind(kind).label} seat")
            raise ValidationError({kind: f"The Committee has {seats}. Give no more than that, or add seats first."})
    rules = Committee.of(code)
    rules.quorum = {kind: quorum[kind] for kind in SeatKind.values if quorum.get(kind)}
    rules.voting_kinds = [kind for kind in SeatKind.values if kind in voting_kinds]
    rules.save()
    voters = listed(SeatKind(kind).label for kind in rules.voting_kinds)
    summary = f"Set the quorum at {quorum_in_words(rules.quorum)}, and gave a vote to {voters} seats"
    tell("committee.rules_set", code, summary, by=by)
    return rules


def seat_history(code: Code, reader: Reader) -> QuerySet[Event]:
    return history_of(code, reader).filter(kind__startswith="committee.")


def quorum_in_words(quorum: Mapping[str, int]) -> str:
    needed = (counted(quorum[kind], f"{kind.label} seat") for kind in SeatKind if quorum.get(kind))
    return listed(needed) or "no particular seats"


def span_of(term: Term) -> str:
    return f"from {format_day(term.first_day)}" + (f" to {format_day(term.last_day)}" if term.last_day else "")


def _take(code: Code, by: User) -> None:
    require_role(by, Role.SECRETARIAT)
    if not code.has_committee:
        raise ValidationError(f"The {code} has no Committee, so it has no seats.")
    take_turn()


def _take_term(term: Term, by: User) -> None:
    _take(term.seat.code, by)
    term.appointment.refresh_from_db()
    if not Term.objects.standing().contains(term):
        raise ValidationError("This term has been struck out. Make a new appointment instead.")


def _next_seat(code: Code, kind: str) -> Seat:
    last = code.seats.filter(kind=kind).aggregate(last=Max("number"))["last"] or 0
    seat = Seat(code=code, kind=kind, number=last + 1)
    seat.full_clean()
    seat.save()
    return seat


def _end_of(day: date | None) -> datetime | None:
    return midnight(day + timedelta(days=1)) if day else None


def _check(term: Term) -> None:
    """A seat has one member and one Alternate at a time. One person may be the Alternate of several seats."""
    new = term.appointment
    if new.ends_at and new.ends_at <= new.starts_at:
        raise ValidationError({"last_day": "That is before its first day. Give a later one."})
    others = Term.objects.standing().filter(seat__code=term.seat.code).exclude(pk=term.pk)
    others = others.exclude(appointment__ends_at__lte=new.starts_at)
    for other in others.filter(appointment__starts_at__lt=new.ends_at) if new.ends_at else others:
        same_seat, same_rank = other.seat == term.seat, other.rank == term.rank
        same_person = other.appointment.user == new.user
        if (same_seat and (same_rank or same_person)) or (same_person and same_rank and not new.is_deputy):
            raise ValidationError(
                f"{other.appointment.user} is the {other.rank} in {other.seat} {span_of(other)}. "
                "End that term first, or give days that do not overlap it."
            )
