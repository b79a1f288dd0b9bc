"""Who fills each seat at a meeting, and whether they make a quorum."""

from collections import Counter
from collections.abc import Iterable, Iterator
from datetime import datetime

from foundation.accounts.models import Appointment, AppointmentQuerySet, Role
from foundation.memo import once_while_reading
from proposals.codes.models import Code
from proposals.committee.models import Committee, Meeting, Seat, SeatKind, Term
from settlement.wording import counted


@once_while_reading
def seats_filled(meeting: Meeting) -> list[Term]:
    """Each seat's member if present, or else its Alternate. Nobody fills two seats."""
    terms = Term.objects.filter(seat__code=meeting.code, appointment__in=_of_those_present(meeting))
    filled: dict[Seat, Term] = {}
    in_order = terms.order_by("appointment__is_deputy", "seat__kind", "seat__number", "appointment__starts_at")
    for term in in_order.select_related("seat", "appointment__user__organisation"):
        if all(term.appointment.user_id != each.appointment.user_id for each in filled.values()):
            filled.setdefault(term.seat, term)
    return list(filled.values())


@once_while_reading
def chair_of(meeting: Meeting) -> Appointment | None:
    """The Chair if present, or else the Vice Chair."""
    chairs = _of_those_present(meeting).filter(role=Role.CHAIR).select_related("user__organisation")
    return chairs.order_by("is_deputy", "starts_at").first()


def shortfall(meeting: Meeting, filled: Iterable[Term] | None = None) -> list[str]:
    """What the attendance lacks for a quorum, such as "1 Generator seat". `filled` saves reading it again."""
    return list(_lacking(meeting.code, {term.seat for term in (seats_filled(meeting) if filled is None else filled)}))


def vacancies(code: Code, at: datetime) -> list[str]:
    """What a quorum would lack even if every member and Alternate came."""
    terms = Term.objects.filter(seat__code=code).held_at(at).select_related("seat")
    return list(_lacking(code, {term.seat for term in terms}))


def _lacking(code: Code, filled: set[Seat]) -> Iterator[str]:
    quorum, present = Committee.of(code).quorum, Counter(seat.kind for seat in filled)
    for kind in SeatKind:
        if (short := quorum.get(kind, 0) - present[kind]) > 0:
            yield counted(short, f"{kind.label} seat")


def _of_those_present(meeting: Meeting) -> AppointmentQuerySet:
    return Appointment.objects.held_at(meeting.starts_at).filter(user__in=meeting.attendees.all())
