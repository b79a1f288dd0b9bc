"""The form on which an owner answers the reader's questions, and corrects what it understood."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from django import forms
from django.utils.text import capfirst

from proposals.codes.fields import Day
from settlement.data.mapping import CHOICES, COLUMN_ROLES, Answers
from settlement.data.review.vocabulary import Term, Vocabulary
from settlement.errors import DataError
from simulations.datasets.models import Revision
from simulations.datasets.understanding import MOST_COLUMNS

Group = dict[str, Any]
_Options = list[tuple[str, Any]]

_IGNORE = "-"
_LABELS = {
    "time_zone": "Clock",
    "time_marks": "Start or end",
    "date_order": "Dates",
    "periods_from": "Periods are numbered through",
    "minutes": "Length of a row",
    "midnight": "Midnight",
    "decimal_mark": "Decimal mark",
    "conflicts": "Conflicts",
    "settlement_run": "Settlement run",
    "holds": "The table holds",
    "units": "Unit",
    "covers": "Whose rows does it hold in full?",
    "covers_only": "Only these participants or units",
    "covers_from": "First day that it covers",
    "covers_to": "Last day that it covers",
}
_COVER_HELP = {
    "covers": "",
    "covers_only": "Put ; between them. If empty, those that the table names.",
    "covers_from": "If empty, its first row.",
    "covers_to": "If empty, its last row.",
}
_BASES = {"assumed": "assumed", "shown": "as the file shows", "answered": "as answered"}
# What is most often wrong with a table that could not be read.
_FIRST_AID = ("time_zone", "time_marks", "date_order", "decimal_mark")


@dataclass(frozen=True)
class _Slot:
    """The answer that a field gives."""

    shape: str
    answer: str
    column: str | None = None


def groups_of(revision: Revision) -> list[Group]:
    """What was understood, and then each shape that was met but not read, so that its answers can be changed too."""
    read = {group["shape"] for group in revision.groups}
    unread = [
        {
            "shape": answers.shape,
            "headings": answers.headings,
            "is_unread": True,
            "columns": [{"heading": heading, "use": "unread"} for heading in answers.headings[:MOST_COLUMNS]],
        }
        for answers in revision.answers.shapes
        if answers.shape not in read and not revision.number
    ]
    groups = [*unread, *revision.groups]
    return [group | {"is_recalled": group["shape"] in revision.recalled} for group in groups]


def describe(answers: Answers) -> list[str]:
    """Each answer in a few words."""
    lines = [f"{heading}: {name or 'ignored'}" for heading, name in answers.columns.items()]
    lines += [f"{heading}: in {unit}" for heading, unit in answers.units.items()]
    given = {name: value for name, value in answers.as_json().items() if isinstance(value, str)}
    return lines + [f"{_label(name)}: {CHOICES.get(name, {}).get(value, value)}" for name, value in given.items()]


class ReviewForm(forms.Form):
    """An empty field is no answer, which leaves the matter to the file."""

    revision = forms.UUIDField(widget=forms.HiddenInput)

    optional_fields = ()

    def __init__(self, data: Any, *, revision: Revision, groups: list[Group], vocabulary: Vocabulary) -> None:
        super().__init__(data, initial={"revision": revision.pk})
        self._vocabulary = vocabulary
        self._answers = {answers.shape: answers for answers in revision.answers.shapes}
        self._slots: dict[_Slot, str] = {}
        self.questions = [self._ask(question) for question in revision.job.cures.get("questions", [])]
        self.groups = [self._with_fields(group) if group["shape"] else group for group in groups]

    def clean(self) -> None:
        changed: dict[str, Answers] = {}
        for slot, name in self._slots.items():
            if name in self.changed_data and name in self.cleaned_data and self.add_prefix(name) in self.data:
                answers = changed.get(slot.shape, self._answers[slot.shape])
                changed[slot.shape] = _with(answers, slot, str(self.cleaned_data[name] or ""))
        try:
            self.cleaned_data["answers"] = [Answers.from_json(answers.as_json()) for answers in changed.values()]
            for answers in self.cleaned_data["answers"]:
                _ = answers.cover
        except DataError as error:
            raise forms.ValidationError(str(error)) from None
        if not changed and not self.errors:
            raise forms.ValidationError("No answer was given or changed.")

    def _ask(self, question: dict[str, Any]) -> forms.BoundField | None:
        self._answers.setdefault(question["shape"], Answers(headings=tuple(question["headings"])))
        slot = _Slot(question["shape"], question["answer"], question["column"])
        if choices := [(choice["value"], choice["label"]) for choice in question["choices"]]:
            field: forms.Field = forms.ChoiceField(choices=choices, widget=forms.RadioSelect)
        else:
            field = self._field_for(slot, blank="Choose")
        # A lone choice may well be untrue, so the other way out must show.
        field.label, field.help_text = question["text"], question["cure"] if len(choices) == 1 else ""
        return self._add(slot, field)

    def _with_fields(self, group: Group) -> Group:
        shape = group["shape"]
        answers = self._answers.setdefault(shape, Answers(headings=tuple(group["headings"])))
        # An operator's report says what its own columns are.
        is_fixed = bool(group.get("reports"))
        columns = [
            column | {"field": self._column_field(shape, column), "unit_field": self._unit_field(shape, column)}
            if column["heading"] and (not is_fixed or column["use"] in ("unknown", "ignored"))
            else column
            for column in group["columns"]
        ]
        blanks = {
            _Slot(shape, each["answer"], each["column"]): f"{each['label']} ({_BASES[each['basis']]})"
            for each in reversed(group.get("conventions", []))
            if each["basis"] != "answered"
        }
        given = [name for name, value in answers.as_json().items() if isinstance(value, str)]
        slots = [
            *reversed(blanks),
            *(_Slot(shape, name) for name in (*given, *(_FIRST_AID if group.get("is_unread") else ()))),
            *(_Slot(shape, "units", heading) for heading in answers.units),
        ]
        conventions = [
            self._add(slot, self._field_for(slot, blank=blanks.get(slot, "Let the file decide")))
            for slot in slots
            if slot.answer not in _COVER_HELP
        ]
        cover = [self._cover_field(_Slot(shape, name)) for name in _COVER_HELP if group.get("lists")]
        fields = {"columns": columns, "fields": list(filter(None, conventions)), "cover": list(filter(None, cover))}
        return group | fields | {"has_answers": len(answers.as_json()) > 1}

    def _column_field(self, shape: str, column: dict[str, Any]) -> forms.BoundField | None:
        slot = _Slot(shape, "columns", column["heading"])
        blank = "Not used" if column["use"] == "unknown" and not self._given(slot) else "As its heading says"
        field = self._field_for(slot, blank=blank, near=column.get("near", ()))
        field.label = f"{column['heading']} holds"
        return self._add(slot, field)

    def _unit_field(self, shape: str, column: dict[str, Any]) -> forms.BoundField | None:
        if column["use"] != "unknown" and not column.get("unit"):
            return None
        slot = _Slot(shape, "units", column["heading"])
        return self._add(slot, self._field_for(slot, blank="If it is not the variable’s, such as kWh"))

    def _cover_field(self, slot: _Slot) -> forms.BoundField | None:
        field = Day() if slot.answer in ("covers_from", "covers_to") else self._field_for(slot, blank="Not said")
        field.label, field.help_text = _label(slot.answer), _COVER_HELP[slot.answer]
        return self._add(slot, field)

    def _field_for(self, slot: _Slot, *, blank: str, near: Sequence[str] = ()) -> forms.Field:
        label = _label(slot.answer) + (f" of {slot.column}" if slot.column else "")
        if slot.answer in CHOICES:
            return forms.ChoiceField(label=label, choices=[("", blank), *CHOICES[slot.answer].items()])
        if slot.answer not in ("columns", "holds"):
            return forms.CharField(label=label, max_length=2_000, widget=forms.TextInput({"placeholder": blank}))
        # Namesakes are one choice, since the table's keys decide between them.
        terms = sorted(self._vocabulary.terms, key=lambda term: (term.name.casefold(), not term.is_input))
        named = {term.name: term for term in reversed(terms)}
        labels = dict(map(_option, named.values())) | dict(COLUMN_ROLES)
        sections: dict[str, _Options] = {"Likely": [(name, labels[name]) for name in near if name in labels]}
        if slot.answer == "columns":
            keys = {key: capfirst(meaning) for key, meaning in self._vocabulary.keys.items()} | dict(COLUMN_ROLES)
            sections |= {"Nothing": [(_IGNORE, "Ignore this column")], "What a row is about": list(keys.items())}
        for title, is_input in (("Inputs", True), ("Calculated figures", False)):
            sections[title] = [_option(term) for term in reversed(named.values()) if term.is_input == is_input]
        offered = {value for options in sections.values() for value, _ in options}
        own = [(given, given)] if (given := self._given(slot)) and given not in offered else []
        return forms.ChoiceField(label=label, choices=[("", blank), *own, *((k, v) for k, v in sections.items() if v)])

    def _add(self, slot: _Slot, field: forms.Field) -> forms.BoundField | None:
        """Each answer has one field, so what a question asks is not asked again below it."""
        if slot in self._slots:
            return None
        name = self._slots[slot] = f"answer-{len(self._slots)}"
        field.required, field.initial = False, field.to_python(self._given(slot))
        self.fields[name] = field
        return self[name]

    def _given(self, slot: _Slot) -> str:
        given = getattr(self._answers[slot.shape], slot.answer)
        if slot.column is None:
            return str(given or "")
        return str(given.get(slot.column, "") if given.get(slot.column, "") is not None else _IGNORE)


def _with(answers: Answers, slot: _Slot, value: str) -> Answers:
    if slot.column is None or value:
        return answers.with_answer(slot.answer, None if value == _IGNORE else value or None, slot.column)
    kept: Any = {heading: each for heading, each in getattr(answers, slot.answer).items() if heading != slot.column}
    return replace(answers, **{slot.answer: kept})


def _option(term: Term) -> tuple[str, str]:
    return term.name, f"{term}: {term.description}, {term.unit or term.type.kind}"


def _label(answer: str) -> str:
    return _LABELS.get(answer, answer.replace("_", " ").capitalize())
