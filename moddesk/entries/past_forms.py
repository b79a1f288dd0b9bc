"""The Secretariat's forms for what was raised elsewhere."""

from typing import Any

from django import forms
from django.core.exceptions import ValidationError

from moddesk.entries.draft_form import CodeVersionField
from moddesk.entries.spreadsheet.cells import CellError, reference_in
from proposals.codes.fields import Day, Drafting, Moment, Prose
from proposals.codes.models import Code, CodeVersion
from proposals.procedure.steps.corrections import PAST_OF_A_COMMITTEE, PAST_OF_A_WORKSHOP
from proposals.register.models import Proposal, Type
from proposals.register.states import State

_STATES = [(state.value, state.label) for state in State if state in (*PAST_OF_A_COMMITTEE, *PAST_OF_A_WORKSHOP)]
_HELD = "Version held here to check it against"
_NOT_HELD = "None: keep the drafting, unchecked"


class _FormAsReceived(forms.Form):
    received_on = Day("Date of receipt", required=False)
    cited_code_version = forms.CharField(
        label="Code version that it cites",
        max_length=100,
        required=False,
        help_text="As its form names it, such as V28. It need not be held here.",
    )
    explanation = Prose("Explanation", required=False)
    text = Drafting(
        "Legal drafting",
        required=False,
        help_text="As it was received, faults and all. Begin each paragraph with a line like “## F.11.2 Title”.",
    )


class PastForm(_FormAsReceived):
    code = forms.ModelChoiceField(Code.objects.all(), label="Code", to_field_name="slug", empty_label="Choose one")
    reference = forms.CharField(
        label="ID", max_length=30, required=False, help_text="Its real one, such as Mod_07_24, if it has one."
    )
    title = forms.CharField(label="Title", max_length=300)
    type = forms.ChoiceField(label="Type", choices=[("", "Not known"), *Type.choices], required=False)
    proposer = forms.CharField(
        label="Proposer",
        max_length=200,
        required=False,
        widget=forms.TextInput({"list": "organisations"}),
        help_text="Choose an organisation, or type a new one’s name.",
    )
    raises = forms.CharField(label="ID of the proposal that it raises again", max_length=30, required=False)
    base = forms.ModelChoiceField(
        CodeVersion.objects.filter(annulment=None).select_related("code").order_by("code__name", "-number"),
        label=_HELD,
        required=False,
        empty_label=_NOT_HELD,
    )
    state = forms.TypedChoiceField(label="Status", choices=_STATES, coerce=State, initial=State.NOT_KNOWN)
    happened_on = Day("Date of that status", required=False)
    effective_at = Moment(
        "If it was approved, its effective time", required=False, help_text="In Irish time. The Code is not changed."
    )
    took_effect = forms.BooleanField(label="It has taken effect, at a time that is not known", required=False)
    known_outcome = Prose("What else is known of its outcome", rows=3, required=False)

    def clean_reference(self) -> str:
        return reference_as_typed(self.cleaned_data["reference"])

    def clean_raises(self) -> str:
        return reference_as_typed(self.cleaned_data["raises"])


class VersionForm(_FormAsReceived):
    title = forms.CharField(label="Title", max_length=300)
    base = CodeVersionField(CodeVersion.objects.none(), label=_HELD, required=False, empty_label=_NOT_HELD)
    originator = forms.CharField(label="Originator’s name", max_length=200, required=False)
    documents = forms.CharField(label="Documents affected", max_length=300, required=False)
    sections = forms.CharField(label="Sections affected", max_length=500, required=False)
    justification = Prose("Justification", rows=3, required=False)
    objectives_reason = Prose("Code Objectives furthered", rows=3, required=False)
    implication = Prose("Implication of not implementing it", rows=3, required=False)
    impacts = Prose("Impacts", rows=3, required=False)
    is_reconstructed = forms.BooleanField(label="The form is not to hand, so this is reconstructed", required=False)

    field_order = ("title", "received_on", "originator", "documents", "sections", "cited_code_version", "base")

    def __init__(self, proposal: Proposal, data: Any = None) -> None:
        """It starts from the newest version, since the next one usually differs little."""
        newest = proposal.version
        copied = {name: getattr(newest, name) for name in self.base_fields if name != "received_on"} if newest else {}
        super().__init__(data, initial=copied or {"title": proposal.title, "received_on": proposal.received_on})
        base = self.fields["base"]
        assert isinstance(base, CodeVersionField)
        base.offer(proposal.code)


class SpreadsheetForm(forms.Form):
    file = forms.FileField(
        label="Spreadsheet", help_text="CSV or Excel (.xlsx).", error_messages={"required": "Choose a file."}
    )
    code = forms.ModelChoiceField(
        Code.objects.all(),
        label="Code, for rows that do not show theirs",
        to_field_name="slug",
        required=False,
        empty_label="None",
        help_text="A Code column or an ID’s prefix comes first.",
    )


class ZipForm(forms.Form):
    file = forms.FileField(label="Zip of forms", error_messages={"required": "Choose a file."})


def reference_as_typed(text: str) -> str:
    try:
        return reference_in(text, Code.objects.all())
    except CellError as error:
        raise ValidationError(str(error)) from None
