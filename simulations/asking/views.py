"""The pages that ask for a scenario, and that answer."""

from uuid import UUID

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.exceptions import ValidationError
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from foundation.accounts.access import acts_for, has_role, signed_in
from proposals.register.drafting import draftings_of
from proposals.register.finding import find_proposal
from proposals.register.history import DECIDING_ROLES
from settlement.scenarios.words import in_words
from simulations.asking import actions
from simulations.asking.forms import AskForm, DataForm, DeclineForm
from simulations.asking.models import ScenarioRequest
from simulations.evidence.reading import showings_of
from simulations.runs.forms import likeliest
from simulations.runs.scenario_form import Editor


@login_required
@require_safe
def listing(request: HttpRequest) -> HttpResponse:
    visible = ScenarioRequest.objects.visible_to(request.user).for_listing()
    return render(request, "asking/list.html", {"page": Paginator(visible, 30).get_page(request.GET.get("page"))})


@login_required
@require_http_methods(["GET", "HEAD", "POST"])
def ask(request: HttpRequest, key: str) -> HttpResponse:
    user, proposal = signed_in(request), find_proposal(request.user, key)
    actions.require_asker(user, proposal)
    draftings = [each for each in draftings_of(proposal) if each.can_run]
    sides = [rules for each in draftings for rules in each.sides]
    editor = Editor(request.POST or None, field="scenario", sides=sides, reader=user, code=proposal.code)
    typed = editor.data.dict() if editor.data else {"drafting": likeliest(draftings)}
    form = AskForm(editor.data if editor.is_finished else None, user=user, draftings=draftings, initial=typed)
    if form.is_valid():
        try:
            asked = actions.ask_for_scenario(by=user, **form.cleaned_data)
        except ValidationError as error:
            form.add_error(None, error)
        else:
            messages.success(request, f"Your request has gone to {asked.owner}.")
            return redirect(asked)
    context = {"proposal": proposal, "form": form, "editor": editor, "can_run": bool(draftings)}
    return render(request, "asking/ask.html", context | {"said": editor.said(form["scenario"].value())})


@login_required
@require_http_methods(["GET", "HEAD", "POST"])
def asked(request: HttpRequest, key: UUID) -> HttpResponse:
    user, found = signed_in(request), _found(request, key)
    data = DataForm(request.POST if "run" in request.POST else None, user=user)
    declining = DeclineForm(request.POST if "decline" in request.POST else None)
    try:
        if data.is_valid():
            return redirect(actions.run_request(by=user, request=found, **data.cleaned_data))
        if declining.is_valid():
            actions.decline_request(by=user, request=found, **declining.cleaned_data)
            messages.success(request, f"You have declined, and {found.asker} will be told why.")
            return redirect(found)
    except ValidationError as error:
        (data if data.is_bound else declining).add_error(None, ValidationError(error.messages))
    context = {
        "asked": found,
        "said": in_words(found.scenario, *found.drafting.sides),
        "answers": showings_of(found.answers_for(user), user),
        "is_owner": acts_for(user, found.owner),
        "asker_decides": has_role(found.asked_by, *DECIDING_ROLES),
        "runs": found.runs_for(user),
        "data": data,
        "declining": declining,
    }
    return render(request, "asking/request.html", context)


@login_required
@require_POST
def withdraw(request: HttpRequest, key: UUID) -> HttpResponse:
    found = _found(request, key)
    try:
        actions.withdraw_request(by=signed_in(request), request=found)
    except ValidationError as error:
        messages.error(request, error.message)
    return redirect(found)


def _found(request: HttpRequest, key: UUID) -> ScenarioRequest:
    return get_object_or_404(ScenarioRequest.objects.visible_to(request.user).for_listing(), pk=key)
