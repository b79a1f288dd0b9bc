from django.contrib.auth.decorators import login_required
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_safe

from foundation.accounts.access import signed_in
from foundation.events.models import Event
from foundation.jobs.files import DamagedFileError, open_stored
from foundation.pages import as_download, damaged, takes_a_form
from moddesk.entries.draft_form import FilledStartForm
from moddesk.entries.importing import imports_visible_to, report_of, start_from_form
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
    return render(request, "entries/from_form.html", {"form": form})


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
        "lacking": draft and [cure for _, cure in drafts.lacking(draft)],
    }
    return render(request, "entries/original.html", context)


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
