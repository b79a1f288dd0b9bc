"""A user's answers about each shape of table, kept as a JSON file that a person can write.

    {"format": 1, "shapes": [
      {"headings": ["When", "Price", "Remark"], "columns": {"When": "period", "Price": "PIMB", "Remark": null},
       "time_zone": "utc"},
      {"conflicts": "missing"}
    ]}

A shape is known by its headings, so the answers fit next month's file too. An entry with no headings answers for every
table. A page builds a mapping with `answered`, keeps it with `as_json`, and gives it to `read_sound_files`.
"""

import hashlib
import json
import os
import re
import unicodedata
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, fields, replace
from datetime import date
from pathlib import Path
from typing import Any, Literal, Self

from settlement.data.cover import Cover
from settlement.errors import DataError
from settlement.wording import listed

FORMAT_VERSION = 1

# The answers that have fixed values, and each value's label.
CHOICES: Mapping[str, Mapping[str, str]] = {
    "time_zone": {"irish": "Irish time", "utc": "UTC", "cet": "Central European time"},
    "time_marks": {"start": "Each time is the start of its row", "end": "Each time is the end of its row"},
    "date_order": {"day_first": "The day is first", "month_first": "The month is first"},
    "periods_from": {
        "day": "A Settlement Day, which starts at midnight",
        "trading_day": "A Trading Day, which starts at 23:00 the day before",
    },
    "minutes": {
        "5": "Each row covers 5 minutes",
        "10": "Each row covers 10 minutes",
        "15": "Each row covers 15 minutes",
        "30": "Each row covers half an hour",
        "60": "Each row covers an hour",
    },
    "midnight": {
        "closes": "00:00 is the end of the date beside it",
        "opens": "00:00 is the start of the date beside it",
    },
    "decimal_mark": {".": "A point, as in 1,234.5", ",": "A comma, as in 1.234,5"},
    "conflicts": {"refuse": "Refuse two different values for one cell", "missing": "Treat such a cell as missing"},
    "covers": {"own": "Only some units, such as our own", "market": "The whole market"},
}
# What `columns` may say that a column holds, besides a variable or a rule book's own key.
COLUMN_ROLES: Mapping[str, str] = {
    "unit": "Unit",
    "cmu": "Capacity Market Unit",
    "participant": "Participant",
    "period": "Period: its time, its time of day or its number",
    "period_end": "End of the period",
    "day": "Settlement Day",
    "trading_day": "Trading Day",
    "billing_period": "Billing Period",
    "month": "Month",
    "capacity_year": "Capacity Year",
    "variable": "Name of each row's variable",
    "value": "Value of each row's variable",
    "resource": "Unit, Capacity Market Unit or participant, as each row's variable needs",
    "settlement_run": "Settlement run",
    "unit_of_measure": "Unit of each row's value, such as MWh",
}
_BY_COLUMN = ("columns", "units")
_DAYS = ("covers_from", "covers_to")
# Periods and dates across the page differ from one month's file to the next.
_VARYING = re.compile(
    r"\d[\d\s:./tz+–-]*([ap]m)?|(p|sp|tp|hh|isp|period) ?\d\d?"
    r"|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[ -]\d{2,4}"
)


