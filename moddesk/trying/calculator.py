"""The calculator's page. All of a case is in its address."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from moddesk.trying.charts import sweep
from moddesk.trying.forms import CaseForm
from moddesk.trying.showing import answer
from moddesk.trying.trials import trial_of
from settlement import limits
from settlement.trying.questions import BeyondError
from settlement.trying.sheets import Deadline, Sheet


@require_safe
def page(request: HttpRequest, key: str) -> HttpResponse:
    trial = trial_of(request, key)
    context: dict[str, Any] = {"trial": trial}
    if trial.drafting.can_run:
        form = CaseForm(trial.rules, request.GET)
        context |= {"form": form, "obstacle": form.obstacle, "case_query": request.GET.urlencode()}
        if form.is_valid() and form.case and not form.is_untouched:
            context |= _worked_out(Sheet(form.case, form.values(), Deadline(limits.CALCULATOR_SECONDS)), form)
    return render(request, "trying/calculator.html", context)


def _worked_out(sheet: Sheet, form: CaseForm) -> dict[str, Any]:
    try:
        shown = answer(sheet)
    except BeyondError as error:
        return {"obstacle": str(error)}
    varied = form.varied()
    try:
        return {"answer": shown, "chart": varied and sweep(sheet, *varied)}
    except BeyondError as error:
        return {"answer": shown, "no_chart": str(error)}
