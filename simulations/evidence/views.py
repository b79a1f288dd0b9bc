"""The pages that publish, list and withdraw evidence. Its results are shown by the same pages as a run's."""

from typing import Any
from uuid import UUID

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.exceptions import ValidationError
from django.core.paginator import Paginator
from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_http_methods, require_safe

from foundation.accounts.access import signed_in
from foundation.accounts.models import Reader
from foundation.prepared import prepared
from simulations.evidence import actions
from simulations.evidence.choices import Choices
from simulations.evidence.disclosure import precautions_of
from simulations.evidence.forms import PublishingForm, WithdrawalForm
from simulations.evidence.models import Evidence
from simulations.evidence.previews import Viewpoint, viewpoints_of
from simulations.evidence.reading import showing_of_evidence, showings_of
from simulations.runs.models import Run
from simulations.runs.showing import Detail, Showing
from simulations.runs.starting import repeat


@require_safe
def listing(request: HttpRequest) -> HttpResponse:
    visible = Evidence.objects.visible_to(request.user).for_listing().reverse()
    page = Paginator(visible, 20).get_page(request.GET.get("page"))
    return render(request, "evidence/list.html", {"page": page, "entries": showings_of(page, request.user)})


def find(request: HttpRequest, key: UUID) -> Showing | HttpResponse:
    evidence = _evidence(request, key)
    if showing := showing_of_evidence(evidence, request.user):
        return showing
    if request.path != evidence.get_absolute_url():
        raise Http404
    return render(request, "evidence/sealed.html", {"evidence": evidence})


def find_preview(request: HttpRequest, key: str) -> Showing:
    if viewpoint := Viewpoint.at(key, request.user):
        return viewpoint.showing()
    raise Http404


@login_required
@require_http_methods(["GET", "HEAD", "POST"])
def publish(request: HttpRequest, key: UUID) -> HttpResponse:
    """Each post gives a preview. One with the token of the last preview publishes."""
    user, run = signed_in(request), _run(request, key)
    try:
        actions.require_publishable(user, run)
    except ValidationError as error:
        return render(request, "evidence/publish.html", {"run": run, "obstacle": error.message})
    form = PublishingForm(request.POST if request.method == "POST" else None, run=run)
    if not form.is_valid():
        return render(request, "evidence/publish.html", {"run": run, "form": form})
    choices = form.choices()
    if "previewed" in request.POST:
        try:
            evidence = actions.publish_evidence(by=user, run=run, choices=choices, previewed=request.POST["previewed"])
        except ValidationError as error:
            form.add_error(None, error)
        else:
            messages.success(request, "The evidence is published.")
            return redirect(evidence)
    preview = actions.preview_evidence(by=user, run=run, choices=choices)
    return render(
        request, "evidence/publish.html", {"run": run, "form": form, "preview": preview} | _seen(run, choices)
    )


@login_required
@require_http_methods(["GET", "HEAD", "POST"])
def withdraw(request: HttpRequest, key: UUID) -> HttpResponse:
    user, evidence = signed_in(request), _evidence(request, key)
    actions.require_manager(user, evidence)
    form = WithdrawalForm(request.POST if request.method == "POST" else None, initial={"seals": evidence.is_withdrawn})
    if form.is_valid():
        try:
            actions.withdraw_evidence(by=user, evidence=evidence, **form.cleaned_data)
        except ValidationError as error:
            form.add_error(None, error)
        else:
            return redirect(evidence)
    return render(request, "evidence/withdraw.html", {"evidence": evidence, "form": form})


@login_required
@require_http_methods(["GET", "HEAD", "POST"])
def again(request: HttpRequest, key: UUID) -> HttpResponse:
    """The form for a run, filled as the evidence's was, for one who is shown everything and may run on its data."""
    evidence = _evidence(request, key)
    showing = showing_of_evidence(evidence, request.user)
    if not showing or not showing.again:
        raise Http404
    return repeat(request, evidence.run)


def _seen(run: Run, choices: Choices) -> dict[str, Any]:
    viewpoints = viewpoints_of(run, choices)
    [totals] = viewpoints.get(Detail.TOTALS, [None])
    return {
        "choices": choices,
        "viewpoints": {detail.value: each for detail, each in viewpoints.items()},
        "totals": totals.showing() if totals else None,
        "precautions": precautions_of(run, choices),
    }


def _evidence(request: HttpRequest, key: UUID) -> Evidence:
    if found := _visible(request.user, key):
        return found[0]
    raise Http404


@prepared
def _visible(reader: Reader, key: UUID) -> QuerySet[Evidence]:
    shown = ("base__code", "base__annulment", "reading__author__organisation")
    return Evidence.objects.visible_to(reader).for_listing().select_related(*shown).filter(pk=key)


def _run(request: HttpRequest, key: UUID) -> Run:
    return get_object_or_404(Run.objects.visible_to(request.user).for_listing(), pk=key, result__isnull=False)
