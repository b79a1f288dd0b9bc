"""The forms of seats and terms. Each one's `cleaned_data` is its action's arguments."""

from typing import Any

from django import forms
from django.http import QueryDict
from django.utils import timezone

from moddesk.meetings.fields import Person, Remark
from proposals.codes.fields import Day
from proposals.committee.models import Committee, SeatKind


class SeatForm(forms.Form):
    kind = forms.ChoiceField(label="Kind of seat", choices=SeatKind, widget=forms.RadioSelect)


class _TermForm(forms.Form):
    first_day = Day("First day", initial=timezone.localdate)
    last_day = Day("Last day", required=False, help_text="The term includes it. Leave it empty if there is no end yet.")


class AppointForm(_TermForm):
    user = Person("Person", help_text="Someone who is not listed needs an invitation first, from the People page.")
    is_alternate = forms.TypedChoiceField(
        label="As its",
        choices=[(False, "Member"), (True, "Alternate")],
        coerce=lambda value: value == "True",
        widget=forms.RadioSelect,
    )
    field_order = ("user", "is_alternate")


class ChangeTermForm(_TermForm):
    reason = Remark()


class RulesForm(forms.Form):
    voting_kinds = forms.MultipleChoiceField(
        label="Seats that vote", choices=SeatKind, widget=forms.CheckboxSelectMultiple, required=False
    )

    def __init__(self, data: QueryDict | None, *, rules: Committee) -> None:
        super().__init__(data, initial={"voting_kinds": rules.voting_kinds, **rules.quorum})
        for kind in SeatKind:
            label = f"{kind.label} seats in a quorum"
            self.fields[kind.value] = forms.IntegerField(label=label, min_value=0, max_value=99, initial=0)

    def clean(self) -> dict[str, Any]:
        given = self.cleaned_data
        return {"voting_kinds": given.pop("voting_kinds", []), "quorum": given}
