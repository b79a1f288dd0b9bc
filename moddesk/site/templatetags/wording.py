"""Filters that put figures and text on a page as the commands put them."""

import re
from collections.abc import Iterable
from datetime import date, datetime
from decimal import Decimal
from itertools import groupby

from django import template
from django.utils.html import escape, format_html, format_html_join
from django.utils.safestring import SafeString

from proposals.codes import markup
from settlement import wording
from settlement.calendar import format_day, format_time
from simulations.results.breakdowns import format_price

register = template.Library()

register.filter("counted", wording.counted)


@register.filter
def listed(items: Iterable[object], most: int | None = None) -> str:
    return wording.listed(map(str, items), most=most)


@register.filter
def figure(value: float | Decimal, unit: str) -> SafeString:
    return format_html('<span class="figure">{}</span>', wording.format_result(value, unit))


@register.filter
def movement(value: float | Decimal, unit: str) -> SafeString:
    """A change has a sign, so that its colour never stands alone."""
    size = wording.rounded(value, unit)
    direction = "gain" if size > 0 else "loss" if size < 0 else ""
    return format_html('<span class="figure {}">{}</span>', direction, wording.format_result(value, unit, signed=True))


@register.filter
def unbroken(sentence: str) -> SafeString:
    """A browser may end a line between an amount and its sign, which would make a loss read as a gain."""
    return SafeString(re.sub(r"[+-][€£$][0-9][0-9,.:]*", r'<span class="figure">\g<0></span>', escape(sentence)))


@register.filter
def price(value: float | None, unit: str) -> str:
    return "" if value is None else format_price(value, unit)


@register.filter
def number(value: int) -> str:
    return f"{value:,}"


@register.filter
def irish(moment: date) -> str:
    return format_time(moment) if isinstance(moment, datetime) else format_day(moment)


@register.filter
def message(text: str) -> SafeString:
    """A paragraph for each line, and a list for those that begin with a dash. It quotes users, so is not Markdown."""
    blocks = (
        format_html("<ul>{}</ul>", format_html_join("", "<li>{}</li>", ((line[2:],) for line in lines)))
        if is_list
        else format_html_join("", "<p>{}</p>", ((line,) for line in lines if line))
        for is_list, lines in groupby(text.splitlines(), lambda line: line.startswith("- "))
    )
    return format_html_join("", "{}", ((block,) for block in blocks))


@register.filter
def markdown(text: str) -> SafeString:
    return markup.render(text)
