"""The calculated figures, such as a settlement statement has, that would spare a user some of the inputs."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

import polars as pl

from settlement.data.tables import Dataset, Table
from settlement.engine.constants import Constants
from settlement.engine.plan import Plan, Scenario
from settlement.engine.survey import Need, needed_for_outcomes, survey
from settlement.language.rules import Rules
from settlement.language.symbols import Variable


@dataclass(frozen=True)
class Sparing:
    """With the `figures`, the `spared` inputs are not needed. `needs` is all that is needed then, the figures too."""

    figures: tuple[Need, ...]
    spared: tuple[Need, ...]
    needs: tuple[Need, ...]


def sparing(
    baseline: Rules, proposal: Rules, data: Dataset, *, scenario: Scenario = "", constants: Constants | None = None
) -> Sparing | None:
    """It is found by planning the run with columns for the figures, so it follows the rule that the run itself does."""

    def having(figures: Iterable[Variable]) -> Dataset:
        return Dataset((*data.tables, *_outlines(figures)))

    def lacking(figures: Iterable[Variable]) -> set[str]:
        plan = Plan(baseline, proposal, having(figures), scenario, constants)
        return {want.name for want in plan.lacking(needed_for_outcomes(plan))}

    plan = Plan(baseline, proposal, data, scenario, constants)
    # No statement is by span, and a figure for each trade would not spare the trades.
    possible = [
        variable
        for variable in dict.fromkeys(each.variable for each in needed_for_outcomes(plan) if not each.is_data)
        if variable.formulas and variable.key.role == "value" and not variable.shape.span and not variable.shape.row
    ]
    with_all = Plan(baseline, proposal, having(possible), scenario, constants)
    standing_in = {each.variable.key for each in needed_for_outcomes(with_all) if each.stands_in}
    figures = list({each.key: each for each in possible if each.key in standing_in}.values())
    fewest = lacking(figures)
    for figure in list(figures):
        if lacking(others := [each for each in figures if each is not figure]) == fewest:
            figures = others
    if not figures:
        return None

    before, after = (
        survey(baseline, proposal, each, scenario=scenario, constants=constants) for each in (data, having(figures))
    )
    names = {str(each.key) for each in figures}
    needs = tuple(
        replace(need, status="lacking", sources=(), is_calculated=True) if need.name in names else need
        for need in after.needs
    )
    spared = tuple(need for need in before.needs if need.stops_the_run and need.name not in after.lacking)
    return Sparing(tuple(need for need in needs if need.name in names), spared, needs)


def _outlines(variables: Iterable[Variable]) -> list[Table]:
    columns: dict[tuple[str, ...], dict[str, None]] = {}
    for variable in variables:
        columns.setdefault(variable.shape.keys, {})[variable.key.name] = None
    return [Table("", pl.DataFrame(schema=[*keys, *names])) for keys, names in columns.items()]
