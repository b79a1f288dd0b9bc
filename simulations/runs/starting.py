"""The pages that start a run."""

from collections.abc import Mapping
from typing import Any
from uuid import UUID

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect, render
from django.templatetags.static import static
from django.views.decorators.http import require_http_methods

from foundation.accounts.access import signed_in
from foundation.accounts.models import User
from proposals.register.finding import find_proposal
from proposals.register.models import Proposal
from settlement.calendar import format_time
from simulations.runs.actions import identical_run, start_run
from simulations.runs.draftings import own_draft
from simulations.runs.forms import RunForm, choices_in, choices_of
from simulations.runs.models import Run
from simulations.runs.needs import likeliest_data, needs_of
from simulations.runs.plan import Plan
from simulations.runs.scenario_form import Editor
from simulations.scenarios.actions import add_scenario
from simulations.scenarios.models import tidied


@login_required
@require_http_methods(["GET", "HEAD", "POST"])
def new(request: HttpRequest, key: str) -> HttpResponse:
    proposal = find_proposal(request.user, key)
    choices = choices_in(request.GET, request.user)
    if request.method != "POST" and not choices["datasets"]:
        choices["datasets"] = likeliest_data(RunForm(reader=request.user, proposal=proposal, initial=choices))
    return _form_page(request, proposal, choices)


@login_required
@require_http_methods(["GET", "HEAD", "POST"])
def again(request: HttpRequest, key: UUID) -> HttpResponse:
    return repeat(request, get_object_or_404(Run.objects.visible_to(request.user), pk=key))


def repeat(request: HttpRequest, run: Run) -> HttpResponse:
    """The form as an earlier run had it. A post with `cure` starts that run again, with a cure that it offered."""
    choices = choices_of(run)
    for revision in run.superseded:
        newer = f"“{revision.dataset}” has changed since the earlier run, which used revision {revision.number}."
        messages.warning(request, f"{newer} This one uses the newest.")
    if run.drafting.is_draft and not own_draft(run.proposal, request.user):
        # The form then opens on the newest version, which is usually what the draft became.
        del choices["drafting"]
        messages.info(request, "The draft has since been submitted or discarded. Check the rules to run.")
    match request.POST.get("cure"), run.job.cures:
        case "allow_gaps", {"allow_gaps": True}:
            return _form_page(request, run.proposal, choices, cured=choices | {"allow_gaps": True})
        case "cut", {"cut": [start, end]}:
            cut = {"cut_start": start, "cut_end": end}
            return _form_page(request, run.proposal, choices, cured=choices | cut)
        case "overlap", {"overlap": terms}:
            return _form_page(request, run.proposal, choices, cured=choices | _as_typed(terms))
        case "limit", {"participants": participants, "units": units} if participants or units:
            chosen = _as_typed({"participants": participants, "units": units})
            return _form_page(request, run.proposal, choices, cured=choices | chosen)
    # A result in which nothing changed links here with the lines that it offers.
    lines = filter(None, [run.terms.scenario, *request.GET.getlist("add")])
    return _form_page(request, run.proposal, choices | {"scenario": "\n".join(lines)})


def _form_page(
    request: HttpRequest, proposal: Proposal, initial: dict[str, Any], *, cured: dict[str, Any] | None = None
) -> HttpResponse:
    user, posted = signed_in(request), request.POST if request.method == "POST" else None
    form = RunForm(cured or posted, reader=user, proposal=proposal, initial=initial)
    editor = Editor(posted, field="scenario", sides=form.rules_offered, reader=user, code=proposal.code)
    if editor.data is not posted:
        form = RunForm(editor.data, reader=user, proposal=proposal, initial=initial)
    if editor.data and (changes := _offer_taken(editor.data, form, user)):
        data = editor.data.copy()
        for name, value in changes.items():
            data[name] = value
        form = RunForm(data, reader=user, proposal=proposal, initial=initial)
    context: dict[str, Any] = {"proposal": proposal, "form": form, "editor": editor}
    if editor.is_finished and "keep" in request.POST:
        context["keeping"] = _keep(request, proposal, form["scenario"].value() or "")
    elif editor.is_finished and "assume" not in request.POST and form.is_valid():
        try:
            return start(request, form.plan())
        except ValidationError as error:
            form.refuse(error)
    context |= {"needs": needs_of(form.preview(), user), "said": editor.said(form["scenario"].value())}
    response = render(request, "runs/new.html", context)
    # The result's charts need megabytes of script, which can arrive while the form is filled in.
    response["Link"] = f"<{static('plotly/plotly.min.js')}>; rel=prefetch"
    return response


def _offer_taken(posted: QueryDict, form: RunForm, user: User) -> dict[str, str]:
    """The fields that one of the form's own offers fills. It is worked out afresh, since the form may have changed."""
    if not {"overlap", "assume"} & set(posted):
        return {}
    needs = needs_of(form.preview(), user)
    if "overlap" in posted:
        return _as_typed(needs.overlap.terms) if needs.overlap else {}
    lines = [each.line for each in needs.unstarted if each.start == posted["assume"]]
    return {"scenario": "\n".join(filter(None, [tidied(form["scenario"].value() or ""), *lines]))}


def _as_typed(terms: Mapping[str, str | list[str]]) -> dict[str, str]:
    return {name: each if isinstance(each, str) else "\n".join(each) for name, each in terms.items()}


def start(request: HttpRequest, plan: Plan) -> HttpResponse:
    """Start a run, or find it already made, and go to it."""
    user = signed_in(request)
    earlier = identical_run(by=user, plan=plan)
    run = start_run(by=user, plan=plan)
    if run == earlier:
        when = format_time(run.created_at)
        messages.info(request, f"{user.organisation} started the very same run at {when}, so this is that one.")
    if "vary" in request.POST:
        return redirect("study-sweep", run.pk)
    return redirect("run-together", run.pk) if plan.alongside else redirect(run)


def _keep(request: HttpRequest, proposal: Proposal, text: str) -> dict[str, Any]:
    name = request.POST.get("scenario_name", "")
    try:
        return {"saved": add_scenario(by=signed_in(request), code=proposal.code, name=name, text=text)}
    except ValidationError as error:
        return {"name": name, "errors": error.messages}
