"""Looking for a scenario in which the proposal makes a difference. None is offered until it has been run."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from settlement import limits
from settlement.calendar import day_of
from settlement.data.tables import Dataset
from settlement.engine.alignment import align
from settlement.engine.comparison import comparison_of
from settlement.engine.run import Run
from settlement.errors import SettlementError
from settlement.explaining.inquiry import Inquiry, run_for
from settlement.explaining.no_change.cures import Line, cures_for
from settlement.explaining.no_change.reasons import Reason, reasons_for_no_change
from settlement.explaining.no_change.words import sentence_for
from settlement.language.indices import DAY
from settlement.wording import rounded

_MOST_LINES = 5
# Guesses are tried on a week. The one that works is run on all the data, unless that is so long as to double the wait.
_TRIAL_PERIODS, _MOST_CHECKED = 7 * 48, 35 * 48

Lines = tuple[Line, ...]


class Change(NamedTuple):
    """`period` is where the headline outcome differs most, and is None if it differs nowhere.

    A limit can undo in one period what was changed in another, so it may differ and yet not move anyone's total.
    """

    period: int | None
    moves_a_total: bool
    has_gaps: bool


def change_in(inquiry: Inquiry) -> Change:
    pair, run = inquiry.outcomes[0], inquiry.run
    parts, largest, totals = align(pair, run), [], np.zeros(run.market.entities.count(pair.variable.shape.entity))
    for part in parts:
        is_flag = pair.variable.type.kind == "flag"
        sides = part.baseline, part.proposal
        one, other = (np.where(side.present, side.values > 0 if is_flag else side.values, 0.0) for side in sides)
        moved = np.flatnonzero(~part.gaps & ~np.isclose(one, other, rtol=1e-12, atol=0))
        if len(moved):
            at, changes = part.space.coordinates(part.cells(moved)), (other - one)[moved]
            np.add.at(totals, at.entity, changes)
            largest.append((np.abs(changes).max(), int(at.first_period[np.abs(changes).argmax()])))
    moves_a_total = any(rounded(float(total), pair.variable.unit) for total in totals)
    return Change(max(largest)[1] if largest else None, moves_a_total, any(part.gaps.any() for part in parts))


@dataclass
class Offers:
    """Each trial continues one run with its own lines, so the data is bound once for them all."""

    run: Run
    data: Dataset
    terms: dict[str, Any]
    _guesses: int = 0
    _trials: dict[Lines, Inquiry | None] = field(default_factory=dict)

    def find(self, reasons: list[Reason]) -> dict[str, Any] | None:
        """The lines to add, the whole scenario with them, and the finding of the run that was made with it.

        If it `is_cut`, that run was of the first week alone.
        """
        lines = next(self._working((), reasons, set()), None)
        if lines is None:
            return None
        for line in lines[:-1]:
            rest = tuple(each for each in lines if each != line)
            lines = rest if self._works(self._try(rest)) else lines
        is_cut = len(self.run.market.timeline) > _MOST_CHECKED
        candidates = dict.fromkeys([self._for_one_day(lines), lines])
        checked = (self._checked(each, is_cut=is_cut) for each in candidates)
        return next(filter(None, checked), None)

    @cached_property
    def _whole(self) -> Run:
        """As it was asked for. Other lines may fit it to other times."""
        return run_for(*self.run.plan.rules, self.data, self.terms) if self.run.is_fitted else self.run

    @cached_property
    def _short(self) -> Run:
        timeline, periods = self.run.market.timeline, self.run.reported[:_TRIAL_PERIODS]
        if len(timeline) <= _TRIAL_PERIODS:
            return self._whole
        week = {
            "cut": (timeline.moment(periods.start), timeline.moment(periods.stop)),
            "from_day": None,
            "to_day": None,
        }
        return run_for(*self.run.plan.rules, self.data, self.terms | week)

    def _working(self, lines: Lines, reasons: list[Reason], met: set[frozenset[str]]) -> Iterator[Lines]:
        """Each line that removes a reason is kept, and whatever then stands in the way is tackled in turn."""
        met.add(_gist(reasons))
        for line in dict.fromkeys(cures_for(reasons)):
            if self._guesses >= limits.GUESSES or any(each.variable.key == line.variable.key for each in lines):
                continue
            self._guesses += 1
            trial = self._try((*lines, line))
            if self._works(trial):
                yield *lines, line
            elif trial and len(lines) + 1 < _MOST_LINES and change_in(trial).period is None:
                left = reasons_for_no_change(trial)
                if _gist(left) not in met:
                    yield from self._working((*lines, line), left, met)

    def _for_one_day(self, lines: Lines) -> Lines:
        """An event of one day is easier to believe than a whole year of it."""
        trial = self._try(lines)
        period = change_in(trial).period if trial else None
        if (
            not trial
            or period is None
            or len(trial.run.market.timeline) <= 50
            or not trial.outcomes[0].variable.shape.time
        ):
            return lines
        day = f'Start(d) = "{day_of(trial.run.market.timeline.moment(period))} 00:00"'
        narrow = tuple(
            replace(line, conditions=(*line.conditions, day)) if line.variable.shape.has(DAY) else line
            for line in lines
        )
        return narrow if self._works(self._try(narrow)) else lines

    def _checked(self, lines: Lines, *, is_cut: bool) -> dict[str, Any] | None:
        scenario = self._scenario_with(lines)
        with suppress(SettlementError):
            run = (self._short if is_cut else self._whole).continued(scenario)
            comparison = comparison_of(run, allow_gaps=self.terms.get("allow_gaps", False))
            outcome = comparison.outcome
            totals = [outcome.difference] if outcome.entities is None else outcome.entities["difference"]
            if any(rounded(total or 0.0, outcome.unit) for total in totals):
                offer = {"lines": list(map(str, lines)), "scenario": scenario, "sentence": comparison.sentence}
                return offer | {"is_cut": is_cut}
        return None

    def _try(self, lines: Lines) -> Inquiry | None:
        if lines not in self._trials:
            try:
                self._trials[lines] = Inquiry.solving(self._short.continued(self._scenario_with(lines)))
            except SettlementError:
                self._trials[lines] = None
        return self._trials[lines]

    def _works(self, trial: Inquiry | None) -> bool:
        change = trial and change_in(trial)
        return bool(change and change.moves_a_total and (self.terms.get("allow_gaps") or not change.has_gaps))

    def _scenario_with(self, lines: Lines) -> str:
        given = self.terms.get("scenario", "")
        earlier = [given.rstrip()] if isinstance(given, str) else [each.strip() for each in given]
        return "\n".join(filter(None, [*earlier, *map(str, lines)]))


def _gist(reasons: list[Reason]) -> frozenset[str]:
    return frozenset(sentence_for(each).partition("; its")[0] if each.is_known else "" for each in reasons)
