from uuid import UUID

from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.views.decorators.http import require_safe

from foundation.jobs.files import DamagedFileError, open_stored
from foundation.pages import as_download, damaged
from proposals.register.drafting import drafting_in
from proposals.register.models import Attachment, Submission, Version


@login_required
@require_safe
def submission(request: HttpRequest, key: UUID) -> HttpResponse:
    sent = get_object_or_404(Submission.objects.visible_to(request.user), pk=key)
    context = {
        "submission": sent,
        "proposal": sent.proposal,
        "drafting": drafting_in(sent),
        "is_pending": sent.proposal.pending_id == sent.pk,
        "version": Version.objects.filter(submission=sent).first(),
    }
    return render(request, "entries/submission.html", context)


@require_safe
def attachment(request: HttpRequest, key: UUID) -> HttpResponseBase:
    file = get_object_or_404(Attachment.objects.visible_to(request.user), pk=key)
    try:
        content = open_stored(file.hash)
    except DamagedFileError:
        return damaged(request, file.name, back=reverse("register"))
    return as_download(content, file.name)
