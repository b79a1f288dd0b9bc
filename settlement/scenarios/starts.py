"""The events that people most often want to try, as changes to the Trading and Settlement Code's variables."""

from collections.abc import Sequence
from datetime import date

from settlement.language.rules import Rules
from settlement.scenarios.lines import Change, ChangeError, Value, variables_of

PRICE = "PIMB[γ]"
ACTIVATION = "TEGON[γ]"
# What a unit can make, is told to make and does make. What it has sold stays sold.
RUNNING = ("qAA[u,γ]", "QAVAILO[u,γ]", "QD[u,γ]", "QM[u,γ]")


def price_spike(*, price: Value, start: date | None, end: date | None) -> list[Change]:
    return [Change(variable=PRICE, operation="set", value=price, start=start, end=end)]


def outage(*sides: Rules, units: Sequence[str], start: date | None, end: date | None) -> list[Change]:
    """A forced outage of some Generator Units, in as many of its variables as the rules have."""
    if not units:
        raise ChangeError("units", "Name the units that are out.")
    known = variables_of(*sides)
    if not (names := [name for name in RUNNING if name in known]):
        raise ChangeError("variable", "These rules have no availability or output that an outage could change.")
    return [Change(variable=name, operation="set", value=0, units=units, start=start, end=end) for name in names]


def emergency_activation(*, start: date | None, end: date | None, price: Value | None = None) -> list[Change]:
    """Temporary Emergency Generation runs, at the prices in the data or at one that is given."""
    activation = Change(variable=ACTIVATION, operation="set", value=True, start=start, end=end)
    return [activation, *([] if price is None else price_spike(price=price, start=start, end=end))]
