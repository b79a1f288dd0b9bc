"""The pages that join the register with its runs."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_safe

from foundation.accounts.models import User
from proposals.register.drafting import draftings_of
from proposals.register.models import Proposal
from simulations.runs.breakdowns import shares_of
from simulations.runs.charts import shares_chart
from simulations.runs.models import Run


@require_safe
def home(request: HttpRequest) -> HttpResponse:
    proposals = Proposal.objects.visible_to(request.user).select_related("code", "proposer")
    context: dict[str, Any] = {"entries": [_entry(request, proposal) for proposal in proposals]}
    if isinstance(request.user, User):
        context["own_runs"] = Run.objects.visible_to(request.user).filter(created_by=request.user).for_listing()[:3]
    return render(request, "site/home.html", context)


@require_safe
def proposal(request: HttpRequest, key: str) -> HttpResponse:
    proposal = get_object_or_404(Proposal.objects.visible_to(request.user).addressed_as(key))
    runs = Run.objects.visible_to(request.user).filter(version__proposal=proposal).for_listing()
    return render(request, "site/proposal.html", _entry(request, proposal) | {"runs": runs[:20]})


def _entry(request: HttpRequest, proposal: Proposal) -> dict[str, Any]:
    """A proposal with its newest version, the faults in that, and its headline finding."""
    version, draftings = proposal.versions.last(), draftings_of(proposal)
    run = Run.objects.visible_to(request.user).filter(version=version).for_listing().headline()
    shares = next(iter(shares_of(run.result.outcomes.all()[0])), None) if run else None
    return {
        "proposal": proposal,
        "version": version,
        "draftings": draftings,
        "faults": draftings[0].faults if draftings and draftings[0].version == version else [],
        "run": run,
        "shares": shares,
        "chart": shares_chart(shares, most=4) if shares else None,
    }
