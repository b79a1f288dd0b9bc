"""One list of result pages, served under each address at which a result can be found.

A page's view is `view(request, showing, **parameters)`. It links to another with `showing.url(route)`. Add yours to
`moddesk/site/result_pages.py`, and it is served for runs and for evidence.
"""

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from django.http import HttpRequest
from django.http.response import HttpResponseBase
from django.urls import URLPattern, path

from simulations.runs.showing import Showing

View = Callable[..., HttpResponseBase]
Finder = Callable[[HttpRequest, Any], Showing | HttpResponseBase]


class Page(NamedTuple):
    route: str
    view: View
    name: str


def mount(pages: Iterable[Page], *, under: str, name: str, find: Finder) -> list[URLPattern]:
    """The pages under a route that has a `key`, such as `runs/<uuid:key>/`. One called `download` is `NAME-download`.

    `find(request, key)` gives what this reader is shown, or a response to send in its place, or raises `Http404`.
    """
    return [path(under + page.route, _served(page.view, find), name=f"{name}-{page.name}".strip("-")) for page in pages]


def _served(view: View, find: Finder) -> View:
    def serve(request: HttpRequest, key: Any, **parameters: Any) -> HttpResponseBase:
        found = find(request, key)
        return view(request, found, **parameters) if isinstance(found, Showing) else found

    return serve
