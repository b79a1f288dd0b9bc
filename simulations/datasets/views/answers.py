"""Reviewing what was understood, and the answers that change it."""

import io
import json
from typing import Any
from uuid import UUID

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.exceptions import ValidationError
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from foundation.accounts.access import acts_for, require_member, signed_in
from foundation.pages import as_download
from settlement.data.mapping import Answers, DataMapping
from simulations.datasets import actions, memory
from simulations.datasets.models import Remembered, Revision
from simulations.datasets.review import ReviewForm, describe, groups_of
from simulations.datasets.variables import vocabulary_for
from simulations.datasets.views.finding import onward, page_of, revision_for
from simulations.progress import reload_if_ended

# With the most columns that each shows, their fields stay under Django's limit for one form.
_GROUPS_ON_A_PAGE = 7


@require_http_methods(["GET", "HEAD", "POST"])
def review(request: HttpRequest, key: UUID, number: int | None = None) -> HttpResponse:
    return review_page(request, revision_for(request, key, number, latest=True))


def review_page(request: HttpRequest, revision: Revision) -> HttpResponse:
    if reload := reload_if_ended(request, revision.job):
        return reload
    dataset = revision.dataset
    page = Paginator(groups_of(revision), _GROUPS_ON_A_PAGE).get_page(request.GET.get("page"))
    context: dict[str, Any] = {"page": page, "groups": list(page), "refusal": revision.job.cures}
    if request.method == "POST":
        require_member(signed_in(request), dataset.organisation)
        # The fields are numbered, so those of another revision's page would answer other questions.
        if request.POST.get("revision") != str(dataset.latest.pk) or revision != dataset.latest:
            messages.error(request, "This dataset has changed since you opened the page. Look again, and then answer.")
            return onward(request, "dataset-review", dataset)
    if acts_for(request.user, dataset.organisation) and revision == dataset.latest and revision.job.has_ended:
        posted = request.POST if request.method == "POST" else None
        form = ReviewForm(posted, revision=revision, groups=list(page), vocabulary=vocabulary_for(request.user))
        if form.is_valid():
            try:
                actions.change_answers(by=signed_in(request), revision=revision, answers=form.cleaned_data["answers"])
            except ValidationError as error:
                form.add_error(None, error)
            else:
                return onward(request, "dataset-review", dataset)
        context |= {"form": form, "groups": form.groups}
    return page_of(request, "review", revision, **context)


@require_safe
def mapping(request: HttpRequest, key: UUID, number: int) -> HttpResponseBase:
    shapes = revision_for(request, key, number).answers.shapes
    answered = DataMapping(tuple(answers for answers in shapes if len(answers.as_json()) > 1))
    text = json.dumps(answered.as_json(), indent=2, ensure_ascii=False)
    return as_download(io.BytesIO(f"{text}\n".encode()), "mapping.json")


@login_required
@require_safe
def remembered(request: HttpRequest) -> HttpResponse:
    page = Paginator(Remembered.objects.visible_to(request.user), 50).get_page(request.GET.get("page"))
    rows = [(each, describe(Answers.from_json(each.answers))) for each in page]
    return render(request, "datasets/remembered.html", {"page": page, "rows": rows})


@require_POST
def forget(request: HttpRequest, shape: str) -> HttpResponse:
    found = get_object_or_404(Remembered.objects.visible_to(request.user), shape=shape)
    memory.forget(by=signed_in(request), remembered=found)
    messages.success(request, "Those answers are forgotten. Datasets that were read with them keep them.")
    return redirect("remembered")
