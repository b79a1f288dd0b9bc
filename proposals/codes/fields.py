"""Form fields for prose, days and Irish times, the same on every page."""

import re
from datetime import UTC, datetime
from typing import Any

from django import forms
from django.core.exceptions import ValidationError

from settlement import limits
from settlement.calendar import TimeError, parse_time
from settlement.scenarios.lines import as_typed

MOST_PROSE = limits.PROSE_CHARACTERS
MOST_DRAFTING = limits.DRAFTING_CHARACTERS
_YEARS = range(2000, 2100)


class Prose(forms.CharField):
    def __init__(self, label: str, *, rows: int = 5, max_length: int = MOST_PROSE, **options: Any) -> None:
        super().__init__(label=label, max_length=max_length, widget=forms.Textarea({"rows": rows}), **options)
        # A browser would cut a long paste short, and say nothing.
        del self.widget.attrs["maxlength"]

    def to_python(self, value: Any) -> str | None:
        text = super().to_python(value)
        return text and text.replace("\r\n", "\n")


class Drafting(Prose):
    """A rule book's text."""

    def __init__(self, label: str, **options: Any) -> None:
        super().__init__(label, rows=16, max_length=MOST_DRAFTING, **options)
        self.widget.attrs |= {"class": "code", "spellcheck": "false"}


class DateInput(forms.DateInput):
    input_type = "date"

    def __init__(self) -> None:
        super().__init__(format="%Y-%m-%d")


class _Picker(forms.TextInput):
    """The browser's picker. That drops a value which it cannot hold, so such a value is shown as text instead."""

    def picked(self, text: str, *, is_refused: bool) -> str | None:
        raise NotImplementedError

    def get_context(self, name: str, value: Any, attrs: dict[str, Any] | None) -> dict[str, Any]:
        context = super().get_context(name, value, attrs)
        widget = context["widget"]
        if text := (widget["value"] or "").strip():
            picked = self.picked(text, is_refused="aria-invalid" in widget["attrs"])
            widget |= {"value": picked} if picked else {"type": "text"}
        return context


class TimeInput(_Picker):
    input_type = "time"

    def picked(self, text: str, *, is_refused: bool) -> str | None:
        # The clocks change in the hour from 01:00, and the cure for that is to type an offset.
        clock = re.fullmatch(r"((?:[01][0-9]|2[0-3]):[0-5][0-9])(?::00)?", text)
        return clock[1] if clock and not (is_refused and text.startswith("01")) else None


class DateTimeInput(_Picker):
    input_type = "datetime-local"

    def picked(self, text: str, *, is_refused: bool) -> str | None:
        """It holds no seconds, and no offset, which the hour that comes twice needs."""
        try:
            typed = as_typed(parse_time(text))
        except (TimeError, OverflowError):
            return None
        return typed.replace(" ", "T") if re.fullmatch(r"\S+ \d\d:\d\d", typed) else None


class Day(forms.DateField):
    widget = DateInput

    def __init__(self, label: str | None = None, **options: Any) -> None:
        formats = ["%Y-%m-%d", "%d/%m/%Y", "%d %B %Y", "%d %b %Y"]
        super().__init__(label=label, input_formats=formats, validators=[check_year], **options)


class Clock(forms.TimeField):
    widget = TimeInput


class Moment(forms.DateTimeField):
    """Irish time, unless it has an offset."""

    widget = DateTimeInput

    def __init__(self, label: str, **options: Any) -> None:
        super().__init__(label=label, validators=[check_year], **options)

    def prepare_value(self, value: Any) -> Any:
        return as_typed(value.replace(second=0, microsecond=0)) if isinstance(value, datetime) else value

    def to_python(self, value: Any) -> datetime | None:
        if not isinstance(value, str) or not value.strip():
            moment = super().to_python(value)
            return moment and moment.astimezone(UTC)
        try:
            return parse_time(value)
        except TimeError as error:
            raise ValidationError(str(error)) from None


def check_year(day: Any) -> None:
    if day.year not in _YEARS:
        raise ValidationError(f"{day.year} is not a year from {_YEARS[0]} to {_YEARS[-1]}. Correct the year.")
