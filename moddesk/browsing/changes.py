"""Which versions changed which paragraphs, and the proposals that made them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from uuid import UUID

from django.utils import timezone

from foundation.accounts.models import Reader
from proposals.codes.models import CodeVersion, Paragraph, Revision
from proposals.procedure.models import Incorporation
from proposals.register.models import Proposal, Version
from settlement.language.rulebook import natural_key


@dataclass(frozen=True)
class Entry:
    """A Code version, the paragraphs that it set, and the proposal's version that made it, if it was no load."""

    version: CodeVersion
    numbers: list[str]
    source: Version | None

    @property
    def is_to_come(self) -> bool:
        return self.version.effective_at is not None and self.version.effective_at > timezone.now()


@dataclass(frozen=True)
class Wording:
    """One step in a paragraph's history."""

    entry: Entry
    old: str
    new: str


def entries_for(versions: Iterable[CodeVersion], reader: Reader) -> list[Entry]:
    versions = list(versions)
    numbers: dict[UUID, list[str]] = {each.change_id: [] for each in versions}
    sources = _sources(versions, reader)
    for change, number in Revision.objects.filter(changes__in=numbers).values_list("changes", "paragraph__number"):
        numbers[change].append(number)
    return [
        Entry(each, sorted(numbers[each.change_id], key=natural_key), sources.get(each.change_id)) for each in versions
    ]


def history_of(paragraph: Paragraph, reader: Reader) -> list[Wording]:
    """Each wording that has been or will be in force, oldest first."""
    texts = dict(paragraph.revisions.values_list("changes", "text"))
    versions = [each for each in paragraph.code.timeline() if each.change_id in texts]
    sources, history, old = _sources(versions, reader), [], ""
    for version in versions:
        new = texts[version.change_id]
        history.append(Wording(Entry(version, [paragraph.number], sources.get(version.change_id)), old, new))
        old = new
    return history


def modifications_in(version: CodeVersion, reader: Reader) -> dict[str, Version]:
    """For each paragraph whose text in a version came from a proposal, that proposal's version."""
    timeline = list(version.code.timeline())
    entries = entries_for(timeline[: timeline.index(version) + 1], reader)
    sources = {number: entry.source for entry in entries for number in entry.numbers}
    return {number: source for number, source in sources.items() if source}


def _sources(versions: Sequence[CodeVersion], reader: Reader) -> dict[UUID, Version]:
    incorporations = Incorporation.objects.filter(
        change__in=[each.change_id for each in versions], version__proposal__in=Proposal.objects.visible_to(reader)
    )
    return {each.change_id: each.version for each in incorporations.select_related("version__proposal")}
