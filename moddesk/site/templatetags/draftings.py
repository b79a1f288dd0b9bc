"""What the components about a drafting need beyond its own properties."""

from collections import Counter
from collections.abc import Iterable
from urllib.parse import urlencode

from django import template
from django.urls import reverse

from moddesk.trying.forms import query_of_example
from moddesk.trying.picture import picture_of
from proposals.codes.typesetting import typeset
from proposals.register.drafting import Drafting
from proposals.register.models import Version
from settlement import SettlementError
from settlement.trying.examples import Check, Example

register = template.Library()

register.filter("picture", picture_of)
register.filter("typeset_name", lambda name: typeset(str(name)))

_TALLIES = (
    ("fails", "bad", "fails", "fail"),
    ("unworked", "caution", "cannot be worked out", "cannot be worked out"),
    ("passes", "good", "passes", "pass"),
)


@register.filter
def in_calculator(example: Example, drafting: Drafting) -> str:
    """The address that opens an example, or nothing if this text has no calculator or no such claim."""
    try:
        query = {"drafting": drafting.key} | query_of_example(example, drafting.rules)
    except SettlementError:
        return ""
    page = reverse("calculator", args=[drafting.version.proposal.key])
    return f"{page}?{urlencode(query, doseq=True)}" if drafting.can_run else ""


@register.filter
def in_code(number: str, drafting: Drafting) -> str:
    """A paragraph's address in the Code version used in drafting, or nothing if the drafting adds it."""
    base = drafting.base
    if number not in base.texts:
        return ""
    return f"{reverse('paragraph', args=[base.code.slug, number])}?version={base.number}"


@register.filter
def tallied(checks: Iterable[Check]) -> list[tuple[str, str]]:
    """A tone and a few words for each result that some example has, the worst first."""
    counts = Counter[str](each.status for each in checks)
    return [
        (tone, f"{counts[status]} {one if counts[status] == 1 else many}")
        for status, tone, one, many in _TALLIES
        if counts[status]
    ]


@register.filter
def with_readings(version: Version) -> list[Drafting]:
    base = version.base
    return [Drafting(base, version, reading) for reading in (None, *version.readings.all())] if base else []
