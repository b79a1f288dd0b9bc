"""Which of a sheet's columns are its keys, by their headings and by what they hold."""

import re
from dataclasses import dataclass, field, replace
from functools import lru_cache

from settlement.calendar import TIME_KEYS
from settlement.data.layout.sheets import Sheet
from settlement.data.values import spellings
from settlement.data.values.columns import Column, slug
from settlement.data.values.headings import (
    ENTITY_KEYS,
    OTHER_ENTITY_HEADINGS,
    PERIOD_END,
    TimeHeading,
    key_named,
    marks_in,
    time_heading,
)
from settlement.errors import DataError

_SAMPLE = 300
_WEEKDAY = r"(?i)(mon|tue|wed|thu|fri|sat|sun)[a-z]*"


@dataclass(frozen=True, eq=False)
class Timed:
    """A column that tells of time. Its `content` is moment, date, clock, number or range.

    It `is_certain` if its heading is a key's own, and not one such as "Time" that could be the time of anything.
    """

    column: Column
    content: str
    heading: TimeHeading
    is_certain: bool = False


@dataclass
class Keys:
    """`when` places each row in time, with the help of a `date` if it needs one. `others` tell the same over again."""

    entities: dict[str, Column] = field(default_factory=dict)
    coarse: dict[str, Column] = field(default_factory=dict)
    when: Timed | None = None
    end: Timed | None = None
    date: Timed | None = None
    others: list[Timed] = field(default_factory=list)

    @property
    def columns(self) -> list[Column]:
        timed = filter(None, (self.when, self.end, self.date, *self.others))
        return [*self.entities.values(), *self.coarse.values(), *(each.column for each in timed)]


def find_keys(sheet: Sheet, given: dict[str, Column] | None = None) -> Keys:
    """`given` are the keys of a sheet whose headings do not name them."""
    named = dict(given or {})
    for column in sheet.columns:
        if _is_calendar_label(column, sheet):
            continue
        if (key := key_named(column.name)) and (first := named.setdefault(key, column)) is not column:
            if column.answers.columns.get(column.heading) == key:
                named[key] = column
            elif first.unit == column.unit and first.cells.equals(column.cells):
                continue
            elif first.answers.columns.get(first.heading) != key and (
                key not in ("period", PERIOD_END) or content_of(first) == content_of(column)
            ):
                raise _both_give(first, column, key)
    rest = [column for column in sheet.columns if column not in named.values()]
    keys = Keys(coarse={key: named[key] for key in TIME_KEYS[1:] if key in named})
    for key in ENTITY_KEYS:
        alike = (column for name in OTHER_ENTITY_HEADINGS[key] for column in rest if slug(column.name) == name)
        if found := named.get(key) or (None if given else next(alike, None)):
            keys.entities[key] = found

    timed = [_certain(key, named[key]) for key in ("period", PERIOD_END, "day", "trading_day") if key in named]
    for column in () if given and "period" in given else rest:
        if (heading := time_heading(column.name, column.unit)) and (content := content_of(column, heading)):
            timed.append(Timed(column, content, heading))
    # Times in the first column are the key under any heading, unless that is written as a variable's name is.
    first = sheet.columns[0]
    if not (timed or keys.coarse or first.name[1:].isupper()) and first in rest and content_of(first) == "moment":
        timed.append(Timed(first, "moment", TimeHeading("time", marks_in(first.heading), None)))
    if timed and all(each.content == "date" for each in timed):
        unknown = (each for each in rest if ":" in (each.first or "") and not each.name[1:].isupper())
        clocks = (each for each in unknown if content_of(each) == "clock")
        timed += [Timed(each, "clock", TimeHeading("time", marks_in(each.heading), None)) for each in clocks]
    _choose_times(keys, timed)
    return keys


def content_of(column: Column, heading: TimeHeading | None = None) -> str | None:
    """What most of a column's first cells are."""
    return _content_of(tuple(column.sample(_SAMPLE)), heading)


@lru_cache(maxsize=64)
def _content_of(sample: tuple[str | None, ...], heading: TimeHeading | None) -> str | None:
    texts = [text for text in sample if text and re.search(r"\d", text)]
    noun, half = heading.noun if heading else "time", len(texts) / 2
    if not texts:
        return None
    if sum(":" in text and spellings.split_range(text) is not None for text in texts[:9]) > min(half, 4):
        return "range"
    could_count = r"\d+\.0+" if noun == "time" else r"\d+\.0+|[12]?\d?\d"
    if sum(map(bool, spellings.parse_clocks(texts))) > half and not all(re.fullmatch(could_count, t) for t in texts):
        return "clock"
    if sum(spellings.parse_number(text) is not None for text in texts) > half:
        return "number" if noun != "date" else None
    written = [
        each
        for text in texts
        if (each := spellings.parse_written(text) or spellings.parse_written(text, month_first=True))
    ]
    if len(written) <= half or (heading is None and any(map(spellings.is_serial, texts))):
        return None
    if any(each.clock.hour or each.clock.minute for each in written):
        return "moment"
    return "moment" if noun != "date" and any(each.has_time for each in written) else "date"


