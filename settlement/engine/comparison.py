"""Comparing two sets of rules on one dataset."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date, datetime
from functools import partial

import polars as pl

from settlement.data.tables import Dataset
from settlement.engine.agreement import Agreement, agreements
from settlement.engine.alignment import Part, align, side_by_side
from settlement.engine.breakdowns.tables import Breakdown
from settlement.engine.caveats import caveats
from settlement.engine.claims import judge
from settlement.engine.fitting import solve_fitted
from settlement.engine.gaps import causes_of_gaps, refuse_gaps
from settlement.engine.limiting import on_choice
from settlement.engine.notes import notes, notes_of_tables
from settlement.engine.plan import Pair, Plan, PlannedClaim
from settlement.engine.quantities import all_needed
from settlement.engine.results import Comparison
from settlement.engine.run import Run
from settlement.engine.sentences import Days, sentence
from settlement.engine.totals import Totals, add_up
from settlement.language.rules import Rules
from settlement.wording import counted, is_rate, listed

# Raised whenever a release could give another figure for the same rules and data.
ENGINE_VERSION = 1

# Beyond this, a float no longer holds a figure to the cent.
_LARGEST_EXACT = 1e13


@dataclass(frozen=True, eq=False)
class Workings:
    """What is kept of a comparison so that it can be broken down. Its outcomes and claims are in the same order."""

    breakdowns: list[Breakdown]
    claims: list[PlannedClaim]
    agreements: Callable[[], list[Agreement]]
    run: Run


def compare(
    baseline: Rules,
    proposal: Rules,
    data: Dataset,
    *,
    scenario: str | Sequence[str] = "",
    from_day: date | str | None = None,
    to_day: date | str | None = None,
    cut: tuple[datetime | str, datetime | str] | None = None,
    participants: str | Sequence[str] = (),
    units: str | Sequence[str] = (),
    constants: Mapping[str, object] | None = None,
    allow_gaps: bool = False,
    progress: Callable[[float], None] | None = None,
) -> Comparison:
    """The proposal's outcomes under both sets of rules, and its claims.

    `scenario` overrides variables on both sides. `from_day` and `to_day`, both included, choose what is reported.
    `cut` drops the data before its start, and from its end on. `progress` is told the share of the work that is done.
    `participants` and `units` choose whose figures are reported, for the time that their data covers. All the data is
    still used to calculate them. `constants`, such as `{"PSTR[m]": 500}`, stand where the data lacks an input.

    Raises `RulesError` for a fault in the rules or the scenario, `GapsError` for missing values unless `allow_gaps`
    leaves them out, and `DataError` for any other lack or fault in the data. Each is a `SettlementError`.
    """
    days, chosen = (from_day, to_day), (participants, units)
    run = Run(baseline, proposal, data, scenario, days, cut, chosen=chosen, constants=constants, remembering=True)
    return comparison_of(run, allow_gaps=allow_gaps, progress=progress)


def comparison_of(run: Run, *, allow_gaps: bool = False, progress: Callable[[float], None] | None = None) -> Comparison:
    run.expect(claim.quantity for claim in run.plan.claims() if claim.quantity)
    run, pairs, needed = solve_fitted(run, Plan.outcomes, progress and (lambda done: progress(0.9 * done)))
    totals, breakdowns, remarks = [], [], list[str]()
    for pair in pairs:
        parts = align(pair, run)
        totals.append(totalled(pair, parts, run, allow_gaps=allow_gaps))
        breakdowns.append(Breakdown(pair, parts, totals[-1], _days(pair, totals[-1], run), needed, run))
        remarks += _on_outcome(pair, parts, totals[-1], run)

    beside = *on_choice(pairs, needed, run), *caveats(needed, totals[0].outcome, run)
    claims = run.plan.claims()
    return Comparison(
        sentence=_headline(pairs[0], totals[0], run),
        totals_sentence=_headline(pairs[0], totals[0], run, naming=False),
        outcomes=tuple(each.outcome for each in totals),
        claims=tuple(judge(claim, run) for claim in claims),
        caveats=beside,
        notes=tuple(note for note in dict.fromkeys([*remarks, *notes(needed, run)]) if note not in beside),
        _workings=Workings(breakdowns, claims, partial(agreements, needed, run), run),
    )


def calculate(
    variable: str,
    baseline: Rules,
    proposal: Rules,
    data: Dataset,
    *,
    scenario: str | Sequence[str] = "",
    from_day: date | str | None = None,
    to_day: date | str | None = None,
    cut: tuple[datetime | str, datetime | str] | None = None,
    participants: str | Sequence[str] = (),
    units: str | Sequence[str] = (),
    constants: Mapping[str, object] | None = None,
) -> pl.DataFrame:
    """Any variable, such as `"CSU[u,γ]"`: its key columns, then `baseline` and `proposal`, null where missing."""
    days, chosen = (from_day, to_day), (participants, units)
    run = Run(baseline, proposal, data, scenario, days, cut, chosen=chosen, constants=constants, remembering=True)
    return values_and_doubts(variable, run)[0]


def values_and_doubts(variable: str, run: Run) -> tuple[pl.DataFrame, list[str]]:
    """What `calculate` gives, with the caveats of the tables that it used."""
    run, [pair], needed = solve_fitted(run, lambda plan: [plan.pair(variable)])
    doubts = dict.fromkeys(note.text for note in notes_of_tables(needed, run) if note.is_caveat)
    return side_by_side(align(pair, run), pair.variable.type.kind), list(doubts)


def totalled(pair: Pair, parts: list[Part], run: Run, *, allow_gaps: bool) -> Totals:
    if any(part.gaps.any() for part in parts) and (not allow_gaps or all(part.gaps.all() for part in parts)):
        raise refuse_gaps(pair, parts, all_needed(pair.quantities), run)
    shape = pair.variable.shape
    totals = add_up(pair, parts, run.market, run.choice.reported(shape.entity))
    if not shape.time or not (shape.span or shape.row) or not totals.periods or totals.outcome.left_out:
        return totals
    # The time before the first span or row, and after the last, is covered too: nothing happened in it.
    first, end = min(totals.periods.start, run.reported.start), max(totals.periods.stop, run.reported.stop)
    return replace(totals, periods=range(first, end))


def _days(pair: Pair, totals: Totals, run: Run) -> Days | None:
    timeline = run.market.timeline
    if pair.variable.shape.time:
        periods = totals.periods or run.reported
    else:
        uses_time = any(index.is_temporal for each in all_needed(pair.quantities) for index in each.indices())
        periods = range(len(timeline) if uses_time else 0)
    return timeline.days(periods.start, periods.stop) if periods else None


def _headline(pair: Pair, totals: Totals, run: Run, *, naming: bool = True) -> str:
    shape, days = pair.variable.shape, _days(pair, totals, run)
    changed = run.market.timeline.days(totals.changed.start, totals.changed.stop) if days and totals.changed else None
    noun, chosen = (shape.entity.description, run.choice.names_for(shape.entity)) if shape.entity else ("", [])
    step = shape.time.description if shape.time and not shape.span else ""
    return sentence(totals.outcome, days, changed, noun, chosen, step=step, naming=naming)


def _on_outcome(pair: Pair, parts: list[Part], totals: Totals, run: Run) -> Iterator[str]:
    variable, outcome, shape = pair.variable, totals.outcome, pair.variable.shape
    if outcome.left_out:
        every = outcome.counted + outcome.left_out
        share = min(outcome.counted * 1000 // every, 999) / 10
        whose = f"They belong to {counted(totals.with_gaps, shape.entity.description)}. " if shape.entity else ""
        yield (
            f"Gaps were allowed: the totals of {variable.key} cover {outcome.counted:,} of {counted(every, 'value')} "
            f"({f'{share:g}' if share else 'under 0.1'}%), and {outcome.left_out:,} were left out of both sides. "
            f"{whose}"
            f"For example: {'; '.join(causes_of_gaps(pair, parts, run))}."
        )
    if totals.unseen:
        yield f"With gaps in every value of {variable.key}, these are in no total: {listed(totals.unseen, most=10)}."
    if not outcome.counted:
        yield f"{variable.key} has no values, since there is no {shape.last and shape.last.description} to report."
    for side, quantity in (("baseline", pair.baseline), ("proposal", pair.proposal)):
        if quantity is None:
            yield f"The {side} has no {variable.key}, so it counts as 0 there."
    if pair.baseline and pair.baseline.variable.unit != variable.unit:
        unit = pair.baseline.variable.unit or "no unit"
        yield f"The baseline declares {variable.key} in {unit}, and nothing is converted."
    if variable.type.kind == "flag":
        yield f"{variable.key} is a flag, so its totals count the values that are true."
    elif is_rate(variable.unit) and outcome.counted > 1:
        yield f"{variable.key} is a rate, in {variable.unit}. Its totals are sums of its values, and not averages."
    if any(run.days) and not shape.time:
        yield f"{variable.key} has no time index, so the days to report do not change it."
    if totals.largest >= _LARGEST_EXACT:
        yield f"Some values of {variable.key} are so large that only their first 14 digits are sure."
    if outcome.participants["participant"].has_nulls() and shape.entity:
        yield f"The {shape.entity.description}s for which the data gives no participant are shown together."
