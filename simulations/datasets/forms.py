from collections.abc import Iterable
from typing import IO, Any, cast

from django import forms
from django.conf import settings
from django.utils.text import capfirst

from foundation.accounts.models import Organisation
from proposals.codes.fields import Day
from simulations.datasets.models import Dataset, StoredSeries


class _FilesInput(forms.FileInput):
    allow_multiple_selected = True


class _FilesField(forms.FileField):
    widget = _FilesInput

    def clean(self, data: Any, initial: Any = None) -> list[tuple[str, IO[bytes]]]:
        clean_one = super().clean
        return [(file.name, file.file) for file in map(clean_one, data or [None]) if file]


class _FilesForm(forms.Form):
    uploads = _FilesField(
        label="Files",
        max_length=255,
        allow_empty_file=True,
        error_messages={"required": "Choose at least one file."},
    )
    is_made_up = forms.BooleanField(
        required=False, label="Some of these figures are made up", help_text="Every result from them will say so."
    )

    @property
    def most_files(self) -> int | None:
        return cast(int | None, settings.DATA_UPLOAD_MAX_NUMBER_FILES)


class UploadForm(_FilesForm):
    name = forms.CharField(max_length=200, required=False, help_text="For example, November 2023.")


class ChangeFilesForm(_FilesForm):
    remove = forms.MultipleChoiceField(
        required=False, error_messages={"invalid_choice": "%(value)s is no longer in this dataset."}
    )

    def __init__(self, *args: Any, names: Iterable[str]) -> None:
        super().__init__(*args)
        self.fields["uploads"].required = False
        cast(forms.ChoiceField, self.fields["remove"]).choices = [(name, name) for name in names]


class NameForm(forms.Form):
    name = forms.CharField(max_length=200)


class ShareForm(forms.Form):
    organisation = forms.ModelChoiceField(Organisation.objects.none(), empty_label="Choose one")
    with_earlier = forms.BooleanField(required=False, label="Include its earlier revisions")

    def __init__(self, data: Any = None, *, dataset: Dataset) -> None:
        super().__init__(data)
        others = Organisation.objects.exclude(pk=dataset.organisation_id).order_by("name")
        cast("forms.ModelChoiceField[Organisation]", self.fields["organisation"]).queryset = others


class SeriesForm(forms.Form):
    entity = forms.ChoiceField(required=False, error_messages={"invalid_choice": "These files have no %(value)s."})
    first = Day("First day", required=False)
    last = Day("Last day", required=False)

    optional_fields = ()

    def __init__(self, data: Any, *, series: StoredSeries, entities: list[str]) -> None:
        super().__init__(data)
        if entities:
            self.fields["entity"].label = capfirst(series.noun)
            cast(forms.ChoiceField, self.fields["entity"]).choices = [("", "All"), *((name, name) for name in entities)]
        for name in (*(() if entities else ["entity"]), *(() if "time" in series.keys else ["first", "last"])):
            del self.fields[name]

    def clean(self) -> None:
        first, last = self.cleaned_data.get("first"), self.cleaned_data.get("last")
        if first and last and last < first:
            self.add_error("last", "The last day is before the first. Swap them.")
