"""What a comparison will calculate, and whether its rules and the data's headings allow that."""

from collections.abc import Iterable, Sequence
from copy import copy
from dataclasses import dataclass

from settlement.data.inputs.binding import Binding, bind, supply_shape
from settlement.data.tables import Dataset
from settlement.engine.constants import Constants, read_constants
from settlement.engine.quantities import Quantity, Sides, all_needed, errors_stopping
from settlement.errors import DataError, SettlementError
from settlement.language import findings, syntax
from settlement.language.checker import check_claim
from settlement.language.findings import RulesError, errors_among
from settlement.language.indices import Index, Shape
from settlement.language.parser import parse_statement
from settlement.language.passages import Passage
from settlement.language.rulebook import normalised
from settlement.language.rules import Rules
from settlement.language.scenario import read_scenario
from settlement.language.symbols import Key, Variable, key_of
from settlement.language.units import EURO, FLAG
from settlement.wording import listed

Scenario = str | Sequence[str]


@dataclass(frozen=True)
class Pair:
    """A variable on both sides. A side that does not declare it has no quantity."""

    variable: Variable
    baseline: Quantity | None
    proposal: Quantity | None

    @property
    def quantities(self) -> list[Quantity]:
        return list(dict.fromkeys(filter(None, (self.baseline, self.proposal))))


@dataclass(frozen=True)
class PlannedClaim:
    """Its quantity is a flag, which is missing wherever the claim is not tested. Without one, `obstacle` says why."""

    claim: syntax.Claim
    quantity: Quantity | None = None
    obstacle: str = ""


@dataclass(frozen=True)
class Want:
    """An input or a list that the data must give, and the key columns of a table that could."""

    name: str
    description: str
    unit: str
    keys: tuple[str, ...]
    hints: tuple[str, ...] = ()

    def __str__(self) -> str:
        about = ", ".join(filter(None, (self.description, self.unit)))
        table = f"a table keyed by {listed(self.keys)}" if self.keys else "a table of one row"
        return " ".join([f"{self.name} ({about}), in {table}.", *self.hints])


