from collections import Counter
from typing import Any
from uuid import UUID

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_safe

from foundation.accounts.access import signed_in_secretariat
from foundation.jobs.files import DamagedFileError, open_stored
from foundation.pages import as_download, damaged, takes_a_form
from moddesk.entries.models import Batch, Original
from moddesk.entries.past_forms import ZipForm
from moddesk.entries.zipped import actions
from moddesk.entries.zipped.plan import Fate, seal_of
from settlement.wording import counted
from simulations.progress import reload_if_ended


@login_required
@takes_a_form
def upload(request: HttpRequest) -> HttpResponse:
    user = signed_in_secretariat(request)
    form = ZipForm(request.POST, request.FILES) if request.method == "POST" else ZipForm()
    if form.is_valid():
        file = form.cleaned_data["file"]
        try:
            return redirect(actions.upload_forms(by=user, name=file.name, content=file))
        except ValidationError as error:
            form.add_error("file", error)
    earlier = Batch.objects.visible_to(user).select_related("job").order_by("-job__created_at")[:10]
    return render(request, "entries/zip.html", {"form": form, "earlier": earlier})


@login_required
@takes_a_form
def preview(request: HttpRequest, key: UUID) -> HttpResponse:
    user = signed_in_secretariat(request)
    batch = get_object_or_404(Batch.objects.visible_to(user), pk=key)
    if reload := reload_if_ended(request, batch.job):
        return reload
    context: dict[str, Any] = {"batch": batch}
    try:
        if batch.job.has_ended:
            steps = actions.preview_forms(by=user, batch=batch)
            context |= {"steps": steps, "seal": seal_of(steps), "counts": dict(Counter(each.fate for each in steps))}
        if request.method == "POST":
            taken = actions.import_forms(by=user, batch=batch, seal=request.POST.get("seal", ""))
            entered = counted(sum(each.fate == Fate.ENTER for each in taken), "version")
            messages.success(request, f"Entered {entered}, and kept {counted(len(taken), 'original')}.")
            return redirect(batch)
    except ValidationError as error:
        context["refusals"] = error.messages
    return render(request, "entries/zip_preview.html", context)


@login_required
@require_safe
def original(request: HttpRequest, key: UUID) -> HttpResponseBase:
    found = get_object_or_404(Original.objects.visible_to(request.user), pk=key)
    try:
        return as_download(open_stored(found.file), found.name)
    except DamagedFileError:
        return damaged(request, found.name, back=found.version.proposal.get_absolute_url())
