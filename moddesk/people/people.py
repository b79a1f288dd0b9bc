"""The Secretariat's list of people, and its page for each."""

from uuid import UUID

from django.contrib import messages
from django.db.models import Prefetch, Q
from django.db.models.functions import Lower
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from foundation.accounts.access import has_role, signed_in
from foundation.accounts.models import Appointment, Invitation, Role, User
from foundation.directory import accounts, factors, roles
from foundation.events.models import Event
from moddesk.people.access import for_the_secretariat
from moddesk.people.forms import PersonForm, RoleForm, refusals_on, refusals_shown
from proposals.codes.models import Code

_OF_A_FACTOR = {
    "user.second_factor_set_up": "Set up",
    "user.second_factor_removed": "Removed",
    "user.second_factor_cleared": "Cleared",
    "user.recovery_code_used": "A recovery code used",
    "user.recovery_codes_renewed": "New recovery codes made",
}


@for_the_secretariat
@require_safe
def people(request: HttpRequest) -> HttpResponse:
    words = request.GET.get("search", "").replace("\0", "").strip()[:200]
    matching = Q(name__icontains=words) | Q(email__icontains=words) | Q(organisation__name__icontains=words)
    held = Prefetch("appointments", Appointment.objects.held_at(timezone.now()).order_by("role"), to_attr="held")
    users = User.objects.visible_to(request.user).filter(matching).select_related("organisation")
    invitations = Invitation.objects.visible_to(request.user).outstanding().filter(matching)
    context = {
        "search": words,
        "people": users.prefetch_related(held).order_by("-is_active", Lower("name")),
        "invitations": invitations.select_related("organisation"),
        "committees": _committees(),
    }
    return render(request, "people/people.html", context)


@for_the_secretariat
@require_http_methods(["GET", "HEAD", "POST"])
def person(request: HttpRequest, key: UUID) -> HttpResponse:
    user = _person(request, key)
    if request.method != "POST":
        return _page(request, user)
    form = PersonForm(request.POST)
    if form.is_valid():
        with refusals_on(form):
            accounts.correct_account(by=signed_in(request), user=user, **form.cleaned_data)
            messages.success(request, f"The details of {user} are saved.")
            return redirect("person", key)
    return _page(request, user, details=form)


@for_the_secretariat
@require_POST
def grant_role(request: HttpRequest, key: UUID) -> HttpResponse:
    user, form = _person(request, key), RoleForm(request.POST)
    if form.is_valid():
        with refusals_on(form):
            appointment = roles.grant_role(by=signed_in(request), user=user, **form.cleaned_data)
            messages.success(request, f"{user} now has the role of {appointment.title}.")
            return redirect("person", key)
    return _page(request, user, role=form)


@for_the_secretariat
@require_POST
def end_role(request: HttpRequest, key: UUID, role_key: UUID) -> HttpResponse:
    user = _person(request, key)
    appointment = get_object_or_404(user.appointments.all(), pk=role_key)
    with refusals_shown(request):
        roles.end_role(by=signed_in(request), appointment=appointment)
        messages.success(request, f"{user} no longer has the role of {appointment.title}.")
    return redirect("person", key) if has_role(request.user, Role.SECRETARIAT) else redirect("account")


@for_the_secretariat
@require_POST
def close(request: HttpRequest, key: UUID) -> HttpResponse:
    user = _person(request, key)
    with refusals_shown(request):
        accounts.close_account(by=signed_in(request), user=user)
        messages.success(request, f"The account of {user} is closed.")
    return redirect("home") if user == request.user and not user.is_active else redirect("person", key)


@for_the_secretariat
@require_POST
def reopen(request: HttpRequest, key: UUID) -> HttpResponse:
    user = _person(request, key)
    accounts.reopen_account(by=signed_in(request), user=user)
    messages.success(request, f"The account of {user} is open again.")
    return redirect("person", key)


@for_the_secretariat
@require_POST
def clear_factor(request: HttpRequest, key: UUID) -> HttpResponse:
    user = _person(request, key)
    with refusals_shown(request):
        factors.clear_factor(by=signed_in(request), user=user)
        messages.success(request, f"The second factor of {user} is cleared, and they are signed out.")
    return redirect("person", key)


def _person(request: HttpRequest, key: UUID) -> User:
    return get_object_or_404(User.objects.visible_to(request.user), pk=key)


def _page(
    request: HttpRequest, user: User, *, details: PersonForm | None = None, role: RoleForm | None = None
) -> HttpResponse:
    as_stored = {"name": user.name, "email": user.email, "organisation": user.organisation_id}
    context = {
        "person": user,
        "appointments": user.appointments.select_related("term__seat__code").order_by("-starts_at"),
        "details": details or PersonForm(initial=as_stored),
        "role": role or RoleForm(),
        "factor_history": _factor_history(user),
        "committees": _committees(),
    }
    return render(request, "people/person.html", context)


def _factor_history(user: User) -> list[tuple[Event, str]]:
    events = Event.objects.filter(subject_id=user.pk, kind__in=_OF_A_FACTOR).select_related("actor").reverse()
    return [(event, _OF_A_FACTOR[event.kind]) for event in events]


def _committees() -> list[Code]:
    return list(Code.objects.filter(procedure=Code.Procedure.COMMITTEE))
