"""What a reader must know before relying on a result, in the same words on its pages and in its documents."""

from collections.abc import Iterator
from typing import NamedTuple

from django.utils.text import Truncator

from settlement.wording import counted, listed
from simulations.runs.showing import Showing

_MOST_QUOTED = 400


class Words(NamedTuple):
    """With an `address`, a page makes a link of them."""

    text: str
    address: str = ""


class Caveat:
    """A page shows its `status` as a badge. Only a page has its `offer`, which is a link."""

    def __init__(self, *words: str | Words, status: str = "", quoted: str = "", offer: Words | None = None) -> None:
        self.words = [Words(each) if isinstance(each, str) else each for each in words]
        self.status, self.quoted, self.offer = status, quoted, offer

    def __str__(self) -> str:
        status, quoted = self.status and f"{self.status}. ", self.quoted and f"\n{self.quoted}"
        return f"{status}{''.join(each.text for each in self.words)}{quoted}"


def caveats_of(showing: Showing) -> list[Caveat]:
    return [*_of_data(showing), *_of_rules(showing), *_of_findings(showing)]


def _of_data(showing: Showing) -> Iterator[Caveat]:
    provenance = showing.provenance
    if showing.is_made_up:
        yield Caveat("It shows how the rules behave, and not what happened in the market.", status="Made-up data")
    if lines := provenance.terms and provenance.terms.scenario:
        yield Caveat("A scenario changes the data on both sides:", quoted=Truncator(lines).chars(_MOST_QUOTED))
    elif "Scenario" in provenance.labels:
        yield Caveat("A scenario changes the data on both sides.")
    if left_out := showing.headline.left_out:
        values = counted(left_out, "value")
        yield Caveat(f"Gaps were allowed, and both totals leave out {values} that the data cannot give.")
    for used in provenance.data or ():
        if not used.is_current:
            dataset = Words(used.dataset, used.address)
            offer = Words("Run it on the newest", showing.again) if showing.again else None
            yield Caveat(f"This used revision {used.number} of ", dataset, ", which has a newer one.", offer=offer)


def _of_rules(showing: Showing) -> Iterator[Caveat]:
    provenance, drafting = showing.provenance, showing.provenance.drafting
    if provenance.is_superseded:
        later = Words("a later version than this", provenance.proposal.get_absolute_url())
        lead = f"This is a result for version {provenance.version.number}. The proposal has "
        yield Caveat(lead, later, ".", status="Superseded")
    if provenance.baseline != "the Code":
        yield Caveat(f"Every difference is from {provenance.baseline}.")
    if reading := provenance.reading:
        whose = Words(f"a reading by {reading.author.organisation}", drafting.get_absolute_url())
        yield Caveat("This runs ", whose, ", which departs from the printed text.")
    if drafting.faults:
        warnings = Words(counted(len(drafting.faults), "warning"), drafting.get_absolute_url())
        yield Caveat("The checker gives ", warnings, " on this drafting.")
    if hasattr(drafting.base, "annulment"):
        code = Words(str(drafting.base), drafting.base.get_absolute_url())
        yield Caveat("Both sides rest on the ", code, ".", status="Since annulled")


def _of_findings(showing: Showing) -> Iterator[Caveat]:
    if showing.withheld:
        yield Caveat(f"This leaves out {listed(showing.withheld)}.")
    yield from map(Caveat, showing.findings.caveats)
