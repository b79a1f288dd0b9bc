"""What a publisher decides."""

from dataclasses import dataclass

from django.db import models

from simulations.runs.showing import Detail

LONGEST_TITLE = 200
LONGEST_REASON = 2000


class Audience(models.TextChoices):
    """The Committee includes its Chair and Secretariat, and the Regulatory Authorities."""

    COMMITTEE = "committee", "The Committee"
    EVERYONE = "everyone", "Everyone"


@dataclass(frozen=True, kw_only=True)
class Choices:
    """The defaults show little. The assumptions are the scenario, the constants and the limits of time.

    The groups are jurisdictions, fuels and unit types. `studies` are the ids of the studies that go with it.
    """

    audience: Audience = Audience.COMMITTEE
    detail: Detail = Detail.TOTALS
    regulators_see_everything: bool = False
    shows_assumptions: bool = False
    withholds_groups: bool = False
    title: str = ""
    studies: tuple[str, ...] = ()

    @property
    def details(self) -> list[Detail]:
        """Each that some reader is given. One who has no rows of their own is given totals."""
        if self.detail == Detail.EVERYTHING:
            return [Detail.EVERYTHING]
        more = {Detail.OWN: self.detail == Detail.OWN, Detail.EVERYTHING: self.regulators_see_everything}
        return [Detail.TOTALS, *(detail for detail, is_given in more.items() if is_given)]
