"""The form that writes scenario lines, which every page with a scenario shares."""

import re
from collections.abc import Sequence
from datetime import date
from typing import Any, cast

from django import forms
from django.http import QueryDict
from django.utils.functional import cached_property

from foundation.accounts.models import Reader
from proposals.codes.fields import Day, TimeInput
from proposals.codes.models import Code
from settlement import Rules
from settlement.calendar import TimeError, parse_time
from settlement.scenarios import starts
from settlement.scenarios.lines import Change, ChangeError, variables_of, write_line
from settlement.scenarios.words import Said, in_words
from simulations.runs.fields import NamesField
from simulations.scenarios.models import LONGEST_TEXT, Scenario, tidied

_WHEN = ("first_day", "start", "last_day", "end")
# Each kind of change, with its name, the variables of which it needs one, and the fields that it reads.
_KINDS = {
    "spike": ("A price spike", [starts.PRICE], ("price", *_WHEN)),
    "outage": ("An outage", list(starts.RUNNING), ("units", *_WHEN)),
    "activation": ("An emergency activation", [starts.ACTIVATION], ("price", *_WHEN)),
    "any": (
        "A change to any variable",
        [],
        ("variable", "operation", "value", "units", "cmus", "participants", *_WHEN),
    ),
}
_CLOCK = re.compile(r"([0-9]{1,2})(?:[:.]([0-9]{2}))? ?(Z|[+-][0-9:]{2,5})?")


class LinesField(forms.CharField):
    widget = forms.Textarea({"rows": 3, "class": "code", "spellcheck": "false"})

    def __init__(self, **options: Any) -> None:
        # Blank lines at the top count in a message's line number.
        super().__init__(label="Scenario lines", required=False, max_length=LONGEST_TEXT, strip=False, **options)

    def clean(self, value: Any) -> str:
        return tidied(super().clean(value))


def _clock(label: str) -> forms.CharField:
    return forms.CharField(label=label, required=False, max_length=20, widget=TimeInput)


class ChangeForm(forms.Form):
    kind = forms.ChoiceField(label="Add to the scenario", required=False)
    variable = forms.ChoiceField(required=False)
    operation = forms.ChoiceField(
        label="What to do",
        required=False,
        choices=[("scale", "Multiply it by"), ("shift", "Add to it"), ("set", "Set it to")],
    )
    value = forms.CharField(required=False, max_length=200)
    price = forms.CharField(label="Imbalance Settlement Price, in €/MWh", required=False, max_length=40)
    units = NamesField(picks="unit", label="For these units", help_text="One on each line, as the data names them.")
    cmus = NamesField(picks="cmu", label="For these Capacity Market Units")
    participants = NamesField(picks="participant", label="For these participants")
    first_day = Day(required=False)
    start = _clock("From")
    last_day = Day(required=False)
    end = _clock("Until")

    prefix = "change"
    optional_fields = ("cmus", "participants", *_WHEN)

    def __init__(self, data: Any = None, *, sides: Sequence[Rules], saved: Sequence[Scenario], **options: Any) -> None:
        super().__init__(data, **options)
        self._sides, self._saved = sides, {str(each.pk): each for each in saved}
        self.lines = ""
        variables = variables_of(*sides)
        kinds = [(key, name) for key, (name, needs, _) in _KINDS.items() if not needs or variables.keys() & needs]
        kept = [("Saved scenarios", [(key, each.name) for key, each in self._saved.items()])] if saved else []
        cast(forms.ChoiceField, self.fields["kind"]).choices = [("", "Choose one"), *kinds, *kept]
        groups: dict[str, list[tuple[str, str]]] = {"Inputs": [], "Calculated": []}
        for key, each in sorted(variables.items(), key=lambda pair: (pair[1].description or pair[0]).casefold()):
            label = f"{each.description}: {key}".removeprefix(": ") + f" ({each.unit or each.type.kind})"
            groups["Inputs" if each.is_input else "Calculated"].append((key, label))
        cast(forms.ChoiceField, self.fields["variable"]).choices = [("", "Choose one"), *groups.items()]

    def clean(self) -> None:
        kind = self.cleaned_data.get("kind", "")
        # What was typed for another kind of change is hidden, so it must count for nothing.
        for name in set(self.errors) - {"kind", *(_KINDS[kind][2] if kind in _KINDS else ())}:
            del self.errors[name]
        if self.errors or not kind:
            return
        if kind in self._saved:
            self.lines = self._saved[kind].text
            return
        try:
            self.lines = "\n".join(write_line(change, *self._sides) for change in self._changes(kind))
        except ChangeError as error:
            self.add_error(self._field_for(error.field, kind), str(error))

    def _changes(self, kind: str) -> list[Change]:
        given = self.cleaned_data
        start = _moment(given["first_day"], given["start"], "start")
        end = _moment(given["last_day"] or (given["first_day"] if given["end"] else None), given["end"], "end")
        if kind == "outage":
            return starts.outage(*self._sides, units=given["units"], start=start, end=end)
        if kind == "activation":
            return starts.emergency_activation(start=start, end=end, price=given["price"] or None)
        for name in ("price",) if kind == "spike" else ("variable", "operation", "value"):
            if not given[name]:
                raise ChangeError(name, f"Give the {name}.")
        if kind == "spike":
            return starts.price_spike(price=given["price"], start=start, end=end)
        what = ("variable", "operation", "value", "units", "cmus", "participants")
        return [Change(**{name: given[name] for name in what}, start=start, end=end)]

    def _field_for(self, part: str, kind: str) -> str:
        if part in ("start", "end") and not self.cleaned_data[part]:
            return "first_day" if part == "start" else "last_day"
        return part if part in _KINDS[kind][2] else "price" if part == "value" else "kind"


