from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from moddesk.manual import searching
from moddesk.manual.addresses import CONTENTS
from moddesk.manual.pages import page_at, served


@require_safe
def contents(request: HttpRequest) -> HttpResponse:
    return render(request, "manual/page.html", {"page": page_at(CONTENTS), "is_contents": True})


@require_safe
def page(request: HttpRequest, path: str) -> HttpResponse:
    if f"{path}.md" not in served():
        raise Http404
    return render(request, "manual/page.html", {"page": page_at(f"{path}.md")})


@require_safe
def search(request: HttpRequest) -> HttpResponse:
    query = request.GET.get("q", "").strip()
    return render(request, "manual/search.html", {"query": query, "matches": searching.search(query)})
