"""Fields that the forms of seats and meetings share."""

from typing import Any

from django import forms
from django.db.models import Q, QuerySet

from foundation.accounts.models import User
from proposals.codes.fields import Prose

MOST_REASON = 5_000


def accounts(also: Q | None = None) -> QuerySet[User]:
    """The open accounts, and any closed ones that the record already names."""
    found = User.objects.filter(Q(is_active=True) | (also or Q()))
    return found.select_related("organisation").order_by("organisation__name", "name")


class Person(forms.ModelChoiceField[User]):
    def __init__(self, label: str, **options: Any) -> None:
        super().__init__(accounts(), label=label, empty_label="Choose a person", **options)

    def label_from_instance(self, obj: User) -> str:
        return f"{obj}, {obj.organisation}"


class Remark(Prose):
    """A few sentences, such as a reason."""

    def __init__(self, label: str = "Reason", *, rows: int = 3, **options: Any) -> None:
        super().__init__(label, rows=rows, max_length=MOST_REASON, **options)