class Editor:
    """A page's scenario lines with the form that adds to them. `data` is what was posted, with any new lines.

    Every button adds a change that has been filled in, so that none is left out of a run unnoticed. A `check`, which
    pages send as one types, does not.
    """

    def __init__(self, posted: QueryDict | None, *, field: str, sides: Sequence[Rules], reader: Reader, code: Code):
        self.data, self._sides = posted, sides
        saved = list(Scenario.objects.visible_to(reader).filter(code=code))
        if posted is None or "check" in posted or not posted.get("change-kind"):
            typed = {name: posted.get(f"change-{name}") for name in ChangeForm.base_fields} if posted else {}
            self.form = ChangeForm(sides=sides, saved=saved, initial=typed)
            return
        self.form = ChangeForm(posted, sides=sides, saved=saved)
        if self.form.is_valid():
            self.data = posted.copy()
            self.data[field] = "\n".join(filter(None, [tidied(posted.get(field, "")), self.form.lines]))
            self.form = ChangeForm(sides=sides, saved=saved)

    @cached_property
    def is_finished(self) -> bool:
        """Whether the page was sent to be acted on, with no change left half made."""
        return self.data is not None and not self.form.errors and not {"check", "add"} & set(self.data)

    def said(self, text: str | None) -> list[Said]:
        return in_words(text[:LONGEST_TEXT], *self._sides) if text else []


def _moment(day: date | None, clock: str, field: str) -> date | None:
    if not clock:
        return day
    if not day:
        raise ChangeError("first_day", "Give the day, as well as the time.")
    if not (parts := _CLOCK.fullmatch(clock)) or int(parts[1]) > 24:
        raise ChangeError(field, "Write the time like 17:00.")
    written = f"{int(parts[1]):02}:{parts[2] or '00'}{parts[3] or ''}"
    if (written, field) == ("24:00", "end"):
        return day
    try:
        return parse_time(f"{day} {written}")
    except TimeError as error:
        raise ChangeError(field, str(error)) from None
