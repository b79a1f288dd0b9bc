from typing import Any, cast

from django import forms
from django.db.models.functions import Lower

from foundation.accounts.models import Organisation, User
from proposals.register.drafting import Drafting
from simulations.asking.actions import data_for, owners_for
from simulations.asking.models import LONGEST_REASON
from simulations.datasets.models import Dataset
from simulations.runs.scenario_form import LinesField


def _reason(label: str, help_text: str) -> forms.CharField:
    return forms.CharField(
        label=label, help_text=help_text, max_length=LONGEST_REASON, widget=forms.Textarea({"rows": 3})
    )


class AskForm(forms.Form):
    owner = forms.ModelChoiceField(
        Organisation.objects.none(),
        label="Whom to ask",
        empty_label="Choose one",
        help_text="Every organisation is listed, whether or not it holds data here.",
    )
    drafting = forms.ChoiceField(label="Rules")
    scenario = LinesField()
    reason = _reason("Why you ask", "Say what it would help you to decide, and which dates and detail you need.")

    def __init__(self, data: Any = None, *, user: User, draftings: list[Drafting], **options: Any) -> None:
        super().__init__(data, **options)
        self._draftings = {each.key: each for each in draftings}
        cast(forms.ChoiceField, self.fields["drafting"]).choices = [(each.key, each.name) for each in draftings]
        owners = owners_for(user).order_by(Lower("name"))
        cast("forms.ModelChoiceField[Organisation]", self.fields["owner"]).queryset = owners

    def clean_drafting(self) -> Drafting:
        return self._draftings[self.cleaned_data["drafting"]]


class DataForm(forms.Form):
    datasets = forms.ModelMultipleChoiceField(
        Dataset.objects.none(),
        label="Data",
        widget=forms.CheckboxSelectMultiple,
        error_messages={"required": "Choose at least one dataset."},
    )

    def __init__(self, data: Any = None, *, user: User) -> None:
        super().__init__(data)
        self.offered = data_for(user)
        cast("forms.ModelMultipleChoiceField[Dataset]", self.fields["datasets"]).queryset = self.offered

    def clean_datasets(self) -> list[Dataset]:
        return list(self.cleaned_data["datasets"].reverse())


class DeclineForm(forms.Form):
    reason = _reason("Why you decline", "The organisation that asked will read this.")
