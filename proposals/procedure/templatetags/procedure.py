"""A proposal's status and buttons, for any page that shows it."""

from collections import defaultdict
from datetime import date
from typing import Any
from urllib.parse import urlencode

from django import template
from django.template import Context
from django.utils import timezone

from proposals.procedure.actions import offers
from proposals.procedure.case import Case
from proposals.procedure.outlook import what_is_next
from proposals.procedure.transition import Transition
from proposals.register.models import Proposal
from proposals.register.states import EFFECTIVE, State
from settlement.calendar import day_of

register = template.Library()

_TONES: dict[str, str] = {
    **dict.fromkeys([EFFECTIVE, State.RECOMMENDED, State.APPROVED], "good"),
    **dict.fromkeys([State.NOT_RECOMMENDED, State.REJECTED, State.SPURIOUS], "bad"),
    **dict.fromkeys([State.RETURNED, State.FURTHER_WORK], "caution"),
}


@register.filter
def tone(proposal: Proposal) -> str:
    return _TONES.get(proposal.status, "plain")


register.filter("day", day_of)


@register.filter
def has_passed(day: date) -> bool:
    return day < day_of(timezone.now())


@register.inclusion_tag("procedure/offered_steps.html", takes_context=True)
def offered_steps(context: Context, proposal: Proposal, only: str = "") -> dict[str, Any]:
    """The reader's buttons, which come back to this page. `only` narrows them to the transitions that it names."""
    case = context.get("case")
    if not isinstance(case, Case) or case.proposal is not proposal:
        case = Case(proposal, context["request"].user)
    found = [each for each in offers(case) if not only or each.transition.name in only.split()]
    expected = [each.transition for each in what_is_next(case)] if found else []
    ready = [each.transition for each in found if not each.unmet]
    first = next((each for name in expected for each in ready if each.name == name), None)
    others = [each for each in ready if each != first]
    links = [each for each in others if each.minor and each.name not in expected]
    blocked = defaultdict[str, list[Transition]](list)
    for offer in found:
        if offer.unmet:
            blocked[offer.unmet[0]].append(offer.transition)
    here = context.get("return_to") or ""
    return {
        "proposal": proposal,
        "first": first,
        "buttons": [each for each in others if each not in links],
        "links": links,
        "blocked": dict(blocked),
        "back": "" if here in ("", proposal.get_absolute_url()) else f"?{urlencode({'next': here})}",
    }
