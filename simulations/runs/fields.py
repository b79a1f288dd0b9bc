"""The kinds of field that the forms of a run share."""

import re
from datetime import date, datetime
from typing import Any

from django import forms
from django.core.exceptions import ValidationError

from settlement.calendar import TimeError, parse_time

_MOST_NAMES = 1_000


def _in_this_century(moment: date) -> None:
    if not 2000 <= moment.year <= 2099:
        raise ValidationError("Give a year from 2000 to 2099.")


class DayField(forms.DateField):
    default_validators = [_in_this_century]  # noqa: RUF012
    input_formats = ("%Y-%m-%d",)
    widget = forms.DateInput({"type": "date"}, format="%Y-%m-%d")


class TimeField(forms.Field):
    """A moment written as it is in data and formulas, so that the hour which comes twice can be named."""

    default_validators = [_in_this_century]  # noqa: RUF012
    widget = forms.TextInput({"placeholder": "2024-01-18 17:00"})

    def to_python(self, value: str | None) -> datetime | None:
        try:
            return parse_time(value) if value and value.strip() else None
        except TimeError as error:
            raise ValidationError(str(error)) from None


class NamesField(forms.CharField):
    """One name on each line, or with semicolons between. A company's name may have a comma in it."""

    widget = forms.Textarea({"rows": 2, "spellcheck": "false"})

    def __init__(self, *, picks: str = "", **options: Any) -> None:
        """It `picks` among the data's names for that key, on a page that lists them."""
        super().__init__(required=False, max_length=30_000, **options)
        if picks:
            self.widget.attrs["data-names"] = picks

    def clean(self, value: Any) -> tuple[str, ...]:
        names = tuple(dict.fromkeys(filter(None, map(str.strip, re.split(r"[;\r\n\t]", super().clean(value))))))
        if len(names) > _MOST_NAMES:
            raise ValidationError(f"Give at most {_MOST_NAMES:,} names.")
        return names
