"""The variables that a reader's data could give."""

from django.utils import timezone

from foundation.accounts.models import Reader
from proposals.codes.checking import rules_of
from proposals.codes.models import Code
from proposals.register.drafting import draftings_of
from proposals.register.models import Proposal
from settlement.data.review.vocabulary import Vocabulary

# Each takes some hundredths of a second to check, and older proposals' variables are mostly in the Code by now.
_MOST_DRAFTINGS = 60


def vocabulary_for(reader: Reader) -> Vocabulary:
    """Those of the Codes in force, and then those of the newest proposals that the reader may see."""
    versions = (code.in_force(timezone.now()) for code in Code.objects.visible_to(reader))
    rules = [rules_of(version.book) for version in versions if version]
    drafted = Proposal.objects.visible_to(reader).filter(versions__base__isnull=False).distinct()
    for proposal in drafted.order_by("-created_at"):
        if len(rules) < _MOST_DRAFTINGS:
            rules += [drafting.rules for drafting in draftings_of(proposal)]
    return Vocabulary.of(rules)
