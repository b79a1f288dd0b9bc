"""The pages on which the Secretariat loads a rule book into a Code, or calls a load off."""

from typing import Any

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect

from foundation.accounts.access import require_role, signed_in
from foundation.accounts.models import Role, User
from foundation.jobs.files import DamagedFileError
from foundation.pages import posted, refusals_in, takes_a_form
from moddesk.browsing.changes import modifications_in
from moddesk.browsing.forms import CallOffForm, LoadForm
from moddesk.browsing.reading import as_markdown, show
from proposals.codes import actions, conversions
from proposals.codes.finding import find_code
from proposals.codes.loading import Preview
from proposals.codes.models import Code, Conversion
from proposals.procedure.overlaps import open_paragraphs
from proposals.register.models import Version
from simulations.progress import reload_if_ended


@login_required
@takes_a_form
def load(request: HttpRequest, slug: str) -> HttpResponse:
    code, user = find_code(request.user, slug), signed_in(request)
    require_role(user, Role.SECRETARIAT)
    is_sent = request.method == "POST"
    form = (
        LoadForm(request.POST, request.FILES) if is_sent else LoadForm(request.GET if "kept" in request.GET else None)
    )
    context: dict[str, Any] = {"code": code, "form": form}
    if form.is_valid() and (file := form.word_file()):
        word = _from_word(request, code, form, file)
        if isinstance(word, HttpResponse):
            return word
        context["word"], form.cleaned_data["text"] = word, word and word.text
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
@takes_a_form
def call_off(request: HttpRequest, slug: str, number: int) -> HttpResponse:
    code, user = find_code(request.user, slug), signed_in(request)
    require_role(user, Role.SECRETARIAT)
    version = get_object_or_404(code.versions, number=number)
    form = CallOffForm(posted(request))
    if form.is_valid():
        with refusals_in(form):
            actions.call_off_load(by=user, version=version, reason=form.cleaned_data["reason"])
            messages.success(request, f"Version {version.number} is annulled.")
            return redirect("code-versions", slug)
    context = {"code": code, "version": version, "form": form, "obstacle": actions.why_not_call_off(version)}
    return show(request, "call_off", context)


def _from_word(
    request: HttpRequest, code: Code, form: LoadForm, file: conversions.WordFile
) -> HttpResponse | conversions.Converted | None:
    """The rule book that was made of a Word file, or else the response that takes the preview's place."""
    user, is_confirmed = signed_in(request), "seal" in request.POST
    conversion = conversions.conversions_of(file, code=code, reader=user).last()
    if request.method == "POST" and not (is_confirmed and conversion and conversion.job.is_done):
        conversions.convert(by=user, code=code, file=file)
        if is_confirmed:
            messages.error(request, "The Code has changed since your preview, so nothing was loaded.")
        return redirect(f"{request.path}?{form.query()}")
    if conversion and not conversion.job.has_ended:
        return show(request, "converting", {"code": code, "conversion": conversion})
    if conversion and (reload := reload_if_ended(request, conversion.job)):
        return reload
    word = _converted(conversion, form)
    if word and "download" in request.GET:
        return as_markdown(word.text, f"{code.slug}-from-word.md")
    return word


def _converted(conversion: Conversion | None, form: LoadForm) -> conversions.Converted | None:
    """What was made of a Word file. If nothing was, the form says why."""
    if conversion is None:
        form.add_error(None, "The Code has changed since this file was read. Preview it again.")
    elif conversion.job.has_failed:
        form.add_error("file", f"{conversion.name} could not be read. {conversion.job.failure}")
    else:
        try:
            return conversions.result_of(conversion)
        except DamagedFileError:
            form.add_error("file", "What was read from it is lost. Save the file again in Word, and choose it again.")
    return None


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
