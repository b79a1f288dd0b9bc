"""Proposing a change from the Code's own page, and attaching a reading to a version."""

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.http import require_http_methods

from foundation.accounts.access import signed_in
from proposals.codes.fields import MOST_DRAFTING, Prose
from proposals.codes.fields import Drafting as DraftingField
from proposals.codes.models import Code, Paragraph
from proposals.drafting.editor import Editor
from proposals.register import drafts
from proposals.register.actions import add_reading
from proposals.register.drafting import Drafting
from proposals.register.finding import find_proposal
from proposals.register.models import Draft, Version
from settlement import limits

_UNFINISHED = "unfinished-readings"


class ReadingForm(forms.Form):
    name = forms.CharField(label="Name", max_length=100, help_text="Such as “As the explanation describes”.")
    departures = Prose("How it departs from the text", rows=3, help_text="Each correction, and each assumption.")
    text = DraftingField("Drafting", error_messages={"required": "A reading needs at least one paragraph."})


@login_required
@require_http_methods(["GET", "HEAD", "POST"])
def propose(request: HttpRequest, slug: str, number: str) -> HttpResponse:
    user = signed_in(request)
    paragraph = get_object_or_404(Paragraph, code__in=Code.objects.visible_to(user).filter(slug=slug), number=number)
    open_drafts = Draft.objects.visible_to(user).filter(proposal__code=paragraph.code).order_by("-saved_at")
    if request.method == "POST":
        wanted = request.POST.get("draft")
        chosen = next((each for each in open_drafts if str(each.pk) == wanted), None)
        try:
            if chosen:
                draft = drafts.copy_paragraph(by=user, draft=chosen, number=number)
            elif wanted:
                raise ValidationError("That draft has been submitted or discarded. Choose another, or start one.")
            else:
                draft = drafts.start_from_paragraph(by=user, paragraph=paragraph)
        except ValidationError as error:
            messages.error(request, " ".join(error.messages))
            return redirect(chosen) if chosen else redirect("propose", slug, number)
        return redirect(f"{draft.get_absolute_url()}#drafting")
    return render(request, "workbench/propose.html", {"paragraph": paragraph, "drafts": open_drafts})


@require_http_methods(["GET", "HEAD", "POST"])
def reading(request: HttpRequest, key: str, number: int) -> HttpResponse:
    """Someone whose sign-in has ended is handed back what they typed."""
    if request.method != "POST" and not request.user.is_authenticated:
        return redirect_to_login(request.get_full_path())
    versions = find_proposal(request.user, key).versions
    version = get_object_or_404(versions, number=number, setting_aside=None, base__isnull=False)
    assert version.base
    if request.method != "POST":
        kept = request.session.get(_UNFINISHED, {}).get(str(version.pk))
        editor = Editor.of(version.base, kept["text"] if kept else version.text)
        return _reading_page(request, version, ReadingForm(initial=kept), editor, is_resumed=bool(kept))
    if "afresh" in request.POST:
        _keep(request, version, None)
        return redirect(request.path)
    editor = Editor.posted(version.base, request.POST).pressed(request.POST)
    answers = {name: request.POST.get(name, "") for name in ("name", "departures")} | {"text": editor.text}
    if request.POST.get("action") == "autosave":
        signed_in(request)
        if len(editor.text) > MOST_DRAFTING or len(answers["name"] + answers["departures"]) > MOST_DRAFTING:
            return HttpResponse(status=400)
        _keep(request, version, answers)
        return render(request, "workbench/kept.html", {"kept_at": timezone.now()})
    if "attach" not in request.POST:
        return _reading_page(request, version, ReadingForm(initial=answers), editor)
    form = ReadingForm(answers)
    if not request.user.is_authenticated:
        form.add_error(None, "You are no longer signed in. Sign in on a new tab, and then attach it again.")
    if form.is_valid():
        try:
            added = add_reading(by=signed_in(request), version=version, **form.cleaned_data)
        except ValidationError as error:
            form.add_error(None, error)
        else:
            _keep(request, version, None)
            messages.success(request, "The reading has been attached.")
            return redirect(Drafting(version.base, version, added))
    return _reading_page(request, version, form, editor)


def _keep(request: HttpRequest, version: Version, answers: dict[str, str] | None) -> None:
    """An unfinished reading is no record of anything, so it lives in its author's session. The oldest give way."""
    others = [each for each in request.session.get(_UNFINISHED, {}).items() if each[0] != str(version.pk)]
    kept = [*others, (str(version.pk), answers)] if answers else others
    request.session[_UNFINISHED] = dict(kept[-limits.UNFINISHED_READINGS :])


def _reading_page(
    request: HttpRequest, version: Version, form: ReadingForm, editor: Editor, *, is_resumed: bool = False
) -> HttpResponse:
    context = {"proposal": version.proposal, "version": version, "form": form, "editor": editor}
    return render(request, "workbench/reading.html", context | {"is_resumed": is_resumed})
