"""The page that says what a proposal needs and where that is to be had, and its template."""

import io
from typing import Any

from django import forms
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponseBase
from django.shortcuts import render
from django.utils.text import slugify
from django.views.decorators.http import require_http_methods

from foundation.accounts.access import signed_in
from foundation.pages import as_download
from proposals.codes.fields import Day
from proposals.register.finding import find_proposal
from settlement import SettlementError
from settlement.engine.template import Prefill
from simulations.runs.fields import NamesField
from simulations.runs.forms import ALONGSIDE, RunForm, choices_in
from simulations.runs.needs import needs_of

_MOST_DAYS = 731
_SHOWN = ("drafting", "against", "code", *ALONGSIDE, "datasets", "csrfmiddlewaretoken", "check", "template")


class TemplateForm(forms.Form):
    unit = NamesField(label="Generator Units", help_text="One on each line.")
    cmu = NamesField(label="Capacity Market Units", help_text="One on each line.")
    first_day = Day(required=False)
    last_day = Day(required=False)

    prefix = "rows"

    def clean(self) -> None:
        first, last = self.cleaned_data.get("first_day"), self.cleaned_data.get("last_day")
        if not self.errors and (first or last) and not (first and last and 0 <= (last - first).days < _MOST_DAYS):
            self.add_error("last_day", "Give a first day and a last day, in order and within two years, or neither.")

    @property
    def prefill(self) -> Prefill:
        given = self.cleaned_data
        days = (given["first_day"], given["last_day"]) if given["first_day"] else None
        return Prefill(names={key: given[key] for key in ("unit", "cmu")}, days=days)


@login_required
@require_http_methods(["GET", "HEAD", "POST"])
def needs(request: HttpRequest, key: str) -> HttpResponseBase:
    """A post changes nothing. It carries the run's form, which is too long for an address."""
    proposal, user = find_proposal(request.user, key), signed_in(request)
    form = RunForm(request.POST or None, reader=user, proposal=proposal, initial=choices_in(request.GET, user))
    found, rows = needs_of(form.preview(), user), TemplateForm(request.POST or None)
    if found.plan and "template" in request.POST and rows.is_valid():
        try:
            workbook = found.plan.template(rows.prefill, with_statement=request.POST["template"] == "statement")
            return as_download(io.BytesIO(workbook), f"{slugify(str(proposal))[:60]}-template.xlsx")
        except SettlementError as error:
            rows.add_error(None, str(error))
    context: dict[str, Any] = {
        "sparing": found.plan.sparing() if found.plan and found.lacking else None,
        "carried": [
            (name, value)
            for name, value in request.POST.items()
            if value and name not in _SHOWN and not name.startswith(("rows-", "constant:"))
        ],
    }
    return render(
        request, "runs/gathering.html", context | {"proposal": proposal, "form": form, "needs": found, "rows": rows}
    )
