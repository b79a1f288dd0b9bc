from uuid import UUID

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.exceptions import ValidationError
from django.core.paginator import Paginator
from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from foundation.accounts.access import acts_for, signed_in
from foundation.jobs.files import open_stored
from foundation.pages import as_download
from proposals.register.models import Proposal
from simulations.datasets import actions
from simulations.datasets.forms import UploadForm
from simulations.datasets.models import Dataset
from simulations.progress import reload_if_ended


@require_safe
def datasets(request: HttpRequest) -> HttpResponse:
    visible = Dataset.objects.visible_to(request.user).select_related("job", "organisation").prefetch_related("tables")
    return render(request, "datasets/list.html", {"page": Paginator(visible, 50).get_page(request.GET.get("page"))})


@login_required
@require_http_methods(["GET", "HEAD", "POST"])
def upload(request: HttpRequest) -> HttpResponse:
    proposal = _proposal_in_mind(request)
    form = UploadForm(request.POST, request.FILES) if request.method == "POST" else UploadForm()
    if form.is_valid():
        dataset = actions.upload_dataset(
            by=signed_in(request),
            files=[(file.name, file.file) for file in form.cleaned_data["uploads"]],
            name=form.cleaned_data["name"],
            is_made_up=form.cleaned_data["is_made_up"],
        )
        return redirect(reverse("dataset", args=[dataset.pk], query={"proposal": proposal.key} if proposal else None))
    samples = Dataset.objects.visible_to(request.user).samples()
    return render(request, "datasets/upload.html", {"form": form, "proposal": proposal, "samples": samples})


@require_safe
def dataset(request: HttpRequest, key: UUID) -> HttpResponse:
    dataset = _dataset(request, key)
    if reload := reload_if_ended(request, dataset.job):
        return reload
    context = {
        "dataset": dataset,
        "is_owner": acts_for(request.user, dataset.organisation),
        "proposal": _proposal_in_mind(request),
        "proposals": Proposal.objects.visible_to(request.user),
    }
    return render(request, "datasets/dataset.html", context)


@require_safe
def download(request: HttpRequest, key: UUID, upload_key: UUID) -> FileResponse:
    upload = get_object_or_404(_dataset(request, key).uploads, pk=upload_key)
    return as_download(open_stored(upload.hash), upload.name)


@require_POST
def publish(request: HttpRequest, key: UUID) -> HttpResponse:
    dataset = _dataset(request, key)
    try:
        actions.publish_dataset(by=signed_in(request), dataset=dataset)
    except ValidationError as error:
        messages.error(request, error.message)
    else:
        messages.success(request, "This dataset is now public. Each of your runs on it is made public on its own page.")
    return redirect(dataset)


@require_POST
def withdraw(request: HttpRequest, key: UUID) -> HttpResponse:
    dataset = _dataset(request, key)
    actions.withdraw_dataset(by=signed_in(request), dataset=dataset)
    messages.success(request, "This dataset is private again, and other organisations can see no run that uses it.")
    return redirect(dataset)


def _dataset(request: HttpRequest, key: UUID) -> Dataset:
    return get_object_or_404(Dataset.objects.visible_to(request.user).select_related("job"), pk=key)


def _proposal_in_mind(request: HttpRequest) -> Proposal | None:
    """The proposal from whose page the user came, so that the next step can lead back to it."""
    return Proposal.objects.visible_to(request.user).addressed_as(request.GET.get("proposal", "")).first()
