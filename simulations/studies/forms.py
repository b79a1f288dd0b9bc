"""The forms that describe a study. Each part gives its piece of a design, and the library judges it."""

from decimal import Decimal, InvalidOperation
from typing import Any, cast

from django import forms
from django.core.exceptions import ValidationError

from proposals.codes.fields import Moment
from settlement import limits
from settlement.language.indices import PERIOD
from settlement.language.symbols import Variable
from settlement.studies.chance import DISTRIBUTIONS, Distribution, Outages
from settlement.studies.designs import Axis, Drawn
from settlement.studies.numbers import DesignError
from settlement.studies.parameters import Change, Number, Parameter, Setting, Window
from simulations.runs.fields import NamesField

NUMBER = "number:"
_FLAGS = {"yes": True, "true": True, "no": False, "false": False}


def field_for(number: str) -> str:
    """The field for one of a distribution's numbers."""
    return number.split()[-1]


def _number(label: str, help_text: str = "") -> forms.DecimalField:
    messages = {"invalid": "Give a number, like 1250.5."}
    return forms.DecimalField(label=label, help_text=help_text, required=False, error_messages=messages)


class _Part(forms.Form):
    """It has no `piece` if it is left empty."""

    piece: Any = None
    use_required_attribute = False
    optional_fields: tuple[str, ...] = ()

    def __init__(self, data: Any, *, setting: Setting, prefix: str, initial: dict[str, Any] | None = None) -> None:
        super().__init__(data, prefix=prefix, initial=initial)
        self.setting = setting

    def clean(self) -> None:
        if not self.errors:
            try:
                self.piece = self._make(self.cleaned_data)
            except DesignError as error:
                raise ValidationError(str(error)) from None

    def _make(self, given: dict[str, Any]) -> Any:
        raise NotImplementedError

    def _required(self, *names: str) -> list[Any]:
        if lacking := [name for name in names if self.cleaned_data[name] in (None, "", (), [])]:
            raise ValidationError(dict.fromkeys(lacking, "Give this."))
        return [self.cleaned_data[name] for name in names]

    def _offer(self, name: str, choices: list[Any]) -> None:
        cast(forms.ChoiceField, self.fields[name]).choices = choices


class _ParameterForm(_Part):
    what = forms.ChoiceField(label="What varies", required=False)
    how = forms.ChoiceField(
        label="How",
        required=False,
        choices=[
            ("scale", "Multiply it by a factor"),
            ("shift", "Add an amount to it"),
            ("set", "Set it to a value"),
            ("window", "Set it for some hours, and vary how many"),
        ],
    )
    to = forms.CharField(label="In those hours it is", required=False, help_text="A number, or yes or no for a flag.")
    opens = Moment("The hours begin at", required=False, help_text="In Irish time.")
    alone = forms.BooleanField(label="The flag is the opposite at all other times", required=False)
    units = NamesField(
        picks="unit", label="Only for these units", help_text="One on each line, as the data names them."
    )
    start = Moment("Only from", required=False)
    end = Moment("Up to", required=False)

    optional_fields = ("units", "start", "end")

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        numbers = [each for each in self.setting.used if each.type.kind == "number"]
        flags = [each for each in self.setting.used if each.type.kind == "flag" and each.shape.time == PERIOD]
        groups = {
            "A number in the scenario": [
                (f"{NUMBER}{position}", f"Line {each.line + 1}: {each.in_place}")
                for position, each in enumerate(self.setting.numbers)
            ],
            "An input": [_choice(each) for each in numbers if each.is_input],
            "A flag, for some hours": list(map(_choice, flags)),
            "A calculated figure": [_choice(each) for each in numbers if not each.is_input],
        }
        self._offer("what", [("", "Nothing"), *((name, choices) for name, choices in groups.items() if choices)])

    def _parameter(self, given: dict[str, Any]) -> Parameter:
        if given["what"].startswith(NUMBER):
            return Number(position=int(given["what"].removeprefix(NUMBER)))
        if self._required("how") != ["window"]:
            if self.setting.variables[given["what"]].type.kind == "flag":
                raise ValidationError({"how": "A flag is yes or no, so choose to set it for some hours."})
            return Change(variable=given["what"], **{name: given[name] for name in ("how", "units", "start", "end")})
        text, start = self._required("to", "opens")
        try:
            to = _FLAGS[text.lower()] if text.lower() in _FLAGS else Decimal(text)
        except InvalidOperation:
            raise ValidationError({"to": "Give a number, like 1250.5, or else yes or no."}) from None
        return Window(variable=given["what"], to=to, start=start, units=given["units"], alone=given["alone"])


class AxisForm(_ParameterForm):
    low, high, step = _number("From"), _number("To"), _number("In steps of")

    def _make(self, given: dict[str, Any]) -> Axis | None:
        if not given["what"]:
            return None
        low, high, step = self._required("low", "high", "step")
        return Axis(parameter=self._parameter(given), low=low, high=high, step=step)


class DrawnForm(_ParameterForm):
    shape = forms.ChoiceField(
        label="Distribution",
        required=False,
        choices=[
            ("uniform", "Uniform: any value in a range is as likely"),
            ("triangular", "Triangular: a range, with a likeliest value"),
            ("normal", "Normal: a bell curve"),
            ("lognormal", "Lognormal: above 0, with a long upper tail"),
        ],
    )
    lowest, likeliest, highest = _number("Lowest"), _number("Likeliest"), _number("Highest")
    mean, deviation = _number("Mean"), _number("Standard deviation")

    def _make(self, given: dict[str, Any]) -> Drawn | None:
        if not given["what"]:
            return None
        [shape] = self._required("shape")
        numbers = self._required(*map(field_for, DISTRIBUTIONS[shape]))
        return Drawn(parameter=self._parameter(given), distribution=Distribution(shape, tuple(numbers)))


class OutagesForm(_Part):
    units = NamesField(
        picks="unit",
        label="Units that may have an outage",
        help_text="One on each line, as the data names them. If you tick an input with Ω, name Capacity Market Units.",
    )
    variables = forms.MultipleChoiceField(
        label="Inputs that an outage sets to 0", required=False, widget=forms.CheckboxSelectMultiple
    )
    percent, hours = _number("Each unit's chance of one (%)"), _number("Its length in hours")
    start = Moment("It begins at random from", required=False)
    end = Moment("Up to", required=False)

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        inputs = (each for each in self.setting.used if each.is_input and each.type.kind == "number")
        quantities = (each for each in inputs if "€" not in each.unit and each.shape.time == PERIOD)
        self._offer("variables", [_choice(each) for each in quantities if each.shape.entity])

    def _make(self, given: dict[str, Any]) -> Outages | None:
        if not any(given[name] for name in ("units", "variables", "percent", "hours")):
            return None
        self._required(*self.fields)
        given["variables"] = tuple(given["variables"])
        return Outages(**given)


class CountForm(forms.Form):
    count = forms.IntegerField(
        label="Number of draws",
        min_value=limits.FEWEST_DRAWS,
        max_value=limits.DRAWS,
        initial=200,
        help_text="Four times as many halve the standard error.",
    )
    seed = forms.IntegerField(min_value=0, max_value=10**9, initial=1, help_text="The same seed gives the same draws.")


def _choice(variable: Variable) -> tuple[str, str]:
    about = ", ".join(filter(None, (str(variable.key), variable.unit)))
    return str(variable.key), f"{variable.description} ({about})"
