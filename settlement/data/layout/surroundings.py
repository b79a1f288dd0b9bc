"""What the text around a table says of its times: its titles and remarks, its sheet's name, and a sheet of notes.

A plain statement is followed. A mere mention is asked about, since to pass over it could move every figure.
"""

import re
from collections.abc import Sequence

from settlement.data.values.columns import Column, quoted
from settlement.data.values.measures import measures_in

_ZONE = re.compile(r"(?i)(?<![a-z])(utc|gmt|ces?t)(?![a-z])")
# A timestamp of the text's own says nothing of the table.
_STAMP = re.compile(r"\d:\d\d(:\d\d)? ?\(?[A-Za-z]+")
_PLAIN_ZONE = re.compile(
    r"(?i)\b(time ?zone|times?|timestamps|periods)( are| is)?( in)?[ :=(]+(UTC|CET)\)?\.?$|^[^()]*\((UTC|CET)\)$"
)
_IRISH = re.compile(r"(?i)\b(irish|local|dublin|clock)[ -]time\b")
# "For the period ending 31 July" is about the whole report.
_ENDS = re.compile(
    r"(?i)\b(period|interval|hour|hh)[ -]end(ing|s)?\b(?!:? ?(on )?(\d|\w+ \d))"
    r"|\btime(stamp)?s? (are|is|marks?|shows?|refers? to) (at )?the end"
)
_PLAIN_ENDS = re.compile(r"(?i)(all )?(times?|timestamps) (are|is|marks?|shows?) (the )?(period|interval|ha|hour|end)")
_TRADING_DAY = re.compile(r"(?i)\btrad(e|ing)[ _]da(y|te)|\b23:00 ?(to|[-–]) ?2[23]:[03]0")


def zone_around(texts: Sequence[str], column: Column) -> str | None:
    found = {text: named for text in texts if (named := _zones_in(text))}
    zones = set[str]().union(*found.values())
    if not found:
        return None
    if len(zones) == 1 and any(map(_PLAIN_ZONE.search, found)) and not says_irish_time(texts):
        return zones.pop()
    raise column.ask(
        "time_zone",
        f": the title {quoted(next(iter(found)))} leaves the time zone in doubt.",
        cure=f'Head the column "{column.name} (UTC)" or "{column.name} (Irish time)".',
    )


def says_irish_time(texts: Sequence[str]) -> bool:
    return any(map(_IRISH.search, texts))


def marks_around(texts: Sequence[str], column: Column) -> str | None:
    """Gives "end" if the text says that each time closes its row."""
    if not (text := next(filter(_ENDS.search, texts), None)):
        return None
    if _PLAIN_ENDS.match(text) and not re.search(r"(?i)\b(not|start|begin)", text):
        return "end"
    raise column.ask(
        "time_marks",
        f": the title {quoted(text)} suggests that each time is the end of its row.",
        cure='Head the column "Period End" or "Period Start".',
    )


def mentions_trading_day(texts: Sequence[str]) -> bool:
    return any(map(_TRADING_DAY.search, texts))


def bears_on_figures(line: str) -> bool:
    """Whether a line in a sheet of notes tells of the other sheets' times or units."""
    return bool(_zones_in(line) or _ENDS.search(line) or measures_in(line))


def gist(texts: Sequence[str]) -> frozenset[str]:
    """Equal for two tables whose text has the same bearing on their figures."""
    zones = (zone for text in texts for zone in _zones_in(text))
    units = (unit.casefold() for text in texts for unit in measures_in(text))
    return frozenset([*zones, *units, *("end" for text in texts if _ENDS.search(text))])


def _zones_in(text: str) -> set[str]:
    return {zone.lower() for zone in _ZONE.findall(_STAMP.sub("", text))}
