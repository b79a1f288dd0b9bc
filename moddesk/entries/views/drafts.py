from typing import Any

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import ValidationError
from django.http import Http404, HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_http_methods

from foundation.accounts.access import signed_in
from foundation.accounts.models import User
from foundation.events.models import Event
from foundation.pages import posted
from moddesk.entries.draft_form import DraftForm, StartForm, typed_into
from moddesk.entries.importing import imports_visible_to
from proposals.codes.fields import Prose
from proposals.codes.redlines import redline
from proposals.drafting.editor import Editor
from proposals.drafting.merging import Merged, both, giving_way, merge_draft
from proposals.procedure.actions import NotOfferedError, offered
from proposals.procedure.case import Case
from proposals.procedure.overlaps import overlaps_of_draft
from proposals.procedure.steps.intake import RECEIVE_EMAILED
from proposals.procedure.tables import table_of
from proposals.register import drafts
from proposals.register.drafting import drafting_in
from proposals.register.finding import find_draft
from proposals.register.history import events_visible_to
from proposals.register.models import Draft, Proposal
from proposals.register.states import State
from settlement.wording import listed

_RETURNS = ("proposal.return", "proposal.return-version")
_PLACES = {"check": "#drafting", "attach": "#attachments"}


@login_required
@require_http_methods(["GET", "HEAD", "POST"])
def new(request: HttpRequest) -> HttpResponse:
    form = StartForm(posted(request), initial={"code": request.GET.get("code")})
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
        return _page(request, DraftForm(draft), Editor.of(draft.base, draft.text))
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
    draft = find_draft(user, key)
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
    editor = Editor.posted(draft.base, request.POST).pressed(request.POST)
    data = request.POST.copy()
    data["text"] = editor.text
    if action == "both":
        _keep_both(data, draft)
    elif action == "theirs":
        _keep_theirs(data, draft)
    form = DraftForm(draft, data, request.FILES)
    answers, revision = form.sound_answers(), form.cleaned_data.get("revision") or 0
    try:
        merged = merge_draft(by=user, draft=draft, revision=revision, seen=form.seen_digests(), **answers)
    except ValidationError as error:
        if not Draft.objects.filter(pk=draft.pk).exists():
            return _unsaved(request, Proposal.objects.filter(pk=draft.proposal_id).first())
        return _page(request, form, editor, refusal=error.messages, status=400 if action == "autosave" else 200)
    other = merged.other if merged.other != user else "Someone, perhaps you on another tab,"
    if action == "autosave":
        return _autosaved(request, form, merged, other=other)

    form = form.caught_up(merged)
    form.is_valid()
    if (
        merged.joined
        or "text" in merged.theirs
        or action in ("both", "theirs")
        or editor.bench.version != merged.draft.base
    ):
        editor = Editor.of(merged.draft.base, form.data["text"])
    if merged.clashes:
        marked = [(label, redline(mine, theirs)) for label, mine, theirs in form.clashing(merged)]
        return _page(request, form, editor, other=other, clashes=merged.clashes, marked=marked, merged=merged)
    if merged.theirs:
        changed = listed([form.label_of(name) for name in merged.theirs])
        messages.info(request, f"{other} changed {changed} meanwhile. That is kept, and is shown below.")
    _change_attachments(user, form, request.POST)
    if form.errors or "do" in request.POST or (editor.query and action == "save"):
        return _page(request, form, editor)
    # Nobody submits a colleague's changes unseen.
    if action == "submit" and not merged.theirs:
        return _submit(request, form, editor)
    if action == "receive" and not merged.theirs:
        is_imported = _is_imported(request, draft.proposal)
        key = draft.proposal.key
        return redirect("original", key) if is_imported else redirect("step", key, RECEIVE_EMAILED)
    if action == "discard":
        return redirect("draft-discard", draft.proposal.key)
    messages.success(request, f"The draft has been saved{', but not submitted' if action == 'submit' else ''}.")
    # A browser does not reload a page for a new fragment alone, so each save has an address of its own.
    return redirect(f"{draft.get_absolute_url()}?saved={form.draft.revision}{_PLACES.get(action, '')}")


