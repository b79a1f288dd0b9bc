"""The pages that show a study."""

from typing import Any
from uuid import UUID

from django.contrib import messages
from django.core.exceptions import ValidationError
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
from simulations.studies.pages import context_of
from simulations.studies.presenting import Presentation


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
    findings = _named(study.conclusion.findings, showing)
    context |= context_of(request, findings, showing) | {"varied": findings["details"]["varied"]}
    return render(request, "studies/result.html", context)


@require_safe
def download(request: HttpRequest, key: UUID, table: str) -> HttpResponse:
    study = _study(request, key)
    if not study.is_done:
        raise Http404
    frame = Presentation(_named(study.conclusion.findings, showing_of(study.run, request.user))).table(table)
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


def _named(findings: Findings, showing: Showing) -> Findings:
    """Participants have the names that the run's pages give them."""
    named: list[Share] = [{**share, "name": showing.name_of(share["name"])} for share in findings["participants"]]
    return {**findings, "participants": named}
