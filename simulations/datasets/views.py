from uuid import UUID

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.exceptions import ValidationError
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from foundation.accounts.access import acts_for, signed_in
from foundation.jobs.files import DamagedFileError, open_stored
from foundation.pages import as_download
from proposals.register.models import Proposal
from simulations.datasets import actions, sharing
from simulations.datasets.forms import UploadForm
from simulations.datasets.models import Dataset, Revision, Upload
from simulations.progress import reload_if_ended


@require_safe
def datasets(request: HttpRequest) -> HttpResponse:
    visible = Dataset.objects.visible_to(request.user).for_listing()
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
def dataset(request: HttpRequest, key: UUID, number: int | None = None) -> HttpResponse:
    dataset = _dataset(request, key)
    revisions = Revision.objects.visible_to(request.user).filter(dataset=dataset)
    revision = get_object_or_404(revisions, number=number) if number is not None else dataset.current or dataset.latest
    if reload := reload_if_ended(request, revision.job):
        return reload
    context = {
        "dataset": dataset,
        "revision": revision,
        "is_owner": acts_for(request.user, dataset.organisation),
        "proposal": _proposal_in_mind(request),
        "proposals": Proposal.objects.visible_to(request.user),
    }
    return render(request, "datasets/dataset.html", context)


@require_safe
def download(request: HttpRequest, key: UUID, upload_key: UUID) -> HttpResponseBase:
    revisions = Revision.objects.visible_to(request.user).filter(dataset=key)
    upload = get_object_or_404(Upload, revision__in=revisions, pk=upload_key)
    try:
        content = open_stored(upload.hash)
    except DamagedFileError:
        return render(request, "datasets/lost.html", {"dataset": upload.revision.dataset}, status=410)
    return as_download(content, upload.name)


@require_POST
def publish(request: HttpRequest, key: UUID) -> HttpResponse:
    dataset = _dataset(request, key)
    try:
        sharing.publish_dataset(by=signed_in(request), dataset=dataset)
    except ValidationError as error:
        messages.error(request, error.message)
    else:
        messages.success(request, "This dataset is now public. Each of your runs on it is made public on its own page.")
    return redirect(dataset)


@require_POST
def withdraw(request: HttpRequest, key: UUID) -> HttpResponse:
    dataset = _dataset(request, key)
    sharing.withdraw_dataset(by=signed_in(request), dataset=dataset)
    messages.success(request, "This dataset is private again, and other organisations can see no run that uses it.")
    return redirect(dataset)


def _dataset(request: HttpRequest, key: UUID) -> Dataset:
    return get_object_or_404(Dataset.objects.visible_to(request.user), pk=key)


def _proposal_in_mind(request: HttpRequest) -> Proposal | None:
    """The proposal from whose page the user came, so that the next step can lead back to it."""
    return Proposal.objects.visible_to(request.user).addressed_as(request.GET.get("proposal", "")).first()