def _plain(heading: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", heading).split())


def shape_of(headings: Iterable[str]) -> str:
    """A short name for a set of headings, whatever their order, case and spacing. It is empty for none."""
    plain = {_plain(heading).casefold() for heading in headings}
    names = sorted({"#" if _VARYING.fullmatch(name) else name for name in plain})
    return hashlib.sha256("\n".join(names).encode(errors="replace")).hexdigest()[:16] if names else ""


@dataclass(frozen=True, kw_only=True)
class Answers:
    """What the user has said of one shape. None is no answer. To add an answer, add a field, and any `CHOICES`.

    `columns` gives, by heading, the variable or the one of `COLUMN_ROLES` that a column holds, or None to ignore it.
    `units` gives a column's unit, by heading. `settlement_run` is the run to take, if not the latest. `holds` is the
    variable of a table that does not name one, such as a report with no value column or units across the page.
    `covers` and its kin are explained in `settlement.data.cover`.
    """

    headings: tuple[str, ...] = ()
    columns: Mapping[str, str | None] = field(default_factory=dict)
    units: Mapping[str, str] = field(default_factory=dict)
    time_zone: str | None = None
    time_marks: str | None = None
    date_order: str | None = None
    periods_from: str | None = None
    minutes: str | None = None
    midnight: str | None = None
    decimal_mark: str | None = None
    conflicts: str | None = None
    settlement_run: str | None = None
    holds: str | None = None
    covers: str | None = None
    covers_only: str | None = None
    covers_from: str | None = None
    covers_to: str | None = None

    @property
    def shape(self) -> str:
        return shape_of(self.headings)

    @property
    def cover(self) -> Cover | None:
        if not (self.covers or self.covers_only or self.covers_from or self.covers_to):
            return None
        first, last = (date.fromisoformat(day) if day else None for day in (self.covers_from, self.covers_to))
        names = tuple(filter(None, map(str.strip, (self.covers_only or "").split(";"))))
        return Cover(whole_market=self.covers == "market" and not names, names=names, first_day=first, last_day=last)

    def without_cover(self) -> Self:
        return replace(self, covers=None, covers_only=None, covers_from=None, covers_to=None)

    def with_answer(self, answer: str, value: str | None, column: str | None = None) -> Self:
        """Unchecked. A page uses `DataMapping.answered`."""
        given: Any = {**getattr(self, answer), column: value} if answer in _BY_COLUMN else value
        return replace(self, **{answer: given})

    def overlaid(self, other: "Answers") -> Self:
        """These answers, less those that the other gives too."""
        given = other.as_json()
        given.pop("headings", None)
        given |= {name: {**getattr(self, name), **getattr(other, name)} for name in _BY_COLUMN}
        return replace(self, **given)

    def as_json(self) -> dict[str, Any]:
        values = {each.name: getattr(self, each.name) for each in fields(self)}
        values |= {"headings": list(self.headings)} | {name: dict(values[name]) for name in _BY_COLUMN}
        return {name: value for name, value in values.items() if value}

    @classmethod
    def from_json(cls, entry: object, *, place: str = "The mapping") -> Self:
        if not isinstance(entry, dict):
            raise DataError(f'{place} is not an object. Write it like {{"headings": ["When"], "time_zone": "utc"}}.')
        known = [each.name for each in fields(cls)]
        if unknown := [name for name in entry if name not in known]:
            raise DataError(f'{place} has "{unknown[0]}", which is not an answer. Use {listed(known, joiner="or")}.')
        return cls(**{name: _checked(name, value, place) for name, value in entry.items() if value is not None})


def _checked(name: str, value: object, place: str) -> Any:
    if name == "headings":
        if isinstance(value, list | tuple) and all(isinstance(each, str) for each in value):
            return tuple(value)
        wanted = 'a list of the table\'s headings, like ["When", "Price"]'
    elif name in _BY_COLUMN:
        if isinstance(value, dict) and all(
            isinstance(heading, str) and (each.strip() if isinstance(each, str) else each is None and name == "columns")
            for heading, each in value.items()
        ):
            return value
        wanted = 'like {"Price": "PIMB", "Remark": null}' if name == "columns" else 'like {"Price": "€/MWh"}'
    elif name in CHOICES:
        if str(value).lower() in CHOICES[name]:
            return str(value).lower()
        wanted = listed((f'"{choice}"' for choice in CHOICES[name]), joiner="or")
    elif name in _DAYS and value != "":
        with suppress(ValueError):
            if 2000 <= (day := date.fromisoformat(str(value).strip())).year <= 2099:
                return day.isoformat()
        wanted = 'a day from 2000 to 2099, like "2024-10-01"'
    elif isinstance(value, str):
        return value.strip() or None
    else:
        wanted = "text in quotation marks"
    raise DataError(f'{place} gives "{name}" as {json.dumps(value, ensure_ascii=False)[:80]}. It must be {wanted}.')


@dataclass(frozen=True)
class Convention:
    """How a table was read, in the terms of the answer that would correct it. `column` is a heading.

    Its `basis` is "answered" by the mapping, "shown" by the file itself, or "assumed".
    """

    answer: str
    value: str
    basis: Literal["answered", "shown", "assumed"]
    column: str | None = None

    @property
    def label(self) -> str:
        if self.answer == "holds":
            return f"The figures are {self.value}"
        return CHOICES.get(self.answer, {}).get(self.value, self.value)


@dataclass(frozen=True)
class DataMapping:
    """Answers for any number of shapes. Of two entries for one shape, the later prevails."""

    shapes: tuple[Answers, ...] = ()

    def answers_for(self, headings: Iterable[str]) -> Answers:
        """The answers for a table, which hold its own headings, and name its columns just as it does."""
        found = Answers(headings=tuple(headings))
        for shape in ("", found.shape):
            for each in self.shapes:
                if each.shape == shape:
                    respelt = {name: _respelt(getattr(each, name), found.headings) for name in _BY_COLUMN}
                    found = found.overlaid(replace(each, **respelt))  # type: ignore[arg-type]
        return found

    def answered(self, headings: Iterable[str], answer: str, value: str | None, *, column: str | None = None) -> Self:
        """The mapping with one more answer, which is checked. `columns` and `units` need the column's heading."""
        given = {column: value} if answer in _BY_COLUMN else value
        return self.with_answers(Answers.from_json({"headings": list(headings), answer: given}))

    def with_answers(self, *entries: Answers) -> Self:
        """The mapping with these laid over its own. `one.with_answers(*other.shapes)` joins two mappings."""
        shapes: dict[str, Answers] = {}
        for each in (*self.shapes, *entries):
            shapes[each.shape] = shapes[each.shape].overlaid(each) if each.shape in shapes else each
        return type(self)(tuple(shapes.values()))

    def as_json(self) -> dict[str, Any]:
        return {"format": FORMAT_VERSION, "shapes": [each.as_json() for each in self.shapes]}

    @classmethod
    def from_json(cls, content: object, *, source: str = "The mapping") -> Self:
        if not (isinstance(content, dict) and set(content) <= {"format", "shapes"} and "shapes" in content):
            raise DataError(f'{source} is not a mapping. Write it like {{"format": 1, "shapes": [...]}}.')
        if content.get("format", FORMAT_VERSION) != FORMAT_VERSION:
            raise DataError(
                f"{source} is in format {content['format']}, and this release of Moddesk reads format "
                f"{FORMAT_VERSION}. Correct it, or upgrade Moddesk."
            )
        entries = content["shapes"] if isinstance(content["shapes"], list) else [content["shapes"]]
        return cls(tuple(Answers.from_json(each, place=f"{source}, shape {n}") for n, each in enumerate(entries, 1)))

    @classmethod
    def read(cls, path: str | os.PathLike[str]) -> Self:
        try:
            data = Path(path).read_bytes()
            try:
                content = json.loads(data)
            except UnicodeDecodeError:
                content = json.loads(data.decode("cp1252", errors="replace"))
        except OSError as error:
            raise DataError(f"{path} cannot be opened: {error.strerror}. Check its name and folder.") from None
        except json.JSONDecodeError as error:
            raise DataError(f"{path}, line {error.lineno}, is not JSON: {error.msg}. Correct it.") from None
        return cls.from_json(content, source=str(path))


def _respelt(by_heading: Mapping[str, Any], headings: tuple[str, ...]) -> dict[str, Any]:
    """Answers under a table's own spelling of each heading. Case counts only if it tells two headings apart."""
    found = {}
    for written, answer in by_heading.items():
        alike = [each for each in headings if _plain(each).casefold() == _plain(written).casefold()]
        found[alike[0] if len(alike) == 1 else written] = answer
    return found