class Plan:
    def __init__(
        self,
        baseline: Rules,
        proposal: Rules,
        data: Dataset | Binding,
        scenario: Scenario,
        constants: Constants | None = None,
    ) -> None:
        if errors := (*baseline.errors, *proposal.errors):
            raise RulesError(errors)
        self.rules = baseline, proposal
        self._read(scenario)
        self.binding = data if isinstance(data, Binding) else bind(data, baseline._symbols, proposal._symbols)
        self.constants = read_constants(constants or {}, baseline, proposal)
        self.sides = Sides(baseline, proposal, self.lines, self.binding.sources_of, self.constants)

    def continued(self, scenario: Scenario) -> "Plan":
        """The plan for a longer scenario, which begins with this one's lines."""
        plan, shared = copy(self), len(self.lines)
        plan._read(scenario)
        assert [line.text for line in plan.lines[:shared]] == [line.text for line in self.lines]
        plan.sides = self.sides.followed_by(plan.lines[shared:])
        return plan

    def outcomes(self) -> list[Pair]:
        """The proposal's, or else those of what it is compared with."""
        for rules in reversed(self.rules):
            named = [each.target for each in rules._statements if isinstance(each, syntax.Outcome)]
            if named:
                return [self._pair(target) for target in {key_of(target): target for target in named}.values()]
        raise SettlementError(
            'The rules name no outcome. Put a line such as "outcome '
            f'{(self._likely_outcomes() or ["X[u,γ]"])[0]}" in a formula block above the first paragraph of the '
            "amendment, or choose a variable to show."
            + (f" Likely ones are {listed(self._likely_outcomes(), joiner='or')}." if self._likely_outcomes() else "")
        )

    def pair(self, name: str) -> Pair:
        """The variable that a user has written. Its indices may be left out if it has no namesake."""
        at = findings.Place("The variable to show", None, 1)
        symbols = self.sides.proposal.symbols
        if len(namesakes := symbols.named(normalised(name).strip())) == 1:
            name = str(namesakes[0].key)
        # It is read as the left side of a formula, so that columns in a finding count from its start.
        statement = parse_statement(Passage(f"{normalised(name).strip()} = 0", at))
        if not isinstance(statement, syntax.Formula) or statement.condition or statement.target.start:
            raise findings.fault("syntax", at, "Name one variable with its indices, such as CSU[u,γ].")
        return self._pair(statement.target)

    def claims(self) -> list[PlannedClaim]:
        statements = self.rules[1]._statements
        return [self._claim(each) for each in dict.fromkeys(statements) if isinstance(each, syntax.Claim)]

    def check(self, quantities: Iterable[Quantity]) -> list[Quantity]:
        """All that the quantities need. Refuses if a fault in the rules, or a lack in the data, is in the way."""
        needed = all_needed(quantities)
        if errors := list(errors_stopping(needed)):
            raise RulesError(errors)
        if lacking := self.lacking(needed):
            raise DataError(
                "\n".join(
                    [
                        "The result depends on what the data does not give:",
                        *(f"- {want}" for want in lacking),
                        "Add each as a column, give it a constant, or set it with a scenario line."
                        + self._spared_by(needed),
                    ]
                )
            )
        return needed

    def lacking(self, needed: Sequence[Quantity]) -> list[Want]:
        """An input that a scenario line sets in part need not be there: the rest of it is missing."""
        read = {used for quantity in needed for used in quantity.needs() if used is not quantity.before}
        set_in_part = {quantity.before for quantity in needed} - read
        inputs = [each.variable for each in needed if each.is_data and each not in set_in_part]
        wants = [self.want(each) for each in inputs if not self.binding.sources_of(each) and each.default is None]
        wants += [want_of_list(index, needed) for index in lists_in(needed) if not self.binding.tables_of(index)]
        return sorted(set(wants), key=lambda want: (want.keys, want.name))

    def want(self, variable: Variable) -> Want:
        unit = variable.unit if variable.type.kind == "number" else variable.type.kind
        hints = tuple(self.binding.misfits.get(variable.key.name, ()))
        return Want(str(variable.key), variable.description, unit, supply_shape(variable.shape).keys, hints)

    def _read(self, scenario: Scenario) -> None:
        self.lines, self.scenario_findings = read_scenario(scenario, *self.rules)
        if errors := errors_among(self.scenario_findings):
            raise RulesError(errors)

    def _pair(self, target: syntax.Reference) -> Pair:
        variable = self.sides.proposal.symbols.variable(target)
        stages = self.sides.baseline, self.sides.proposal
        baseline, proposal = (stage[variable.key] if variable.key in stage.own.variables else None for stage in stages)
        if baseline and (baseline.variable.shape, baseline.variable.type.kind) != (variable.shape, variable.type.kind):
            changed = [str(each) for each in variable.shape.indices if each not in baseline.variable.shape.indices]
            what = (
                f"the index {listed(changed)}" if changed else f"its type, in {baseline.variable.at} and {variable.at}"
            )
            raise SettlementError(
                f"{variable.key} cannot be compared, since the two sides differ on {what}. "
                "Choose an outcome that both declare alike, such as a total of it for each day."
            )
        return Pair(variable, baseline, proposal)

    def _claim(self, claim: syntax.Claim) -> PlannedClaim:
        baseline, proposal = self.sides.baseline, self.sides.proposal
        try:
            checked = check_claim(claim, proposal.own, baseline.own)
            if errors := errors_among(checked.findings):
                raise RulesError(errors)
        except RulesError as error:
            side = "the baseline or the proposal"
            return PlannedClaim(claim, obstacle=f"It does not fit the rules of {side}. {error.findings[0].message}")
        variable = Variable(Key("The claim", role="claim"), checked.shape, FLAG, claim.text, claim.at)
        formula = syntax.Formula(
            syntax.Reference("", at=claim.at), checked.claim.condition, checked.claim.body, at=claim.at
        )
        quantity = Quantity(
            variable, proposal, [formula], checked.uses, baseline=baseline, baseline_uses=checked.baseline_uses
        )
        return PlannedClaim(checked.claim, quantity)

    def _likely_outcomes(self) -> list[str]:
        """The calculated figures that nothing else uses, money first."""
        variables = self.rules[1]._symbols.variables.values()
        used = {use.key for each in variables for use in each.uses if use.key != each.key}
        last = [each for each in variables if each.formulas and each.key not in used and each.key.role == "value"]
        figures = [each for each in last if each.type.kind == "number"]
        return [str(each.key) for each in sorted(figures, key=lambda each: each.type.unit != EURO)][:5]

    def _spared_by(self, needed: Sequence[Quantity]) -> str:
        """A column for a calculated variable is passed over where the change or the scenario reaches it."""
        passed_over = [
            str(each) for each in needed if each.formulas and self.binding.sources_of(each.variable) and not each.line
        ]
        if not passed_over:
            return ""
        return f" The data gives {listed(dict.fromkeys(passed_over))}, but the change or the scenario moves that."


def lists_in(quantities: Iterable[Quantity]) -> list[Index]:
    return list(dict.fromkeys(index for each in quantities for index in each.indices() if index.kind == "list"))


def want_of_list(index: Index, needed: Sequence[Quantity]) -> Want:
    keys = Shape.of(*index.parents, index).keys
    return Want(f"{index}, a list", index.description, "", keys, _if_never_used(index, needed))


def _if_never_used(index: Index, needed: Sequence[Quantity]) -> tuple[str, ...]:
    """The way out for one who has no such rows, where only `when` cases use a list, as for aggregated units."""
    users = [each for each in needed if each.formulas and index in each.indices()]
    cases = [formula for each in users for formula in each.formulas if _mentions(formula, index)]
    if not cases or any(each.condition is None or _mentions(each.condition, index) for each in cases):
        return ()
    places = listed(dict.fromkeys(each.at.paragraph or "the scenario" for each in cases))
    return (
        f"It is used only where a condition holds, in {places}. If that is nowhere in your data, give its table with "
        "all the headings and no rows.",
    )


def _mentions(node: syntax.Node, index: Index) -> bool:
    return any(isinstance(each, syntax.IndexName) and each.name == index.name for each in syntax.walk(node))
