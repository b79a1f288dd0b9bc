"""The working of a case: its results on both sides, and each step towards them."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from settlement.engine.exact import Derivation
from settlement.engine.geography import Missing, Value
from settlement.engine.places import Place
from settlement.engine.plan import Pair
from settlement.engine.quantities import Quantity
from settlement.language import syntax
from settlement.language.rules import Rules
from settlement.language.symbols import Variable
from settlement.trying.reduction import reductions
from settlement.trying.sheets import Sheet


@dataclass(frozen=True)
class Result:
    """A variable at one place. A side that does not declare it has None."""

    pair: Pair
    place: Place
    where: str
    baseline: Value | None
    proposal: Value | None

    @property
    def difference(self) -> Fraction | None:
        if isinstance(self.baseline, Fraction) and isinstance(self.proposal, Fraction):
            return self.proposal - self.baseline
        return None

    @property
    def causes(self) -> list[str]:
        sides = self.baseline, self.proposal
        return list(dict.fromkeys(each.cause() for each in sides if isinstance(each, Missing)))


@dataclass(frozen=True)
class Step:
    """One value from its formula. `condition` and `lines` are its two parts with the figures put in, and reduced.

    `applies` is false where no formula's condition holds. `paragraph` has the formula that is shown or, if there
    are several, the declaration.
    """

    variable: Variable
    paragraph: str | None
    where: str
    sides: tuple[bool, bool]
    sources: list[str]
    condition: list[str]
    lines: list[str]
    value: Value
    applies: bool

    @property
    def cause(self) -> str:
        return self.value.cause() if isinstance(self.value, Missing) else ""


def results(sheet: Sheet) -> list[Result]:
    case = sheet.case
    return [result_at(sheet, pair, place) for pair in case.question.pairs for place in case.places(pair.variable.shape)]


def result_at(sheet: Sheet, pair: Pair, place: Place) -> Result:
    baseline, proposal = (sheet.value(each, place) if each else None for each in (pair.baseline, pair.proposal))
    return Result(pair, place, sheet.case.where(place), baseline, proposal)


def steps(sheet: Sheet) -> list[Step]:
    """Each formula that the answer used, after those that it uses. A claim's own steps are on neither side."""
    results(sheet)
    if sheet.case.question.claim:
        sheet.verdicts()
    sources = dict(each for rules in sheet.case.question.rules for each in _sources(rules))
    return [_step(sheet, quantity, place, sources) for quantity, place in list(sheet.known) if quantity.formulas]


def _step(sheet: Sheet, quantity: Quantity, place: Place, sources: dict[tuple[str, int], str]) -> Step:
    derivation = sheet.derivation(quantity, place)
    applying = formulas_applying(derivation)
    shown = applying or quantity.formulas
    only = shown[0] if len(shown) == 1 else None
    return Step(
        quantity.variable,
        (only or quantity.variable).at.paragraph,
        sheet.case.where(place),
        sheet.case.question.sides_of(quantity),
        [sources[each.at.file, each.at.line] for each in shown],
        reductions(only.condition, derivation) if only and only.condition else [],
        reductions(only.value, derivation) if only and applying else [],
        sheet.known[quantity, place],
        bool(applying),
    )


def formulas_applying(derivation: Derivation) -> list[syntax.Formula]:
    """The formulas whose conditions hold or are in doubt, or else the one for the remaining cases."""
    formulas = derivation.quantity.formulas
    cases = [each for each in formulas if each.condition and derivation.term(each.condition) is not False]
    return cases or [each for each in formulas if not each.condition]


def _sources(rules: Rules) -> Iterator[tuple[tuple[str, int], str]]:
    """The text of the statement on each line of each book."""
    for book in (rules._code, *rules._amendments):
        for statement in (each for paragraph in (book._head, *book.paragraphs) for each in paragraph._statements):
            for line in range(statement.text.rstrip().count("\n") + 1):
                yield (book.name, statement.at.line + line), statement.text.rstrip()
