from django.db import models
from django.urls import reverse

from foundation.accounts.models import Organisation, Reader, User
from foundation.records import Record
from proposals.codes.models import Code
from settlement import limits

LONGEST_NAME = 100
LONGEST_TEXT = limits.SITE_SCENARIO_CHARACTERS


def tidied(text: str) -> str:
    """Lines as they are kept, so that a saved scenario and a run's copy of it are equal."""
    return text.replace("\r\n", "\n").rstrip()


class ScenarioQuerySet(models.QuerySet["Scenario"]):
    def visible_to(self, reader: Reader) -> "ScenarioQuerySet":
        return self.filter(organisation=reader.organisation_id) if isinstance(reader, User) else self.none()


class Scenario(Record):
    """Lines that an organisation keeps, to use with any proposal. A run has its own copy of them."""

    organisation = models.ForeignKey(Organisation, models.PROTECT, related_name="+")
    code = models.ForeignKey(Code, models.PROTECT, related_name="+")
    name = models.CharField(max_length=LONGEST_NAME)
    text = models.TextField()
    revision = models.PositiveIntegerField(default=1, help_text="Rises at each save, so that none overwrites another.")
    saved_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    saved_at = models.DateTimeField(auto_now=True)

    objects = ScenarioQuerySet.as_manager()

    class Meta:
        ordering = ("name",)
        constraints = (models.UniqueConstraint(fields=["organisation", "name"], name="one_scenario_for_a_name"),)

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("scenario", args=[self.pk])
