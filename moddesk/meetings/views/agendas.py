"""Building and issuing an agenda, and a Working Group's items."""

from functools import partial
from uuid import UUID

from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.views.decorators.http import require_POST

from foundation.accounts.access import signed_in, signed_in_secretariat
from foundation.pages import posted
from moddesk.meetings.forms import OutcomeForm, ReasonForm
from moddesk.meetings.views.pages import ask, find_meeting, form_view, press, section_of
from proposals.committee.meetings import issue_agenda
from proposals.procedure import agendas
from proposals.register.finding import find_proposal
from settlement.wording import listed


@require_POST
@login_required
def build(request: HttpRequest, key: UUID) -> HttpResponse:
    meeting, named = find_meeting(request, key), request.POST.get("proposal")
    chosen = [find_proposal(request.user, named)] if named else None

    def act() -> str:
        added = agendas.build_agenda(by=signed_in(request), meeting=meeting, proposals=chosen)
        return f"Put {listed(map(str, added))} on the agenda." if added else "Nothing more is due for this meeting."

    return press(request, act, back=meeting.get_absolute_url())


@require_POST
@login_required
def issue(request: HttpRequest, key: UUID) -> HttpResponse:
    meeting = find_meeting(request, key)

    def act() -> str:
        issue_agenda(by=signed_in(request), meeting=meeting)
        return "The agenda is issued."

    return press(request, act, back=meeting.get_absolute_url())


@form_view
def outcome(request: HttpRequest, key: UUID, item_key: UUID) -> HttpResponse:
    by, meeting = signed_in_secretariat(request), find_meeting(request, key)
    item = get_object_or_404(meeting.items, pk=item_key)
    return ask(
        request,
        OutcomeForm(posted(request), item=item),
        partial(agendas.record_discussion, by=by, item=item),
        title=f"The outcome of {item.proposal}",
        about=meeting,
        explanation="The proposal stays with the Working Group until its report is recorded.",
        button="Save the outcome",
        back=section_of(meeting, "agenda"),
        done="The outcome is saved.",
    )


@form_view
def drop(request: HttpRequest, key: UUID, item_key: UUID) -> HttpResponse:
    by, meeting = signed_in_secretariat(request), find_meeting(request, key)
    item = get_object_or_404(meeting.items, pk=item_key)
    return ask(
        request,
        ReasonForm(posted(request)),
        partial(agendas.drop_from_working_group, by=by, item=item),
        title=f"Take {item.proposal} off the agenda",
        about=meeting,
        explanation="The proposal stays with the Working Group.",
        button="Take it off the agenda",
        back=section_of(meeting, "agenda"),
        done=f"{item.proposal} is off the agenda.",
    )
