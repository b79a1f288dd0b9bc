"""The pages that show runs and their results."""

from typing import Any
from uuid import UUID

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.text import slugify
from django.views.decorators.http import require_POST, require_safe

from foundation.accounts.access import acts_for, signed_in
from settlement.calendar import format_time, parse_time
from simulations.downloads import as_csv
from simulations.progress import reload_if_ended
from simulations.runs import actions
from simulations.runs.breakdowns import shares_of, timeline_of
from simulations.runs.charts import shares_chart, timeline_chart
from simulations.runs.models import Outcome, Run


@require_safe
def runs(request: HttpRequest) -> HttpResponse:
    visible = Run.objects.visible_to(request.user).for_listing()
    return render(request, "runs/list.html", {"page": Paginator(visible, 30).get_page(request.GET.get("page"))})


@require_safe
def run(request: HttpRequest, key: UUID) -> HttpResponse:
    run = _run(request, key)
    if reload := reload_if_ended(request, run.job):
        return reload
    context: dict[str, Any] = {"run": run, "is_owner": acts_for(request.user, run.organisation)}
    if not run.job.is_done:
        cut = [format_time(parse_time(moment)) for moment in run.job.cures.get("cut") or ()]
        chosen = [name for kind in ("participants", "units") for name in run.job.cures.get(kind, ())]
        return render(request, "runs/unfinished.html", context | {"offered_cut": cut, "offered_choice": chosen})
    outcomes = [_drawn(outcome) for outcome in run.result.outcomes.all()]
    return render(request, "runs/result.html", context | {"result": run.result, "outcomes": outcomes})


@require_safe
def download(request: HttpRequest, key: UUID, position: int, table: str) -> HttpResponse:
    run = _run(request, key)
    frame = get_object_or_404(Outcome, result__run=run, position=position).table(table)
    if frame is None:
        raise Http404
    name = slugify(f"{str(run)[:80]} {table} {'made-up data' if run.is_made_up else ''}")
    return as_csv(frame, name)


@require_POST
def publish(request: HttpRequest, key: UUID) -> HttpResponse:
    run = _run(request, key)
    try:
        actions.publish_run(by=signed_in(request), run=run)
    except ValidationError as error:
        messages.error(request, error.message)
    else:
        messages.success(request, "This result is now public.")
    return redirect(run)


@require_POST
def withdraw(request: HttpRequest, key: UUID) -> HttpResponse:
    run = _run(request, key)
    actions.withdraw_run(by=signed_in(request), run=run)
    messages.success(request, "This result is private again.")
    return redirect(run)


def _run(request: HttpRequest, key: UUID) -> Run:
    return get_object_or_404(Run.objects.visible_to(request.user).for_listing(), pk=key)


def _drawn(outcome: Outcome) -> dict[str, Any]:
    shares, timeline = shares_of(outcome), timeline_of(outcome)
    return {
        "outcome": outcome,
        "shares": shares,
        "shares_chart": shares_chart(shares[0]) if shares else None,
        "timeline": timeline,
        "timeline_chart": timeline_chart(timeline) if timeline else None,
    }
