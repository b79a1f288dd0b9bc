"""What these views share: finding their subject, and putting an action's refusal before the user."""

from collections.abc import Callable
from typing import Any
from uuid import UUID

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from foundation.pages import refusals_in, takes_a_form
from proposals.committee.models import Meeting


def form_view(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    return login_required(takes_a_form(view))


def find_meeting(request: HttpRequest, key: UUID) -> Meeting:
    return get_object_or_404(Meeting.objects.visible_to(request.user).select_related("code"), pk=key)


def section_of(meeting: Meeting, name: str) -> str:
    return f"{meeting.get_absolute_url()}#{name}"


def succeeds(form: forms.Form, act: Callable[..., object]) -> bool:
    """Call an action with a form's values. If it refuses, the form has its errors."""
    if form.is_valid():
        with refusals_in(form):
            act(**form.cleaned_data)
    return form.is_valid()


def ask(
    request: HttpRequest, form: forms.Form, act: Callable[..., object], *, back: str, done: str, **page: Any
) -> HttpResponse:
    """A page with one form. It takes a `title`, and may take `about`, `explanation`, `button` and `template`."""
    if succeeds(form, act):
        messages.success(request, done)
        return redirect(back)
    return render(request, page.get("template", "meetings/form.html"), {"form": form, "back": back, **page})


def press(request: HttpRequest, act: Callable[[], str], *, back: str) -> HttpResponse:
    """An action that needs only a button. `act` says what it did."""
    try:
        messages.success(request, act())
    except ValidationError as error:
        messages.error(request, " ".join(error.messages))
    return redirect(back)
