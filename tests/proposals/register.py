"""A small made-up Code, and a proposal to cap its price, as fixtures for the tests of every page."""

import pytest

from proposals.codes.actions import add_code, add_code_version
from proposals.register.actions import add_reading, enter_proposal, enter_version
from proposals.register.drafting import Drafting

CODE = """\
## A.1 Market data

```formula
PRICE[γ]: €/MWh "Price"
QM[u,γ]: MWh "Metered Quantity"
```

## A.2 Payment

Each unit is paid for what it meters.

```formula
PAY[u,γ]: € "Payment"
PAY[u,γ] = PRICE[γ] × QM[u,γ]
```
"""

CAP = """\
```formula
outcome PAY[u,γ]
caveat "The cap is only an example"
claim "Low prices are untouched" for u,γ where PRICE[γ] <= 100: PAY[u,γ] = Baseline(PAY[u,γ])
claim "Nobody loses" for u,γ: PAY[u,γ] >= Baseline(PAY[u,γ])
claim "Negative prices are untouched" for u,γ where PRICE[γ] < 0: PAY[u,γ] = Baseline(PAY[u,γ])
```

## A.2 Payment

The price is capped.

```formula
PAY[u,γ]: € "Payment"
PAY[u,γ] = Min(PRICE[γ], 100) × QM[u,γ]
```
"""

MISSPELT_CAP = CAP.replace("Min(PRICE[γ]", "Min(PRISE[γ]")


@pytest.fixture
def base(secretariat):
    code = add_code(by=secretariat, slug="example", name="Example Code")
    return add_code_version(by=secretariat, code=code, label="first", text=CODE)


@pytest.fixture
def proposal(secretariat, base):
    return enter_proposal(
        by=secretariat, code=base.code, reference="Example_1", title="A price cap", question="Should prices be capped?"
    )


@pytest.fixture
def printed(secretariat, proposal, base):
    """The proposal's own text, which misspells a name."""
    version = enter_version(by=secretariat, proposal=proposal, base=base, explanation="Caps.", text=MISSPELT_CAP)
    return Drafting(base, version)


@pytest.fixture
def intended(secretariat, printed):
    reading = add_reading(by=secretariat, version=printed.version, name="As meant", departures="Spelling.", text=CAP)
    return Drafting(printed.base, printed.version, reading)
