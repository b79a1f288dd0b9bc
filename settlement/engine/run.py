"""A plan at work on a market, and the part of the result that is reported."""

from collections.abc import Iterable, Sequence
from copy import copy
from dataclasses import replace
from datetime import date, datetime, timedelta
from functools import partial

import numpy as np

from settlement.arrays import Bools
from settlement.calendar import PERIOD, format_days, midnight, parse_time, to_utc
from settlement.data.inputs.binding import resolved
from settlement.data.inputs.market import Cut, Market, cut_dataset
from settlement.data.problems import Problems
from settlement.data.tables import Dataset
from settlement.engine.choice import Choice, Names
from settlement.engine.constants import Constants
from settlement.engine.fast.evaluator import Evaluator, Progress
from settlement.engine.fast.inputs import Shelf
from settlement.engine.fast.spaces import Grid, Space
from settlement.engine.geography import Geography, Missing, Value
from settlement.engine.places import Place, subject
from settlement.engine.plan import Plan, Scenario
from settlement.engine.quantities import Quantity, all_needed, errors_stopping
from settlement.engine.remembering import Preparation, forget, recall, remember
from settlement.engine.size import check_size
from settlement.errors import DataError, SettlementError
from settlement.language.rules import Rules

Day = date | str | None
Moments = tuple[datetime | str, datetime | str] | None


