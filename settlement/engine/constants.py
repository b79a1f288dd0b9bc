"""Constants that a user gives for inputs which the data lacks.

A constant takes the place of a default, and is no scenario line: it changes no value that the data gives, so a
statement's figures still stand in for the formulas that use it.
"""

from collections.abc import Mapping
from datetime import datetime
from fractions import Fraction
from typing import cast

import polars as pl

from settlement.data.tables import ROW, Kind, Table
from settlement.errors import DataError, SettlementError
from settlement.language.rulebook import normalised
from settlement.language.rules import Rules
from settlement.language.spelling import suggestion
from settlement.language.symbols import Key, Variable
from settlement.language.syntax import Constant
from settlement.wording import listed

Constants = Mapping[str, object]

_LONGEST = 200
_EXAMPLES = {"number": "a number, like 1250.5", "flag": "yes or no", "time": "a time, like 2024-01-18 17:00"}


def read_constants(given: Constants, *sides: Rules) -> dict[Key, Constant]:
    inputs = {key: each for rules in sides for key, each in rules._symbols.variables.items() if each.is_input}
    variables = {name: _input_named(name, inputs) for name in given}
    return {variable.key: _value(variable, given[name]) for name, variable in variables.items()}


def _input_named(name: str, inputs: Mapping[Key, Variable]) -> Variable:
    stem, bracket, indices = "".join(normalised(name).split()).partition("[")
    written = stem + bracket + indices.replace("gamma", "γ").replace("Omega", "Ω")
    found = [key for key in inputs if str(key) == written] or [key for key in inputs if key.name == written]
    if len(found) > 1:
        raise SettlementError(f"{name} could be {listed(map(str, found), joiner='or')}. Write it with its indices.")
    if not found:
        raise SettlementError(
            f"{name} is not an input of these rules, so it cannot be given a constant. A scenario line can set a "
            f"calculated variable.{suggestion(written, map(str, inputs))}"
        )
    return inputs[found[0]]


def _value(variable: Variable, given: object) -> Constant:
    """Read as a cell of a table would be."""
    kind = cast(Kind, variable.type.kind)
    if not (text := str(given).strip()).isprintable() or len(text) > _LONGEST:
        raise SettlementError(f"The constant for {variable.key} must be one line of at most {_LONGEST} characters.")
    try:
        value = Table("", pl.DataFrame({"value": [text], ROW: [1]})).read("value", kind)[0]
    except DataError:
        value = None
    if value is None:
        raise SettlementError(f'The constant for {variable.key} is "{given}". Give {_EXAMPLES.get(kind, "some text")}.')
    return Fraction(repr(value)) if kind == "number" else cast(bool | str | datetime, value)
