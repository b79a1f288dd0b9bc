"""What a study's own page shares with its page under evidence."""

from dataclasses import replace
from typing import Any

from django.core.paginator import Paginator
from django.http import Http404, HttpRequest

from settlement.studies.findings import Findings
from simulations.runs.showing import Showing
from simulations.studies.presenting import Presentation

_ROWS_ON_A_PAGE = 200


def context_of(request: HttpRequest, findings: Findings, showing: Showing) -> dict[str, Any]:
    """The findings hold only what the reader may see, by name. The address may choose a participant or jurisdiction."""
    shown = Presentation(findings, own=frozenset(map(showing.name_of, showing.own)), is_partial=not showing.is_whole)
    if noun := next((each for each in shown.shares if each in request.GET), None):
        chosen = next((share for share in shown.shares[noun] if share["name"] == request.GET[noun]), None)
        if chosen is None:
            raise Http404
        shown = replace(shown, chosen=chosen)
    return {
        "showing": showing,
        "shown": shown,
        "caveats": [each for each in findings["details"]["caveats"] if each[0] not in showing.findings.caveats],
        "page": Paginator(shown.rows, _ROWS_ON_A_PAGE).get_page(request.GET.get("page")),
    }
