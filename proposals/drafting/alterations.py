"""What someone has done to a version's drafting, before they make it a version of its own."""

from dataclasses import dataclass

from django.utils.functional import cached_property

from proposals.codes.fields import MOST_DRAFTING
from proposals.register.differences import Differences, differences
from proposals.register.models import Reading, Version
from proposals.register.wordings import Wording


@dataclass(frozen=True)
class Alterations:
    """It is false if there are none."""

    version: Version
    text: str

    def __bool__(self) -> bool:
        return self.text.strip().splitlines() != self.version.text.strip().splitlines()

    @cached_property
    def differences(self) -> Differences | None:
        if len(self.text) > MOST_DRAFTING:
            return None
        old = Wording("", f"Version {self.version.number}", "", self.version)
        return differences(old, Wording("", "Your drafting", "", self.version, Reading(text=self.text)))
