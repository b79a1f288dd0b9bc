"""The kinds of field that the forms of a run share."""

import re
from typing import Any

from django import forms
from django.core.exceptions import ValidationError

_MOST_NAMES = 1_000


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
