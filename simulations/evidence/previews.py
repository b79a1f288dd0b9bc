"""Evidence as each kind of reader would see it, before it is published."""

from dataclasses import dataclass, replace
from uuid import UUID

from django.core import signing
from django.urls import reverse

from foundation.accounts.models import Organisation, ParticipantId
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
    shows_assumptions: bool
    organisation: Organisation | None = None

    def get_absolute_url(self) -> str:
        holder = str(self.organisation.pk) if self.organisation else None
        key = _SIGNER.sign_object([str(self.run.pk), self.detail, self.shows_assumptions, holder])
        return reverse("preview", args=[key])

    @staticmethod
    def unpack(key: str) -> tuple[UUID, Detail, bool, UUID | None]:
        """The parts of an address. It grants nothing, since the run must still be the reader's."""
        run, detail, shows_assumptions, holder = _SIGNER.unsign_object(key)
        return UUID(run), Detail(detail), shows_assumptions, UUID(holder) if holder else None

    def showing(self) -> Showing:
        own = self.organisation.participant_ids.values_list("value", flat=True) if self.organisation else ()
        content = copy_of(self.run, self.detail, shows_assumptions=self.shows_assumptions)
        address = self.get_absolute_url()
        showing = showing_of_copy(content, self.detail, drafting=self.run.drafting, address=address, own=frozenset(own))
        return replace(showing, banner="evidence/preview_banner.html", extra={**showing.extra, "viewpoint": self})


def viewpoints_of(run: Run, choices: Choices) -> dict[Detail, list[Viewpoint]]:
    held = ParticipantId.objects.filter(value__in=participants_in(run.result.findings))
    holders = Organisation.objects.filter(pk__in=held.values("organisation")).order_by("name")
    return {
        detail: [
            Viewpoint(run, detail, choices.shows_assumptions, each)
            for each in (holders if detail == Detail.OWN else [None])
        ]
        for detail in choices.details
    }
