"""One date or time, in any usual spelling. Callers give each distinct cell only once."""

import re
from collections.abc import Sequence
from datetime import date, datetime, time, timedelta
from functools import lru_cache
from typing import NamedTuple

DAY, MINUTE = timedelta(days=1), timedelta(minutes=1)
# The lengths of row that can be brought to half hours.
LENGTHS = (5, 10, 15, 30, 60)

_MONTHS = "january february march april may june july august september october november december"
_MONTH_NUMBERS = {name[:size]: number for number, name in enumerate(_MONTHS.split(), 1) for size in (3, 4, 9)}
_ZONE_HOURS = {"z": 0, "utc": 0, "gmt": 0, "wet": 0, "bst": 1, "ist": 1, "west": 1, "cet": 1, "cest": 2}
ZONE = rf"(?P<zone>{'|'.join(_ZONE_HOURS)})? ?(?:(?P<sign>[+-])(?P<east>0?\d|1[0-4])(?::?(?P<past>[0-5]\d))?)?"
# 10.30.00 is a time and 10.07.24 a date, so a point serves only before 00 or 59, or with AM or PM.
_BEFORE_SECONDS = r"(?::|(?<=\.\d\d)\.(?=00|59|[\d.]+ ?[ap]))"
_CLOCK = (
    rf"(?P<hour>\d\d?)(?:[:h.](?P<minute>[0-5]\d)(?:{_BEFORE_SECONDS}(?P<second>[0-5]\d(?:[.,]\d+)?))?|(?= ?[ap]))"
    rf"(?: ?(?P<half>[ap])\.?m\.?)? ?\(?{ZONE}\)?(?:\[[\w/]+\]| ?Europe/Dublin)?"
)
_FLAGS = re.IGNORECASE | re.ASCII
_CLOCK_ALONE = re.compile(_CLOCK, _FLAGS)
_DAY_THEN_CLOCK = re.compile(rf"(?P<day>.{{6,}}?)(?:T|,? (?:at )?|[:_])(?P<clock>{_CLOCK})", _FLAGS)
_CLOCK_THEN_DAY = re.compile(rf"(?P<clock>{_CLOCK}),? (?:on )?(?P<day>.{{6,}})", _FLAGS)
_ISO = re.compile(r"\d{4}-\d\d-\d\d[T ][012]\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-](0\d|1[0-4]):\d\d)?", re.ASCII)
_COMPACT = re.compile(r"(20\d{6}(?=[T _]|\d{4})|\S{8,10}(?= ))[T _]?(\d\d)(\d\d)(\d\d)?(Z|[+-]\d{4}|)", re.ASCII)
_WEEKDAY = re.compile(r"\b(mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?\b|(?<=\d)(st|nd|rd|th)\b|\bof\b")
_SERIAL = re.compile(r"[3-7]\d{4}([.,]\d+)?", re.ASCII)
_FRACTION = re.compile(r"0([.,]\d+)?|1([.,]0+)?|\d[.,]\d+e-0?\d", _FLAGS)
_SERIAL_ZERO = datetime.fromisoformat("1899-12-30")
_UNIX_ZERO = datetime.fromisoformat("1970-01-01")
# A spreadsheet's time of day, once a program has taken it for a date. The second is 24:00.
_NO_DAY = re.compile(r"(?:(1899-12-3[01]|3[01]/12/1899|00/01/1900)|(1900-01-01|01/01/1900))[T ](.+)")
_NUMBERED = re.compile(r"(?:p|[st]p|hh|isp|he?|period|hour)?[ _]?(\d{1,3})(?:[.,]0+)?", _FLAGS)
YEAR_LAST = re.compile(r"(?<![\d:/.-])(\d\d?)([-/. ])(\d\d?)\2(\d{4}|\d\d)(?![\d/.-])", re.ASCII)


class Clock(NamedTuple):
    """A time of day, which may be 24:00, and its offset from UTC if it gives one."""

    time: timedelta
    offset: timedelta | None = None


class Written(NamedTuple):
    """What a calendar and a clock show, and the offset from UTC if the text gives one."""

    clock: datetime
    offset: timedelta | None = None
    has_time: bool = True


