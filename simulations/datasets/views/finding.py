"""What every page of a dataset looks up."""

from typing import Any
from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse

from foundation.accounts.access import acts_for
from proposals.register.models import Proposal
from simulations.datasets.models import Dataset, Revision


def dataset_for(request: HttpRequest, key: UUID) -> Dataset:
    return get_object_or_404(Dataset.objects.visible_to(request.user), pk=key)


def revision_for(request: HttpRequest, key: UUID, number: int | None, *, latest: bool = False) -> Revision:
    """With no number, the current one. With `latest`, its owner gets a change that is being read or was refused."""
    dataset = dataset_for(request, key)
    if number is not None:
        return get_object_or_404(Revision.objects.visible_to(request.user), dataset=dataset, number=number)
    if dataset.current and not (latest and acts_for(request.user, dataset.organisation)):
        return dataset.current
    return dataset.latest


def page_of(request: HttpRequest, template: str, revision: Revision, **context: Any) -> HttpResponse:
    dataset, proposal = revision.dataset, proposal_in_mind(request)
    shared = {
        "dataset": dataset,
        "revision": revision,
        "is_earlier": bool(revision.number) and not revision.is_current,
        "is_owner": acts_for(request.user, dataset.organisation),
        "proposal": proposal,
        "in_mind": f"?proposal={proposal.key}" if proposal else "",
    }
    return render(request, f"datasets/{template}.html", shared | context)


def proposal_in_mind(request: HttpRequest) -> Proposal | None:
    """The proposal from whose page the user came, so that the next step can lead back to it."""
    return Proposal.objects.visible_to(request.user).addressed_as(request.GET.get("proposal", "")).first()


def onward(request: HttpRequest, name: str, dataset: Dataset) -> HttpResponse:
    proposal = proposal_in_mind(request)
    return redirect(reverse(name, args=[dataset.pk], query={"proposal": proposal.key} if proposal else None))
