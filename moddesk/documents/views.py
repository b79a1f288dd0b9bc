import io
from uuid import UUID

from django.contrib.auth.decorators import login_required
from django.http import FileResponse, HttpRequest
from django.shortcuts import get_object_or_404
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from foundation.pages import as_download
from moddesk.documents.copies import AnyForm, export_form
from proposals.register.finding import find_proposal
from proposals.register.models import Draft, Submission


@never_cache
@require_safe
def version(request: HttpRequest, key: str, number: int) -> FileResponse:
    return _download(request, get_object_or_404(find_proposal(request.user, key).versions, number=number))


@never_cache
@login_required
@require_safe
def draft(request: HttpRequest, key: str) -> FileResponse:
    drafts = Draft.objects.visible_to(request.user)
    return _download(request, get_object_or_404(drafts, proposal=find_proposal(request.user, key)))


@never_cache
@login_required
@require_safe
def submission(request: HttpRequest, key: UUID) -> FileResponse:
    return _download(request, get_object_or_404(Submission.objects.visible_to(request.user), pk=key))


def _download(request: HttpRequest, form: AnyForm) -> FileResponse:
    name, content = export_form(form, reader=request.user, full=request.GET.get("copy") == "full")
    return as_download(io.BytesIO(content), name)
