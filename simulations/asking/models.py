from django.db import models
from django.db.models import Q
from django.urls import reverse
from django.utils.functional import cached_property

from foundation.accounts.models import Organisation, Reader, User
from foundation.records import Record
from proposals.register.drafting import Drafting
from proposals.register.models import Reading, Version
from simulations.evidence.models import Evidence
from simulations.runs.models import Run
from simulations.runs.showing import Detail, own_ids

LONGEST_REASON = 2000


class ScenarioRequestQuerySet(models.QuerySet["ScenarioRequest"]):
    def visible_to(self, reader: Reader) -> "ScenarioRequestQuerySet":
        if not isinstance(reader, User):
            return self.none()
        return self.filter(Q(asker=reader.organisation_id) | Q(owner=reader.organisation_id))

    def for_listing(self) -> "ScenarioRequestQuerySet":
        return self.select_related("asker", "asked_by", "owner", "version__proposal", "version__base", "reading")


class ScenarioRequest(Record):
    """It names no dataset and no run, so it can tell the asker nothing of either.

    It is answered by any evidence of the owner's that ran its drafting against the Code, with all of its lines. So the
    owner may add what its data needs, such as a constant, and run it as often as it likes.
    """

    class Ending(models.TextChoices):
        DECLINED = "declined"
        WITHDRAWN = "withdrawn"

    asker = models.ForeignKey(Organisation, models.PROTECT, related_name="+")
    asked_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    asked_at = models.DateTimeField(auto_now_add=True)
    owner = models.ForeignKey(Organisation, models.PROTECT, related_name="+")
    version = models.ForeignKey(Version, models.PROTECT, related_name="+")
    reading = models.ForeignKey(Reading, models.PROTECT, null=True, related_name="+")
    scenario = models.TextField(blank=True)
    reason = models.TextField()

    ending = models.CharField(max_length=20, choices=Ending, blank=True)
    ended_at = models.DateTimeField(null=True)
    refusal = models.TextField(blank=True, help_text="Why it was declined.")

    objects = ScenarioRequestQuerySet.as_manager()

    class Meta:
        ordering = ("-asked_at",)

    def __str__(self) -> str:
        return f"{self.asker} asks {self.owner} to run {self.drafting}"

    def get_absolute_url(self) -> str:
        return reverse("request", args=[self.pk])

    @cached_property
    def drafting(self) -> Drafting:
        assert self.version.base
        return Drafting(self.version.base, self.version, self.reading)

    @cached_property
    def answers(self) -> list[Evidence]:
        """The standing evidence that the asker may see.

        What was published earlier with its scenario withheld is no answer, or a request could test a guess at that.
        Nor is what already showed the asker totals only, or nobody could ask for more.
        """
        fair = Q(published_at__gte=self.asked_at) | Q(shows_assumptions=True) | Q(detail=Detail.EVERYTHING)
        published = Evidence.objects.visible_to(self.asked_by).standing().filter(fair)
        published = published.for_listing().select_related("run")
        return [
            each for each in published.filter(run__in=self._candidates) if self._is_in(each.run) and self._adds(each)
        ]

    def answers_for(self, reader: Reader) -> list[Evidence]:
        """One of the asker's colleagues may not be on the Committee."""
        return list(filter(Evidence.objects.visible_to(reader).contains, self.answers))

    @property
    def is_open(self) -> bool:
        return not self.ending and not self.answers

    def runs_for(self, reader: Reader) -> list[Run]:
        """The owner's runs that would answer it. Nobody else learns whether there is one."""
        return list(filter(self._is_in, Run.objects.visible_to(reader).filter(pk__in=self._candidates).for_listing()))

    @property
    def _candidates(self) -> models.QuerySet[Run]:
        return Run.objects.plain().filter(organisation=self.owner, version=self.version, reading=self.reading)

    def _adds(self, evidence: Evidence) -> bool:
        is_new = evidence.published_at >= self.asked_at
        return is_new or evidence.detail_for(self.asked_by, own_ids(self.asked_by)) != Detail.TOTALS

    def _is_in(self, run: Run) -> bool:
        asked, ran = _lines(self.scenario), _lines(run.terms.scenario)
        remaining = iter(ran)
        # A request for the data as it stands is not answered by a run that changes it.
        return all(line in remaining for line in asked) if asked else not ran


def _lines(scenario: str) -> list[str]:
    return [line for line in map(str.strip, scenario.splitlines()) if line and not line.startswith("#")]
