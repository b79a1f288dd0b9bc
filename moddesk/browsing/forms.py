import io
from typing import Any

from django import forms
from django.core import signing
from django.core.exceptions import ValidationError
from django.utils.http import urlencode

from foundation.jobs.files import DamagedFileError, read_stored, store
from moddesk.browsing.vantage import DayOrMoment
from proposals.codes import bundled
from proposals.codes.actions import SETTINGS, name_of
from proposals.codes.conversions import WordFile
from proposals.codes.fields import Drafting, Prose
from proposals.codes.loading import MOST_LABEL
from proposals.codes.models import Code
from proposals.codes.uploads import is_word, read_upload
from settlement import RuleBook

_KEPT = "browsing.rule-book"


class _CodeForm(forms.Form):
    name = forms.CharField(max_length=200)
    procedure = forms.ChoiceField(
        choices=Code.Procedure, widget=forms.RadioSelect, help_text="It cannot change once the Code has a proposal."
    )
    # Django takes fields off the class, so this does not hide the form's own `prefix`.
    prefix = forms.CharField(  # type: ignore[assignment]
        label="ID prefix", max_length=15, help_text="Mod gives IDs such as Mod_07_24."
    )
    objectives = Prose(
        "Code Objectives",
        rows=7,
        required=False,
        help_text="One on each line. A proposer ticks those that a proposal furthers.",
    )


class NewCodeForm(_CodeForm):
    field_order = ("name", "slug")

    slug = forms.SlugField(
        label="Short name",
        max_length=50,
        help_text="Such as tsc. It goes into the Code’s address, so it never changes.",
        error_messages={"invalid": "Use only letters, digits and hyphens, with no spaces."},
    )

    def clean_slug(self) -> str:
        return str(self.cleaned_data["slug"]).lower()


class SettingsForm(_CodeForm):
    def __init__(self, data: Any, code: Code) -> None:
        super().__init__(data, initial={name: getattr(code, name) for name in SETTINGS})
        self.code = code
        for name in code.time_limits():
            self.fields[name] = forms.IntegerField(label=name_of(name), min_value=0, max_value=250)
            self.fields[f"{name}_confirmed"] = forms.BooleanField(
                label="Confirmed", required=False, initial=name in code.confirmed_limits
            )
            self.fields[f"{name}_confirmed"].widget.attrs["aria-label"] = f"Confirmed: {name_of(name)}"

    def limits(self) -> list[tuple[forms.BoundField, forms.BoundField]]:
        return [(self[name], self[f"{name}_confirmed"]) for name in self.code.time_limits()]

    def settings(self) -> dict[str, Any]:
        confirmed = [name for name in self.code.time_limits() if self.cleaned_data[f"{name}_confirmed"]]
        given = {name: value for name, value in self.cleaned_data.items() if name in SETTINGS}
        return given | {"confirmed_limits": confirmed}


class LoadForm(forms.Form):
    """A browser will not send a file twice, so an upload is stored, and `kept` names it from then on."""

    source = forms.ChoiceField(
        label="The rule book",
        widget=forms.RadioSelect,
        initial="file",
        choices=[
            ("file", "A file that I upload"),
            ("pasted", "Text that I paste"),
            *((key, f"Moddesk’s own extract of the {name}") for key, name in bundled.NAMES.items()),
        ],
    )
    file = forms.FileField(
        required=False, allow_empty_file=True, help_text="A Word document (.docx), or Markdown in a .md or .txt file."
    )
    kept = forms.CharField(required=False, widget=forms.HiddenInput)
    pasted = Drafting("Pasted text", required=False, help_text="For a few paragraphs. Upload anything longer.")
    label = forms.CharField(max_length=MOST_LABEL, help_text="What people call this version, such as V28.0.")
    effective_at = DayOrMoment(
        "Effective time",
        required=False,
        help_text="In Irish time. Leave it empty only for an opening text.",
    )
    is_whole = forms.BooleanField(
        required=False,
        label="This is the whole Code",
        help_text="Each paragraph that it lacks becomes “Intentionally blank.” Otherwise those stay as they are.",
    )
    keeps_formulas = forms.BooleanField(
        required=False,
        label="Keep the formulas that the Code holds",
        help_text="For a Word file. Otherwise an equation that runs replaces the formula for its variable.",
    )

    optional_fields = ("effective_at",)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.kept_name = self._word_hash = ""
        self.fields["pasted"].widget.attrs["rows"] = 6

    def clean(self) -> None:
        source = self.cleaned_data.get("source")
        if source in bundled.NAMES:
            self.cleaned_data["text"] = RuleBook.read(source).text
        elif source and source not in self.errors:
            try:
                self.cleaned_data["text"] = self._uploaded() if source == "file" else self._pasted()
            except ValidationError as error:
                self.add_error(source, error)

    def load(self) -> dict[str, Any]:
        """The arguments of the actions that preview and load."""
        fields = {name: self.cleaned_data[name] for name in ("text", "label", "effective_at", "is_whole")}
        return fields | {"objectives": bundled.OBJECTIVES.get(self.cleaned_data["source"], "")}

    def word_file(self) -> WordFile | None:
        """The upload, if it is one that has yet to be made a rule book."""
        options = {name: self.cleaned_data[name] for name in ("effective_at", "is_whole", "keeps_formulas")}
        return WordFile(name=self.kept_name, hash=self._word_hash, **options) if self._word_hash else None

    def query(self) -> str:
        """The answers, for the address of a page that waits for a Word file to be read."""
        return urlencode({name: self.data[name] for name in self.fields if name != "pasted" and self.data.get(name)})

    def _pasted(self) -> str:
        if not self.cleaned_data["pasted"]:
            raise ValidationError("Paste the rule book here, or choose another source above.")
        return str(self.cleaned_data["pasted"])

    def _uploaded(self) -> str:
        if file := self.cleaned_data["file"]:
            self._keep("")
            in_word = is_word(file, file.name)
            digest = store(file if in_word else io.BytesIO(read_upload(file, file.name).encode()))
            self._keep(signing.dumps([digest, file.name, in_word], salt=_KEPT))
        try:
            digest, name, in_word = signing.loads(self.data.get("kept", ""), salt=_KEPT)
            text = "" if in_word else read_stored(digest).decode()
            self.kept_name, self._word_hash = name, digest if in_word else ""
        except (signing.BadSignature, DamagedFileError):
            raise ValidationError("Choose a file, or another source above.") from None
        return text

    def _keep(self, token: str) -> None:
        self.data = dict(self.data.items()) | {"kept": token}


class CallOffForm(forms.Form):
    reason = Prose("Reason", rows=3, max_length=2000, help_text="Everyone will see it, beside the annulled version.")