def _certain(key: str, column: Column) -> Timed:
    heading = time_heading(column.name, column.unit) or TimeHeading("period", None, None)
    if key in ("day", "trading_day"):
        heading = TimeHeading("date", heading.marks, key)
        is_timed = content_of(column, heading) == "moment" and len(column.texts) > 2
        return Timed(column, "moment" if is_timed else "date", heading, is_certain=not is_timed)
    # A mapping calls any column "period", and its own heading may still say more.
    own = time_heading(column.heading) or heading
    heading = replace(
        heading,
        noun="hour" if own.noun == "hour" else "period",
        marks="end" if key == PERIOD_END else heading.marks or own.marks or marks_in(column.heading),
    )
    return Timed(column, content_of(column, heading) or "moment", heading, is_certain=True)


def _choose_times(keys: Keys, timed: list[Timed]) -> None:
    dates = [each for each in timed if each.content == "date" and not (each.is_certain and each.heading.noun != "date")]
    fine = [each for each in timed if each not in dates and (each.is_certain or _marks_periods(each, timed, keys))]
    # Beside a period's number, the calendar's own day leaves less in doubt than the Trading Day.
    dates.sort(key=lambda each: (not each.is_certain, each.heading.marks == "end", each.heading.day == "trading_day"))
    dated = [each for each in fine if dates or _has_date(each)]
    fine.sort(key=lambda each: (each not in dated, _rank(each)))
    starts = [each for each in fine if each.heading.marks != "end"]
    ends = [each for each in fine if each.heading.marks == "end"]
    keys.when = next(iter(fine), None)
    if keys.when is None or not (keys.when.is_certain or keys.when in dated or keys.when.content == "clock"):
        keys.when = None
        loose = [each for each in dates if not each.is_certain and not each.heading.marks]
        if loose and not keys.coarse:
            keys.coarse[loose[0].heading.day or loose[0].column.answers.periods_from or "day"] = loose[0].column
        return
    if starts and ends and (starts[0].is_certain or starts[0].heading.marks) and starts[0] in dated:
        keys.when = starts[0]
    if keys.when in starts and keys.when.content != "number":
        keys.end = next((each for each in ends if each.content in ("moment", "clock")), None)
    if not _has_date(keys.when):
        keys.date = next(iter(dates), None)
    rivals = [each for each in fine if each is not keys.when and _rank(each) == _rank(keys.when) and each in dated]
    if rivals and not keys.when.is_certain and not rivals[0].column.cells.equals(keys.when.column.cells):
        raise _both_give(keys.when.column, rivals[0].column, "period")
    keys.others = [
        each
        for each in fine
        if each not in (keys.when, keys.end) and (each.is_certain or each.heading.marks or each.content != "moment")
    ]
    helpers = (keys.when.column, keys.date and keys.date.column)
    keys.coarse = {key: column for key, column in keys.coarse.items() if column not in helpers}


def _has_date(timed: Timed) -> bool:
    if timed.content == "range":
        return any(len(text) > 20 or re.search(r"\d[-/.]\d+[-/.]\d", text) for text in timed.column.texts[:3] if text)
    return timed.content in ("moment", "date")


def _rank(timed: Timed) -> tuple[bool, ...]:
    """Lower for a column that leaves less in doubt."""
    heading, column = timed.heading, timed.column
    is_zoned = re.search(r"(?i)utc", column.heading) or re.search(r":\d\d ?(Z|[+-]\d\d:?\d\d)$", column.first or "")
    is_vague = heading.marks is None and heading.noun in ("time", "date")
    is_hour = heading.noun == "hour" and timed.content == "number"
    return (
        not timed.is_certain,
        is_hour,
        is_vague,
        heading.marks == "end",
        not is_zoned,
        timed.content != "moment",
        timed.content == "number",
    )


def _marks_periods(timed: Timed, all_timed: list[Timed], keys: Keys) -> bool:
    """Whether a column that could be the time of anything, such as of an offer or of a contract, looks like a key."""
    if timed.content == "number":
        return timed.column.name.lower() != "hours" and timed.column.name.lower() != "quarter"
    if timed.content != "moment":
        return True
    if timed.heading.marks:
        marked = [each for each in all_timed if each.heading.marks]
        as_dates = TimeHeading("date", None, None)
        return len(marked) < 2 or any(content_of(each.column, as_dates) != "date" for each in marked)
    written = filter(None, (spellings.parse_written(text) for text in timed.column.texts[:_SAMPLE] if text))
    is_beside_day = any(column is not timed.column for column in keys.coarse.values())
    return not is_beside_day or all(each.clock.minute % 5 == 0 for each in written)


def _both_give(first: Column, second: Column, key: str) -> DataError:
    return second.ask(
        "columns",
        f": the columns {first.name} and {second.name} both give the {key.replace('_', ' ')}.",
        cure="Rename or remove one of them.",
        choices={"unused": f"Use {first.name}, and not {second.name}"},
    )


def _is_calendar_label(column: Column, sheet: Sheet) -> bool:
    """Whether a column "Day" holds days of the week, beside another that has the date."""
    is_weekday = key_named(column.name) == "day" and re.fullmatch(_WEEKDAY, column.first or "")
    return bool(is_weekday and sheet.find("date"))
