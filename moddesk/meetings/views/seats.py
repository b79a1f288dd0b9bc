"""A Committee's seats, their terms and the rules of voting."""

from functools import partial
from uuid import UUID

from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.http import require_POST, require_safe

from foundation.accounts.access import has_role, signed_in, signed_in_secretariat
from foundation.accounts.models import Role
from foundation.pages import posted
from moddesk.meetings.forms import ReasonForm
from moddesk.meetings.record import chairs_at, roster
from moddesk.meetings.seat_forms import AppointForm, ChangeTermForm, RulesForm, SeatForm
from moddesk.meetings.views.pages import ask, form_view, press
from proposals.codes.finding import find_code
from proposals.codes.models import Code
from proposals.committee import seats as actions
from proposals.committee.models import Committee, SeatKind, Term


@require_safe
def seats(request: HttpRequest, slug: str) -> HttpResponse:
    code, now = find_code(request.user, slug), timezone.now()
    rules = Committee.of(code)
    terms = Term.objects.visible_to(request.user).standing().filter(seat__code=code)
    terms = terms.select_related("seat", "appointment__user__organisation")
    context = {
        "code": code,
        "rules": rules,
        "quorum": actions.quorum_in_words(rules.quorum),
        "voters": [kind.label for kind in SeatKind if kind in rules.voting_kinds],
        "roster": roster(code, now),
        "never_held": code.seats.filter(terms=None),
        "chairs": chairs_at(now),
        "coming": terms.filter(appointment__starts_at__gt=now).order_by("appointment__starts_at"),
        "past": terms.filter(appointment__ends_at__lte=now).order_by("-appointment__ends_at"),
        "history": actions.seat_history(code, request.user),
        "is_secretariat": has_role(request.user, Role.SECRETARIAT),
    }
    return render(request, "meetings/seats.html", context)


@form_view
def add(request: HttpRequest, slug: str) -> HttpResponse:
    by, code = signed_in_secretariat(request), find_code(request.user, slug)
    return ask(
        request,
        SeatForm(posted(request)),
        partial(actions.add_seat, by=by, code=code),
        title="Add a seat",
        about=f"Seats of the {code}",
        button="Add the seat",
        back=_page_of(code),
        done="The seat is added, and is vacant.",
    )


@require_POST
@login_required
def add_usual(request: HttpRequest, slug: str) -> HttpResponse:
    code = find_code(request.user, slug)

    def act() -> str:
        added = actions.add_usual_seats(by=signed_in(request), code=code)
        return f"Added {len(added)} seats. Their number is assumed, so add or remove any that differ."

    return press(request, act, back=_page_of(code))


@require_POST
@login_required
def remove(request: HttpRequest, slug: str, key: UUID) -> HttpResponse:
    seat = get_object_or_404(find_code(request.user, slug).seats, pk=key)

    def act() -> str:
        actions.remove_seat(by=signed_in(request), seat=seat)
        return f"{seat} is removed."

    return press(request, act, back=_page_of(seat.code))


@form_view
def rules(request: HttpRequest, slug: str) -> HttpResponse:
    by, code = signed_in_secretariat(request), find_code(request.user, slug)
    return ask(
        request,
        RulesForm(posted(request), rules=Committee.of(code)),
        partial(actions.set_voting_rules, by=by, code=code),
        title="The quorum, and who votes",
        about=f"Seats of the {code}",
        explanation="Check these against the Code. Saving confirms them, for votes that are opened from now on.",
        button="Confirm these rules",
        back=_page_of(code),
        done="The rules of voting are saved.",
    )


@form_view
def appoint(request: HttpRequest, slug: str, key: UUID) -> HttpResponse:
    by, seat = signed_in_secretariat(request), get_object_or_404(find_code(request.user, slug).seats, pk=key)
    return ask(
        request,
        AppointForm(posted(request), initial={"is_alternate": "alternate" in request.GET}),
        partial(actions.appoint, by=by, seat=seat),
        title=f"Appoint to {seat}",
        about=f"Seats of the {seat.code}",
        explanation="They hold the role of committee member for the term. An Alternate fills the seat when its member "
        "is absent.",
        button="Appoint",
        back=_page_of(seat.code),
        done="The appointment is made.",
    )


@form_view
def change_term(request: HttpRequest, key: UUID) -> HttpResponse:
    by, term = signed_in_secretariat(request), _find_term(request, key)
    return ask(
        request,
        ChangeTermForm(posted(request), initial={"first_day": term.first_day, "last_day": term.last_day}),
        partial(actions.change_term, by=by, term=term),
        template="meetings/term_form.html",
        term=term,
        title=f"End or correct the term of {term}",
        about=f"Seats of the {term.seat.code}",
        explanation="Votes that have been opened keep the people they had.",
        button="Save the term",
        back=_page_of(term.seat.code),
        done="The term is changed.",
    )


@form_view
def strike_out(request: HttpRequest, key: UUID) -> HttpResponse:
    by, term = signed_in_secretariat(request), _find_term(request, key)
    return ask(
        request,
        ReasonForm(posted(request)),
        partial(actions.strike_out_term, by=by, term=term),
        title=f"Strike out the term of {term}",
        about=f"Seats of the {term.seat.code}",
        explanation="This is for a term that should never have been entered. The history keeps it, with your reason.",
        button="Strike it out",
        is_grave=True,
        back=_page_of(term.seat.code),
        done="The term is struck out.",
    )


def _find_term(request: HttpRequest, key: UUID) -> Term:
    return get_object_or_404(Term.objects.visible_to(request.user), pk=key)


def _page_of(code: Code) -> str:
    return reverse("seats", args=[code.slug])
