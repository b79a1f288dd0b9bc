"""The pages of a study that was published with a run."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from simulations.downloads import as_csv
from simulations.evidence.studies import PublishedStudy
from simulations.results.mounting import Page
from simulations.runs.showing import Showing
from simulations.studies.pages import context_of
from simulations.studies.presenting import Presentation


@require_safe
def study(request: HttpRequest, showing: Showing, position: int) -> HttpResponse:
    published = _study(showing, position)
    context = context_of(request, published.findings_for(showing), showing) | {"study": published}
    return render(request, "evidence/study.html", {**showing.extra, **context})


@require_safe
def download(request: HttpRequest, showing: Showing, position: int, table: str) -> HttpResponse:
    published = _study(showing, position)
    frame = Presentation(published.findings_for(showing)).table(table)
    if frame is None:
        raise Http404
    return as_csv(frame, showing.file_name(f"{published.title} {table}"))


def _study(showing: Showing, position: int) -> PublishedStudy:
    studies: list[PublishedStudy] = showing.extra["studies"]
    if not 1 <= position <= len(studies):
        raise Http404
    return studies[position - 1]


PAGES = [
    Page("studies/<int:position>/", study, "study"),
    Page("studies/<int:position>/<slug:table>.csv", download, "study-download"),
]
