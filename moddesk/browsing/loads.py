"""The pages on which the Secretariat loads a rule book into a Code, or calls a load off."""

from typing import Any

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_http_methods

from foundation.accounts.access import require_role, signed_in
from foundation.accounts.models import Role, User
from moddesk.browsing.changes import modifications_in
from moddesk.browsing.forms import CallOffForm, LoadForm, refusals_in
from moddesk.browsing.reading import find_code, show
from proposals.codes import actions
from proposals.codes.loading import Preview
from proposals.procedure.overlaps import open_paragraphs
from proposals.register.models import Version


@login_required
@require_http_methods(["GET", "HEAD", "POST"])
def load(request: HttpRequest, slug: str) -> HttpResponse:
    code, user = find_code(request, slug), signed_in(request)
    require_role(user, Role.SECRETARIAT)
    form = LoadForm(request.POST, request.FILES) if request.method == "POST" else LoadForm()
    context: dict[str, Any] = {"code": code, "form": form}
    if form.is_valid():
        with refusals_in(form):
            preview = actions.preview_code_version(by=user, code=code, **form.load())
            context |= {"preview": preview} | _proposals_affected(preview, user)
            if "seal" in request.POST:
                version = actions.add_code_version(by=user, code=code, seal=request.POST["seal"], **form.load())
                messages.success(request, f"{version.label} is loaded, as version {version.number}.")
                return redirect(version)
    return show(request, "load", context)


@login_required
@require_http_methods(["GET", "HEAD", "POST"])
def call_off(request: HttpRequest, slug: str, number: int) -> HttpResponse:
    code, user = find_code(request, slug), signed_in(request)
    require_role(user, Role.SECRETARIAT)
    version = get_object_or_404(code.versions, number=number)
    form = CallOffForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        with refusals_in(form):
            actions.call_off_load(by=user, version=version, reason=form.cleaned_data["reason"])
            messages.success(request, f"Version {version.number} is annulled.")
            return redirect("code-versions", slug)
    context = {"code": code, "version": version, "form": form, "obstacle": actions.why_not_call_off(version)}
    return show(request, "call_off", context)


def _proposals_affected(preview: Preview, user: User) -> dict[str, dict[Version, list[str]]]:
    """The open proposals whose paragraphs it sets, and the effective ones whose text it replaces."""
    touching = open_paragraphs(preview.code, user)
    modifications = modifications_in(preview.earlier, user) if preview.earlier else {}
    affected: dict[Version, list[str]] = {}
    overwritten: dict[Version, list[str]] = {}
    for number in preview.texts:
        if number in modifications:
            overwritten.setdefault(modifications[number], []).append(number)
        for version in touching.get(number, ()):
            if version != modifications.get(number):
                affected.setdefault(version, []).append(number)
    return {"affected": affected, "overwritten": overwritten}
