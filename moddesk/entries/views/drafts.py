from typing import Any

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import ValidationError
from django.http import Http404, HttpRequest, HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_http_methods

from foundation.accounts.access import signed_in
from foundation.accounts.models import User
from foundation.events.models import Event
from moddesk.entries.draft_form import DraftForm, StartForm, typed_into
from moddesk.entries.importing import imports_visible_to
from proposals.procedure.actions import NotOfferedError, offered
from proposals.procedure.case import Case
from proposals.procedure.tables import table_of
from proposals.register import drafts
from proposals.register.drafting import drafting_in
from proposals.register.history import events_visible_to
from proposals.register.models import Draft, Proposal
from proposals.register.states import State

_RETURNS = ("proposal.return", "proposal.return-version")
_PLACES = {"check": "#drafting", "copy": "#drafting", "attach": "#attachments"}


@login_required
@require_http_methods(["GET", "HEAD", "POST"])
def new(request: HttpRequest) -> HttpResponse:
    form = StartForm(request.POST if request.method == "POST" else None, initial={"code": request.GET.get("code")})
    if form.is_valid():
        return redirect(drafts.start_draft(by=signed_in(request), code=form.cleaned_data["code"]))
    return render(request, "entries/start.html", {"form": form})


@require_http_methods(["GET", "HEAD", "POST"])
def edit(request: HttpRequest, key: str) -> HttpResponse:
    proposal = Proposal.objects.visible_to(request.user).addressed_as(key).first()
    draft = Draft.objects.visible_to(request.user).filter(proposal=proposal).first()
    if request.method == "POST":
        return _save(request, draft) if draft else _unsaved(request, proposal)
    if draft:
        return _page(request, DraftForm(draft))
    if not request.user.is_authenticated:
        return redirect_to_login(request.get_full_path())
    if proposal is None:
        raise Http404
    messages.info(request, "Your organisation has no draft of this proposal open.")
    return redirect(proposal)


@login_required
@require_http_methods(["GET", "HEAD", "POST"])
def discard(request: HttpRequest, key: str) -> HttpResponse:
    user = signed_in(request)
    draft = get_object_or_404(Draft.objects.visible_to(user), proposal__in=Proposal.objects.all().addressed_as(key))
    is_all_of_it = draft.proposal.state == State.DRAFT
    if request.method != "POST":
        return render(request, "entries/discard.html", {"draft": draft, "is_all_of_it": is_all_of_it})
    try:
        drafts.discard_draft(by=user, draft=draft)
    except ValidationError as error:
        messages.error(request, error.message)
        return redirect("register")
    messages.success(request, "The draft has been discarded.")
    return redirect("register" if is_all_of_it else draft.proposal)


def _save(request: HttpRequest, draft: Draft) -> HttpResponse:
    """Every button saves first, so that none loses what was typed."""
    user, action = signed_in(request), request.POST.get("action", "attach" if "remove" in request.POST else "save")
    form = DraftForm(draft, request.POST, request.FILES)
    answers = form.sound_answers()
    try:
        form.draft = drafts.save_draft(by=user, draft=draft, revision=form.cleaned_data.get("revision") or 0, **answers)
    except ValidationError as error:
        current = Draft.objects.filter(pk=draft.pk).first()
        if current is None:
            return _unsaved(request, Proposal.objects.filter(pk=draft.proposal_id).first())
        form.draft = current
        form.catch_up()
        return _page(request, form, refusal=error.messages, differences=list(form.differences()))

    _change_attachments(user, form, request.POST)
    if action == "copy" and not form.errors:
        _copy_paragraph(user, form)
    if form.errors:
        form.catch_up()
        return _page(request, form)
    if action == "submit":
        return _submit(request, form.draft)
    if action == "discard":
        return redirect("draft-discard", draft.proposal.key)
    messages.success(request, "The draft has been saved.")
    # A browser does not reload a page for a new fragment alone, so each save has an address of its own.
    return redirect(f"{draft.get_absolute_url()}?saved={form.draft.revision}{_PLACES.get(action, '')}")


def _change_attachments(user: User, form: DraftForm, data: QueryDict) -> None:
    try:
        for attachment in form.draft.attachments.all():
            if str(attachment.pk) == data.get("remove"):
                drafts.detach(by=user, draft=form.draft, attachment=attachment)
        if files := form.cleaned_data.get("uploads"):
            drafts.attach(by=user, draft=form.draft, files=[(file.name, file) for file in files])
    except ValidationError as error:
        form.add_error("uploads", error)


def _copy_paragraph(user: User, form: DraftForm) -> None:
    if not (number := form.cleaned_data["paragraph"]):
        form.add_error("paragraph", "Choose the paragraph to copy.")
        return
    try:
        form.draft = drafts.copy_paragraph(by=user, draft=form.draft, number=number)
    except ValidationError as error:
        form.add_error("paragraph", error)


def _submit(request: HttpRequest, draft: Draft) -> HttpResponse:
    proposal = draft.proposal
    if lacking := list(drafts.lacking(draft)):
        form = DraftForm(draft, request.POST)
        form.is_valid()
        form.catch_up()
        for name, cure in lacking:
            form.add_error(name, cure)
        return _page(request, form, is_incomplete=True)
    name = _submitting(proposal)
    try:
        offered(Case(proposal, request.user), name)
    except NotOfferedError as error:
        messages.error(request, f"The draft has been saved, but not submitted. {' '.join(error.messages)}")
        return redirect(draft)
    return redirect(reverse("step", args=[proposal.key, name]))


def _submitting(proposal: Proposal) -> str:
    return "submit-version" if proposal.published_at else "submit"


def _page(request: HttpRequest, form: DraftForm, **context: Any) -> HttpResponse:
    draft = form.draft
    context["may_submit"] = draft.proposal.state in table_of(draft.proposal.code)[_submitting(draft.proposal)].sources
    lacking = dict(drafts.lacking(draft))
    context |= {
        "form": form,
        "draft": draft,
        "proposal": draft.proposal,
        "drafting": drafting_in(draft),
        "lacking": lacking,
        "is_imported": imports_visible_to(request.user).filter(subject_id=draft.proposal_id).exists(),
        "returned": _last_return(signed_in(request), draft.proposal),
    }
    return render(request, "entries/draft.html", context)


def _last_return(user: User, proposal: Proposal) -> Event | None:
    """The Secretariat's return of the form, if that is what this draft is to answer."""
    kinds = _RETURNS if proposal.state == State.RETURNED else ("proposal.return-version", "proposal.start-version")
    event = events_visible_to(user).filter(subject_id=proposal.pk, kind__in=kinds).last()
    return event if event and event.kind in _RETURNS else None


def _unsaved(request: HttpRequest, proposal: Proposal | None) -> HttpResponse:
    """Hands back what was typed. It says the same of a draft that is gone as of one that is another's."""
    context = {"proposal": proposal, "typed": typed_into(request.POST)}
    return render(request, "entries/unsaved.html", context, status=404 if request.user.is_authenticated else 403)
