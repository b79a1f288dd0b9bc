"""Who can see a dataset."""

from uuid import UUID

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.views.decorators.http import require_http_methods, require_POST

from foundation.accounts.access import require_member, signed_in
from simulations.datasets import sharing
from simulations.datasets.forms import ShareForm
from simulations.datasets.views.finding import dataset_for, onward, page_of


@require_http_methods(["GET", "HEAD", "POST"])
def access(request: HttpRequest, key: UUID) -> HttpResponse:
    dataset = dataset_for(request, key)
    require_member(signed_in(request), dataset.organisation)
    form = ShareForm(request.POST if request.method == "POST" else None, dataset=dataset)
    if form.is_valid():
        try:
            sharing.share_dataset(by=signed_in(request), dataset=dataset, **form.cleaned_data)
        except ValidationError as error:
            form.add_error(None, error)
        else:
            messages.success(request, f"{form.cleaned_data['organisation']} can now see this dataset, and run on it.")
            return onward(request, "dataset-sharing", dataset)
    shares = dataset.shares.select_related("organisation")
    return page_of(request, "sharing", dataset.current or dataset.latest, form=form, shares=shares)


@require_POST
def end_share(request: HttpRequest, key: UUID, organisation_key: UUID) -> HttpResponse:
    dataset = dataset_for(request, key)
    require_member(signed_in(request), dataset.organisation)
    organisation = get_object_or_404(dataset.shares, organisation=organisation_key).organisation
    sharing.end_share(by=signed_in(request), dataset=dataset, organisation=organisation)
    messages.success(request, f"This dataset is no longer shared with {organisation}.")
    return onward(request, "dataset-sharing", dataset)


@require_POST
def publish(request: HttpRequest, key: UUID) -> HttpResponse:
    dataset = dataset_for(request, key)
    try:
        sharing.publish_dataset(by=signed_in(request), dataset=dataset, with_earlier="with_earlier" in request.POST)
    except ValidationError as error:
        messages.error(request, error.message)
    else:
        messages.success(request, "This dataset is now public. Your runs on it stay private until you publish them.")
    return onward(request, "dataset-sharing", dataset)


@require_POST
def withdraw(request: HttpRequest, key: UUID) -> HttpResponse:
    dataset = dataset_for(request, key)
    sharing.withdraw_dataset(by=signed_in(request), dataset=dataset)
    messages.success(request, "This dataset is no longer public. Evidence that was published on it stays whole.")
    return onward(request, "dataset-sharing", dataset)
