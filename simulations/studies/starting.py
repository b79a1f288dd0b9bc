"""The page that starts a study."""

from dataclasses import asdict
from datetime import timedelta
from typing import Any
from uuid import UUID

from django.contrib.auth.decorators import login_required
from django.core.exceptions import ValidationError
from django.forms import Form
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_http_methods

from foundation.accounts.access import signed_in
from foundation.pages import posted
from settlement import limits
from settlement.calendar import PERIOD, day_of, midnight, to_utc
from settlement.scenarios.lines import as_typed
from settlement.studies.chance import DISTRIBUTIONS
from settlement.studies.designs import Axis, Design, Drawn, Draws, Sweep
from settlement.studies.numbers import DesignError
from settlement.studies.parameters import Number, Window
from simulations.datasets.names import names_in
from simulations.progress import reload_if_ended
from simulations.runs.models import Run
from simulations.studies.actions import start_study
from simulations.studies.forms import NUMBER, AxisForm, CountForm, DrawnForm, OutagesForm, field_for
from simulations.studies.models import Study, setting_of


@login_required
@require_http_methods(["GET", "HEAD", "POST"])
def new(request: HttpRequest, key: UUID, *, is_drawn: bool = False) -> HttpResponse:
    run = get_object_or_404(Run.objects.visible_to(request.user), pk=key)
    if reload := reload_if_ended(request, run.job):
        return reload
    if run.job.has_failed:
        return redirect(run)
    if not run.job.is_done:
        return render(request, "studies/awaiting.html", {"run": run})
    return _form_page(request, run, is_drawn=is_drawn, earlier=None)


@login_required
@require_http_methods(["GET", "HEAD", "POST"])
def again(request: HttpRequest, key: UUID) -> HttpResponse:
    study = get_object_or_404(Study.objects.visible_to(request.user), pk=key)
    return _form_page(request, study.run, is_drawn=study.is_drawn, earlier=study.design)


def _form_page(request: HttpRequest, run: Run, *, is_drawn: bool, earlier: Design | None) -> HttpResponse:
    data, setting = posted(request), setting_of(run)
    pieces = earlier.axes if isinstance(earlier, Sweep) else earlier.drawn if isinstance(earlier, Draws) else ()
    initials = dict(enumerate(map(_choices_of, pieces)))
    kind, most = (DrawnForm, limits.DRAWN_PARAMETERS) if is_drawn else (AxisForm, 2)
    parts = [kind(data, setting=setting, prefix=f"p{n + 1}", initial=initials.get(n)) for n in range(most)]
    drawn = earlier if isinstance(earlier, Draws) else None
    times = _for_form(asdict(drawn.outages)) if drawn and drawn.outages else _times_of(run)
    outages = OutagesForm(data, setting=setting, prefix="outages", initial=times)
    count = CountForm(data, initial={"count": drawn.count, "seed": drawn.seed} if drawn else None)
    every: list[Form] = [*parts, outages, count] if is_drawn else [*parts]
    refusal = ""
    if all(form.is_valid() for form in every):
        chosen = tuple(part.piece for part in parts if part.piece)
        try:
            design = Draws(**count.cleaned_data, drawn=chosen, outages=outages.piece) if is_drawn else Sweep(chosen)
            return redirect(start_study(by=signed_in(request), run=run, design=design))
        except DesignError as error:
            refusal = str(error)
        except ValidationError as error:
            refusal = str(error.message)
    context = {"run": run, "is_drawn": is_drawn, "forms": every, "parts": parts, "outages": outages, "count": count}
    context |= {"refusal": refusal, "most_points": limits.SWEEP_POINTS, "names": names_in(run.revisions)}
    return render(request, "studies/new.html", context)


def _times_of(run: Run) -> dict[str, Any]:
    """The time that the run reports, as nearly as its totals show it."""
    outcome = run.result.headline
    periods = outcome.table("periods")
    frame = outcome.table("over-time") if periods is None else periods
    if frame is None or frame.is_empty():
        return {}
    first, last = (to_utc(frame.to_series().sort()[place]) for place in (0, -1))
    end = (
        last + PERIOD if periods is not None or outcome.time == "period" else midnight(day_of(last) + timedelta(days=1))
    )
    return _for_form({"start": first, "end": end})


def _choices_of(piece: Axis | Drawn) -> dict[str, Any]:
    parameter = piece.parameter
    choices = asdict(parameter)
    choices["what"] = f"{NUMBER}{parameter.position}" if isinstance(parameter, Number) else parameter.variable
    if isinstance(parameter, Window):
        to = ("no", "yes")[parameter.to] if isinstance(parameter.to, bool) else parameter.to
        choices |= {"how": "window", "opens": choices.pop("start"), "to": to}
    if isinstance(piece, Axis):
        return _for_form(choices | {"low": piece.low, "high": piece.high, "step": piece.step})
    shape, numbers = piece.distribution.shape, piece.distribution.numbers
    return _for_form(choices | {"shape": shape} | dict(zip(map(field_for, DISTRIBUTIONS[shape]), numbers, strict=True)))


def _for_form(choices: dict[str, Any]) -> dict[str, Any]:
    times = {name: as_typed(choices[name]) for name in ("start", "end", "opens") if choices.get(name)}
    return choices | times | {"units": "\n".join(choices.get("units", ()))}
