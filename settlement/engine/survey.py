"""What a comparison needs of the data, told from the tables' headings before anything is calculated."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Literal

from settlement.data.inputs.binding import Binding
from settlement.data.operators.whereabouts import STATEMENT, Whereabouts, whereabouts_of
from settlement.data.tables import Dataset, Table
from settlement.engine.constants import Constants
from settlement.engine.plan import Plan, Scenario, Want, lists_in, want_of_list
from settlement.engine.quantities import Quantity, all_needed, errors_stopping, member_ranges
from settlement.engine.sentences import in_words
from settlement.engine.starts import Unstarted, unstarted_in
from settlement.language.findings import RulesError
from settlement.language.indices import Index
from settlement.language.rules import Rules
from settlement.language.symbols import Variable

Status = Literal["supplied", "scenario", "constant", "default", "lacking"]


@dataclass(frozen=True, kw_only=True)
class Need:
    """Something that data gives. `sources` names the files that do.

    Its `kind` is a variable's, or list, or membership: which entities lie in which. `column` heads it in a table
    that has the `keys`, and is empty for a list, whose keys are enough. `unit` is a number's, or else the kind.
    """

    name: str
    description: str
    kind: str
    unit: str
    keys: tuple[str, ...]
    column: str
    status: Status
    sources: tuple[str, ...] = ()
    default: str = ""
    hint: str = ""
    for_claims_only: bool = False
    is_calculated: bool = False

    @property
    def stops_the_run(self) -> bool:
        """A claim that lacks its own inputs is merely not tested."""
        return self.status == "lacking" and not self.for_claims_only

    @property
    def whereabouts(self) -> list[Whereabouts]:
        if self.is_calculated:
            return [STATEMENT]
        name = {"list": self.keys[-1:], "membership": [self.column]}.get(self.kind, [self.name])[0]
        return whereabouts_of(name, self.keys, self.unit)

    @property
    def can_be_constant(self) -> bool:
        return self.kind not in ("list", "membership") and self.status in ("lacking", "default", "constant")


@dataclass(frozen=True)
class Survey:
    """`unused` has a sentence for the columns of each table that fill no variable. `lists` has each table of a list."""

    needs: tuple[Need, ...]
    unused: tuple[str, ...]
    lists: tuple[tuple[Table, Index], ...]
    unstarted: tuple[Unstarted, ...]

    @property
    def lacking(self) -> list[str]:
        return [need.name for need in self.needs if need.stops_the_run]


def survey(
    baseline: Rules, proposal: Rules, data: Dataset, *, scenario: Scenario = "", constants: Constants | None = None
) -> Survey:
    plan = Plan(baseline, proposal, data, scenario, constants)
    for_outcomes = needed_for_outcomes(plan)
    if errors := list(errors_stopping(for_outcomes)):
        raise RulesError(errors)
    for_claims = all_needed(each.quantity for each in plan.claims() if each.quantity)
    needs = _needs(plan, for_outcomes, for_claims_only=False)
    needs |= {name: need for name, need in _needs(plan, for_claims, for_claims_only=True).items() if name not in needs}
    lists = (
        (keyed.table, index) for index in lists_in(for_outcomes + for_claims) for keyed in plan.binding.tables_of(index)
    )
    return Survey(tuple(needs.values()), tuple(plan.binding.unused), tuple(lists), tuple(unstarted_in(for_outcomes)))


def needed_for_outcomes(plan: Plan) -> list[Quantity]:
    return all_needed(quantity for pair in plan.outcomes() for quantity in pair.quantities)


def _needs(plan: Plan, needed: list[Quantity], *, for_claims_only: bool) -> dict[str, Need]:
    lacking, needs = plan.lacking(needed), dict[str, Need]()

    def add(want: Want, kind: str, column: str, sources: Iterable[str], otherwise: Status, default: str = "") -> None:
        files = tuple(dict.fromkeys(sources))
        needs[want.name] = Need(
            name=want.name,
            description=want.description,
            kind=kind,
            unit=want.unit,
            keys=want.keys,
            column=column,
            status="lacking" if want in lacking else "supplied" if files else otherwise,
            sources=files,
            default=default,
            hint="" if files else " ".join(want.hints),
            for_claims_only=for_claims_only,
        )

    def add_variable(variable: Variable, sources: Iterable[str], otherwise: Status) -> None:
        default = "" if variable.default is None else in_words(variable.default, variable.unit)
        add(plan.want(variable), variable.type.kind, variable.key.name, sources, otherwise, default)

    for quantity in needed:
        if quantity.line:
            add_variable(quantity.variable, [], "scenario")
    for variable in (quantity.variable for quantity in needed if quantity.is_data):
        sources = [source.keyed.table.source for source in plan.binding.sources_of(variable)]
        fallback: Status = "scenario" if variable.default is None else "default"
        add_variable(variable, sources, "constant" if variable.key in plan.constants else fallback)
    for index in lists_in(needed):
        tables = (keyed.table.source for keyed in plan.binding.tables_of(index))
        add(want_of_list(index, needed), "list", "", tables, "lacking")
    for member, container in dict.fromkeys(_memberships(needed)):
        want = Want(
            f"{member} in {container}", f"The {container.description} of each {member.description}", "", (member.key,)
        )
        add(want, "membership", container.key, _stating(member, container, plan.binding), "lacking")
    return needs


def _memberships(needed: list[Quantity]) -> Iterator[tuple[Index, Index]]:
    yield from member_ranges(needed)
    for quantity in needed:
        own = quantity.variable.shape.entity
        for used in (each.variable.shape.entity for each in quantity.needs()):
            if own and used and own != used and own.within(used):
                yield own, used


def _stating(member: Index, container: Index, binding: Binding) -> list[str]:
    """The tables that say which container each member lies in, be it through a third kind of entity."""

    def naming(one: Index, other: Index) -> list[str]:
        return [keyed.table.source for keyed in binding.tables if {one.key, other.key} <= keyed.headings.keys()]

    thirds = dict.fromkeys([*member.parents, *(index for keyed in binding.tables for index in keyed.entities)])
    ways = [
        [naming(member, third), naming(third, container)]
        for third in thirds
        if third not in (member, container)
        and third.within(container)
        and (third.within(member) or member.within(third))
    ]
    return naming(member, container) or [source for way in ways if all(way) for step in way for source in step]
