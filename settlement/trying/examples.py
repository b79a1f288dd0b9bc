"""Worked examples: small cases that are kept, each with what its author expects of it.

An example names its variables and its claim in words, so that it can be checked against any later text.
"""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import asdict, dataclass
from datetime import UTC
from fractions import Fraction
from typing import Any, Literal, Self

from settlement.engine.geography import Missing, Value
from settlement.engine.sentences import in_words
from settlement.errors import SettlementError
from settlement.language.findings import RulesError
from settlement.language.rules import Rules
from settlement.language.symbols import Variable
from settlement.trying.cases import Case, Cell, Size, Values
from settlement.trying.questions import BeyondError, Question, claims_of
from settlement.trying.sheets import Deadline, Sheet
from settlement.trying.values import places_in, read_time, read_value, to_places, write_value
from settlement.trying.working import Result, results
from settlement.wording import format_amount, is_money

FORMAT = 1
CLAIM, THE_CLAIM = "claim", "The claim"
VERDICTS = {True: "holds", False: "fails"}


@dataclass(frozen=True, kw_only=True)
class Example:
    """`about` is a variable, or a claim's words. `values` and `expected` are text as it was typed, by cell.

    A claim's verdict is expected under the name `CLAIM`. `types` holds each variable's unit or kind at the time, since
    100 in MW is not the case that was meant in MWh.
    """

    name: str
    about: str
    is_claim: bool
    size: Size
    typed: list[str]
    types: dict[str, str]
    values: dict[str, str]
    expected: dict[str, str]

    @classmethod
    def of(cls, case: Case, values: Values, *, name: str, expected: Mapping[str, str]) -> Self:
        question = case.question
        variables = [*(cell.variable for cell in values), *(pair.variable for pair in question.pairs)]
        return cls(
            name=" ".join(name.split()),
            about=question.about,
            is_claim=bool(question.claim),
            size=case.size,
            typed=sorted(map(str, question.typed)),
            types={str(each.key): _type_of(each) for each in variables},
            values={cell.name: write_value(value) for cell, value in values.items()},
            expected=dict(expected),
        )

    @classmethod
    def blank(cls, name: str, about: str, *, is_claim: bool, size: Size) -> Self:
        return cls(name=name, about=about, is_claim=is_claim, size=size, typed=[], types={}, values={}, expected={})

    @property
    def given(self) -> list[str]:
        """The variables that it gives values to. They keep those even under a text that has a formula for one."""
        return sorted({*self.typed, *map(_variable_in, self.values)})

    def subject_in(self, proposal: Rules) -> str | int:
        """What to ask of a text, in which a claim may have moved."""
        if not self.is_claim:
            return self.about
        numbers = [number for number, claim in enumerate(claims_of(proposal), 1) if claim.text == self.about]
        if len(numbers) != 1:
            raise BeyondError(f"This text makes {'more than one' if numbers else 'no'} claim “{self.about}”.")
        return numbers[0]


@dataclass(frozen=True)
class Comparison:
    """One expectation beside what the proposal gives, both in words."""

    name: str
    where: str
    expected: str
    actual: str
    agrees: bool


@dataclass(frozen=True)
class Check:
    """An example under one text. `inputs` has the name, place and value of each figure that it gives."""

    example: Example
    inputs: tuple[tuple[str, str, str], ...] = ()
    unused: tuple[str, ...] = ()
    comparisons: tuple[Comparison, ...] = ()
    cause: str = ""

    @property
    def status(self) -> Literal["passes", "fails", "unworked"]:
        """One figure that is wrong fails it, even if another cannot be worked out."""
        if not all(each.agrees for each in self.comparisons):
            return "fails"
        return "unworked" if self.cause else "passes"


def check(example: Example, baseline: Rules, proposal: Rules, deadline: Deadline) -> Check:
    try:
        deadline.check()
        case = Case(Question(baseline, proposal, example.subject_in(proposal), example.given), example.size)
        values = {
            cell: read_value(example.values[cell.name], _kind_of(cell.variable, example))
            for cell in case.cells
            if cell.name in example.values
        }
        compared = list(_compared(example, Sheet(case, values, deadline)))
    except RulesError as error:
        first = error.findings[0]
        return Check(example, cause=f"There is an error in {first.paragraph or 'the drafting'}. {first.message}")
    except SettlementError as error:
        return Check(example, cause=str(error))
    inputs = ((str(cell.key), case.label(cell), _in_full(value, cell.variable.unit)) for cell, value in values.items())
    return Check(
        example,
        tuple(inputs),
        tuple(sorted(set(map(_variable_in, example.values)) - {str(cell.key) for cell in values})),
        tuple(each for each in compared if isinstance(each, Comparison)),
        " ".join(dict.fromkeys(each for each in compared if isinstance(each, str))),
    )


