"""The proposal form."""

from collections.abc import Iterable
from typing import Any
from urllib.parse import parse_qsl, urlencode

from django import forms
from django.db.models import Q
from django.http import QueryDict
from django.utils import timezone

from proposals.codes.fields import Drafting, Prose
from proposals.codes.models import Code, CodeVersion
from proposals.drafting.merging import Merged, digests
from proposals.register.drafts import (
    MOST_EMAIL,
    mandatory_fields,
    objectives_on_offer,
)
from proposals.register.models import Draft, Type
from proposals.register.versions import fields_of
from settlement import limits
from settlement.calendar import format_time

_TYPES = [
    (Type.STANDARD.value, "Standard"),
    (Type.PROVISIONAL.value, "Provisional: the legal drafting will follow"),
    (Type.URGENT.value, "Urgent: you ask the Regulatory Authorities for a shorter timetable"),
]


class CodeVersionField(forms.ModelChoiceField[CodeVersion]):
    in_force: CodeVersion | None = None

    def offer(self, code: Code, *, and_also: CodeVersion | None = None) -> None:
        """The Code's timeline, newest first. A draft keeps a version that has since been annulled."""
        kept = Q(pk__in=code.timeline().values("pk")) | Q(pk=and_also.pk if and_also else None)
        self.queryset, self.in_force = code.versions.filter(kept).order_by("-number"), code.in_force(timezone.now())

    def label_from_instance(self, version: CodeVersion) -> str:
        since = f", from {format_time(version.effective_at)}" if version.effective_at else ""
        return f"Version {version.number} ({version.label}){', in force' if version == self.in_force else since}"


class _FilesInput(forms.FileInput):
    allow_multiple_selected = True


class _Files(forms.FileField):
    widget = _FilesInput

    def clean(self, data: Any, initial: Any = None) -> list[Any]:
        clean_one = super().clean
        return [clean_one(file) for file in data or ()]


class StartForm(forms.Form):
    code = forms.ModelChoiceField(
        Code.objects.all(),
        label="Which Code would it change?",
        to_field_name="slug",
        widget=forms.RadioSelect,
        error_messages={"required": "Choose a Code."},
    )


class FilledStartForm(StartForm):
    file = forms.FileField(
        label="The filled form",
        help_text=f"Word (.docx), PDF or text, up to {limits.FORM_BYTES // 10**6} MB. Word’s equations are read best.",
        error_messages={"required": "Choose the file.", "empty": "This file is empty. Choose the filled form."},
    )


