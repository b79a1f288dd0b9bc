"""Filters that put figures and text on a page as the commands put them."""

from collections.abc import Iterable
from decimal import Decimal

from django import template
from django.utils.safestring import SafeString

from proposals.codes import markup
from settlement import wording
from simulations.runs.breakdowns import NOUNS

register = template.Library()

register.filter("counted", wording.counted)


@register.filter
def listed(items: Iterable[object]) -> str:
    return wording.listed(map(str, items))


@register.filter
def amount(value: float | Decimal, unit: str) -> str:
    return wording.format_amount(value, unit)


@register.filter
def change(value: float | Decimal, unit: str) -> str:
    return wording.format_amount(value, unit, signed=True)


@register.filter
def direction(value: float | Decimal, unit: str) -> str:
    shown = wording.rounded(value, unit)
    return "gain" if shown > 0 else "loss" if shown < 0 else ""


@register.filter
def number(value: int) -> str:
    return f"{value:,}"


@register.filter
def entities(counts: dict[str, int]) -> str:
    return wording.listed(wording.counted(counts[key], noun) for key, noun in reversed(NOUNS.items()) if key in counts)


@register.filter
def markdown(text: str) -> SafeString:
    return markup.render(text)
