from typing import Any

from django import forms


class _FilesInput(forms.FileInput):
    allow_multiple_selected = True


class _FilesField(forms.FileField):
    widget = _FilesInput

    def clean(self, data: Any, initial: Any = None) -> list[Any]:
        clean_one = super().clean
        return [clean_one(file) for file in data or [None]]


class UploadForm(forms.Form):
    uploads = _FilesField(
        label="Files",
        max_length=255,
        allow_empty_file=True,
        help_text="CSV, Parquet or zip. Choose several at once, and leave SEMO's reports just as you downloaded them.",
        error_messages={"required": "Choose at least one file."},
    )
    name = forms.CharField(max_length=200, required=False, help_text="Optional. For example, November 2023.")
    is_made_up = forms.BooleanField(
        required=False, label="Some of these figures are made up", help_text="Every result from them will say so."
    )
