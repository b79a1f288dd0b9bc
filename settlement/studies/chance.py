"""What is drawn at random. Each figure comes from its draw's number alone, so any draw can be made anywhere."""

import hashlib
import math
from dataclasses import dataclass, replace
from datetime import datetime
from decimal import Decimal
from statistics import NormalDist

from settlement import limits
from settlement.calendar import PERIOD, format_time, to_utc
from settlement.language.indices import CMU, PARTICIPANT, Index
from settlement.language.symbols import Variable
from settlement.scenarios.lines import condition_of
from settlement.studies.numbers import DesignError, check_numbers, grain_of, nearest, written
from settlement.studies.parameters import Setting, by_period, change_to, entity_of, hours_after
from settlement.wording import listed

# What each distribution's numbers are, in order. A lognormal's are those of the value, and not of its logarithm.
DISTRIBUTIONS = {
    "uniform": ("lowest", "highest"),
    "triangular": ("lowest", "likeliest", "highest"),
    "normal": ("mean", "standard deviation"),
    "lognormal": ("mean", "standard deviation"),
}


def share_for(*subject: object) -> float:
    """Evenly spread between 0 and 1, and never either. No library's generator is promised to stay the same."""
    digest = hashlib.sha256("/".join(map(str, subject)).encode()).digest()
    return (int.from_bytes(digest[:6]) + 0.5) / 2**48


@dataclass(frozen=True)
class Distribution:
    shape: str
    numbers: tuple[Decimal, ...]

    def __post_init__(self) -> None:
        if self.shape not in DISTRIBUTIONS:
            raise DesignError(f"A distribution is {listed(DISTRIBUTIONS, joiner='or')}.")
        if len(self.numbers) != len(DISTRIBUTIONS[self.shape]):
            raise DesignError(f"A {self.shape} distribution needs its {listed(DISTRIBUTIONS[self.shape])}.")
        check_numbers(*self.numbers)
        if not self._is_bounded and self._spread <= 0:
            raise DesignError("The standard deviation must be more than 0.")
        if self._spread <= 0 or (self._is_bounded and list(self.numbers) != sorted(self.numbers)):
            raise DesignError(f"The {listed(DISTRIBUTIONS[self.shape])} must rise in that order.")
        if self.shape == "lognormal" and self.numbers[0] <= 0:
            raise DesignError("A lognormal value is always above 0, so its mean must be.")

    def __str__(self) -> str:
        pairs = zip(DISTRIBUTIONS[self.shape], self.numbers, strict=True)
        return f"{self.shape}, with {listed(f'{name} {written(number)}' for name, number in pairs)}"

    def quantile(self, share: float, grain: Decimal | None = None) -> Decimal:
        """The value that a share of draws lie below, rounded to a hundredth of the spread or finer."""
        spread = min(self.numbers) if self.shape == "lognormal" else self._spread
        return nearest(Decimal(self._quantile(share)), grain or grain_of(spread, *self.numbers, digits=3))

    @property
    def _is_bounded(self) -> bool:
        return self.shape in ("uniform", "triangular")

    @property
    def _spread(self) -> Decimal:
        return self.numbers[-1] - self.numbers[0] if self._is_bounded else self.numbers[1]

    def _quantile(self, share: float) -> float:
        numbers = list(map(float, self.numbers))
        if self.shape == "uniform":
            return numbers[0] + share * float(self._spread)
        if self.shape == "triangular":
            low, peak, high = numbers
            if share * (high - low) < peak - low:
                return low + math.sqrt(share * (high - low) * (peak - low))
            return high - math.sqrt((1 - share) * (high - low) * (high - peak))
        mean, deviation = numbers
        if self.shape == "normal":
            return NormalDist(mean, deviation).inv_cdf(share)
        variance = math.log1p((deviation / mean) ** 2)
        return mean * math.exp(math.sqrt(variance) * NormalDist().inv_cdf(share) - variance / 2)


@dataclass(frozen=True, kw_only=True)
class Outages:
    """In each draw, each unit has `percent` chance of one outage, in which the `variables` are 0 for some `hours`.

    It is as likely to begin in any half hour from `start` up to `end`, and may last past the end.
    """

    units: tuple[str, ...]
    variables: tuple[str, ...]
    percent: Decimal
    hours: Decimal
    start: datetime
    end: datetime

    def __post_init__(self) -> None:
        check_numbers(self.percent, self.hours)
        if not 0 < len(self.units) <= limits.STUDY_UNITS or not 0 < len(self.variables) <= limits.OUTAGE_INPUTS:
            raise DesignError(
                f"Outages need from 1 to {limits.STUDY_UNITS} units, and from 1 to {limits.OUTAGE_INPUTS} inputs."
            )
        if not 0 < self.percent <= 100:
            raise DesignError("The chance of an outage must be more than 0%, and at most 100%.")
        if hours_after(self.start, self.hours) == to_utc(self.start):
            raise DesignError("An outage lasts at least half an hour.")
        if self._periods < 1:
            raise DesignError("The time in which outages begin must end at least half an hour after it starts.")

    def __str__(self) -> str:
        return (
            f"{'Each of ' if self.units[1:] else ''}{listed(self.units, most=10)} has a chance of "
            f"{written(self.percent)}% of one outage of {written(self.hours)} h, which sets {listed(self.variables)} "
            f"to 0. It begins at random from {format_time(self.start)} up to {format_time(self.end)}."
        )

    def starts(self, seed: int, draw: int) -> dict[str, datetime]:
        """A unit's luck depends on its own name, so it is the same whichever others are chosen."""
        return {
            unit: to_utc(self.start) + PERIOD * int(self._periods * share_for(seed, draw, "start", unit))
            for unit in self.units
            if 100 * share_for(seed, draw, "outage", unit) < self.percent
        }

    def kind(self, setting: Setting) -> Index:
        """What its units are. With a figure of a Capacity Market Unit among the variables, the whole of one is out."""
        kinds = {entity_of(by_period(setting.variable(name, "number"))) for name in self.variables}
        wholes = kinds.intersection([CMU, PARTICIPANT]) if len(kinds) > 1 else kinds
        for whole in wholes:
            if all(each.within(whole) for each in kinds):
                return whole
        raise DesignError(f"{listed(self.variables)} belong to different kinds of unit. Choose those of one kind.")

    def lines(self, starts: dict[str, datetime], setting: Setting) -> list[str]:
        kind = self.kind(setting)

        def condition(variable: Variable, unit: str) -> str:
            change = change_to(variable, (unit,), 0, kind)
            return condition_of(
                replace(change, start=starts[unit], end=hours_after(starts[unit], self.hours)), variable
            )

        return [
            "when " + "\n    or ".join(condition(setting.variables[name], unit) for unit in starts) + f": {name} = 0"
            for name in self.variables
            if starts
        ]

    @property
    def _periods(self) -> int:
        return (to_utc(self.end) - to_utc(self.start)) // PERIOD
