"""Form fields for prose, days and Irish times, the same on every page of the register."""

from datetime import UTC, datetime
from typing import Any

from django import forms
from django.core.exceptions import ValidationError

from settlement import limits
from settlement.calendar import TimeError, parse_time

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


class Day(forms.DateField):
    def __init__(self, label: str, **options: Any) -> None:
        formats = ["%Y-%m-%d", "%d/%m/%Y", "%d %B %Y", "%d %b %Y"]
        widget = forms.DateInput({"type": "date"}, format="%Y-%m-%d")
        super().__init__(label=label, widget=widget, input_formats=formats, validators=[check_year], **options)


class Moment(forms.DateTimeField):
    """Irish time, unless it has an offset."""

    def __init__(self, label: str, **options: Any) -> None:
        widget = forms.DateTimeInput({"type": "datetime-local"}, format="%Y-%m-%dT%H:%M")
        super().__init__(label=label, widget=widget, validators=[check_year], **options)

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
        raise ValidationError(f"{day.year} is not between {_YEARS[0]} and {_YEARS[-1]}. Correct the year.")
