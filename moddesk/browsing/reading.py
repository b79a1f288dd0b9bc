"""The pages on which anyone reads a Code."""

import mimetypes
from collections.abc import Collection
from typing import Any

from django.core.paginator import Paginator
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils import timezone
from django.utils.http import content_disposition_header
from django.views.decorators.http import require_safe

from foundation.accounts.access import has_role
from foundation.accounts.models import Role
from foundation.jobs.files import DamagedFileError, open_stored
from foundation.pages import as_download
from moddesk.browsing.changes import entries_for, history_of
from moddesk.browsing.vantage import Vantage, vantage_of
from proposals.codes.actions import why_not_call_off
from proposals.codes.checking import Fault
from proposals.codes.editions import Chapter, Edition, chapter_of, edition_of
from proposals.codes.finding import find_code
from proposals.codes.models import Code, Picture
from proposals.procedure.overlaps import open_paragraphs

# A Code of more paragraphs than this opens on its chapters.
MOST_SHOWN_WHOLE = 60


def show(request: HttpRequest, template: str, context: dict[str, Any], *, status: int = 200) -> HttpResponse:
    context = {"may_edit": has_role(request.user, Role.SECRETARIAT)} | context
    return render(request, f"codes/{template}.html", context, status=status)


@require_safe
def codes(request: HttpRequest) -> HttpResponse:
    return show(request, "list", {"vantages": [_now(each) for each in Code.objects.visible_to(request.user)]})


@require_safe
def code(request: HttpRequest, slug: str, number: int | None = None) -> HttpResponse:
    vantage = vantage_of(request, find_code(request.user, slug), number)
    edition = _edition(vantage)
    is_whole = len(edition.paragraphs) <= MOST_SHOWN_WHOLE
    context: dict[str, Any] = {"is_whole": is_whole, "faults": edition.faults, "equations": edition.equations}
    context["parts"] = _parts(request, vantage, edition.chapters.values()) if is_whole else []
    if vantage.version and vantage.is_pinned:
        [context["entry"]] = entries_for([vantage.version], request.user)
        context["can_call_off"] = not why_not_call_off(vantage.version)
    return _show_text(request, "code", vantage, context)


@require_safe
def chapter(request: HttpRequest, slug: str, name: str) -> HttpResponse:
    vantage = vantage_of(request, find_code(request.user, slug))
    edition = _edition(vantage)
    chapter = edition.chapters.get(name)
    if not chapter and name not in map(chapter_of, vantage.code.paragraphs.values_list("number", flat=True)):
        raise Http404
    context = {
        "chapter": chapter,
        "name": name,
        "parts": _parts(request, vantage, [chapter] if chapter else []),
        "faults": _faults(edition, {each.number for each in chapter.paragraphs} if chapter else ()),
        "equations": [each for each in edition.equations if chapter_of(each.paragraph) == name],
    }
    return _show_text(request, "chapter", vantage, context | _neighbours(edition.chapters, name))


@require_safe
def paragraph(request: HttpRequest, slug: str, number: str) -> HttpResponse:
    vantage = vantage_of(request, find_code(request.user, slug))
    paragraph = get_object_or_404(vantage.code.paragraphs, number=number)
    edition, history = _edition(vantage), history_of(paragraph, request.user)
    text, past = edition.paragraphs.get(number), [each for each in reversed(history) if not each.entry.is_to_come]
    context = {
        "paragraph": paragraph,
        "text": text,
        "is_as_today": bool(text and past and text.text.strip() == past[0].new),
        "chapter": edition.chapters.get(chapter_of(number)),
        "faults": _faults(edition, [number]),
        "past": past,
        "coming": [each for each in history if each.entry.is_to_come],
        "touching": open_paragraphs(vantage.code, request.user).get(number, []),
    }
    return _show_text(request, "paragraph", vantage, context | _neighbours(edition.paragraphs, number))


@require_safe
def equations(request: HttpRequest, slug: str) -> HttpResponse:
    vantage = vantage_of(request, find_code(request.user, slug))
    page = Paginator(_edition(vantage).equations, 100).get_page(request.GET.get("page"))
    return _show_text(request, "equations", vantage, {"page": page})


@require_safe
def picture(request: HttpRequest, name: str) -> FileResponse:
    picture = get_object_or_404(Picture.objects.visible_to(request.user), name=name)
    try:
        content = open_stored(picture.file)
    except DamagedFileError:
        raise Http404 from None
    if picture.type:
        # A page still shows it. At its own address it is saved, since a browser would open an SVG as a page.
        name = f"picture{mimetypes.guess_extension(picture.type)}"
        return FileResponse(content, as_attachment=True, filename=name, content_type=picture.type)
    is_enhanced = content.read(44).endswith(b" EMF")
    content.seek(0)
    return as_download(content, "picture.emf" if is_enhanced else "picture.wmf")


@require_safe
def download(request: HttpRequest, slug: str) -> HttpResponse:
    vantage = vantage_of(request, find_code(request.user, slug))
    if vantage.version is None:
        return show(
            request, "code", {"code": vantage.code, "vantage": vantage}, status=400 if vantage.form.errors else 404
        )
    name = f"{slug}-version-{vantage.version.number}{'-annulled' if vantage.standing == 'annulled' else ''}.md"
    return as_markdown(vantage.version.book.text, name)


def as_markdown(text: str, name: str) -> HttpResponse:
    response = HttpResponse(text, content_type="text/markdown; charset=utf-8")
    response["Content-Disposition"] = str(content_disposition_header(True, name))
    return response


@require_safe
def versions(request: HttpRequest, slug: str) -> HttpResponse:
    vantage = vantage_of(request, find_code(request.user, slug))
    page = Paginator(vantage.code.versions.select_related("annulment").reverse(), 50).get_page(request.GET.get("page"))
    context = {
        "page": page,
        "entries": entries_for(page, request.user),
        "current": _now(vantage.code).version,
        "standing_changes": {each.change_id for each in vantage.timeline},
    }
    return show(request, "versions", {"code": vantage.code, "vantage": vantage} | context)


def _now(code: Code) -> Vantage:
    return Vantage(code, code.in_force(timezone.now()))


def _edition(vantage: Vantage) -> Edition:
    return edition_of(vantage.version) if vantage.version else Edition({}, {}, [])


def _show_text(request: HttpRequest, template: str, vantage: Vantage, context: dict[str, Any]) -> HttpResponse:
    context |= {"code": vantage.code, "vantage": vantage, "edition": _edition(vantage)}
    return show(request, template, context, status=400 if vantage.form.errors else 200)


def _parts(request: HttpRequest, vantage: Vantage, chapters: Collection[Chapter]) -> list[tuple[Chapter, Any]]:
    """Each chapter's paragraphs, with how many open proposals touch each."""
    touching = open_paragraphs(vantage.code, request.user)
    return [(part, [(each, len(touching.get(each.number, ()))) for each in part.paragraphs]) for part in chapters]


def _faults(edition: Edition, numbers: Collection[str]) -> list[Fault]:
    return [each for each in edition.faults if each.finding.paragraph in numbers]


def _neighbours(items: dict[str, Any], key: str) -> dict[str, Any]:
    if key not in items:
        return {}
    place, padded = list(items).index(key), [None, *items.values(), None]
    return {"previous": padded[place], "following": padded[place + 2]}
