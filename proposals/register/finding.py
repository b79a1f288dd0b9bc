"""The proposal that an address names, for pages and the API."""

from django.db.models import QuerySet, Value
from django.db.models.functions import Lower
from django.shortcuts import get_object_or_404

from foundation.accounts.models import Reader
from foundation.prepared import prepared
from proposals.register.models import Draft, Proposal


def find_proposal(reader: Reader, key: str) -> Proposal:
    """One that the reader may not see is not found, just as if there were none."""
    if key and key.isprintable() and (found := _with_reference(reader, key)):
        return found[0]
    return get_object_or_404(Proposal.objects.visible_to(reader).addressed_as(key).select_related("code", "proposer"))


def find_draft(reader: Reader, key: str) -> Draft:
    return get_object_or_404(Draft.objects.visible_to(reader), proposal__in=Proposal.objects.addressed_as(key))


def proposal_with(reference: str) -> Proposal | None:
    """A published one, by its ID in any case, or by one that it had before a correction."""
    published = Proposal.objects.exclude(published_at=None)
    return published.filter(reference__iexact=reference).first() or published.addressed_as(reference).first()


@prepared
def _with_reference(reader: Reader, reference: str) -> QuerySet[Proposal]:
    """Nearly every address has a proposal's present ID. The index is of those that are not empty, in lower case."""
    indexed = Proposal.objects.visible_to(reader).exclude(reference="").alias(folded=Lower("reference"))
    return indexed.filter(folded=Lower(Value(reference)), reference=reference).select_related("code", "proposer")