class Run:
    """`reported` is the periods that the from and to days choose. If it `is_fitted`, the data has narrowed them.

    If it is `remembering`, it shares its market and inputs with the like runs before and after it on the same dataset.
    """

    def __init__(
        self,
        baseline: Rules,
        proposal: Rules,
        data: Dataset,
        scenario: Scenario,
        days: tuple[Day, Day],
        cut: Moments,
        *,
        chosen: tuple[Names, Names] = ((), ()),
        constants: Constants | None = None,
        remembering: bool = False,
    ) -> None:
        self._with_cut = partial(Run, baseline, proposal, data, days=days, chosen=chosen, constants=constants)
        self._data, self._scenario = data, scenario
        self.cut = _read_cut(cut)
        self.days = _read_day(days[0]), _read_day(days[1])
        if remembering and (earlier := recall(data, baseline, proposal, self.cut)):
            self.plan = Plan(baseline, proposal, earlier.market.binding, scenario, constants)
            self.market, shelf = earlier.market, earlier.shelf
        else:
            own = resolved(replace(data), baseline._symbols, proposal._symbols)
            self.plan = Plan(baseline, proposal, cut_dataset(own, self.cut) if self.cut else own, scenario, constants)
            self.market, shelf = Market(self.plan.binding, self.cut, own), Shelf()
            if remembering:
                shelf = Shelf(self.plan.binding.variables)
                remember(data, Preparation(baseline, proposal, self.cut, self.market, shelf))
        self.evaluator = Evaluator(self.market, shelf)
        self.geography = _geography_of(self.evaluator)
        self.reported = self._choose_periods(*self.days)
        self.choice = Choice(self.market.entities, *chosen)
        self.is_fitted = False

    def fitted_to(self, periods: range) -> "Run":
        """The same run, with its data cut to some periods."""
        # Or the uncut inputs would be held beside the cut ones.
        forget(self._data)
        moment = self.market.timeline.moment
        run = self._with_cut(self._scenario, cut=(moment(periods.start), moment(periods.stop)))
        run.is_fitted = True
        return run

    def continued(self, scenario: Scenario) -> "Run":
        """The run of a longer scenario, which begins with this one's lines. They share their market and arrays."""
        run = copy(self)
        run._scenario, run.plan = scenario, self.plan.continued(scenario)
        run.geography = _geography_of(self.evaluator)
        return run

    def expect(self, quantities: Iterable[Quantity]) -> None:
        """Keep the arrays that these will read, if they are free of errors."""
        self.evaluator.expect(each for each in quantities if not any(errors_stopping(all_needed([each]))))

    def solve(self, quantities: Iterable[Quantity], progress: Progress | None = None) -> list[Quantity]:
        """Work out the quantities, and give all that they needed."""
        wanted = list(quantities)
        needed = self.plan.check(wanted)
        self.check_indices(needed)
        try:
            self.evaluator.solve(wanted, progress)
        except DataError as error:
            # One refusal tells of every faulty column, so that the user need not find them a run at a time.
            problems = Problems([error])
            for variable in dict.fromkeys(each.variable for each in needed if each.is_data):
                with problems.noted():
                    self.evaluator.filled(variable)
            problems.raise_any()
        return needed

    def look_up(self, quantity: Quantity, place: Place) -> Value:
        """A value that has been worked out, as the exact evaluator takes it."""
        return _look_up(self.evaluator, quantity, place)

    def is_reported(self, space: Space) -> Bools:
        """For each cell, whether it is of a chosen entity and overlaps the reported periods."""
        chosen, overlaps = self.choice.reported(space.shape.entity), np.ones(1, bool)
        if space.shape.time:
            overlaps = (space.first_periods < self.reported.stop) & (space.end_periods > self.reported.start)
        if isinstance(space, Grid):
            reported = np.zeros((len(chosen), len(overlaps)), bool)
            reported[chosen] = overlaps
            return reported.ravel()
        at = space.coordinates(slice(None))
        return chosen[at.entity] & overlaps[at.time]

    def _choose_periods(self, first: date | None, last: date | None) -> range:
        timeline = self.market.timeline
        if first and last and last < first:
            raise SettlementError(f"The last day to report, {last}, is before the first, {first}. Swap them.")
        if not len(timeline):
            return range(0)
        earliest, latest = timeline.days(0, len(timeline))
        if (first and first > latest) or (last and last < earliest):
            raise DataError(
                f"The data covers {format_days(earliest, latest)}, and none of the days to report. Choose among those."
            )
        start = midnight(first) if first and first > earliest else timeline.start
        end = midnight(last + timedelta(days=1)) if last and last < latest else timeline.end
        return range((start - timeline.start) // PERIOD, (end - timeline.start) // PERIOD)

    def check_indices(self, needed: Sequence[Quantity]) -> None:
        """With no member of an index at all, every total over it would be a zero that means nothing."""
        for quantity in needed:
            for index in quantity.indices():
                if index.is_temporal and not len(self.market.timeline):
                    raise DataError(
                        f"{quantity} runs over time, but the data has no dates. Add a table with a period column."
                    )
                if index.kind == "entity" and not self.market.entities.count(index):
                    raise DataError(
                        f"{quantity} needs each {index.description}, but the data names none. "
                        f"Add a table with a {index.key} column."
                    )
        check_size(needed, self.market)


def _geography_of(evaluator: Evaluator) -> Geography:
    """It must not lead back to its run, or a year's arrays would outlive that until Python next collects cycles."""
    return Geography(evaluator.market, partial(_look_up, evaluator))


def _look_up(evaluator: Evaluator, quantity: Quantity, place: Place) -> Value:
    value, market = evaluator.value(quantity, place), evaluator.market
    if value is not None:
        return value
    if unknown := _geography_of(evaluator).unknown_row(place):
        return unknown
    reason = "has no value in the data" if quantity.is_data else "is missing"
    return Missing(lambda: f"{subject(quantity, place, market)} {reason}", (quantity, place))


def _read_day(day: Day) -> date | None:
    if isinstance(day, datetime):
        return day.date()
    try:
        return date.fromisoformat(day.strip()) if isinstance(day, str) else day
    except ValueError:
        raise SettlementError(f'"{day}" is not a day. Write it like 2024-10-27.') from None


def _read_cut(cut: Moments) -> Cut | None:
    if cut is None:
        return None
    start, end = (parse_time(moment) if isinstance(moment, str) else to_utc(moment) for moment in cut)
    if any(moment.minute % 30 or moment.second or moment.microsecond for moment in (start, end)):
        raise SettlementError("A cut starts and ends on the hour or half hour, as periods do. Round its times.")
    if end <= start:
        raise SettlementError("A cut must end after it starts. Its end is the first moment that is left out.")
    return start, end
