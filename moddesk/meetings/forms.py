"""The forms of a meeting. Each one's `cleaned_data` is its action's arguments."""

import re
from dataclasses import dataclass
from typing import Any

from django import forms
from django.db.models import Q
from django.http import QueryDict

from foundation.accounts.models import Appointment, User
from moddesk.meetings.fields import Person, Remark, accounts
from moddesk.meetings.record import chairs_at, roster
from proposals.codes.fields import MOST_DRAFTING, Clock, Day, Prose
from proposals.codes.models import Code
from proposals.committee.action_items import proposals_for_actions
from proposals.committee.meetings import Roll, what_rests_on_attendance
from proposals.committee.models import Action, AgendaItem, Meeting
from proposals.register.models import Proposal
from settlement.calendar import IRISH_TIME, TimeError, parse_time


class ReasonForm(forms.Form):
    reason = Remark()


class _MeetingForm(forms.Form):
    title = forms.CharField(max_length=200)
    day = Day("Day")
    starts_at = Clock(label="Starts at", initial="10:00", help_text="Irish time.")
    ends_at = Clock(label="Ends at", initial="13:00")
    place = forms.CharField(max_length=300, required=False, help_text="Anyone can read this, so give no passcode.")

    def clean(self) -> dict[str, Any]:
        given = self.cleaned_data
        day = given.pop("day", None)
        for name in ("starts_at", "ends_at"):
            if day and name in given:
                try:
                    given[name] = parse_time(f"{day} {given[name]:%H:%M}")
                except TimeError:
                    self.add_error(name, "The clocks change at that hour on that day. Choose another time.")
        return given


class ScheduleForm(_MeetingForm):
    kind = forms.ChoiceField(widget=forms.RadioSelect)
    field_order = ("kind",)

    def __init__(self, data: QueryDict | None, *, code: Code) -> None:
        kinds = Meeting.kinds_for(code)
        last = code.meetings.filter(kind=kinds[0]).last()
        serial = re.fullmatch(r"(\D*)(\d{1,6})", last.title) if last else None
        title = f"{serial[1]}{int(serial[2]) + 1}" if serial else "" if last else f"{kinds[0].label} 1"
        super().__init__(data, initial={"kind": kinds[0], "title": title, "place": last.place if last else ""})
        field: Any = self.fields["kind"]
        field.choices = [(kind.value, kind.label) for kind in kinds]
        if len(kinds) == 1:
            del self.fields["kind"]


class ChangeMeetingForm(_MeetingForm):
    reason = Remark()

    def __init__(self, data: QueryDict | None, *, meeting: Meeting) -> None:
        hours = {name: getattr(meeting, name).astimezone(IRISH_TIME).time() for name in ("starts_at", "ends_at")}
        super().__init__(data, initial={"title": meeting.title, "day": meeting.day, "place": meeting.place, **hours})


@dataclass(frozen=True)
class Box:
    user: User
    is_ticked: bool
    is_repeat: bool = False