def parse_written(text: str, *, month_first: bool = False) -> Written | None:
    """A date, with or without a time."""
    if _ISO.fullmatch(text) and text[11:13] < "24":
        try:
            moment = datetime.fromisoformat(text)
        except ValueError:
            return None
        return Written(moment.replace(tzinfo=None), moment.utcoffset())
    if len(text) > 80:
        return None
    text = " ".join(text.lstrip("'").split())
    if is_serial(text):
        since = _days(text)
        return Written(_SERIAL_ZERO + since, None, bool(since % DAY))
    if re.fullmatch(r"1\d{9}(000)?", text, re.ASCII):
        return Written(_UNIX_ZERO + timedelta(seconds=int(text[:10])), timedelta())
    if (compact := _COMPACT.fullmatch(text)) and _parse_day(compact[1], month_first):
        text = "{} {}:{}:{}{}".format(*compact.groups("00"))
    for pattern in (_DAY_THEN_CLOCK, _CLOCK_THEN_DAY):
        match = pattern.fullmatch(text)
        if match and (day := _parse_day(match["day"], month_first)) and (clock := _parse_clock(match["clock"])):
            return Written(datetime.combine(day, time()) + clock.time, clock.offset)
    day = _parse_day(text, month_first)
    return Written(datetime.combine(day, time()), None, False) if day else None


def is_serial(text: str) -> bool:
    """Whether it is a spreadsheet's number for a date in the years 2000 to 2099."""
    return bool(_SERIAL.fullmatch(text)) and 36_526 <= int(text[:5]) <= 73_050


def parse_number(text: str) -> int | None:
    """The number of a period or an hour: 7, P7 or SP07."""
    match = _NUMBERED.fullmatch(text)
    return int(match[1]) if match else None


def parse_clocks(texts: Sequence[str]) -> list[Clock | None]:
    """A column's times of day. Only the whole of it can show that 0.5 is noon, or that 130 is 01:30."""
    plain = [text for text in texts if text[:1].isdigit()]
    if all(map(_FRACTION.fullmatch, plain)) and any(re.search(r"[.,]\d*[1-9]", text) for text in plain):
        is_dotted = all(re.fullmatch(r"\d\.[03]0", text) for text in plain) and "0.30" in plain
        if not is_dotted:
            return [Clock(_days(text)) if _FRACTION.fullmatch(text) else None for text in texts]
    packed = [bool(re.fullmatch(r"([01]?\d|2[0-4])?[0-5][05]|[05]", text)) for text in plain]
    if all(packed) and any(len(text) > 2 for text in plain):
        texts = [f"{text.zfill(4)[:2]}:{text.zfill(4)[2:]}" for text in texts]
    return [_parse_clock(text) for text in texts]


