"""The pages that start a run."""

from typing import Any
from uuid import UUID

from django.contrib.auth.decorators import login_required
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_http_methods

from foundation.accounts.access import signed_in
from proposals.register.models import Proposal
from simulations.runs.actions import start_run
from simulations.runs.forms import RunForm, choices_in, choices_of
from simulations.runs.models import Run
from simulations.runs.needs import needs_of


@login_required
@require_http_methods(["GET", "HEAD", "POST"])
def new(request: HttpRequest, key: str) -> HttpResponse:
    proposal = get_object_or_404(Proposal.objects.visible_to(request.user).addressed_as(key))
    return _form_page(request, proposal, choices_in(request.GET))


@login_required
@require_http_methods(["GET", "HEAD", "POST"])
def again(request: HttpRequest, key: UUID) -> HttpResponse:
    return repeat(request, get_object_or_404(Run.objects.visible_to(request.user), pk=key))


def repeat(request: HttpRequest, run: Run) -> HttpResponse:
    """The form as an earlier run had it. A post with `cure` starts that run again, with a cure that it offered."""
    choices = choices_of(run)
    match request.POST.get("cure"), run.job.cures:
        case "allow_gaps", {"allow_gaps": True}:
            return _form_page(request, run.proposal, choices, posted=choices | {"allow_gaps": True})
        case "cut", {"cut": [start, end]}:
            cut = {"cut_start": start, "cut_end": end}
            return _form_page(request, run.proposal, choices, posted=choices | cut)
        case "limit", {"participants": participants, "units": units} if participants or units:
            chosen = {"participants": "\n".join(participants), "units": "\n".join(units)}
            return _form_page(request, run.proposal, choices, posted=choices | chosen)
    # A result in which nothing changed links here with the lines that it offers.
    lines = filter(None, [run.terms.scenario, *request.GET.getlist("add")])
    return _form_page(request, run.proposal, choices | {"scenario": "\n".join(lines)})


def _form_page(
    request: HttpRequest, proposal: Proposal, initial: dict[str, Any], *, posted: dict[str, Any] | None = None
) -> HttpResponse:
    user = signed_in(request)
    data = (posted or request.POST) if request.method == "POST" else None
    form = RunForm(data, reader=user, proposal=proposal, initial=initial)
    if form.is_valid() and "check" not in request.POST:
        try:
            run = start_run(by=user, plan=form.plan())
            return redirect("study-sweep", run.pk) if "vary" in request.POST else redirect(run)
        except ValidationError as error:
            form.add_error(None, error)
    return render(
        request, "runs/new.html", {"proposal": proposal, "form": form, "needs": needs_of(form.preview(), user)}
    )