def _keep_both(data: QueryDict, draft: Draft) -> None:
    for name in data.getlist("clash"):
        if name == "text":
            data[name] = both(data.get(name, ""), draft.text, numbers=data.getlist("disputed"))
        elif isinstance(DraftForm.base_fields.get(name), Prose):
            data[name] = f"{data.get(name, '')}\n\n{getattr(draft, name)}"


def _keep_theirs(data: QueryDict, draft: Draft) -> None:
    """Of the legal drafting, only the paragraphs in dispute give way."""
    mine, disputed = data.get("text", ""), data.getlist("disputed")
    DraftForm(draft).copy_into(data, data.getlist("clash"))
    if disputed:
        data["text"] = giving_way(mine, draft.text, numbers=disputed)


def _autosaved(request: HttpRequest, form: DraftForm, merged: Merged, **context: Any) -> HttpResponse:
    form.note_saved(merged)
    context |= {
        "theirs": [form.label_of(name) for name in merged.theirs],
        "clashes": [label for label, *_ in form.clashing(merged)],
        "is_autosave": True,
    }
    return render(request, "entries/autosaved.html", context | _as_saved(request, form))


def _change_attachments(user: User, form: DraftForm, data: QueryDict) -> None:
    try:
        for attachment in form.draft.attachments.all():
            if str(attachment.pk) == data.get("remove"):
                drafts.detach(by=user, draft=form.draft, attachment=attachment)
        if files := form.cleaned_data.get("uploads"):
            drafts.attach(by=user, draft=form.draft, files=[(file.name, file) for file in files])
    except ValidationError as error:
        form.add_error("uploads", error)


def _submit(request: HttpRequest, form: DraftForm, editor: Editor) -> HttpResponse:
    draft, proposal = form.draft, form.draft.proposal
    if lacking := list(drafts.lacking(draft)):
        for name, cure in lacking:
            form.add_error(name, cure)
        return _page(request, form, editor, is_incomplete=True)
    name = _submitting(proposal)
    try:
        offered(Case(proposal, request.user), name)
    except NotOfferedError as error:
        messages.error(request, f"The draft has been saved, but not submitted. {' '.join(error.messages)}")
        return redirect(draft)
    return redirect(reverse("step", args=[proposal.key, name]))


def _submitting(proposal: Proposal) -> str:
    return "submit-version" if proposal.published_at else "submit"


def _page(request: HttpRequest, form: DraftForm, editor: Editor, *, status: int = 200, **context: Any) -> HttpResponse:
    proposal = form.draft.proposal
    context |= {
        "editor": editor,
        "may_submit": proposal.state in table_of(proposal.code)[_submitting(proposal)].sources,
        "may_receive": table_of(proposal.code)[RECEIVE_EMAILED].is_offered(Case(proposal, request.user)),
        "is_imported": _is_imported(request, proposal),
        "returned": _last_return(signed_in(request), proposal),
    }
    return render(request, "entries/draft.html", context | _as_saved(request, form), status=status)


def _is_imported(request: HttpRequest, proposal: Proposal) -> bool:
    return imports_visible_to(request.user).filter(subject_id=proposal.pk).exists()


def _as_saved(request: HttpRequest, form: DraftForm) -> dict[str, Any]:
    """What each save refreshes."""
    draft = form.draft
    return {
        "form": form,
        "draft": draft,
        "proposal": draft.proposal,
        "drafting": drafting_in(draft),
        "lacking": dict(drafts.lacking(draft)),
        "overlaps": overlaps_of_draft(draft, request.user),
    }


def _last_return(user: User, proposal: Proposal) -> Event | None:
    """The Secretariat's return of the form, if that is what this draft is to answer."""
    kinds = _RETURNS if proposal.state == State.RETURNED else ("proposal.return-version", "proposal.start-version")
    event = events_visible_to(user).filter(subject_id=proposal.pk, kind__in=kinds).last()
    return event if event and event.kind in _RETURNS else None


def _unsaved(request: HttpRequest, proposal: Proposal | None) -> HttpResponse:
    """Hands back what was typed. It says the same of a draft that is gone as of one that is another's."""
    typed = typed_into(request.POST.dict() | {"text": Editor.posted(None, request.POST).text})
    context = {"proposal": proposal, "typed": typed}
    return render(request, "entries/unsaved.html", context, status=404 if request.user.is_authenticated else 403)
