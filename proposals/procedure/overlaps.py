"""Where open proposals bear on each other: in one paragraph, or through a variable."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import datetime
from functools import lru_cache
from uuid import UUID

from django.db.models import QuerySet
from django.utils import timezone

from foundation.accounts.models import Reader
from foundation.prepared import prepared
from proposals.codes.algebra import Definition, Name, definitions_in
from proposals.codes.models import Code, texts_of
from proposals.procedure.docket import Docket
from proposals.register.models import Draft, Form, Proposal, Submission, Version
from proposals.register.states import Stage
from settlement import RuleBook
from settlement.language.rulebook import natural_key

_Definitions = Mapping[Name, list[Definition]]


@dataclass(frozen=True)
class Dependency:
    """A variable that one proposal changes, and the nearest formula of the other that depends on it.

    `through` names the Code's formulas that lie between, from that formula down to the variable.
    """

    variable: str
    changed_in: str
    formula: str
    formula_in: str
    through: tuple[str, ...]


@dataclass(frozen=True)
class Overlap:
    """How another open proposal's newest version bears on a text."""

    version: Version
    paragraphs: list[str]
    they_change: list[Dependency]
    we_change: list[Dependency]

    @property
    def proposal(self) -> Proposal:
        return self.version.proposal


def overlaps_of(proposal: Proposal, reader: Reader) -> list[Overlap]:
    """By its newest version or, until it has one, by the submission or draft that the reader may see."""
    if proposal.stage != Stage.ACTIVE or not Proposal.objects.visible_to(reader).contains(proposal):
        return []
    form = (
        proposal.version
        or Submission.objects.visible_to(reader).filter(pk=proposal.pending_id).first()  # type: ignore[misc]
        or Draft.objects.visible_to(reader).filter(proposal=proposal).first()
    )
    return _overlaps(proposal, form, reader) if form else []


def overlaps_of_draft(draft: Draft, reader: Reader) -> list[Overlap]:
    """By the text that is being worked on, even if the proposal already has a version."""
    return _overlaps(draft.proposal, draft, reader) if Draft.objects.visible_to(reader).contains(draft) else []


def open_paragraphs(code: Code, reader: Reader) -> dict[str, list[Version]]:
    """For each paragraph's number, the open proposals' newest versions that set it."""
    touching: dict[str, list[Version]] = {}
    for version in _open_versions(code, reader):
        for number in texts_by_number(version.text):
            touching.setdefault(number, []).append(version)
    return touching


def _open_versions(code: Code, reader: Reader) -> list[Version]:
    proposals = _open_proposals(reader, code.pk, timezone.now())
    for proposal in proposals:
        proposal.code = code
    versions = Docket(proposals, reader).versions
    return [versions[each.pk] for each in proposals if each.pk in versions]


@prepared
def _open_proposals(reader: Reader, code: UUID, now: datetime) -> QuerySet[Proposal]:
    published = Proposal.objects.visible_to(reader).filter(code=code).exclude(published_at=None)
    return published.in_stage(Stage.ACTIVE, now=now)


def _overlaps(proposal: Proposal, form: Form, reader: Reader) -> list[Overlap]:
    others = [each for each in _open_versions(proposal.code, reader) if each.proposal != proposal]
    if not others:
        return []
    current = proposal.code.in_force(timezone.now()) or proposal.code.timeline().first()
    current_id = current.pk if current else None
    ours = _footprint(form.text, form.base_id, current_id)
    overlaps = []
    for version in others:
        theirs = _footprint(version.text, version.base_id, current_id)
        shared = sorted(ours.paragraphs & theirs.paragraphs, key=natural_key)
        overlaps.append(Overlap(version, shared, [*ours.dependencies_on(theirs)], [*theirs.dependencies_on(ours)]))
    return [each for each in overlaps if each.paragraphs or each.they_change or each.we_change]


@dataclass(frozen=True)
class _Footprint:
    """`changes` and `sets` give each name's paragraph. `needs` gives the formula by which a name was first reached."""

    paragraphs: frozenset[str]
    changes: Mapping[Name, str]
    sets: Mapping[Name, str]
    needs: Mapping[Name, Name]

    def dependencies_on(self, other: "_Footprint") -> Iterator[Dependency]:
        for name, paragraph in other.changes.items():
            if name in self.needs:
                path = [self.needs[name]]
                while path[-1] not in self.sets:
                    path.append(self.needs[path[-1]])
                formula, *through = reversed(path)
                yield Dependency(str(name), paragraph, str(formula), self.sets[formula], tuple(map(str, through)))


@lru_cache(maxsize=1024)
def _footprint(text: str, base: UUID | None, current: UUID | None) -> _Footprint:
    """What a text changes in the Code version that it was drafted against, and what it needs of the current one."""
    texts = texts_by_number(text)
    own = definitions_in(texts.items())
    changes = changes_between(_definitions(base or current, within=texts), own)
    sets = {name: definitions[-1].paragraph for name, definitions in own.items()}
    return _Footprint(frozenset(texts), changes, sets, _needs(own, texts, current))


def changes_between(replaced: _Definitions, own: _Definitions) -> dict[Name, str]:
    """Each name that some drafting defines otherwise than the paragraphs which it replaces, with its paragraph."""
    return {
        name: (own.get(name) or replaced[name])[-1].paragraph
        for name in {**own, **replaced}
        if [each.meaning for each in own.get(name, ())] != [each.meaning for each in replaced.get(name, ())]
    }


def _needs(own: _Definitions, texts: Mapping[str, str], current: UUID | None) -> dict[Name, Name]:
    """Walks outwards from a text's own formulas, through those of the Code that it leaves in place."""
    code, namesakes = definitions_of_code(current)
    needs: dict[Name, Name] = {}
    waiting = list(own)
    for user in waiting:
        kept = [each for each in code.get(user, ()) if each.paragraph not in texts]
        for used in (name for each in (*own.get(user, ()), *kept) for name in each.uses):
            # With the wrong indices, a name may mean any variable that is so called.
            is_exact = used in own or used in code or used.is_index or used.indices[-1:] == ("0",)
            for name in (used,) if is_exact else (used, *namesakes.get(used.word, ())):
                if name != user and name not in needs:
                    needs[name] = user
                    waiting.append(name)
    return needs


def _definitions(code_version: UUID | None, *, within: Mapping[str, str]) -> _Definitions:
    held = texts_of(code_version) if code_version else {}
    return definitions_in((number, held[number]) for number in within if number in held)


@lru_cache(maxsize=8)
def definitions_of_code(code_version: UUID | None) -> tuple[_Definitions, dict[str, list[Name]]]:
    """A Code version's definitions, and its variables by their bare names."""
    definitions = definitions_in(sorted(texts_of(code_version).items()) if code_version else ())
    namesakes: dict[str, list[Name]] = {}
    for name in definitions:
        if not name.is_index:
            namesakes.setdefault(name.word, []).append(name)
    return definitions, namesakes


@lru_cache(maxsize=1024)
def texts_by_number(text: str) -> Mapping[str, str]:
    return {each.number: each.text for each in RuleBook.parse(text).paragraphs if each.number}
