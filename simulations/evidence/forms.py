from collections.abc import Mapping
from typing import Any

from django import forms
from django.utils.html import format_html

from simulations.evidence.choices import LONGEST_REASON, LONGEST_TITLE, Audience, Choices
from simulations.evidence.studies import publishable_studies
from simulations.runs.models import Run
from simulations.runs.showing import Detail

_MEANINGS = {
    Audience.COMMITTEE: "Its members, Chair and Secretariat, and the Regulatory Authorities.",
    Audience.EVERYONE: "Anyone, without signing in.",
    Detail.TOTALS: "For the market, and for each jurisdiction or fuel that has enough participants.",
    Detail.OWN: "A reader also sees the rows of their own organisation’s participant IDs.",
    Detail.EVERYTHING: "Every participant’s figures, the scenario, and all of the data behind them.",
}
_WITH_NO_COMMITTEE = _MEANINGS | {
    Audience.COMMITTEE: "This Code has none, so this means the Secretariat, the Regulatory Authorities and the members "
    "and Chair of any other Code’s, who may be your competitors. Others who answer its consultation cannot read it."
}


def _explained(*options: Audience | Detail, meanings: Mapping[Any, str] = _MEANINGS) -> list[tuple[str, str]]:
    return [(each, format_html('{} <span class="help">{}</span>', each.label, meanings[each])) for each in options]


class PublishingForm(forms.Form):
    audience = forms.TypedChoiceField(
        label="Who may read it", choices=_explained(*Audience), coerce=Audience, widget=forms.RadioSelect
    )
    detail = forms.TypedChoiceField(
        label="How much they see", choices=_explained(*Detail), coerce=Detail, widget=forms.RadioSelect
    )
    regulators_see_everything = forms.BooleanField(label="Give the Regulatory Authorities everything", required=False)
    shows_assumptions = forms.BooleanField(
        label="Publish the assumptions with the totals",
        help_text="The scenario’s lines, the constants and any limits of time.",
        required=False,
    )
    withholds_groups = forms.BooleanField(
        label="Leave out the totals by jurisdiction, fuel and unit type",
        help_text="For where one company makes up most of a group.",
        required=False,
    )
    studies = forms.MultipleChoiceField(
        label="Studies to publish with it", widget=forms.CheckboxSelectMultiple, required=False
    )
    title = forms.CharField(help_text="It goes into emails and feeds too.", max_length=LONGEST_TITLE, required=False)

    def __init__(self, data: Any, *, run: Run) -> None:
        super().__init__(data, initial={"audience": Choices.audience, "detail": Choices.detail})
        audience, studies = self.fields["audience"], self.fields["studies"]
        assert isinstance(audience, forms.ChoiceField)
        assert isinstance(studies, forms.MultipleChoiceField)
        if not run.proposal.code.has_committee:
            audience.choices = _explained(*Audience, meanings=_WITH_NO_COMMITTEE)
        studies.choices = [
            (str(each.pk), format_html('{} <span class="help">{}</span>', each, each.conclusion))
            for each in publishable_studies(run)
        ]
        if not studies.choices:
            del self.fields["studies"]

    def choices(self) -> Choices:
        chosen: dict[str, Any] = {**self.cleaned_data, "studies": tuple(self.cleaned_data.get("studies", ()))}
        return Choices(**chosen)


class WithdrawalForm(forms.Form):
    reason = forms.CharField(
        help_text="All who could read the evidence will read this, so put nothing confidential in it.",
        max_length=LONGEST_REASON,
        widget=forms.Textarea(attrs={"rows": 3}),
    )
    seals = forms.BooleanField(
        label="Seal its figures, because they reveal something confidential",
        help_text="Only its publisher, the Secretariat and the Regulatory Authorities will then be able to read them.",
        required=False,
    )