class DraftForm(forms.Form):
    """No field is needed in order to save. Those that are not needed in order to submit are marked optional."""

    revision = forms.IntegerField(widget=forms.HiddenInput)
    seen = forms.CharField(widget=forms.HiddenInput)

    title = forms.CharField(label="Title", max_length=300)
    question = forms.CharField(
        label="The question, in plain words",
        max_length=300,
        help_text="One line for a reader in a hurry, such as “Should prices be capped?”",
    )
    type = forms.ChoiceField(label="Type", choices=_TYPES, widget=forms.RadioSelect)

    originator = forms.CharField(label="Name", max_length=200, help_text="This is published.")
    telephone = forms.CharField(label="Telephone", max_length=50, widget=forms.TelInput)
    email = forms.CharField(label="Email", max_length=MOST_EMAIL, widget=forms.EmailInput)

    documents = forms.CharField(
        label="Documents affected", max_length=300, help_text="The Code, and any Appendix, Glossary or procedure."
    )
    sections = forms.CharField(
        label="Sections affected", max_length=500, help_text="Paragraph numbers, or the Glossary."
    )
    base = CodeVersionField(
        CodeVersion.objects.none(),
        label="Code version used in drafting",
        empty_label=None,
        help_text="Your drafting is checked and marked against this version.",
    )
    explanation = Prose("Explanation", rows=8, help_text="What is wrong now, and what would change.")
    text = Drafting("Legal drafting", help_text="Only a Provisional proposal may leave it out.")

    justification = Prose("Justification", help_text="Why the change should be made.")
    objectives = forms.MultipleChoiceField(label="Code Objectives furthered", widget=forms.CheckboxSelectMultiple)
    objectives_reason = Prose("How it furthers them", rows=3)
    implication = Prose("Implication of not implementing it", rows=3)
    needs_working_group = forms.TypedChoiceField(
        label="Is a Working Group needed?",
        choices=[("True", "Yes"), ("False", "No")],
        coerce=lambda answer: answer == "True",
        empty_value=None,
        widget=forms.RadioSelect,
    )
    impacts = Prose("Impacts", rows=3, help_text="On systems, resources, processes and other Codes. Say so if none.")

    uploads = _Files(
        label="Add files",
        max_length=255,
        help_text=f"Up to {limits.ATTACHMENTS} files, of {limits.ATTACHMENT_BYTES // 10**6} MB each.",
    )
    agrees_to_licence = forms.BooleanField(
        label="We agree to the licence terms",
        help_text="The Code sets the terms on which a proposal may be published, copied and made part of it.",
    )

    def __init__(self, draft: Draft, data: Any = None, files: Any = None) -> None:
        saved = {name: each for name, each in fields_of(draft).items() if name in self.base_fields}
        initial = saved | {"revision": draft.revision, "seen": urlencode(digests(saved))}
        super().__init__(data, files, initial=initial, label_suffix="")
        self.draft, code = draft, draft.proposal.code
        fields: dict[str, Any] = self.fields
        fields["base"].offer(code, and_also=draft.base)
        fields["objectives"].choices = [(each, each) for each in objectives_on_offer(draft)]
        if not fields["objectives"].choices:
            del fields["objectives"]
        if not code.has_committee:
            del fields["needs_working_group"]
        mandatory = mandatory_fields(code, draft.type)
        self.optional_fields = fields.keys() - mandatory
        for field in fields.values():
            field.required = False

    def sound_answers(self) -> dict[str, Any]:
        """What can be saved, even if other answers cannot."""
        self.is_valid()
        return {name: self.cleaned_data[name] for name in fields_of(self.draft) if name in self.cleaned_data}

    def seen_digests(self) -> dict[str, str]:
        return dict(parse_qsl(self.data.get("seen", "")))

    def label_of(self, name: str) -> str:
        return str(self.fields[name].label)

    def clashing(self, merged: Merged) -> list[tuple[str, str, str]]:
        """The label of each field or paragraph that two people have changed, with this form's words and the saved."""
        found = [
            (self.label_of(name), _in_words(self.cleaned_data.get(name)), _in_words(getattr(merged.draft, name)))
            for name in merged.clashes
            if name != "text" or not merged.disputed
        ]
        for number, mine, theirs in merged.disputed:
            found.append((f"Paragraph {number}" if number else "What a run measures and tests", mine, theirs))
        return found

    def note_saved(self, merged: Merged) -> None:
        """For a page that stays open. It keeps its old revision for as long as it lacks another's changes."""
        data: Any = self.data
        self.draft = merged.draft
        answers = {name: each for name, each in self.sound_answers().items() if name not in merged.clashes}
        data["seen"] = urlencode(self.seen_digests() | digests(answers))
        if not merged.theirs and not merged.clashes and not self.errors:
            data["revision"] = str(merged.draft.revision)

    def copy_into(self, data: QueryDict, names: Iterable[str]) -> None:
        for name in self.fields.keys() & names:
            value = self[name].value()
            data.setlist(name, value if isinstance(value, list) else [] if value is None else [str(value)])

    def caught_up(self, merged: Merged) -> "DraftForm":
        """For a page that is drawn again: what was typed, with what only the other person changed."""
        data = QueryDict(mutable=True)
        data.update(self.data)
        DraftForm(merged.draft).copy_into(data, ("revision", "seen", *merged.theirs))
        if merged.joined:
            data["text"] = merged.joined.text
        return DraftForm(merged.draft, data, self.files)


def typed_into(data: Any) -> list[tuple[str, str]]:
    """The label and text of each field that was written in, for a form that can no longer be saved."""
    fields = DraftForm.base_fields.items()
    written = ((name, field) for name, field in fields if isinstance(field, forms.CharField) and name != "seen")
    return [(str(field.label), data[name]) for name, field in written if data.get(name)]


def _in_words(answer: object) -> str:
    if isinstance(answer, bool):
        return "Yes" if answer else "No"
    return "\n".join(answer) if isinstance(answer, list) else str(answer or "")
