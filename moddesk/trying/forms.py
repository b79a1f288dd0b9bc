"""The calculator's form, whose later fields depend on the answers to its earlier ones."""

from dataclasses import asdict
from fractions import Fraction
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.html import format_html

from moddesk.trying.fields import ValueField, label_of
from proposals.codes.typesetting import typeset
from settlement import Rules, SettlementError, limits
from settlement.language.symbols import Variable
from settlement.trying.cases import Case, Cell, Size, Values, usual_size
from settlement.trying.examples import Example
from settlement.trying.questions import Question, calculated, claims_of
from settlement.trying.values import write_value

_CLAIM = "claim-"


def query_of(claim: int, case: Case, values: Values) -> dict[str, object]:
    """What opens a case of a claim in the calculator, with every formula worked out."""
    about = f"{_CLAIM}{claim}"
    size = {"units": case.size.units, "periods": case.size.periods, "rows": case.size.rows}
    return {"about": about, "typed_for": about, **size} | {_name(cell): write_value(values[cell]) for cell in values}


def query_of_example(example: Example, proposal: Rules) -> dict[str, object]:
    """What opens a worked example in the calculator, as the very case that is checked."""
    subject = example.subject_in(proposal)
    about = f"{_CLAIM}{subject}" if example.is_claim else subject
    size = asdict(example.size) | {"start": write_value(example.size.start)}
    values = {f"v.{name}": text for name, text in example.values.items()}
    return {"about": about, "typed_for": about, "typed": example.given, **size, **values, "example": example.name}


