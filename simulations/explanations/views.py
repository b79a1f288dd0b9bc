"""One figure opened up, and a difference followed to its inputs."""

from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.cache import add_never_cache_headers
from django.utils.html import format_html_join
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from foundation.jobs.child import Message, RefusalError
from proposals.codes.typesetting import terms, typeset
from simulations.explanations import desks
from simulations.explanations.addresses import Trail, largest_change
from simulations.progress import reload
from simulations.results.mounting import Page
from simulations.results.naming import EXPLAIN, FOLLOW, PREPARE
from simulations.runs.showing import Showing

# A question that takes longer than this gets a page that waits for it.
PATIENCE_SECONDS = 2.0
# That page asks again and again, and gives up sooner each time, so that its bar moves.
_POLLS_IN_THAT_TIME = 4

_ALGEBRA = ("name", "text", "condition", "working")


@require_safe
def figure(request: HttpRequest, showing: Showing) -> HttpResponse:
    return _page(request, showing, follow=False)


@require_safe
def chain(request: HttpRequest, showing: Showing) -> HttpResponse:
    return _page(request, showing, follow=True)


@require_safe
@never_cache
def prepare(request: HttpRequest, showing: Showing) -> HttpResponse:
    """A browser fetches this once it has shown a large result, so that the run is worked out while that is read."""
    if showing.recipe is None:
        raise Http404
    if largest := largest_change(showing):
        desks.prepare(showing, largest)
    return HttpResponse(status=204)


def _page(request: HttpRequest, showing: Showing, *, follow: bool) -> HttpResponse:
    if showing.recipe is None:
        raise Http404
    if "variable" not in request.GET:
        largest = largest_change(showing)
        return redirect(Trail(showing).url(largest, follow=follow) if largest else showing.address)
    address = {name: str(request.GET[name]) for name in request.GET if name not in ("from", "page")}
    trail, page = Trail.from_query(showing, request.GET), request.GET.get("page", "")
    crumbs = [_crumb(each, trail) for each in trail.figures]
    context = {**showing.extra, "showing": showing, "crumbs": crumbs}
    number = int(page) if page.isdecimal() and len(page) < 9 else 1
    is_poll = "HX-Request" in request.headers
    seconds = PATIENCE_SECONDS / _POLLS_IN_THAT_TIME if is_poll else PATIENCE_SECONDS
    try:
        answer = desks.ask(showing, address, follow=follow, page=number, seconds=seconds)
    except RefusalError as refusal:
        if is_poll:
            return reload()
        status = 404 if refusal.cures.get("is_unknown") else 200
        return render(request, "explanations/refused.html", context | {"refusal": str(refusal)}, status=status)
    if answer is None:
        context["progress"] = desks.progress_of(showing)
        response = render(request, "explanations/waiting.html", context, status=202)
        add_never_cache_headers(response)
        return response
    if is_poll:
        return reload()
    if follow:
        return render(request, "explanations/chain.html", context | _chain(answer, trail))
    return render(request, "explanations/figure.html", context | _figure(answer, trail))


def _figure(answer: Message, trail: Trail) -> dict[str, Any]:
    own, members = answer["address"], answer["members"] or {"page": 1, "pages": 1}
    return {
        "figure": _shown(answer, trail.then(own)),
        "follow_url": trail.url(own, follow=True),
        "previous_url": members["page"] > 1 and trail.url(own, page=members["page"] - 1),
        "next_url": members["page"] < members["pages"] and trail.url(own, page=members["page"] + 1),
    }


def _chain(answer: Message, trail: Trail) -> dict[str, Any]:
    steps = []
    for step in answer["steps"]:
        trail = trail.then(step["address"])
        steps.append(_shown(step, trail))
    return {"steps": steps, "inputs": _shown(answer["inputs"], trail), "is_complete": answer["is_complete"]}


def _shown(part: Any, trail: Trail) -> Any:
    """An answer with a `url` beside each address, and its algebra typeset."""
    if isinstance(part, list):
        return [_shown(each, trail) for each in part]
    if not isinstance(part, dict):
        return part
    shown = {name: _shown(value, trail) for name, value in part.items()}
    for name in filter(part.__contains__, _ALGEBRA):
        value = part[name]
        shown[f"typeset_{name}"] = list(map(typeset, value)) if isinstance(value, list) else typeset(value)
    if "lead" in part:
        # It is a sentence, in which "in" and a hyphen are no algebra.
        words = ((typeset(each) if "[" in each else each,) for each in terms(part["lead"]))
        shown["typeset_lead"] = format_html_join("", "{}", words)
    return shown | {"url": trail.url(part["address"]) if part.get("address") else ""}


def _crumb(address: Any, trail: Trail) -> dict[str, str]:
    name = f"span {address['variable']}" if address.get("role") == "span" else address["variable"]
    kind = "A term of " if address.get("term") else "The start of " if address.get("role") == "start" else ""
    return {"kind": kind, "name": typeset(name), "url": trail.url(address)}


PAGES = [
    Page(EXPLAIN, figure, "explain"),
    Page(FOLLOW, chain, "explain-follow"),
    Page(PREPARE, prepare, "explain-prepare"),
]
