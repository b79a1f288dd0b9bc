"""Every text that a proposal has had, as far as a reader may see them."""

from dataclasses import dataclass

from django.urls import reverse

from foundation.accounts.models import Reader
from proposals.register.drafting import DRAFT, Drafting, drafting_in
from proposals.register.models import Draft, Proposal, Reading, Submission, Version
from settlement import RuleBook
from settlement.calendar import format_time


@dataclass(frozen=True)
class Wording:
    """`key` names it in an address, and `home` is the page that shows it. A reading has its version's form."""

    key: str
    name: str
    home: str
    form: Draft | Submission | Version
    reading: Reading | None = None

    @property
    def book(self) -> RuleBook:
        return RuleBook.parse((self.reading or self.form).text, name=self.name)

    @property
    def drafting(self) -> Drafting | None:
        if not isinstance(self.form, Version):
            return drafting_in(self.form)
        return Drafting(self.form.base, self.form, self.reading) if self.form.base else None


def wordings_of(proposal: Proposal, reader: Reader) -> list[Wording]:
    """Each version with its readings, oldest first. Then the submissions that are no version, and the draft."""
    wordings = []
    for version in proposal.versions.select_related("base__code", "setting_aside").prefetch_related("readings"):
        is_set_aside = hasattr(version, "setting_aside")
        name = f"Version {version.number}{' (set aside)' * is_set_aside}"
        home = reverse("proposal-version", args=[proposal.key, version.number])
        wordings.append(Wording(str(version.number), name, home, version))
        for reading in version.readings.all():
            shown = Drafting(version.base, version, reading) if version.base and not is_set_aside else None
            address = shown.get_absolute_url() if shown else home
            wordings.append(Wording(str(reading.pk), f"{name}: {reading.name}", address, version, reading))
    for sent in Submission.objects.visible_to(reader).filter(proposal=proposal, version=None):
        name = f"The form submitted at {format_time(sent.submitted_at)}"
        wordings.append(Wording(str(sent.pk), name, reverse("submission", args=[sent.pk]), sent))
    for draft in Draft.objects.visible_to(reader).filter(proposal=proposal):
        wordings.append(Wording(DRAFT, "The draft, as last saved", f"{draft.get_absolute_url()}#drafting", draft))
    return wordings


def find(wordings: list[Wording], key: str) -> Wording | None:
    """A version also answers to its UUID, and to that of the submission which it was made from."""
    for each in wordings:
        is_version = isinstance(each.form, Version) and not each.reading
        others = (each.form.pk, getattr(each.form, "submission_id", None)) if is_version else ()
        if key in (each.key, *map(str, filter(None, others))):
            return each
    return None


def usual_pair(wordings: list[Wording], new: Wording | None = None) -> tuple[Wording, Wording]:
    """A wording, by default the newest form, after the one that it was most likely made from.

    That is a reading's own version, or else the version before. The first has none, so it is set beside the next.
    """
    forms = [each for each in wordings if not each.reading and not hasattr(each.form, "setting_aside")]
    new = new or (forms if len(forms) > 1 else wordings)[-1]
    earlier = wordings[: wordings.index(new)]
    if new.reading:
        return next(each for each in earlier if each.form == new.form), new
    earlier = [each for each in earlier if each in forms]
    versions = [each for each in earlier if isinstance(each.form, Version)]
    return next(reversed(versions or earlier), next(each for each in wordings if each != new)), new
