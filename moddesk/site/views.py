"""The home page."""

from datetime import date, datetime
from typing import Any
from uuid import UUID

from django.db.models import F, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.views.decorators.http import require_safe

from foundation.accounts.access import has_role
from foundation.accounts.models import Reader, Role, User
from foundation.accounts.waiting import Waiting
from foundation.prepared import prepared
from moddesk.site.findings import showcase
from moddesk.site.setting_up import gaps
from proposals.codes.models import Code
from proposals.committee import waiting
from proposals.committee.models import Meeting
from proposals.procedure import outlook
from proposals.register.models import Proposal
from simulations.asking import actions as asking
from simulations.datasets.models import Dataset
from simulations.runs.models import Run


@require_safe
def home(request: HttpRequest) -> HttpResponse:
    reader = request.user
    is_secretariat = has_role(reader, Role.SECRETARIAT)
    context: dict[str, Any] = {
        "has_codes": Code.objects.visible_to(reader).exists(),
        "is_secretariat": is_secretariat,
        "gaps": list(gaps()) if is_secretariat else [],
        "meeting": next(iter(_next_meeting(reader, timezone.now())), None),
        "latest": _latest(reader),
        "entries": showcase(reader),
        "samples": Dataset.objects.visible_to(reader).samples(),
    }
    if isinstance(reader, User):
        context["waiting"] = _waiting_for(reader)
        # As one query, these take PostgreSQL longer to plan than all the rest of the page.
        context["own_runs"] = _runs(_latest_runs(reader))
    return render(request, "site/home.html", context)


def _waiting_for(user: User) -> list[Waiting]:
    everything = [*outlook.waiting_for(user), *waiting.waiting_for(user), *asking.waiting_for(user)]
    return sorted(everything, key=lambda each: each.due_on or date.max)


@prepared
def _next_meeting(reader: Reader, now: datetime) -> QuerySet[Meeting]:
    return Meeting.objects.visible_to(reader).still_open().filter(ends_at__gt=now).select_related("code")[:1]


@prepared
def _latest(reader: Reader) -> QuerySet[Proposal]:
    published = Proposal.objects.visible_to(reader).exclude(published_at=None)
    return published.order_by(F("received_on").desc(nulls_last=True), "-published_at")[:5]


@prepared
def _latest_runs(user: User) -> QuerySet[Run, UUID]:
    return Run.objects.visible_to(user).filter(created_by=user).values_list("pk", flat=True)[:3]


@prepared
def _runs(keys: list[UUID]) -> QuerySet[Run]:
    return Run.objects.filter(pk__in=keys).for_listing()
