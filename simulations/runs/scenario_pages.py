"""The pages of an organisation's saved scenarios."""

from uuid import UUID

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.exceptions import ValidationError
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from foundation.accounts.access import signed_in
from proposals.codes.checking import rules_of
from proposals.codes.finding import find_code
from proposals.codes.models import Code
from simulations.runs.draftings import draftings_under
from simulations.runs.scenario_form import Editor, LinesField
from simulations.scenarios import actions
from simulations.scenarios.models import LONGEST_NAME, Scenario

# The variables of so many of the latest versions and readings are offered, beside the Code's own.
_MOST_DRAFTINGS = 30


class ScenarioForm(forms.Form):
    name = forms.CharField(max_length=LONGEST_NAME, error_messages={"required": "Give it a name."})
    text = LinesField()
    revision = forms.IntegerField(widget=forms.HiddenInput, initial=0)

    optional_fields = ()


@login_required
@require_safe
def scenarios(request: HttpRequest) -> HttpResponse:
    saved = Scenario.objects.visible_to(request.user).select_related("code", "saved_by")
    page = Paginator(saved, 50).get_page(request.GET.get("page"))
    return render(request, "scenarios/list.html", {"page": page, "codes": Code.objects.visible_to(request.user)})


@login_required
@require_http_methods(["GET", "HEAD", "POST"])
def new(request: HttpRequest, code: str) -> HttpResponse:
    return _editor(request, find_code(request.user, code), None)


@login_required
@require_http_methods(["GET", "HEAD", "POST"])
def scenario(request: HttpRequest, key: UUID) -> HttpResponse:
    found = _scenario(request, key)
    return _editor(request, found.code, found)


@login_required
@require_POST
def copy(request: HttpRequest, key: UUID) -> HttpResponse:
    copied = actions.copy_scenario(by=signed_in(request), scenario=_scenario(request, key))
    messages.success(request, "This is the copy. You can rename it and change it.")
    return redirect(copied)


@login_required
@require_POST
def delete(request: HttpRequest, key: UUID) -> HttpResponse:
    found = _scenario(request, key)
    actions.delete_scenario(by=signed_in(request), scenario=found)
    messages.success(request, f"“{found}” has been deleted. Runs that used it keep its lines.")
    return redirect("scenarios")


def _scenario(request: HttpRequest, key: UUID) -> Scenario:
    return get_object_or_404(Scenario.objects.visible_to(request.user), pk=key)


def _editor(request: HttpRequest, code: Code, saved: Scenario | None) -> HttpResponse:
    user, current = signed_in(request), code.in_force(timezone.now())
    draftings = draftings_under(code, user)
    sides = [*(each.rules for each in draftings[:_MOST_DRAFTINGS]), *([rules_of(current.book)] if current else [])]
    editor = Editor(request.POST or None, field="text", sides=sides, reader=user, code=code)
    if editor.is_finished:
        form = ScenarioForm(editor.data)
        try:
            if form.is_valid():
                given = form.cleaned_data
                if saved:
                    saved = actions.edit_scenario(by=user, scenario=saved, **given)
                else:
                    saved = actions.add_scenario(by=user, code=code, name=given["name"], text=given["text"])
                messages.success(request, "The scenario has been saved.")
                return redirect(saved)
        except ValidationError as error:
            form.add_error(None, error)
    else:
        stored = {"name": saved.name, "text": saved.text, "revision": saved.revision} if saved else {}
        form = ScenarioForm(initial=editor.data.dict() if editor.data else stored)
    context = {
        "code": code,
        "scenario": saved,
        "form": form,
        "editor": editor,
        "said": editor.said(form["text"].value()),
        "proposals": list(dict.fromkeys(each.version.proposal for each in draftings[:_MOST_DRAFTINGS])),
    }
    return render(request, "scenarios/scenario.html", context)
