"""Sheets of an Excel workbook, in which figures are numbers, times are dates and users' text stays text."""

import math
from collections.abc import Callable, Sequence
from datetime import date, datetime
from decimal import Decimal
from typing import Any

from moddesk.documents.markup import legible
from moddesk.documents.styles import INK, MUTED, TINT
from settlement.export import cell_text
from settlement.wording import is_money

Look = dict[str, Any]

PLAIN: Look = {}
TITLE: Look = {"bold": True, "font_size": 14, "font_color": f"#{INK}"}
STRONG: Look = {"bold": True}
QUIET: Look = {"italic": True, "font_color": f"#{MUTED}"}
HEADING: Look = {"bold": True, "bg_color": f"#{TINT}", "bottom": 1, "text_wrap": True}
WRAPPED: Look = {"text_wrap": True}
COUNT: Look = {"num_format": "#,##0"}
PERCENT: Look = {"num_format": "0.0%"}
# A number that names a row, such as a parameter's value.
LABEL: Look = {"align": "left"}
DAY: Look = {"num_format": "d mmm yyyy", "align": "left"}
TIME: Look = {"num_format": "d mmm yyyy hh:mm", "align": "left"}

_LINE_HEIGHT, _TALLEST_ROW = 15, 409


def amount(unit: str, *, signed: bool = False) -> Look:
    """A unit that is no currency is its author's text, so it goes in a heading and never in a format."""
    digits = f'"{unit}"#,##0.00' if is_money(unit) else "#,##0.000######"
    return {"num_format": f"{'+' if signed else ''}{digits};-{digits};{digits}"}


def _height(text: str, look: Look, width: int) -> float:
    """Programs differ in whether they fit a row to its wrapped text, so it is reckoned here."""
    scale: float = look.get("font_size", 11) / 11 * (1.1 if look.get("bold") else 1)
    lines = sum(math.ceil(len(line) * scale / width) or 1 for line in text.split("\n"))
    return min(lines * _LINE_HEIGHT * scale + 2, _TALLEST_ROW)


class Sheet:
    """Written from the top down, a row at a time. `widths` are in characters."""

    def __init__(self, book: Any, name: str, widths: Sequence[int], *, footer: str) -> None:
        self._book, self._sheet, self._widths, self._row = book, book.add_worksheet(name), widths, 0
        for column, width in enumerate(widths):
            self._sheet.set_column(column, column, width)
        self._sheet.hide_gridlines(2)
        self._sheet.set_paper(9)
        self._sheet.set_landscape()
        self._sheet.fit_to_pages(1, 0)
        self._sheet.set_footer(f"&L&A · {footer[:100].replace('&', '&&')}&RPage &P of &N")

    def skip(self) -> None:
        self._row += 1

    def line(self, text: str, look: Look = PLAIN) -> None:
        """Words across the whole sheet."""
        [style] = self._styles([look | WRAPPED])
        self._sheet.set_row(self._row, _height(text, look, sum(self._widths)))
        self._sheet.merge_range(self._row, 0, self._row, len(self._widths) - 1, "", style)
        self._write([text], [style])

    def row(self, values: Sequence[object], looks: Sequence[Look]) -> None:
        texts = (value if isinstance(value, str) else "" for value in values)
        self._sheet.set_row(self._row, max(map(_height, texts, looks, self._widths)))
        self._write(values, self._styles(looks))

    def headings(self, texts: Sequence[str], looks: Sequence[Look]) -> None:
        """Each is set over its column's figures, which are to the right."""
        is_right = ("num_format" in look and "align" not in look for look in looks)
        self.row(texts, [HEADING | {"align": "right" if each else "left"} for each in is_right])

    def listing(
        self, texts: Sequence[str], rows: Sequence[Sequence[object]], looks: Sequence[Look], pulse: Callable[[], None]
    ) -> None:
        """The sheet's one table, whose headings stay in view and can filter it."""
        self._sheet.freeze_panes(self._row + 1, 0)
        self._sheet.repeat_rows(self._row)
        self._sheet.autofilter(self._row, 0, self._row + len(rows), len(texts) - 1)
        self.headings(texts, looks)
        styles = self._styles(looks)
        for number, values in enumerate(rows):
            self._write(values, styles)
            if not number % 10_000:
                pulse()

    def _styles(self, looks: Sequence[Look]) -> list[Any]:
        return [self._book.add_format({"valign": "top"} | look) for look in looks]

    def _write(self, values: Sequence[object], styles: Sequence[Any]) -> None:
        for column, (value, style) in enumerate(zip(values, styles, strict=True)):
            if isinstance(value, bool):
                self._sheet.write_boolean(self._row, column, value, style)
            elif isinstance(value, date | datetime):
                self._sheet.write_datetime(self._row, column, value, style)
            elif isinstance(value, int | float | Decimal) and math.isfinite(value):
                self._sheet.write_number(self._row, column, float(value), style)
            elif value is not None:
                self._sheet.write_string(self._row, column, cell_text(legible(str(value))), style)
        self._row += 1
