"""What datasets hold: their coverage, their quality and their series."""

from datetime import date
from uuid import UUID

import polars as pl
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils.text import slugify
from django.views.decorators.http import require_safe

from foundation.jobs.files import DamagedFileError
from foundation.pages import damaged
from proposals.register.models import Proposal
from settlement.data.review.quality import CHECKS
from simulations.datasets.charts import MOST_POINTS, Selection, entities_of
from simulations.datasets.coverage import coverage_of, stretches_of
from simulations.datasets.forms import SeriesForm
from simulations.datasets.models import Dataset, Revision
from simulations.datasets.understanding import shown
from simulations.datasets.views.answers import review_page
from simulations.datasets.views.finding import page_of, revision_for
from simulations.downloads import as_csv
from simulations.progress import reload_if_ended


@require_safe
def datasets(request: HttpRequest) -> HttpResponse:
    visible = Dataset.objects.visible_to(request.user).for_listing()
    return render(request, "datasets/list.html", {"page": Paginator(visible, 50).get_page(request.GET.get("page"))})


@require_safe
def dataset(request: HttpRequest, key: UUID, number: int | None = None) -> HttpResponse:
    revision = revision_for(request, key, number)
    if not revision.number:
        return review_page(request, revision)
    if reload := reload_if_ended(request, revision.job):
        return reload
    found = {check: [doubt for doubt in revision.doubts if doubt["check"] == check] for check in CHECKS}
    return page_of(
        request,
        "dataset",
        revision,
        coverage=coverage_of(list(revision.series.all())),
        doubts=[(check, CHECKS[check], doubts) for check, doubts in found.items() if doubts],
        clean=[check.partition(",")[0].lower() for check, doubts in found.items() if not doubts],
        proposals=Proposal.objects.visible_to(request.user).filter(versions__base__isnull=False).distinct(),
        **_to_review(revision),
    )


@require_safe
def coverage(request: HttpRequest, key: UUID, number: int) -> HttpResponse:
    revision = revision_for(request, key, number)
    rows = [
        (series.variable, each.first, each.last, each.values, each.is_full if series.is_dense else None)
        for series in revision.series.all()
        for each in stretches_of(series)
    ]
    schema = {"variable": str, "first_day": date, "last_day": date, "values": int, "complete": bool}
    return as_csv(pl.DataFrame(rows, schema, orient="row"), _file_name(revision, "coverage"))


@require_safe
def series(request: HttpRequest, key: UUID, number: int, position: int) -> HttpResponse:
    revision = revision_for(request, key, number)
    series = get_object_or_404(revision.series, position=position)
    try:
        form = SeriesForm(request.GET, series=series, entities=entities_of(series))
        if not form.is_valid():
            return page_of(request, "series", revision, series=series, form=form)
        selection = Selection(series, **form.cleaned_data)
        if "download" in request.GET:
            frame = selection.daily if selection.is_daily and not selection.is_one_line else selection.values
            return as_csv(frame, _file_name(revision, f"{series.variable.partition('[')[0]} {selection.entity}"))
        frame = selection.daily if selection.is_daily else selection.values
        drawn = {"selection": selection, "chart": selection.chart}
    except DamagedFileError:
        return damaged(request, "this table", back=revision.dataset.get_absolute_url())
    rows = [[shown(cell) for cell in row] for row in frame.head(MOST_POINTS).rows()]
    table = {"columns": frame.columns, "rows": rows, "more": frame.height - len(rows)}
    return page_of(request, "series", revision, series=series, form=form, table=table, **drawn)


def _to_review(revision: Revision) -> dict[str, object]:
    """What most needs a second look."""
    groups, covered = revision.groups, {answers.shape for answers in revision.answers.shapes if answers.cover}
    unused = (column["name"] for group in groups for column in group["columns"] if column["use"] == "unknown")
    # Nearly every file's decimal point is assumed, and saying so here would hide the assumptions about time.
    conventions = (each for group in groups for each in group["conventions"] if each["answer"] != "decimal_mark")
    assumed = (each["label"] for each in conventions if each["basis"] == "assumed")
    return {
        "unused": list(dict.fromkeys(unused)),
        "assumed": list(dict.fromkeys(assumed)),
        "uncovered": [group["sources"][0] for group in groups if group["lists"] and group["shape"] not in covered],
        "recalled": [group["sources"][0] for group in groups if group["shape"] in revision.recalled],
    }


def _file_name(revision: Revision, what: str) -> str:
    return slugify(f"{str(revision)[:80]} {what[:80]} {'made-up data' if revision.is_made_up else ''}")
