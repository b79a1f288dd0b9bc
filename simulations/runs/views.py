"""The list of runs, and the page of one that has no result."""

import time
from datetime import timedelta
from uuid import UUID

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.http import require_POST, require_safe

from foundation.accounts.access import signed_in
from foundation.jobs.models import Job, Worker
from settlement.calendar import format_time, parse_time
from simulations.progress import reload_if_ended
from simulations.runs import actions
from simulations.runs.models import Run
from simulations.runs.provenance import Provenance
from simulations.runs.showing import Showing, showing_of

_QUICK, _GLANCE = timedelta(seconds=1.5), timedelta(milliseconds=40)


@require_safe
def runs(request: HttpRequest) -> HttpResponse:
    visible = Run.objects.visible_to(request.user).for_listing()
    return render(request, "runs/list.html", {"page": Paginator(visible, 30).get_page(request.GET.get("page"))})


def find(request: HttpRequest, key: UUID) -> Showing | HttpResponse:
    """What the result pages show of a run. Until it has a result, its own address tells how it is getting on."""
    run = _run(request, key)
    if _ends_at_once(run.job):
        run = _run(request, key)
    # A page below it that polls is waiting for something else, such as an explanation.
    if request.path == run.get_absolute_url() and (reload := reload_if_ended(request, run.job)):
        return reload
    if run.job.is_done:
        return showing_of(run, request.user)
    if request.path != run.get_absolute_url():
        raise Http404
    return _unfinished(request, run)


@require_safe
def _unfinished(request: HttpRequest, run: Run) -> HttpResponse:
    context = {
        "run": run,
        "provenance": Provenance.of(run),
        "offered_cut": [format_time(parse_time(moment)) for moment in run.job.cures.get("cut") or ()],
        "offered_choice": [name for kind in ("participants", "units") for name in run.job.cures.get(kind, ())],
    }
    return render(request, "runs/unfinished.html", context)


@require_POST
def cancel(request: HttpRequest, key: UUID) -> HttpResponse:
    run = _run(request, key)
    try:
        actions.cancel_run(by=signed_in(request), run=run)
    except ValidationError as error:
        messages.error(request, error.message)
    return redirect(run)


def _ends_at_once(job: Job) -> bool:
    """Wait a little for a run that has just begun. Most end in that time, and so need no page of progress."""
    if job.has_ended or not Worker.objects.alive_at(timezone.now()).exists():
        return False
    left = min(job.created_at + _QUICK - timezone.now(), _QUICK)
    for _ in range(left // _GLANCE):
        time.sleep(_GLANCE.total_seconds())
        if Job.objects.filter(pk=job.pk).exclude(ended_at=None).exists():
            return True
    return False


def _run(request: HttpRequest, key: UUID) -> Run:
    return get_object_or_404(Run.objects.visible_to(request.user).for_listing(), pk=key)
