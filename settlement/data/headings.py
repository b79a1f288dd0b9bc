"""What a column's heading says: its name, its unit, and whether it is a key."""

import re
import unicodedata
from collections.abc import Sequence

from settlement.calendar import TIME_KEYS
from settlement.data.columns import PADDING, slug
from settlement.data.tables import ENTITY_KEYS

# A time that marks the end of each period. It becomes `period`.
PERIOD_END = "period_end"

_KEYS = {slug(key): key for key in (*ENTITY_KEYS, *TIME_KEYS, PERIOD_END)} | {
    "generatorunit": "unit",
    "capacitymarketunit": "cmu",
    "periodstart": "period",
    "periodnumber": "period",
    "settlementperiod": "period",
    "imbalancesettlementperiod": "period",
    "periodending": PERIOD_END,
    "settlementday": "day",
    "settlementdate": "day",
    "tradingdate": "trading_day",
}
_BRACKET = re.compile(r"(.+?) ?(?:\( ?([^()]+?) ?\)|\[ ?([^\[\]]+?) ?\])")
_WIDE_BRACKETS = str.maketrans("（）［］", "()[]")
_INDICES = re.compile(r"[pΩuγ]|Omega|gamma|\w+(, ?\w+)+")
_ZONE = re.compile(r"(period.*?)[ _](utc|gmt)", re.IGNORECASE)


def split_heading(heading: str) -> tuple[str, str | None]:
    """The name and the unit: `pimb (€/MWh)` is pimb, in €/MWh."""
    heading = " ".join(unicodedata.normalize("NFC", heading).strip(PADDING).split())
    heading = heading.translate(_WIDE_BRACKETS)
    match = _BRACKET.fullmatch(heading) or _ZONE.fullmatch(heading)
    if match is None:
        return heading, None
    name, unit = filter(None, match.groups())
    # In QM[u,γ] the bracket holds the variable's indices.
    is_indices = heading.endswith("]") and _INDICES.fullmatch(unit)
    return name, None if is_indices else unit


def key_named(name: str) -> str | None:
    """The built-in key that a column of this name holds, if any."""
    return _KEYS.get(slug(name))


def period_numbers(names: Sequence[str]) -> list[str]:
    """The headings 1, 2, 3 and so on of a sheet with periods across the page, or none if it is not such a sheet."""
    numbers = [name for name in names if name.isdecimal()]
    in_order = numbers == [str(number + 1) for number in range(len(numbers))]
    return numbers if in_order and len(numbers) > 12 else []