class CaseForm(forms.Form):
    """`case` is None where the `obstacle`, or an error at a field, is in its way."""

    about = forms.ChoiceField(
        label="What to work out", error_messages={"invalid_choice": "This drafting has no such formula. Choose one."}
    )
    units = forms.IntegerField(label="Generator Units", min_value=1, max_value=limits.CASE_UNITS)
    periods = forms.IntegerField(label="Half-hour periods", min_value=1, max_value=limits.CASE_PERIODS)
    rows = forms.IntegerField(label="Rows in each list", min_value=0, max_value=limits.CASE_ROWS)
    start = ValueField("time", label="The first period starts at")
    typed = forms.MultipleChoiceField(
        label="Type these in place of their formulas",
        help_text="A typed value stands on both sides. Nothing checks that its formula could give it.",
        required=False,
        widget=forms.CheckboxSelectMultiple,
    )
    vary = forms.ChoiceField(label="Input to vary", required=False)
    low = ValueField("number", label="From")
    high = ValueField("number", label="To")

    optional_fields = ()

    def __init__(self, rules: tuple[Rules, Rules], query: QueryDict) -> None:
        self.answers = query.copy()
        super().__init__(self.answers)
        self.question: Question | None = None
        self.case: Case | None = None
        self.obstacle = ""
        self.subjects = _subjects(rules)
        self._offer("about", self.subjects)
        usual = asdict(Size()) | {"start": write_value(Size().start)}
        usual["about"] = self.subjects[0][1][0][0] if self.subjects else ""
        # A size that was chosen for this subject is kept. Any other grows to what the subject needs.
        is_new_subject = query.get("typed_for", query.get("about")) != query.get("about")
        self._may_grow = [name for name in ("units", "periods") if is_new_subject or not query.get(name)]
        for name, value in usual.items():
            self.answers[name] = self.answers.get(name) or str(value)
        try:
            self._lay_out(rules)
        except SettlementError as error:
            self.obstacle = str(error)
        self._keep_only("typed", [str(key) for key in self.question.typed] if self.question else [])
        self._offer_inputs()

    @property
    def cells(self) -> list[Cell]:
        """The rows of lists come last, since a case may well do without them."""
        return sorted(self.case.cells, key=lambda cell: bool(cell.variable.shape.row)) if self.case else []

    @property
    def value_fields(self) -> list[forms.BoundField]:
        return [self[_name(cell)] for cell in self.cells]

    @property
    def kept(self) -> list[tuple[str, str]]:
        """Values that this case does not ask for, which are kept for when the user goes back to one that does."""
        unasked = (name for name in self.answers if name.startswith("v.") and name not in self.fields)
        return [(name, str(self.answers[name])) for name in unasked if self.answers[name]]

    @property
    def is_untouched(self) -> bool:
        """A worked example may leave every value to its default."""
        names = ["example", *map(_name, self.cells)]
        return bool(self.cells) and not any(name in self.answers for name in names)

    def values(self) -> Values:
        typed = {cell: self.cleaned_data[_name(cell)] for cell in self.cells}
        return {cell: value for cell, value in typed.items() if value is not None}

    def varied(self) -> tuple[Cell, Fraction, Fraction] | None:
        """The input that the chart varies, and its range: by default, from zero to twice its value."""
        cell = next((each for each in self.cells if each.name == self.cleaned_data["vary"]), None)
        if cell is None:
            return None
        if self.cleaned_data["low"] is not None:
            return cell, self.cleaned_data["low"], self.cleaned_data["high"]
        twice = 2 * (self.cleaned_data[_name(cell)] or Fraction(50))
        return cell, min(twice, Fraction(0)), max(twice, Fraction(0))

    def clean_start(self) -> Any:
        start = self.cleaned_data["start"]
        if start is None or start.minute % 30 or start.second or start.microsecond:
            raise forms.ValidationError("A period starts on the hour or half hour, such as 2025-01-15 17:00.")
        return start

    def clean(self) -> None:
        if "low" in self.cleaned_data and "high" in self.cleaned_data:
            low, high = self.cleaned_data["low"], self.cleaned_data["high"]
            if (low is None) != (high is None):
                self.add_error("low" if low is None else "high", "Give both ends of the range, or neither.")
            elif low is not None and low >= high:
                self.add_error("high", "The range must end above where it starts.")

    def _lay_out(self, rules: tuple[Rules, Rules]) -> None:
        # These answers decide which fields there are, so they are cleaned first, and again with the rest.
        self.full_clean()
        answers, self._errors = self.cleaned_data, None
        if about := answers.get("about"):
            typed = self.answers.getlist("typed") if self.answers.get("typed_for") == about else None
            subject = int(about.removeprefix(_CLAIM)) if about.startswith(_CLAIM) else about
            self.question = Question(*rules, subject, typed)
            self._offer("typed", [(str(each.key), _described(each)) for each in self.question.on_the_way])
            usual = asdict(usual_size(self.question))
            for name in (each for each in self._may_grow if each in answers):
                answers[name] = max(answers[name], usual[name])
                self.answers[name] = str(answers[name])
            size = Size(**{name: answers[name] for name in asdict(Size()) if name in answers})
            self.case = Case(self.question, size)

    def _offer_inputs(self) -> None:
        numbers = []
        for cell in self.cells:
            assert self.case
            variable, where = cell.variable, self.case.label(cell)
            self.fields[_name(cell)] = ValueField(
                variable.type.kind, label=label_of(variable, where), help_text=_help(variable)
            )
            if variable.type.kind == "number":
                numbers.append((cell.name, f"{variable.key} {where}".rstrip()))
        self._offer("vary", numbers)
        if self.answers.get("vary") not in dict(numbers):
            # One that was left empty belongs, most likely, to a formula that does not apply, so would draw flat lines.
            typed = {cell.name for cell in self.cells if self.answers.get(_name(cell))}
            self._keep_only("vary", sorted(dict(numbers), key=lambda name: name not in typed)[:1])

    def _offer(self, name: str, choices: Any) -> None:
        field = self.fields[name]
        assert isinstance(field, forms.ChoiceField)
        field.choices = choices

    def _keep_only(self, name: str, answers: list[str]) -> None:
        self.answers.setlist(name, answers)


def _name(cell: Cell) -> str:
    return f"v.{cell.name}"


def _subjects(rules: tuple[Rules, Rules]) -> list[tuple[str, list[tuple[str, str]]]]:
    changed, others = (
        [(str(each.key), f"{each.key}: {each.description}") for each in variables] for variables in calculated(*rules)
    )
    claims = [(f"{_CLAIM}{number}", each.text) for number, each in enumerate(claims_of(rules[1]), 1)]
    groups = [("Changed formulas", changed), ("Claims", claims), ("Other formulas", others)]
    return [group for group in groups if group[1]]


def _described(variable: Variable) -> str:
    return format_html('{} <span class="help">{}</span>', typeset(str(variable.key)), variable.description)


def _help(variable: Variable) -> str:
    example = " Write it like 2025-01-15 16:30." if variable.type.kind == "time" else ""
    default = "" if variable.default is None else f" If not given, it is {write_value(variable.default)}."
    return format_html("{}{}{}{}", variable.description, "." * bool(example or default), example, default)