class AttendanceForm(forms.Form):
    """Its page lays out the boxes of `attendees` by seat."""

    attendees = forms.ModelMultipleChoiceField(User.objects.none(), label="Present", required=False)
    observers = Remark("Observers with no account here", required=False, help_text="One on each line. This is public.")
    reason = Remark("Reason for the change", required=False)
    # The list as the page first showed it.
    is_seen = forms.BooleanField(widget=forms.HiddenInput, required=False, initial=True)
    seen_attendees = forms.ModelMultipleChoiceField(
        User.objects.all(), widget=forms.MultipleHiddenInput, required=False
    )
    seen_observers = forms.CharField(widget=forms.HiddenInput, required=False)

    optional_fields = ("observers",)

    def __init__(self, data: QueryDict | None, *, meeting: Meeting) -> None:
        present = list(meeting.attendees.values_list("pk", flat=True))
        held = {"attendees": present, "observers": meeting.observers}
        super().__init__(data, initial=held | {f"seen_{name}": value for name, value in held.items()})
        self.seats = roster(meeting.code, meeting.starts_at)
        self.chairs = chairs_at(meeting.starts_at) if meeting.code.has_committee else []
        self.people = accounts(
            Q(pk__in=present) | Q(pk__in=Appointment.objects.held_at(meeting.starts_at).values("user"))
        )
        field: Any = self.fields["attendees"]
        field.queryset = self.people
        if settled := what_rests_on_attendance(meeting):
            self.fields["reason"].help_text = f"{settled} Any change needs a reason, and leaves votes as they were."
        elif not (data and data.get("reason")):
            del self.fields["reason"]

    def clean(self) -> dict[str, Any]:
        given = self.cleaned_data
        seen = Roll(set(given.pop("seen_attendees", ())), given.pop("seen_observers", ""))
        given["seen"] = seen if given.pop("is_seen") else None
        return given

    def layout(self) -> dict[str, Any]:
        """Each person has one box, at the first place that they hold. At any other, they are only named."""
        ticked = {str(key) for key in self["attendees"].value() or ()}
        unplaced = {user.pk: user for user in self.people}

        def box(appointment: Appointment | None) -> Box | None:
            if appointment is None:
                return None
            is_repeat = unplaced.pop(appointment.user_id, None) is None
            return Box(appointment.user, str(appointment.user_id) in ticked, is_repeat)

        seats = [
            (each.seat, [box(term.appointment if term else None) for term in (each.member, each.alternate)])
            for each in self.seats
        ]
        chairs = [("Vice Chair" if each.is_deputy else "Chair", box(each)) for each in self.chairs]
        others = [Box(user, str(key) in ticked) for key, user in unplaced.items()]
        return {"seats": seats, "chairs": chairs, "others": others}


class OutcomeForm(forms.Form):
    outcome = forms.CharField(
        label="What came of it", max_length=300, help_text="A sentence. The minutes have the rest."
    )
    reason = Remark("Reason for the correction")

    def __init__(self, data: QueryDict | None, *, item: AgendaItem) -> None:
        super().__init__(data, initial={"outcome": item.outcome})
        if not item.outcome:
            del self.fields["reason"]


class RevisionForm(forms.Form):
    revision = forms.IntegerField(widget=forms.HiddenInput)


class MinutesForm(RevisionForm):
    text = Prose(
        "Minutes",
        rows=28,
        max_length=MOST_DRAFTING,
        help_text="Begin a heading with ## and a point with a dash. Leave an empty line between paragraphs.",
    )
    reason = Remark("Reason for the correction")

    def __init__(self, data: QueryDict | None, *, initial: dict[str, Any], is_published: bool) -> None:
        super().__init__(data, initial=initial)
        if not is_published:
            del self.fields["reason"]


class _ProposalField(forms.ModelChoiceField[Proposal]):
    def label_from_instance(self, obj: Proposal) -> str:
        return f"{obj.reference} {obj.title}".strip()


class ActionForm(forms.Form):
    text = Remark("What is to be done")
    owner = Person("Owner")
    due_on = Day("Due on")
    proposal = _ProposalField(
        Proposal.objects.none(), label="Proposal that it concerns", empty_label="None", required=False
    )

    def __init__(self, data: QueryDict | None, *, meeting: Meeting) -> None:
        super().__init__(data)
        field: Any = self.fields["proposal"]
        field.queryset = proposals_for_actions(meeting).order_by("-created_at")


class CorrectActionForm(ActionForm):
    reason = Remark("Reason for the correction")

    def __init__(self, data: QueryDict | None, *, action: Action) -> None:
        super().__init__(data, meeting=action.meeting)
        self.initial = {name: getattr(action, name) for name in ActionForm.base_fields}
        field: Any = self.fields["owner"]
        field.queryset = accounts(Q(pk=action.owner_id))


class CloseActionForm(forms.Form):
    note = Remark("What was done", help_text="Or why it is no longer needed. This is public once the minutes are.")
