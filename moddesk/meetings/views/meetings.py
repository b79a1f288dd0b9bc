"""The list of meetings, a meeting's page, its time and its attendance."""

from functools import partial
from uuid import UUID

from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models import Count, Q, prefetch_related_objects
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.http import require_safe

from foundation.accounts.access import has_role, signed_in_secretariat
from foundation.accounts.models import Reader, Role
from foundation.pages import posted
from moddesk.meetings.forms import AttendanceForm, ChangeMeetingForm, ReasonForm, ScheduleForm
from moddesk.meetings.record import Entry, agenda_of, are_minutes_behind, attendance_of
from moddesk.meetings.views.pages import ask, find_meeting, form_view, succeeds
from proposals.codes.finding import find_code
from proposals.codes.models import Code
from proposals.codes.working_days import is_working_day
from proposals.committee.history import history_of
from proposals.committee.meetings import agenda_has_changed, record_attendance, schedule_meeting, was_held
from proposals.committee.minutes import why_not_published
from proposals.committee.models import Action, Meeting
from proposals.committee.waiting import next_duty
from proposals.procedure import agendas
from settlement.calendar import day_of, midnight
from simulations.evidence.models import Evidence
from simulations.evidence.reading import showings_of
from simulations.runs.showing import Showing


@require_safe
def meetings(request: HttpRequest) -> HttpResponse:
    codes = Code.objects.visible_to(request.user)
    code = next((each for each in codes if each.slug == request.GET.get("code")), None)
    visible = Meeting.objects.visible_to(request.user).filter(code__in=[code] if code else codes).select_related("code")
    counted = visible.annotate(proposals=Count("items", filter=Q(items__is_removed=False)))
    today = midnight(day_of(timezone.now()))
    past = counted.filter(starts_at__lt=today).order_by("-starts_at")
    context = {
        "codes": codes,
        "code": code,
        "shown": [code] if code else codes,
        "coming": counted.filter(starts_at__gte=today).order_by("starts_at"),
        "page": Paginator(past, 50).get_page(request.GET.get("page")),
        "is_secretariat": has_role(request.user, Role.SECRETARIAT),
    }
    return render(request, "meetings/list.html", context)


@require_safe
def meeting(request: HttpRequest, key: UUID) -> HttpResponse:
    meeting, reader = find_meeting(request, key), request.user
    actions = Action.objects.visible_to(reader).select_related("meeting", "owner__organisation", "proposal")
    candidates = agendas.candidates_for(meeting, reader) if meeting.is_open else {}
    agenda = agenda_of(meeting, reader)
    context = {
        "meeting": meeting,
        "has_begun": meeting.has_begun_by(timezone.now()),
        "is_working_day": is_working_day(meeting.day),
        "was_held": was_held(meeting),
        "runs_it": has_role(reader, Role.SECRETARIAT) and not meeting.cancelled_at,
        "duty": next_duty(meeting),
        "carried": actions.carried_to(meeting),
        "agenda": agenda,
        "rows": _with_evidence(agenda, reader),
        "is_revised": agenda_has_changed(meeting),
        "due": [proposal for proposal, obstacle in candidates.items() if not obstacle],
        "missed": {proposal: obstacle for proposal, obstacle in candidates.items() if obstacle},
        "attendance": attendance_of(meeting),
        "actions": actions.filter(meeting=meeting),
        "minutes": meeting.minutes_for(reader),
        "are_minutes_behind": are_minutes_behind(meeting),
        "why_not_published": why_not_published(meeting),
        "history": history_of(meeting, reader),
    }
    return render(request, "meetings/meeting.html", context)


def _with_evidence(agenda: list[Entry], reader: Reader) -> list[tuple[Entry, list[tuple[Evidence, Showing | None]]]]:
    """What the page shows of each version is read once for them all."""
    versions = [each.version for each in agenda if each.version]
    prefetch_related_objects([each for each in versions if each.examples], "base__code", "readings", "setting_aside")
    evidence = Evidence.objects.visible_to(reader).filter(version__in=versions).for_listing()
    shown = showings_of(evidence.prefetch_related("withdrawals__organisation"), reader)
    return [(entry, [each for each in shown if each[0].version == entry.version]) for entry in agenda]


@form_view
def schedule(request: HttpRequest, slug: str) -> HttpResponse:
    by, code = signed_in_secretariat(request), find_code(request.user, slug)
    form, made = ScheduleForm(posted(request), code=code), list[Meeting]()
    if succeeds(form, lambda **given: made.append(schedule_meeting(by=by, code=code, **given))):
        messages.success(request, f"{made[0]} is scheduled.")
        return redirect(made[0])
    context = {
        "form": form,
        "title": "Schedule a meeting",
        "about": code,
        "explanation": "Its cut-off and the day on which its agenda is due are counted back in Working Days.",
        "button": "Schedule it",
        "back": reverse("meetings", query={"code": code.slug}),
    }
    return render(request, "meetings/form.html", context)


@form_view
def change(request: HttpRequest, key: UUID) -> HttpResponse:
    by, meeting = signed_in_secretariat(request), find_meeting(request, key)
    return ask(
        request,
        ChangeMeetingForm(posted(request), meeting=meeting),
        partial(agendas.move_meeting, by=by, meeting=meeting),
        title="Move or change the meeting",
        about=str(meeting),
        explanation="Its cut-off moves with its day. The change and its reason are public.",
        button="Save the change",
        back=meeting.get_absolute_url(),
        done="The meeting is changed.",
    )


@form_view
def cancel(request: HttpRequest, key: UUID) -> HttpResponse:
    by, meeting = signed_in_secretariat(request), find_meeting(request, key)
    return ask(
        request,
        ReasonForm(posted(request)),
        partial(agendas.cancel_meeting, by=by, meeting=meeting),
        title="Cancel the meeting",
        about=meeting,
        explanation="Its proposals come off its agenda, and wait for another meeting. This cannot be undone.",
        button="Cancel the meeting",
        is_grave=True,
        back=meeting.get_absolute_url(),
        done="The meeting is cancelled.",
    )


@form_view
def attendance(request: HttpRequest, key: UUID) -> HttpResponse:
    by, meeting = signed_in_secretariat(request), find_meeting(request, key)
    return ask(
        request,
        AttendanceForm(posted(request), meeting=meeting),
        partial(record_attendance, by=by, meeting=meeting),
        template="meetings/attendance_form.html",
        title="Record the attendance",
        about=meeting,
        explanation="Tick everyone who is present, in the room or remotely.",
        button="Save the attendance",
        back=meeting.get_absolute_url(),
        done="The attendance is saved.",
    )