def split_range(text: str) -> tuple[str, str] | None:
    """The start and end of "17:00-17:30" or "27/10/2024 17:00 - 27/10/2024 17:30"."""
    if len(text) > 100:
        return None
    for mark in re.finditer(r" ?[-–—/] ?| to ", text):
        first, last = text[: mark.start()], text[mark.end() :]
        if ":" in first and ":" in last and (start := _time_in(first)) is not None:
            if (end := _time_in(last)) is None:
                continue
            # 2024-10-27 17:00-05:00 is one time, with its offset.
            could_be_offset = mark[0] == "-" and len(first) > 8 and len(last) == 5
            minutes = -(-((end - start) % DAY) // (5 * MINUTE)) * 5
            if not could_be_offset or ("T" not in first and (minutes in LENGTHS or first[-5:-3] in ("00", "01"))):
                return first, last
    return None


def _time_in(text: str) -> timedelta | None:
    if clock := _parse_clock(text):
        return clock.time
    written = parse_written(text) or parse_written(text, month_first=True)
    return written.clock - datetime.combine(written.clock, time()) if written and written.has_time else None


def _days(text: str) -> timedelta:
    """A spreadsheet's days, as the round five minutes that its decimals stand for, or else to the second."""
    seconds = float(text.replace(",", ".")) * 86_400
    places = len(re.split("[.,]", f"{text}.")[1])
    tolerance = max(43_200 / 10**places, 0.5) if places > 2 else 0.5
    nearest = round(seconds / 300) * 300
    return timedelta(seconds=nearest if abs(nearest - seconds) <= tolerance * 1.001 else round(seconds))


@lru_cache(maxsize=4096)
def _parse_clock(text: str) -> Clock | None:
    if (dated := _NO_DAY.fullmatch(text)) and (clock := _parse_clock(dated[3])):
        return Clock(DAY) if dated[2] and not clock.time else clock
    if not (match := _CLOCK_ALONE.fullmatch(text)):
        return None
    hour, seconds = int(match["hour"]), float((match["second"] or "0").replace(",", "."))
    if match["half"]:
        if not 1 <= hour <= 12:
            return None
        hour = hour % 12 + 12 * (match["half"].lower() == "p")
    since = timedelta(hours=hour, minutes=int(match["minute"] or 0), seconds=seconds)
    offset = timedelta(hours=_ZONE_HOURS[match["zone"].lower()]) if match["zone"] else None
    if match["sign"]:
        offset = timedelta(hours=int(match["east"]), minutes=int(match["past"] or 0)) * int(f"{match['sign']}1")
    return Clock(since, offset) if since <= DAY else None


@lru_cache(maxsize=4096)
def _parse_day(text: str, month_first: bool) -> date | None:
    text = _WEEKDAY.sub("", text.lower())
    if re.search(r"[^a-z0-9/., ()–-]", text):
        return None
    parts = re.findall(r"[0-9]+|[a-z]+", text)
    if len(parts) == 1 and len(parts[0]) == 8:
        parts = [parts[0][:4], parts[0][4:6], parts[0][6:]]
    if len(parts) != 3:
        return None
    if len(parts[0]) == 4 and parts[0].isdigit():
        year, month, day = parts
    elif parts[0].isalpha() or (month_first and parts[1].isdigit()):
        month, day, year = parts
    else:
        day, month, year = parts
    if not (year.isdigit() and len(year) in (2, 4) and len(day) <= 2 and year != "9999"):
        return None
    century = 0 if len(year) == 4 else 2000 if year < "70" else 1900
    try:
        return date(int(year) + century, _MONTH_NUMBERS.get(month) or int(month[:3]), int(day))
    except ValueError:
        return None


def parse_month(text: str, *, month_first: bool = False) -> date | None:
    """The first day of a month. A spreadsheet turns 2024-10 into Oct-24 or 01/10/2024, so those are read too."""
    if match := re.fullmatch(r"(20\d\d)[-/. M]?(\d\d?|[A-Za-z]+)", text):
        return _parse_day(f"{match[1]}-{match[2]}-1", False)
    if re.fullmatch(r"\d\d?[-/. ]\d{4}|[A-Za-z]+[-/., ']*(\d\d|\d{4})", text):
        return _parse_day("1-" + text.replace("'", ""), False)
    written = parse_written(text, month_first=month_first)
    # Accounts date a month by its last day.
    is_edge = written and written.clock.time() == time() and 1 in (written.clock.day, (written.clock + DAY).day)
    return written.clock.date().replace(day=1) if written and is_edge else None


def is_month(text: str) -> bool:
    """Whether it can be nothing but a month, as 2024-10 and Oct-24 can."""
    month = None if re.fullmatch(r"\d+([.,]\d+)?", text) or parse_written(text) else parse_month(text)
    return month is not None and 2000 <= month.year <= 2099


def parse_capacity_year(text: str, *, month_first: bool = False) -> date | None:
    """The first of October on which a Capacity Year starts."""
    if match := re.fullmatch(r"(?:CY ?)?(20\d\d) ?[/–-] ?(\d\d|\d{4})", text, _FLAGS):
        first = int(match[1])
        return date(first, 10, 1) if int(match[2]) in (first + 1, (first + 1) % 100) else None
    written = parse_written(text, month_first=month_first)
    return written.clock.date() if written and (written.clock.month, written.clock.day) == (10, 1) else None
