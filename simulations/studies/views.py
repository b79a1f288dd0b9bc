"""The pages that show a study."""

from dataclasses import replace
from typing import Any
from uuid import UUID

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.text import slugify
from django.views.decorators.http import require_POST, require_safe

from foundation.accounts.access import signed_in
from settlement.studies.findings import Findings, Share, described
from simulations.downloads import as_csv
from simulations.progress import reload_if_ended
from simulations.runs.showing import Showing, showing_of
from simulations.studies import actions
from simulations.studies.models import Study, setting_of
from simulations.studies.presenting import Presentation

_ROWS_ON_A_PAGE = 200


@require_safe
def study(request: HttpRequest, key: UUID) -> HttpResponse:
    study = _study(request, key)
    if reload := reload_if_ended(request, study):
        return reload
    run = study.run
    context: dict[str, Any] = {"study": study, "run": run}
    if not study.is_done:
        context |= {"progress": study.progress(timezone.now()), "varied": described(study.design, setting_of(run))}
        return render(request, "studies/unfinished.html", context)
    showing = showing_of(run, request.user)
    shown = _presented(request, study.conclusion.findings, showing)
    details = shown.findings["details"]
    context |= {
        "showing": showing,
        "shown": shown,
        "varied": details["varied"],
        "caveats": [(text, count) for text, count in details["caveats"] if text not in showing.findings.caveats],
        "page": Paginator(shown.rows, _ROWS_ON_A_PAGE).get_page(request.GET.get("page")),
    }
    return render(request, "studies/result.html", context)


@require_safe
def download(request: HttpRequest, key: UUID, table: str) -> HttpResponse:
    study = _study(request, key)
    frame = Presentation(study.conclusion.findings).table(table) if study.is_done else None
    if frame is None:
        raise Http404
    return as_csv(frame, slugify(f"{str(study.run)[:80]} {study} {table} {'made-up data' * study.run.is_made_up}"))


@require_POST
def cancel(request: HttpRequest, key: UUID) -> HttpResponse:
    study = _study(request, key)
    try:
        actions.cancel_study(by=signed_in(request), study=study)
    except ValidationError as error:
        messages.error(request, error.message)
    return redirect(study)


@require_POST
def open_point(request: HttpRequest, key: UUID, position: int) -> HttpResponse:
    study = _study(request, key)
    try:
        return redirect(actions.open_point(by=signed_in(request), study=study, position=position))
    except ValidationError as error:
        messages.error(request, error.message)
        return redirect(study)


def _study(request: HttpRequest, key: UUID) -> Study:
    return get_object_or_404(Study.objects.visible_to(request.user), pk=key)


def _presented(request: HttpRequest, findings: Findings, showing: Showing) -> Presentation:
    """Participants have the names that the run's pages give them, and the address may choose one."""
    named: list[Share] = [{**share, "name": showing.name_of(share["name"])} for share in findings["participants"]]
    shown = Presentation({**findings, "participants": named}, own=frozenset(map(showing.name_of, showing.own)))
    for noun, shares in shown.shares.items():
        if noun in request.GET:
            if not (chosen := [share for share in shares if share["name"] == request.GET[noun]]):
                raise Http404
            return replace(shown, chosen=chosen[0])
    return shown
