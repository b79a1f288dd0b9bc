"""What a comparison needs of the data, told from the tables' headings before anything is calculated."""

from dataclasses import dataclass

from settlement.data.tables import Dataset
from settlement.engine.plan import Plan, Scenario, Want, lists_in, want_of_list
from settlement.engine.quantities import Quantity, all_needed, errors_stopping
from settlement.language.findings import RulesError
from settlement.language.rules import Rules


@dataclass(frozen=True, kw_only=True)
class Need:
    """An input or a list. `status` is supplied, scenario, default or lacking, and `sources` names the files."""

    name: str
    description: str
    unit: str
    keys: tuple[str, ...]
    status: str
    sources: tuple[str, ...] = ()
    hint: str = ""
    for_claims_only: bool = False


@dataclass(frozen=True)
class Survey:
    """`unused` has a sentence for the columns of each table that fill no variable."""

    needs: tuple[Need, ...]
    unused: tuple[str, ...]


def survey(baseline: Rules, proposal: Rules, data: Dataset, *, scenario: Scenario = "") -> Survey:
    plan = Plan(baseline, proposal, data, scenario)
    for_outcomes = all_needed(quantity for pair in plan.outcomes() for quantity in pair.quantities)
    if errors := list(errors_stopping(for_outcomes)):
        raise RulesError(errors)
    for_claims = all_needed(each.quantity for each in plan.claims() if each.quantity)
    needs = _needs(plan, for_outcomes, for_claims_only=False)
    needs |= {name: need for name, need in _needs(plan, for_claims, for_claims_only=True).items() if name not in needs}
    return Survey(tuple(needs.values()), tuple(plan.binding.unused))


def _needs(plan: Plan, needed: list[Quantity], *, for_claims_only: bool) -> dict[str, Need]:
    lacking, needs = plan.lacking(needed), dict[str, Need]()

    def add(want: Want, sources: list[str], otherwise: str) -> None:
        needs[want.name] = Need(
            name=want.name,
            description=want.description,
            unit=want.unit,
            keys=want.keys,
            status="lacking" if want in lacking else "supplied" if sources else otherwise,
            sources=tuple(dict.fromkeys(sources)),
            hint="" if sources else " ".join(want.hints),
            for_claims_only=for_claims_only,
        )

    for quantity in needed:
        if quantity.line:
            add(plan.want(quantity.variable), [], "scenario")
    for variable in (quantity.variable for quantity in needed if quantity.is_data):
        sources = [source.keyed.table.source for source in plan.binding.sources_of(variable)]
        add(plan.want(variable), sources, "scenario" if variable.default is None else "default")
    for index in lists_in(needed):
        add(want_of_list(index), [keyed.table.source for keyed in plan.binding.tables_of(index)], "lacking")
    return needs
