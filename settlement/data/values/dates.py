"""Whether a file's dates have the day or the month first."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import date

import polars as pl

from settlement.calendar import format_days
from settlement.data.mapping import Convention
from settlement.data.problems import refusal, split_source
from settlement.data.values.columns import Column, quoted
from settlement.data.values.headings import date_order_in
from settlement.data.values.spellings import YEAR_LAST

_YEAR_FIRST = re.compile(r"(20\d\d)-(\d\d)-(\d\d)", re.ASCII)
_CURE = "Write the dates like 2024-10-27."


def date_order(column: Column) -> Convention | None:
    """The order by the mapping, the column's own dates, its heading, or the rest of its file. None if none matters."""
    if not (pairs := _pairs(column)):
        return None
    if column.answers.date_order:
        return Convention("date_order", column.answers.date_order, "answered")
    day_first, month_first = any(one > 12 for one, _, _ in pairs), any(12 < other <= 31 for _, other, _ in pairs)
    if shown := "day_first" if day_first else "month_first" if month_first else date_order_in(column):
        return Convention("date_order", shown, "shown")
    return column.date_order or Convention("date_order", "day_first", "assumed")


def is_month_first(column: Column) -> bool:
    order = date_order(column)
    return order is not None and order.value == "month_first"


def with_date_order(columns: Iterable[Column]) -> tuple[Column, ...]:
    """The columns of one file, each knowing the order that any of them shows, unless they disagree."""
    columns = tuple(columns)
    dated = (
        each for each in columns if each.dtype in (pl.String, pl.Categorical) and YEAR_LAST.search(each.first or "")
    )
    shown = {order for order in map(date_order, dated) if order and order.basis == "shown"}
    return tuple(replace(each, date_order=next(iter(shown))) for each in columns) if len(shown) == 1 else columns


def check_date_order(column: Column, order: Convention) -> str | None:
    """Ask if the other order makes better sense of a key's dates. Otherwise give the note that they need, if any."""
    pairs = _pairs(column)
    _check_year_is_last(column, pairs)
    open_pairs = [pair for pair in pairs if max(pair[:2]) <= 12]
    day_first, month_first = _days(open_pairs, month_first=False), _days(open_pairs, month_first=True)
    if order.value == "month_first":
        # One slip among days that run on is no proof.
        is_slip = len(pairs) == len(open_pairs) + 1 and _run_on(day_first) and not _run_on(month_first)
        if order.basis == "shown" and is_slip and not date_order_in(column):
            raise column.ask("date_order", ": one date has the month first, but the others seem not to.", cure=_CURE)
        days = _days(pairs, month_first=True)
        return f"{column}: dates were read with the month first, as {format_days(days[0], days[-1])}." if days else None
    if order.basis != "assumed" or day_first == month_first:
        return None
    as_days, as_months = (format_days(days[0], days[-1]) for days in (day_first, month_first))
    if _run_on(month_first) and not _run_on(day_first):
        raise column.ask(
            "date_order",
            f": dates such as {quoted(column.first)} are scattered over {as_days} if the day is first, but are "
            f"{as_months} if the month is.",
            cure=_CURE,
        )
    return f"{column}: dates were read with the day first, as {as_days}."


def check_not_swapped(column: Column) -> None:
    """A spreadsheet that expects the other order turns 02/07 into 7 February, and leaves 13/07 as text."""
    if column.dtype.is_temporal():
        return
    heads = {text[:10] for text in column.texts if text}
    typed = {(int(at[3]), int(at[2]), int(at[1])) for head in heads if (at := _YEAR_FIRST.fullmatch(head))}
    if any(day > 12 for day, _, _ in typed) or all(day == month for day, month, _ in typed):
        return
    pairs = _pairs(column)
    texts = _days(pairs, month_first=is_month_first(column))
    stated, swapped = (sorted({*texts, *_days(typed, month_first=is_swapped)}) for is_swapped in (False, True))
    cure = "Import the original file again, giving the order of its dates, or give that file as it was."
    if pairs and all(max(pair[:2]) > 12 for pair in pairs) and (_run_on(swapped) or not _run_on(stated)):
        raise refusal(
            column.source,
            f"{column}: dates past the 12th are text and the others are not, as happens when a spreadsheet swaps "
            f"days and months. {cure}",
            column=column.heading,
        )
    # The first of each month is what a monthly table looks like.
    is_monthly = all(day == 1 for day, _, _ in typed) and len(heads) == len(column.texts) == len(column.cells)
    is_scattered = len(stated) > 2 and _run_on(swapped) and not _run_on(stated) and not is_monthly
    if is_scattered and split_source(column.source)[1] and not column.answers.date_order:
        raise column.ask(
            "date_order",
            f": its dates are a month apart, but would be {format_days(swapped[0], swapped[-1])} if a spreadsheet "
            "had swapped their days and months.",
            cure=cure,
            choices={"day_first": "The dates are right as they stand"},
        )


def _check_year_is_last(column: Column, pairs: set[tuple[int, int, int]]) -> None:
    """24-07-14 and 24-07-15 are a year apart if the day is first."""
    turned = _days(((year % 100, other, 2000 + one) for one, other, year in pairs if one >= 18), month_first=False)
    is_short = not re.search(r"\d{4}", column.first or "")
    if is_short and 1 < len(turned) == len(pairs) and _run_on(turned):
        text = f"{column}: dates such as {quoted(column.first)} seem to have the year first, in two digits. {_CURE}"
        raise refusal(column.source, text, column=column.heading)


def _pairs(column: Column) -> set[tuple[int, int, int]]:
    """The three numbers of each date that has its year last."""
    if column.dtype.is_temporal():
        return set()
    found = (YEAR_LAST.search(text) for text in column.texts if text and not text[:4].isdigit())
    return {(int(match[1]), int(match[3]), 2000 + int(match[4]) % 100) for match in found if match}


def _days(pairs: Iterable[tuple[int, int, int]], *, month_first: bool) -> list[date]:
    days = set()
    for one, other, year in pairs:
        try:
            days.add(date(year, one, other) if month_first else date(year, other, one))
        except ValueError:
            continue
    return sorted(days)


def _run_on(days: Sequence[date]) -> bool:
    """Whether the days lie close together, allowing for a few that are missing."""
    return bool(days) and (days[-1] - days[0]).days < 4 * len(days)
