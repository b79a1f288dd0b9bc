"""A study as a request gives it, and the design that it names."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from decimal import Decimal, InvalidOperation
from typing import Any

from rest_framework import serializers

from moddesk.api.bodies import Body
from moddesk.api.fields import texts
from moddesk.api.simulations.fields import Time, names
from settlement import limits
from settlement.studies.chance import DISTRIBUTIONS, Distribution, Outages
from settlement.studies.designs import Axis, Design, Drawn, Draws, Sweep
from settlement.studies.numbers import DesignError
from settlement.studies.parameters import Change, Number, Parameter, Setting, Window


def _number(help_text: str | None = None) -> serializers.DecimalField:
    return serializers.DecimalField(max_digits=18, decimal_places=6, help_text=help_text)


class ParameterBody(Body):
    """What varies: a `variable` and `how`, or else a `number` in the run's scenario."""

    number = serializers.IntegerField(required=False, min_value=1, help_text="Counted from 1, through all its lines.")
    variable = serializers.CharField(required=False, help_text="Such as PIMB[γ], or PIMB.")
    how = serializers.ChoiceField(
        ["scale", "shift", "set", "window"],
        required=False,
        help_text="A window sets it `to` a value from `start`, and varies for how many hours.",
    )
    units = names("Only for these.")
    start, end = Time(required=False), Time(required=False)
    to = serializers.CharField(required=False, help_text='For a window: a decimal, "true" or "false".')
    alone = serializers.BooleanField(required=False, help_text="For a window: the flag is the opposite at other times.")


class AxisBody(ParameterBody):
    low, high, step = _number(), _number(), _number()


class DrawnBody(ParameterBody):
    distribution = serializers.ChoiceField(list(DISTRIBUTIONS))
    numbers = serializers.ListField(
        child=_number(), help_text="; ".join(f"{name}: {', '.join(each)}" for name, each in DISTRIBUTIONS.items())
    )


class OutagesBody(Body):
    units = texts("Those that may have one.")
    variables = texts("The inputs that it sets to 0.")
    percent, hours = _number("Each unit's chance of one."), _number("Its length.")
    start, end = Time(help_text="It begins at random from this."), Time()


class DrawsBody(Body):
    count = serializers.IntegerField(min_value=limits.FEWEST_DRAWS, max_value=limits.DRAWS, default=200)
    seed = serializers.IntegerField(min_value=0, max_value=10**9, default=1)
    parameters = serializers.ListField(child=DrawnBody(), max_length=limits.DRAWN_PARAMETERS, required=False)
    outages = OutagesBody(required=False)


class StudyBody(Body):
    run = serializers.UUIDField(help_text="The central case.")
    sweep = serializers.ListField(child=AxisBody(), min_length=1, max_length=2, required=False)
    draws = DrawsBody(required=False, help_text="A Monte Carlo study, in place of a sweep.")

    def validate(self, given: dict[str, Any]) -> dict[str, Any]:
        if ("sweep" in given) == ("draws" in given):
            raise serializers.ValidationError({"sweep": ["Give either sweep or draws."]})
        return given


def design_of(given: Mapping[str, Any], setting: Setting) -> Design:
    pieces: list[Any] = []
    for place, each in enumerate(given.get("sweep", ())):
        with _at(f"sweep.{place}"):
            limits = {name: each[name] for name in ("low", "high", "step")}
            pieces.append(Axis(parameter=_parameter(each, setting), **limits))
    if pieces:
        with _at("sweep"):
            return Sweep(tuple(pieces))
    draws, outages = given["draws"], None
    for place, each in enumerate(draws.get("parameters", ())):
        with _at(f"draws.parameters.{place}"):
            distribution = Distribution(each["distribution"], tuple(each["numbers"]))
            pieces.append(Drawn(parameter=_parameter(each, setting), distribution=distribution))
    if asked := draws.get("outages"):
        with _at("draws.outages"):
            variables = tuple(_variable(name, setting) for name in asked["variables"])
            outages = Outages(**asked | {"units": tuple(asked["units"]), "variables": variables})
    with _at("draws"):
        return Draws(count=draws["count"], seed=draws["seed"], drawn=tuple(pieces), outages=outages)


def _parameter(given: Mapping[str, Any], setting: Setting) -> Parameter:
    """A field that would have no effect is refused, since its sender expects one."""
    said = given.keys() & ParameterBody().fields.keys()
    if said == {"number"}:
        return Number(position=given["number"] - 1)
    if "number" in said or not {"variable", "how"} <= said:
        raise DesignError("Give a variable and how it varies, or else only a number in the scenario.")
    common: dict[str, Any] = {"variable": _variable(given["variable"], setting), "units": tuple(given.get("units", ()))}
    if given["how"] != "window":
        if said & {"to", "alone"}:
            raise DesignError("Only a window takes `to` or `alone`.")
        return Change(how=given["how"], start=given.get("start"), end=given.get("end"), **common)
    if not {"to", "start"} <= said or "end" in said:
        raise DesignError("A window takes `to` and `start`, and no `end`.")
    try:
        to = given["to"] == "true" if given["to"] in ("true", "false") else Decimal(given["to"])
    except InvalidOperation:
        raise DesignError('Give `to` as a decimal, "true" or "false".') from None
    return Window(to=to, start=given["start"], alone=given.get("alone", False), **common)


def _variable(name: str, setting: Setting) -> str:
    """Its indices may be left off, if no other has its name."""
    alike = [each for each in setting.variables if each.partition("[")[0] == name]
    return str(setting.variable(alike[0] if len(alike) == 1 else name, "number", "flag").key)


@contextmanager
def _at(field: str) -> Iterator[None]:
    try:
        yield
    except DesignError as error:
        raise serializers.ValidationError({field: [str(error)]}) from None
