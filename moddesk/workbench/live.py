"""What the editor's script asks for as someone types. It reads only what is public, and stores nothing."""

from typing import TypeVar
from uuid import UUID

from django.db.models import Model, QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_POST

from foundation.accounts.access import signed_in
from proposals.codes.fields import MOST_DRAFTING
from proposals.codes.models import Code, CodeVersion
from proposals.drafting import completion
from proposals.drafting.alterations import Alterations
from proposals.drafting.editor import Editor
from proposals.register.models import Proposal, Version
from settlement import RuleBook

_MOST_CONTEXT = 500
_Row = TypeVar("_Row", bound=Model)


@require_POST
def check(request: HttpRequest) -> HttpResponse:
    """The editor as it would be after any button that was pressed, with its findings and preview."""
    editor = Editor.posted(_version(request), request.POST).pressed(request.POST)
    altered = _named(
        request, "altering", Version.objects.filter(proposal__in=Proposal.objects.visible_to(request.user))
    )
    alterations = Alterations(altered, editor.text, editor.bench.version) if altered else None
    return render(request, "workbench/checked.html", {"editor": editor, "alterations": alterations})


@require_POST
def complete(request: HttpRequest) -> HttpResponse:
    version = _version(request)
    draft = RuleBook.parse(Editor.posted(version, request.POST).text[:MOST_DRAFTING])
    offer = completion.in_prose if request.POST.get("kind") == "prose" else completion.in_formula
    completions = offer(version, draft, request.POST.get("before", "")[-_MOST_CONTEXT:]) if version else []
    return render(request, "workbench/completions.html", {"completions": completions})


def _version(request: HttpRequest) -> CodeVersion | None:
    versions = CodeVersion.objects.filter(code__in=Code.objects.visible_to(signed_in(request))).select_related("code")
    return _named(request, "base", versions)


def _named(request: HttpRequest, name: str, among: QuerySet[_Row]) -> _Row | None:
    try:
        return get_object_or_404(among, pk=UUID(request.POST[name])) if request.POST.get(name) else None
    except ValueError:
        raise Http404 from None
