"""What a column's heading says: its name, its unit, and whether it is a key."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass

from settlement.calendar import TIME_KEYS
from settlement.data.values import spellings
from settlement.data.values.columns import PADDING, Column, slug
from settlement.data.values.measures import is_measure

ENTITY_KEYS = ("unit", "cmu", "participant")
# A time that marks the end of each period. It becomes `period`.
PERIOD_END = "period_end"
# Between the two parts of a heading that takes two rows.
JOINT = " | "

_KEYS = {slug(key): key for key in (*ENTITY_KEYS, *TIME_KEYS, PERIOD_END)} | {
    "generatorunit": "unit",
    "capacitymarketunit": "cmu",
    "periodstart": "period",
    "periodnumber": "period",
    "settlementperiod": "period",
    "imbalancesettlementperiod": "period",
    "periodending": PERIOD_END,
    "calendarmonth": "month",
    "settlementday": "day",
    "settlementdate": "day",
    "tradingdate": "trading_day",
}
# These are keys only in a table that has no better column for that key. The earlier are the better.
_ENTITY_NOUNS = {
    "unit": "unit generatorunit genunit generatingunit supplierunit resource gu generator asset plant station",
    "cmu": "cmu capacitymarketunit",
    "participant": "participant marketparticipant party company",
}
OTHER_ENTITY_HEADINGS = {
    key: [noun + ending for ending in ("id", "code", "ref", "", "name") for noun in nouns.split()]
    for key, nouns in _ENTITY_NOUNS.items()
}

_ZONES = {
    "utc": {"utc", "gmt", "z", "zulu", "universal"},
    "irish": {"local", "irish", "ireland", "dublin", "london", "belfast", "uk", "ist", "bst", "wet", "west"},
    "cet": {"cet", "cest", "brussels", "paris", "berlin"},
}
_ALL_ZONES = set[str]().union(*_ZONES.values())
_NOUNS = {
    "date": {"date", "dates", "day"},
    "time": {"time", "times", "timestamp", "timestamps", "datetime", "stamp"},
    "period": {"period", "periods", "interval", "half", "halfhour", "hh", "isp", "sp", "tp", "mtu", "slot", "quarter"},
    "hour": {"hour", "hours", "hr", "he"},
}
_MARKS = {
    "start": {"start", "starts", "starting", "begin", "beginning", "commencing", "from"},
    "end": {"end", "ends", "ending", "ended", "finish", "to", "until", "he"},
}
_FILLERS = "settlement trading trade delivery imbalance calendar reading read number no num id index of the and in at"
_PLAIN_WORDS = {*_FILLERS.split(), "europe", "clock", "iso", "format", "min", "mins", "minute", "am", "pm", "h"}
_KNOWN = _PLAIN_WORDS.union(*_ZONES.values(), *_NOUNS.values(), *_MARKS.values())
_WORD = re.compile("|".join(sorted(_KNOWN, key=lambda word: (-len(word), word))))
_FORMAT = re.compile(r"\b([dmy]{1,4}[-/.][dmy]{1,4}[-/.][dmy]{1,4}|yyyymmdd|hh:?mm(:ss)?)\b", re.IGNORECASE)

_BRACKET = re.compile(r"(.+?) ?(?:\( ?([^()]+?) ?\)|\[ ?([^\[\]]+?) ?\])")
_WIDE_BRACKETS = str.maketrans("（）［］", "()[]")
_INDICES = re.compile(r"[pΩuγ]|Omega|gamma|\w+(, ?\w+)+")
_ZONE = re.compile(r"(period.*?|(?-i:[A-Z]{3,}\d?))[ _](utc|gmt)", re.IGNORECASE)
_IDENTIFIER = re.compile(
    r"(?<![A-Za-z0-9])(?:(?:[AD]?[GS]U|[AIT]U|CMU|PT)(?:[_ -]?\d+|_[A-Z]\b)|I_[A-Z]{5,})(?![^\W_])"
)
_SYMBOL = re.compile(r"q?[A-Z]{2,}[0-9]?")
_NO_SYMBOLS = {"SEM", "SEMO", "ISEM", "TSC", "CMC", "ROI", "NI", "ESB", "SONI", "CSV", "ID", "GU", "SU", "DSU", "PT"}


def split_heading(heading: str) -> tuple[str, str | None]:
    """The name and the unit: `pimb (€/MWh)` is pimb, in €/MWh."""
    heading = " ".join(unicodedata.normalize("NFC", heading).strip(PADDING).split())
    heading = heading.translate(_WIDE_BRACKETS)
    match = _BRACKET.fullmatch(heading) or _ZONE.fullmatch(heading)
    if match is None:
        return heading, None
    name, unit = filter(None, match.groups())
    # In QM[u,γ] the bracket holds the variable's indices.
    is_indices = heading.endswith("]") and _INDICES.fullmatch(unit) and not re.search("(?i)wh?\\b|eur", unit)
    if name.endswith("]") and split_heading(name)[1] is None:
        name = split_heading(name)[0]
    return name, None if is_indices else unit


def key_named(name: str) -> str | None:
    """The built-in key that a column of this name holds, whatever else its table has."""
    return _KEYS.get(slug(name))


def may_be_entity(heading: str) -> bool:
    name = slug(split_heading(heading)[0])
    return any(name in headings for headings in OTHER_ENTITY_HEADINGS.values())


def may_be_key(heading: str) -> bool:
    name = split_heading(heading)[0]
    return bool(key_named(name) or may_be_entity(heading) or time_heading(name))


@dataclass(frozen=True)
class TimeHeading:
    """`noun` is date, time, period or hour. `marks` is start or end, and `day` is day or trading_day, if it says."""

    noun: str
    marks: str | None
    day: str | None


def time_heading(name: str, bracket: str | None = None) -> TimeHeading | None:
    """What a heading says, if it is made of nothing but words for times, such as "Interval Ending"."""
    words, is_all_known = _words(name)
    if not is_all_known or not words & set().union(*_NOUNS.values(), *_MARKS.values(), ("utc", "gmt", "local")):
        return None
    if words & {"trade", "read"} and not words & {"date", "day", "period"}:
        return None  # The time of a trade is not its period.
    nouns = [noun for noun, spelt in _NOUNS.items() if words & spelt]
    noun = next((each for each in ("period", "hour", "time", "date") if each in nouns), "time")
    words |= _words(bracket or "")[0]
    marks = [mark for mark, spelt in _MARKS.items() if words & spelt]
    day = "trading_day" if words & {"trading", "trade"} else "day" if words & {"settlement", "calendar"} else None
    return TimeHeading(noun, marks[0] if len(marks) == 1 else None, day)


def marks_in(heading: str) -> str | None:
    """Whether a heading of any words, such as "valid_to", speaks of starts or of ends."""
    words = _words(re.sub(r"(?i)stop|clos(e|ing)|\btill\b", " end ", heading))[0]
    marks = [mark for mark, spelt in _MARKS.items() if words & spelt]
    return marks[0] if len(marks) == 1 else None


def zone_in(column: Column) -> str | None:
    """The zone that a column's heading names. A bracket that may name some other zone is asked about."""
    words, is_all_known = _words(column.unit or "")
    words |= set(re.findall("[a-z]+", column.name.lower())) | (
        _words(column.name)[0] if time_heading(column.name) else set()
    )
    words |= _words(column.heading)[0] if time_heading(column.heading) else set()
    zones = {zone for zone, spelt in _ZONES.items() if words & spelt}
    if "gmt" in words and len(zones) > 1:
        zones.discard("utc")  # GMT/BST is the clock on the wall.
    has_offset = re.search(r"(?i)(utc|gmt|^) ?[+−-] ?0?[1-9]", column.unit or "")
    if len(zones) > 1 or has_offset or not is_all_known:
        raise column.ask(
            "time_zone",
            f': "{column.unit or column.name}" in the heading is not a time zone that is read.',
            cure='Write "(UTC)" or "(Irish time)" there, or give each time its offset, like 2024-10-27T17:00+01:00.',
        )
    return next(iter(zones), None)


