"""Getting files in and out."""

from uuid import UUID

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from foundation.accounts.access import signed_in
from foundation.jobs.files import DamagedFileError, open_stored
from foundation.pages import as_download, damaged
from settlement.wording import counted
from simulations.datasets import actions
from simulations.datasets.forms import ChangeFilesForm, NameForm, UploadForm
from simulations.datasets.models import Dataset, Revision, Upload
from simulations.datasets.views.finding import dataset_for, onward, page_of, proposal_in_mind, revision_for


@login_required
@require_http_methods(["GET", "HEAD", "POST"])
def upload(request: HttpRequest) -> HttpResponse:
    form = UploadForm(request.POST, request.FILES) if request.method == "POST" else UploadForm()
    if form.is_valid():
        given = form.cleaned_data
        try:
            dataset = actions.upload_dataset(
                by=signed_in(request), files=given["uploads"], name=given["name"], is_made_up=given["is_made_up"]
            )
        except ValidationError as error:
            form.add_error(None, error)
        else:
            return onward(request, "dataset", dataset)
    samples = Dataset.objects.visible_to(request.user).samples()
    context = {"form": form, "proposal": proposal_in_mind(request), "samples": samples}
    return render(request, "datasets/upload.html", context)


@require_http_methods(["GET", "HEAD", "POST"])
def files(request: HttpRequest, key: UUID, number: int | None = None) -> HttpResponse:
    revision = revision_for(request, key, number, latest=True)
    dataset, uploads = revision.dataset, list(revision.uploads.all())
    posted = (request.POST, request.FILES) if request.method == "POST" else ()
    form = ChangeFilesForm(*posted, names=[each.name for each in uploads])
    if form.is_valid():
        given = form.cleaned_data
        try:
            actions.change_files(
                by=signed_in(request),
                dataset=dataset,
                add=given["uploads"],
                remove=given["remove"],
                is_made_up=given["is_made_up"],
            )
        except ValidationError as error:
            form.add_error(None, error)
        else:
            return onward(request, "dataset-review", dataset)
    numbered = Revision.objects.visible_to(request.user).filter(dataset=dataset).exclude(number=None)
    revisions = list(numbered.defer("groups", "doubts").prefetch_related("uploads", "tables"))
    history = [(each, _change(each, before)) for each, before in zip(revisions, [*revisions[1:], None], strict=False)]
    name_form = NameForm(initial={"name": dataset.name})
    return page_of(request, "files", revision, form=form, uploads=uploads, history=history, name_form=name_form)


@require_safe
def download(request: HttpRequest, key: UUID, upload_key: UUID) -> HttpResponseBase:
    revisions = Revision.objects.visible_to(request.user).filter(dataset=key)
    upload = get_object_or_404(Upload, revision__in=revisions, pk=upload_key)
    try:
        content = open_stored(upload.hash)
    except DamagedFileError:
        return damaged(request, upload.name, back=upload.revision.dataset.get_absolute_url())
    return as_download(content, upload.name)


@require_POST
def cancel(request: HttpRequest, key: UUID) -> HttpResponse:
    dataset = dataset_for(request, key)
    try:
        actions.cancel_reading(by=signed_in(request), dataset=dataset)
    except ValidationError as error:
        messages.error(request, error.message)
    return onward(request, "dataset-review", dataset)


@require_POST
def discard(request: HttpRequest, key: UUID) -> HttpResponse:
    dataset = dataset_for(request, key)
    try:
        actions.discard_attempt(by=signed_in(request), dataset=dataset)
    except ValidationError as error:
        messages.error(request, error.message)
    else:
        messages.success(request, "That change is given up, and the dataset is as it was.")
    return onward(request, "dataset", dataset)


@require_POST
def rename(request: HttpRequest, key: UUID) -> HttpResponse:
    dataset, form = dataset_for(request, key), NameForm(request.POST)
    if form.is_valid():
        actions.rename_dataset(by=signed_in(request), dataset=dataset, name=form.cleaned_data["name"])
    else:
        messages.error(request, "Give a name of up to 200 characters.")
    return onward(request, "dataset-files", dataset)


def _change(revision: Revision, before: Revision | None) -> str:
    now = {each.name: each.hash for each in revision.uploads.all()}
    if before is None:
        return counted(len(now), "file")
    then = {each.name: each.hash for each in before.uploads.all()}
    counts = {
        "added": len(now.keys() - then.keys()),
        "replaced": sum(then.get(name, digest) != digest for name, digest in now.items()),
        "removed": len(then.keys() - now.keys()),
    }
    changes = [f"{counted(count, 'file')} {verb}" for verb, count in counts.items() if count]
    return ", ".join(changes) or ("Read again" if revision.mapping == before.mapping else "Answers changed")
