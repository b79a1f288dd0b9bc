"""What one cell means, however people and spreadsheets have written it."""

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from datetime import date, datetime, timedelta

from moddesk.entries.search_texts import folded
from proposals.codes.models import Code
from proposals.register.models import Type
from settlement.calendar import IRISH_TIME, TimeError, day_of, parse_time, to_utc
from settlement.data.values.columns import quoted
from settlement.wording import listed

_NOTHING = re.compile(r"[-–—?]*|#?n/?a|nan|nat|null|none|tb[acd]|unknown|not known|\\n", re.IGNORECASE)
_USUAL_ID = re.compile(
    r"([A-Za-z][A-Za-z0-9]*)[\s_-]+([0-9]+)[\s_/-]+([0-9]{2})(?:[\s_-]*\(?v(?:ersion)? ?[0-9.]+\)?)?", re.I
)

_YEARS = range(2000, 2100)
_EXCEL_EPOCH = datetime(1899, 12, 30, tzinfo=IRISH_TIME)
_CLOCK = re.compile(r"(?:(?<=\d)t|\s+(?:at\s+)?)(\d\d?):(\d\d)(?::\d\d(?:\.\d+)?)?\s*(?:([ap])\.?m\.?)?$")
_ORNAMENT = re.compile(r"^(mon|tue|wed|thu|fri|sat|sun)[a-z]*|(?<=\d)(st|nd|rd|th)\b|\bof\b|(?<=sep)t\b")
_DAY_FORMATS = [f"%d {month} {year}" for month in ("%m", "%b", "%B") for year in ("%Y", "%y")]
_DAY_FORMATS += ["%Y %m %d", "%b %d %Y", "%B %d %Y"]


class CellError(ValueError):
    """A cell that cannot be read. The message gives the cure."""


def words(text: str) -> str:
    """Without case, accents or punctuation, so that headings and statuses match loosely."""
    return " ".join(re.findall(r"[^\W_]+", folded(text).replace("&", " and ").replace("'", "")))


def is_empty(text: str) -> bool:
    return bool(_NOTHING.fullmatch(text))


def text_in(text: str, most: int) -> str:
    if "\0" in text:
        raise CellError("It holds a control character. Type it again.")
    if len(text) > most:
        raise CellError(f"It has {len(text):,} characters. Shorten it to {most:,}.")
    # The export puts an apostrophe before text that a spreadsheet would run as a formula.
    return re.sub(r"^'(?=[-=+@])", "", text)


def line_in(text: str, most: int) -> str:
    """Without the line breaks and unseen characters that come with text pasted from a web page."""
    return text_in("".join(filter(str.isprintable, " ".join(text.split()))), most)


def reference_in(text: str, codes: Iterable[Code]) -> str:
    """An ID as the register writes it: "MOD 7/24 v2" is Mod_07_24."""
    if usual := _USUAL_ID.fullmatch(text):
        prefix = next((code.prefix for code in codes if code.prefix.lower() == usual[1].lower()), usual[1])
        text = f"{prefix}_{usual[2]:0>2}_{usual[3]}"
    if not re.fullmatch(r"[A-Za-z0-9_-]{0,30}", text):
        raise CellError(f"{quoted(text)} is not an ID. Write it like Mod_07_24.")
    return text


def code_in(text: str, codes: Sequence[Code]) -> Code:
    """By its name, its short name or its initials, as in T&SC."""

    def letters(name: str) -> str:
        return "".join(word for word in words(name).split() if word not in ("and", "the"))

    def initials(name: str) -> str:
        return "".join(word[0] for word in words(name).split() if word not in ("and", "the"))

    found = [code for code in codes if letters(text) in (letters(code.name), letters(code.slug))]
    found = found or [code for code in codes if letters(text) == initials(code.name)]
    if len(found) != 1:
        raise CellError(f"{quoted(text)} does not name one Code. Write {listed(map(str, codes), joiner='or')}.")
    return found[0]


def type_in(text: str) -> str:
    kind = re.sub(r" (modification|proposal)", "", words(text))
    if kind not in Type.values:
        raise CellError(f"{quoted(text)} is not a type. Write Standard, Provisional or Urgent, or leave it empty.")
    return kind


def flag_in(text: str) -> bool:
    if words(text) not in ("yes", "y", "true", "1", "no", "n", "false", "0"):
        raise CellError(f"{quoted(text)} is neither Yes nor No. Write one of those.")
    return words(text) in ("yes", "y", "true", "1")


def day_in(text: str) -> date:
    return day_of(moment_in(text))


def moment_in(text: str) -> datetime:
    """The day comes before the month, and the time is Irish time unless it has an offset."""
    moment = None
    if re.search(r":\d\d(\.\d+)? ?(Z|[+-]\d\d(:?\d\d)?)$", text):
        with suppress(TimeError):
            moment = parse_time(text)
    else:
        with suppress(ValueError):
            moment = _on_the_clock(text.lower())
    if moment is None or moment.year not in _YEARS:
        raise CellError(
            f"{quoted(text)} is not a date from {_YEARS[0]} to {_YEARS[-1]}. "
            "Write the day before the month, like 20/11/2024 or 20 November 2024."
        )
    try:
        return to_utc(moment)
    except TimeError as error:
        raise CellError(str(error)) from None


def _on_the_clock(text: str) -> datetime | None:
    if re.fullmatch(r"[0-9]{5}([.,][0-9]+)?", text):
        minutes = round(float(text.replace(",", ".")) * 24 * 60)
        return (_EXCEL_EPOCH + timedelta(minutes=minutes)).replace(tzinfo=None)
    hour = minute = 0
    if clock := _CLOCK.search(text):
        text, hour, minute = text[: clock.start()], int(clock[1]), int(clock[2])
        hour = hour % 12 + 12 * (clock[3] == "p") if clock[3] else hour
    parts = words(_ORNAMENT.sub(" ", re.sub(r"^(20\d\d)(\d\d)(\d\d)$", r"\1 \2 \3", text)))
    for pattern in _DAY_FORMATS:
        with suppress(ValueError):
            return datetime.strptime(parts, pattern).replace(hour=hour, minute=minute)  # noqa: DTZ007
    return None
