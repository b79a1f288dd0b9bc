"""What a study is asked to do. Its points are numbered from 0, and each is a scenario that an ordinary run can take."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from math import prod

from settlement import limits
from settlement.language.findings import errors_among
from settlement.language.indices import Index
from settlement.language.scenario import check_scenario
from settlement.scenarios.lines import ChangeError
from settlement.studies.chance import Distribution, Outages, share_for
from settlement.studies.numbers import DesignError, check_numbers, grain_of, written
from settlement.studies.parameters import Number, Parameter, Setting, Window, entity_of

Values = tuple[Decimal, ...]


@dataclass(frozen=True, kw_only=True)
class Axis:
    """A parameter's values from `low` to `high`, a `step` apart. The last step may be shorter."""

    parameter: Parameter
    low: Decimal
    high: Decimal
    step: Decimal

    def __post_init__(self) -> None:
        check_numbers(self.low, self.high, self.step)
        if self.low >= self.high or self.step <= 0:
            raise DesignError("A range goes from a lower value to a higher one, in steps of more than 0.")
        _check_count(len(self))

    def __len__(self) -> int:
        steps, rest = divmod(self.high - self.low, self.step)
        return int(steps) + bool(rest) + 1

    def __getitem__(self, position: int) -> Decimal:
        return Decimal(written(min(self.low + position * self.step, self.high)))

    @property
    def grain(self) -> Decimal:
        """How closely a turn is looked for."""
        return self.parameter.grain or grain_of(self.high - self.low, self.low, self.high, self.step, digits=5)


@dataclass(frozen=True, kw_only=True)
class Drawn:
    parameter: Parameter
    distribution: Distribution

    def value(self, share: float) -> Decimal:
        """A window cannot be shorter than none."""
        value = self.distribution.quantile(share, self.parameter.grain)
        return max(value, Decimal(0)) if isinstance(self.parameter, Window) else value


class Design(ABC):
    @property
    @abstractmethod
    def parameters(self) -> Sequence[Parameter]: ...

    @abstractmethod
    def __len__(self) -> int: ...

    @abstractmethod
    def values(self, number: int) -> Values: ...

    def scenario(self, setting: Setting, values: Values, number: int | None = None) -> str:
        """The central case's lines with their numbers changed, and then each other parameter's, in order."""
        lines, pairs = list(setting.lines), list(zip(self.parameters, values, strict=True))
        numbers = [(each.place(setting), value) for each, value in pairs if isinstance(each, Number)]
        for place, value in sorted(numbers, key=lambda pair: -pair[0].start):
            lines[place.line] = lines[place.line][: place.start] + written(value) + lines[place.line][place.end :]
        lines += [
            line for each, value in pairs if not isinstance(each, Number) for line in each.lines_for(value, setting)
        ]
        return "\n".join(lines)

    def shared_lines(self, setting: Setting) -> list[str]:
        """Those with which every point's scenario begins."""
        varied = (each.place(setting).line for each in self.parameters if isinstance(each, Number))
        return setting.lines[: min(varied, default=len(setting.lines))]

    def named_units(self, setting: Setting) -> Iterator[tuple[Index, tuple[str, ...]]]:
        for each in self.parameters:
            if not isinstance(each, Number) and each.units:
                yield entity_of(setting.variables[each.variable]), each.units

    def check(self, setting: Setting) -> None:
        """Refuse what could give no result on any data."""
        if len(set(self.parameters)) < len(self.parameters):
            raise DesignError("Two of the parameters are the same. Choose another, or leave one out.")
        try:
            scenarios = list(self._trials(setting))
        except ChangeError as error:
            raise DesignError(str(error)) from None
        for scenario in scenarios:
            if errors := errors_among(check_scenario(scenario, *setting.rules)):
                raise DesignError(f"That makes a scenario which cannot be run. {errors[0].message}")

    @abstractmethod
    def _trials(self, setting: Setting) -> Iterator[str]: ...


@dataclass(frozen=True)
class Sweep(Design):
    """Every combination of one or two axes' values. The first changes fastest."""

    axes: tuple[Axis, ...]

    def __post_init__(self) -> None:
        if len(self.axes) not in (1, 2):
            raise DesignError("A sweep varies one parameter or two.")
        _check_count(prod(map(len, self.axes)))

    @property
    def parameters(self) -> list[Parameter]:
        return [axis.parameter for axis in self.axes]

    def __len__(self) -> int:
        return prod(map(len, self.axes))

    def values(self, number: int) -> Values:
        row, column = divmod(number, len(self.axes[0]))
        return self.axes[0][column], *(axis[row] for axis in self.axes[1:])

    def _trials(self, setting: Setting) -> Iterator[str]:
        # A second value shows whether a window's step is of whole half hours.
        for position in (0, 1, limits.SWEEP_POINTS):
            yield self.scenario(setting, tuple(axis[position] for axis in self.axes))


@dataclass(frozen=True, kw_only=True)
class Draws(Design):
    """Each parameter and each outage is drawn independently of the others."""

    count: int
    seed: int
    drawn: tuple[Drawn, ...] = ()
    outages: Outages | None = None

    def __post_init__(self) -> None:
        if not limits.FEWEST_DRAWS <= self.count <= limits.DRAWS:
            raise DesignError(f"A study makes from {limits.FEWEST_DRAWS} to {limits.DRAWS:,} draws.")
        if len(self.drawn) > limits.DRAWN_PARAMETERS or not (self.drawn or self.outages):
            raise DesignError(
                f"Choose something to draw: up to {limits.DRAWN_PARAMETERS} parameters, outages, or both."
            )

    @property
    def parameters(self) -> list[Parameter]:
        return [each.parameter for each in self.drawn]

    def __len__(self) -> int:
        return self.count

    def values(self, number: int) -> Values:
        return tuple(each.value(share_for(self.seed, number, place)) for place, each in enumerate(self.drawn))

    def scenario(self, setting: Setting, values: Values, number: int | None = None) -> str:
        """Outages come last, so that nothing raises what they set to 0. With no draw's number, every unit has one."""
        lines = [super().scenario(setting, values)]
        if outages := self.outages:
            starts = dict.fromkeys(outages.units, outages.start)
            lines += outages.lines(starts if number is None else outages.starts(self.seed, number), setting)
        return "\n".join(filter(None, lines))

    def named_units(self, setting: Setting) -> Iterator[tuple[Index, tuple[str, ...]]]:
        yield from super().named_units(setting)
        if self.outages:
            yield self.outages.kind(setting), self.outages.units

    def _trials(self, setting: Setting) -> Iterator[str]:
        for share in (0.5, 0.999):
            yield self.scenario(setting, tuple(each.value(share) for each in self.drawn))


def _check_count(count: int) -> None:
    if count > limits.SWEEP_POINTS:
        raise DesignError(
            f"That makes {count:,} points, and a sweep may have {limits.SWEEP_POINTS}. Take longer steps."
        )
