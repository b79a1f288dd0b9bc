"""The forms of a vote. Each one's `cleaned_data` is its action's arguments."""

from collections.abc import Collection
from typing import Any

from django import forms
from django.http import QueryDict

from moddesk.meetings.fields import Remark
from proposals.committee.ballots import Vote
from proposals.committee.models import Ballot, Motion, Presence

Choice = Ballot.Choice


class BallotForm(forms.Form):
    choice = forms.ChoiceField(label="Vote", choices=Choice, widget=forms.RadioSelect)
    statement = Remark(
        "Statement",
        required=False,
        help_text="If you dissent, or want your reasons recorded. It is published with the result.",
    )

    def __init__(self, data: QueryDict | None = None, *, presence: Presence) -> None:
        # A Chair who holds a seat has two of these on one page.
        super().__init__(data, auto_id="id_%s" if presence.seat else "id_casting_%s")
        self.presence = presence
        if not presence.seat:
            field: Any = self.fields["choice"]
            field.choices = [(each.value, each.label) for each in (Choice.FOR, Choice.AGAINST)]
            field.label = "Casting vote"
            self.fields["statement"].help_text = "It is published with the result."


class ChangeBallotForm(BallotForm):
    correction = Remark("Reason for the change")

    def __init__(self, data: QueryDict | None, *, presence: Presence) -> None:
        super().__init__(data, presence=presence)
        self.initial = dict(presence.ballots.filter(is_live=True).values("choice", "statement").first() or {})


class RoomForm(forms.Form):
    """It has fields for every voting seat, so that a vote sent for one that has voted meanwhile is not passed over."""

    def __init__(self, data: QueryDict | None = None, *, motion: Motion) -> None:
        super().__init__(data)
        self.presences = list(motion.presences.filter(votes=True).exclude(seat=None).select_related("seat"))
        for each in self.presences:
            self.fields[f"choice-{each.pk}"] = forms.ChoiceField(
                label=str(each), choices=[*Choice.choices, ("", "None")], widget=forms.RadioSelect, required=False
            )
            self.fields[f"statement-{each.pk}"] = Remark(f"Statement of {each}", rows=1, required=False)

    def rows(self, presences: Collection[Presence]) -> list[tuple[Presence, forms.BoundField, forms.BoundField]]:
        return [(each, self[f"choice-{each.pk}"], self[f"statement-{each.pk}"]) for each in presences]

    def clean(self) -> dict[str, Any]:
        votes, given = {}, self.cleaned_data
        for each in self.presences:
            choice, statement = given.get(f"choice-{each.pk}"), given.get(f"statement-{each.pk}", "")
            if choice:
                votes[each] = Vote(choice, statement)
            elif statement:
                self.add_error(f"choice-{each.pk}", "It has a statement, so choose its vote too.")
        return {"votes": votes}
