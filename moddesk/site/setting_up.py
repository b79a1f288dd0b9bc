"""What the Secretariat has yet to set up. A gap would otherwise first show on the day of a vote."""

from collections.abc import Iterator
from dataclasses import dataclass

from django.urls import reverse
from django.utils import timezone

from foundation.accounts.models import Appointment, Role
from proposals.codes.models import Code
from proposals.committee.quorum import vacancies
from settlement.wording import counted, listed


@dataclass(frozen=True)
class Gap:
    task: str
    why: str
    url: str


def gaps() -> Iterator[Gap]:
    """In the order in which they are best filled."""
    codes, now = list(Code.objects.all()), timezone.now()
    if not codes:
        yield Gap("Add a Code", "Proposals, seats and meetings all belong to one.", reverse("code-new"))
    for code in codes:
        if not code.latest():
            why = "Until then, no drafting can be checked or run."
            yield Gap(f"Load the text of the {code}", why, reverse("code-load", args=[code.slug]))
    chairs = Appointment.objects.held_at(now).filter(role=Role.CHAIR)
    if any(code.has_committee for code in codes) and not chairs.exists():
        why = "Add their organisations first. A vote needs the Chair or the Vice Chair."
        yield Gap("Invite people, and make one the Chair", why, reverse("people"))
    for code in codes:
        if code.has_committee and (lacking := vacancies(code, now)):
            why = f"A quorum lacks {listed(lacking)}, so it cannot vote."
            yield Gap(f"Appoint the Committee of the {code}", why, reverse("seats", args=[code.slug]))
        if not code.meetings.going_ahead().exists():
            why = "A proposal that is received waits for one."
            yield Gap(f"Schedule the meetings of the {code}", why, reverse("meetings", query={"code": code.slug}))
        if assumed := {*code.time_limits()} - {*code.confirmed_limits}:
            why = f"Its deadlines rest on {counted(len(assumed), 'assumed limit')}."
            yield Gap(f"Confirm the time limits of the {code}", why, reverse("code-settings", args=[code.slug]))
