"""Who fills each seat at a meeting, and whether they make a quorum."""

from collections import Counter
from collections.abc import Iterable

from foundation.accounts.models import Appointment, AppointmentQuerySet, Role
from proposals.committee.models import Committee, Meeting, Seat, SeatKind, Term
from settlement.wording import counted


def seats_filled(meeting: Meeting) -> list[Term]:
    """Each seat's member if present, or else its Alternate. Nobody fills two seats."""
    terms = Term.objects.filter(seat__code=meeting.code, appointment__in=_of_those_present(meeting))
    filled: dict[Seat, Term] = {}
    in_order = terms.order_by("appointment__is_deputy", "seat__kind", "seat__number", "appointment__starts_at")
    for term in in_order.select_related("seat", "appointment__user__organisation"):
        if all(term.appointment.user_id != each.appointment.user_id for each in filled.values()):
            filled.setdefault(term.seat, term)
    return list(filled.values())


def chair_of(meeting: Meeting) -> Appointment | None:
    """The Chair if present, or else the Vice Chair."""
    return _of_those_present(meeting).filter(role=Role.CHAIR).order_by("is_deputy", "starts_at").first()


def shortfall(meeting: Meeting) -> list[str]:
    """What the attendance lacks for a quorum, such as "1 Generator seat"."""
    present = Counter(term.seat.kind for term in seats_filled(meeting))
    return list(_lacking(Committee.of(meeting.code).quorum, present))


def _lacking(quorum: dict[str, int], present: Counter[str]) -> Iterable[str]:
    for kind in SeatKind:
        if (short := quorum.get(kind, 0) - present[kind]) > 0:
            yield counted(short, f"{kind.label} seat")


def _of_those_present(meeting: Meeting) -> AppointmentQuerySet:
    return Appointment.objects.held_at(meeting.starts_at).filter(user__in=meeting.attendees.all())
