"""Fields for the values of a small case."""

from typing import Any

from django import forms
from django.utils.html import format_html
from django.utils.safestring import SafeString

from proposals.codes.fields import DateTimeInput
from proposals.codes.typesetting import typeset
from settlement import SettlementError
from settlement.language.symbols import Variable
from settlement.trying.values import read_value


class ValueField(forms.CharField):
    """A value of one of the language's kinds, or None if it is left empty."""

    def __init__(self, kind: str, **options: Any) -> None:
        flags = forms.Select(choices=[("", "Not given"), ("true", "true"), ("false", "false")])
        box = DateTimeInput if kind == "time" else forms.TextInput
        widget = flags if kind == "flag" else box({"autocomplete": "off"})
        super().__init__(required=False, widget=widget, **options)
        self.kind = kind

    def clean(self, value: Any) -> Any:
        text = super().clean(value)
        try:
            return read_value(text, self.kind) if text else None
        except SettlementError as error:
            raise forms.ValidationError(str(error)) from None


def label_of(variable: Variable, where: str = "") -> SafeString:
    unit = f" ({variable.unit})" if variable.unit else ""
    return format_html("{}{}{}", typeset(str(variable.key)), f" {where}" if where else "", unit)
