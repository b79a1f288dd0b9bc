"""What the editor's script asks for as someone types. It reads only the Code, which is public, and stores nothing."""

from uuid import UUID

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_POST

from foundation.accounts.access import signed_in
from moddesk.workbench.editor import Editor
from proposals.codes.fields import MOST_DRAFTING
from proposals.codes.models import Code, CodeVersion
from proposals.drafting import completion
from settlement import RuleBook

_MOST_CONTEXT = 500


@require_POST
def check(request: HttpRequest) -> HttpResponse:
    """The editor as it would be after any button that was pressed, with its findings and preview."""
    editor = Editor.posted(_version(request), request.POST).pressed(request.POST)
    return render(request, "workbench/editor.html", {"editor": editor})


@require_POST
def complete(request: HttpRequest) -> HttpResponse:
    version = _version(request)
    draft = RuleBook.parse(Editor.posted(version, request.POST).text[:MOST_DRAFTING])
    offer = completion.in_prose if request.POST.get("kind") == "prose" else completion.in_formula
    completions = offer(version, draft, request.POST.get("before", "")[-_MOST_CONTEXT:]) if version else []
    return render(request, "workbench/completions.html", {"completions": completions})


def _version(request: HttpRequest) -> CodeVersion | None:
    versions = CodeVersion.objects.filter(code__in=Code.objects.visible_to(signed_in(request))).select_related("code")
    try:
        return get_object_or_404(versions, pk=UUID(request.POST["base"])) if request.POST.get("base") else None
    except ValueError:
        raise Http404 from None
