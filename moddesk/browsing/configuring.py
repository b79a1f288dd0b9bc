"""The pages on which a Code is added, and its settings are read and edited."""

from collections.abc import Iterator

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_safe

from foundation.accounts.access import signed_in_secretariat
from foundation.events.models import Event
from foundation.pages import posted, refusals_in, takes_a_form
from moddesk.browsing.forms import NewCodeForm, SettingsForm
from moddesk.browsing.reading import show
from moddesk.browsing.vantage import vantage_of
from proposals.codes import actions
from proposals.codes.actions import name_of
from proposals.codes.finding import find_code
from proposals.codes.models import Code


@login_required
@takes_a_form
def new(request: HttpRequest) -> HttpResponse:
    user = signed_in_secretariat(request)
    form = NewCodeForm(posted(request))
    if form.is_valid():
        with refusals_in(form):
            code = actions.add_code(by=user, **form.cleaned_data)
            messages.success(request, f"The {code} is added. Now load its opening text.")
            return redirect("code-load", code.slug)
    return show(request, "new", {"form": form})


@require_safe
def settings(request: HttpRequest, slug: str) -> HttpResponse:
    code = find_code(request.user, slug)
    events = Event.objects.filter(kind="code.settings_changed", subject_id=code.pk).select_related("actor").reverse()
    context = {
        "code": code,
        "vantage": vantage_of(request, code),
        "limits": [(name_of(each), getattr(code, each), each in code.confirmed_limits) for each in code.time_limits()],
        "history": [(event, list(_changes(event))) for event in events],
    }
    return show(request, "settings", context)


@login_required
@takes_a_form
def edit(request: HttpRequest, slug: str) -> HttpResponse:
    code = find_code(request.user, slug)
    user = signed_in_secretariat(request)
    form = SettingsForm(posted(request), code)
    if form.is_valid():
        with refusals_in(form):
            actions.change_settings(by=user, code=code, **form.settings())
            messages.success(request, "The settings are saved.")
            return redirect("code-settings", slug)
    return show(request, "edit", {"code": code, "form": form})


def _changes(event: Event) -> Iterator[tuple[str, object, object]]:
    """Each setting that an event changed, with its old and new values in words."""
    for name in event.details["changed"]:
        old, new = event.details[f"old_{name}"], event.details[f"new_{name}"]
        if name == "confirmed_limits":
            yield from ((name_of(each), "assumed", "confirmed") for each in new if each not in old)
            yield from ((name_of(each), "confirmed", "assumed") for each in old if each not in new)
        elif name == "procedure":
            yield name_of(name), Code.Procedure(old).label, Code.Procedure(new).label
        else:
            yield name_of(name), old, new
