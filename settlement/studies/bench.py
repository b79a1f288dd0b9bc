"""One comparison, ready to be repeated: its data is bound once, and what no scenario reaches is calculated once."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property

import polars as pl

from settlement.calendar import PERIOD, format_time, to_utc
from settlement.data.operators.reports import JURISDICTION
from settlement.data.tables import Dataset
from settlement.engine.alignment import align
from settlement.engine.breakdowns.surroundings import labels_of
from settlement.engine.caveats import caveats
from settlement.engine.choice import Names
from settlement.engine.comparison import totalled
from settlement.engine.fitting import solve_fitted
from settlement.engine.limiting import on_choice
from settlement.engine.plan import Pair, Plan
from settlement.engine.quantities import all_needed
from settlement.engine.results import Outcome
from settlement.engine.run import Day, Moments, Run
from settlement.errors import SettlementError
from settlement.language.spelling import suggestion
from settlement.studies.designs import Design, Draws, Values
from settlement.studies.numbers import DesignError
from settlement.studies.parameters import Setting, Window, hours_after

NO_PARTICIPANT, NO_JURISDICTION = "No participant given", "No jurisdiction given"


@dataclass(frozen=True, kw_only=True)
class Point:
    """The headline outcome for some values. One that was tried only in the search for a turn has no `number`.

    `participants` and `jurisdictions` have each one's difference. With a `failure`, no figure means anything.
    """

    number: int | None
    values: Values
    baseline: Decimal = Decimal(0)
    proposal: Decimal = Decimal(0)
    difference: Decimal = Decimal(0)
    left_out: int = 0
    participants: Mapping[str, float] = field(default_factory=dict)
    jurisdictions: Mapping[str, float] = field(default_factory=dict)
    caveats: Sequence[str] = ()
    failure: str = ""


class Bench:
    """It takes a design, and then what `compare` does."""

    def __init__(
        self,
        design: Design,
        setting: Setting,
        data: Dataset,
        *,
        from_day: Day = None,
        to_day: Day = None,
        cut: Moments = None,
        participants: Names = (),
        units: Names = (),
        constants: Mapping[str, object] | None = None,
        allow_gaps: bool = False,
    ) -> None:
        design.check(setting)
        self.design, self._setting, self._allow_gaps = design, setting, allow_gaps
        shared, days = "\n".join(design.shared_lines(setting)), (from_day, to_day)
        self._run = Run(*setting.rules, data, shared, days, cut, chosen=(participants, units), constants=constants)
        sides = self._run.plan.sides
        self._fixed = set(all_needed([*sides.baseline.quantities.values(), *sides.proposal.quantities.values()]))
        self.outcome = self._run.plan.outcomes()[0].variable
        self._check_units()
        self._check_times()

    def point(self, values: Values, number: int | None = None) -> Point:
        try:
            with self._continued(self.design.scenario(self._setting, values, number)) as run:
                run, pairs, needed = solve_fitted(run, self._wanted)
                outcome = totalled(pairs[0], align(pairs[0], run), run, allow_gaps=self._allow_gaps).outcome
                remarks = [*on_choice(pairs, needed, run), *caveats(needed, outcome, run), *self._overruns(values)]
        except SettlementError as error:
            return Point(number=number, values=values, failure=str(error))
        shares = outcome.participants.select(pl.col("participant").fill_null(NO_PARTICIPANT), "difference")
        return Point(
            number=number,
            values=values,
            baseline=outcome.baseline,
            proposal=outcome.proposal,
            difference=outcome.difference,
            left_out=outcome.left_out,
            participants=dict(shares.iter_rows()),
            jurisdictions=self._by_jurisdiction(outcome),
            caveats=remarks,
        )

    def _wanted(self, plan: Plan) -> list[Pair]:
        """The time to which a choice of units is fitted depends on every outcome."""
        return plan.outcomes() if self._run.choice else plan.outcomes()[:1]

    @contextmanager
    def _continued(self, scenario: str) -> Iterator[Run]:
        run = self._run.continued(scenario)
        try:
            needed = run.plan.check(each for pair in self._wanted(run.plan) for each in pair.quantities)
            run.check_indices(needed)
            # Asked for by name, these keep arrays of their own, and are not worked out again inside their users.
            used = (each for quantity in needed if quantity not in self._fixed for each in quantity.needs())
            run.evaluator.solve(dict.fromkeys(each for each in used if each in self._fixed))
            yield run
        finally:
            run.evaluator.keep_only(self._fixed)

    def _check_units(self) -> None:
        """A line for a unit that the data does not name would change nothing, and pass for a finding."""
        for index, names in self.design.named_units(self._setting):
            known = self._run.market.entities.names(index).to_list()
            for name in (name for name in names if name not in known):
                raise DesignError(f'The data names no {index.description} "{name}".{suggestion(name, known)}')

    def _check_times(self) -> None:
        """So would a window outside the data, and outages there would make the rest seem rarer than was asked."""
        timeline, outages = self._run.market.timeline, self.design.outages if isinstance(self.design, Draws) else None
        starts = [each.start for each in self.design.parameters if isinstance(each, Window)]
        starts += [outages.start, to_utc(outages.end) - PERIOD] if outages else []
        if len(timeline) and not all(timeline.start <= to_utc(start) < timeline.end for start in starts):
            during = f"from {format_time(timeline.start)} up to {format_time(timeline.end)}"
            raise DesignError(f"The data runs {during}. A window or an outage must begin within that time.")

    def _overruns(self, values: Values) -> Iterator[str]:
        timeline = self._run.market.timeline
        for each, value in zip(self.design.parameters, values, strict=True):
            if isinstance(each, Window) and hours_after(each.start, value) > timeline.end:
                yield f"The {each.variable} window is cut short at {format_time(timeline.end)}, where the data ends."

    def _by_jurisdiction(self, outcome: Outcome) -> dict[str, float]:
        if outcome.entities is None or not self._jurisdictions:
            return {}
        totals: dict[str, Decimal] = {}
        for name, *_, difference in outcome.entities.iter_rows():
            place = self._jurisdictions.get(name, NO_JURISDICTION)
            totals[place] = totals.get(place, Decimal(0)) + Decimal(repr(difference))
        return {place: float(total) for place, total in totals.items()}

    @cached_property
    def _jurisdictions(self) -> dict[str, str]:
        """Of each of the outcome's own entities for which the data gives one."""
        index, market = self.outcome.shape.entity, self._run.market
        pairs = zip(market.entities.names(index), labels_of(index, JURISDICTION, market), strict=True) if index else ()
        return {name: place for name, place in pairs if place is not None}
