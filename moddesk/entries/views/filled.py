from typing import Any

from django.contrib.auth.decorators import login_required
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_safe

from foundation.accounts.access import has_role, signed_in
from foundation.accounts.models import Organisation, Role
from foundation.events.models import Event
from foundation.jobs.files import DamagedFileError, open_stored
from foundation.pages import as_download, damaged, takes_a_form
from moddesk.entries.draft_form import FilledStartForm
from moddesk.entries.importing import imports_visible_to, report_of, start_from_form
from proposals.procedure.actions import offers
from proposals.procedure.case import Case
from proposals.procedure.past import held_as, name_key
from proposals.procedure.steps.intake import RECEIVE_EMAILED, next_reference
from proposals.register import drafts
from proposals.register.drafting import drafting_in
from proposals.register.finding import find_proposal
from proposals.register.models import Draft, Proposal


@login_required
@takes_a_form
def upload(request: HttpRequest) -> HttpResponse:
    form = FilledStartForm(request.POST, request.FILES) if request.method == "POST" else FilledStartForm()
    if form.is_valid():
        answers = form.cleaned_data
        try:
            draft = start_from_form(by=signed_in(request), code=answers["code"], content=answers["file"])
        except ValidationError as error:
            form.add_error("file", error.messages)
        else:
            return redirect("original", draft.proposal.key)
    context = {"form": form, "is_secretariat": has_role(request.user, Role.SECRETARIAT)}
    return render(request, "entries/from_form.html", context)


@login_required
@require_safe
def review(request: HttpRequest, key: str) -> HttpResponse:
    proposal, event = _imported(request, key)
    try:
        report = report_of(event)
    except DamagedFileError:
        return damaged(request, "the original form", back=proposal.get_absolute_url())
    draft = Draft.objects.visible_to(request.user).filter(proposal=proposal).first()
    context = {
        "proposal": proposal,
        "report": report,
        "draft": draft,
        "drafting": draft and drafting_in(draft),
        "lacking": draft and dict(drafts.lacking(draft)),
    }
    return render(request, "entries/original.html", context | _receipt(Case(proposal, request.user), report))


def _receipt(case: Case, report: dict[str, Any]) -> dict[str, Any]:
    """The step that receives a form for its proposer, begun from what the form says."""
    offer = next((each for each in offers(case) if each.transition.name == RECEIVE_EMAILED), None)
    if offer is None or case.draft is None:
        return {}
    form, named = offer.transition.form(case), report.get("proposer") or ""
    held = next((each for each in Organisation.objects.all() if name_key(each.name) == name_key(named)), None)
    form.initial |= {"proposer": held} if held else {"new_proposer": named}
    left_out = [Draft._meta.get_field(name) for name, _ in drafts.lacking(case.draft) if name != "agrees_to_licence"]
    return {
        "receipt": offer,
        "form": form,
        "reference": next_reference(case.proposal, case.today),
        "namesake": held_as(report.get("id") or ""),
        "left_out": [str(getattr(each, "verbose_name", "")) for each in left_out],
    }


@login_required
@require_safe
def download(request: HttpRequest, key: str) -> HttpResponseBase:
    proposal, event = _imported(request, key)
    try:
        content = open_stored(event.details["file"])
    except DamagedFileError:
        return damaged(request, "the original form", back=proposal.get_absolute_url())
    name = f"original-form.{event.details['format']}"
    return as_download(content, name)


def _imported(request: HttpRequest, key: str) -> tuple[Proposal, Event]:
    proposal = find_proposal(request.user, key)
    return proposal, get_object_or_404(imports_visible_to(request.user), subject_id=proposal.pk)