def expectable(sheet: Sheet) -> dict[str, Result]:
    """The results that the proposal has a formula for, by the names under which they are expected."""
    rows = max(sheet.case.size.rows, 1)
    named = {}
    for result in results(sheet):
        variable, place = result.pair.variable, result.place
        if result.pair.proposal and result.pair.proposal.formulas:
            assert isinstance(place.time, int)
            row = place.row % rows if variable.shape.row else 0
            named[Cell(variable.key, place.entity, place.time, row, variable).name] = result
    return named


def verdict_of(sheet: Sheet) -> bool | None:
    """Whether the claim holds wherever it is tested, or None if that is nowhere."""
    verdicts = [each for each in sheet.verdicts() if isinstance(each, bool)]
    return all(verdicts) if verdicts else None


def verdict_in_words(sheet: Sheet) -> str:
    verdict = verdict_of(sheet)
    return "is not tested" if verdict is None else VERDICTS[verdict]


def stored(examples: Iterable[Example]) -> dict[str, Any]:
    """As JSON. A form with no examples holds nothing."""
    rows = [asdict(each) | {"size": asdict(each.size) | {"start": write_value(each.size.start)}} for each in examples]
    return {"format": FORMAT, "examples": rows} if rows else {}


def restored(data: Any) -> list[Example]:
    if data == {}:
        return []
    try:
        if data["format"] == FORMAT:
            return [_example(**each) for each in data["examples"]]
    except (AttributeError, KeyError, TypeError, ValueError):
        pass
    raise SettlementError(f"These are not worked examples in format {FORMAT}. Save each one from the calculator.")


def _example(*, size: dict[str, Any], **fields: Any) -> Example:
    start = read_time(size["start"]).astimezone(UTC)
    example = Example(size=Size(size["periods"], size["rows"], size["units"], start), **fields)
    texts = (text for each in (example.types, example.values, example.expected) for text in each.values())
    is_sound = (
        all(isinstance(each, str) for each in (example.name, example.about, *example.typed, *texts))
        and all(type(size[each]) is int for each in ("units", "periods", "rows"))
        and example.size.is_small
    )
    if not is_sound or not example.expected:
        raise ValueError(example.name)
    return example


def _compared(example: Example, sheet: Sheet) -> Iterator[Comparison | str]:
    """For each expectation, how it compares or else why it cannot be compared."""
    figures = expectable(sheet)
    for name, text in sorted(example.expected.items(), key=lambda each: (each[0] != CLAIM, each[0])):
        if name == CLAIM and example.is_claim:
            yield _verdict(sheet, wanted=bool(read_value(text, "flag")))
        elif name in figures:
            yield _figure(figures[name], text, _kind_of(figures[name].pair.variable, example))
        else:
            yield f"This text gives no result for {_variable_in(name)} in this case."


def _verdict(sheet: Sheet, *, wanted: bool) -> Comparison | str:
    verdict = verdict_of(sheet)
    if verdict is None:
        return "The claim is not tested in this case: its condition is not met, or a value that it needs is missing."
    return Comparison(THE_CLAIM, "", VERDICTS[wanted], VERDICTS[verdict], verdict == wanted)


def _figure(result: Result, text: str, kind: str) -> Comparison | str:
    variable, actual, wanted = result.pair.variable, result.proposal, read_value(text, kind)
    if isinstance(actual, Missing):
        return f"{actual.cause()}."
    expected, unit, agrees = in_words(wanted, variable.unit), variable.unit, actual == wanted
    shown = in_words(actual, unit)
    if isinstance(actual, Fraction) and isinstance(wanted, Fraction):
        places = places_in(text)
        expected, agrees = _to(wanted, places, unit), to_places(actual, places) == to_places(wanted, places)
        # Rounded to the cent, €40.496 would seem to be nearer 41 than the 40 that it agrees with.
        shown = _in_full(actual, unit)
    return Comparison(str(variable.key), result.where, expected, shown, agrees)


def _in_full(value: Value, unit: str) -> str:
    """Money keeps any places past the cent."""
    if isinstance(value, Fraction) and is_money(unit) and (value * 100).denominator > 1:
        return _to(value, len(format_amount(to_places(value, 9), "").partition(".")[2]), unit)
    return in_words(value, unit)


def _to(value: Fraction, places: int, unit: str) -> str:
    shown = to_places(value, places)
    sign, digits = "-" * (shown < 0), f"{shown.copy_abs():,f}"
    return f"{sign}{unit}{digits}" if is_money(unit) else f"{sign}{digits} {unit}".rstrip()


def _kind_of(variable: Variable, example: Example) -> str:
    then, now = example.types.get(str(variable.key)), _type_of(variable)
    if then not in (None, now):
        raise BeyondError(f"The example has {variable.key} as {then}, and this text declares it as {now}.")
    return variable.type.kind


def _type_of(variable: Variable) -> str:
    return variable.unit or variable.type.kind


def _variable_in(cell: str) -> str:
    return cell.partition(".")[0]
