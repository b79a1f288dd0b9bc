"""What someone has done to a version's drafting, before they make it a version of its own."""

from copy import copy
from dataclasses import dataclass

from django.utils.functional import cached_property

from proposals.codes.fields import MOST_DRAFTING
from proposals.codes.models import CodeVersion
from proposals.register.differences import Differences, differences
from proposals.register.models import Reading, Version
from proposals.register.wordings import Wording


@dataclass(frozen=True)
class Alterations:
    """It is false if there are none. A paragraph that is taken out is left as `base` has it."""

    version: Version
    text: str
    base: CodeVersion | None = None

    def __bool__(self) -> bool:
        return self.text.strip().splitlines() != self.version.text.strip().splitlines()

    @cached_property
    def differences(self) -> Differences | None:
        if len(self.text) > MOST_DRAFTING:
            return None
        form = copy(self.version)
        form.base = self.base
        old = Wording("", f"Version {form.number}", "", form)
        return differences(old, Wording("", "Your drafting", "", form, Reading(text=self.text)))
