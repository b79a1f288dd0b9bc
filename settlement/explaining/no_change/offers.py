"""Looking for a scenario in which the proposal makes a difference. None is offered until it has been run."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from settlement.calendar import day_of
from settlement.data.tables import Dataset
from settlement.engine.alignment import align
from settlement.engine.comparison import compare
from settlement.errors import SettlementError
from settlement.explaining.inquiry import Inquiry
from settlement.explaining.no_change.cures import Line, cures_for
from settlement.explaining.no_change.reasons import Reason, reasons_for_no_change
from settlement.explaining.no_change.words import sentence_for
from settlement.language.indices import DAY
from settlement.language.rules import Rules
from settlement.wording import rounded

_MOST_TRIALS, _MOST_LINES = 24, 5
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
    rules: tuple[Rules, Rules]
    data: Dataset
    terms: dict[str, Any]
    _trials: int = 0

    def find(self, inquiry: Inquiry, reasons: list[Reason]) -> dict[str, Any] | None:
        """The lines to add, the whole scenario with them, and the finding of the run that was made with it.

        If it `is_cut`, that run was of the first week alone.
        """
        run, short = inquiry.run, self.terms
        if len(run.market.timeline) > _TRIAL_PERIODS:
            periods = run.reported[:_TRIAL_PERIODS]
            cut = tuple(map(run.market.timeline.moment, (periods.start, periods.stop)))
            short = self.terms | {"cut": cut, "from_day": None, "to_day": None}
        lines = next(self._working((), reasons, short, set()), None)
        if lines is None:
            return None
        for line in lines[:-1]:
            rest = tuple(each for each in lines if each != line)
            lines = rest if self._works(self._try(rest, short)) else lines
        narrow = self._for_one_day(lines, short)
        is_cut = len(run.market.timeline) > _MOST_CHECKED
        checked = (self._checked(each, short if is_cut else self.terms) for each in dict.fromkeys([narrow, lines]))
        return next((offer | {"is_cut": is_cut} for offer in checked if offer), None)

    def _working(
        self, lines: Lines, reasons: list[Reason], terms: dict[str, Any], met: set[frozenset[str]]
    ) -> Iterator[Lines]:
        """Each line that removes a reason is kept, and whatever then stands in the way is tackled in turn."""
        met.add(_gist(reasons))
        for line in dict.fromkeys(cures_for(reasons)):
            if self._trials >= _MOST_TRIALS or any(each.variable.key == line.variable.key for each in lines):
                continue
            self._trials += 1
            trial = self._try((*lines, line), terms)
            if self._works(trial):
                yield *lines, line
            elif trial and len(lines) + 1 < _MOST_LINES and change_in(trial).period is None:
                left = reasons_for_no_change(trial)
                if _gist(left) not in met:
                    yield from self._working((*lines, line), left, terms, met)

    def _for_one_day(self, lines: Lines, terms: dict[str, Any]) -> Lines:
        """An event of one day is easier to believe than a whole year of it."""
        trial = self._try(lines, terms)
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
        return narrow if self._works(self._try(narrow, terms)) else lines

    def _checked(self, lines: Lines, terms: dict[str, Any]) -> dict[str, Any] | None:
        terms = self._with(lines, terms)
        with suppress(SettlementError):
            comparison = compare(*self.rules, self.data, **terms)
            outcome = comparison.outcome
            totals = [outcome.difference] if outcome.entities is None else outcome.entities["difference"]
            if any(rounded(total or 0.0, outcome.unit) for total in totals):
                return {"lines": list(map(str, lines)), "scenario": terms["scenario"], "sentence": comparison.sentence}
        return None

    def _try(self, lines: Lines, terms: dict[str, Any]) -> Inquiry | None:
        with suppress(SettlementError):
            return Inquiry.into(*self.rules, self.data, **self._with(lines, terms))
        return None

    def _works(self, trial: Inquiry | None) -> bool:
        change = trial and change_in(trial)
        return bool(change and change.moves_a_total and (self.terms.get("allow_gaps") or not change.has_gaps))

    def _with(self, lines: Lines, terms: dict[str, Any]) -> dict[str, Any]:
        given = self.terms.get("scenario", "")
        earlier = [given.rstrip()] if isinstance(given, str) else [each.strip() for each in given]
        return terms | {"scenario": "\n".join(filter(None, [*earlier, *map(str, lines)]))}


def _gist(reasons: list[Reason]) -> frozenset[str]:
    return frozenset(sentence_for(each).partition("; its")[0] if each.is_known else "" for each in reasons)
