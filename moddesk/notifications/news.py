"""What each person is to be told of an event, or of a Code version that has come into force."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime

from foundation.accounts.models import User
from foundation.events.models import Event
from moddesk.notifications import audiences
from moddesk.notifications.asking import ASKING_NEWS, tellings_of
from moddesk.notifications.kinds import MEETING_NEWS, OF_THE_PAST, UNFINISHED
from moddesk.notifications.models import path_of
from moddesk.notifications.wording import named, quoted, who_and_when
from proposals.codes.models import CodeVersion
from proposals.committee.history import history_of
from proposals.committee.models import Action, Meeting
from proposals.register.history import events_visible_to
from proposals.register.models import Proposal
from settlement.calendar import format_time
from settlement.wording import listed


@dataclass(frozen=True)
class Item:
    """One thing to tell one person. `about` names the page at `path`."""

    user: User
    about: str
    path: str
    headline: str
    detail: str
    reason: str


def of_event(event: Event) -> list[Item]:
    of_asking = list(_of_asking(event)) if event.kind in ASKING_NEWS else []
    told = {item.user for item in of_asking}
    others = (item for item in _of_event(event) if item.user not in told)
    return [item for item in (*of_asking, *others) if item.user.pk != event.actor_id]


def of_taking_effect(version: CodeVersion) -> Iterator[Item]:
    """Only the clock brings this about, so it has no event. One that was in force at once was told of then."""
    first = version.change.versions.earliest("number")
    added = Event.objects.get(subject_id=first.pk, kind="code.version_added")
    if version.effective_at is None or version.effective_at <= added.recorded_at:
        return
    at = version.effective_at
    told = {}
    for proposal in Proposal.objects.filter(versions__incorporations__change=version.change):
        for user, reason in audiences.of_a_proposal(proposal, at=at).items():
            detail = f"It is in the {version.code} from {format_time(at)}."
            told[user] = Item(user, named(proposal), proposal.get_absolute_url(), "It has taken effect", detail, reason)
    told |= {item.user: item for item in _of_new_text(version, at=at)}
    yield from told.values()


def _of_event(event: Event) -> Iterator[Item]:
    if event.kind in (*OF_THE_PAST, *UNFINISHED):
        return
    if event.kind in MEETING_NEWS:
        yield from _of_meeting(event, Meeting.objects.get(pk=event.subject_id))
    elif event.kind == "action.assigned":
        yield from _of_action(event, Action.objects.get(pk=event.subject_id))
    elif event.kind in ("code.version_added", "code.version_annulled"):
        yield from _of_code(event, CodeVersion.objects.get(pk=event.subject_id))
    elif proposal := Proposal.objects.filter(pk=event.subject_id).first():
        for user, reason in audiences.of_an_event(event, proposal).items():
            if events_visible_to(user).contains(event):
                yield _item(event, user, named(proposal), proposal.get_absolute_url(), reason)


def _of_asking(event: Event) -> Iterator[Item]:
    for each in tellings_of(event):
        detail = "\n".join(filter(None, [who_and_when(event), quoted(each.quotation)]))
        yield Item(each.user, named(each.request.version.proposal), each.path, each.headline, detail, each.reason)


def _of_meeting(event: Event, meeting: Meeting) -> Iterator[Item]:
    scheduled = Event.objects.filter(subject_id=meeting.pk, kind="meeting.scheduled").first()
    if scheduled and meeting.ends_at < scheduled.recorded_at:
        return  # It is being entered from the past.
    for user, reason in audiences.of_a_meeting(meeting).items():
        if history_of(meeting, user).contains(event):
            yield _item(event, user, named(meeting), meeting.get_absolute_url(), reason)


def _of_action(event: Event, action: Action) -> Iterator[Item]:
    owner = action.owner
    is_still_theirs = event.details["owner"] == str(owner.pk) and not action.closed_at
    if is_still_theirs and history_of(action, owner).contains(event):
        yield _item(event, owner, named(action.meeting), action.get_absolute_url(), "The action is yours.")


def _of_code(event: Event, version: CodeVersion) -> Iterator[Item]:
    if version.effective_at and version.effective_at > event.recorded_at:
        return
    # A version is made again, with the same change, when another is put before it.
    remakes = list(version.change.versions.all())
    if event.kind == "code.version_added" and version == remakes[0]:
        yield from _of_new_text(version, at=event.recorded_at)
    elif event.kind == "code.version_annulled" and version == remakes[-1]:
        headline = f"The change made by {version.label} was called off"
        yield from _to_followers(version, headline, quoted(event.details["reason"]), at=event.recorded_at)


def _of_new_text(version: CodeVersion, *, at: datetime) -> Iterator[Item]:
    since = f" from {format_time(version.effective_at)}" if version.effective_at else ""
    return _to_followers(version, f"Changed by {version.label}", f"The new text is in force{since}.", at=at)


def _to_followers(version: CodeVersion, headline: str, detail: str, *, at: datetime) -> Iterator[Item]:
    code = version.code
    for user, followed in audiences.following_paragraphs(code, version.change.texts, at=at).items():
        path = path_of(followed[0]) if len(followed) == 1 else code.get_absolute_url()
        about = f"{listed(map(str, followed), most=10)} of the {code}"
        yield Item(user, about, path, headline, detail, "You follow it.")


def _item(event: Event, user: User, about: str, path: str, reason: str) -> Item:
    detail = "\n".join(filter(None, [who_and_when(event), quoted(event.details.get("note", ""))]))
    return Item(user, about, path, event.details["summary"], detail, reason)
