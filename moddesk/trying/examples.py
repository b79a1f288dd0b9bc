"""The pages that save a case as a draft's worked example, and that remove one."""

from typing import Any

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.exceptions import ValidationError
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_http_methods

from foundation.accounts.access import signed_in
from moddesk.trying.fields import ValueField, label_of
from moddesk.trying.forms import CaseForm, query_of_example
from moddesk.trying.showing import inputs_of
from moddesk.trying.trials import Trial, trial_of
from proposals.register.examples import remove_example, save_example
from proposals.register.finding import find_draft
from proposals.register.models import Draft
from proposals.register.validators import MOST_EXAMPLE_NAME
from settlement import limits
from settlement.engine.geography import Missing
from settlement.engine.sentences import in_words
from settlement.trying.examples import CLAIM, VERDICTS, Example, expectable, restored, verdict_in_words
from settlement.trying.questions import BeyondError
from settlement.trying.sheets import Deadline, Sheet
from settlement.trying.values import write_result

_EXPECTED = "expected."


class ExampleForm(forms.Form):
    """A name, and what is expected of each result. `earlier` is the example that the case was opened from."""

    name = forms.CharField(
        max_length=MOST_EXAMPLE_NAME,
        help_text="Say what the case shows, such as “A partly available unit pays for its shortfall”.",
        error_messages={"required": "Give the example a name."},
    )

    def __init__(self, sheet: Sheet, earlier: Example | None, data: Any) -> None:
        super().__init__(data)
        self.sheet, claim = sheet, sheet.case.question.claim
        if claim:
            self.fields[_EXPECTED + CLAIM] = forms.ChoiceField(
                label="Expect that the claim",
                choices=[("true", VERDICTS[True]), ("false", VERDICTS[False])],
                initial="true",
                widget=forms.RadioSelect,
                help_text=f"In this case it {verdict_in_words(sheet)}.",
            )
        for name, result in expectable(sheet).items():
            variable, value = result.pair.variable, result.proposal
            offered = "" if value is None or isinstance(value, Missing) else write_result(value, variable.unit)
            self.fields[_EXPECTED + name] = ValueField(
                variable.type.kind,
                label=label_of(variable, result.where),
                initial="" if claim else offered,
                help_text=f"As drafted, it is {in_words(value, variable.unit)}.",
            )
        if claim:
            self.initial["name"] = claim.variable.description[:MOST_EXAMPLE_NAME]
        if earlier:
            self.fields["name"].help_text = f"Keep the name to replace “{earlier.name}”, or give another to keep both."
            self.initial["name"] = earlier.name
            if earlier.expected.keys() & self._expected:
                self.initial.update({_EXPECTED + name: earlier.expected.get(name, "") for name in self._expected})

    @property
    def expectations(self) -> list[forms.BoundField]:
        return [self[_EXPECTED + name] for name in self._expected]

    @property
    def _expected(self) -> list[str]:
        return [name.removeprefix(_EXPECTED) for name in self.fields if name.startswith(_EXPECTED)]

    def clean(self) -> None:
        if not self._written():
            raise ValidationError("Type at least one result that you expect.")

    def example(self) -> Example:
        return Example.of(self.sheet.case, self.sheet.values, name=self.cleaned_data["name"], expected=self._written())

    def _written(self) -> dict[str, str]:
        """As it was typed, since 40.0 asks for more than 40 does."""
        return {name: text for name in self._expected if (text := self.data.get(_EXPECTED + name, "").strip())}


@login_required
@require_http_methods(["GET", "HEAD", "POST"])
def save(request: HttpRequest, key: str) -> HttpResponse:
    """The case is in the address, as it is for the calculator."""
    trial = trial_of(request, key)
    draft = trial.drafting.source
    if not isinstance(draft, Draft):
        raise Http404
    back = f"{reverse('calculator', args=[trial.proposal.key])}?{request.GET.urlencode()}"
    context: dict[str, Any] = {"trial": trial, "back": back}
    if not trial.drafting.can_run:
        return render(request, "trying/save.html", context)
    earlier = next((each for each in restored(draft.examples) if each.name == request.GET.get("example")), None)
    try:
        sheet = _sheet(trial, request)
        form = ExampleForm(sheet, earlier, request.POST if request.method == "POST" else None)
    except BeyondError as error:
        return render(request, "trying/save.html", context | {"obstacle": str(error)})
    if form.is_valid():
        example = form.example()
        may_replace = earlier is not None and earlier.name == example.name
        try:
            save_example(by=signed_in(request), draft=draft, example=example, may_replace=may_replace)
        except ValidationError as error:
            form.add_error(None, error)
        else:
            messages.success(request, f"“{example.name}” has been saved with the draft.")
            return redirect(trial.address("calculator", query_of_example(example, trial.drafting.rules)))
    return render(request, "trying/save.html", context | {"form": form, "values": inputs_of(sheet.case, sheet.values)})


@login_required
@require_http_methods(["GET", "HEAD", "POST"])
def remove(request: HttpRequest, key: str) -> HttpResponse:
    user, name = signed_in(request), request.GET.get("example", "")
    draft = find_draft(user, key)
    if request.method != "POST":
        return render(request, "trying/remove.html", {"draft": draft, "name": name})
    try:
        remove_example(by=user, draft=draft, name=name)
        messages.success(request, f"“{name}” has been removed.")
    except ValidationError as error:
        messages.error(request, error.message)
    return redirect(f"{draft.get_absolute_url()}#examples")


def _sheet(trial: Trial, request: HttpRequest) -> Sheet:
    form = CaseForm(trial.rules, request.GET)
    if not form.is_valid() or not form.case or form.is_untouched:
        raise BeyondError(form.obstacle or "This case does not fit the draft as it was last saved.")
    return Sheet(form.case, form.values(), Deadline(limits.CALCULATOR_SECONDS))
