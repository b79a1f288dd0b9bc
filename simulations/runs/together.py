"""The page that sets several proposals, run together, beside each run alone."""

from uuid import UUID

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_safe

from simulations.progress import reload_if_ended
from simulations.runs.interaction import interactions_in, runs_alone
from simulations.runs.models import Run
from simulations.runs.showing import showing_of


@require_safe
def together(request: HttpRequest, key: UUID) -> HttpResponse:
    run = get_object_or_404(Run.objects.visible_to(request.user), pk=key)
    if not (parts := runs_alone(run)):
        raise Http404
    runs = [*parts, run]
    awaited = next((each.job for each in runs if not each.job.has_ended), run.job)
    if reload := reload_if_ended(request, awaited):
        return reload
    found = interactions_in(run)
    name_of = showing_of(run, request.user).name_of if found else str
    outcomes = [
        (
            each,
            list(zip(parts, each.total.alone, strict=True)),
            [(name_of(participant), row) for participant, row in each.participants.items()],
        )
        for each in found
    ]
    caveats = run.result.findings.caveats if run.job.is_done else run.cautions
    context = {"run": run, "runs": runs, "awaited": awaited, "outcomes": outcomes, "caveats": caveats}
    return render(request, "runs/together.html", context)
