"""Writing, correcting and publishing minutes."""

from functools import partial
from uuid import UUID

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from foundation.accounts.access import signed_in, signed_in_secretariat
from foundation.pages import posted
from moddesk.meetings.forms import MinutesForm, RevisionForm
from moddesk.meetings.minutes_text import first_draft
from moddesk.meetings.views.pages import find_meeting, form_view, press, succeeds
from proposals.committee.minutes import StaleMinutesError, publish_minutes, save_minutes


@form_view
def write(request: HttpRequest, key: UUID) -> HttpResponse:
    by, meeting = signed_in_secretariat(request), find_meeting(request, key)
    from_the_record = first_draft(meeting)
    initial = {"text": meeting.minutes or from_the_record, "revision": meeting.minutes_revision}
    form = MinutesForm(posted(request), initial=initial, is_published=bool(meeting.minutes_published_at))
    if succeeds(form, partial(save_minutes, by=by, meeting=meeting)):
        published = meeting.minutes_published_at
        messages.success(request, "The correction is published." if published else "The draft minutes are saved.")
        return redirect(meeting)
    is_stale = form.has_error("__all__", StaleMinutesError.CODE)
    if is_stale:
        # The page now shows the other editor's text, so the next save is made knowingly.
        form.data = request.POST.dict() | {"revision": meeting.minutes_revision}
    context = {"meeting": meeting, "form": form, "is_stale": is_stale, "from_the_record": from_the_record}
    return render(request, "meetings/minutes_form.html", context)


@require_POST
@login_required
def publish(request: HttpRequest, key: UUID) -> HttpResponse:
    meeting, form = find_meeting(request, key), RevisionForm(request.POST)

    def act() -> str:
        if not form.is_valid():
            raise ValidationError("This page is out of date. Read the minutes, then try again.")
        publish_minutes(by=signed_in(request), meeting=meeting, **form.cleaned_data)
        return "The minutes are published."

    return press(request, act, back=meeting.get_absolute_url())
