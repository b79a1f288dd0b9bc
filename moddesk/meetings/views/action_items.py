"""The actions that meetings give to people."""

from functools import partial
from uuid import UUID

from django.contrib import messages
from django.contrib.auth.views import redirect_to_login
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from foundation.accounts.access import has_role, signed_in, signed_in_secretariat
from foundation.accounts.models import Role
from foundation.pages import posted, takes_a_form
from moddesk.meetings.forms import ActionForm, CloseActionForm, CorrectActionForm, ReasonForm
from moddesk.meetings.views.pages import ask, find_meeting, form_view, section_of, succeeds
from proposals.committee import action_items
from proposals.committee.history import history_of
from proposals.committee.models import Action


@form_view
def assign(request: HttpRequest, key: UUID) -> HttpResponse:
    by, meeting = signed_in_secretariat(request), find_meeting(request, key)
    return ask(
        request,
        ActionForm(posted(request), meeting=meeting),
        partial(action_items.assign_action, by=by, meeting=meeting),
        title="Add an action",
        about=meeting,
        explanation="It is on its owner’s home page, and on each later agenda, until it is closed.",
        button="Add the action",
        back=section_of(meeting, "actions"),
        done="The action is added.",
    )


@takes_a_form
def action(request: HttpRequest, key: UUID) -> HttpResponse:
    if not request.user.is_authenticated and not Action.objects.visible_to(request.user).filter(pk=key).exists():
        # Its owner follows a link in an email, perhaps before the minutes make it public.
        return redirect_to_login(request.path)
    action, form = _find(request, key), CloseActionForm(posted(request))
    if succeeds(form, lambda note: action_items.close_action(by=signed_in(request), action=action, note=note)):
        messages.success(request, "The action is closed.")
        return redirect(action)
    context = {
        "action": action,
        "form": form,
        "may_close": action_items.may_close(request.user, action),
        "is_secretariat": has_role(request.user, Role.SECRETARIAT),
        "history": history_of(action, request.user),
    }
    return render(request, "meetings/action.html", context)


@form_view
def correct(request: HttpRequest, key: UUID) -> HttpResponse:
    by, action = signed_in_secretariat(request), _find(request, key)
    return ask(
        request,
        CorrectActionForm(posted(request), action=action),
        partial(action_items.correct_action, by=by, action=action),
        title="Correct the action",
        about=f"An action from {action.meeting}",
        explanation="Its history keeps what it said before.",
        button="Save the correction",
        back=action.get_absolute_url(),
        done="The action is corrected.",
    )


@form_view
def reopen(request: HttpRequest, key: UUID) -> HttpResponse:
    by, action = signed_in_secretariat(request), _find(request, key)
    return ask(
        request,
        ReasonForm(posted(request)),
        partial(action_items.reopen_action, by=by, action=action),
        title="Reopen the action",
        about=f"An action from {action.meeting}",
        explanation="Its history keeps the note with which it was closed.",
        button="Reopen it",
        back=action.get_absolute_url(),
        done="The action is open again.",
    )


def _find(request: HttpRequest, key: UUID) -> Action:
    return get_object_or_404(Action.objects.visible_to(request.user), pk=key)