def tells_of_time(bracket: str) -> bool:
    """Whether it has nothing but words for times, such as "Irish time" or "dd/mm/yyyy"."""
    return _words(bracket)[1] and bool(re.search(r"[^\W\d_]", bracket))


def date_order_in(column: Column) -> str | None:
    """The order that a heading such as "Date (mm/dd/yyyy)" gives."""
    match = re.search(r"(?i)\b(dd?[-/.]mm?|mm?[-/.]dd?)[-/.]yy", column.heading or column.unit or "")
    return None if match is None else "day_first" if match[1][0] in "dD" else "month_first"


def _words(text: str) -> tuple[set[str], bool]:
    """The known words in a heading, spaced or not, and whether it has no others."""
    found, is_all_known = set(), True
    for run in re.findall(r"[^\W\d_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", _FORMAT.sub("", text)).casefold()):
        words = _WORD.findall(run)
        if "".join(words) == run and (len(words) == 1 or min(map(len, words)) > 1):
            found.update(words)
        else:
            is_all_known = False
    return found, is_all_known


def split_identifier(heading: str) -> tuple[str, str] | None:
    """The market's own name for a unit or participant in a heading such as "GU_400001 QM", and the rest."""
    if not (match := _IDENTIFIER.search(heading)):
        return None
    rest = re.sub(r"\(\s*\)|\[\s*\]", "", heading[: match.start()] + heading[match.end() :])
    return match[0], rest.strip(" _-:./|")


def is_symbol(text: str) -> bool:
    """Whether it is written as the Codes write a variable, like QM or qAA."""
    return bool(_SYMBOL.fullmatch(text)) and not (
        text in _NO_SYMBOLS or is_measure(text) or _words(text)[0] & _ALL_ZONES or may_be_key(text)
    )


def times_across(names: Sequence[str]) -> tuple[str, list[str]] | None:
    """The headings that are periods, times of day or dates, with the heading that a column of them would have."""
    names = [name for name in names if re.search(r"\d", name)]
    numbered = {name: number for name in names if (number := spellings.parse_number(name)) is not None}
    numbers = list(numbered.values())
    if len(numbers) > 12 and numbers[0] < 2 and numbers == list(range(numbers[0], numbers[0] + len(numbers))):
        return "Hour" if len(numbers) in (23, 24, 25) else "Interval", list(numbered)
    # A bare 0.5 or 1230 is a time only among many others.
    timed = names if len(names) > 12 else [name for name in names if ":" in name]
    parsed = zip(timed, spellings.parse_clocks(timed), strict=True)
    clocks = [name for name, clock in parsed if clock or spellings.split_range(name)]
    if len(clocks) > 1:
        return "Time", clocks
    dates = [name for name in names if spellings.parse_written(name) or spellings.parse_written(name, month_first=True)]
    if len(dates) > 1:
        return "Date", dates
    months = [name for name in names if spellings.is_month(name)]
    return ("Month", months) if len(months) > 1 else None
