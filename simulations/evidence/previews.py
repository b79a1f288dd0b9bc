"""Evidence as each kind of reader would see it, before it is published."""

from dataclasses import dataclass, replace
from typing import Self

from django.core import signing
from django.urls import reverse

from foundation.accounts.models import Organisation, ParticipantId, Reader
from simulations.evidence.choices import Choices
from simulations.evidence.owners import participants_in
from simulations.evidence.reading import showing_of_copy
from simulations.evidence.redaction import copy_of
from simulations.runs.models import Run
from simulations.runs.showing import Detail, Showing

_SIGNER = signing.Signer(salt="preview of evidence", sep=".")


@dataclass(frozen=True)
class Viewpoint:
    """One kind of reader. At `Detail.OWN` it is one of the `organisation`."""

    run: Run
    detail: Detail
    choices: Choices
    organisation: Organisation | None = None

    def get_absolute_url(self) -> str:
        return reverse("preview", args=[self.key])

    @property
    def key(self) -> str:
        holder = str(self.organisation.pk) if self.organisation else None
        chosen = self.choices.shows_assumptions, self.choices.withholds_groups, self.choices.studies
        return _SIGNER.sign_object([str(self.run.pk), self.detail, *chosen, holder])

    @classmethod
    def at(cls, key: str, reader: Reader) -> Self | None:
        """The one with this key in its address. A key grants nothing, since the run must still be the reader's."""
        try:
            run_key, detail, shows_assumptions, withholds_groups, studies, holder = _SIGNER.unsign_object(key)
        except signing.BadSignature:
            return None
        run = Run.objects.visible_to(reader).for_listing().filter(pk=run_key).first()
        choices = Choices(
            shows_assumptions=shows_assumptions, withholds_groups=withholds_groups, studies=tuple(studies)
        )
        return cls(run, Detail(detail), choices, Organisation.objects.filter(pk=holder).first()) if run else None

    def showing(self) -> Showing:
        own = self.organisation.participant_ids.values_list("value", flat=True) if self.organisation else ()
        content = copy_of(self.run, self.detail, self.choices)
        address = self.get_absolute_url()
        showing = showing_of_copy(content, self.detail, drafting=self.run.drafting, address=address, own=frozenset(own))
        return replace(showing, banner="evidence/preview_banner.html", extra={**showing.extra, "viewpoint": self})


def viewpoints_of(run: Run, choices: Choices) -> dict[Detail, list[Viewpoint]]:
    held = ParticipantId.objects.filter(value__in=participants_in(run.result.findings))
    holders = Organisation.objects.filter(pk__in=held.values("organisation")).order_by("name")
    return {
        detail: [Viewpoint(run, detail, choices, each) for each in (holders if detail == Detail.OWN else [None])]
        for detail in choices.details
    }
