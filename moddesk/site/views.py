"""The pages that join the register with its runs."""

from typing import Any

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_safe

from foundation.accounts.models import Reader, User
from proposals.register.drafting import Drafting, draftings_of
from proposals.register.models import Proposal, Version
from simulations.datasets.models import Dataset
from simulations.runs.breakdowns import shares_of
from simulations.runs.charts import shares_chart
from simulations.runs.models import Run


@require_safe
def home(request: HttpRequest) -> HttpResponse:
    proposals = Proposal.objects.visible_to(request.user).select_related("code", "proposer")
    context: dict[str, Any] = {
        "entries": [_entry(request.user, proposal) for proposal in proposals],
        "samples": Dataset.objects.visible_to(request.user).samples(),
    }
    if isinstance(request.user, User):
        context["own_runs"] = Run.objects.visible_to(request.user).filter(created_by=request.user).for_listing()[:3]
    return render(request, "site/home.html", context)


@require_safe
def proposal(request: HttpRequest, key: str) -> HttpResponse:
    proposal = get_object_or_404(Proposal.objects.visible_to(request.user).addressed_as(key))
    version, draftings = proposal.versions.last(), draftings_of(proposal)
    asked_for = [each for each in draftings if each.key == request.GET.get("drafting")]
    runs = Run.objects.visible_to(request.user).filter(version__proposal=proposal).for_listing()
    context = {
        "proposal": proposal,
        "version": version,
        "draftings": draftings,
        "shown": next(iter(asked_for or draftings), None),
        "runs": Paginator(runs, 20).get_page(request.GET.get("page")),
    }
    return render(request, "site/proposal.html", context | _headline(request.user, version))


def _entry(reader: Reader, proposal: Proposal) -> dict[str, Any]:
    """A proposal with the faults in its newest version, and what that version was found to do."""
    version = proposal.versions.select_related("base__code").last()
    drafting = Drafting(version.base, version) if version and version.base and version.text else None
    return {"proposal": proposal, "drafting": drafting} | _headline(reader, version)


def _headline(reader: Reader, version: Version | None) -> dict[str, Any]:
    runs = Run.objects.visible_to(reader).filter(version=version).for_listing()
    run = runs.headline()
    shares = next(iter(shares_of(run.result.headline)), None) if run else None
    return {
        "run": run,
        "other_readings": runs.other_readings(run) if run else [],
        "shares": shares,
        "chart": shares_chart(shares, most=4) if shares else None,
    }
